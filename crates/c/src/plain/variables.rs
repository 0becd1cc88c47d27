//! Reads and writes of whole variables.

use super::constant;
use crate::{
    Expr, ExprKind, Initializer, Place, PlaceKind, Program, Stmt, StmtKind, Update, VarId,
};

/// The variable that a place is the whole of.
pub fn whole_variable(place: &Place) -> Option<VarId> {
    if let PlaceKind::Variable(id) = place.kind { Some(id) } else { None }
}

pub fn read_variable(expr: &Expr) -> Option<VarId> {
    if let ExprKind::Read(place) = &expr.kind { whole_variable(place) } else { None }
}

/// Only its own function can reach it, and only by its name.
pub fn is_private(program: &Program, id: VarId) -> bool {
    let variable = &program[id];
    !(variable.is_static() || variable.address_taken || variable.is_volatile)
}

/// The variable and the value of `x = e`.
pub fn assignment(expr: &Expr) -> Option<(VarId, &Expr)> {
    let ExprKind::Assign(place, value, _) = &expr.kind else { return None };
    Some((whole_variable(place)?, value))
}

/// The same for a statement, which may be a declaration.
pub fn given_value(statement: &Stmt) -> Option<(VarId, &Expr)> {
    if let StmtKind::Declare(id, Some(Initializer::Value(value))) = &statement.kind {
        Some((*id, value))
    } else if let StmtKind::Expr(expr) = &statement.kind {
        assignment(expr)
    } else {
        None
    }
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
}
