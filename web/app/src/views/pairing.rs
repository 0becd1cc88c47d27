//! Choosing the two endings that stand side by side.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::{Ui, compare, parts};
use crate::state::Action;
use crate::state::answers::Topic;

/// A list offers this many endings around the chosen one. Any other is reached by its number.
const MOST_OFFERED: usize = 200;

pub fn view(ui: &Ui) -> Html {
    let Some((left, right)) = ui.state.compared() else {
        return html! { <p><button onclick={ui.on(Action::Compare(0, 1))}>{ "Compare two runs" }</button></p> };
    };
    html! {
        <>
            <h3>{ "Side by side" }</h3>
            <div class="pairing">
                { side(ui, "Left", left, move |left| Action::Compare(left, right)) }
                { side(ui, "Right", right, move |right| Action::Compare(left, right)) }
            </div>
            { parts::answer(ui, Topic::Compare, ui.state.comparison(), |comparison| compare::table(ui, comparison)) }
        </>
    }
}

fn side(
    ui: &Ui,
    name: &str,
    chosen: usize,
    set: impl Fn(usize) -> Action + Copy + 'static,
) -> Html {
    let labels = &ui.state.exploring.labels;
    let total = labels.len();
    let first = chosen.saturating_sub(MOST_OFFERED / 2).min(total.saturating_sub(MOST_OFFERED));
    let offered = labels.iter().zip(1..).skip(first).take(MOST_OFFERED);
    let offered = offered.map(|(label, number)| format!("{number}. {}", label.plain())).collect();
    let choose = ui.reading(move |index: usize| Some(set(first + index)));
    let onchange = ui.reading(move |event: Event| {
        let number: usize = event.target_dyn_into::<HtmlInputElement>()?.value().parse().ok()?;
        Some(set(number.clamp(1, total) - 1))
    });
    html! {
        <div>
            if total > MOST_OFFERED {
                <input type="number" aria-label={format!("{name} number")} min="1" max={total.to_string()}
                    value={(chosen + 1).to_string()} {onchange} />
            }
            { parts::choice(&format!("{name} run"), offered, chosen - first, choose) }
        </div>
    }
}
