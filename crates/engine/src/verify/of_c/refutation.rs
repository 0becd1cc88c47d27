//! Asking the explorer for real runs that break what was not proved.

use c::Check;
use explore::{Effort, Hint, Question, Refutation};
use extract::UnitKind;
use prove::{Cache, Rule, State, Value};
use report::Verdict;
use smt::Solver;
use source::Span;

use super::hints::hint;
use super::{Claim, Entry, OfC, explorers_unit};

/// Each costs a replay, and the states of one unit's goals are much alike.
const MOST_HINTS: usize = 16;

impl OfC<'_> {
    /// Returns the work that it took.
    pub(super) fn refute(&self, kind: UnitKind, entry: &mut Entry, effort: Effort) -> u64 {
        let goals = entry.draft.goals.iter().flatten().filter_map(|&id| self.goal(id));
        let hints = self.hints(kind, goals.filter_map(|goal| goal.state.as_ref()));
        self.replay(kind, hints, entry, effort)
    }

    /// Where loops and contracts hid the way to a fault, the solver may find it in the bodies.
    pub(super) fn refute_by_unrolling(
        &self,
        kind: UnitKind,
        entry: &mut Entry,
        solver: &mut dyn Solver,
        cache: &mut Cache,
    ) {
        if !matches!(kind, UnitKind::Function(id) if !self.is_omitted(id)) {
            return;
        }
        let units = self.units(&entry.draft.parts).map(|(_, unit)| unit);
        let states: Vec<State> = units
            .filter(|unit| self.is_principal(unit) && !unit.is_proved())
            .flat_map(|unit| prove::search(self.abs, unit.kind, solver, cache))
            .collect();
        if !states.is_empty() {
            self.replay(kind, self.hints(kind, states.iter()), entry, Effort::Usual);
        }
    }

    fn hints<'s>(&self, kind: UnitKind, states: impl Iterator<Item = &'s State>) -> Vec<Hint> {
        let UnitKind::Function(function) = kind else { return Vec::new() };
        let hints = states.map(|state| Hint {
            results: self.results(state),
            ..hint(self.program, &self.model.legend, function, state)
        });
        hints.take(MOST_HINTS).collect()
    }

    /// What the calls on the path to a state gave, where the model leaves that open.
    fn results(&self, state: &State) -> Vec<(Span, i128)> {
        let mut site = None;
        let results = state.path.iter().filter_map(|step| {
            let origin = self.document.origin(step.span);
            site = origin.or(site);
            let value = match step.rule {
                Rule::Contract => step.outcome.as_ref()?,
                _ if origin.is_some_and(|it| self.code().is_nondet(it)) => {
                    &step.values.last()?.value
                }
                _ => return None,
            };
            let Value::Int(number) = value else { return None };
            Some((site?, number.try_into().ok()?))
        });
        results.collect()
    }

    fn replay(&self, kind: UnitKind, hints: Vec<Hint>, entry: &mut Entry, effort: Effort) -> u64 {
        let claims = entry.claims.iter().zip(&entry.draft.unit.obligations);
        let open = claims.filter(|(claim, it)| claim.check.is_some() && it.reason.is_some());
        let question = Question {
            doubts: open.map(|(claim, _)| claim.span).collect(),
            hints,
            ..self.document.question(explorers_unit(kind))
        };
        let (refutations, work) = self.explorer().refute_with(&question, effort);
        for refutation in refutations {
            self.record(refutation, entry);
        }
        entry.conclude();
        work
    }

    /// A run may break a claim that was proved from another, false one. The run is right.
    fn record(&self, refutation: Refutation, entry: &mut Entry) {
        let broken = Claim::broken_by(&refutation.violation);
        let index = entry.index_of(&broken).unwrap_or_else(|| {
            let index = entry.claims.partition_point(|claim| claim.place() <= broken.place());
            entry.claims.insert(index, broken);
            entry.draft.goals.insert(index, Vec::new());
            entry.draft.unit.obligations.insert(index, broken.obligation(self.document));
            index
        });
        let obligation = &mut entry.draft.unit.obligations[index];
        if obligation.counterexample.is_none() {
            // The run knows which of several faults it met, where the model has one test for all.
            let mut failed = &entry.claims[index];
            if let Some(Check::Undefined(kind)) = broken.check {
                obligation.kind = kind.name().into();
                obligation.clause = Some(kind.clause().into());
                failed = &broken;
            }
            obligation.headline = Some(self.headline(failed, Verdict::Refuted));
            obligation.verdict = Verdict::Refuted;
            obligation.reason = None;
            obligation.counterexample = Some(refutation.counterexample);
        }
    }
}

impl Entry {
    /// The obligation that a run broke. The explorer and the model may differ on details.
    fn index_of(&self, broken: &Claim) -> Option<usize> {
        let is_undefined = |claim: &Claim| matches!(claim.check, Some(Check::Undefined(_)));
        let overlaps =
            |one: &Claim| one.span.contains(broken.span) || broken.span.contains(one.span);
        let tests: [&dyn Fn(&Claim) -> bool; 4] = [
            &|claim| claim.check == broken.check && claim.span == broken.span,
            &|claim| is_undefined(claim) && is_undefined(broken) && claim.span == broken.span,
            &|claim| claim.check == broken.check && overlaps(claim),
            &|claim| is_undefined(claim) && is_undefined(broken) && overlaps(claim),
        ];
        let obligations = &self.draft.unit.obligations;
        let open =
            || (0..self.claims.len()).filter(|&at| obligations[at].verdict != Verdict::Proved);
        let exact = self.claims.iter().position(|claim| claim == broken);
        exact.or_else(|| tests.iter().find_map(|test| open().find(|&at| test(&self.claims[at]))))
    }
}
