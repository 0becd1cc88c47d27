//! Checking the claims on the order of a chain's tasks, from one method at a time.

use std::collections::BTreeMap;

use abs::program::{MethodId, Program};
use fixedbitset::FixedBitSet;
use smt::Solver;

use crate::analysis::{Analysis, Conducts};
use crate::cache::Cache;
use crate::decide::witness;
use crate::logic::{self, Logic, Recursion};
use crate::oracle::Oracle;
use crate::outcome::{AssumptionKind, Reason, State};
use crate::run::{Failed, Outset, Run};
use crate::{Rules, UNROLLINGS};

/// A claim that is not proved.
#[derive(Clone, Debug)]
pub struct Doubt {
    /// None if the solver found a state that breaks it. No run need reach that state.
    pub reason: Option<Reason>,
    /// Starts of the method that may lead to one.
    pub states: Vec<State>,
}

/// Every claim that is not in doubt holds in all runs of the method.
#[derive(Clone, Debug, Default)]
pub struct OrderCheck {
    /// By the number of the claim.
    pub doubts: BTreeMap<usize, Doubt>,
    pub assumptions: Vec<AssumptionKind>,
}

pub struct OrderChecker<'p> {
    analysis: &'p Analysis<'p>,
    conducts: &'p Conducts<'p>,
    recursions: &'p [Recursion],
    solver: &'p mut dyn Solver,
    cache: &'p mut Cache,
    /// By method: what holds from any state, and the methods that this leaves to be checked so.
    from_anywhere: BTreeMap<usize, (OrderCheck, FixedBitSet)>,
}

impl OrderChecker<'_> {
    /// There is no checker for a model that is not a chain.
    pub fn with<T>(
        program: &Program,
        solver: &mut dyn Solver,
        cache: &mut Cache,
        work: impl FnOnce(&mut OrderChecker) -> T,
    ) -> Option<T> {
        let analysis = &Analysis::of(program, Rules::Chain).ok().filter(|it| it.chain.is_some())?;
        let recursions = &logic::analyse_recursion(analysis, &mut Oracle::new(solver, cache));
        let (conducts, from_anywhere) = (&Conducts::of(analysis), BTreeMap::new());
        Some(work(&mut OrderChecker {
            analysis,
            conducts,
            recursions,
            solver,
            cache,
            from_anywhere,
        }))
    }

    /// From the starts that the method's contract allows.
    pub fn check(&mut self, method: MethodId) -> OrderCheck {
        let (mut check, mut skipped) = self.run(method, Outset::AsUnit);
        let mut done = FixedBitSet::new();
        while let Some(holder) = skipped.difference(&done).next() {
            done.grow_and_insert(holder);
            if !self.from_anywhere.contains_key(&holder) {
                let found = self.run(MethodId::new(holder), Outset::Anywhere);
                self.from_anywhere.insert(holder, found);
            }
            let (general, further) = &self.from_anywhere[&holder];
            skipped.union_with(further);
            check.assumptions.extend_from_slice(&general.assumptions);
            for (&claim, doubt) in &general.doubts {
                check.doubts.entry(claim).or_insert_with(|| doubt.clone());
            }
        }
        check
    }

    /// Looks for starts that really break a claim, by unrolling the loops before it.
    pub fn search(&mut self, method: MethodId) -> Vec<State> {
        let rounds = UNROLLINGS[UNROLLINGS.len() - 1];
        let doubts = self.run(method, Outset::Bounded(rounds)).0.doubts;
        doubts.into_values().flat_map(|doubt| doubt.states).collect()
    }

    fn run(&mut self, method: MethodId, outset: Outset) -> (OrderCheck, FixedBitSet) {
        if self.conducts.of_method(method).claims.is_clear() {
            return Default::default();
        }
        let (logic, oracle) =
            (Logic::new(self.analysis, self.recursions), Oracle::new(self.solver, self.cache));
        let mut run = Run::inquire(logic, self.conducts, oracle, (method, outset));
        let mut inquiry = run.inquiry.take().expect("it was given one");
        let mut doubts = BTreeMap::new();
        for (claim, Failed { reason, queries }) in std::mem::take(&mut inquiry.failed) {
            let queries = queries.into_iter().filter(|_| outset != Outset::Anywhere);
            let states = queries.filter_map(|it| witness(&mut run, it, None, &mut inquiry.oracle));
            doubts.insert(claim, Doubt { reason, states: states.collect() });
        }
        let assumptions = run.assumptions.keys().cloned().collect();
        (OrderCheck { doubts, assumptions }, inquiry.skipped)
    }
}
