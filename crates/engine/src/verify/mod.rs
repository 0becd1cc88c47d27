//! From the prover's answers to a report.

mod allowance;
mod assumed;
mod caveats;
mod driver;
mod emptiness;
mod headline;
mod inference;
mod of_abs;
mod of_c;
mod pass;
mod proofs;
mod reasons;
mod reliance;
mod summary;
mod termination;
mod topics;
mod unfinished;
mod waits;

use prove::Cache;
use report::{Report, Verdict};
use smt::Solver;
use source::Span;

use crate::Document;
use assumed::assumption_text;
pub(crate) use of_c::{Claim, hint};
pub(crate) use termination::recursions_in_abs;

const QUOTE_WIDTH: usize = 48;

/// A report, and the proofs behind it.
pub struct Verification {
    report: Report,
    /// The units of the ABS.
    proved: Vec<prove::Unit>,
    /// By unit and obligation of the report.
    goals: Vec<Vec<Vec<GoalId>>>,
    /// The text with what was inferred.
    annotated: Option<Box<Document>>,
    /// The work on the queries on which the solver gave up, as [`Cache::wasted`] counts it.
    pub(crate) wasted: u64,
}

impl Verification {
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// The document whose model was proved: the one that was verified, with what was inferred.
    pub fn document<'a>(&'a self, written: &'a Document) -> &'a Document {
        self.annotated.as_deref().unwrap_or(written)
    }
}

/// One of the prover's obligations. Several may make up one of the report's.
#[derive(Clone, Copy)]
struct GoalId {
    unit: usize,
    index: usize,
}

/// A unit of the report, in the making.
struct Draft {
    unit: report::Unit,
    /// By obligation.
    goals: Vec<Vec<GoalId>>,
    /// The units of the ABS that make it up.
    parts: Vec<usize>,
}

/// What differs between a report on C and one on ABS.
trait Reporter {
    fn unit_count(&self) -> usize;

    /// Takes in the unit of the ABS with this index. Returns the report's unit if that is now whole.
    fn add(&mut self, index: usize, unit: &prove::Unit) -> Option<report::Unit>;

    /// Whether real runs decide the unit, which the prover is not done with.
    fn is_decided(&mut self, _index: usize, _unit: &prove::Unit) -> bool {
        false
    }

    /// Settles one more of the units that the prover does not see, if any is left.
    fn next_omitted(&mut self) -> Option<report::Unit> {
        None
    }

    /// Takes long over the units that are still `unknown`, so it comes after all that is quicker.
    fn search_deeply(&mut self, _solver: &mut dyn Solver, _cache: &mut Cache) {}

    fn finish(self: Box<Self>) -> Vec<Draft>;
}

impl Document {
    /// The head of a statement, without its body.
    fn first_line_of(&self, span: Span) -> Span {
        let head = self.sources.text(span).split(['\n', '\r']).next().unwrap_or_default();
        Span { end: span.start + head.trim_end().len() as u32, ..span }
    }

    /// "`a / b` on line 4".
    fn code_at(&self, span: Span) -> String {
        format!("`{}` on {}", self.sources.quote(span, QUOTE_WIDTH), self.line(span))
    }

    /// "line 4", or "line 4 of `stack.h`".
    pub(crate) fn line(&self, span: Span) -> String {
        let report::Place { file, line, .. } = self.place(span);
        format!("line {line}{}", file.map(|name| format!(" of `{name}`")).unwrap_or_default())
    }
}

/// In the order in which they first come.
fn distinct<T: std::hash::Hash + Eq>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    items.into_iter().collect::<indexmap::IndexSet<T>>().into_iter().collect()
}

/// Sets the unit's verdict, and marks the proofs that may lean on a claim that is not proved.
fn conclude(unit: &mut report::Unit, is_known_once_owed: impl Fn(usize) -> bool) {
    let obligations = &mut unit.obligations;
    let mut open = obligations.iter().enumerate().filter(|(_, one)| one.verdict != Verdict::Proved);
    let is_shaky = open.any(|(index, _)| is_known_once_owed(index));
    for obligation in obligations.iter_mut() {
        obligation.conditional = is_shaky && obligation.verdict == Verdict::Proved;
    }
    unit.verdict = Verdict::worst(obligations.iter().map(|one| one.verdict));
}
