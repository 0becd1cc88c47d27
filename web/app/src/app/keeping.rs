//! Keeps the drafts and the address bar in step with what is open.

use super::App;
use crate::browser::history::{self, Entry};
use crate::browser::storage;
use crate::message::{Command, Destination};
use crate::state::Dialog;
use crate::state::route::address;

/// A text longer than this takes long enough to save that it waits for a pause in the typing.
const SAVED_AT_EACH_KEY: usize = 100_000;
/// Browsers limit how often the address may change.
const ADDRESS_DELAY_MS: u32 = 300;

impl App {
    pub(super) fn keep_edits(&mut self) {
        if !self.state.typing || self.state.document.text.len() <= SAVED_AT_EACH_KEY {
            self.save_changes();
        }
    }

    pub(super) fn save_changes(&mut self) {
        if self.state.changed && self.saved != self.state.revision {
            self.save();
        }
    }

    pub(super) fn save(&mut self) {
        self.saved = self.state.revision;
        self.keeps_address = false;
        let now = js_sys::Date::now() as u64;
        if self.state.guest {
            let Some(edits) = &mut self.edits else { return };
            let saved = edits.save(&self.state.document, now);
            if self.host_stores.is_none() {
                self.state.keeping.has_failed = !saved;
            }
            return self.list_versions();
        }
        let held = self.drafts.held().map(str::to_owned);
        self.state.keeping.has_failed = !self.drafts.save(&self.state.document, now);
        if self.drafts.held() != held.as_deref() {
            self.write_address();
        }
    }

    /// Another tab has written something.
    pub(super) fn follow_storage(&mut self) {
        if self.state.guest {
            return self.follow_other_tabs();
        }
        self.state.score.catch_up(&*storage::lasting());
        if self.drafts.is_overwritten() {
            self.save();
        }
    }

    pub(super) fn show_drafts(&mut self) {
        self.save_changes();
        self.state.dialog = Some(Dialog::Drafts(self.drafts.list(), Default::default()));
    }

    /// Its row stays while the list is open, to take that back.
    pub(super) fn delete_draft(&mut self, id: String) {
        let Some(Dialog::Drafts(listed, deleted)) = &mut self.state.dialog else { return };
        // Another tab may have written to it since it was listed.
        if let Some((row, latest)) =
            listed.iter_mut().find(|it| it.id == id).zip(self.drafts.get(&id))
        {
            *row = latest;
        }
        self.drafts.delete(&id);
        self.state.keeping.attempt.take_if(|attempt| attempt.id == id);
        deleted.insert(id);
    }

    pub(super) fn put_draft_back(&mut self, id: &str) {
        let Some(Dialog::Drafts(listed, deleted)) = &mut self.state.dialog else { return };
        let Some(draft) = listed.iter().find(|draft| draft.id == id) else { return };
        if self.drafts.put_back(draft) {
            deleted.remove(id);
        } else {
            // There is no room for it any more, and in the editor it is not lost.
            let document = Box::new(draft.document.clone());
            self.go(Destination::Text(document));
            self.state.changed = true;
            self.save();
            self.write_address();
        }
    }

    pub(super) fn write_address_soon(&mut self) {
        self.timers.address = self.later(ADDRESS_DELAY_MS, Command::WriteAddress);
    }

    pub(super) fn write_address(&mut self) {
        self.timers.address = None;
        if self.state.guest || self.keeps_address || self.state.revision == 0 {
            return;
        }
        let draft = self.drafts.held().map(str::to_owned);
        let as_found = !self.state.changed && draft.is_none();
        // A text too long to pack at each pause stays in the link that it came by, if it came by one.
        let too_long = || if as_found { history::fragment() } else { String::new() };
        let origin = Some(self.state.document.origin.clone());
        let fragment = address(&self.state.document, &self.state.focus, as_found);
        history::replace(&fragment.unwrap_or_else(too_long), &Entry { draft, origin });
    }

    /// A guest adds none, as it would take over its host's Back button.
    pub(super) fn add_history_entry(&mut self) {
        if !self.state.guest {
            self.write_address();
            history::push();
            self.keeps_address = false;
        }
    }
}
