//! Terms about which cells have values, and about strings, in the forms that the front end gives them.

use c::{
    CompareOp, Indices, IntType, LocationRoot, LocationStep, Locations, LogicType, MemoryQuery,
    State, Term, TermKind, TermPlace, TermPlaceKind, Type,
};
use source::Span;

use super::build::*;

pub const CHAR: Type = Type::Int(IntType::Char);

fn step(mut outer: Locations, step: LocationStep, ty: &Type) -> Locations {
    outer.steps.push(step);
    Locations { ty: ty.clone(), ..outer }
}

fn rooted(root: LocationRoot, ty: &Type) -> Locations {
    Locations { root, steps: Vec::new(), ty: ty.clone(), span: Span::default() }
}

fn elements(pointer: &Term, indices: Indices, ty: &Type) -> Locations {
    match &pointer.kind {
        TermKind::Decay(array) => step(only(array), LocationStep::Index(indices), ty),
        _ => rooted(LocationRoot::Pointer(pointer.clone(), indices), ty),
    }
}

/// The set of this one object.
pub fn only(object: &TermPlace) -> Locations {
    let ty = &object.ty;
    match &object.kind {
        TermPlaceKind::Variable(id) => rooted(LocationRoot::Variable(*id), ty),
        TermPlaceKind::Member(outer, index) => step(only(outer), LocationStep::Member(*index), ty),
        TermPlaceKind::Deref(pointer) => match &pointer.kind {
            TermKind::AddressOf(inner) => only(inner),
            TermKind::PointerAdd(base, offset) => {
                elements(base, Indices::One((**offset).clone()), ty)
            }
            _ => elements(pointer, Indices::One(int(0)), ty),
        },
    }
}

/// From the outermost array inwards.
pub fn indices_of(set: &mut Locations) -> Vec<&mut Indices> {
    let first = match &mut set.root {
        LocationRoot::Pointer(_, indices) => Some(indices),
        LocationRoot::Variable(_) => None,
    };
    let rest = set.steps.iter_mut().filter_map(|step| match step {
        LocationStep::Index(indices) => Some(indices),
        LocationStep::Member(_) => None,
    });
    first.into_iter().chain(rest).collect()
}

pub fn target(pointer: &Term) -> Option<&Type> {
    if let LogicType::C(Type::Pointer(target)) = &pointer.ty { Some(target) } else { None }
}

pub fn pointee(pointer: Term) -> Option<TermPlace> {
    let ty = target(&pointer)?.clone();
    Some(place(TermPlaceKind::Deref(Box::new(pointer)), &ty))
}

/// The pointer without what is added to it.
pub fn base_of(mut pointer: &Term) -> &Term {
    while let TermKind::PointerAdd(inner, _) = &pointer.kind {
        pointer = inner;
    }
    pointer
}

pub fn initialized(set: Locations, state: State) -> Term {
    predicate(TermKind::Initialized(Box::new(set), state))
}

/// `\valid(pointer + (low .. high))`.
pub fn has_room(pointer: &Term, low: Term, high: Term) -> Option<Term> {
    let locations = Box::new(elements(pointer, Indices::Range(low, high), target(pointer)?));
    Some(predicate(TermKind::Valid { locations, write: true, state: State::Here }))
}

pub fn is_freeable(pointer: &Term) -> Term {
    predicate(TermKind::Memory(MemoryQuery::Freeable, Box::new(pointer.clone()), State::Here))
}

pub fn string_length(text: Term, state: State) -> Term {
    integer(TermKind::Memory(MemoryQuery::StringLength, Box::new(text), state))
}

/// `valid_read_string`.
pub fn is_string(text: &Term, state: State) -> Term {
    let length = string_length(text.clone(), state);
    let cells = elements(text, Indices::Range(int(0), length.clone()), &CHAR);
    let valid = TermKind::Valid { locations: Box::new(cells.clone()), write: false, state };
    all([compare(CompareOp::Le, int(0), length), predicate(valid), initialized(cells, state)])
}

/// The pointer of [`is_string`], if these are its conjuncts.
pub fn as_string(parts: &[Term]) -> Option<&Term> {
    let [ends, valid, set] = parts else { return None };
    let (
        TermKind::Compare(CompareOp::Le, _, length),
        TermKind::Valid { write: false, .. },
        TermKind::Initialized(..),
    ) = (&ends.kind, &valid.kind, &set.kind)
    else {
        return None;
    };
    match &length.kind {
        TermKind::Memory(MemoryQuery::StringLength, text, State::Here) => Some(text),
        _ => None,
    }
}
