//! Following the variables whose values the text gives.

use std::collections::BTreeMap;

use super::constant::{binary, value_of};
use super::{Stepping, assignment, is_private, read_variable, whole_variable};
use crate::{Block, Constant, Expr, ExprKind, Program, Stmt, Update, VarId};

pub fn within(statement: &Stmt) -> impl Iterator<Item = &Stmt> {
    [statement].into_iter().chain(statement.blocks().into_iter().flat_map(Block::walk))
}

/// A guess, since it does not ask which operands are evaluated.
#[derive(Clone)]
pub struct Counters<'p> {
    program: &'p Program,
    pub values: BTreeMap<VarId, i128>,
}

impl<'p> Counters<'p> {
    /// It knows the constants.
    pub fn new(program: &'p Program) -> Counters<'p> {
        let fixed =
            program.statics().filter(|&id| program[id].is_const && !program[id].is_volatile);
        let values = fixed.filter_map(|id| match &program[id].initial[..] {
            [(path, Constant::Int(value))] if path.is_empty() => Some((id, *value)),
            _ => None,
        });
        Counters { program, values: values.collect() }
    }

    pub fn value(&self, expr: &Expr) -> Option<i128> {
        value_of(expr, &|part| match Stepping::of(part) {
            None => self.values.get(&read_variable(part)?).copied(),
            Some(step) if matches!(part.kind, ExprKind::Increment { postfix: true, .. }) => {
                self.values.get(&whole_variable(step.place)?).copied()
            }
            Some(step) => self.stepped(&step),
        })
    }

    fn stepped(&self, step: &Stepping) -> Option<i128> {
        let Update::Integer { op, in_type } = step.update else { return None };
        let old = *self.values.get(&whole_variable(step.place)?)?;
        let amount = step.operand.map_or(Some(1), |it| self.value(it))?;
        let value = binary(op, in_type.convert(old), amount, in_type)?;
        let is_defined = !in_type.is_signed() || in_type.contains(value);
        is_defined.then_some(step.place.ty.as_int()?.convert(in_type.convert(value)))
    }

    pub fn set(&mut self, id: VarId, value: Option<i128>) {
        match value.filter(|_| is_private(self.program, id)) {
            Some(value) => self.values.insert(id, value),
            None => self.values.remove(&id),
        };
    }

    /// Makes the writes of an expression, from left to right.
    pub fn evaluate(&mut self, expr: &Expr) {
        for part in expr.walk() {
            let Some(id) = part.written_place().and_then(whole_variable) else { continue };
            let value = match assignment(part) {
                Some((_, value)) => self.value(value),
                None => Stepping::of(part).and_then(|step| self.stepped(&step)),
            };
            self.set(id, value);
        }
    }

    /// Evaluates a test. None if no conjunct has a known value.
    pub fn may_hold(&mut self, test: &Expr) -> Option<bool> {
        if let ExprKind::And(left, right) = &test.kind {
            return [left, right].into_iter().filter_map(|it| self.may_hold(it)).min();
        }
        let value = self.value(test);
        self.evaluate(test);
        value.map(|value| value != 0)
    }

    pub fn forget_written_in(&mut self, statement: &Stmt) {
        let code = within(statement).flat_map(Stmt::expressions).flat_map(Expr::walk);
        for id in code.filter_map(|it| it.written_place()?.variable()) {
            self.values.remove(&id);
        }
    }

    pub fn keep_only_constants(&mut self) {
        self.values.retain(|&id, _| self.program[id].is_const);
    }
}
