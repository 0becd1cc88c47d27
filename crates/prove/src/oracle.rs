//! Asking the solver, within an allowance for the queries on which it gives up.

use smt::{Answer, Budget, Dialect, Failure, Query, Reply, Request, Solver, Term, Terms, Wanted};

use crate::cache::Cache;
use crate::outcome::Reason;

/// Once its allowance is spent, an oracle asks with the least budget, until so many queries fail that way.
const LAST_FAILURES: usize = 6;

/// The replies that one oracle gets do not depend on what its solver was asked before.
pub struct Oracle<'s> {
    solver: &'s mut dyn Solver,
    cache: &'s mut Cache,
    /// More answers, which others may be reading too.
    shared: Option<&'s Cache>,
    allowance: u64,
    last_failures: usize,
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
            last_failures: 0,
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
        let was_spent = self.is_spent();
        if was_spent && self.last_failures >= LAST_FAILURES {
            self.ran_short = true;
            return Err(Reason::Resources);
        }
        let slowness = u64::from(query.slowness(terms));
        // A stage with a budget above the query's is one on bit-vectors.
        let weight = |budget: Budget| {
            if budget.units() <= query.budget.units() { slowness } else { 1 }
        };
        // The last query may overdraw the allowance by a half.
        let left = self.allowance.saturating_add(self.allowance / 2).saturating_sub(self.wasted);
        let fits = |&it: &Budget| !was_spent && weight(it) * u64::from(it.units()) <= left;
        let budget = query.budget.and_less().find(fits);
        let asked = Query { budget: budget.unwrap_or(Budget::Smoke), ..query.clone() };
        let reply = smt::ask_in_stages(self.dialect(), terms, &asked, wanted, &mut |request| {
            self.send(request, weight(request.budget))
        })?;
        // With less than the full budget, a model may break the laws of bits and of floating point.
        let is_sure = reply.answer == Answer::Unsat
            || reply.answer == Answer::Sat
                && !query.assertions.iter().any(|&it| terms.has_operation(it));
        self.last_failures += usize::from(was_spent && reply.answer == Answer::Unknown);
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
        // Apart from the query, as a host knows one that hung by its text.
        if self.queries_sent == 1 {
            self.solver.run(&request.restart)?;
        }
        self.solver.submit(request)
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
