//! The repairs of an expression. Each is a button that shows what it writes.

use report::{Fix, OrderedExpression};
use yew::prelude::*;

use crate::state::Action;
use crate::state::repair::{NewLine, new_lines};
use crate::state::summary::capitalised;
use crate::views::Ui;
use crate::views::parts::{self, prose};

const FEW_REPAIRS: usize = 4;

pub fn view(ui: &Ui, expression: &OrderedExpression) -> Html {
    let OrderedExpression { fixes, no_fix, place, .. } = expression;
    if !ui.state.offers_repairs() {
        return Html::default();
    }
    if fixes.is_empty() {
        return html! {
            if let Some(why) = no_fix {
                <div class="no-repair"><h4>{ "No repair is offered" }</h4>{ parts::paragraph(why) }</div>
            }
        };
    }
    let advice = if fixes.len() > 1 { "press the order that you meant" } else { "press this" };
    let buttons = fixes.iter().map(|fix| button(ui, fix));
    html! {
        <div>
            <h4>{ format!("To repair {}, {advice}", parts::line_of(place)) }</h4>
            <ul class="repairs">{ parts::first_of(ui, &format!("repairs {place:?}"), FEW_REPAIRS, buttons) }</ul>
        </div>
    }
}

fn button(ui: &Ui, fix: &Fix) -> Html {
    let state = ui.state;
    let outcome = fix.outcome.as_ref().map(|outcome| format!(": {outcome}")).unwrap_or_default();
    // The places of an earlier answer say nothing about this text.
    let is_current = state.current_order().is_some();
    let lines = if is_current { new_lines(&state.document.text, &fix.edits) } else { Vec::new() };
    let action = Action::Repair { revision: state.revision, fix: fix.clone() };
    html! {
        <li>
            <button class="card" disabled={!is_current} onclick={ui.on(action)}>
                <strong>{ prose(&(capitalised(&fix.title) + &outcome)) }</strong>{ " " }
                <code class="written">{ written(&lines) }</code>
            </button>
        </li>
    }
}

fn written(lines: &[NewLine]) -> Html {
    let piece = |(text, is_new): &(String, bool)| match is_new {
        true => html! { <ins>{ text }</ins> },
        false => text.into(),
    };
    let line = |(index, line): (usize, &NewLine)| {
        let follows_gap = index > 0 && lines[index - 1].number + 1 < line.number;
        html! { <>if follows_gap { { "…\n" } }{ for line.pieces.iter().map(piece) }{ "\n" }</> }
    };
    lines.iter().enumerate().map(line).collect()
}
