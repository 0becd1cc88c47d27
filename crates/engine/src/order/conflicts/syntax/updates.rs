//! Assignments that apply an operator to the old value, and which of them commute.

use c::{BinaryOp, Expr, ExprKind, IntType, Place, PlaceKind, Program, Update};

use super::constant::constant;
use super::operands::{read_variable, whole_variable};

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

/// `x op= e`, `x++` or `x = x op e`.
pub struct Stepping<'p> {
    pub place: &'p Place,
    pub update: Update,
    /// None for `++` and `--`.
    pub operand: Option<&'p Expr>,
}

impl<'p> Stepping<'p> {
    pub fn of(expr: &'p Expr) -> Option<Stepping<'p>> {
        if let ExprKind::Increment { place, update, .. } = &expr.kind {
            return Some(Stepping { place, update: *update, operand: None });
        } else if let ExprKind::CompoundAssign { place, update, operand } = &expr.kind {
            return Some(Stepping { place, update: *update, operand: Some(operand) });
        }
        let ExprKind::Assign(place, value, _) = &expr.kind else { return None };
        let ExprKind::Binary(op, old, operand) = &value.kind else { return None };
        let update = Update::Integer { op: *op, in_type: value.ty.as_int()? };
        // A call in the operand could come between the read and the store.
        (read_variable(old)? == whole_variable(place)? && !operand.walk().any(Expr::acts))
            .then_some(Stepping { place, update, operand: Some(operand) })
    }

    pub fn amount(&self) -> Option<i128> {
        self.operand.map_or(Some(1), constant)
    }

    pub fn operation(&self, program: &Program) -> Option<Operation> {
        let Update::Integer { op, in_type } = self.update else { return None };
        let ty = self.place.ty.as_int().filter(|&it| it != IntType::Bool)?;
        let is_bit_field = matches!(&self.place.kind, PlaceKind::Member(outer, member)
            if outer.ty.as_struct().is_some_and(|id| program[id].members[*member].bits.is_some()));
        if is_bit_field || self.place.is_volatile {
            return None;
        }
        match op {
            BinaryOp::BitOr => Some(Operation::Or),
            BinaryOp::BitAnd => Some(Operation::And),
            BinaryOp::BitXor => Some(Operation::Xor),
            BinaryOp::Add | BinaryOp::Sub if self.cannot_overflow(ty, in_type) => {
                Some(Operation::Wrap)
            }
            BinaryOp::Add | BinaryOp::Sub => {
                let rises = (self.amount()? >= 0) == (op == BinaryOp::Add);
                let operation = if rises { Operation::Rise } else { Operation::Fall };
                (ty.bits() == in_type.bits() && ty.is_signed()).then_some(operation)
            }
            BinaryOp::Mul | BinaryOp::Div | BinaryOp::Rem | BinaryOp::Shl | BinaryOp::Shr => None,
        }
    }

    fn cannot_overflow(&self, ty: IntType, in_type: IntType) -> bool {
        let is_narrow = |it: IntType| it.bits() < in_type.bits();
        let is_small = self.amount().is_some_and(|it| IntType::Short.contains(it))
            || self.operand.is_some_and(|it| {
                matches!(&it.kind, ExprKind::Convert(inner) if inner.ty.as_int().is_some_and(is_narrow))
            });
        !in_type.is_signed() || (is_narrow(ty) && is_small)
    }
}
