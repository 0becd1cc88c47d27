//! The few changes to the document that are not made by drawing a view.

use gloo::utils::{document, document_element, window};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{FocusOptions, HtmlElement, HtmlInputElement};

use crate::state::appearance::{Appearance, Theme};

pub fn system_theme() -> Theme {
    let query = window().match_media("(prefers-color-scheme: dark)").ok().flatten();
    if query.is_some_and(|query| query.matches()) { Theme::Dark } else { Theme::Light }
}

/// The style sheets read all of this from the root element.
pub fn dress(appearance: Appearance, embed: bool) {
    let root: HtmlElement = document_element().unchecked_into();
    let attributes = [
        ("data-theme", appearance.theme.map_or("system", Theme::name)),
        ("data-size", if appearance.large { "large" } else { "normal" }),
        ("data-layout", if embed { "embed" } else { "full" }),
    ];
    for (name, value) in attributes {
        if root.get_attribute(name).as_deref() != Some(value) {
            root.set_attribute(name, value).ok();
        }
    }
    root.style().set_property("--split", &appearance.split.to_string()).ok();
}

/// Tells whether there is such an element. A guest does not scroll, as its host would scroll too.
pub fn focus(id: &str, guest: bool) -> bool {
    let Some(element) = document().get_element_by_id(id) else { return false };
    let options = FocusOptions::new();
    options.set_prevent_scroll(guest);
    element.unchecked_ref::<HtmlElement>().focus_with_options(&options).ok();
    true
}

/// Empties a field, and gives what stood in it.
pub fn take_text(id: &str) -> Option<String> {
    let field: HtmlInputElement = document().get_element_by_id(id)?.dyn_into().ok()?;
    let text = field.value();
    field.set_value("");
    Some(text)
}

/// It names the entries of the history.
pub fn set_title(name: &str) {
    document().set_title(&if name.is_empty() {
        "anyorder".to_owned()
    } else {
        format!("{name} – anyorder")
    });
}

/// Tells whether it opened. A sandboxed frame may not open tabs.
pub fn open_tab(address: &str) -> bool {
    let tab = window().open_with_url_and_target(address, "_blank").ok().flatten();
    tab.map(|tab| tab.set_opener(&JsValue::NULL)).is_some()
}

pub fn click(id: &str) {
    if let Some(element) = document().get_element_by_id(id) {
        element.unchecked_ref::<HtmlElement>().click();
    }
}

/// What should have the focus again once a dialog closes. For a menu's item, that is the menu.
pub fn opener() -> Option<HtmlElement> {
    let active = document().active_element()?;
    let menu = active.closest("[popover]").ok()?;
    menu.map_or(Some(active), |menu| menu.previous_element_sibling())?.dyn_into().ok()
}
