//! The handle between the two panes.

use web_sys::Element;
use yew::prelude::*;

use super::Ui;
use crate::message::Command;
use crate::state::appearance::Appearance;

const KEY_STEP: f64 = 4.0;

pub fn view(ui: &Ui) -> Html {
    let now = ui.state.appearance;
    let split_at = move |split| Some(Command::SetAppearance(now.with_split(split)));
    let onpointerdown = |event: PointerEvent| {
        event.target_unchecked_into::<Element>().set_pointer_capture(event.pointer_id()).ok();
        event.prevent_default();
    };
    let onpointermove = ui.reading(move |event: PointerEvent| {
        let handle: Element = event.target_unchecked_into();
        let panes =
            handle.parent_element().filter(|_| handle.has_pointer_capture(event.pointer_id()))?;
        let area = panes.get_bounding_client_rect();
        split_at(100.0 * (f64::from(event.client_x()) - area.left()) / area.width())
    });
    let onkeydown = ui.reading(move |event: KeyboardEvent| match event.key().as_str() {
        "ArrowLeft" => split_at(f64::from(now.split) - KEY_STEP),
        "ArrowRight" => split_at(f64::from(now.split) + KEY_STEP),
        "Home" => split_at(0.0),
        "End" => split_at(100.0),
        _ => None,
    });
    html! {
        <div class="splitter" role="separator" tabindex="0" aria-orientation="vertical"
            aria-label="Width of the editor" aria-valuenow={now.split.to_string()}
            aria-valuemin={Appearance::NARROWEST.to_string()} aria-valuemax={Appearance::WIDEST.to_string()}
            {onpointerdown} {onpointermove} {onkeydown} />
    }
}
