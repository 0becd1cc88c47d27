//! Tests of whether the call just before has given a null pointer.

use c::plain::{constant, given_value, read_variable};
use c::{Block, CompareOp, Expr, ExprKind, Stmt, StmtKind, UnaryOp, VarId};

use super::operands::{library_callee, without_casts};

/// In bytes.
const SMALL_BLOCK: i128 = 1 << 16;

/// It is taken to succeed.
pub fn is_small_allocation(pointer: &Expr) -> bool {
    let call = without_casts(pointer);
    let size =
        call.operands().into_iter().try_fold(1i128, |all, it| all.checked_mul(constant(it)?));
    library_callee(call).is_some_and(|it| matches!(it.name(), "malloc" | "calloc"))
        && size.is_some_and(|it| (1..=SMALL_BLOCK).contains(&it))
}

/// The variable that a statement gives a pointer of some kind.
pub fn newly_given(statement: &Stmt, is_of_kind: fn(&Expr) -> bool) -> Option<VarId> {
    let (id, value) = given_value(statement)?;
    is_of_kind(value).then_some(id)
}

/// How a test goes, if all that it asks is whether such a pointer is null, and it is not.
pub fn on_success(
    test: &Expr,
    given: Option<VarId>,
    is_of_kind: fn(&Expr) -> bool,
) -> Option<bool> {
    if let ExprKind::Unary(UnaryOp::Not, inner) = &test.kind {
        return on_success(inner, given, is_of_kind).map(|holds| !holds);
    }
    let ExprKind::Compare(op, left, right) = &test.kind else { return None };
    let is_null = |it: &Expr| matches!(without_casts(it).kind, ExprKind::Null);
    let is_new = |it: &Expr| {
        let it = without_casts(it);
        (given.is_some() && read_variable(it) == given)
            || matches!(&it.kind, ExprKind::Assign(_, value, _) if is_of_kind(value))
    };
    let compares = (is_new(left) && is_null(right)) || (is_null(left) && is_new(right));
    (compares && op.is_equality()).then_some(*op == CompareOp::Ne)
}

/// Counts the calls of `perror` that tell of the failure just before, and so of no older `errno`.
pub fn prompt_reports(body: &Block) -> usize {
    let sets_errno = |it: &Expr| {
        library_callee(without_casts(it))
            .is_some_and(|it| matches!(it.name(), "malloc" | "calloc" | "fopen"))
    };
    let reports = |block: &Block| {
        matches!(block.statements.first(), Some(Stmt { kind: StmtKind::Expr(call), .. })
            if library_callee(call).is_some_and(|it| it.name() == "perror")
                && !call.walk().skip(1).any(Expr::acts))
    };
    let mut count = 0;
    for block in body.walk().flat_map(Stmt::blocks).chain([body]) {
        let mut given = None;
        for statement in &block.statements {
            if let StmtKind::If { test, then, .. } = &statement.kind {
                count += usize::from(
                    on_success(test, given, sets_errno) == Some(false) && reports(then),
                );
            }
            given = newly_given(statement, sets_errno);
        }
    }
    count
}
