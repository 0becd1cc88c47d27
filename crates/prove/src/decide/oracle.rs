//! Asking the solver, and remembering its answers.

use rustc_hash::FxHashMap;
use smt::{Answer, Solver, Term, Terms, read_answer, read_values};

use super::Search;
use crate::Reason;

/// Bytes of queries in one generation of the cache.
const GENERATION_BYTES: usize = 8 << 20;

/// How much of a reply that is no answer is quoted.
const QUOTED_CHARS: usize = 80;

/// The solver's budget, in its own units of work, which do not depend on the machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// For what only improves a report, is one guess among many, or may unfold without end.
    Glance = 150_000,
    Full = 600_000,
    /// The last try at a goal without quantifiers, whose search is sure to end.
    Long = 5_000_000,
}

#[derive(Clone, Debug)]
pub struct Reply {
    pub answer: Answer,
    /// Of the observed terms, after `sat`.
    pub values: Option<Vec<smt::Value>>,
}

/// The solver's answers, by the text of their queries. Keep it from one run to the next.
///
/// What has not been asked for two generations is dropped, so its size is bounded.
#[derive(Debug, Default)]
pub struct Cache {
    young: FxHashMap<String, Reply>,
    young_bytes: usize,
    old: FxHashMap<String, Reply>,
}

impl Cache {
    fn get(&mut self, query: &str) -> Option<Reply> {
        if let Some((query, reply)) = self.old.remove_entry(query) {
            self.insert(query, reply.clone());
            return Some(reply);
        }
        self.young.get(query).cloned()
    }

    fn insert(&mut self, query: String, reply: Reply) {
        if self.young_bytes > GENERATION_BYTES {
            (self.old, self.young_bytes) = (std::mem::take(&mut self.young), 0);
        }
        self.young_bytes += query.len() + size_of::<(String, Reply)>();
        self.young.insert(query, reply);
    }
}

#[derive(Clone, Debug)]
pub struct Query {
    pub assertions: Vec<Term>,
    pub effort: Effort,
    pub search: Search,
}

impl Query {
    pub fn new(terms: &Terms, assertions: Vec<Term>, effort: Effort) -> Query {
        Query { search: Search::first(terms, &assertions), assertions, effort }
    }

    /// Commands that end in one `check-sat`, and the texts of the observed terms.
    ///
    /// Z3's wasm build cannot start a timer, which it would for a `check-sat` before any `push`.
    pub fn text(&self, terms: &Terms, observed: &[Term]) -> (String, Vec<String>) {
        let script = match self.search {
            Search::WithoutLambdas => terms.script_without_lambdas(&self.assertions, observed),
            _ => terms.script(&self.assertions, observed),
        };
        let ([options, _], commands, budget) =
            (self.search.commands(), script.commands, self.effort as u32);
        // Some options count only as the solver is made.
        let anew = if options.is_empty() { "" } else { RESET };
        let text = format!(
            "{anew}{options}(push)\n{commands}(set-option :rlimit {budget})\n(check-sat)\n"
        );
        (text, script.observed)
    }

    /// Leaves the solver as the query found it, and with `thoroughly` as it started.
    fn undo(&self, thoroughly: bool) -> String {
        let [_, defaults] = self.search.commands();
        let leave = if thoroughly || self.search != Search::Plain { RESET } else { "(pop)\n" };
        format!("{leave}{defaults}")
    }
}

const UNLIMITED: &str = "(set-option :rlimit 0)\n";
const RESET: &str = "(reset)\n";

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

    /// A fault is never remembered.
    pub fn ask(
        &mut self,
        terms: &Terms,
        query: &Query,
        observed: &[Term],
    ) -> Result<Reply, Reason> {
        let (check, observed) = query.text(terms, observed);
        let reading =
            (!observed.is_empty()).then(|| format!("(get-value ({}))\n", observed.join(" ")));
        let key = [&check, reading.as_deref().unwrap_or_default()].concat();
        self.bytes_asked += key.len();
        if let Some(reply) = self.cache.get(&key) {
            return Ok(reply);
        }
        self.queries_sent += 1;
        let ends_now = if reading.is_none() { query.undo(false) } else { String::new() };
        let answer = self.answer(&format!("{check}{UNLIMITED}{ends_now}"));
        let rest = match (&answer, reading) {
            (Err(Reason::Fault(_)), _) | (Ok(Answer::Sat | Answer::Unsat), None) => None,
            (Ok(Answer::Sat), Some(reading)) => Some(reading + &query.undo(false)),
            (Ok(Answer::Unsat), Some(_)) => Some(query.undo(false)),
            // What follows a search that was cut short must not depend on where it stopped.
            _ => Some(query.undo(true)),
        };
        let values = rest.map(|rest| self.solver.run(&rest)).transpose().map_err(Reason::Fault);
        let reply = Reply { answer: answer?, values: values?.as_deref().and_then(read_values) };
        self.cache.insert(key, reply.clone());
        Ok(reply)
    }

    fn answer(&mut self, commands: &str) -> Result<Answer, Reason> {
        let reply = self.solver.run(commands).map_err(Reason::Fault)?;
        // Z3 reports some ways of running out of its budget as errors.
        let is_spent = |line: &str| line.contains("resource limit") || line.contains("canceled");
        let spent = reply.lines().any(is_spent).then_some(Answer::Unknown);
        let unreadable = || Reason::Unreadable(reply.trim().chars().take(QUOTED_CHARS).collect());
        read_answer(&reply).or(spent).ok_or_else(unreadable)
    }

    /// Whether the assertions surely cannot all hold.
    pub fn is_impossible(&mut self, terms: &Terms, assertions: &[Term]) -> bool {
        let query = Query::new(terms, assertions.to_vec(), Effort::Glance);
        assertions.contains(&Term::FALSE)
            || !assertions.iter().all(|&it| it == Term::TRUE)
                && self.ask(terms, &query, &[]).is_ok_and(|reply| reply.answer == Answer::Unsat)
    }
}
