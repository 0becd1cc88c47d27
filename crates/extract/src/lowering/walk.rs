//! Walks that may change the code that they visit.

use c::{Block, Expr, ExprKind, Initializer, Place, PlaceKind, Stmt, StmtKind, Switch};

/// Gets an expression, and whether its value is used.
pub type Visit<'v> = &'v mut dyn FnMut(&mut Expr, bool);

/// Visits each expression after its operands.
pub fn expressions(block: &mut Block, visit: Visit) {
    block.statements.iter_mut().for_each(|stmt| statement(stmt, visit));
}

fn statement(stmt: &mut Stmt, visit: Visit) {
    match &mut stmt.kind {
        StmtKind::Expr(expr) => expression(expr, false, visit),
        StmtKind::Return(value) => value.iter_mut().for_each(|it| expression(it, true, visit)),
        StmtKind::Declare(_, initializer) => {
            initializer.iter_mut().flat_map(items).for_each(|it| expression(it, true, visit))
        }
        StmtKind::Block(block) => expressions(block, visit),
        StmtKind::If { test, then, otherwise } => {
            expression(test, true, visit);
            [then].into_iter().chain(otherwise).for_each(|arm| expressions(arm, visit));
        }
        StmtKind::Loop(repeated) => {
            repeated.test.iter_mut().for_each(|test| expression(test, true, visit));
            expressions(&mut repeated.body, visit);
            repeated.step.iter_mut().for_each(|step| expression(step, false, visit));
        }
        StmtKind::Switch(Switch { value, body, .. }) => {
            expression(value, true, visit);
            expressions(body, visit);
        }
        StmtKind::Label(_)
        | StmtKind::Goto(_)
        | StmtKind::Break
        | StmtKind::Continue
        | StmtKind::Assertion(..) => {}
    }
}

fn items(initializer: &mut Initializer) -> Vec<&mut Expr> {
    match initializer {
        Initializer::Value(value) => vec![value],
        Initializer::List(items) => items.iter_mut().map(|(_, item)| item).collect(),
    }
}

fn pointer_of(place: &mut Place) -> Option<&mut Expr> {
    match &mut place.kind {
        PlaceKind::Variable(_) => None,
        PlaceKind::Deref(pointer) => Some(pointer),
        PlaceKind::Member(outer, _) => pointer_of(outer),
    }
}

fn expression(expr: &mut Expr, is_used: bool, visit: Visit) {
    for (operand, is_used) in operands(expr, is_used) {
        expression(operand, is_used, visit);
    }
    visit(expr, is_used);
}

/// Each with whether its value is used.
pub fn operands(expr: &mut Expr, is_used: bool) -> Vec<(&mut Expr, bool)> {
    use ExprKind::*;
    fn used<'e>(all: impl IntoIterator<Item = &'e mut Expr>) -> Vec<(&'e mut Expr, bool)> {
        all.into_iter().map(|it| (it, true)).collect()
    }
    match &mut expr.kind {
        Int(_) | Float(_) | Null | Function(_) => Vec::new(),
        Discard(only) => vec![(&mut **only, false)],
        Comma(left, right) => vec![(&mut **left, false), (right, is_used)],
        Conditional(test, then, otherwise) => {
            vec![(&mut **test, true), (then, is_used), (otherwise, is_used)]
        }
        Read(place) | AddressOf(place) | Decay(place) | Increment { place, .. } => {
            used(pointer_of(place))
        }
        Assign(place, operand, _) | CompoundAssign { place, operand, .. } => {
            used(pointer_of(place).into_iter().chain([&mut **operand]))
        }
        Convert(only) | IntOfPointer(only) | PointerOfInt(only) | PointerCast(only) => {
            used([&mut **only])
        }
        Member(only, _) | Unary(_, only) => used([&mut **only]),
        Binary(_, left, right)
        | Compare(_, left, right)
        | PointerAdd { pointer: left, offset: right, .. }
        | PointerDiff(left, right)
        | And(left, right)
        | Or(left, right) => used([&mut **left, right]),
        Call(_, arguments) | Builtin(_, arguments) => used(arguments),
        CallThrough(callee, arguments) => used([&mut **callee].into_iter().chain(arguments)),
        Literal(_, initializer) => used(items(initializer)),
        Measure(lengths) => used(lengths.iter_mut().map(|(_, length)| length)),
    }
}
