//! The tabs of the answers pane, and the view that is open.

use yew::prelude::*;

use super::{Ui, explore, model, order, results, steps};
use crate::browser::dom;
use crate::state::Action;
use crate::state::focus::View;

fn label(view: View) -> &'static str {
    match view {
        View::Results => "Results",
        View::Explore => "Explore",
        View::Steps => "Steps",
        View::Order => "Order",
        View::Model => "Model",
    }
}

fn tab_id(view: View) -> String {
    format!("tab-{}", view.name())
}

pub fn view(ui: &Ui) -> Html {
    let open = ui.state.view();
    let views = if ui.state.document.is_c() { &View::ALL[..] } else { &[View::Results] };
    let tab = |&view: &View| {
        html! {
            <button role="tab" id={tab_id(view)} aria-controls="view" aria-selected={(view == open).to_string()}
                tabindex={if view == open { "0" } else { "-1" }} onclick={ui.on(Action::Show(view))}>
                { label(view) }
            </button>
        }
    };
    let guest = ui.state.guest;
    let onkeydown = ui.reading(move |event: KeyboardEvent| {
        let next = neighbour(views, open, &event.key()).filter(|_| !event.alt_key())?;
        event.prevent_default();
        dom::focus(&tab_id(next), guest);
        Some(Action::Show(next))
    });
    let content = match open {
        View::Results => results::view(ui),
        View::Explore => explore::view(ui),
        View::Steps => steps::view(ui),
        View::Order => order::view(ui),
        View::Model => model::view(ui),
    };
    // The key starts each view, and each proof, scrolled to its top.
    let key = format!("{} {}", open.name(), ui.state.focus.proof.is_some());
    html! {
        <>
            <div key="tabs" class="tabs" role="tablist" aria-label="Views" {onkeydown}>{ for views.iter().map(tab) }</div>
            <div {key} id="view" class={classes!("view", open.name())} role="tabpanel"
                aria-labelledby={tab_id(open)} tabindex="0">
                { content }
            </div>
        </>
    }
}

fn neighbour(views: &[View], open: View, key: &str) -> Option<View> {
    let index = views.iter().position(|&view| view == open)?;
    let next = match key {
        "ArrowRight" => index + 1,
        "ArrowLeft" => index + views.len() - 1,
        "Home" => 0,
        "End" => views.len() - 1,
        _ => return None,
    };
    Some(views[next % views.len()])
}
