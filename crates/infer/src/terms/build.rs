//! Constructors of terms. They have no span, since they stand nowhere in the text.

use c::{
    BinaryOp, BoundId, CompareOp, LogicType, Program, Quantifier, State, Term, TermKind, TermPlace,
    TermPlaceKind, Type, VarId,
};
use num_traits::Signed;
use source::Span;

pub fn term(kind: TermKind, ty: LogicType) -> Term {
    Term { kind, ty, span: Span::default() }
}

pub fn integer(kind: TermKind) -> Term {
    term(kind, LogicType::Integer)
}

pub fn predicate(kind: TermKind) -> Term {
    term(kind, LogicType::Bool)
}

pub fn int(value: i128) -> Term {
    integer(TermKind::Int(value.into()))
}

pub fn bound(id: BoundId) -> Term {
    integer(TermKind::Bound(id))
}

pub fn place(kind: TermPlaceKind, ty: &Type) -> TermPlace {
    TermPlace { kind, ty: ty.clone(), span: Span::default() }
}

pub fn read(place: TermPlace, state: State) -> Term {
    let ty = place.ty.clone().into();
    term(TermKind::Read(place, state), ty)
}

pub fn variable(program: &Program, id: VarId, state: State) -> Term {
    read(place(TermPlaceKind::Variable(id), &program[id].ty), state)
}

/// The variable that a term reads, if that is all it does.
pub fn as_variable(term: &Term) -> Option<VarId> {
    match &term.kind {
        TermKind::Read(TermPlace { kind: TermPlaceKind::Variable(id), .. }, State::Here) => {
            Some(*id)
        }
        _ => None,
    }
}

pub fn binary(op: BinaryOp, left: Term, right: Term) -> Term {
    integer(TermKind::Binary(op, Box::new(left), Box::new(right)))
}

pub fn shifted(value: Term, by: i128) -> Term {
    match &value.kind {
        _ if by == 0 => value,
        TermKind::Int(known) => integer(TermKind::Int(known + by)),
        TermKind::Binary(op @ (BinaryOp::Add | BinaryOp::Sub), rest, last) => match &last.kind {
            TermKind::Int(last) => {
                let total = if *op == BinaryOp::Add { by + last } else { by - last };
                let op = if total.is_negative() { BinaryOp::Sub } else { BinaryOp::Add };
                match total == 0.into() {
                    true => (**rest).clone(),
                    false => binary(op, (**rest).clone(), integer(TermKind::Int(total.abs()))),
                }
            }
            _ => plus_constant(value, by),
        },
        _ => plus_constant(value, by),
    }
}

fn plus_constant(value: Term, by: i128) -> Term {
    binary(if by < 0 { BinaryOp::Sub } else { BinaryOp::Add }, value, int(by.saturating_abs()))
}

pub fn pointer_add(pointer: Term, offset: Term) -> Term {
    let ty = pointer.ty.clone();
    term(TermKind::PointerAdd(Box::new(pointer), Box::new(offset)), ty)
}

pub fn distance(pointer: Term, base: Term) -> Term {
    integer(TermKind::PointerDiff(Box::new(pointer), Box::new(base)))
}

pub fn compare(op: CompareOp, left: Term, right: Term) -> Term {
    predicate(TermKind::Compare(op, Box::new(left), Box::new(right)))
}

pub fn not(inner: Term) -> Term {
    use CompareOp::*;
    match inner.kind {
        TermKind::Bool(value) => predicate(TermKind::Bool(!value)),
        TermKind::Not(inner) => *inner,
        TermKind::And(parts) => any(parts.into_iter().map(not)),
        TermKind::Or(parts) => all(parts.into_iter().map(not)),
        TermKind::Compare(op, left, right) => {
            let pairs = [(Eq, Ne), (Ne, Eq), (Lt, Ge), (Ge, Lt), (Le, Gt), (Gt, Le)];
            let opposite = pairs.into_iter().find(|it| it.0 == op).map_or(op, |it| it.1);
            compare(opposite, *left, *right)
        }
        _ => predicate(TermKind::Not(Box::new(inner))),
    }
}

pub fn conjuncts(whole: Term) -> Vec<Term> {
    match whole.kind {
        TermKind::And(parts) => parts.into_iter().flat_map(conjuncts).collect(),
        TermKind::Bool(true) => Vec::new(),
        _ => vec![whole],
    }
}

fn connect(mut parts: Vec<Term>, neutral: bool, kind: fn(Vec<Term>) -> TermKind) -> Term {
    match parts.len() {
        0 => predicate(TermKind::Bool(neutral)),
        1 => parts.remove(0),
        _ => predicate(kind(parts)),
    }
}

pub fn all(parts: impl IntoIterator<Item = Term>) -> Term {
    connect(parts.into_iter().flat_map(conjuncts).collect(), true, TermKind::And)
}

pub fn any(parts: impl IntoIterator<Item = Term>) -> Term {
    connect(parts.into_iter().collect(), false, TermKind::Or)
}

pub fn implies(premise: Term, conclusion: Term) -> Term {
    match premise.kind {
        TermKind::Bool(true) => conclusion,
        _ => predicate(TermKind::Implies(Box::new(premise), Box::new(conclusion))),
    }
}

pub fn conditional(test: Term, then: Term, otherwise: Term) -> Term {
    let ty = then.ty.clone();
    term(TermKind::Conditional(Box::new(test), Box::new(then), Box::new(otherwise)), ty)
}

/// Over the values of `id` that meet `range`.
pub fn quantified(quantifier: Quantifier, id: BoundId, range: Term, body: Term) -> Term {
    let body = match quantifier {
        Quantifier::Forall => implies(range, body),
        Quantifier::Exists => all([range, body]),
    };
    predicate(TermKind::Quantified(quantifier, vec![id], Box::new(body)))
}
