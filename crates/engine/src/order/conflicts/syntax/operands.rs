//! The operands that may be evaluated, and what becomes of their values.

use c::plain::constant;
use c::{Expr, ExprKind, Program};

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

/// The function of the library that this node calls, unless its meaning is built in.
pub fn library_callee(expr: &Expr) -> Option<c::Library> {
    if let ExprKind::Builtin(c::Builtin::Library(it), _) = expr.kind { Some(it) } else { None }
}
