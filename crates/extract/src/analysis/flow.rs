//! How a function may end, or fail to.

use std::collections::BTreeSet;

use c::{
    Block, Builtin, CallGraph, Clause, Expr, ExprKind, Function, FunctionId, Program, Stmt,
    StmtKind, TermKind, Type,
};

use super::blocks;
use super::jumps::Jumps;

#[derive(Clone, Copy, Default)]
pub struct Flow {
    /// It has a result, but may reach its closing brace or a `return;`.
    pub may_give_nothing: bool,
    /// Nothing that is checked shows that it ends.
    pub may_diverge: bool,
    pub may_exit: bool,
    /// It would, were it not for its own `exits \false`.
    pub reaches_exit: bool,
}

fn is_constant(clause: &Clause, value: bool) -> bool {
    matches!(clause.term.kind, TermKind::Bool(found) if found == value)
}

/// `abort` is an exit too, with some status that is not 0.
pub fn is_exit(expr: &Expr) -> bool {
    let ExprKind::Builtin(builtin, _) = &expr.kind else { return false };
    match builtin {
        Builtin::Exit | Builtin::Abort => true,
        Builtin::Library(_)
        | Builtin::VaStart
        | Builtin::VaArg
        | Builtin::Either
        | Builtin::Nondet
        | Builtin::Assume
        | Builtin::ReachError
        | Builtin::Printf(_)
        | Builtin::Puts
        | Builtin::Putchar
        | Builtin::Abs
        | Builtin::Assert => false,
    }
}

pub fn may_give_nothing(function: &Function) -> bool {
    function.result != Type::Void
        && function.body.as_ref().is_some_and(|body| {
            may_complete(body) || body.walk().any(|it| matches!(it.kind, StmtKind::Return(None)))
        })
}

/// By function. The `opaque` ones have bodies that are not known.
pub fn flows(
    program: &Program,
    opaque: &BTreeSet<FunctionId>,
    calls: &CallGraph,
    jumps: &Jumps,
) -> Vec<Flow> {
    let mut flows = vec![Flow::default(); program.functions.len()];
    for group in calls.components() {
        let (mut may_diverge, mut may_exit) = (false, false);
        for &id in group {
            let callees = calls.callees(id).iter().map(|callee| flows[callee.index()]);
            let has_measure =
                program[id].contract.as_ref().is_some_and(|it| it.decreases.is_some());
            may_diverge |= opaque.contains(&id)
                || diverges_itself(program, &program[id], jumps)
                || calls.is_recursive(id) && !has_measure && program[id].name != super::DISPATCHER
                || callees.clone().any(|callee| callee.may_diverge);
            may_exit |= opaque.contains(&id)
                || exits_itself(&program[id])
                || callees.clone().any(|callee| callee.may_exit);
        }
        for &id in group {
            let function = &program[id];
            let may_give_nothing = may_give_nothing(function);
            let never_exits = function
                .contract
                .iter()
                .flat_map(|it| &it.default.exits)
                .any(|it| is_constant(it, false));
            flows[id.index()] = Flow {
                may_give_nothing,
                may_diverge,
                may_exit: may_exit && !never_exits,
                reaches_exit: may_exit,
            };
        }
    }
    flows
}

fn diverges_itself(program: &Program, function: &Function, jumps: &Jumps) -> bool {
    let Some(body) = &function.body else {
        return function
            .contract
            .iter()
            .flat_map(|it| &it.terminates)
            .any(|it| !is_constant(it, true));
    };
    let is_unbounded = |stmt: &Stmt| matches!(&stmt.kind, StmtKind::Loop(it) if it.variant.is_none() && it.unroll.is_none() && truth(&it.test) != Some(false));
    let mut cycles = blocks(function).filter_map(|block| jumps.cycle(block));
    body.walk().any(is_unbounded) || cycles.any(|it| it.unrolling(program).is_none())
}

fn exits_itself(function: &Function) -> bool {
    match &function.body {
        Some(body) => body.walk_expressions().any(is_exit),
        None => {
            let mut behaviors = function.contract.iter().flat_map(|it| it.all_behaviors());
            let never_returns = |clause| is_constant(clause, false);
            function.noreturn
                || behaviors.any(|it| !it.exits.is_empty() || it.ensures.iter().any(never_returns))
        }
    }
}

fn truth(test: &Option<Expr>) -> Option<bool> {
    match test.as_ref().map(|test| &test.kind) {
        None => Some(true),
        Some(ExprKind::Int(value)) => Some(*value != 0),
        Some(_) => None,
    }
}

/// Whether a `break` in the block leaves the loop or `switch` that it is the body of.
fn breaks(block: &Block) -> bool {
    block.statements.iter().any(|stmt| match &stmt.kind {
        StmtKind::Break => true,
        StmtKind::Loop(_) | StmtKind::Switch(_) => false,
        StmtKind::Expr(_)
        | StmtKind::Declare(..)
        | StmtKind::Block(_)
        | StmtKind::If { .. }
        | StmtKind::Label(_)
        | StmtKind::Goto(_)
        | StmtKind::Continue
        | StmtKind::Return(_)
        | StmtKind::Assertion(..) => stmt.blocks().into_iter().any(breaks),
    })
}

/// Whether a run may reach the end of the block.
fn may_complete(block: &Block) -> bool {
    let has_label = |stmt: &Stmt| {
        super::statements(std::slice::from_ref(stmt))
            .any(|it| matches!(it.kind, StmtKind::Label(_)))
    };
    for stmt in block.statements.iter().rev() {
        let completes = match &stmt.kind {
            StmtKind::Return(_) | StmtKind::Goto(_) | StmtKind::Break | StmtKind::Continue => false,
            StmtKind::Expr(expr) => !is_exit(expr),
            StmtKind::Block(inner) => may_complete(inner),
            StmtKind::If { then, otherwise, .. } => {
                may_complete(then) || otherwise.as_ref().is_none_or(may_complete)
            }
            StmtKind::Loop(it) => truth(&it.test) != Some(true) || breaks(&it.body),
            StmtKind::Switch(it) => {
                it.default.is_none() || breaks(&it.body) || may_complete(&it.body)
            }
            StmtKind::Declare(..) | StmtKind::Label(_) | StmtKind::Assertion(..) => true,
        };
        if !completes || has_label(stmt) {
            return completes;
        }
    }
    true
}
