//! C's operators on numbers, and when they are undefined.

use c::{BinaryOp, CompareOp, FloatType, IntType, UnaryOp, Undefined};

use super::{NodeError, Obstacle, integer};
use crate::code::Number;
use crate::memory::Value;

/// Fits an exact result into its type.
#[inline]
pub fn fit(ty: IntType, exact: i128) -> Result<i128, Undefined> {
    match exact {
        _ if ty.contains(exact) => Ok(exact),
        _ if ty.is_signed() => Err(Undefined::SignedOverflow),
        _ => Ok(exact & ty.max()),
    }
}

pub fn convert(ty: IntType, number: i128) -> i128 {
    if ty.contains(number) { number } else { ty.convert(number) }
}

pub fn unary(op: UnaryOp, ty: IntType, operand: i128) -> Result<i128, Undefined> {
    match op {
        UnaryOp::Negate => fit(ty, -operand),
        UnaryOp::BitNot => fit(ty, !operand),
        UnaryOp::Not => Ok((operand == 0).into()),
    }
}

#[inline]
pub fn binary(op: BinaryOp, ty: IntType, left: i128, right: i128) -> Result<i128, Undefined> {
    let exact = match op {
        BinaryOp::Add => left + right,
        BinaryOp::Sub => left - right,
        // Only two unsigned numbers can wrap 128 bits, and their low half stays right.
        BinaryOp::Mul => left.wrapping_mul(right),
        BinaryOp::Div | BinaryOp::Rem if right == 0 => return Err(Undefined::DivisionByZero),
        BinaryOp::Div => left / right,
        // The remainder is undefined where the quotient is (6.5.5p6).
        BinaryOp::Rem => left - fit(ty, left / right)? * right,
        BinaryOp::Shl | BinaryOp::Shr if !(0..ty.bits().into()).contains(&right) => {
            return Err(Undefined::InvalidShift);
        }
        BinaryOp::Shl if left < 0 => return Err(Undefined::InvalidShift),
        BinaryOp::Shl => left << right,
        BinaryOp::Shr => left >> right,
        BinaryOp::BitAnd => left & right,
        BinaryOp::BitOr => left | right,
        BinaryOp::BitXor => left ^ right,
    };
    fit(ty, exact)
}

/// The processor decides the sign of a new NaN. This is the one that x86-64 makes.
const INVALID: f64 = f64::from_bits(0xfff8 << 48);

/// As in Annex F: nothing is undefined. None if the operator is not for floating numbers.
#[inline]
pub fn floating(op: BinaryOp, ty: FloatType, left: f64, right: f64) -> Option<f64> {
    let result = ty.round(match op {
        BinaryOp::Add => left + right,
        BinaryOp::Sub => left - right,
        BinaryOp::Mul => left * right,
        BinaryOp::Div => left / right,
        BinaryOp::Rem | BinaryOp::Shl | BinaryOp::Shr => return None,
        BinaryOp::BitAnd | BinaryOp::BitOr | BinaryOp::BitXor => return None,
    });
    if !result.is_nan() {
        return Some(result);
    }
    Some([left, right].into_iter().find(|operand| operand.is_nan()).unwrap_or(INVALID))
}

fn compare_floating(op: CompareOp, left: f64, right: f64) -> bool {
    left.partial_cmp(&right).map_or(op == CompareOp::Ne, |ordering| op.holds(ordering))
}

/// The integer part must fit (6.3.1.4p1).
pub fn truncate(ty: IntType, number: f64) -> Result<i128, Undefined> {
    if ty == IntType::Bool {
        return Ok((number != 0.0).into());
    }
    Some(number as i128)
        .filter(|&whole| ty.contains(whole) && !number.is_nan())
        .ok_or(Undefined::InvalidConversion)
}

fn float(value: &Value) -> Result<f64, Obstacle> {
    value.as_float().ok_or(Obstacle::Unmodelled)
}

pub(super) fn converted(to: Number, value: &Value) -> Result<Value, NodeError> {
    Ok(match (to, value.as_float()) {
        (Number::Int(int), None) => Value::int(convert(int, integer(value)?)),
        (Number::Int(int), Some(number)) => Value::int(truncate(int, number)?),
        (Number::Float(ty), None) => Value::float(ty.of_int(integer(value)?)),
        (Number::Float(ty), Some(number)) => Value::float(ty.round(number)),
    })
}

pub(super) fn on_one(op: UnaryOp, ty: Number, operand: &Value) -> Result<Value, NodeError> {
    Ok(match ty {
        Number::Int(int) => Value::int(unary(op, int, integer(operand)?)?),
        Number::Float(_) => Value::float(-float(operand)?),
    })
}

pub(super) fn on_two(
    op: BinaryOp,
    ty: Number,
    left: &Value,
    right: &Value,
) -> Result<Value, NodeError> {
    Ok(match ty {
        Number::Int(int) => Value::int(binary(op, int, integer(left)?, integer(right)?)?),
        Number::Float(ty) => {
            Value::float(floating(op, ty, float(left)?, float(right)?).ok_or(Obstacle::Unmodelled)?)
        }
    })
}

pub(super) fn compared(op: CompareOp, left: &Value, right: &Value) -> Result<bool, NodeError> {
    Ok(match left.as_float() {
        Some(left) => compare_floating(op, left, float(right)?),
        None => op.holds(integer(left)?.cmp(&integer(right)?)),
    })
}
