//! What would help a proof that fails. In an exercise or a lesson it is a hint, which is asked for.

use report::{Advice, AdviceKind, ExerciseGoal, Report, Verdict};

use super::State;
use super::answers::{Shown, Topic};
use super::focus::View;

/// A hint that was asked for. It stays through edits, since the student types with it in sight.
#[derive(Debug)]
pub struct Hint {
    /// Of the text that it is about.
    revision: u64,
    pub shows_clauses: bool,
}

fn is_open(report: &Report) -> bool {
    matches!(report.verdict, Verdict::Unknown | Verdict::Refuted)
}

impl State {
    pub fn can_advise(&self) -> bool {
        self.document.is_c() && self.current_report().is_some_and(is_open)
    }

    pub(super) fn wants_advice(&self) -> bool {
        let is_asked = match self.document.is_set_work() {
            true => self.hint_is_current(),
            false => self.shows_views() && self.view() == View::Results,
        };
        is_asked && self.can_advise()
    }

    /// The advice that comes unasked, for the report on show.
    pub fn suggestions(&self) -> &[Advice] {
        let revision = |topic: Topic| self.answers[topic].answered().map(|it| it.revision);
        let fits = revision(Topic::Advise) == revision(Topic::Verify);
        let advice = self.advice().filter(|_| fits && !self.document.is_set_work());
        advice.map_or(&[], |shown| shown.value)
    }

    /// The offer stays while the text is edited, until it is proved.
    pub fn offers_hints(&self) -> bool {
        let document = &self.document;
        let is_to_prove =
            document.assignment.as_ref().is_none_or(|it| it.goal == ExerciseGoal::Proved);
        let is_unproved = self.report().is_some_and(|it| it.value.verdict != Verdict::Proved);
        document.is_c() && document.is_set_work() && is_to_prove && is_unproved
    }

    pub fn hint_is_current(&self) -> bool {
        self.hint.as_ref().is_some_and(|hint| hint.revision == self.revision)
    }

    /// None until the hint that was asked for has come.
    pub fn hints(&self) -> Option<Vec<&Advice>> {
        let Shown { value: advice, .. } = self.hint.as_ref().and(self.advice())?;
        Some(advice.iter().filter(|it| !self.is_barred(it)).collect())
    }

    pub fn lesson_hint(&self) -> Option<&str> {
        self.lesson()?.1.hint.as_deref()
    }

    /// A solution may add neither a precondition or a guard to a locked line, nor a `loop unroll`,
    /// nor code where only annotations may change.
    fn is_barred(&self, advice: &Advice) -> bool {
        let Some(assignment) = &self.document.assignment else { return false };
        let mut edits = advice.fix.iter().flat_map(|fix| &fix.edits);
        let narrows = matches!(advice.kind, AdviceKind::MissingRequires | AdviceKind::MissingGuard)
            && edits.any(|edit| assignment.locked.contains(edit.place.line));
        let adds_code = assignment.only_annotations && advice.kind == AdviceKind::MissingGuard;
        narrows
            || adds_code
            || advice.clauses.iter().any(|clause| clause.starts_with("loop unroll"))
    }

    pub(super) fn ask_for_hint(&mut self) {
        if self.can_advise() {
            self.answers[Topic::Advise].forget_answer();
            self.hint = Some(Hint { revision: self.revision, shows_clauses: false });
            self.attention = Some("hint".to_owned());
        }
    }

    pub(super) fn show_hint_clauses(&mut self) {
        self.hint.iter_mut().for_each(|hint| hint.shows_clauses = true);
        self.attention = Some("hint".to_owned());
    }
}
