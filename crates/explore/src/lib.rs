//! Runs typed C in every order that C11 allows.
//!
//! It shares no code with the extractor or the prover, so that each can test the other.
//! `docs/explorer.md` says how it works.

#![warn(clippy::wildcard_enum_match_arm)]

mod circles;
mod code;
mod decide;
mod diverge;
mod exploration;
mod footprint;
mod futility;
mod gauges;
mod invocation;
mod layout;
mod machine;
mod memory;
mod observe;
mod refute;
mod route;
mod search;
mod show;
mod spec;
mod start;
mod state;
mod trial;
mod violation;

use std::cell::OnceCell;

use c::{FunctionId, Program};
use code::{Code, Setting};
pub use decide::Decision;
pub use diverge::{Behaviour, Divergence, Finding, Finish, OrderQuestion};
pub use futility::Futile;
pub use machine::builtin_name;
pub use observe::{Observed, Sample};
pub use refute::{Effort, Hint, HintObject, HintPlace, HintValue, Question, Refutation, Unit};
use report::{Comparison, Exploration, Invocation, Run, StepGoal, Trace};
use route::Unpacked;
pub use search::Limits;
use serde::Deserialize;
pub use show::{Condition, Evaluation, EvaluationGraph, EvaluationKind, FullExpression};
use show::{Purpose, Stage};
use source::{Diagnostic, Sources, Span};
use start::Start;
pub use trial::{Course, End, Trial};
pub use violation::Violation;

/// One program, ready to run.
pub struct Explorer<'a> {
    program: &'a Program,
    sources: &'a Sources,
    /// One for each setting.
    code: [OnceCell<Code<'a>>; 3],
}

fn misfit() -> Diagnostic {
    Diagnostic::error(Span::default(), "this run does not fit the program; has the text changed?")
}

impl<'a> Explorer<'a> {
    pub fn new(program: &'a Program, sources: &'a Sources) -> Explorer<'a> {
        Explorer { program, sources, code: Default::default() }
    }

    fn code(&self, setting: Setting) -> &Code<'a> {
        self.code[setting as usize].get_or_init(|| Code::new(self.program, setting))
    }

    fn stage(&self, run: &Run) -> Result<Stage<'_>, Diagnostic> {
        let start = Start::deserialize(&run.start).ok().filter(|start| start.v == start::VERSION);
        let stage = |start: Start| Stage::new(self.code(start.setting()), self.sources, &start);
        let mut stage = start.and_then(stage).ok_or_else(misfit)?;
        stage.mind_other_claims(&run.choices, Limits::default().work);
        Ok(stage)
    }

    /// Every outcome and every undefined behaviour of a call from the initial values of the globals.
    pub fn explore(
        &self,
        invocation: &Invocation,
        limits: Limits,
    ) -> Result<Exploration, Diagnostic> {
        exploration::explore(self.code(Setting::Closed), self.sources, invocation, limits)
    }

    /// The stretch of a run that holds the moment `around`, or the one that `goal` leads to from it.
    pub fn trace(
        &self,
        run: &Run,
        around: usize,
        goal: Option<StepGoal>,
    ) -> Result<Trace, Diagnostic> {
        self.stretch(run, around, Purpose::Stepping(goal))
    }

    fn stretch(&self, given: &Run, around: usize, purpose: Purpose) -> Result<Trace, Diagnostic> {
        let unpacked = Unpacked::of(given).ok_or_else(misfit)?;
        let trace = self.stage(&unpacked.run)?.trace(
            &unpacked.run,
            around,
            purpose,
            Limits::default().work,
        );
        Ok(unpacked.pack(trace.ok_or_else(misfit)?, given))
    }

    pub fn compare(&self, left: &Run, right: &Run) -> Result<Comparison, Diagnostic> {
        let [one, other] = [left, right].map(|run| Unpacked::of(run).ok_or_else(misfit));
        let (one, other) = (one?.run, other?.run);
        let part_at = match one.start == other.start {
            true => self.stage(&one)?.parting(&one.choices, &other.choices, Limits::default().work),
            false => Some(0),
        };
        let around = part_at.unwrap_or_default();
        let stretch = |run| self.stretch(run, around, Purpose::Comparing);
        Ok(Comparison { left: stretch(left)?, right: stretch(right)?, part_at })
    }

    /// The full expressions of all functions, in order.
    pub fn full_expressions(&self) -> Vec<FullExpression<'_>> {
        show::full_expressions(self.code(Setting::Closed), self.sources)
    }

    /// What makes a proof of this function empty, if a short search shows it for certain. It speaks
    /// of `main` and of functions without parameters, where the runs depend on no input.
    pub fn only_ending(&self, function: FunctionId) -> Option<Futile> {
        let definition = &self.program[function];
        let takes_input = !definition.parameters.is_empty() && definition.name != "main";
        if takes_input || definition.ghost || definition.body.is_none() {
            return None;
        }
        futility::only_ending(self.code(Setting::Closed), function)
    }

    /// What runs of the unit show of each expression that is asked about.
    pub fn diverge(&self, question: &OrderQuestion) -> Vec<Finding<'a>> {
        diverge::diverge(self.code(Setting::Open), self.sources, question)
    }

    /// How this program ends from left to right, from the start of a run of one much like it.
    /// The work is shared among so many `rivals`.
    pub fn finish(&self, run: &Run, rivals: usize) -> Option<Finish> {
        Some(Finish::plain(&self.stage(run).ok()?, rivals))
    }

    /// For each of the places, the values of its terms in some short runs of the unit, from starts
    /// that meet its premises.
    pub fn observe(&self, unit: FunctionId, places: &[Observed]) -> Vec<Vec<Sample>> {
        observe::observe(self.program, unit, places)
    }

    /// Real runs that break what the unit owes, at most one for each violation.
    pub fn refute(&self, question: &Question) -> Vec<Refutation> {
        self.refute_with(question, Effort::Usual).0
    }

    /// The same, and the work that the search took.
    pub fn refute_with(&self, question: &Question, effort: Effort) -> (Vec<Refutation>, u64) {
        refute::refute(self.code(Setting::Annotated), self.sources, question, effort)
    }

    /// What the unit breaks from the start of a run, which may be one of a program much like this, and
    /// the work that it took. None if that cannot be told.
    pub fn violations_from(&self, question: &Question, run: &Run) -> (Option<Vec<Violation>>, u64) {
        let Ok(start) = Start::deserialize(&run.start) else { return (None, 0) };
        refute::violations_from(self.code(Setting::Annotated), question, &start.inputs)
    }

    /// What all runs show of a function that has just one start, and the work that they took.
    pub fn decide(&self, unit: FunctionId, work: u64) -> (Decision, u64) {
        decide::decide(self.code(Setting::Annotated), unit, work)
    }
}
