//! Checking annotations as a run passes them. Only what is certainly false is a violation.

use std::cell::Cell;
use std::rc::Rc;

use c::{
    AssertionKind, Assigns, Behavior, BehaviorSet, Check, Clause, Contract, FunctionId,
    HeapClauses, Loop, Storage, Undefined,
};
use source::Span;

use super::{Detail, Halt, Machine, Progress, halt};
use crate::layout::innermost;
use crate::memory::{BlockId, Memory, Value};
use crate::spec::{Environment, Evaluator};
use crate::start::StartState;
use crate::state::{Role, Snapshot, State};
use crate::violation::Violation;

/// Checks the annotations of one call of a unit at run time.
pub struct Monitor {
    unit: FunctionId,
    arguments: Vec<Value>,
    entry: Memory,
    pub(super) check_overflow: bool,
    monitored: Monitored,
    /// For now, every annotation is checked, whatever `monitored` says.
    pub checks_all: Cell<bool>,
}

impl Monitor {
    pub fn new(
        unit: FunctionId,
        initial: &StartState,
        check_overflow: bool,
        monitored: Monitored,
    ) -> Monitor {
        Monitor {
            unit,
            arguments: initial.arguments.clone(),
            entry: initial.memory.clone(),
            check_overflow,
            monitored,
            checks_all: Cell::new(false),
        }
    }

    pub fn aim(&self) -> Option<Violation> {
        if let Monitored::Only(aim) = self.monitored { Some(aim) } else { None }
    }
}

/// Which broken annotations end a run. Undefined behaviour and C's `assert` always do.
pub enum Monitored {
    AllBut(Vec<Violation>),
    Only(Violation),
}

/// In the blocks that are alive in both states.
fn changed_bytes<'m>(
    before: &'m Memory,
    after: &'m Memory,
) -> impl Iterator<Item = (BlockId, u32)> {
    let pairs = after
        .changed_since(before)
        .filter_map(|id| Some((id, before.block(id)?, after.block(id)?)));
    pairs.filter(|(_, _, new)| !new.is_freed()).flat_map(|(id, old, new)| {
        old.contents.differences(&new.contents).map(move |byte| (id, byte))
    })
}

impl<'c> Machine<'c> {
    pub fn ask<'s, T>(
        &self,
        environment: Environment<'s>,
        question: impl FnOnce(&mut Evaluator<'s>) -> T,
    ) -> T
    where
        'c: 's,
    {
        let mut evaluator = Evaluator::new(&self.code.layout, environment);
        evaluator.gauges.clone_from(&self.gauges);
        let answer = question(&mut evaluator);
        self.charge(evaluator.work());
        self.is_in_doubt.update(|doubts| doubts || evaluator.was_lenient);
        answer
    }

    fn holds(&self, environment: Environment, clause: &Clause) -> Option<bool> {
        self.ask(environment, |evaluator| evaluator.truth(&clause.term))
    }

    fn measure(&self, environment: Environment, clause: &Clause) -> Option<i128> {
        self.ask(environment, |evaluator| evaluator.integer(&clause.term))
    }

    fn applies(&self, entry: Environment, behavior: &Behavior) -> Option<bool> {
        self.noting_doubt(self.ask(entry, |evaluator| evaluator.applies(behavior)))
    }

    fn noting_doubt(&self, truth: Option<bool>) -> Option<bool> {
        self.is_in_doubt.update(|doubts| doubts || truth.is_none());
        truth
    }

    fn check(
        &self,
        check: Check,
        clause: Span,
        site: Span,
        holds: impl FnOnce() -> Option<bool>,
    ) -> Progress {
        let violation = Violation::at(check, clause, site);
        let is_monitored = self.monitor.as_ref().is_some_and(|monitor| match &monitor.monitored {
            Monitored::AllBut(known) => !known.contains(&violation),
            Monitored::Only(aim) => *aim == violation || monitor.checks_all.get(),
        });
        if is_monitored && self.noting_doubt(holds()) == Some(false) {
            halt(Halt::Fault(violation))
        } else {
            Ok(())
        }
    }

    fn check_all<'t>(
        &self,
        check: Check,
        clauses: impl IntoIterator<Item = &'t Clause>,
        environment: Environment,
        site: Span,
    ) -> Progress {
        let mut clauses = clauses.into_iter();
        clauses.try_for_each(|clause| {
            self.check(check, clause.span, site, || self.holds(environment, clause))
        })
    }

    fn check_invariants(&self, strong: bool, memory: &Memory, site: Span) -> Progress {
        let invariants = self.code.program.invariants.iter().filter(|it| it.strong == strong);
        let check = if strong { Check::StrongInvariant } else { Check::WeakInvariant };
        self.check_all(check, invariants.map(|it| &it.clause), Environment::of(memory), site)
    }

    /// The unit's contract, and the state that the unit was called in.
    fn unit_contract(&self) -> Option<(&'c Contract, Environment<'_>)> {
        let monitor = self.monitor.as_ref()?;
        let unit = &self.code.program[monitor.unit];
        Some((
            unit.contract.as_ref()?,
            Environment::of(&monitor.entry).calling(unit, &monitor.arguments),
        ))
    }

    /// The behaviors of a contract that certainly apply.
    fn cases<'s>(
        &'s self,
        contract: &'s Contract,
        entry: Environment<'s>,
    ) -> impl Iterator<Item = &'s Behavior> {
        contract.all_behaviors().filter(move |case| self.applies(entry, case) == Some(true))
    }

    pub(super) fn record(&self, state: &mut State, label: c::State) {
        let frame = state.top();
        if frame.role != Role::Opaque && self.code.routine(frame.function).observed.contains(&label)
        {
            self.charge(32 + state.memory.weight());
            let snapshot = Rc::new(Snapshot {
                memory: state.memory.clone(),
                registers: frame.registers.clone(),
            });
            let snapshots = &mut state.top_mut().snapshots;
            match snapshots.binary_search_by_key(&label, |(label, _)| *label) {
                Ok(found) => snapshots[found].1 = snapshot,
                Err(gap) => snapshots.insert(gap, (label, snapshot)),
            }
        }
    }

    pub(super) fn check_entry(&self, state: &mut State) -> Progress {
        self.record(state, c::State::Pre);
        let Some((contract, entry)) =
            self.unit_contract().filter(|_| state.top().role == Role::Unit)
        else {
            return Ok(());
        };
        let count = |set: &BehaviorSet, truth| {
            let members = set.members.iter().map(|&member| &contract.behaviors[member]);
            members.filter(|case| self.applies(entry, case) == Some(truth)).count()
        };
        for set in &contract.complete {
            self.check(Check::Complete, set.span, set.span, || {
                Some(count(set, false) < set.members.len())
            })?;
        }
        let mut disjoint = contract.disjoint.iter();
        disjoint.try_for_each(|set| {
            self.check(Check::Disjoint, set.span, set.span, || Some(count(set, true) < 2))
        })
    }

    pub(super) fn check_assertion(
        &self,
        state: &State,
        kind: AssertionKind,
        clause: &Clause,
    ) -> Progress {
        let environment = Environment::inside(state);
        match kind {
            _ if state.top().role == Role::Opaque => Ok(()),
            AssertionKind::Assert => {
                self.check_all(Check::Assert, [clause], environment, clause.span)
            }
            AssertionKind::Invariant => {
                self.check_all(Check::Invariant, [clause], environment, clause.span)
            }
            AssertionKind::Check => {
                self.check_all(Check::Check, [clause], environment, clause.span)
            }
            AssertionKind::Admit if self.holds(environment, clause) == Some(true) => Ok(()),
            AssertionKind::Admit => halt(Halt::Discarded("what is admitted here does not hold")),
        }
    }

    pub(super) fn check_write(&self, state: &State, site: Span) -> Progress {
        if state.top().role == Role::Opaque {
            Ok(())
        } else {
            self.check_invariants(true, &state.memory, site)
        }
    }

    pub(super) fn check_head(
        &self,
        state: &mut State,
        repeated: &Loop,
        first: bool,
        site: Span,
    ) -> Progress {
        if state.top().role == Role::Opaque {
            return Ok(());
        }
        let (entry, current) =
            (c::State::LoopEntry(repeated.id), c::State::LoopCurrent(repeated.id));
        let round_before = state.top().snapshot(current).filter(|_| !first).cloned();
        if first {
            self.record(state, entry);
        }
        self.record(state, current);
        let here = Environment::inside(state);
        let check = if first { Check::LoopInvariantOnEntry } else { Check::LoopInvariantKept };
        self.check_all(check, &repeated.invariants, here, site)?;
        if let Some((variant, before)) = repeated.variant.as_ref().zip(round_before) {
            self.check(Check::LoopVariant, variant.span, site, || {
                self.falls(here.back_at(&before), variant, here, variant)
            })?;
        }
        let Some(before) = state.top().snapshot(entry) else { return Ok(()) };
        self.check_heap(&repeated.heap, &before.memory, here, here, site)?;
        let Some(assigns) = &repeated.assigns else { return Ok(()) };
        self.check(Check::LoopAssigns, assigns.span, site, || {
            self.keeps_frame(assigns, here, here.back_at(before), here)
        })
    }

    fn falls(
        &self,
        before: Environment,
        old: &Clause,
        after: Environment,
        new: &Clause,
    ) -> Option<bool> {
        let old = self.measure(before, old)?;
        Some(old >= 0 && self.measure(after, new)? < old)
    }

    /// Only what `assigns` names, read in the environment `named`, differs between the other two.
    fn keeps_frame(
        &self,
        assigns: &Assigns,
        named: Environment,
        before: Environment,
        after: Environment,
    ) -> Option<bool> {
        let allowed = self.ask(named, |evaluator| evaluator.regions(&assigns.locations))?;
        self.is_in_doubt.update(|doubts| doubts || !allowed.iter().all(|it| it.is_exact()));
        let allows = |block, byte| allowed.iter().any(|region| region.may_hold(block, byte));
        // No clause can name the static local of another function, a compound literal,
        // padding, or what belongs to the library.
        let (layout, program) = (&self.code.layout, self.code.program);
        let is_private = |id, byte| {
            let Some(block) = after.memory.block(id) else { return true };
            self.is_in_doubt.set(true);
            let is_hidden = |variable: &c::Variable| {
                variable.is_literal || matches!(variable.storage, Storage::StaticLocal(_))
            };
            if id.is_heap() {
                let mut listed = allowed.iter().zip(&assigns.locations);
                return block.contents.byte(byte).is_none()
                    || listed.any(|(region, set)| region.sees_padding(layout, set, id, byte));
            }
            block.variable().is_some_and(|id| is_hidden(&program[id]))
                || layout.declared_type(block).map(innermost).is_none_or(|element| {
                    layout.cell_at_byte(element, byte % layout.size(element).max(1)).is_none()
                })
        };
        self.charge(after.memory.weight());
        let mut registers = (0..).zip(before.registers.iter().zip(after.registers));
        let mut changed = changed_bytes(before.memory, after.memory).inspect(|_| self.charge(1));
        Some(
            registers.all(|(cell, (old, new))| old == new || allows(None, cell))
                && changed
                    .all(|(block, byte)| allows(Some(block), byte) || is_private(block, byte)),
        )
    }

    /// `frees` is read in the environment `start`, and `allocates` in `end`.
    fn check_heap(
        &self,
        clauses: &HeapClauses,
        before: &Memory,
        start: Environment,
        end: Environment,
        site: Span,
    ) -> Progress {
        let after = end.memory;
        let sides = [
            (Check::Allocates, &clauses.allocates, end, after, before),
            (Check::Frees, &clauses.frees, start, before, after),
        ];
        for (check, clause, named, alive_in, dead_in) in sides {
            let Some(clause) = clause else { continue };
            self.check(check, clause.span, site, || {
                self.charge(after.weight());
                let blocks = alive_in.heap().map(|(id, _)| id);
                let mut blocks =
                    blocks.filter(|&id| !alive_in.is_freed(id) && dead_in.is_freed(id));
                let listed = self.ask(named, |evaluator| evaluator.blocks(&clause.pointers))?;
                Some(blocks.all(|id| listed.contains(&id)))
            })?;
        }
        Ok(())
    }

    pub(super) fn check_call(
        &self,
        state: &State,
        function: FunctionId,
        arguments: &[Value],
    ) -> Progress {
        let caller = state.top();
        let Some(monitor) = self.monitor.as_ref().filter(|_| caller.role != Role::Opaque) else {
            return Ok(());
        };
        let site = self.graph(caller)[caller.active.unwrap_or_default()].span;
        self.check_invariants(false, &state.memory, site)?;
        let callee = &self.code.program[function];
        let Some(contract) = &callee.contract else { return Ok(()) };
        let entry = Environment::of(&state.memory).calling(callee, arguments);
        for case in contract.all_behaviors().filter(|case| !case.requires.is_empty()) {
            if self.applies(entry, case) == Some(true) {
                self.check_all(Check::Requires, &case.requires, entry, site)?;
            }
        }
        if self.code.calls.same_component(monitor.unit, function)
            && let Some((own, start)) = self.unit_contract()
            && let Some((old, new)) = own.decreases.as_ref().zip(contract.decreases.as_ref())
        {
            self.check(Check::Decreases, old.span, site, || self.falls(start, old, entry, new))?;
        }
        Ok(())
    }

    /// An invariant that a callee breaks is not its caller's fault, nor is what follows from it.
    pub(super) fn check_resumption(&self, state: &State, callee: FunctionId) -> Progress {
        let invariants = &self.code.program.invariants;
        if invariants.is_empty() || state.top().role == Role::Opaque || !self.stands_alone(callee) {
            return Ok(());
        }
        if invariants
            .iter()
            .all(|it| self.holds(Environment::of(&state.memory), &it.clause) == Some(true))
        {
            return Ok(());
        }
        halt(Halt::Discarded("a function that is checked on its own leaves an invariant broken"))
    }

    /// It is a unit, and so no part of its callers.
    pub(super) fn stands_alone(&self, function: FunctionId) -> bool {
        self.code.program[function].contract.is_some() || self.code.calls.is_recursive(function)
    }

    pub(super) fn check_return(
        &self,
        state: &State,
        role: Role,
        result: &Value,
        site: Span,
    ) -> Progress {
        if let Some((contract, entry)) = self.unit_contract().filter(|_| role == Role::Unit) {
            let exit = entry.leaving(&state.memory, result);
            for case in self.cases(contract, entry) {
                self.check_all(Check::Ensures, &case.ensures, exit, site)?;
                if *result == Value::Unset
                    && self.ask(exit, |evaluator| evaluator.need_result(&case.ensures))
                {
                    return Err(self.undefined(
                        state.top(),
                        Undefined::MissingReturn,
                        site,
                        None,
                        Detail::Nothing,
                    ));
                }
                self.check_assigns(case, entry, exit, site)?;
                self.check_heap(&case.heap, entry.memory, entry, exit, site)?;
            }
        }
        if role == Role::Opaque {
            Ok(())
        } else {
            self.check_invariants(false, &state.memory, site)
        }
    }

    pub(super) fn check_exit(&self, state: &State, status: &Value, site: Span) -> Progress {
        let Some((contract, entry)) = self.unit_contract() else { return Ok(()) };
        let exit = entry.leaving(&state.memory, status);
        self.cases(contract, entry).try_for_each(|case| {
            self.check_all(Check::Exits, &case.exits, exit, site)?;
            self.check_assigns(case, entry, exit, site)
        })
    }

    /// `terminates` with `exits` lists all the ways out, and to abort is none of them.
    pub(super) fn check_abort(&self, site: Span) -> Progress {
        let Some((contract, entry)) = self.unit_contract() else { return Ok(()) };
        let lists_exits = contract.all_behaviors().any(|case| !case.exits.is_empty());
        contract.terminates.iter().filter(|_| lists_exits).try_for_each(|clause| {
            self.check(Check::Terminates, clause.span, site, || {
                self.holds(entry, clause).map(|must_end| !must_end)
            })
        })
    }

    fn check_assigns(
        &self,
        case: &Behavior,
        entry: Environment,
        exit: Environment,
        site: Span,
    ) -> Progress {
        case.assigns.iter().try_for_each(|assigns| {
            self.check(Check::Assigns, assigns.span, site, || {
                self.keeps_frame(assigns, entry, entry, exit)
            })
        })
    }
}
