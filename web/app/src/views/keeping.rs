//! Bars that lead to work which is not in the editor, or warn that what is there is not saved.

use wasm_bindgen::JsValue;
use yew::prelude::*;

use super::{Ui, icons};
use crate::message::{Command, Message};
use crate::state::summary::count;
use crate::state::{Action, Dialog};

/// A moment in milliseconds since 1970, as the user's system writes it.
pub fn date(moment: u64) -> String {
    let date = js_sys::Date::new(&JsValue::from(moment as f64));
    date.to_locale_string("default", &JsValue::UNDEFINED).into()
}

/// It lasts until a save goes through.
pub fn warning(ui: &Ui) -> Html {
    let keeping = &ui.state.keeping;
    let way_out = if ui.state.embed {
        "Copy the text, or open it in the full page and copy a link, to keep it."
    } else {
        "Copy a link or download the text to keep it."
    };
    html! {
        if keeping.has_failed && !keeping.warning_is_dismissed {
            <div class="notice">
                <p role="alert">{ "This browser’s storage is blocked or full, so your edits are not saved. " }{ way_out }</p>
                <button class="quiet" aria-label="Dismiss" onclick={ui.on(Action::DismissStorageWarning)}>
                    { icons::CLOSE.draw() }
                </button>
            </div>
        }
    }
}

pub fn above(ui: &Ui) -> Html {
    let attempt = ui.state.keeping.attempt.as_ref().map(|attempt| {
        let said =
            format!("You have a saved attempt at this exercise, from {}.", date(attempt.saved_at));
        bar(ui, "offer", &said, "resume-attempt", "Open your attempt", Command::ResumeAttempt)
    });
    let trial = ui.state.is_trial.then(|| {
        bar(
            ui,
            "offer",
            "This is what students get.",
            "end-trial",
            "Back to setting it",
            Command::EndTrial,
        )
    });
    html! { <>{ for trial }{ for attempt }</> }
}

pub fn below(ui: &Ui) -> Html {
    let keeping = &ui.state.keeping;
    let reset = keeping
        .before_reset
        .as_ref()
        .map(|_| bar(ui, "below", "The text was reset.", "undo-reset", "Undo", Command::UndoReset));
    let versions = (!keeping.versions.is_empty()).then(|| {
        let said = format!(
            "Other tabs or visits left {}.",
            count(keeping.versions.len(), "other version")
        );
        bar(
            ui,
            "below",
            &said,
            "show-versions",
            "Show versions",
            Action::SetDialog(Some(Dialog::Versions)),
        )
    });
    html! { <>{ for reset }{ for versions }</> }
}

fn bar(
    ui: &Ui,
    class: &'static str,
    said: &str,
    id: &'static str,
    button: &str,
    message: impl Into<Message>,
) -> Html {
    html! { <p {class}><span>{ said }</span>{ " " }<button {id} onclick={ui.on(message)}>{ button }</button></p> }
}
