//! Changing a copy of a term.

use c::{
    Indices, LocationRoot, LocationStep, Locations, State, Term, TermKind, TermPlace,
    TermPlaceKind, VarId,
};

use super::build::{as_variable, shifted};

fn pointer_of(place: &mut TermPlace) -> Option<&mut Term> {
    match &mut place.kind {
        TermPlaceKind::Variable(_) => None,
        TermPlaceKind::Deref(pointer) => Some(pointer),
        TermPlaceKind::Member(outer, _) => pointer_of(outer),
    }
}

pub fn terms_of(locations: &mut Locations) -> Vec<&mut Term> {
    let (mut terms, mut indices) = (Vec::new(), Vec::new());
    if let LocationRoot::Pointer(pointer, first) = &mut locations.root {
        terms.push(pointer);
        indices.push(first);
    }
    for step in &mut locations.steps {
        if let LocationStep::Index(more) = step {
            indices.push(more);
        }
    }
    terms.extend(indices.into_iter().flat_map(|it| match it {
        Indices::One(index) => vec![index],
        Indices::Range(low, high) => vec![low, high],
    }));
    terms
}

fn operands(term: &mut Term) -> Vec<&mut Term> {
    use TermKind::*;
    match &mut term.kind {
        Bool(_) | Int(_) | Null | Result | Parameter(_) | Bound(_) | Function(_) => Vec::new(),
        Memory(_, pointer, _) => vec![pointer],
        Number(_, operands) => operands.iter_mut().collect(),
        Read(place, _) | AddressOf(place) | Decay(place) => Vec::from_iter(pointer_of(place)),
        Member(only, _) | Negate(only) | Convert(_, only) | Not(only) => vec![only],
        Quantified(_, _, body) => vec![body],
        Element(left, right)
        | Binary(_, left, right)
        | Compare(_, left, right)
        | PointerAdd(left, right)
        | PointerDiff(left, right)
        | Implies(left, right)
        | Iff(left, right)
        | Let(_, left, right) => vec![left, right],
        Conditional(test, then, otherwise) => vec![test, then, otherwise],
        And(terms) | Or(terms) | Call { arguments: terms, .. } => terms.iter_mut().collect(),
        Valid { locations, .. } | Initialized(locations, _) => terms_of(locations),
        Separated(sets) => sets.iter_mut().flat_map(terms_of).collect(),
    }
}

/// Visits the operands of each term before the term itself.
pub fn update(term: &mut Term, visit: &mut dyn FnMut(&mut Term)) {
    operands(term).into_iter().for_each(|operand| update(operand, visit));
    visit(term);
}

/// What `replacement` gives takes the place of each part, from the leaves up.
pub fn replaced(term: &Term, mut replacement: impl FnMut(&Term) -> Option<Term>) -> Term {
    let mut copy = term.clone();
    update(&mut copy, &mut |part| {
        if let Some(new) = replacement(part) {
            *part = new;
        }
    });
    copy
}

/// With `value` where the variable is read now.
pub fn assigned(term: &Term, id: VarId, value: &Term) -> Term {
    replaced(term, |it| match &it.kind {
        TermKind::Binary(op @ (c::BinaryOp::Add | c::BinaryOp::Sub), left, right) => {
            let TermKind::Int(by) = &right.kind else { return None };
            let by = i64::try_from(by).ok().map(i128::from)?;
            Some(shifted((**left).clone(), if *op == c::BinaryOp::Add { by } else { -by }))
        }
        _ => (as_variable(it) == Some(id)).then(|| value.clone()),
    })
}

/// With what it reads through pointers now read in another state.
pub fn with_cells_at(term: &Term, state: State) -> Term {
    let mut copy = term.clone();
    update(&mut copy, &mut |part| match &mut part.kind {
        TermKind::Read(place, read @ State::Here) if place.pointer().is_some() => *read = state,
        _ => {}
    });
    copy
}

/// The variables that it reads or points to, in any state.
pub fn variables(term: &Term) -> impl Iterator<Item = VarId> {
    term.walk().filter_map(|it| match it.kind {
        TermKind::Parameter(id) => Some(id),
        _ => it.place()?.variable(),
    })
}

pub fn is_cell(term: &Term) -> bool {
    matches!(&term.kind, TermKind::Read(place, _) if place.pointer().is_some())
}

/// Whether it has a quantifier or a range, a logic function, or a product or a quotient of unknowns.
pub fn is_hard(term: &Term) -> bool {
    use c::BinaryOp::{Div, Mul, Rem};
    let is_constant = |it: &Term| matches!(it.kind, TermKind::Int(_));
    term.walk().any(|it| match &it.kind {
        TermKind::Quantified(..) | TermKind::Call { .. } => true,
        TermKind::Memory(_, _, state) => *state == State::Here,
        TermKind::Initialized(set, _) => !set.terms().is_empty(),
        TermKind::Binary(Mul, left, right) => !is_constant(left) && !is_constant(right),
        TermKind::Binary(Div | Rem, _, by) => !is_constant(by),
        _ => false,
    })
}
