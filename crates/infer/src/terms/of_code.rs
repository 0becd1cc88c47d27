//! The term that an expression resembles. Wrapping and side effects are ignored.

use c::{
    BinaryOp, CompareOp, Expr, ExprKind, LogicType, Place, PlaceKind, State, Term, TermKind,
    TermPlace, TermPlaceKind, Type, UnaryOp,
};

use super::build::*;

pub fn place_of(object: &Place) -> Option<TermPlace> {
    let kind = match &object.kind {
        _ if object.is_volatile => return None,
        PlaceKind::Variable(id) => TermPlaceKind::Variable(*id),
        PlaceKind::Deref(pointer) => TermPlaceKind::Deref(Box::new(value_of(pointer)?)),
        PlaceKind::Member(outer, index) => {
            TermPlaceKind::Member(Box::new(place_of(outer)?), *index)
        }
    };
    Some(place(kind, &object.ty))
}

/// An integer or a pointer.
pub fn value_of(expr: &Expr) -> Option<Term> {
    if !matches!(expr.ty, Type::Int(_) | Type::Pointer(_)) {
        return None;
    }
    let typed = |kind| term(kind, LogicType::from(expr.ty.clone()));
    Some(match &expr.kind {
        ExprKind::Int(value) => int(*value),
        ExprKind::Null => typed(TermKind::Null),
        ExprKind::Read(object) | ExprKind::Increment { place: object, .. } => {
            read(place_of(object)?, State::Here)
        }
        ExprKind::Decay(object) => typed(TermKind::Decay(place_of(object)?)),
        ExprKind::AddressOf(object) => typed(TermKind::AddressOf(place_of(object)?)),
        ExprKind::Convert(inner) => value_of(inner)?,
        ExprKind::Unary(UnaryOp::Negate, inner) => match inner.kind {
            ExprKind::Int(value) => int(-value),
            _ => integer(TermKind::Negate(Box::new(value_of(inner)?))),
        },
        ExprKind::Binary(
            BinaryOp::Shl | BinaryOp::Shr | BinaryOp::BitOr | BinaryOp::BitXor,
            ..,
        ) => {
            return None;
        }
        ExprKind::Binary(op, left, right) => binary(*op, value_of(left)?, value_of(right)?),
        ExprKind::PointerAdd { pointer, offset, subtract } => {
            let offset = value_of(offset)?;
            let offset =
                if *subtract { integer(TermKind::Negate(Box::new(offset))) } else { offset };
            pointer_add(value_of(pointer)?, offset)
        }
        ExprKind::PointerDiff(left, right) => distance(value_of(left)?, value_of(right)?),
        ExprKind::Conditional(test, then, otherwise) => {
            conditional(test_of(test)?, value_of(then)?, value_of(otherwise)?)
        }
        _ => return None,
    })
}

/// That the expression is not zero.
pub fn test_of(expr: &Expr) -> Option<Term> {
    Some(match &expr.kind {
        ExprKind::Compare(op, left, right) => compare(*op, value_of(left)?, value_of(right)?),
        ExprKind::Unary(UnaryOp::Not, inner) => not(test_of(inner)?),
        ExprKind::And(left, right) => all([test_of(left)?, test_of(right)?]),
        ExprKind::Or(left, right) => any([test_of(left)?, test_of(right)?]),
        ExprKind::Convert(inner) => test_of(inner)?,
        _ => compare(CompareOp::Ne, value_of(expr).filter(|_| expr.ty.as_int().is_some())?, int(0)),
    })
}

/// Whether it is written as a truth value.
pub fn is_test(expr: &Expr) -> bool {
    use ExprKind::{And, Compare, Or, Unary};
    matches!(expr.kind, Compare(..) | And(..) | Or(..) | Unary(UnaryOp::Not, _))
}
