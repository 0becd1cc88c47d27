//! What stands beside the text to lead the user: the welcome, and what a repair did.

use yew::prelude::*;

use super::parts::prose;
use super::{Ui, order};
use crate::message::Command;
use crate::state::Action;

/// The runs and repairs of the first example need no solver, so they show while Z3 still loads.
pub fn welcome(ui: &Ui) -> Html {
    html! {
        <section class="welcome stack">
            <div>
                <h3>{ "Does your C depend on the order?" }</h3>
                <p>
                    { "C does not say which operand or argument runs first. Paste your own program to check it. " }
                    <button class="link" onclick={ui.on(Command::StartTour)}>{ "Take the tour" }</button>
                </p>
            </div>
            { order::first_finding(ui) }
        </section>
    }
}

/// It says what a repair did until the next edit. A touch screen has no key to take that back.
pub fn repaired(ui: &Ui) -> Html {
    html! {
        <div aria-live="polite">
            if let Some(repaired) = ui.state.repaired() {
                <p class="below repaired">
                    <span>{ prose(&format!("Rewritten: {}.", repaired.title)) }</span>{ " " }
                    <button onclick={ui.on(Action::UndoRepair)}>{ "Undo" }</button>
                </p>
            }
        </div>
    }
}
