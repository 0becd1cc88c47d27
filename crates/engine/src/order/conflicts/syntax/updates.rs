//! Assignments that apply an operator to the old value, and which of them commute.

use c::plain::Stepping;
use c::{BinaryOp, ExprKind, IntType, PlaceKind, Program, Update};

/// Any number of updates by one of these, on objects of one width, may come in any order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Operation {
    /// Adding or subtracting, with no overflow.
    Wrap,
    /// Adding positive constants: it overflows in every order or in none.
    Rise,
    Fall,
    Or,
    And,
    Xor,
}

pub fn operation(step: &Stepping, program: &Program) -> Option<Operation> {
    let Update::Integer { op, in_type } = step.update else { return None };
    let ty = step.place.ty.as_int().filter(|&it| it != IntType::Bool)?;
    let is_bit_field = matches!(&step.place.kind, PlaceKind::Member(outer, member)
            if outer.ty.as_struct().is_some_and(|id| program[id].members[*member].bits.is_some()));
    if is_bit_field || step.place.is_volatile {
        return None;
    }
    match op {
        BinaryOp::BitOr => Some(Operation::Or),
        BinaryOp::BitAnd => Some(Operation::And),
        BinaryOp::BitXor => Some(Operation::Xor),
        BinaryOp::Add | BinaryOp::Sub if cannot_overflow(step, ty, in_type) => {
            Some(Operation::Wrap)
        }
        BinaryOp::Add | BinaryOp::Sub => {
            let rises = (step.amount()? >= 0) == (op == BinaryOp::Add);
            let operation = if rises { Operation::Rise } else { Operation::Fall };
            (ty.bits() == in_type.bits() && ty.is_signed()).then_some(operation)
        }
        BinaryOp::Mul | BinaryOp::Div | BinaryOp::Rem | BinaryOp::Shl | BinaryOp::Shr => None,
    }
}

fn cannot_overflow(step: &Stepping, ty: IntType, in_type: IntType) -> bool {
    let is_narrow = |it: IntType| it.bits() < in_type.bits();
    let is_small = step.amount().is_some_and(|it| IntType::Short.contains(it))
            || step.operand.is_some_and(|it| {
                matches!(&it.kind, ExprKind::Convert(inner) if inner.ty.as_int().is_some_and(is_narrow))
            });
    !in_type.is_signed() || (is_narrow(ty) && is_small)
}
