//! Proving a function that has just one start, by running that to its end in every order.

use c::FunctionId;
use explore::Decision;
use extract::{Assumption, UnitKind};
use report::{Method, Verdict};

use super::{Claim, Entry, OfC};

/// A proof by exploration assumes none of these: it fails where a run does not meet one.
const NEEDLESS: [Assumption; 7] = [
    Assumption::InitialisedWithHeap,
    Assumption::NoOverflow,
    Assumption::NoAliasAcrossTypes,
    Assumption::Initialised,
    Assumption::NoDangling,
    Assumption::StrictComparisons,
    Assumption::WholeBlocks,
];

fn is_checked_by_runs(check: c::Check) -> bool {
    use c::Check::*;
    match check {
        Ensures | Exits | Requires | Assigns | Complete | Disjoint | Terminates | Decreases => true,
        Assert | Check | CAssert | ReachError | Undefined(_) => true,
        StrongInvariant | WeakInvariant | Invariant => true,
        LoopInvariantOnEntry | LoopInvariantKept | LoopVariant | LoopAssigns => true,
        Allocates | Frees => true,
        LoopUnroll | Lemma => false,
    }
}

impl OfC<'_> {
    /// Returns the work that it took.
    pub(super) fn prove_by_running(&self, kind: UnitKind, entry: &mut Entry, work: u64) -> u64 {
        let UnitKind::Function(function) = kind else { return 0 };
        let is_called = self.calls().is_called(function);
        // Callers rely on more than a run checks: on frames, and that no copy has a cell with no value.
        let is_more = |(claim, it): (&Claim, &report::Obligation)| match claim.check {
            Some(c::Check::Undefined(c::Undefined::Uninitialised)) => it.verdict != Verdict::Proved,
            check => check.is_none(),
        };
        let owes_more =
            is_called && entry.claims.iter().zip(&entry.draft.unit.obligations).any(is_more);
        let is_out_of_sight =
            !entry.claims.iter().all(|it| it.check.is_none_or(is_checked_by_runs));
        if owes_more
            || is_out_of_sight
            || self.may_fail_to_allocate(function)
            || self.reaches_omitted(function)
        {
            return 0;
        }
        let (decision, spent) = self.explorer().decide(function, work);
        if decision == Decision::Holds {
            entry.settle_by_runs(is_called);
        }
        spent
    }

    pub(super) fn is_omitted(&self, function: FunctionId) -> bool {
        let mut omitted = self.model.units.iter().filter(|unit| unit.omission.is_some());
        omitted.any(|unit| unit.kind == UnitKind::Function(function))
    }

    /// The runs of a proof take every allocation to succeed.
    fn may_fail_to_allocate(&self, function: FunctionId) -> bool {
        let allocates = |expr: &c::Expr| matches!(expr.kind, c::ExprKind::Builtin(c::Builtin::Library(it), _) if it.effects().allocates);
        let reached = self.calls().reached_from([function]);
        let bodies = reached.iter().flat_map(|&id| &self.program[id].body);
        self.document.input.check_malloc
            && bodies.flat_map(c::Block::walk_expressions).any(allocates)
    }

    /// The model lists neither the claims nor the assumptions of such code.
    fn reaches_omitted(&self, function: FunctionId) -> bool {
        let reached = self.calls().reached_from([function]);
        self.model.units.iter().any(|unit| {
            unit.omission.is_some()
                && matches!(unit.kind, UnitKind::Function(id) if reached.contains(&id))
        })
    }
}

impl Entry {
    fn settle_by_runs(&mut self, is_called: bool) {
        let unit = &mut self.draft.unit;
        let mut claims = self.claims.iter();
        unit.obligations.retain(|_| claims.next().is_some_and(|claim| claim.check.is_some()));
        self.claims.retain(|claim| claim.check.is_some());
        for obligation in &mut unit.obligations {
            obligation.verdict = Verdict::Proved;
            (obligation.headline, obligation.reason) = (None, None);
        }
        // The library was run too, so its contracts were not used.
        let contracts = c::Library::all().map(|it| Assumption::Library(it.name()));
        let checked =
            Vec::from_iter(NEEDLESS.into_iter().chain(contracts).map(|it| it.to_string()));
        unit.assumptions.retain(|text| !checked.contains(text));
        unit.method = Method::Exploration;
        self.draft.goals = vec![Vec::new(); self.claims.len()];
        // The real callees were run. Only what a caller takes from the model may rest on their contracts.
        if !is_called {
            self.draft.parts.clear();
        }
        self.conclude();
    }
}
