//! The values that can be read off the text: constant indices, and tests that always go one way.

use crate::{BinaryOp, Expr, ExprKind, IntType, UnaryOp};

/// None also if the evaluation is undefined, or wraps.
pub fn constant(expr: &Expr) -> Option<i128> {
    value_of(expr, &|_| None)
}

/// The same, where some reads and updates have `known` values.
pub(super) fn value_of(expr: &Expr, known: &dyn Fn(&Expr) -> Option<i128>) -> Option<i128> {
    let constant = |inner: &Expr| value_of(inner, known);
    let truth = |test: &Expr| constant(test).map(|value| value != 0);
    let value = match &expr.kind {
        ExprKind::Int(value) => *value,
        ExprKind::Read(_) | ExprKind::CompoundAssign { .. } | ExprKind::Increment { .. } => {
            known(expr)?
        }
        ExprKind::Convert(inner) => expr.ty.as_int()?.convert(constant(inner)?),
        ExprKind::Unary(UnaryOp::Negate, inner) => -constant(inner)?,
        ExprKind::Unary(UnaryOp::BitNot, inner) => !constant(inner)?,
        ExprKind::Unary(UnaryOp::Not, inner) => (!truth(inner)?).into(),
        ExprKind::Binary(op, left, right) => {
            binary(*op, constant(left)?, constant(right)?, expr.ty.as_int()?)?
        }
        ExprKind::Compare(op, left, right) => {
            op.holds(constant(left)?.cmp(&constant(right)?)).into()
        }
        ExprKind::And(left, right) => (truth(left)? && truth(right)?).into(),
        ExprKind::Or(left, right) => (truth(left)? || truth(right)?).into(),
        ExprKind::Conditional(test, then, otherwise) => {
            constant(if truth(test)? { then } else { otherwise })?
        }
        ExprKind::Null
        | ExprKind::AddressOf(_)
        | ExprKind::Decay(_)
        | ExprKind::PointerCast(_)
        | ExprKind::Discard(_)
        | ExprKind::Member(..)
        | ExprKind::PointerAdd { .. }
        | ExprKind::PointerDiff(..)
        | ExprKind::Comma(..)
        | ExprKind::Assign(..)
        | ExprKind::Call(..)
        | ExprKind::Float(_)
        | ExprKind::Function(_)
        | ExprKind::IntOfPointer(_)
        | ExprKind::PointerOfInt(_)
        | ExprKind::CallThrough(..)
        | ExprKind::Literal(..)
        | ExprKind::Measure(_)
        | ExprKind::Builtin(..) => return None,
    };
    expr.ty.as_int()?.contains(value).then_some(value)
}

pub(super) fn binary(op: BinaryOp, left: i128, right: i128, ty: IntType) -> Option<i128> {
    let can_shift = left >= 0 && (0..ty.bits().into()).contains(&right);
    match op {
        BinaryOp::Add => left.checked_add(right),
        BinaryOp::Sub => left.checked_sub(right),
        BinaryOp::Mul => left.checked_mul(right),
        BinaryOp::Div => left.checked_div(right),
        BinaryOp::Rem => ty.contains(left.checked_div(right)?).then(|| left % right),
        BinaryOp::Shl => can_shift.then(|| left << right),
        BinaryOp::Shr => can_shift.then(|| left >> right),
        BinaryOp::BitAnd => Some(left & right),
        BinaryOp::BitOr => Some(left | right),
        BinaryOp::BitXor => Some(left ^ right),
    }
}
