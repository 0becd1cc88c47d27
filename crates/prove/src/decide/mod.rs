//! Deciding the goals that a run has left.

mod at_claim;
mod goal;
mod induction;
mod plan;
mod slice;
mod theory;
mod vacuity;
mod witness;

use std::sync::Arc;

use abs::program::UnitKind;
use smt::Budget;

use goal::{Decider, Decision};
pub use theory::Theory;
pub use witness::witness;

use crate::evidence::Evidence;
use crate::logic::Depth;
use crate::oracle::Oracle;
use crate::outcome::{Assumption, AssumptionKind, Obligation, Vacuity};
use crate::proof::Unit;
use crate::run::Run;

/// The latest of what was abstracted on the way to a goal.
const LISTED_ABSTRACTIONS: usize = 16;

/// With `insists`, a goal on which the solver gives up is put to it again in other ways.
pub fn decide(
    mut run: Run,
    unit: &abs::program::Unit,
    theory: &Theory,
    oracle: &mut Oracle,
    insists: bool,
) -> Unit {
    let goals = std::mem::take(&mut run.conditions.goals);
    let mut builtins = run.logic.builtins(None);
    let (mut obligations, mut attempts) = (Vec::new(), Vec::new());
    let mut decider = Decider {
        unit: unit.kind,
        theory,
        first_byte: oracle.bytes_asked,
        oracle,
        slicer: Default::default(),
        slice_credit: goal::SLICE_CREDIT,
        insists,
        open: 0,
    };
    for goal in &goals {
        let Decision { status, attempt, state } = decider.decide(&mut run, goal);
        decider.open += usize::from(!status.is_proved());
        let on_the_way = &run.conditions.abstractions[..goal.context.abstractions];
        let listed = if status.is_proved() { 0 } else { on_the_way.len().min(LISTED_ABSTRACTIONS) };
        obligations.push(Obligation {
            kind: goal.kind,
            span: goal.span,
            clause: goal.clause,
            sites: goal.sites.clone(),
            status,
            state,
            is_nonlinear: run.logic.terms.has_product(goal.violation)
                || run.logic.terms.has_quotient(goal.violation),
            approximate: goal.context.approximate,
            abstractions: on_the_way[on_the_way.len() - listed..].to_vec(),
        });
        attempts.push(attempt);
    }
    // An empty proof must be found even where the goals took all that was allowed.
    oracle.allow(u64::MAX);
    let contradictory = run.start.premises.is_some_and(|known| {
        let mut premises = run.conditions.hypotheses(&run.logic.terms, known);
        premises.extend(run.logic.unfold(&premises, Depth::Shallow, false).facts);
        oracle.is_impossible(&run.logic.terms, &premises, Budget::Glance)
    });
    let mut vacuities = Vec::new();
    if obligations.iter().all(|obligation| obligation.status.is_proved()) {
        match &theory.contradiction {
            Some(axioms) => vacuities.push(Vacuity::Axioms(axioms.clone())),
            None if contradictory => {}
            None => vacuities = vacuity::find(&mut run, theory, oracle),
        }
    }

    let Run { logic, mut conditions, mut assumptions, mut rests_on, .. } = run;
    assumptions.extend(logic.uses.floats.map(|span| (AssumptionKind::FloatsAreReal, span)));
    let unfolded: Vec<_> = attempts.iter().flatten().flat_map(|it| &it.extra).copied().collect();
    builtins.extend(logic.builtins(Some(&unfolded)));
    for function in builtins.into_iter().map(|id| &logic.analysis.program[id]) {
        assumptions.insert(AssumptionKind::Deterministic(function.name.clone()), function.span);
    }
    rests_on.extend(logic.uses.contracts.iter().map(|&id| UnitKind::Function(id)));
    rests_on.remove(&unit.kind);
    conditions.goals = goals;
    Unit {
        name: unit.name.clone(),
        kind: unit.kind,
        span: unit.span,
        obligations,
        assumptions: assumptions
            .into_iter()
            .map(|(kind, span)| Assumption { kind, span })
            .collect(),
        rests_on: rests_on.into_iter().collect(),
        contradictory,
        vacuities,
        evidence: Arc::new(Evidence {
            terms: logic.terms,
            dialect: oracle.dialect(),
            conditions,
            attempts,
        }),
    }
}
