//! Making terms.

use num_bigint::BigInt;
use source::Span;

use crate::{BinaryOp, CompareOp, LogicType, Term, TermKind};

pub fn boolean(kind: TermKind, span: Span) -> Term {
    Term { kind, ty: LogicType::Bool, span }
}

pub fn integer(kind: TermKind, span: Span) -> Term {
    Term { kind, ty: LogicType::Integer, span }
}

pub fn number(value: impl Into<BigInt>, span: Span) -> Term {
    integer(TermKind::Int(value.into()), span)
}

pub fn negate(term: Term, span: Span) -> Term {
    match term.kind {
        TermKind::Int(value) => number(-value, span),
        _ => Term { ty: term.ty.clone(), kind: TermKind::Negate(Box::new(term)), span },
    }
}

pub fn binary(op: BinaryOp, left: Term, right: Term, span: Span) -> Term {
    Term { ty: left.ty.clone(), kind: TermKind::Binary(op, Box::new(left), Box::new(right)), span }
}

pub fn compare(op: CompareOp, left: Term, right: Term, span: Span) -> Term {
    boolean(TermKind::Compare(op, Box::new(left), Box::new(right)), span)
}

pub fn not(term: Term, span: Span) -> Term {
    boolean(TermKind::Not(Box::new(term)), span)
}

pub fn implies(premise: Term, conclusion: Term, span: Span) -> Term {
    boolean(TermKind::Implies(Box::new(premise), Box::new(conclusion)), span)
}

pub fn iff(left: Term, right: Term, span: Span) -> Term {
    boolean(TermKind::Iff(Box::new(left), Box::new(right)), span)
}

pub fn conditional(test: Term, then: Term, otherwise: Term, span: Span) -> Term {
    Term {
        ty: then.ty.clone(),
        kind: TermKind::Conditional(Box::new(test), Box::new(then), Box::new(otherwise)),
        span,
    }
}

/// The lesser or the greater of two numbers, each of which it copies.
pub fn extreme(least: bool, left: Term, right: Term, span: Span) -> Term {
    let op = if least { CompareOp::Le } else { CompareOp::Ge };
    conditional(compare(op, left.clone(), right.clone(), span), left, right, span)
}

/// 1 where `test` holds, else 0.
pub fn indicator(test: Term) -> Term {
    let span = test.span;
    conditional(test, number(1, span), number(0, span), span)
}

pub fn pointer_add(pointer: Term, offset: Term, span: Span) -> Term {
    Term {
        ty: pointer.ty.clone(),
        kind: TermKind::PointerAdd(Box::new(pointer), Box::new(offset)),
        span,
    }
}

pub fn all(terms: Vec<Term>, span: Span) -> Term {
    joined(terms, true, TermKind::And, span)
}

pub fn any(terms: Vec<Term>, span: Span) -> Term {
    joined(terms, false, TermKind::Or, span)
}

fn joined(terms: Vec<Term>, empty: bool, join: fn(Vec<Term>) -> TermKind, span: Span) -> Term {
    match <[Term; 1]>::try_from(terms) {
        Ok([only]) => only,
        Err(terms) => {
            boolean(if terms.is_empty() { TermKind::Bool(empty) } else { join(terms) }, span)
        }
    }
}

/// `low <= term <= high`.
pub fn within(low: Term, term: Term, high: Term, span: Span) -> Vec<Term> {
    vec![compare(CompareOp::Le, low, term.clone(), span), compare(CompareOp::Le, term, high, span)]
}
