//! Deciding the goals that a run has left.

mod oracle;
mod theory;
mod witness;

use std::rc::Rc;

use abs::program::UnitKind;
use smt::{Answer, Term};

pub use oracle::{Cache, Effort, Oracle, Query};
pub use theory::Theory;
pub use witness::witness;

use crate::evidence::{Attempt, Evidence};
use crate::ledger::Goal;
use crate::run::Run;
use crate::{Assumption, AssumptionKind, Obligation, ObligationKind, Reason, State, Status, Unit};

/// The latest of what was abstracted on the way to a goal.
const LISTED_ABSTRACTIONS: usize = 16;

struct Decision {
    status: Status,
    attempt: Option<Attempt>,
    state: Option<State>,
}

pub fn decide(
    mut run: Run,
    unit: &abs::program::Unit,
    theory: &Theory,
    oracle: &mut Oracle,
) -> Unit {
    let goals = std::mem::take(&mut run.ledger.goals);
    let (mut obligations, mut attempts) = (Vec::new(), Vec::new());
    for goal in &goals {
        let Decision { status, attempt, state } =
            decide_goal(&mut run, unit.kind, goal, theory, oracle);
        let on_the_way = &run.ledger.abstractions[..goal.context.abstractions];
        let listed = if status.is_proved() { 0 } else { on_the_way.len().min(LISTED_ABSTRACTIONS) };
        obligations.push(Obligation {
            kind: goal.kind,
            span: goal.span,
            sites: goal.sites.clone(),
            status,
            state,
            approximate: goal.context.approximate,
            abstractions: on_the_way[on_the_way.len() - listed..].to_vec(),
        });
        attempts.push(attempt);
    }
    let contradictory = run.start.premises.is_some_and(|known| {
        let mut premises = run.ledger.hypotheses(&run.logic.terms, known);
        premises.extend(run.logic.unfold(&premises, false).facts);
        oracle.is_impossible(&run.logic.terms, &premises)
    });

    let Run { logic, mut ledger, mut assumptions, mut rests_on, .. } = run;
    assumptions.extend(logic.uses.floats.map(|span| (AssumptionKind::FloatsAreReal, span)));
    rests_on.extend(logic.uses.contracts.iter().map(|&id| UnitKind::Function(id)));
    rests_on.remove(&unit.kind);
    ledger.goals = goals;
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
        evidence: Rc::new(Evidence { terms: logic.terms, ledger, attempts }),
    }
}

/// Starts with the least that may do, since a small query is quick and has a model if it fails.
fn decide_goal(
    run: &mut Run,
    unit: UnitKind,
    goal: &Goal,
    theory: &Theory,
    oracle: &mut Oracle,
) -> Decision {
    let settled = |status| Decision { status, attempt: None, state: None };
    if let Some(reason) = &goal.obstacle {
        return settled(Status::GaveUp(reason.clone()));
    }
    if goal.violation == Term::FALSE {
        return settled(Status::Simplified);
    }
    let hypotheses = run.ledger.hypotheses(&run.logic.terms, goal.known);
    if hypotheses.contains(&Term::FALSE) {
        return settled(Status::Simplified);
    }
    // Functions' contracts could otherwise prove one another.
    let with_contracts = !matches!(unit, UnitKind::Function(_));
    let (violation, inductions) = theory::induction(&mut run.logic.terms, goal);
    let general = theory.facts(&mut run.logic, unit);
    let plain = [&hypotheses[..], &[violation]].concat();
    let mut extras = vec![Vec::new()];
    extras.extend((!general.is_empty()).then(|| general.clone()));
    extras.extend(inductions.into_iter().map(|hypothesis| [&general[..], &[hypothesis]].concat()));

    let (mut attempts, mut endless) = (Vec::new(), None);
    let mut with_definitions = None;
    for (number, mut extra) in extras.into_iter().enumerate() {
        let unfolded = run.logic.unfold(&[&plain[..], &extra].concat(), with_contracts);
        extra.extend(unfolded.facts);
        endless = endless.or(unfolded.endless);
        let attempt = Attempt { extra, violation, define: false, effort: Effort::Full };
        if unfolded.has_definitions && number <= usize::from(!general.is_empty()) {
            with_definitions = Some((
                Attempt { define: true, effort: Effort::Modest, ..attempt.clone() },
                number > 0,
            ));
        }
        attempts.push((attempt, number > 0));
    }
    let mut outcomes = Vec::new();
    for (attempt, uses_theory) in attempts.into_iter().chain(with_definitions) {
        match oracle
            .ask(&run.logic.terms, &attempt.query(&hypotheses), &[])
            .map(|reply| reply.answer)
        {
            Ok(Answer::Unsat) => {
                if uses_theory {
                    theory.note_use(run, unit);
                }
                return Decision { status: Status::Solved, attempt: Some(attempt), state: None };
            }
            Err(reason) if outcomes.is_empty() => {
                return Decision {
                    status: Status::GaveUp(reason),
                    attempt: Some(attempt),
                    state: None,
                };
            }
            answer => outcomes.push((attempt, answer)),
        }
    }
    let model = outcomes.iter().rposition(|(_, answer)| *answer == Ok(Answer::Sat));
    let status = match (endless, &outcomes[outcomes.len() - 1].1) {
        (Some(id), _) => {
            let function = &run.logic.survey.program[id];
            Status::GaveUp(Reason::Termination {
                function: function.name.clone(),
                span: function.span,
            })
        }
        (_, Ok(Answer::Sat)) => Status::Failed,
        (_, Ok(_)) => Status::GaveUp(Reason::Resources),
        (_, Err(reason)) => Status::GaveUp(reason.clone()),
    };
    let mut query = outcomes[model.unwrap_or(0)].0.query(&hypotheses);
    if model.is_none() {
        // What the solver could not do with the quantifiers, it may do without. That is a guess.
        query.assertions.retain(|&it| it == violation || !run.logic.terms.has_binder(it));
    }
    let state = (goal.kind != ObligationKind::Lemma)
        .then(|| witness(run, query, goal.context.steps, oracle));
    Decision { status, attempt: outcomes.pop().map(|(attempt, _)| attempt), state: state.flatten() }
}
