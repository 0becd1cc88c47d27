//! Going between an exercise, the attempts at it, and the text that it is being set from.

use super::App;
use crate::message::Way;
use crate::state::Dialog;
use crate::state::document::Document;
use crate::state::embed_edits::EmbedEdits;
use crate::state::focus::Focus;
use crate::state::setup::{Handout, Setup};

/// What the lecturer comes back to.
pub struct BeforeTrial {
    document: Document,
    focus: Focus,
    changed: bool,
    draft: Option<String>,
    edits: Option<EmbedEdits>,
    setup: Setup,
}

impl App {
    /// The attempt stays among the drafts, or a guest's other versions.
    pub(super) fn start_over(&mut self) {
        let document = &self.state.document;
        let Some(assignment) = &document.assignment else { return };
        let start = document.with_text(&assignment.original);
        if self.state.guest {
            self.switch_to(start);
        } else {
            self.open(start, Focus::default(), Way::Choice, None);
        }
    }

    pub(super) fn resume_attempt(&mut self) {
        let Some(attempt) = self.state.keeping.attempt.take() else { return };
        // Another tab may have gone on with it since.
        let attempt = self.drafts.get(&attempt.id).unwrap_or(attempt);
        let document = self.state.document.with_attempt(&attempt.document);
        let focus = Focus { view: self.state.focus.view, ..Focus::default() };
        self.open(document, focus, Way::Choice, Some(attempt.id));
    }

    pub(super) fn try_exercise(&mut self) {
        let Handout::Ready(exercise, focus) = self.state.handout() else { return };
        self.save_changes();
        let before = BeforeTrial {
            document: self.state.document.clone(),
            focus: self.state.focus.clone(),
            changed: self.state.changed,
            draft: self.drafts.held().map(str::to_owned),
            edits: self.edits.take(),
            setup: self.state.setup.clone(),
        };
        self.open(*exercise, focus, Way::Choice, None);
        (self.before_trial, self.state.is_trial) = (Some(before), true);
        self.state.attention = Some("end-trial".to_owned());
    }

    /// A trial lasts while its exercise is open. Whatever leads back from it, the choices come back.
    pub(super) fn follow_trial(&mut self, next: &Document) -> Option<Setup> {
        let both = self.state.document.assignment.as_ref().zip(next.assignment.as_ref());
        let was_trial = self.state.is_trial;
        self.state.is_trial &= both.is_some_and(|(now, next)| now.is_like(next));
        let before =
            self.before_trial.as_ref().filter(|it| was_trial && it.document.reads_like(next));
        before.map(|it| it.setup.clone())
    }

    pub(super) fn end_trial(&mut self) {
        let Some(before) = self.before_trial.take() else { return };
        let BeforeTrial { document, focus, changed, draft, edits, setup } = before;
        // What another tab has written to the draft since stays there.
        let stored = draft.and_then(|id| self.drafts.get(&id));
        let draft = stored.filter(|it| it.document == document).map(|it| it.id);
        let is_unsaved = changed && draft.is_none();
        self.open(document, focus, Way::Choice, draft);
        (self.edits, self.state.changed, self.state.is_trial) = (edits, changed, false);
        (self.state.setup, self.state.dialog) = (setup, Some(Dialog::Exercise));
        if is_unsaved {
            self.save();
            self.write_address();
        }
    }
}
