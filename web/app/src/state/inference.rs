//! What was inferred for the text, and the model that holds it.

use report::{Edit, Extraction, Fix, Report, Verdict};

use super::State;
use super::answers::{Shown, Topic};

/// The clauses that the editor draws. They outlast an edit, and a text that is half typed, so that
/// the lines keep their places.
#[derive(Debug)]
pub struct Ghosts {
    pub clauses: usize,
    pub fix: Fix,
}

/// Units that share a callee list its clauses each.
fn clauses_in(report: &Report) -> usize {
    let all = report.units.iter().flat_map(|unit| &unit.inferred);
    std::collections::BTreeSet::from_iter(all.map(|it| (&it.place, &it.text))).len()
}

impl State {
    pub(super) fn take_in_inferred(&mut self) {
        if let Some(report) = self.accepted_report() {
            let fix = report.annotate.clone().filter(|fix| !fix.edits.is_empty());
            self.ghosts = fix.map(|fix| Ghosts { clauses: clauses_in(report), fix });
        }
    }

    fn accepted_report(&self) -> Option<&Report> {
        self.current_report().filter(|report| report.verdict != Verdict::Error)
    }

    pub fn ghosts(&self) -> Option<&Ghosts> {
        self.ghosts.as_ref().filter(|_| self.document.infers())
    }

    /// What writes the ghosts in, unless they are out of date.
    pub fn annotation(&self) -> Option<&Fix> {
        self.accepted_report().and(self.ghosts()).map(|ghosts| &ghosts.fix)
    }

    /// None while those on show are out of date.
    pub(super) fn ghost_edits(&self) -> Option<Vec<Edit>> {
        match self.ghosts() {
            Some(_) => self.annotation().map(|fix| fix.edits.clone()),
            None => Some(Vec::new()),
        }
    }

    pub(super) fn wants_proved_model(&self) -> bool {
        self.document.infers() && self.accepted_report().is_some()
    }

    /// The model of the text as written, until the solver's worker has a fuller one.
    pub fn model(&self) -> Option<Shown<'_, Extraction>> {
        let written = self.extraction();
        let fuller = self.proved_model().and_then(|Shown { value, current, outdated }| {
            Some(Shown { value: value.as_ref()?, current, outdated })
        });
        fuller
            .filter(|it| !it.outdated || written.as_ref().is_none_or(|it| it.outdated))
            .or(written)
    }

    /// Differs between any two models that [`State::model`] gives.
    pub fn model_version(&self) -> u64 {
        let revision = |topic: Topic| self.answers[topic].answered().map_or(0, |it| it.revision);
        match self.model_has_inferred() {
            true => 2 * revision(Topic::ProvedModel) + 1,
            false => 2 * revision(Topic::Extract),
        }
    }

    pub fn model_has_inferred(&self) -> bool {
        let fuller = self.proved_model().and_then(|it| it.value.as_ref());
        fuller.zip(self.model()).is_some_and(|(fuller, shown)| std::ptr::eq(fuller, shown.value))
    }

    /// Inference may yet add to the model.
    pub fn model_is_provisional(&self) -> bool {
        let is_answered = self.proved_model().is_some_and(|it| !it.outdated);
        let is_refused = self.current_report().is_some() && self.accepted_report().is_none();
        let has_failed = self.failure(Topic::Verify).or(self.failure(Topic::ProvedModel)).is_some();
        self.document.infers() && !is_answered && !is_refused && !has_failed
    }
}
