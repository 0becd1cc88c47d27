//! Loops that plainly do not go on for ever.

use c::plain::{Stepping, constant, is_private, read_variable, whole_variable};
use c::{BinaryOp, CompareOp, Expr, ExprKind, Loop, Program, Stmt, StmtKind, Update, VarId};

use super::operands::{Sequencing, sequencing};

/// It ends or is undefined, since each round moves a counter one way.
pub fn is_bounded(program: &Program, repeated: &Loop) -> bool {
    if repeated.test.as_ref().and_then(constant) == Some(0) {
        return true;
    }
    let jumps = |it: &Stmt| matches!(it.kind, StmtKind::Continue | StmtKind::Goto(_));
    let mut each_round = Vec::from_iter(repeated.test.iter().chain(&repeated.step));
    if !repeated.body.walk().any(jumps) {
        let plain =
            repeated.body.statements.iter().filter(|it| !it.ghost && it.blocks().is_empty());
        each_round.extend(plain.flat_map(Stmt::expressions));
    }
    let heads = repeated.test.iter().chain(&repeated.step).flat_map(Expr::walk);
    let code = heads.chain(repeated.body.walk_expressions());
    let mut written = Vec::from_iter(code.filter_map(|it| it.written_place()?.variable()));
    written.extend(
        repeated
            .body
            .walk()
            .filter_map(|it| if let StmtKind::Declare(id, _) = it.kind { Some(id) } else { None }),
    );
    written.sort();
    let is_written_once = |id: VarId| {
        written.partition_point(|&it| it <= id) - written.partition_point(|&it| it < id) == 1
    };
    while let Some(expr) = each_round.pop() {
        if let Some(step) = Stepping::of(expr)
            && let Some(counter) = whole_variable(step.place)
            && is_private(program, counter)
            && is_written_once(counter)
            && runs_out(&step, counter, repeated.test.as_ref())
        {
            return true;
        }
        let may_skip =
            sequencing(expr) == Sequencing::Ordered && !matches!(expr.kind, ExprKind::Comma(..));
        if !matches!(expr.kind, ExprKind::Call(..)) {
            each_round.extend(expr.operands().into_iter().take(if may_skip { 1 } else { 2 }));
        }
    }
    false
}

fn runs_out(step: &Stepping, counter: VarId, test: Option<&Expr>) -> bool {
    let Some(amount) = step.amount().filter(|&it| it != 0) else { return false };
    let (op, in_type) = match step.update {
        // It would leave its array.
        Update::Pointer { .. } => return true,
        Update::Float { .. } => return false,
        Update::Integer { op, in_type } => (op, in_type),
    };
    let needs = |wanted: &dyn Fn(CompareOp, Option<i128>) -> bool| {
        test.is_some_and(|test| requires(test, counter, wanted))
    };
    let stops_at_zero = || {
        needs(&|op, bound| match (op, bound) {
            (CompareOp::Ne, Some(0)) | (CompareOp::Gt, Some(0..)) => true,
            (op, bound) => op == CompareOp::Ge && bound > Some(0),
        })
    };
    match op {
        _ if step.place.ty.as_int() != Some(in_type) => false,
        // It would overflow.
        BinaryOp::Add | BinaryOp::Sub if in_type.is_signed() => true,
        BinaryOp::Add => amount == 1 && needs(&|op, _| op == CompareOp::Lt),
        BinaryOp::Sub => amount == 1 && (needs(&|op, _| op == CompareOp::Gt) || stops_at_zero()),
        BinaryOp::Div => amount > 1 && stops_at_zero(),
        BinaryOp::Shr => !in_type.is_signed() && stops_at_zero(),
        BinaryOp::Mul | BinaryOp::Rem | BinaryOp::Shl => false,
        BinaryOp::BitAnd | BinaryOp::BitOr | BinaryOp::BitXor => false,
    }
}

/// The test holds only if the counter compares with some bound in a way that is wanted.
/// That is told the bound's value, if it is a constant.
fn requires(test: &Expr, counter: VarId, wanted: &dyn Fn(CompareOp, Option<i128>) -> bool) -> bool {
    if let ExprKind::And(left, right) = &test.kind {
        requires(left, counter, wanted) || requires(right, counter, wanted)
    } else if let ExprKind::Compare(op, left, bound) = &test.kind {
        read_variable(left) == Some(counter) && wanted(*op, constant(bound))
    } else {
        read_variable(test) == Some(counter) && wanted(CompareOp::Ne, Some(0))
    }
}
