//! A contract knows a parameter as its prototype does, with rows of no known length. This gives what it
//! says of them the lengths of the definition. A type that is missed leaves the function out.

use c::{
    Contract, Indices, LocationRoot, LocationStep, Locations, LogicType, Program, Term, TermKind,
    TermPlace, TermPlaceKind, Type,
};

use crate::analysis::layout::c_type;
use crate::analysis::steps_along;

pub fn contract(program: &Program, contract: &mut Contract) {
    for behavior in [&mut contract.default].into_iter().chain(&mut contract.behaviors) {
        let clauses = [
            &mut behavior.assumes,
            &mut behavior.requires,
            &mut behavior.ensures,
            &mut behavior.exits,
        ];
        clauses.into_iter().flatten().for_each(|it| term(program, &mut it.term));
        let sets = behavior.assigns.iter_mut().flat_map(|it| &mut it.locations);
        sets.for_each(|it| locations(program, it));
    }
}

fn term(program: &Program, whole: &mut Term) {
    use TermKind::*;
    let mut retyped = None;
    let each = |all: &mut dyn Iterator<Item = &mut Term>| all.for_each(|it| term(program, it));
    match &mut whole.kind {
        Bool(_) | Int(_) | Null | Result | Function(_) | Bound(_) => {}
        Parameter(id) => retyped = Some(program[*id].ty.clone()),
        Read(read, _) | AddressOf(read) => place(program, read),
        Decay(array) => {
            place(program, array);
            retyped = array.ty.element().cloned().map(Type::pointer_to);
        }
        PointerAdd(pointer, offset) => {
            each(&mut [&mut **pointer, offset].into_iter());
            retyped = c_type(&pointer.ty).cloned();
        }
        Member(only, _)
        | Negate(only)
        | Convert(_, only)
        | Not(only)
        | Memory(_, only, _)
        | Quantified(_, _, only) => term(program, only),
        Element(left, right)
        | Binary(_, left, right)
        | Compare(_, left, right)
        | PointerDiff(left, right)
        | Implies(left, right)
        | Iff(left, right)
        | Let(_, left, right) => each(&mut [&mut **left, right].into_iter()),
        Conditional(test, then, otherwise) => each(&mut [&mut **test, then, otherwise].into_iter()),
        And(all) | Or(all) | Number(_, all) | Call { arguments: all, .. } => {
            each(&mut all.iter_mut())
        }
        Valid { locations: set, .. } | Initialized(set, _) => locations(program, set),
        Separated(sets) => sets.iter_mut().for_each(|set| locations(program, set)),
    }
    if let Some(pointer) = retyped.filter(|it| it.pointee().and_then(Type::element).is_some()) {
        whole.ty = LogicType::C(pointer);
    }
}

fn place(program: &Program, whole: &mut TermPlace) {
    match &mut whole.kind {
        TermPlaceKind::Variable(_) => {}
        TermPlaceKind::Member(outer, _) => place(program, outer),
        TermPlaceKind::Deref(pointer) => {
            term(program, pointer);
            if let Some(target) = c_type(&pointer.ty).and_then(Type::pointee) {
                whole.ty = target.clone();
            }
        }
    }
}

fn locations(program: &Program, set: &mut Locations) {
    let indices = |indices: &mut Indices| match indices {
        Indices::One(index) => term(program, index),
        Indices::Range(low, high) => [low, high].into_iter().for_each(|it| term(program, it)),
    };
    for step in &mut set.steps {
        if let LocationStep::Index(index) = step {
            indices(index);
        }
    }
    let LocationRoot::Pointer(pointer, first) = &mut set.root else { return };
    indices(first);
    term(program, pointer);
    let target = c_type(&pointer.ty).and_then(Type::pointee).cloned();
    let last =
        steps_along(program, set).pop().map_or(target, |(outer, _)| outer.element().cloned());
    if let Some(array) = last.filter(|it| it.element().is_some()) {
        set.ty = array;
    }
}
