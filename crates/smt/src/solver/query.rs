//! Questions and replies, whichever solver gets them.

use std::sync::Arc;

use super::formula::read_formulas;
use super::reply::{Answer, CORE_PREFIX, Value, read_core, read_values};
use super::search::Search;
use crate::print::Script;
use crate::terms::{Term, Terms};

/// How much the solver may work, in its own units, which do not depend on the machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Budget {
    /// For what is asked of every proof, and is expected to come to nothing.
    Smoke,
    /// For what only improves a report, is one guess among many, or may unfold without end.
    Glance,
    Full,
    /// The last try at a goal without quantifiers, whose search is sure to end.
    Long,
    /// The last try at Horn clauses.
    Wide,
    /// The last try at bit-vectors.
    Vast,
}

impl Budget {
    /// This one, and then each that is smaller.
    pub fn and_less(self) -> impl Iterator<Item = Budget> {
        use Budget::*;
        [Vast, Long, Wide, Full, Glance, Smoke].into_iter().skip_while(move |&it| it != self)
    }

    /// A few million take a second.
    pub fn units(self) -> u32 {
        match self {
            Budget::Smoke => 30_000,
            Budget::Glance => 150_000,
            Budget::Full => 600_000,
            Budget::Wide => 3_000_000,
            Budget::Long => 5_000_000,
            Budget::Vast => 10_000_000,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Query {
    pub assertions: Vec<Term>,
    pub budget: Budget,
    pub search: Search,
}

impl Query {
    /// Roughly how many times as long as usual the solver takes over a unit of its budget.
    pub fn slowness(&self, terms: &Terms) -> u32 {
        let has =
            |test: fn(&Terms, Term) -> bool| self.assertions.iter().any(|&it| test(terms, it));
        match (has(Terms::has_quotient), has(Terms::has_product), has(Terms::has_binder)) {
            (true, _, true) => 6,
            (true, _, false) | (_, true, true) => 2,
            _ => 1,
        }
    }

    pub fn new(terms: &Terms, assertions: Vec<Term>, budget: Budget) -> Query {
        Query { search: Search::first(terms, &assertions), assertions, budget }
    }
}

/// An unknown of Horn clauses: a Boolean function applied to distinct symbols, which no clause names.
#[derive(Clone, Copy, Debug)]
pub struct Relation(pub Term);

/// What is asked for beside the answer.
#[derive(Clone, Copy, Debug)]
pub enum Wanted<'a> {
    Answer,
    Values(&'a [Term]),
    Core,
    Relations(&'a [Relation]),
}

/// How one solver is spoken to.
pub trait Dialect: std::fmt::Debug + Sync {
    /// What the user knows the solver as.
    fn name(&self) -> &'static str;

    /// The terms, in no construct that the solver lacks.
    fn script(&self, terms: &Terms, assertions: &[Term], observed: &[Term]) -> Script;

    fn request(&self, terms: &Terms, query: &Query, wanted: Wanted) -> Request;

    /// For a script on bit-vectors and floating point alone, with no quantifier.
    fn request_on_vectors(&self, script: &Script, budget: Budget) -> Request;

    /// For the answer alone to any script.
    fn request_on_script(&self, script: &Script, budget: Budget) -> Request;

    /// The most that a request can have taken of its budget, if [`Request::release`] has printed that.
    fn work(&self, _said: &str) -> Option<u64> {
        None
    }

    /// The answer in what [`Request::check`] printed. Whatever is not understood is none.
    fn answer(&self, said: &str) -> Option<Answer>;
}

/// The commands for one question.
#[derive(Clone, Debug)]
pub struct Request {
    /// They print the answer, and nothing else.
    pub check: String,
    /// Lifts the budget.
    pub release: String,
    /// After this answer, these print the details.
    pub reading: Option<(Answer, String)>,
    /// Leaves the solver as the request found it.
    pub leave: String,
    /// Leaves the solver as it started.
    pub restart: String,
    /// What `check` is bounded by.
    pub budget: Budget,
}

impl Request {
    /// All that the reply depends on. Names in it depend only on the shape of the terms.
    pub fn text(&self) -> String {
        [self.check.as_str(), self.reading.as_ref().map_or("", |(_, reading)| reading)].concat()
    }
}

impl Script {
    /// What reads the observed terms from a model, if there are any.
    pub(super) fn reading_of_values(&self) -> Option<(Answer, String)> {
        let reading = format!("(get-value ({}))\n", self.observed.join(" "));
        (!self.observed.is_empty()).then_some((Answer::Sat, reading))
    }

    /// Asserts each observed term under a name, and gives what reads the core.
    pub(super) fn for_core(mut self) -> (Script, Option<(Answer, String)>) {
        for (at, text) in self.observed.iter().enumerate() {
            self.commands += &format!("(assert (! {text} :named {CORE_PREFIX}{at}))\n");
        }
        (self, Some((Answer::Unsat, "(get-unsat-core)\n".into())))
    }
}

#[derive(Clone, Debug)]
pub struct Reply {
    pub answer: Answer,
    /// The most that it has taken of its budget.
    pub work: u64,
    pub(super) details: Option<String>,
    /// What the solver found impossible, where that is another form of the query that was asked.
    pub script: Option<Arc<str>>,
}

/// What became of some Horn clauses.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Solution {
    /// For each relation, a formula over its symbols.
    Found(Vec<Term>),
    Impossible,
    /// The solver gave up, or its formulas go beyond integers and truth values.
    Unknown,
}

impl Reply {
    pub fn values(&self) -> Option<Vec<Value>> {
        read_values(self.details.as_deref()?)
    }

    pub fn core(&self) -> Option<Vec<usize>> {
        read_core(self.details.as_deref()?)
    }

    pub(crate) fn with_core(self, core: impl Iterator<Item = usize>) -> Reply {
        let names = Vec::from_iter(core.map(|at| format!("{CORE_PREFIX}{at}")));
        Reply { details: Some(format!("({})", names.join(" "))), ..self }
    }

    pub fn solution(&self, terms: &mut Terms, relations: &[Relation]) -> Solution {
        let calls: Vec<_> = relations.iter().map(|relation| relation.0).collect();
        let formulas = self.details.as_deref().and_then(|it| read_formulas(it, terms, &calls));
        match (self.answer, formulas) {
            (Answer::Unsat, _) => Solution::Impossible,
            (_, formulas) => formulas.map_or(Solution::Unknown, Solution::Found),
        }
    }

    /// The bytes that it holds.
    pub fn size(&self) -> usize {
        size_of::<Reply>() + self.details.as_ref().map_or(0, String::len)
    }
}
