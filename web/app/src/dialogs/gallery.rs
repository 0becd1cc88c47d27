//! The examples, by topic.

use report::OrderVerdict;
use yew::prelude::*;

use crate::message::{Command, Destination};
use crate::state::catalog::{Example, Topic};
use crate::state::sign::Sign;
use crate::views::Ui;
use crate::views::parts::{self, prose};

pub fn view(ui: &Ui) -> Html {
    let Some(catalog) = &ui.state.catalog else {
        return html! { <p class="empty">{ "Loading…" }</p> };
    };
    let topic = |topic: &Topic| {
        html! {
            <section>
                <h3>{ &topic.topic }</h3>
                <ul class="gallery">{ for topic.examples.iter().map(|each| example(ui, each)) }</ul>
            </section>
        }
    };
    catalog.gallery.iter().map(topic).collect()
}

fn example(ui: &Ui, example: &Example) -> Html {
    let (sign, expected) = match example.deadlock_free {
        Some(false) => (Sign::Qualified, "May deadlock"),
        _ if example.view.is_some() => (Sign::Blank, "Opens in Explore"),
        _ if example.order == Some(OrderVerdict::Dependent) => {
            (Sign::Dependent, Sign::Dependent.title())
        }
        _ => (example.verdict.into(), Sign::from(example.verdict).title()),
    };
    html! {
        <li>
            <button class="card" onclick={ui.on(Command::Open(Destination::Example(example.id.clone())))}>
                <strong>{ prose(&example.title) }</strong>{ " " }
                <span class="grow muted">{ prose(&example.summary) }</span>{ " " }
                <span class="expected">
                    if sign != Sign::Blank { <span aria-hidden="true">{ parts::mark(sign) }</span> }{ expected }
                </span>
            </button>
        </li>
    }
}
