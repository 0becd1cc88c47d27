//! Going between an exercise, the attempts at it, and the text that it is being set from.

use super::App;
use crate::message::{Arrival, Way};
use crate::state::Dialog;
use crate::state::document::Document;
use crate::state::focus::Focus;
use crate::state::setup::{Handout, Setup};

/// What the lecturer comes back to.
pub struct BeforeTrial {
    document: Document,
    focus: Focus,
    draft: Option<String>,
    setup: Setup,
}

impl App {
    /// The attempt stays among the drafts, or a guest's other versions.
    pub(super) fn start_over(&mut self) {
        let document = &self.state.document;
        let Some(assignment) = &document.assignment else { return };
        let start = Arrival::at(document.with_text(&assignment.original));
        // A guest would otherwise open with the attempt again.
        let arrival = Arrival { supersedes: self.state.guest, ..start };
        self.within_trial(|app| app.arrive(arrival, Way::Choice));
    }

    pub(super) fn resume_attempt(&mut self) {
        let Some(attempt) = self.state.keeping.attempt.take() else { return };
        // Another tab may have gone on with it since.
        let attempt = self.drafts.get(&attempt.id).unwrap_or(attempt);
        let document = self.state.document.with_attempt(&attempt.document);
        let focus = Focus { view: self.state.focus.view, ..Focus::default() };
        self.within_trial(|app| app.open(document, focus, Way::Choice, Some(attempt.id)));
    }

    fn within_trial(&mut self, open: impl FnOnce(&mut App)) {
        let is_trial = self.state.is_trial;
        open(self);
        self.state.is_trial = is_trial;
    }

    pub(super) fn try_exercise(&mut self) {
        let Handout::Ready(exercise, focus) = self.state.handout() else { return };
        self.save_changes();
        self.before_trial = Some(BeforeTrial {
            document: self.state.document.clone(),
            focus: self.state.focus.clone(),
            draft: self.drafts.held().map(str::to_owned),
            setup: self.state.setup.clone(),
        });
        self.open(*exercise, focus, Way::Choice, None);
        self.state.is_trial = true;
        self.state.attention = Some("end-trial".to_owned());
    }

    pub(super) fn end_trial(&mut self) {
        let Some(BeforeTrial { document, focus, draft, setup }) = self.before_trial.take() else {
            return;
        };
        self.open(document, focus, Way::Choice, draft);
        (self.state.setup, self.state.dialog) = (setup, Some(Dialog::Exercise));
    }
}
