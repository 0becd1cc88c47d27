//! The only door from the core to the outside world.

mod cvc5;
mod formula;
mod query;
mod reply;
mod search;
mod z3;

pub use cvc5::Cvc5;
pub use query::{Budget, Dialect, Query, Relation, Reply, Request, Solution, Wanted};
pub use reply::{Answer, Value, read_answer, read_values};
pub use search::Search;
pub use z3::Z3;

use crate::terms::{Term, Terms};

/// How much of a reply that is no answer is quoted.
const QUOTED_CHARS: usize = 80;

/// An SMT-LIB 2 solver that keeps its state from one call to the next.
///
/// Only [`Solver::run`] has to be written. Each typed question leaves the solver as it found it.
pub trait Solver {
    /// Runs whole commands and returns all that they print.
    ///
    /// After a fault the solver has lost its state, and the next call meets a fresh one.
    fn run(&mut self, commands: &str) -> Result<String, SolverFault>;

    /// Solvers that may answer one request differently must differ in this.
    fn identity(&self) -> String {
        std::any::type_name::<Self>().into()
    }

    fn dialect(&self) -> &'static dyn Dialect {
        &Z3
    }

    /// Further solvers like this one, if the host has cores for them.
    fn crew(&self) -> Option<Box<dyn Crew>> {
        None
    }

    /// Whether the caller has stopped waiting, so that each request gets [`SolverFault::OutOfTime`].
    fn is_out_of_time(&self) -> bool {
        false
    }

    /// Sends a request that [`Solver::dialect`] has worded.
    fn submit(&mut self, request: &Request) -> Result<Reply, Failure> {
        let Request { check, release, reading, leave, restart, .. } = request;
        let ends_now = if reading.is_none() { leave.as_str() } else { "" };
        let said = self.run(&format!("{check}{release}{ends_now}"))?;
        let answer = self.dialect().answer(&said);
        let details = match (answer, reading) {
            (Some(Answer::Sat | Answer::Unsat), None) => None,
            (Some(answer), Some((after, reading))) if answer == *after => {
                Some(self.run(&format!("{reading}{leave}"))?)
            }
            (Some(Answer::Sat | Answer::Unsat), Some(_)) => self.run(leave).map(|_| None)?,
            // What follows a search that was cut short must not depend on where it stopped.
            _ => self.run(restart).map(|_| None)?,
        };
        let unreadable = || Failure::Unreadable(said.trim().chars().take(QUOTED_CHARS).collect());
        let work =
            self.dialect().work(&said).unwrap_or(u64::MAX).min(request.budget.units().into());
        Ok(Reply { answer: answer.ok_or_else(unreadable)?, work, details, script: None })
    }

    /// Whether the assertions can all hold.
    fn check(&mut self, terms: &Terms, query: &Query) -> Result<Answer, Failure> {
        Ok(self.submit(&self.dialect().request(terms, query, Wanted::Answer))?.answer)
    }

    /// The values of some terms in a model, if one is found.
    fn values(
        &mut self,
        terms: &Terms,
        query: &Query,
        observed: &[Term],
    ) -> Result<Option<Vec<Value>>, Failure> {
        Ok(self.submit(&self.dialect().request(terms, query, Wanted::Values(observed)))?.values())
    }

    /// The positions of assertions that cannot all hold, if that is shown. They need not be fewest.
    fn core(&mut self, terms: &Terms, query: &Query) -> Result<Option<Vec<usize>>, Failure> {
        Ok(self.submit(&self.dialect().request(terms, query, Wanted::Core))?.core())
    }

    /// Looks for meanings of the `relations` that make the assertions true. Those must be closed Horn
    /// clauses.
    fn solve_horn(
        &mut self,
        terms: &mut Terms,
        query: &Query,
        relations: &[Relation],
    ) -> Result<Solution, Failure> {
        let request = self.dialect().request(terms, query, Wanted::Relations(relations));
        Ok(self.submit(&request)?.solution(terms, relations))
    }
}

/// The host's threads, each with a solver of its own.
pub trait Crew {
    /// Calls `own` on this thread, and meanwhile `theirs` on up to `most` others, or on none. Returns
    /// when all have returned.
    fn work(&self, most: usize, theirs: &(dyn Fn(&mut dyn Solver) + Sync), own: &mut dyn FnMut());
}

/// Why a solver gave no reply.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum SolverFault {
    #[error("the solver could not be started: {0}")]
    Unavailable(String),
    #[error("the solver stopped without an answer: {0}")]
    Died(String),
    #[error("the solver reached its time limit")]
    TimedOut,
    #[error("the time ran out before this was decided")]
    OutOfTime,
    /// What it did with a trivial question.
    #[error("the solver is broken and is not asked again: even to a trivial question, {0}")]
    Broken(String),
    #[error(
        "the solver is not asked again, as it has spent too long on queries that it never answered"
    )]
    GivenUp,
}

/// Why a request has no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Failure {
    #[error(transparent)]
    Fault(#[from] SolverFault),
    /// The start of the reply.
    #[error("the solver's reply is no answer: {0}")]
    Unreadable(String),
}
