//! Where the user is in a run, and how they move in it.

use report::protocol::Ask;
use report::{Moment, StepGoal, Trace};

use super::State;
use super::answers::{Question, Topic};

/// The moment that a goal leads to, if the stretch shows it.
fn found_at_hand(trace: &Trace, from: usize, goal: StepGoal) -> Option<usize> {
    let here = from.checked_sub(trace.first).filter(|&here| here < trace.moments.len())?;
    let ends_line = |&index: &usize| trace.moments[index].ends_line;
    match goal {
        StepGoal::End | StepGoal::NextLine if trace.is_over_at(from) => Some(from),
        StepGoal::End => trace.length.checked_sub(1).filter(|_| !trace.goes_on),
        StepGoal::NextLine => Some(trace.first + (here + 1..trace.moments.len()).find(ends_line)?),
        StepGoal::PreviousLine if from == 0 => Some(0),
        StepGoal::PreviousLine => Some(trace.first + (0..here).rfind(ends_line)?),
        StepGoal::Line(_) => None,
    }
}

impl State {
    /// A long run comes a stretch at a time, and the one at hand serves while the step is in it.
    pub(super) fn stretch_wanted(&self) -> Option<Ask> {
        let run = self.focus.run.as_ref()?;
        let at_hand = self.answers[Topic::Trace].answered().filter(|question| {
            let is_this_run = matches!(&question.ask, Ask::Trace { run: held, .. } if held == run);
            let is_outside = self.moment().is_some_and(|(index, _)| Some(index) != self.step());
            is_this_run && question.revision == self.revision && !is_outside
        });
        let fresh = || Ask::Trace { run: run.clone(), around: self.focus.step, goal: None };
        Some(self.search().or(at_hand).map_or_else(fresh, |question| question.ask.clone()))
    }

    /// The step that the user is at, unless the run has none.
    pub fn step(&self) -> Option<usize> {
        let trace = self.trace()?.value;
        let last = trace.length.checked_sub(1)?;
        Some(if trace.goes_on { self.focus.step } else { self.focus.step.min(last) })
    }

    /// The nearest moment at hand to [`State::step`], and its index in the whole run.
    pub fn moment(&self) -> Option<(usize, &Moment)> {
        let Trace { first, moments, .. } = self.trace()?.value;
        let index = self.step()?.saturating_sub(*first).min(moments.len().checked_sub(1)?);
        Some((first + index, &moments[index]))
    }

    /// Why the last search from this step led nowhere.
    pub fn missed_goal(&self) -> Option<&str> {
        self.search()?;
        self.trace()?.if_current()?.missed.as_deref()
    }

    /// A search counts only while the user stays where it began.
    fn search(&self) -> Option<&Question> {
        self.seeking.as_ref().filter(|question| {
            let Ask::Trace { run, around, .. } = &question.ask else { return false };
            let is_here = self.focus.run.as_ref() == Some(run) && self.focus.step == *around;
            is_here && question.revision == self.revision
        })
    }

    pub(super) fn go_to_step(&mut self, step: usize) {
        (self.focus.step, self.seeking) = (step, None);
    }

    pub(super) fn run_to_cursor(&mut self) {
        self.seek(StepGoal::Line(self.focus.cursor.map_or(1, |(line, _)| line)));
    }

    pub(super) fn seek(&mut self, goal: StepGoal) {
        let (Some(run), Some(from)) = (self.focus.run.clone(), self.step()) else { return };
        let trace = self.trace().filter(|shown| !shown.outdated && shown.value.run == run);
        if let Some(step) = trace.and_then(|shown| found_at_hand(shown.value, from, goal)) {
            return self.go_to_step(step);
        }
        let ask = Ask::Trace { run, around: from, goal: Some(goal) };
        (self.focus.step, self.seeking) = (from, Some(Question { revision: self.revision, ask }));
        self.arrive();
    }

    /// Goes to the step that the engine has found.
    pub(super) fn arrive(&mut self) {
        let answered = self.answers[Topic::Trace].answered();
        let found = self.search().filter(|&search| Some(search) == answered).and(self.trace());
        if let Some(&Trace { at, missed: None, .. }) = found.map(|shown| shown.value) {
            self.go_to_step(at);
        }
    }
}
