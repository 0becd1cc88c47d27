//! Deciding one goal. The smallest query comes first, since it is quick and has a model if it fails.

use abs::program::{FunctionId, UnitKind};
use smt::{Answer, Term};
use source::limits::PROOF_QUERY_BYTES;

use super::theory::{self, Theory};
use super::{Effort, Oracle, witness};
use crate::evidence::Attempt;
use crate::ledger::Goal;
use crate::logic::Depth;
use crate::run::Run;
use crate::{ObligationKind, Reason, State, Status};

/// Past this many open goals in a unit, the others get a glance, and no state.
const EXPLAINED_GOALS: usize = 8;

/// The solver's time on one query varies so much that short searches beat one long one.
const RESTARTS: u32 = 3;

pub struct Decision {
    pub status: Status,
    pub attempt: Option<Attempt>,
    pub state: Option<State>,
}

pub struct Decider<'a, 's> {
    pub unit: UnitKind,
    pub theory: &'a Theory,
    pub oracle: &'a mut Oracle<'s>,
    pub insists: bool,
    /// How many goals of the unit are not proved so far.
    pub open: usize,
    /// The oracle's count of bytes as the unit began.
    pub first_byte: usize,
}

/// The queries that may prove a goal, in order, each with the axioms and lemmas that it holds.
#[derive(Default)]
struct Plan {
    attempts: Vec<(Attempt, Vec<FunctionId>)>,
    /// A function whose definition is missing from them.
    endless: Option<FunctionId>,
}

impl Decider<'_, '_> {
    pub fn decide(&mut self, run: &mut Run, goal: &Goal) -> Decision {
        let settled = |status, attempt| Decision { status, attempt, state: None };
        if let Some(reason) = &goal.obstacle {
            return settled(Status::GaveUp(reason.clone()), None);
        }
        if goal.violation == Term::FALSE {
            return settled(Status::Simplified, None);
        }
        if self.oracle.bytes_asked - self.first_byte > PROOF_QUERY_BYTES {
            let why = format!(
                "the queries of this proof pass the limit of {} MiB",
                PROOF_QUERY_BYTES >> 20
            );
            return settled(Status::GaveUp(Reason::Limit(why)), None);
        }
        let hypotheses = run.ledger.hypotheses(&run.logic.terms, goal.known);
        if hypotheses.contains(&Term::FALSE) {
            return settled(Status::Simplified, None);
        }
        let Plan { mut attempts, endless } = self.plan(run, goal, &hypotheses);
        let (planned, mut answers) = (attempts.len(), Vec::new());
        while let Some((attempt, facts)) = attempts.get(answers.len()).cloned() {
            let reply = self.oracle.ask(&run.logic.terms, &attempt.query(&hypotheses), &[]);
            match reply.map(|reply| reply.answer) {
                Ok(Answer::Unsat) => {
                    theory::note_use(run, &facts);
                    return settled(Status::Solved, Some(attempt));
                }
                // Once the unit is lost, more effort would only delay its report.
                Ok(Answer::Unknown)
                    if self.insists
                        && self.open == 0
                        && attempt.effort == Effort::Full
                        && attempt.seed < RESTARTS =>
                {
                    let (seed, mut assertions) =
                        (attempt.seed + 1, attempt.query(&hypotheses).assertions.into_iter());
                    let is_long =
                        seed == RESTARTS && !assertions.any(|it| run.logic.terms.has_binder(it));
                    let effort = if is_long { Effort::Long } else { Effort::Full };
                    attempts.push((Attempt { seed, effort, ..attempt }, facts));
                    answers.push(Answer::Unknown);
                }
                Ok(answer) => answers.push(answer),
                Err(reason) => return settled(Status::GaveUp(reason), Some(attempt)),
            }
        }
        let status = match (endless, answers[planned - 1]) {
            (Some(id), _) => {
                let function = &run.logic.survey.program[id];
                Status::GaveUp(Reason::Termination {
                    function: function.name.clone(),
                    span: function.span,
                })
            }
            (_, Answer::Sat) => Status::Failed,
            _ => Status::GaveUp(Reason::Resources),
        };
        let model = answers.iter().rposition(|&answer| answer == Answer::Sat);
        let mut query = attempts[model.unwrap_or(0)].0.query(&hypotheses);
        if model.is_none() {
            // What the solver could not do with the quantifiers, it may do without. That is a guess.
            query.assertions.retain(|&it| it == goal.violation || !run.logic.terms.has_binder(it));
        }
        let has_state = goal.kind != ObligationKind::Lemma && self.open < EXPLAINED_GOALS;
        let state =
            has_state.then(|| witness(run, query, goal.context.steps, self.oracle)).flatten();
        Decision { status, attempt: Some(attempts.swap_remove(planned - 1).0), state }
    }

    fn plan(&self, run: &mut Run, goal: &Goal, hypotheses: &[Term]) -> Plan {
        let (violation, inductions) = theory::induction(&mut run.logic.terms, goal);
        let given = [hypotheses, &[violation]].concat();
        // Functions' contracts could otherwise prove one another.
        let with_contracts = !matches!(self.unit, UnitKind::Function(_));
        let (used, general) = self.theory.relevant(&mut run.logic, &given);
        let mut stages = vec![(Vec::new(), Vec::new())];
        stages.extend((!general.is_empty()).then(|| (general.clone(), used.clone())));
        let last_plain = stages.len() - 1;
        stages.extend(
            inductions.into_iter().map(|it| ([&general[..], &[it]].concat(), used.clone())),
        );

        let hulls: Vec<_> =
            hypotheses.iter().filter_map(|&fact| run.logic.terms.hull(fact)).collect();
        let (mut plan, mut deep, is_thorough) =
            (Plan::default(), None, self.open < EXPLAINED_GOALS);
        for (number, (extra, used)) in stages.into_iter().enumerate() {
            let roots = [&given[..], &extra].concat();
            let mut attempt = |depth, effort| {
                let unfolded = run.logic.unfold(&roots, depth, with_contracts);
                plan.endless = plan.endless.or(unfolded.endless);
                let extra = [&hulls[..], &extra, &unfolded.facts].concat();
                (
                    (Attempt { extra, violation, effort, seed: 0 }, used.clone()),
                    unfolded.has_definitions,
                )
            };
            let (shallow, has_definitions) =
                attempt(Depth::Shallow, if is_thorough { Effort::Full } else { Effort::Glance });
            if is_thorough && has_definitions && number == last_plain {
                deep = Some(attempt(Depth::Deep, Effort::Glance).0);
            }
            plan.attempts.push(shallow);
        }
        plan.attempts.extend(deep);
        plan
    }
}
