//! Deciding one goal. The smallest query comes first, since it is quick and has a model if it fails.

use std::ops::ControlFlow;

use abs::program::UnitKind;
use smt::{Answer, Budget, Query, Search, Term, Terms, Wanted};
use source::limits::PROOF_QUERY_BYTES;

use super::plan::{Plan, Planner, Try};
use super::slice::Slicer;
use super::theory::{self, Theory};
use super::witness;
use crate::conditions::Goal;
use crate::evidence::Attempt;
use crate::oracle::Oracle;
use crate::outcome::{ObligationKind, Reason, State, Status};
use crate::run::Run;

/// Past this many open goals in a unit, the others get a glance, and no state.
const EXPLAINED_GOALS: usize = 8;

/// What all the fruitless queries on one lemma may cost together, in the solver's units.
const LEMMA_UNITS: u32 = 2_400_000;

/// How many queries with no quantifiers get a second, longer try.
const WIDE_TRIES: usize = 2;

pub const SLICE_CREDIT: i32 = 8;

pub struct Decision {
    pub status: Status,
    pub attempt: Option<Attempt>,
    pub state: Option<State>,
}

pub struct Decider<'a, 's> {
    pub unit: UnitKind,
    pub theory: &'a Theory,
    pub oracle: &'a mut Oracle<'s>,
    pub slicer: Slicer,
    /// Slices that prove a goal add to it, and others take from it. None is tried once it is gone.
    pub slice_credit: i32,
    pub insists: bool,
    /// How many goals of the unit are not proved so far.
    pub open: usize,
    /// The oracle's count of bytes as the unit began.
    pub first_byte: usize,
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
        let hypotheses = run.conditions.hypotheses(&run.logic.terms, goal.known);
        if hypotheses.contains(&Term::FALSE) {
            return settled(Status::Simplified, None);
        }
        let is_thorough = self.open < EXPLAINED_GOALS && !self.oracle.is_spent();
        self.oracle.ran_short |= self.oracle.is_spent();
        let planner = Planner {
            unit: self.unit,
            theory: self.theory,
            goal,
            hypotheses: &hypotheses,
            is_thorough,
        };
        let fuel = if goal.kind == ObligationKind::Lemma { LEMMA_UNITS } else { u32::MAX };
        match self.try_all(run, &planner, &mut Tries { hypotheses: &hypotheses, fuel }) {
            ControlFlow::Break(decision) | ControlFlow::Continue(decision) => decision,
        }
    }

    /// Breaks off as soon as the goal is settled.
    fn try_all(
        &mut self,
        run: &mut Run,
        planner: &Planner,
        tries: &mut Tries,
    ) -> ControlFlow<Decision, Decision> {
        if self.slice_credit > 0
            && let Some(sliced) = planner.sliced(&mut run.logic, &mut self.slicer)
        {
            let outcome = self.ask(run, &sliced, tries);
            self.slice_credit += match outcome {
                ControlFlow::Break(_) => 1,
                ControlFlow::Continue(Answer::Unknown) => -SLICE_CREDIT / 2,
                ControlFlow::Continue(_) => -1,
            };
            outcome?;
        }
        let first = planner.first(&mut run.logic);
        let answer = self.ask(run, &first, tries)?;
        if let Some(second) = planner.with_constants(&mut run.logic, &first) {
            self.ask(run, &second, tries)?;
        }
        if planner.is_thorough && (answer == Answer::Unknown || planner.has_calls(&run.logic)) {
            let (mut grounds, mut unfinished) = (planner.grounds(&mut run.logic), Vec::new());
            while let Some(next) = grounds.next(&mut run.logic) {
                if self.ask(run, &next, tries)? == Answer::Unknown {
                    unfinished.push(next);
                }
            }
            unfinished.truncate(if self.insists && self.open == 0 { WIDE_TRIES } else { 0 });
            for mut next in unfinished {
                next.attempt.budget = Budget::Wide;
                self.ask(run, &next, tries)?;
            }
        }

        let Plan { mut attempts, endless } = planner.plan(&mut run.logic);
        let (planned, mut answers) = (attempts.len(), Vec::new());
        if answer == Answer::Sat || first.attempt.budget == attempts[0].attempt.budget {
            answers.push(answer);
        }
        for at in 0.. {
            let Some(next) = attempts.get(at).cloned() else { break };
            if at == answers.len() {
                answers.push(self.ask(run, &next, tries)?);
            }
            // Once the unit is lost, more effort would only delay its report.
            let is_worth_more =
                self.insists && self.open == 0 && next.attempt.budget == Budget::Full;
            if answers[at] == Answer::Unknown && is_worth_more && at < planned {
                let retries = retries(&run.logic.terms, &next.attempt.query(tries.hypotheses));
                attempts.extend(retries.map(|(search, budget)| Try {
                    attempt: Attempt { search, budget, ..next.attempt.clone() },
                    facts: next.facts.clone(),
                }));
            }
        }
        let (goal, hypotheses) = (planner.goal, tries.hypotheses);
        let status = match (endless, answers[planned - 1]) {
            (Some(id), _) => {
                let function = &run.logic.analysis.program[id];
                Status::GaveUp(Reason::Termination {
                    function: function.name.clone(),
                    span: function.span,
                })
            }
            (_, Answer::Sat) => Status::Failed,
            _ => Status::GaveUp(Reason::Resources),
        };
        let model = answers.iter().rposition(|&answer| answer == Answer::Sat);
        let mut query = attempts[model.unwrap_or(0)].attempt.query(hypotheses);
        if model.is_none() {
            // What the solver could not do with the quantifiers, it may do without. That is a guess.
            query.assertions.retain(|&it| it == goal.violation || !run.logic.terms.has_binder(it));
        }
        let has_state = goal.kind != ObligationKind::Lemma && self.open < EXPLAINED_GOALS;
        let state = has_state.then(|| witness(run, query, Some(goal), self.oracle)).flatten();
        ControlFlow::Continue(Decision {
            status,
            attempt: Some(attempts.swap_remove(planned - 1).attempt),
            state,
        })
    }

    fn ask(
        &mut self,
        run: &mut Run,
        next: &Try,
        tries: &mut Tries,
    ) -> ControlFlow<Decision, Answer> {
        let Some(left) = tries.fuel.checked_sub(next.attempt.budget.units()) else {
            return ControlFlow::Continue(Answer::Unknown);
        };
        let query = next.attempt.query(tries.hypotheses);
        let reply = self.oracle.ask(&run.logic.terms, &query, Wanted::Answer);
        let script = reply.as_ref().ok().and_then(|reply| reply.script.clone());
        let status = match reply.map(|reply| reply.answer) {
            Ok(Answer::Unsat) => {
                theory::note_use(run, &next.facts);
                Status::Solved
            }
            Ok(Answer::Sat) => return ControlFlow::Continue(Answer::Sat),
            Ok(Answer::Unknown) => {
                tries.fuel = left;
                return ControlFlow::Continue(Answer::Unknown);
            }
            Err(reason) => Status::GaveUp(reason),
        };
        ControlFlow::Break(Decision {
            status,
            attempt: Some(Attempt { script, ..next.attempt.clone() }),
            state: None,
        })
    }
}

struct Tries<'a> {
    hypotheses: &'a [Term],
    /// What queries on which the solver gives up may still cost.
    fuel: u32,
}

/// The other searches for a query on which the solver gave up.
fn retries(terms: &Terms, query: &Query) -> impl Iterator<Item = (Search, Budget)> + use<> {
    let has_quantifiers = query.assertions.iter().any(|&it| terms.has_binder(it));
    let all = Search::all(has_quantifiers);
    let first = query.search;
    all.iter().filter(move |&&search| search != first).map(move |search| {
        let is_long = !has_quantifiers && all.last() == Some(search);
        (*search, if is_long { Budget::Long } else { Budget::Full })
    })
}
