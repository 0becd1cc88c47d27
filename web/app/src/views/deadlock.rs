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
                <span class="mark unknown" aria-hidden="true">{ "!" }</span>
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
            { picture(ui, &chain.waits) }
            <p class="legend">
                <span class="key blocking">{ "waits, and holds its cog" }</span>
                <span class="key yielding">{ "waits, and lets others run" }</span>
            </p>
            <ol class="run">{ for chain.waits.iter().map(item) }</ol>
        </div>
    }
}

fn picture(ui: &Ui, waits: &[Wait]) -> Html {
    let mut units: Vec<&str> = Vec::new();
    let mut index_of = |unit| {
        units.iter().position(|known| *known == unit).unwrap_or_else(|| {
            units.push(unit);
            units.len() - 1
        })
    };
    let arrows: Vec<_> = waits
        .iter()
        .map(|wait| (index_of(wait.from.as_str()), index_of(wait.to.as_deref().unwrap_or(UNKNOWN))))
        .collect();
    let labels: Vec<_> = units.iter().map(|unit| drawing::label(unit)).collect();
    let layout = Layout::new(&labels, &Vec::from_iter(0..units.len()), &[]);
    let nodes = layout.frames.iter().zip(&labels).zip(&units).map(|((frame, label), unit)| {
        let place = waits.iter().find(|wait| wait.from == *unit).map(|wait| &wait.place);
        drawing::node(ui, *frame, label, classes!("call"), place)
    });
    let lines = waits.iter().zip(arrows).zip(1..).map(|((wait, (from, to)), number)| {
        let curve = if to == from + 1 { layout.arrow(from, to) } else { layout.detour(from, to) };
        drawing::line(curve, if wait.blocking { "blocking" } else { "yielding" }, Some(number))
    });
    drawing::canvas(
        &layout,
        "The chain of waits, which the list below spells out",
        nodes.chain(lines).collect(),
    )
}
