//! What there is to open: the gallery and the drafts.

use report::OrderVerdict;
use wasm_bindgen::JsValue;
use yew::prelude::*;

use crate::message::{Command, Destination};
use crate::state::catalog::{Example, Topic};
use crate::state::drafts::Draft;
use crate::state::sign::Sign;
use crate::state::summary::count;
use crate::views::Ui;
use crate::views::parts::{self, prose};

pub fn gallery(ui: &Ui) -> Html {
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

pub fn drafts(ui: &Ui, drafts: &[Draft]) -> Html {
    html! {
        <>
            <p class="muted">{ "What you type is saved here, in this browser and nowhere else." }</p>
            if drafts.is_empty() {
                <p class="empty">{ "There are no drafts yet." }</p>
            } else {
                <ul class="card drafts">{ parts::first_of(ui, "drafts", 30, drafts.iter().map(|each| draft(ui, each))) }</ul>
            }
        </>
    }
}

fn draft(ui: &Ui, draft: &Draft) -> Html {
    let (name, text) = (draft.document.file_name(), &draft.document.text);
    let date = js_sys::Date::new(&JsValue::from(draft.saved_at as f64));
    let when = String::from(date.to_locale_string("default", &JsValue::UNDEFINED));
    let start: String =
        text.split_whitespace().flat_map(|word| word.chars().chain([' '])).take(120).collect();
    html! {
        <li key={draft.id.clone()}>
            <button class="row" onclick={ui.on(Command::Open(Destination::Draft(draft.id.clone())))}>
                <span class="grow">
                    <strong>{ &name }</strong>{ " " }
                    <span class="where">{ format!("{}, {when}", count(text.lines().count(), "line")) }</span>{ " " }
                    <code class="preview">{ start }</code>
                </span>
            </button>
            <button class="link" aria-label={format!("Delete {name}, saved {when}")}
                onclick={ui.on(Command::DeleteDraft(draft.id.clone()))}>
                { "Delete" }
            </button>
        </li>
    }
}
