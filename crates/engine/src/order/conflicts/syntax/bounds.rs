//! Subscripts that plainly stay within their arrays: constants, and counters with constant bounds.

use std::collections::{HashMap, HashSet};

use c::plain::{Stepping, constant, given_value, is_private, read_variable, whole_variable};
use c::{
    BinaryOp, Block, CompareOp, Expr, ExprKind, Loop, Program, Stmt, StmtKind, Type, Update, VarId,
};

/// The additions, by their addresses.
pub fn safe_subscripts(program: &Program, body: &Block) -> HashSet<*const Expr> {
    let mut safe = HashSet::new();
    collect(program, body, &mut HashMap::new(), &mut safe);
    safe
}

/// `greatest` has the counters of the loops around.
fn collect(
    program: &Program,
    block: &Block,
    greatest: &mut HashMap<VarId, i128>,
    safe: &mut HashSet<*const Expr>,
) {
    let mut started = None;
    for statement in block.statements.iter().filter(|it| !it.ghost) {
        let nodes = statement.expressions().into_iter().flat_map(Expr::walk);
        safe.extend(nodes.filter(|it| is_safe(it, greatest)).map(std::ptr::from_ref));
        let counter = match (&statement.kind, started) {
            (StmtKind::Loop(repeated), Some(id)) if is_private(program, id) => {
                greatest_value(repeated, id).map(|most| (id, most))
            }
            (_, _) => None,
        };
        greatest.extend(counter);
        statement.blocks().into_iter().for_each(|it| collect(program, it, greatest, safe));
        counter.and_then(|(id, _)| greatest.remove(&id));
        started = started_counter(statement);
    }
}

fn is_safe(expr: &Expr, greatest: &HashMap<VarId, i128>) -> bool {
    let ExprKind::PointerAdd { pointer, offset, subtract: false } = &expr.kind else {
        return false;
    };
    let ExprKind::Decay(c::Place { ty: Type::Array(_, length), .. }) = &pointer.kind else {
        return false;
    };
    let most = constant(offset).or_else(|| greatest.get(&read_variable(offset)?).copied());
    most.is_some_and(|most| (0..i128::from(*length)).contains(&most))
}

/// The variable that a statement sets to a constant that is not negative.
fn started_counter(statement: &Stmt) -> Option<VarId> {
    let (id, value) = given_value(statement)?;
    (constant(value)? >= 0).then_some(id)
}

/// In the body of `for (; counter < bound; counter++)`.
fn greatest_value(repeated: &Loop, counter: VarId) -> Option<i128> {
    let ExprKind::Compare(op, left, bound) = &repeated.test.as_ref()?.kind else { return None };
    let step = Stepping::of(repeated.step.as_ref()?)?;
    let counts_up = matches!(step.update, Update::Integer { op: BinaryOp::Add, .. })
        && (whole_variable(step.place), step.amount()) == (Some(counter), Some(1));
    let writes = |it: &Expr| it.written_place().and_then(whole_variable) == Some(counter);
    let is_plain = counts_up
        && repeated.test_first
        && read_variable(left) == Some(counter)
        && matches!(op, CompareOp::Lt | CompareOp::Le)
        && !repeated.body.walk_expressions().any(writes)
        && !repeated.body.walk().any(|it| matches!(it.kind, StmtKind::Label(_)));
    let most = constant(bound)? - i128::from(*op == CompareOp::Lt);
    (is_plain && most < left.ty.as_int()?.max()).then_some(most)
}
