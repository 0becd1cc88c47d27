//! The operands that may be evaluated, and what becomes of their values.

use c::{Expr, ExprKind, Program};

use super::constant::constant;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Use {
    Value,
    Discarded,
    /// It is a pointer, and an object is read or written through it.
    Access,
}

/// How C orders the operands of a node.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sequencing {
    /// The first is complete before another begins, and at most one other is evaluated.
    Ordered,
    Unsequenced,
    /// One at a time, in any order (6.7.9p23).
    Items,
}

pub fn sequencing(expr: &Expr) -> Sequencing {
    use ExprKind::{And, Comma, Conditional, Literal, Or};
    if matches!(expr.kind, And(..) | Or(..) | Conditional(..) | Comma(..)) {
        Sequencing::Ordered
    } else if matches!(&expr.kind, Literal(_, it) if matches!(**it, c::Initializer::List(_))) {
        Sequencing::Items
    } else {
        Sequencing::Unsequenced
    }
}

pub fn is_call(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Call(..) | ExprKind::CallThrough(..) | ExprKind::Builtin(..))
}

/// Without ghost arguments, and those that a constant test skips.
pub fn live_operands<'p>(program: &Program, expr: &'p Expr, used: Use) -> Vec<(&'p Expr, Use)> {
    let may_be = |test: &Expr, truth: bool| constant(test).is_none_or(|it| (it != 0) == truth);
    let passed_on = if used == Use::Discarded { used } else { Use::Value };
    let pointer_use = if used == Use::Access { used } else { Use::Value };
    let mut operands = Vec::from_iter(expr.operands().into_iter().map(|it| (it, Use::Value)));
    match &expr.kind {
        ExprKind::And(test, _) => operands.truncate(1 + usize::from(may_be(test, true))),
        ExprKind::Or(test, _) => operands.truncate(1 + usize::from(may_be(test, false))),
        ExprKind::Conditional(test, then, otherwise) => {
            operands.truncate(1);
            operands.extend(may_be(test, true).then_some((&**then, passed_on)));
            operands.extend(may_be(test, false).then_some((&**otherwise, passed_on)));
        }
        ExprKind::Comma(..) => (operands[0].1, operands[1].1) = (Use::Discarded, passed_on),
        ExprKind::Discard(_) => operands[0].1 = Use::Discarded,
        ExprKind::Call(callee, arguments) => {
            let ghosts = program[*callee].parameters.iter().filter(|&&it| program[it].ghost);
            operands.truncate(arguments.len().saturating_sub(ghosts.count()));
        }
        ExprKind::PointerAdd { .. } => operands[0].1 = pointer_use,
        ExprKind::AddressOf(_) | ExprKind::Decay(_) => {
            operands.iter_mut().for_each(|(_, used)| *used = pointer_use)
        }
        ExprKind::Read(place)
        | ExprKind::Assign(place, ..)
        | ExprKind::CompoundAssign { place, .. }
        | ExprKind::Increment { place, .. } => {
            if place.pointer().is_some() {
                operands[0].1 = Use::Access;
            }
        }
        ExprKind::Int(_)
        | ExprKind::Float(_)
        | ExprKind::Null
        | ExprKind::Function(_)
        | ExprKind::Convert(_)
        | ExprKind::IntOfPointer(_)
        | ExprKind::PointerOfInt(_)
        | ExprKind::PointerCast(_)
        | ExprKind::Member(..)
        | ExprKind::Unary(..)
        | ExprKind::Binary(..)
        | ExprKind::Compare(..)
        | ExprKind::PointerDiff(..)
        | ExprKind::CallThrough(..)
        | ExprKind::Builtin(..)
        | ExprKind::Literal(..)
        | ExprKind::Measure(_) => {}
    }
    operands
}

pub fn without_casts(mut pointer: &Expr) -> &Expr {
    while let ExprKind::PointerCast(inner) = &pointer.kind {
        pointer = inner;
    }
    pointer
}

/// The variable that a place is the whole of.
pub fn whole_variable(place: &c::Place) -> Option<c::VarId> {
    if let c::PlaceKind::Variable(id) = place.kind { Some(id) } else { None }
}

pub fn read_variable(expr: &Expr) -> Option<c::VarId> {
    if let ExprKind::Read(place) = &expr.kind { whole_variable(place) } else { None }
}

/// The function of the library that this node calls, unless its meaning is built in.
pub fn library_callee(expr: &Expr) -> Option<c::Library> {
    if let ExprKind::Builtin(c::Builtin::Library(it), _) = expr.kind { Some(it) } else { None }
}

/// Only its own function can reach it, and only by its name.
pub fn is_private(program: &Program, id: c::VarId) -> bool {
    let variable = &program[id];
    !(variable.is_static() || variable.address_taken || variable.is_volatile)
}

/// The variable and the value of `x = e`.
pub fn assignment(expr: &Expr) -> Option<(c::VarId, &Expr)> {
    let ExprKind::Assign(place, value, _) = &expr.kind else { return None };
    Some((whole_variable(place)?, value))
}

/// The same for a statement, which may be a declaration.
pub fn given_value(statement: &c::Stmt) -> Option<(c::VarId, &Expr)> {
    if let c::StmtKind::Declare(id, Some(c::Initializer::Value(value))) = &statement.kind {
        Some((*id, value))
    } else if let c::StmtKind::Expr(expr) = &statement.kind {
        assignment(expr)
    } else {
        None
    }
}
