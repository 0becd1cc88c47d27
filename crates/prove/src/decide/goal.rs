//! Deciding one goal. The smallest query comes first, since it is quick and has a model if it fails.

use abs::program::{FunctionId, UnitKind};
use smt::{Answer, Budget, Query, Search, Term, Terms, Wanted};
use source::limits::PROOF_QUERY_BYTES;

use super::theory::{self, Theory};
use super::witness;
use crate::conditions::Goal;
use crate::evidence::Attempt;
use crate::logic::{Depth, Logic};
use crate::oracle::Oracle;
use crate::outcome::{ObligationKind, Reason, State, Status};
use crate::run::Run;

/// Past this many open goals in a unit, the others get a glance, and no state.
const EXPLAINED_GOALS: usize = 8;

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
        let hypotheses = run.conditions.hypotheses(&run.logic.terms, goal.known);
        if hypotheses.contains(&Term::FALSE) {
            return settled(Status::Simplified, None);
        }
        let Plan { mut attempts, endless } = self.plan(run, goal, &hypotheses);
        let (planned, mut answers) = (attempts.len(), Vec::new());
        while let Some((attempt, facts)) = attempts.get(answers.len()).cloned() {
            let query = attempt.query(&hypotheses);
            match self
                .oracle
                .ask(&run.logic.terms, &query, Wanted::Answer)
                .map(|reply| reply.answer)
            {
                Ok(Answer::Unsat) => {
                    theory::note_use(run, &facts);
                    return settled(Status::Solved, Some(attempt));
                }
                // Once the unit is lost, more effort would only delay its report.
                Ok(Answer::Unknown)
                    if self.insists
                        && self.open == 0
                        && attempt.budget == Budget::Full
                        && answers.len() < planned =>
                {
                    let retries = retries(&run.logic.terms, &query).map(|(search, budget)| {
                        (Attempt { search, budget, ..attempt.clone() }, facts.clone())
                    });
                    attempts.extend(retries);
                    answers.push(Answer::Unknown);
                }
                Ok(answer) => answers.push(answer),
                Err(reason) => return settled(Status::GaveUp(reason), Some(attempt)),
            }
        }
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
        let mut query = attempts[model.unwrap_or(0)].0.query(&hypotheses);
        if model.is_none() {
            // What the solver could not do with the quantifiers, it may do without. That is a guess.
            query.assertions.retain(|&it| it == goal.violation || !run.logic.terms.has_binder(it));
        }
        let has_state = goal.kind != ObligationKind::Lemma && self.open < EXPLAINED_GOALS;
        let state = has_state.then(|| witness(run, query, Some(goal), self.oracle)).flatten();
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
            let mut attempt = |depth, budget| {
                let unfolded = run.logic.unfold(&roots, depth, with_contracts);
                plan.endless = plan.endless.or(unfolded.endless);
                let extra = [&hulls[..], &extra, &unfolded.facts].concat();
                let search = Search::first(&run.logic.terms, &[&given[..], &extra].concat());
                (
                    (Attempt { extra, violation, budget, search }, used.clone()),
                    unfolded.has_definitions,
                )
            };
            let (shallow, has_definitions) =
                attempt(Depth::Shallow, if is_thorough { Budget::Full } else { Budget::Glance });
            if is_thorough && has_definitions && number == last_plain {
                deep = Some(attempt(Depth::Deep, Budget::Glance).0);
            }
            plan.attempts.push(shallow);
        }
        if is_thorough && goal.kind != ObligationKind::Lemma && run.logic.has_opaque_calls() {
            let extra = [hulls, general].concat();
            let framed = framed(&mut run.logic, hypotheses, violation, extra, with_contracts);
            plan.attempts.extend(framed.map(|attempt| (attempt, used)));
        }
        plan.attempts.extend(deep);
        plan
    }
}

/// The attempt that compares recursive functions across states, if there is any to compare.
fn framed(
    logic: &mut Logic,
    hypotheses: &[Term],
    violation: Term,
    mut extra: Vec<Term>,
    with_contracts: bool,
) -> Option<Attempt> {
    // With names for the values that break the goal, the calls on them can be unfolded.
    let violation = logic.terms.skolemise(violation);
    let given = Vec::from_iter(hypotheses.iter().copied().chain([violation]).rev());
    extra.extend(Some(logic.framings(&given)).filter(|framings| !framings.is_empty())?);
    let roots = [&given[..], &extra].concat();
    extra.extend(logic.unfold(&roots, Depth::Shallow, with_contracts).facts);
    let search = Search::first(&logic.terms, &[&given[..], &extra].concat());
    Some(Attempt { extra, violation, budget: Budget::Full, search })
}

/// The other searches for a query on which the solver gave up.
fn retries(terms: &Terms, query: &Query) -> impl Iterator<Item = (Search, Budget)> {
    let has_quantifiers = query.assertions.iter().any(|&it| terms.has_binder(it));
    let all = Search::all(has_quantifiers);
    all.iter().filter(|&&search| search != query.search).map(move |search| {
        let is_long = !has_quantifiers && all.last() == Some(search);
        (*search, if is_long { Budget::Long } else { Budget::Full })
    })
}
