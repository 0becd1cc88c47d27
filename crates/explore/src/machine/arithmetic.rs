//! C's operators on integers and pointers, and when they are undefined.

use c::{BinaryOp, CompareOp, IntType, Type, UnaryOp, Undefined, Update};

use super::{Machine, NodeError, Obstacle, integer};
use crate::memory::Memory;
use crate::relation::Relation;
use crate::value::{Cast, Pointer, Value};

/// Fits an exact result into its type.
pub fn fit(ty: IntType, exact: i128) -> Result<i128, Undefined> {
    match exact {
        _ if ty.contains(exact) => Ok(exact),
        _ if ty.is_signed() => Err(Undefined::SignedOverflow),
        _ => Ok(exact & ty.max()),
    }
}

pub(super) fn integer_type(ty: &Type) -> Result<IntType, Obstacle> {
    match *ty {
        Type::Int(int) => Ok(int),
        Type::Void | Type::Pointer(_) | Type::Array(..) | Type::Struct(_) => {
            Err(Obstacle::Unmodelled)
        }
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

/// A pointer that may be moved or followed.
pub(super) fn usable(value: &Value) -> Result<&Pointer, NodeError> {
    match value {
        Value::Pointer(pointer) => match pointer.cast {
            Cast::Exact => Ok(pointer),
            Cast::Punned => Err(NodeError::Stuck(Obstacle::Punning)),
            Cast::Wrong => Err(Undefined::WrongType.into()),
        },
        Value::Dangling => Err(Undefined::DanglingPointer.into()),
        Value::Int(0) => Err(Undefined::NullPointer.into()),
        Value::Int(_) | Value::Large(_) | Value::Record(_) | Value::Unset => {
            Err(Obstacle::Unmodelled.into())
        }
    }
}

/// A null pointer plus or minus 0 is null, as in C2y.
pub(super) fn offset(pointer: &Value, by: i128, subtract: bool) -> Result<Value, NodeError> {
    if *pointer == Value::NULL && by == 0 {
        return Ok(Value::NULL);
    }
    let moved = usable(pointer)?.moved(if subtract { -by } else { by });
    let within = moved.filter(Pointer::is_within_or_just_past);
    within.map(Value::Pointer).ok_or(Undefined::OutOfBounds.into())
}

pub(super) fn distance(to: &Value, from: &Value) -> Result<Value, NodeError> {
    if *to == Value::NULL || *from == Value::NULL {
        return if to == from { Ok(Value::ZERO) } else { Err(Undefined::UnrelatedPointers.into()) };
    }
    let (to, from) = (usable(to)?, usable(from)?);
    let elements = to.shares_array_with(from).then(|| i64::from(to.index) - i64::from(from.index));
    elements.map(Value::Int).ok_or(Undefined::UnrelatedPointers.into())
}

/// The value that an update of an object of type `ty` stores.
pub(super) fn updated(
    update: Update,
    ty: &Type,
    old: &Value,
    operand: i128,
) -> Result<Value, NodeError> {
    match update {
        Update::Pointer { subtract } => offset(old, operand, subtract),
        Update::Integer { op, in_type } => {
            let result = binary(op, in_type, convert(in_type, integer(old)?), operand)?;
            Ok(Value::int(convert(integer_type(ty)?, result)))
        }
    }
}

impl Machine<'_> {
    pub(super) fn compare_pointers(
        &self,
        memory: &Memory,
        op: CompareOp,
        left: &Value,
        right: &Value,
    ) -> Result<bool, NodeError> {
        let relation = match (left, right) {
            (Value::Dangling, _) | (_, Value::Dangling) => {
                return Err(Undefined::DanglingPointer.into());
            }
            (Value::Pointer(left), Value::Pointer(right)) => {
                self.code.layout.relate(memory, left, right)
            }
            (Value::Int(0), Value::Int(0)) => Relation::Ordered(std::cmp::Ordering::Equal),
            (Value::Int(0), Value::Pointer(_)) | (Value::Pointer(_), Value::Int(0)) => {
                Relation::Apart
            }
            _ => return Err(Obstacle::Unmodelled.into()),
        };
        let open = match relation {
            Relation::Ordered(_) | Relation::Padded(_) => Obstacle::Padding,
            Relation::Apart | Relation::MaybeAdjacent | Relation::MaybeShared
                if !op.is_equality() =>
            {
                return Err(Undefined::UnrelatedPointers.into());
            }
            Relation::Apart | Relation::MaybeAdjacent => Obstacle::AdjacentObjects,
            Relation::MaybeShared => Obstacle::SharedLiterals,
            Relation::Astray { .. } => Obstacle::Unmodelled,
        };
        Ok(relation.satisfies(op).ok_or(open)?)
    }

    /// The same address, as a pointer to `target`.
    pub(super) fn cast(&self, pointer: Pointer, target: &Type) -> Pointer {
        let layout = &self.code.layout;
        let actual = layout.ty(pointer.element);
        if target == actual || *target == Type::Void {
            return Pointer { cast: Cast::Exact, ..pointer };
        }
        // A struct or an array starts with its first part (6.7.2.1p15).
        let (route, first) = layout.route_to(actual, 0, target);
        if first == target && pointer.is_within() {
            let parent =
                layout.follow(actual, &route[..route.len() - 1]).map_or(actual, |(_, ty)| ty);
            let decays = matches!(parent, Type::Array(..));
            let part = layout.narrow(&pointer, 0, if decays { parent } else { target }, decays);
            return Pointer { cast: Cast::Exact, ..part };
        }
        // Nothing needs a stricter alignment than 64 bits have.
        let bits = |ty: &Type| ty.as_int().map_or(64, |int| int.bits().max(8));
        if bits(layout.scalar_at(actual, 0)) < bits(target) && first != target {
            self.doubt.set(Some(Obstacle::Alignment));
        }
        let wrong = match (first, target) {
            (_, Type::Int(target)) if target.bits() == 8 => false,
            (Type::Int(actual), Type::Int(target)) => target.bits() != actual.bits(),
            (Type::Void | Type::Pointer(_) | Type::Array(..) | Type::Struct(_), Type::Int(_))
            | (Type::Int(_), Type::Pointer(_)) => true,
            (
                Type::Void | Type::Pointer(_) | Type::Array(..) | Type::Struct(_),
                Type::Pointer(_),
            )
            | (_, Type::Void | Type::Array(..) | Type::Struct(_)) => false,
        };
        Pointer { cast: if wrong { Cast::Wrong } else { Cast::Punned }, ..pointer }
    }
}
