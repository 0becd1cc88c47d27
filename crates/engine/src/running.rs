//! The questions that the explorer answers. None needs a model or a solver.

use explore::{Explorer, Limits};
use report::protocol::Lang;
use report::{Comparison, Diagnostic, Exploration, Invocation, Run, StepGoal, Trace, Verdict};

use crate::Document;

impl Document {
    /// Runs the entry in every order, from the initial values of the globals.
    pub fn explore(&self, call: &Invocation) -> Exploration {
        let mut diagnostics = self.reported(&self.first_diagnostics);
        match self.with_explorer(|explorer| explorer.explore(call, Limits::default())) {
            Ok(mut exploration) => {
                exploration.diagnostics.splice(0..0, diagnostics);
                exploration
            }
            Err(refusal) => {
                if !diagnostics.contains(&*refusal) {
                    diagnostics.push(*refusal);
                }
                Exploration { verdict: Some(Verdict::Error), diagnostics, ..Exploration::default() }
            }
        }
    }

    /// The stretch of a run that holds the moment `around`, or the one that `goal` leads to from it.
    pub fn trace(
        &self,
        run: &Run,
        around: usize,
        goal: Option<StepGoal>,
    ) -> Result<Trace, Box<Diagnostic>> {
        self.with_explorer(|explorer| explorer.trace(run, around, goal))
    }

    pub fn compare(&self, left: &Run, right: &Run) -> Result<Comparison, Box<Diagnostic>> {
        self.with_explorer(|explorer| explorer.compare(left, right))
    }

    fn with_explorer<T>(
        &self,
        ask: impl FnOnce(&Explorer<'_>) -> Result<T, source::Diagnostic>,
    ) -> Result<T, Box<Diagnostic>> {
        let report = |refusal: &source::Diagnostic| Diagnostic::of(&self.sources, refusal);
        let Some(program) = &self.c else {
            let first_error = self.first_diagnostics.iter().find(|one| one.is_error());
            return Err(Box::new(match first_error {
                Some(error) if self.input.lang == Lang::C => report(error),
                _ => Diagnostic::of_whole_file("only C can be run, and this is ABS"),
            }));
        };
        ask(&Explorer::new(program, &self.sources)).map_err(|refusal| Box::new(report(&refusal)))
    }
}
