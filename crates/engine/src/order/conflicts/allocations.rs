//! Tests of whether a small allocation has failed. It is taken to succeed.

use c::{CompareOp, Expr, ExprKind, Stmt, StmtKind, UnaryOp, VarId};

use super::constant::constant;
use super::operands::{assignment, library_callee, read_variable, without_casts};

/// In bytes.
const SMALL_BLOCK: i128 = 1 << 16;

fn is_small_allocation(pointer: &Expr) -> bool {
    let call = without_casts(pointer);
    let size =
        call.operands().into_iter().try_fold(1i128, |all, it| all.checked_mul(constant(it)?));
    library_callee(call).is_some_and(|it| matches!(it.name(), "malloc" | "calloc"))
        && size.is_some_and(|it| (1..=SMALL_BLOCK).contains(&it))
}

/// The variable that a statement gives a small block.
pub fn newly_allocated(statement: &Stmt) -> Option<VarId> {
    let (id, value) =
        if let StmtKind::Declare(id, Some(c::Initializer::Value(it))) = &statement.kind {
            (*id, it)
        } else if let StmtKind::Expr(expr) = &statement.kind {
            assignment(expr)?
        } else {
            return None;
        };
    is_small_allocation(value).then_some(id)
}

/// How a test goes, if all that it asks is whether a small allocation has failed.
pub fn tests_allocation(test: &Expr, allocated: Option<VarId>) -> Option<bool> {
    if let ExprKind::Unary(UnaryOp::Not, inner) = &test.kind {
        return tests_allocation(inner, allocated).map(|holds| !holds);
    }
    let ExprKind::Compare(op, left, right) = &test.kind else { return None };
    let is_null = |it: &Expr| matches!(without_casts(it).kind, ExprKind::Null);
    let is_new = |it: &Expr| {
        let it = without_casts(it);
        (allocated.is_some() && read_variable(it) == allocated)
            || matches!(&it.kind, ExprKind::Assign(_, value, _) if is_small_allocation(value))
    };
    let compares = (is_new(left) && is_null(right)) || (is_null(left) && is_new(right));
    (compares && op.is_equality()).then_some(*op == CompareOp::Ne)
}
