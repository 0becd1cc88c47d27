//! What a call of each function may do, callees first.

use std::collections::{BTreeSet, HashMap, HashSet};

use c::plain::{Stepping, assignment, is_private};
use c::{Block, Expr, ExprKind, FunctionId, Stmt, StmtKind, VarId};

use super::effects::{Channel, Effects, Mode, Trust};
use super::facts::Facts;
use super::objects::Base;
use super::scope::{Extent, Scope, Summary};
use super::syntax::failures::{is_small_allocation, newly_given, on_success};
use super::syntax::locals::Locals;
use super::syntax::operands::{Use, live_operands};
use super::syntax::{loops, updates};
use super::{operators, prototypes};

/// After so many rounds, a search for a fixed point settles for less.
const MOST_ROUNDS: usize = 6;

pub fn of_all<'p>(facts: &Facts<'p>) -> Vec<Summary<'p>> {
    let mut all = vec![Summary::default(); facts.program.functions.len()];
    let is_needed = |members: &&Vec<FunctionId>| facts.calls.is_called(members[0]);
    for members in facts.calls.components().iter().filter(is_needed) {
        let mut round = || {
            let mut is_settled = true;
            for &id in members {
                let summary = of_function(facts, &all, id);
                is_settled &= summary == all[id.index()];
                all[id.index()] = summary;
            }
            is_settled || !facts.calls.is_recursive(members[0])
        };
        if !(0..MOST_ROUNDS).any(|_| round()) {
            let pooled = pooled(facts, members.iter().map(|id| &all[id.index()].effects));
            members.iter().for_each(|id| all[id.index()].effects = pooled.clone());
        }
    }
    all
}

/// What any of them may do, whatever its arguments.
fn pooled<'a, 'p: 'a>(facts: &Facts, all: impl Iterator<Item = &'a Effects<'p>>) -> Effects<'p> {
    let mut pooled = Effects::default();
    for effects in all {
        pooled.add_conduct(effects);
        for (mode, object) in &effects.accesses {
            pooled.access(*mode, [object.moved_into(Base::Among(object.base.locations(facts)))]);
        }
    }
    pooled.coarsen(facts);
    pooled
}

fn of_function<'p>(facts: &Facts<'p>, summaries: &[Summary<'p>], id: FunctionId) -> Summary<'p> {
    let (program, function) = (facts.program, &facts.program[id]);
    let Some(body) = &function.body else {
        return Summary { effects: prototypes::effects(facts, id), returns: BTreeSet::new() };
    };
    let locals = Locals::of(program, function);
    let mut scope =
        Scope { facts, summaries, function: id, locals: &locals, extent: Extent::Call(None) };
    trace_pointers(&mut scope, body);
    let mut walk = Walk { scope: &scope, summary: Summary::default(), labels: HashSet::new() };
    walk.block(body);
    let Summary { mut effects, returns } = walk.summary;
    let returns_last =
        matches!(body.statements.last(), Some(Stmt { kind: StmtKind::Return(_), .. }));
    effects.fails |= function.noreturn || (function.result != c::Type::Void && !returns_last);
    for parameter in function.parameters.iter().map(|&it| &program[it]) {
        effects.fails |= parameter.least_length.is_some();
        effects.channels.extend(parameter.is_volatile.then_some(Channel::Volatile));
    }
    hide_own_objects(facts, &function.parameters, &mut effects);
    effects.coarsen(facts);
    Summary { effects, returns }
}

/// Finds where the values of the private pointers come from.
fn trace_pointers<'p>(scope: &mut Scope<'_, 'p>, body: &'p Block) {
    let program = scope.facts.program;
    let mut assignments = Vec::new();
    for statement in body.walk().filter(|it| !it.ghost) {
        for root in statement.expressions() {
            if let StmtKind::Declare(id, _) = statement.kind {
                assignments.push((id, root));
            }
            assignments.extend(root.walk().filter_map(assignment));
        }
    }
    assignments.retain(|&(id, _)| program[id].ty.pointee().is_some() && is_private(program, id));
    scope.extent = Extent::Call(Some(HashMap::new()));
    for _ in 0..MOST_ROUNDS {
        let mut is_settled = true;
        for &(id, value) in &assignments {
            let objects = scope.behind(value);
            if let Extent::Call(Some(origins)) = &mut scope.extent {
                let known = origins.entry(id).or_default();
                objects.into_iter().for_each(|it| is_settled &= !known.insert(it.base));
            }
        }
        if is_settled {
            return;
        }
    }
    scope.extent = Extent::Call(None);
}

/// Drops the accesses to what the call itself has made.
fn hide_own_objects(facts: &Facts, parameters: &[VarId], effects: &mut Effects) {
    let mut is_older = None;
    for (mode, mut object) in std::mem::take(&mut effects.accesses) {
        let is_seen = match &mut object.base {
            Base::Variable(id) => facts.program[*id].is_static() && !facts.program[*id].is_const,
            Base::Among(locations) => {
                let is_older =
                    is_older.get_or_insert_with(|| facts.targets().older_than_call(parameters));
                if !locations.iter().all(|&it| is_older(it)) {
                    std::rc::Rc::make_mut(locations).retain(|&it| is_older(it));
                }
                !locations.is_empty()
            }
            Base::Parameter(_) | Base::Pointee(_) | Base::Fresh => true,
        };
        effects.accesses.extend(is_seen.then_some((mode, object)));
    }
}

struct Walk<'w, 'p> {
    scope: &'w Scope<'w, 'p>,
    summary: Summary<'p>,
    /// Those that stand earlier in the text.
    labels: HashSet<c::LabelId>,
}

impl<'p> Walk<'_, 'p> {
    fn block(&mut self, block: &'p Block) {
        let mut allocated = None;
        for statement in block.statements.iter().filter(|it| !it.ghost) {
            self.statement(statement, allocated);
            allocated = newly_given(statement, is_small_allocation)
                .filter(|&it| !self.scope.facts.program[it].is_volatile);
        }
    }

    /// `allocated` has just been given a small block.
    fn statement(&mut self, statement: &'p Stmt, allocated: Option<VarId>) {
        let (program, effects) = (self.scope.facts.program, &mut self.summary.effects);
        let outcome = |test| on_success(test, allocated, is_small_allocation);
        let (mut blocks, mut used) = (statement.blocks(), Use::Value);
        match &statement.kind {
            StmtKind::If { test, .. } if outcome(test) == Some(false) => {
                effects.trusts.insert(Trust::Allocation);
                blocks.remove(0);
            }
            StmtKind::If { test, .. } if outcome(test) == Some(true) => {
                effects.trusts.extend(blocks.drain(1..).map(|_| Trust::Allocation));
            }
            StmtKind::Expr(Expr { kind: ExprKind::Builtin(c::Builtin::Assert, test), .. })
                if test
                    .iter()
                    .all(|it| !it.walk().any(Expr::acts) && outcome(it) == Some(true)) =>
            {
                effects.trusts.insert(Trust::Allocation);
                return;
            }
            StmtKind::Expr(_) => used = Use::Discarded,
            StmtKind::Loop(repeated) => {
                effects.hangs |= !loops::is_bounded(program, repeated);
                repeated.test.iter().for_each(|test| self.expression(test, Use::Value));
                repeated.step.iter().for_each(|step| self.expression(step, Use::Discarded));
                return self.block(&repeated.body);
            }
            StmtKind::Declare(id, Some(_)) if program[*id].is_volatile => {
                effects.channels.insert(Channel::Volatile);
            }
            StmtKind::Return(Some(value)) if value.ty.pointee().is_some() => {
                self.summary.returns.extend(self.scope.behind(value).into_iter().map(|it| it.base));
            }
            StmtKind::Label(label) => drop(self.labels.insert(*label)),
            StmtKind::Goto(label) => effects.hangs |= self.labels.contains(label),
            StmtKind::Declare(..)
            | StmtKind::If { .. }
            | StmtKind::Return(_)
            | StmtKind::Block(_)
            | StmtKind::Switch(_)
            | StmtKind::Break
            | StmtKind::Continue
            | StmtKind::Assertion(..) => {}
        }
        // A jump may enter a branch that its test rules out.
        let is_entered = |it: &&Block| it.walk().any(|it| matches!(it.kind, StmtKind::Label(_)));
        if blocks.len() < statement.blocks().len() && statement.blocks().iter().any(is_entered) {
            blocks = statement.blocks();
        }
        statement.expressions().into_iter().for_each(|it| self.expression(it, used));
        blocks.into_iter().for_each(|it| self.block(it));
    }

    fn expression(&mut self, root: &'p Expr, used: Use) {
        let program = self.scope.facts.program;
        let mut pending = vec![(root, used)];
        while let Some((expr, used)) = pending.pop() {
            if let (ExprKind::Assign(..), Use::Discarded) = (&expr.kind, used)
                && let Some(step) = Stepping::of(expr)
                && let Some(operation) = updates::operation(&step, program)
            {
                let update = operators::accessing(self.scope, step.place, Mode::Update(operation));
                self.summary.effects.add(Effects { fails: true, ..update });
                pending.extend(step.operand.map(|it| (it, Use::Value)));
            } else {
                self.summary.effects.add(operators::effects(self.scope, expr, used));
                pending.extend(live_operands(program, expr, used));
            }
        }
    }
}
