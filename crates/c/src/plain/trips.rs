//! How often counted loops go round.

use std::collections::BTreeMap;

use source::limits::UNROLLED_ROUNDS;

use super::constant::{binary, value_of};
use super::{Stepping, given_value, is_private, whole_variable};
use crate::{
    Block, Constant, Expr, ExprKind, Loop, LoopId, Program, Stmt, StmtKind, Update, VarId,
};

/// The variables whose values are known.
type Known = BTreeMap<VarId, i128>;

/// For each loop whose test compares a counter with constants: the most times that its body runs,
/// if that is no more than [`UNROLLED_ROUNDS`]. It is a guess, for `loop unroll` to check.
pub fn trip_counts(program: &Program) -> BTreeMap<LoopId, u32> {
    let fixed = program.statics().filter(|&id| program[id].is_const && !program[id].is_volatile);
    let constants = Known::from_iter(fixed.filter_map(|id| match &program[id].initial[..] {
        [(path, Constant::Int(value))] if path.is_empty() => Some((id, *value)),
        _ => None,
    }));
    let mut counts = BTreeMap::new();
    for body in program.functions.iter().flat_map(|function| &function.body) {
        visit(program, body, constants.clone(), &mut counts);
    }
    counts
}

fn visit(program: &Program, block: &Block, mut known: Known, counts: &mut BTreeMap<LoopId, u32>) {
    for statement in &block.statements {
        if let StmtKind::Loop(repeated) = &statement.kind {
            counts.extend(trip_count(statement, repeated, &known).map(|it| (repeated.id, it)));
        }
        let before = known.clone();
        for id in written(statement) {
            known.remove(&id);
        }
        if within(statement).any(|it| matches!(it.kind, StmtKind::Label(_))) {
            known.retain(|&id, _| program[id].is_const);
        }
        // A `for` is a block that starts with its first clause.
        let is_block = matches!(statement.kind, StmtKind::Block(_));
        for inner in statement.blocks() {
            visit(program, inner, if is_block { &before } else { &known }.clone(), counts);
        }
        let mut given = Vec::from_iter(given_value(statement));
        if let StmtKind::Expr(Expr { kind: ExprKind::Comma(first, second), .. }) = &statement.kind {
            given.extend([first, second].into_iter().filter_map(|it| super::assignment(it)));
        }
        for (id, value) in given.into_iter().filter(|&(id, _)| is_private(program, id)) {
            known.extend(value_of(value, &|id| before.get(&id).copied()).map(|it| (id, it)));
        }
    }
}

fn within(statement: &Stmt) -> impl Iterator<Item = &Stmt> {
    [statement].into_iter().chain(statement.blocks().into_iter().flat_map(Block::walk))
}

/// Once for each place that writes it.
fn written(statement: &Stmt) -> Vec<VarId> {
    let code = within(statement).flat_map(Stmt::expressions).flat_map(Expr::walk);
    code.filter_map(|it| it.written_place()?.variable()).collect()
}

fn trip_count(statement: &Stmt, repeated: &Loop, before: &Known) -> Option<u32> {
    let (test, written) = (repeated.test.as_ref()?, written(statement));
    let is_counter = |id: &VarId| written.iter().filter(|it| *it == id).count() == 1;
    let steps = each_round(repeated).into_iter().filter_map(Stepping::of);
    let steps = steps.filter_map(|it| Some((whole_variable(it.place).filter(is_counter)?, it)));
    let steps = Vec::from_iter(steps);
    let mut known = before.clone();
    known.retain(|id, _| !written.contains(id) || steps.iter().any(|(counter, _)| counter == id));
    for rounds in 0..=UNROLLED_ROUNDS {
        if (repeated.test_first || rounds > 0) && !may_hold(test, &known)? {
            return Some(rounds);
        }
        for (id, step) in &steps {
            match stepped(step, *id, &known) {
                Some(value) => known.insert(*id, value),
                None => known.remove(id),
            };
        }
    }
    None
}

/// The expressions that every round evaluates, in their order.
fn each_round(repeated: &Loop) -> Vec<&Expr> {
    let may_skip = repeated.body.walk().any(|it| matches!(it.kind, StmtKind::Continue));
    let plain = repeated.body.statements.iter().filter(|_| !may_skip);
    let plain = plain.filter(|it| matches!(it.kind, StmtKind::Expr(_))).flat_map(Stmt::expressions);
    let mut pending = Vec::from_iter(plain.chain(&repeated.step).rev());
    let mut all = Vec::new();
    while let Some(expr) = pending.pop() {
        if let ExprKind::Comma(first, second) = &expr.kind {
            pending.extend([&**second, &**first]);
        } else {
            all.push(expr);
        }
    }
    all
}

/// None if no conjunct has a known value.
fn may_hold(test: &Expr, known: &Known) -> Option<bool> {
    if let ExprKind::And(left, right) = &test.kind {
        return [left, right].into_iter().filter_map(|it| may_hold(it, known)).min();
    }
    value_of(test, &|id| known.get(&id).copied()).map(|value| value != 0)
}

fn stepped(step: &Stepping, id: VarId, known: &Known) -> Option<i128> {
    let Update::Integer { op, in_type } = step.update else { return None };
    let amount = step.operand.map_or(Some(1), |it| value_of(it, &|id| known.get(&id).copied()))?;
    let value = binary(op, in_type.convert(*known.get(&id)?), amount, in_type)?;
    let is_defined = !in_type.is_signed() || in_type.contains(value);
    is_defined.then_some(step.place.ty.as_int()?.convert(in_type.convert(value)))
}
