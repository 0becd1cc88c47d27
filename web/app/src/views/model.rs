//! The ABS model of the C, and why each piece of it is there.

use report::protocol::Lang;
use report::{Extraction, TranslationRule};
use yew::prelude::*;

use super::Ui;
use super::code::{self, Text};
use super::parts::{self, prose};
use crate::message::Command;
use crate::state::answers::Topic;

use crate::state::summary::{capitalised, sentence};
use crate::state::{Action, FOLDED, Pane};

pub fn view(ui: &Ui) -> Html {
    parts::answer(ui, Topic::Extract, ui.state.model(), |extraction| match &extraction.model {
        Some(model) => with_model(ui, extraction, model),
        None => {
            html! { <div class="padded">{ parts::diagnostics(ui, &extraction.diagnostics) }</div> }
        }
    })
}

fn with_model(ui: &Ui, extraction: &Extraction, model: &str) -> Html {
    let state = ui.state;
    let text = Text {
        version: state.model_version(),
        text: model.into(),
        lang: Lang::Abs,
        locked: Vec::new(),
        cursor: None,
    };
    let fold = |folded| Action::SetSection(FOLDED.to_owned(), folded);
    let (standing, note) = if state.model_has_inferred() {
        ("inferred", html! { "With what was inferred" })
    } else if state.model_is_provisional() {
        ("provisional", html! { <span class="delayed">{ "Nothing inferred yet" }</span> })
    } else {
        ("written", Html::default())
    };
    let piece = state.linked_pieces().first().copied();
    html! {
        <>
            <div class="toolbar">
                { parts::switch(ui, "Fold to the function at the cursor", state.is_open(FOLDED, true), fold) }
                <span class="muted" data-model={standing}>{ note }</span>
                <button onclick={ui.on(Command::EditModel)}>{ "Edit this model" }</button>
            </div>
            { code::view(ui, Pane::Model, text, state.model_marks()) }
            <div class="rule" tabindex="0" role="note" aria-label="Rule of the translation">
                { rule(piece.and_then(|piece| extraction.rules.get(piece.rule))) }
            </div>
        </>
    }
}

fn rule(rule: Option<&TranslationRule>) -> Html {
    let Some(TranslationRule { title, explanation, citation }) = rule else {
        let hint = "This is the model that is proved. Point at the C or at the model, or move the \
            cursor, to see what came from what, and why.";
        return html! { <p class="muted">{ hint }</p> };
    };
    html! {
        <>
            <p><strong>{ prose(&capitalised(title)) }</strong>{ " " }<span class="citation">{ citation }</span></p>
            <p>{ prose(&sentence(explanation)) }</p>
        </>
    }
}
