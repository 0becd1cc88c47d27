//! Asking the solver, and remembering its answers.

use rustc_hash::FxHashMap;
use smt::{Answer, Budget, Dialect, Failure, Query, Reply, Request, Solver, Term, Terms, Wanted};

use crate::outcome::Reason;

/// Bytes in one generation of the cache.
const GENERATION_BYTES: usize = 8 << 20;

/// The solver's identity, and the text of a request.
type Key = (String, String);

/// The solvers' answers. Keep it from one run to the next.
///
/// What has not been asked for two generations is dropped, so its size is bounded.
#[derive(Debug, Default)]
pub struct Cache {
    young: FxHashMap<Key, Reply>,
    young_bytes: usize,
    old: FxHashMap<Key, Reply>,
}

impl Cache {
    fn get(&mut self, key: &Key) -> Option<Reply> {
        if let Some((key, reply)) = self.old.remove_entry(key) {
            self.insert(key, reply.clone());
            return Some(reply);
        }
        self.young.get(key).cloned()
    }

    fn insert(&mut self, key: Key, reply: Reply) {
        if self.young_bytes > GENERATION_BYTES {
            (self.old, self.young_bytes) = (std::mem::take(&mut self.young), 0);
        }
        self.young_bytes += size_of::<Key>() + key.0.len() + key.1.len() + reply.size();
        self.young.insert(key, reply);
    }
}

pub struct Oracle<'s> {
    solver: &'s mut dyn Solver,
    cache: &'s mut Cache,
    pub queries_sent: usize,
    /// Of all queries, those that the cache answered too.
    pub bytes_asked: usize,
}

impl<'s> Oracle<'s> {
    pub fn new(solver: &'s mut dyn Solver, cache: &'s mut Cache) -> Oracle<'s> {
        Oracle { solver, cache, queries_sent: 0, bytes_asked: 0 }
    }

    pub fn dialect(&self) -> &'static dyn Dialect {
        self.solver.dialect()
    }

    pub fn ask(&mut self, terms: &Terms, query: &Query, wanted: Wanted) -> Result<Reply, Reason> {
        smt::ask_in_stages(self.dialect(), terms, query, wanted, &mut |request| self.send(request))
    }

    /// A failure is never remembered.
    fn send(&mut self, request: &Request) -> Result<Reply, Reason> {
        let key = (self.solver.identity(), request.text());
        self.bytes_asked += key.1.len();
        if let Some(reply) = self.cache.get(&key) {
            return Ok(reply);
        }
        self.queries_sent += 1;
        let reply = self.solver.submit(request).map_err(|failure| match failure {
            Failure::Fault(fault) => Reason::Fault(fault),
            Failure::Unreadable(start) => Reason::Unreadable(start),
        })?;
        self.cache.insert(key, reply.clone());
        Ok(reply)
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
