//! The ABS model of the C, and why each piece of it is there.

use report::protocol::Lang;
use report::words::list;
use report::{Extraction, Method, TranslationRule};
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
        assignment: None,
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
                { piece.and_then(|piece| extraction.rules.get(piece.rule)).map_or_else(|| introduction(ui), rule) }
            </div>
        </>
    }
}

fn introduction(ui: &Ui) -> Html {
    let units = ui.state.current_report().into_iter().flat_map(|report| &report.units);
    let run = units.filter(|unit| unit.method == Method::Exploration);
    let run = Vec::from_iter(run.map(|unit| format!("`{}`", unit.name)));
    let what = match run.is_empty() {
        _ if ui.state.model_is_provisional() => "This is the model of what is written".to_owned(),
        true => "This is the model that is proved".to_owned(),
        false => format!("This is the prover’s model. Running the C decided {}", list(&run, 4)),
    };
    let text = format!(
        "{what}. Point at the C or at the model, or move the cursor, to see what came from what, \
         and why."
    );
    html! { <p class="muted">{ prose(&text) }</p> }
}

fn rule(TranslationRule { title, explanation, citation }: &TranslationRule) -> Html {
    html! {
        <>
            <p><strong>{ prose(&capitalised(title)) }</strong>{ " " }<span class="citation">{ citation }</span></p>
            <p>{ prose(&sentence(explanation)) }</p>
        </>
    }
}
