//! What a proof used that nobody wrote.

use report::{Inferred, Method, Unit};
use yew::prelude::*;

use super::Ui;
use super::parts::{self, Pointer};
use crate::state::Action;
use crate::state::summary::count;

/// Stands below the editor, which draws the clauses.
pub fn offer(ui: &Ui) -> Html {
    let state = ui.state;
    let offer = state.ghosts().map(|ghosts| {
        let fix = state.annotation().cloned();
        let write = fix.map(|fix| ui.on(Action::Repair { revision: state.revision, fix }));
        let (verb, pronoun) = if ghosts.clauses == 1 { ("is", "it") } else { ("are", "them") };
        let inferred = format!("{} {verb} inferred", count(ghosts.clauses, "clause"));
        let text = match &ghosts.fix.outcome {
            Some(omission) => format!("{inferred}. The faint text {omission}."),
            None => format!("{inferred}, and shown faintly."),
        };
        html! {
            <p class="below inference">
                <span>{ text }</span>{ " " }
                <button disabled={write.is_none()} onclick={write}>{ format!("Write {pronoun} in") }</button>
            </p>
        }
    });
    html! { <div aria-live="polite">{ for offer }</div> }
}

/// A clause of a callee's contract is listed with that callee's name, which is among `all`.
pub fn of_unit(ui: &Ui, unit: &Unit, all: &[Unit]) -> Html {
    let item = |Inferred { place, text }: &Inferred| {
        let callee = all.iter().find(|it| it.place == *place && it.name != unit.name);
        let row = html! {
            <>
                <code class="grow">{ text }</code>{ " " }
                <span class="where">
                    if let Some(callee) = callee { { "of " }<code>{ &callee.name }</code>{ ", " } }
                    { parts::line_of(place) }
                </span>
            </>
        };
        html! { <li>{ Pointer::to(place).around(ui, row) }</li> }
    };
    html! {
        <>
            if unit.method == Method::Exploration {
                <p class="small-print" data-method="exploration">{ "Decided by running it to its end in every order." }</p>
            }
            if !unit.inferred.is_empty() {
                <div class="inferred">
                    <h4>{ "Inferred, and checked like what is written" }</h4>
                    <ul>{ parts::first_of(ui, &format!("inferred {}", unit.name), 12, unit.inferred.iter().map(item)) }</ul>
                </div>
            }
        </>
    }
}
