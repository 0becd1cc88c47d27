//! Keeps the drafts and the address bar in step with what is open.

use std::rc::Rc;

use super::App;
use crate::browser::history::{self, Entry};
use crate::browser::host_store::{HostStore, Kept};
use crate::browser::storage;
use crate::message::Command;
use crate::state::Action;
use crate::state::route::address;

/// A text longer than this takes long enough to save that it waits for a pause in the typing.
const SAVED_AT_EACH_KEY: usize = 100_000;
/// Browsers limit how often the address may change.
const ADDRESS_DELAY_MS: u32 = 300;

const NOT_SAVED: &str = "This browser's storage is blocked or full, so your edits are not saved as \
    a draft. Copy a link or download the text to keep it.";

impl App {
    pub(super) fn keep_edits(&mut self) {
        if !self.state.typing || self.state.document.text.len() <= SAVED_AT_EACH_KEY {
            self.save_changes();
        }
    }

    /// The embed opens again, to find the edits that the parent has kept and to save new ones there.
    pub(super) fn keep_edits_with_parent(&mut self, kept: Option<Kept>) {
        if storage::is_blocked() && self.state.embed && !self.state.changed {
            self.lasting_edits = Rc::new(HostStore::holding(kept));
            self.follow_address();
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
        if self.state.guest {
            self.edits.iter().for_each(|edits| edits.save(&self.state.document));
            return;
        }
        let held = self.drafts.held().map(str::to_owned);
        let saved = self.drafts.save(&self.state.document, js_sys::Date::now() as u64);
        if !saved && !std::mem::replace(&mut self.warned_of_storage, true) {
            self.state.apply(Action::SetNotice(Some(NOT_SAVED.to_owned())));
        }
        if self.drafts.held() != held.as_deref() {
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
        let fragment = address(&self.state.document, &self.state.focus, as_found);
        history::replace(&fragment.unwrap_or_else(too_long), &Entry { draft });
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
