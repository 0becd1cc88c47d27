//! The page. It shows the engine's answers and works none out.
//!
//! `state` is what the page knows, as plain data; `views` and `dialogs` draw it, and send a
//! `message`; `browser` wraps what the platform and the page's JavaScript offer; and `app` ties them
//! together.

mod app;
mod browser;
mod dialogs;
mod message;
mod state;
mod views;

use wasm_bindgen::prelude::*;

/// Replaces the content of `#app` with the page.
#[wasm_bindgen]
pub fn start(services: browser::Services) {
    let root = gloo::utils::document().get_element_by_id("app").expect_throw("there is no #app");
    yew::Renderer::<app::Root>::with_root_and_props(root, app::Props { services }).render();
}
