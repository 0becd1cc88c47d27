//! The chains of waits that the deadlock analysis could not break.

use report::{Deadlock, Wait, WaitChain};
use yew::prelude::*;

use super::parts::{self, Pointer};
use super::{Ui, drawing};
use crate::state::diagram::Layout;
use crate::state::summary::capitalised;

/// Stands for a condition, or a future that could come from anywhere.
const UNKNOWN: &str = "something unknown";

pub fn chains(ui: &Ui, deadlock: &Deadlock) -> Html {
    let item = |(index, chain): (usize, &WaitChain)| {
        let head = html! {
            <>
                <span class="mark qualified" aria-hidden="true">{ "!" }</span>
                <span class="grow"><code>{ &chain.unit }</code>{ " may deadlock" }</span>
            </>
        };
        let name = format!("deadlock {}", chain.unit);
        html! { <li class="card deadlock">{ parts::disclosure(ui, name, index == 0, head, || body(ui, chain)) }</li> }
    };
    let items = deadlock.chains.iter().enumerate().map(item);
    html! { if !deadlock.chains.is_empty() { <ul class="stack">{ parts::first_of(ui, "deadlocks", 10, items) }</ul> } }
}

fn body(ui: &Ui, chain: &WaitChain) -> Html {
    let item = |wait: &Wait| {
        let content = parts::said_at(&capitalised(&wait.message), &wait.place);
        html! { <li>{ Pointer::to(&wait.place).around(ui, content) }</li> }
    };
    html! {
        <div class="stack card-body">
            { parts::paragraph(&chain.message) }
            { picture(ui, chain) }
            <p class="legend">
                <span class="key blocking">{ "waits, and holds its cog" }</span>
                <span class="key yielding">{ "waits, and lets others run" }</span>
            </p>
            <ol class="run">{ for chain.waits.iter().map(item) }</ol>
        </div>
    }
}

/// Each wait is held up by the waiter of the next, and the last by an earlier one or by no one known.
fn picture(ui: &Ui, WaitChain { waits, back_to, .. }: &WaitChain) -> Html {
    let mut labels: Vec<_> = waits.iter().map(|wait| drawing::label(&wait.from)).collect();
    if let (None, Some(last)) = (back_to, waits.last()) {
        labels.push(drawing::label(last.to.as_deref().unwrap_or(UNKNOWN)));
    }
    let arrows: Vec<_> = (1..labels.len()).map(|index| (index - 1, index)).collect();
    let layout = Layout::new(&labels, &arrows).widened();
    let nodes = labels.iter().enumerate().map(|(index, label)| {
        let place = waits.get(index).map(|wait| &wait.place);
        drawing::node(ui, layout.frame(index), label, classes!(place.map(|_| "call")), place)
    });
    let back = back_to.and_then(|to| layout.detour(waits.len().checked_sub(1)?, to));
    let lines = layout.arrows().chain(back).zip(waits).zip(1..).map(|((curve, wait), number)| {
        drawing::line(curve, if wait.blocking { "blocking" } else { "yielding" }, Some(number))
    });
    let description = "The chain of waits, which the list below spells out";
    drawing::canvas(&layout, description, nodes.chain(lines).collect())
}
