//! Asking the solver, within an allowance for the queries on which it gives up.

use smt::{Answer, Budget, Dialect, Failure, Query, Reply, Request, Solver, Term, Terms, Wanted};

use crate::cache::Cache;
use crate::outcome::Reason;

/// So far past its allowance an oracle still asks, each time with the least budget.
const OVERDRAFT: u64 = 600_000;

/// The replies that one oracle gets do not depend on what its solver was asked before.
pub struct Oracle<'s> {
    solver: &'s mut dyn Solver,
    cache: &'s mut Cache,
    /// More answers, which others may be reading too.
    shared: Option<&'s Cache>,
    allowance: u64,
    /// The work on the queries on which the solver gave up, those that a cache answered too.
    pub wasted: u64,
    /// Some query might have had an answer with a greater allowance.
    pub ran_short: bool,
    pub queries_sent: usize,
    /// Of all queries, those that a cache answered too.
    pub bytes_asked: usize,
}

impl<'s> Oracle<'s> {
    pub fn new(solver: &'s mut dyn Solver, cache: &'s mut Cache) -> Oracle<'s> {
        Oracle {
            solver,
            cache,
            shared: None,
            allowance: u64::MAX,
            wasted: 0,
            ran_short: false,
            queries_sent: 0,
            bytes_asked: 0,
        }
    }

    pub(crate) fn also_reading(self, shared: &'s Cache) -> Oracle<'s> {
        Oracle { shared: Some(shared), ..self }
    }

    /// As `wasted` nears this, queries get smaller budgets.
    pub(crate) fn allow(&mut self, allowance: u64) {
        self.allowance = allowance;
    }

    pub(crate) fn is_spent(&self) -> bool {
        self.wasted >= self.allowance
    }

    pub fn dialect(&self) -> &'static dyn Dialect {
        self.solver.dialect()
    }

    pub fn ask(&mut self, terms: &Terms, query: &Query, wanted: Wanted) -> Result<Reply, Reason> {
        if self.wasted >= self.allowance.saturating_add(OVERDRAFT) {
            self.ran_short = true;
            return Err(Reason::Resources);
        }
        let slowness = u64::from(query.slowness(terms));
        // A stage with a budget above the query's is one on bit-vectors.
        let weight = |budget: Budget| {
            if budget.units() <= query.budget.units() { slowness } else { 1 }
        };
        let left = self.allowance.saturating_sub(self.wasted);
        let budget =
            query.budget.and_less().find(|&it| weight(it) * u64::from(it.units()) / 2 <= left);
        let asked = Query { budget: budget.unwrap_or(Budget::Smoke), ..query.clone() };
        let reply = smt::ask_in_stages(self.dialect(), terms, &asked, wanted, &mut |request| {
            self.send(request, weight(request.budget))
        })?;
        // With less than the full budget, a model may break the laws of bits and of floating point.
        let is_sure = reply.answer == Answer::Unsat
            || reply.answer == Answer::Sat
                && !query.assertions.iter().any(|&it| terms.has_operation(it));
        self.ran_short |= !is_sure && asked.budget != query.budget;
        Ok(reply)
    }

    /// A failure is never remembered.
    fn send(&mut self, request: &Request, weight: u64) -> Result<Reply, Reason> {
        let waste = |it: &Reply| if it.answer == Answer::Unknown { weight * it.work } else { 0 };
        let key = (self.solver.identity(), request.text());
        self.bytes_asked += key.1.len();
        let reply = match self.cache.get(&key, self.shared) {
            Some(reply) => reply,
            None => {
                let reply = self.submit(request).map_err(|failure| match failure {
                    Failure::Fault(fault) => Reason::Fault(fault),
                    Failure::Unreadable(start) => Reason::Unreadable(start),
                })?;
                self.cache.learn(key, reply.clone(), waste(&reply));
                reply
            }
        };
        self.wasted += waste(&reply);
        Ok(reply)
    }

    fn submit(&mut self, request: &Request) -> Result<Reply, Failure> {
        self.queries_sent += 1;
        match self.queries_sent {
            1 => self.solver.submit(&request.after_restart()),
            _ => self.solver.submit(request),
        }
    }

    /// Whether the assertions surely cannot all hold.
    pub fn is_impossible(&mut self, terms: &Terms, assertions: &[Term], budget: Budget) -> bool {
        let query = Query::new(terms, assertions.to_vec(), budget);
        assertions.contains(&Term::FALSE)
            || !assertions.iter().all(|&it| it == Term::TRUE)
                && self
                    .ask(terms, &query, Wanted::Answer)
                    .is_ok_and(|it| it.answer == Answer::Unsat)
    }
}
