//! Runs typed C in every order that C11 allows.
//!
//! It shares no code with the extractor or the prover, so that each can test the other.

mod refute;

use c::Program;
pub use refute::{Hint, HintObject, HintPlace, HintValue, Question, Refutation, Unit, Violation};
use report::{Comparison, Exploration, OrderGraph, Run, Trace};
use source::{Diagnostic, Sources, Span};

/// What cuts a search short. None of it depends on a clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// Operations, over all runs.
    pub work: u64,
    /// Merge equal states, skip orders that commute, and run each call once from each state.
    pub reductions: bool,
}

impl Default for Limits {
    fn default() -> Limits {
        Limits { work: 200_000_000, reductions: true }
    }
}

/// One program, ready to run.
pub struct Explorer<'a> {
    pub program: &'a Program,
    pub sources: &'a Sources,
}

fn not_yet() -> Diagnostic {
    Diagnostic::error(Span::default(), "C cannot be run yet")
}

impl<'a> Explorer<'a> {
    pub fn new(program: &'a Program, sources: &'a Sources) -> Explorer<'a> {
        Explorer { program, sources }
    }

    /// Every outcome and every undefined behaviour of a call from the initial values of the globals.
    pub fn explore(
        &self,
        _entry: &str,
        _args: &[String],
        _limits: Limits,
    ) -> Result<Exploration, Diagnostic> {
        Err(not_yet())
    }

    /// The stretch of a run that holds the moment `around`.
    pub fn trace(&self, _run: &Run, _around: usize) -> Result<Trace, Diagnostic> {
        Err(not_yet())
    }

    pub fn compare(&self, _left: &Run, _right: &Run) -> Result<Comparison, Diagnostic> {
        Err(not_yet())
    }

    /// The order within the full expression at a byte of the main file.
    pub fn order_graph(&self, _offset: u32) -> Option<OrderGraph> {
        None
    }

    /// Real runs that break what the unit owes, at most one for each violation.
    pub fn refute(&self, _question: &Question) -> Vec<Refutation> {
        Vec::new()
    }
}
