//! Every way in which one call can end. It needs no contract and no solver.

use report::Severity;
use yew::prelude::*;

use super::{Ui, call, endings, parts};
use crate::state::answers::Topic;

pub fn view(ui: &Ui) -> Html {
    obstacle(ui).unwrap_or_else(|| {
        html! {
            <>
                { for ui.state.call().map(|call| call::form(ui, &call)) }
                { parts::answer(ui, Topic::Explore, ui.state.exploration(), |found| endings::view(ui, found)) }
            </>
        }
    })
}

/// The errors in C that was not accepted. C that only the prover refuses can still be run.
pub fn errors(ui: &Ui) -> Option<Html> {
    let outline = ui.state.outline()?.if_current()?;
    let has_errors = outline.diagnostics.iter().any(|found| found.severity == Severity::Error);
    (has_errors && outline.functions.is_empty())
        .then(|| parts::diagnostics(ui, &outline.diagnostics))
}

/// Why nothing can be run, if that is so.
pub fn obstacle(ui: &Ui) -> Option<Html> {
    if ui.state.failure(Topic::Outline).is_some() {
        return Some(parts::answer(ui, Topic::Outline, ui.state.outline(), |_| Html::default()));
    }
    let has_none = ui.state.outline()?.if_current()?.functions.is_empty();
    errors(ui).or_else(|| {
        has_none.then(|| html! { <p class="empty">{ "There is no function to run yet." }</p> })
    })
}
