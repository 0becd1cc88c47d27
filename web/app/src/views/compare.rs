//! Two runs side by side, and where they part.

use report::{Comparison, Moment, Trace};
use yew::prelude::*;

use super::parts::{Pointer, prose};
use super::{Ui, trouble};
use crate::state::summary::{capitalised, count};
use crate::state::{Action, Ending, labels};

const SHOWN_BEFORE: usize = 3;
const SHOWN_AFTER: usize = 10;
/// The characters of a step's output that are quoted.
const PRINTED: usize = 60;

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
                    <td>{ cell(ui, sides[0], sides[1], index) }</td>
                    <td>{ cell(ui, sides[1], sides[0], index) }</td>
                </tr>
            </>
        }
    };
    html! {
        <table class="card comparison">
            <thead>
                <tr>{ for headings(ui, sides) }</tr>
            </thead>
            <tbody>
                if first > 0 { { across("skipped", format!("{} alike", count(first, "earlier step"))) } }
                { for (first..end).map(row) }
                if end < longest { { across("skipped", "Choose a step to follow its run to the end".to_owned()) } }
            </tbody>
        </table>
    }
}

/// Where two runs end alike, what else tells them apart.
fn headings(ui: &Ui, sides: [&Trace; 2]) -> [Html; 2] {
    let all = ui.state.exploration().map_or_else(Vec::new, |shown| Ending::all(shown.value));
    let ending_of = |trace: &&Trace| all.iter().copied().find(|it| *it.run() == trace.run);
    let endings: Vec<Ending> = sides.iter().filter_map(ending_of).collect();
    let labels = labels::of(&endings);
    let differ = sides[0].ending == sides[1].ending && matches!(&labels[..], [a, b] if a != b);
    [0, 1].map(|side| {
        html! {
            <th scope="col">
                { prose(&capitalised(&sides[side].ending)) }
                if differ { { " " }<span class="differs">{ labels[side].plain() }</span> }
            </th>
        }
    })
}

fn moment_at(trace: &Trace, index: usize) -> Option<&Moment> {
    trace.moments.get(index.checked_sub(trace.first)?)
}

fn cell(ui: &Ui, trace: &Trace, other: &Trace, index: usize) -> Html {
    let Some(Moment { step, output, stderr, .. }) = moment_at(trace, index) else {
        return Html::default();
    };
    let reads_alike = moment_at(other, index)
        .is_some_and(|it| it.step.text == step.text && it.step.place != step.place);
    let place = format!("{}, column {}", labels::line_of(&step.place), step.place.column);
    let printed: String = output.chars().chain(stderr.chars()).take(PRINTED + 1).collect();
    let more = if printed.chars().count() > PRINTED { "…" } else { "" };
    let content = html! {
        <span class="grow">
            { prose(&step.text) }
            if !printed.is_empty() {
                { " " }<span class="differs">{ "prints " }<code>{ format!("{printed:?}{more}") }</code></span>
            }
            if reads_alike { { " " }<span class="differs muted">{ place }</span> }
        </span>
    };
    Pointer::to(&step.place)
        .class(classes!("row", trouble::depth_class(step)))
        .doing(Action::StepThrough(trace.run.clone(), index))
        .around(ui, content)
}
