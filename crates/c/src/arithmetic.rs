//! C's integer arithmetic on constants, and the types that it is done in.

use lang_c::ast::BinaryOperator;

use crate::{BinaryOp, CompareOp, IntType};

/// The binary operators, grouped by how they are typed.
#[derive(Clone, Copy)]
pub enum Operator {
    Index,
    Binary(BinaryOp),
    Compare(CompareOp),
    And,
    Or,
    Assign,
    Update(BinaryOp),
}

impl From<&BinaryOperator> for Operator {
    fn from(operator: &BinaryOperator) -> Operator {
        use BinaryOperator::*;
        match operator {
            Index => Operator::Index,
            Multiply => Operator::Binary(BinaryOp::Mul),
            Divide => Operator::Binary(BinaryOp::Div),
            Modulo => Operator::Binary(BinaryOp::Rem),
            Plus => Operator::Binary(BinaryOp::Add),
            Minus => Operator::Binary(BinaryOp::Sub),
            ShiftLeft => Operator::Binary(BinaryOp::Shl),
            ShiftRight => Operator::Binary(BinaryOp::Shr),
            BitwiseAnd => Operator::Binary(BinaryOp::BitAnd),
            BitwiseXor => Operator::Binary(BinaryOp::BitXor),
            BitwiseOr => Operator::Binary(BinaryOp::BitOr),
            Less => Operator::Compare(CompareOp::Lt),
            Greater => Operator::Compare(CompareOp::Gt),
            LessOrEqual => Operator::Compare(CompareOp::Le),
            GreaterOrEqual => Operator::Compare(CompareOp::Ge),
            Equals => Operator::Compare(CompareOp::Eq),
            NotEquals => Operator::Compare(CompareOp::Ne),
            LogicalAnd => Operator::And,
            LogicalOr => Operator::Or,
            Assign => Operator::Assign,
            AssignMultiply => Operator::Update(BinaryOp::Mul),
            AssignDivide => Operator::Update(BinaryOp::Div),
            AssignModulo => Operator::Update(BinaryOp::Rem),
            AssignPlus => Operator::Update(BinaryOp::Add),
            AssignMinus => Operator::Update(BinaryOp::Sub),
            AssignShiftLeft => Operator::Update(BinaryOp::Shl),
            AssignShiftRight => Operator::Update(BinaryOp::Shr),
            AssignBitwiseAnd => Operator::Update(BinaryOp::BitAnd),
            AssignBitwiseXor => Operator::Update(BinaryOp::BitXor),
            AssignBitwiseOr => Operator::Update(BinaryOp::BitOr),
        }
    }
}

/// The integer promotions (6.3.1.1p2).
pub fn promoted(ty: IntType) -> IntType {
    ty.max_rank(IntType::Int)
}

/// The unsigned type that corresponds to a promoted one.
pub fn unsigned(promoted: IntType) -> IntType {
    let all = [IntType::UnsignedInt, IntType::UnsignedLong];
    all.into_iter().find(|ty| promoted <= *ty).unwrap_or(IntType::UnsignedLongLong)
}

impl IntType {
    /// The variants are declared by rank, each signed type before its unsigned one.
    fn max_rank(self, other: IntType) -> IntType {
        Ord::max(self, other)
    }
}

/// The usual arithmetic conversions (6.3.1.8).
pub fn common_type(left: IntType, right: IntType) -> IntType {
    let higher = promoted(left.max_rank(right));
    let has_unsigned_long = left == IntType::UnsignedLong || right == IntType::UnsignedLong;
    if higher == IntType::LongLong && has_unsigned_long {
        IntType::UnsignedLongLong
    } else {
        higher
    }
}

/// The result in `ty`, or none where C leaves it undefined.
pub fn apply(op: BinaryOp, ty: IntType, left: i128, right: i128) -> Option<i128> {
    if op.is_shift() && !(0..ty.bits().into()).contains(&right) {
        return None;
    }
    let exact = match op {
        BinaryOp::Add => left + right,
        BinaryOp::Sub => left - right,
        BinaryOp::Mul => left.wrapping_mul(right),
        BinaryOp::Div => left.checked_div(right)?,
        BinaryOp::Rem => apply(BinaryOp::Div, ty, left, right).map(|_| left % right)?,
        BinaryOp::Shl => (left >= 0).then(|| left << right)?,
        BinaryOp::Shr => left >> right,
        BinaryOp::BitAnd => left & right,
        BinaryOp::BitOr => left | right,
        BinaryOp::BitXor => left ^ right,
    };
    (!ty.is_signed() || ty.contains(exact)).then(|| ty.convert(exact))
}
