//! The edits of a guest, which keeps away from the drafts.

use super::App;
use crate::browser::host_store::{HostStores, Kept};
use crate::browser::{frame, storage};
use crate::message::{Arrival, Way};
use crate::state::document::Document;
use crate::state::embed_edits::{EmbedEdits, Version};
use crate::state::focus::Focus;

impl App {
    pub(super) fn arrive_as_guest(&mut self, arrival: Arrival, way: Way) {
        let Arrival { document, focus, resumes, embed_name, .. } = arrival;
        let own = || [storage::of_this_tab(), storage::lasting()];
        let stores = self.host_stores.as_ref().map_or_else(own, HostStores::both);
        let mut edits = EmbedEdits::new(stores, &frame::host(), &embed_name, &document);
        let restored = resumes.then(|| edits.resume()).flatten();
        self.open(restored.clone().unwrap_or(document), focus, way, None);
        (self.state.changed, self.edits) = (restored.is_some(), Some(edits));
        self.follow_other_tabs();
    }

    pub(super) fn follow_other_tabs(&mut self) {
        if self.edits.as_ref().is_some_and(EmbedEdits::is_lost) {
            self.save();
        } else {
            self.list_versions();
        }
    }

    /// The embed opens again, to find the edits that the parent has kept and to save new ones there.
    pub(super) fn keep_edits_with_parent(&mut self, kept: Option<Kept>) {
        if storage::is_blocked() && self.state.embed && !self.state.changed {
            self.host_stores = Some(HostStores::holding(kept));
            self.follow_address();
        }
    }

    pub(super) fn list_versions(&mut self) {
        let others = self.edits.as_ref().map(|edits| edits.others(&self.state.document.text));
        self.state.keeping.versions = others.unwrap_or_default();
    }

    pub(super) fn reset_embed(&mut self) {
        let Some(edits) = &mut self.edits else { return };
        let (start, before) = (edits.start().clone(), self.state.document.clone());
        edits.forget(&before.text);
        // What is not saved yet must not be saved on the way out.
        self.state.changed = false;
        let is_loss = before != start;
        let earlier = self.state.keeping.before_reset.take();
        // Undo now leads to this text, so what it led to becomes another version.
        if let Some(earlier) = earlier.as_ref().filter(|_| is_loss) {
            edits.save(earlier, js_sys::Date::now() as u64);
            edits.let_go();
            edits.forget(&start.text);
        }
        self.show_in_embed(start);
        self.state.keeping.before_reset = is_loss.then_some(before).or(earlier);
        self.state.attention = is_loss.then(|| "undo-reset".to_owned());
    }

    pub(super) fn undo_reset(&mut self) {
        if let Some(document) = self.state.keeping.before_reset.take() {
            self.switch_to(document);
        }
    }

    pub(super) fn open_version(&mut self, version: &Version) {
        if let Some(edits) = &self.edits {
            self.switch_to(edits.restored(version));
        }
    }

    /// The text on show becomes another version.
    pub(super) fn switch_to(&mut self, document: Document) {
        self.show_in_embed(document);
        self.edits.iter_mut().for_each(EmbedEdits::let_go);
        self.state.changed = true;
        self.save();
    }

    fn show_in_embed(&mut self, document: Document) {
        let Focus { view, entry, args, .. } = self.state.focus.clone();
        self.open(document, Focus { view, entry, args, ..Focus::default() }, Way::Address, None);
        self.list_versions();
    }
}
