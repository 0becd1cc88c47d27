//! The address bar, and what each entry of the history remembers beside its address.

use gloo::utils::{history, window};
use serde::{Deserialize, Serialize};
use web_sys::PerformanceNavigation;

use super::{storage, to_js};
use crate::state::document::Origin;

const LAST_DRAFT: &str = "anyorder:last-draft";

#[derive(Serialize, Deserialize)]
pub struct Entry {
    /// The draft that holds this entry's text, which may be newer than the text in its address.
    pub draft: Option<String>,
    /// Its address alone does not tell one's own attempt at a lesson from a friend's.
    #[serde(default)]
    pub origin: Option<Origin>,
}

pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// There is none on arriving by a link.
pub fn entry() -> Option<Entry> {
    serde_wasm_bindgen::from_value(history().state().ok()?).ok()
}

/// If an entry changes just as a reload starts, Chromium drops its state or keeps the old one. So
/// the tab remembers its last draft as well.
pub fn entry_before_reload() -> Option<Entry> {
    let arrival = window().performance()?.navigation().type_();
    let draft = storage::of_this_tab().get(LAST_DRAFT).filter(|id| !id.is_empty());
    (arrival == PerformanceNavigation::TYPE_RELOAD && draft.is_some())
        .then_some(Entry { draft, origin: None })
}

/// The page's own address, with no fragment.
pub fn page_address() -> String {
    let address = window().location().href().unwrap_or_default();
    address.split('#').next().unwrap_or_default().to_owned()
}

/// A browser may refuse many changes in a row. The next one then sets the address right.
pub fn replace(fragment: &str, entry: &Entry) {
    storage::of_this_tab().set(LAST_DRAFT, entry.draft.as_deref().unwrap_or_default());
    let address = page_address() + fragment;
    history().replace_state_with_url(&to_js(entry), "", Some(&address)).ok();
}

/// Adds an entry that is like the last until [`replace`] is called.
pub fn push() {
    history().push_state(&history().state().unwrap_or_default(), "").ok();
}
