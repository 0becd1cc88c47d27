//! Two runs side by side, and where they part.

use report::{Comparison, Trace};
use yew::prelude::*;

use super::parts::{Pointer, prose};
use super::{Ui, trouble};
use crate::state::Action;
use crate::state::summary::{capitalised, count};

const SHOWN_BEFORE: usize = 3;
const SHOWN_AFTER: usize = 10;

pub fn table(ui: &Ui, comparison: &Comparison) -> Html {
    let sides = [&comparison.left, &comparison.right];
    let longest = comparison.left.length.max(comparison.right.length);
    let part = comparison.part_at.unwrap_or(longest);
    let first =
        part.saturating_sub(SHOWN_BEFORE).max(comparison.left.first).max(comparison.right.first);
    let end = longest.min(part + SHOWN_AFTER);
    let across = |class: &'static str, text: String| html! { <tr {class}><td colspan="2">{ text }</td></tr> };
    let row = |index: usize| {
        html! {
            <>
                if index == part { { across("parting", "Here they part".to_owned()) } }
                <tr class={classes!((index < part).then_some("shared"), (index == part).then_some("first-apart"))}>
                    { for sides.map(|trace| html! { <td>{ cell(ui, trace, index) }</td> }) }
                </tr>
            </>
        }
    };
    html! {
        <table class="card comparison">
            <thead>
                <tr>{ for sides.map(|trace| html! { <th scope="col">{ prose(&capitalised(&trace.ending)) }</th> }) }</tr>
            </thead>
            <tbody>
                if first > 0 { { across("skipped", format!("{} alike", count(first, "earlier step"))) } }
                { for (first..end).map(row) }
                if end < longest { { across("skipped", "Choose a step to follow its run to the end".to_owned()) } }
            </tbody>
        </table>
    }
}

fn cell(ui: &Ui, trace: &Trace, index: usize) -> Html {
    let moment = index.checked_sub(trace.first).and_then(|index| trace.moments.get(index));
    let Some(step) = moment.map(|moment| &moment.step) else { return Html::default() };
    Pointer::to(&step.place)
        .class(classes!("row", trouble::depth_class(step)))
        .doing(Action::StepThrough(trace.run.clone(), index))
        .around(ui, html! { <span class="grow">{ prose(&step.text) }</span> })
}
