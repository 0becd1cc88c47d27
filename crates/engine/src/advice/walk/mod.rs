//! One pass over a function, which notes what its operations need of its caller.

mod conditions;
mod evaluation;
mod linear;
mod needs;
mod value;

use std::collections::{BTreeSet, HashMap};

use c::plain::whole_variable;
use c::{
    Block, CallGraph, CompareOp, Expr, ExprKind, FunctionId, Initializer, Loop, Program, Stmt,
    StmtKind, VarId,
};
use source::Sources;

use linear::Linear;
use needs::Needs;
pub use needs::Topic;
use value::{Interval, Pointer, Value};

/// Of callees with no contract, which are checked inside their caller.
const DEEPEST_CALL: usize = 3;
const MOST_CALLS: usize = 64;

pub struct Walk<'a> {
    program: &'a Program,
    sources: &'a Sources,
    calls: &'a CallGraph,
    unit: FunctionId,
    needs: Needs,
    /// The variables that have been given a value since the entry.
    values: HashMap<VarId, Option<Value>>,
    depth: usize,
    followed: usize,
}

fn unconverted(mut expr: &Expr) -> &Expr {
    while let ExprKind::Convert(inner) = &expr.kind {
        expr = inner;
    }
    expr
}

fn assigned<'a>(code: impl Iterator<Item = &'a Expr>) -> BTreeSet<VarId> {
    code.filter_map(Expr::written_place).filter_map(whole_variable).collect()
}

impl<'a> Walk<'a> {
    pub fn through(
        program: &'a Program,
        sources: &'a Sources,
        calls: &'a CallGraph,
        unit: FunctionId,
    ) -> Walk<'a> {
        let (needs, values) = Default::default();
        let mut walk = Walk { program, sources, calls, unit, needs, values, depth: 0, followed: 0 };
        walk.own_requires();
        walk.opening_assertions();
        program[unit].body.iter().for_each(|it| walk.block(it));
        walk
    }

    /// `overflow` is None where that is assumed, and else says whether `<limits.h>` is included.
    pub fn preconditions(mut self, overflow: Option<bool>) -> Vec<(Topic, String)> {
        let parameters = self.program[self.unit].parameters.iter().map(|&it| &self.program[it]);
        self.needs.put_first(&Vec::from_iter(parameters.clone().map(|it| &*it.name)));
        let signed = parameters.filter(|it| it.ty.as_int().is_some_and(c::IntType::is_signed));
        let signed = Vec::from_iter(signed.filter_map(|it| Linear::named(it.name.clone())));
        self.needs.guesses(&signed, overflow)
    }

    fn block(&mut self, block: &Block) {
        block.statements.iter().for_each(|it| self.statement(it));
    }

    fn statement(&mut self, statement: &Stmt) {
        match &statement.kind {
            StmtKind::Declare(id, Some(Initializer::Value(value))) => {
                self.expression(value);
                self.values.insert(*id, self.value(value));
            }
            StmtKind::Loop(repeated) if !repeated.is_block() => self.repeated(repeated),
            StmtKind::Block(block) => self.block(block),
            _ => {
                for expr in statement.expressions() {
                    self.expression(expr);
                }
                for block in statement.blocks() {
                    self.block(block);
                    self.forget(&assigned(block.walk_expressions()));
                }
            }
        }
    }

    /// A pointer is taken to stay in its array.
    fn forget(&mut self, variables: &BTreeSet<VarId>) {
        for &id in variables {
            let pointer = self.variable(id).and_then(Value::pointer);
            self.values
                .insert(id, pointer.map(|it| Value::Pointer(Pointer { offset: None, ..it })));
        }
    }

    fn repeated(&mut self, repeated: &Loop) {
        self.entering(repeated);
        let head = || repeated.test.iter().chain(&repeated.step).flat_map(Expr::walk);
        let changed = assigned(head().chain(repeated.body.walk_expressions()));
        let before = self.values.clone();
        let starts = HashMap::from_iter(changed.iter().map(|&id| (id, self.variable(id))));
        self.needs.repeats = true;
        self.needs.sizes.extend(starts.values().flatten().cloned().filter_map(Value::exact));
        self.forget(&changed);
        let tests = repeated.test.iter().flat_map(Expr::walk);
        let counters = Vec::from_iter(tests.filter_map(|it| self.counter(it, &starts)));
        for (id, range) in counters {
            self.needs.sizes.extend([range.high.clone(), range.low.clone()]);
            self.values.insert(id, Some(Value::Int(range)));
        }
        repeated.test.iter().for_each(|it| self.operations(it, false));
        self.block(&repeated.body);
        repeated.step.iter().for_each(|it| self.expression(it));
        self.values = before;
        self.forget(&changed);
    }

    /// The variable that a loop's test compares, and its values from its start to that bound.
    fn counter(
        &self,
        test: &Expr,
        starts: &HashMap<VarId, Option<Value>>,
    ) -> Option<(VarId, Interval)> {
        let ExprKind::Compare(op, left, right) = &test.kind else { return None };
        let ExprKind::Read(place) = &unconverted(left).kind else { return None };
        let id = whole_variable(place)?;
        let (start, end) = (starts.get(&id)?.clone()?.int()?, self.value(right)?.int()?);
        let counts_down = end.high.as_number().is_some() && start.low.as_number().is_none();
        let (low, high) = match op {
            CompareOp::Ne if counts_down => (end.low.shifted(1), start.high),
            CompareOp::Lt | CompareOp::Ne => (start.low, end.high.shifted(-1)),
            CompareOp::Le => (start.low, end.high),
            CompareOp::Gt => (end.low.shifted(1), start.high),
            CompareOp::Ge => (end.low, start.high),
            CompareOp::Eq => return None,
        };
        Some((id, Interval { low, high }))
    }

    fn expression(&mut self, expr: &Expr) {
        self.operations(expr, true);
    }

    /// The test of a loop guards nothing: it says how far the loop goes.
    fn operations(&mut self, expr: &Expr, guards: bool) {
        expr.operands().into_iter().for_each(|it| self.operations(it, guards));
        if let Some(pointer) = expr.place().and_then(|it| self.value(it.pointer()?)?.pointer()) {
            self.needs.access(pointer, expr.written_place().is_some());
        }
        self.arithmetic(expr);
        match &expr.kind {
            ExprKind::Compare(op, left, right) => self.comparison(*op, left, right, guards),
            ExprKind::Call(callee, arguments) => self.call(*callee, arguments),
            _ => {}
        }
        if let Some(id) = expr.written_place().and_then(whole_variable) {
            match self.stored(expr) {
                Some(value) => _ = self.values.insert(id, Some(value)),
                None => self.forget(&BTreeSet::from([id])),
            }
        }
    }

    fn comparison(&mut self, op: CompareOp, left: &Expr, right: &Expr, guards: bool) {
        let sides = [left, right].map(|it| self.value(it));
        self.needs.sizes.extend(sides.iter().flatten().cloned().filter_map(Value::exact));
        match sides {
            [Some(Value::Pointer(it)), None] | [None, Some(Value::Pointer(it))] => {
                let is_null = [left, right].iter().any(|it| matches!(it.kind, ExprKind::Null));
                self.needs.may_be_null.extend(is_null.then_some(it.base));
            }
            [Some(Value::Int(left)), Some(Value::Int(right))] if guards => {
                let difference = left.exact().zip(right.exact()).and_then(|(a, b)| a.minus(b));
                self.needs.guards.extend(difference.map(|it| (it, op)));
            }
            _ => {}
        }
    }

    fn call(&mut self, callee: FunctionId, arguments: &[Expr]) {
        let function = &self.program[callee];
        let passed = arguments.iter().map(|it| self.value(it));
        let passed = HashMap::from_iter(function.parameters.iter().copied().zip(passed));
        self.needs.repeats |= self.calls.is_recursive(callee);
        if callee != self.unit {
            self.callee_requires(callee, &passed);
        }
        let may_follow = self.depth < DEEPEST_CALL && self.followed < MOST_CALLS;
        let is_inlined = !extract::is_unit(self.program, self.calls, callee);
        if let Some(body) = function.body.as_ref().filter(|_| may_follow && is_inlined) {
            self.values.extend(passed);
            (self.depth, self.followed) = (self.depth + 1, self.followed + 1);
            self.block(body);
            self.depth -= 1;
        }
    }
}
