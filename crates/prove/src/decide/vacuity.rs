//! Finding where a proof became empty. It is asked of every proof, so the usual case is one query.

use indexmap::IndexMap;
use smt::{Budget, Term};

use super::Theory;
use crate::conditions::{Narrowing, Point};
use crate::logic::Depth;
use crate::oracle::Oracle;
use crate::outcome::{AssumptionKind, Vacuity};
use crate::run::Run;

/// The most places that are asked about in one unit, if it can end and if it cannot.
const CALLS_ON_BRANCHES: usize = 16;
const SUSPECTS: usize = 32;

/// The most runs of one statement that are asked about.
const RUNS: usize = 24;

pub fn find(run: &mut Run, theory: &Theory, oracle: &mut Oracle) -> Vec<Vacuity> {
    let narrowings = std::mem::take(&mut run.conditions.narrowings);
    let mut places = IndexMap::<_, Vec<&Narrowing>>::new();
    for narrowing in &narrowings {
        places.entry((&narrowing.blame, &narrowing.sites)).or_default().push(narrowing);
    }
    let mut places: Vec<_> = places.into_values().filter(|runs| runs.len() <= RUNS).collect();
    places.retain(|runs| runs.iter().all(|it| it.before != it.after));
    if places.is_empty() {
        return Vec::new();
    }
    let ends = run.conditions.ends.clone();
    let mut smoke = Smoke::new(run, theory, oracle, &narrowings);
    if smoke.is_unreachable(&ends) {
        // What is known only grows, so the last culprit is where it first contradicts itself.
        let known = |runs: &[&Narrowing]| Point { path: Term::TRUE, ..runs[0].after };
        let last = places.partition_point(|runs| !smoke.is_unreachable(&[known(runs)]));
        places.truncate(last + 1);
        places.drain(..places.len().saturating_sub(SUSPECTS));
    } else {
        let is_passed_by_all = |it: &Narrowing| it.after.path == Term::TRUE && ends.len() == 1;
        places.retain(|runs| {
            matches!(runs[0].blame, Vacuity::Contract { .. })
                && !runs[0].is_meant
                && !runs.iter().all(|it| is_passed_by_all(it))
        });
        places.truncate(CALLS_ON_BRANCHES);
    }
    let mut found: Vec<&Narrowing> = Vec::new();
    for runs in places {
        let (before, after): (Vec<_>, Vec<_>) = runs.iter().map(|it| (it.before, it.after)).unzip();
        let holds_culprit = matches!(runs[0].blame, Vacuity::Loop(whole)
            if found.iter().any(|inner| inner.sites.iter().any(|&site| whole.contains(site))));
        if !holds_culprit && smoke.is_unreachable(&after) && !smoke.is_unreachable(&before) {
            found.push(runs[0]);
        }
    }
    let found: indexmap::IndexSet<_> = found.into_iter().map(|it| it.blame.clone()).collect();
    found.into_iter().collect()
}

/// Asks about points. Leaving a fact out can hide a contradiction, but cannot make one.
struct Smoke<'a, 'p, 's> {
    run: &'a mut Run<'p>,
    oracle: &'a mut Oracle<'s>,
    /// Only if the proof used an axiom.
    theory: Option<&'a Theory>,
    /// Models of quantifiers are slow to find, so they count only if a callee or an axiom gave one.
    keeps_quantifiers: bool,
}

impl<'a, 'p, 's> Smoke<'a, 'p, 's> {
    fn new(
        run: &'a mut Run<'p>,
        theory: &'a Theory,
        oracle: &'a mut Oracle<'s>,
        narrowings: &[Narrowing],
    ) -> Self {
        let has_axiom = run.assumptions.keys().any(|it| matches!(it, AssumptionKind::Axiom(_)));
        let calls = narrowings.iter().filter(|it| matches!(it.blame, Vacuity::Contract { .. }));
        let mut promised =
            calls.flat_map(|it| run.conditions.since(it.before.known, it.after.known));
        let keeps_quantifiers = has_axiom || promised.any(|fact| run.logic.terms.has_binder(fact));
        Smoke { run, oracle, theory: has_axiom.then_some(theory), keeps_quantifiers }
    }

    /// Whether it is shown that no run gets to any of the points.
    fn is_unreachable(&mut self, points: &[Point]) -> bool {
        let Run { logic, conditions, .. } = &mut *self.run;
        let mut ways = Vec::new();
        for point in points {
            let terms = &mut logic.terms;
            let mut facts = conditions.hypotheses(terms, point.known);
            facts.extend(terms.conjuncts(point.path));
            facts.retain(|&it| {
                !terms.has_product(it) && (self.keeps_quantifiers || !terms.has_binder(it))
            });
            ways.push(terms.and(facts));
        }
        let mut assertions = vec![logic.terms.or(ways)];
        if let Some(theory) = self.theory {
            assertions.extend(theory.relevant(logic, &assertions).1);
        }
        let unfolded = logic.unfold(&assertions, Depth::Shallow, false).facts;
        assertions.extend(unfolded.into_iter().filter(|&it| !logic.terms.has_product(it)));
        let all = logic.terms.and(assertions.iter().copied());
        !logic.terms.has_plain_model(all)
            && self.oracle.is_impossible(&logic.terms, &assertions, Budget::Smoke)
    }
}
