//! The pane with the user's text and its options.

use report::protocol::Lang;
use yew::prelude::*;

use super::code::{self, Text};
use super::{Ui, advice, exercise, guide, inferred, keeping, parts};
use crate::state::document::Origin;
use crate::state::{Action, Pane};

pub fn view(ui: &Ui) -> Html {
    let (state, document) = (ui.state, &ui.state.document);
    let text = Text {
        version: state.opened,
        text: document.text.clone(),
        lang: document.lang,
        assignment: document.assignment.clone(),
        cursor: state.focus.cursor,
    };
    html! {
        <section class="source" aria-label="Source">
            if !state.embed { { toolbar(ui) } }
            if let Origin::Url(address) = &document.origin {
                <p class="origin">
                    { if state.changed { "Edited, first loaded from " } else { "Loaded from " } }
                    <code>{ address }</code>
                </p>
            }
            { keeping::above(ui) }
            { exercise::view(ui) }
            { code::view(ui, Pane::Source, text, state.source_marks()) }
            { inferred::offer(ui) }
            { advice::hint(ui) }
            { guide::repaired(ui) }
            { keeping::below(ui) }
        </section>
    }
}

pub fn options(ui: &Ui) -> Html {
    let document = &ui.state.document;
    html! {
        <>
            if document.may_infer() {
                { parts::switch(ui, "Infer annotations", document.infers(), Action::SetInference) }
            }
            if document.is_c() {
                { parts::switch(ui, "Check overflow", document.overflow, Action::SetOverflow) }
                if document.check_input || document.may_read() {
                    { parts::switch(ui, "Check input", document.check_input, Action::SetCheckInput) }
                }
                if document.setting.check_malloc || document.may_allocate() {
                    { parts::switch(ui, "Check malloc", document.setting.check_malloc, Action::SetCheckMalloc) }
                }
            }
        </>
    }
}

fn toolbar(ui: &Ui) -> Html {
    let document = &ui.state.document;
    let languages = vec!["C".to_owned(), "ABS".to_owned()];
    let choose =
        ui.reading(|index: usize| [Lang::C, Lang::Abs].get(index).copied().map(Action::SetLang));
    html! {
        <div class="toolbar">
            <h2 class="file-name">{ document.file_name() }</h2>
            // An exercise is set with its options.
            if document.assignment.is_none() {
                { options(ui) }
                { parts::choice("Language", languages, usize::from(!document.is_c()), choose) }
            }
        </div>
    }
}
