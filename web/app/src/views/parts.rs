//! Small pieces that many views use.

use report::{Binding, Diagnostic, Obligation, Place, Severity, Unit};
use serde_json::{Map, Value};
use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

use super::{Ui, icons};
use crate::message::Message;
use crate::state::answers::{Failure, Shown, Topic};
pub use crate::state::labels::line_of;
use crate::state::sign::Sign;
use crate::state::summary::{capitalised, sentence};
use crate::state::{Action, Pane};

/// Text in which code stands in backticks.
pub fn prose(text: &str) -> Html {
    let piece = |(index, piece): (usize, &str)| {
        if index % 2 == 1 {
            html! { <code>{ piece }</code> }
        } else {
            piece.into()
        }
    };
    text.split('`').enumerate().map(piece).collect()
}

/// One of the engine's messages, as a paragraph.
pub fn paragraph(message: &str) -> Html {
    html! { <p>{ prose(&sentence(message)) }</p> }
}

pub fn mark(sign: impl Into<Sign>) -> Html {
    let sign = sign.into();
    html! {
        <span class={classes!("mark", sign.name())} role="img" aria-label={sign.title()}>
            { sign.symbol() }
        </span>
    }
}

/// What holds or what goes wrong, with its verdict and its line.
pub fn claim(owed: &Obligation, unit: &Unit) -> Html {
    html! { <>{ mark(Sign::of_claim(owed, unit)) }{ said_at(&capitalised(owed.title()), &owed.place) }</> }
}

/// As C writes it. The engine's strings are C already.
pub fn value(of: &Value) -> String {
    let braced = |items: Vec<String>| format!("{{{}}}", items.join(", "));
    match of {
        Value::Null => "?".to_owned(),
        Value::String(text) => text.clone(),
        Value::Bool(_) | Value::Number(_) => of.to_string(),
        Value::Array(items) => braced(items.iter().map(value).collect()),
        Value::Object(members) => {
            braced(members.iter().map(|(name, of)| format!(".{name} = {}", value(of))).collect())
        }
    }
}

pub fn bindings_of(values: &Map<String, Value>) -> Vec<Binding> {
    values.iter().map(|(name, of)| Binding { name: name.clone(), value: value(of) }).collect()
}

/// Names and values in a row.
pub fn chips(bindings: &[Binding]) -> Html {
    let chip =
        |Binding { name, value }: &Binding| html! { <code>{ format!("{name} = {value}") }</code> };
    html! { <span class="chips">{ for bindings.iter().map(chip) }</span> }
}

/// A button that lights places in the text while it is pointed at or has the focus.
pub struct Pointer {
    pub class: Classes,
    pub id: Option<String>,
    pub places: Vec<Place>,
    pub message: Message,
}

impl Pointer {
    /// It leads to the place.
    pub fn to(place: &Place) -> Pointer {
        let message = Action::GoTo(Pane::Source, place.clone()).into();
        Pointer { class: "row".into(), id: None, places: vec![place.clone()], message }
    }

    pub fn doing(self, action: Action) -> Pointer {
        Pointer { message: action.into(), ..self }
    }

    pub fn class(self, class: impl Into<Classes>) -> Pointer {
        Pointer { class: class.into(), ..self }
    }

    pub fn around(self, ui: &Ui, content: Html) -> Html {
        let (on, off) = (Action::Light(self.places), Action::Light(Vec::new()));
        html! {
            <button class={self.class} id={self.id} onclick={ui.on(self.message)}
                onmouseenter={ui.on(on.clone())} onmouseleave={ui.on(off.clone())}
                onfocus={ui.on(on)} onblur={ui.on(off)}>
                { content }
            </button>
        }
    }
}

/// The content of a row: what it says, and on the right its line.
pub fn said_at(text: &str, place: &Place) -> Html {
    html! {
        <>
            <span class="grow">{ prose(text) }</span>{ " " }
            <span class="where">{ line_of(place) }</span>
        </>
    }
}

/// The line of a place, with the place marked in it.
pub fn excerpt(ui: &Ui, place: &Place) -> Html {
    let Some([before, within, after]) = ui.state.document.excerpt(place) else {
        return Html::default();
    };
    html! { <code class="excerpt">{ before }<mark>{ within }</mark>{ after }</code> }
}

/// The first few of many items, and a button for more. Each press shows ten times as many.
pub fn first_of(
    ui: &Ui,
    name: &str,
    few: usize,
    items: impl ExactSizeIterator<Item = Html>,
) -> Html {
    let total = items.len();
    let section = |shown: usize| format!("more {name} {shown}");
    let mut shown = few;
    while shown < total && ui.state.is_open(&section(shown), false) {
        shown *= 10;
    }
    html! {
        <>
            { for items.take(shown) }
            if total > shown {
                <li class="more">
                    <button class="link" onclick={ui.on(Action::SetSection(section(shown), true))}>
                        { format!("Show {} more", total.min(shown * 10) - shown) }
                    </button>
                </li>
            }
        </>
    }
}

/// A heading, and a phrase for each bullet.
pub fn listed(label: &str, items: &[String]) -> Html {
    bullets(label, items.iter().map(|text| html! { <li>{ prose(&capitalised(text)) }</li> }))
}

pub fn bullets(label: &str, items: impl Iterator<Item = Html>) -> Html {
    html! {
        <div data-list={label.to_owned()}>
            <h3>{ label }</h3>
            <ul class="bullets">{ for items }</ul>
        </div>
    }
}

/// A heading that opens and closes a section. The body is drawn only while it is open.
pub fn disclosure(
    ui: &Ui,
    name: String,
    by_default: bool,
    head: Html,
    body: impl FnOnce() -> Html,
) -> Html {
    let open = ui.state.is_open(&name, by_default);
    html! {
        <>
            <h3>
                <button class="row disclosure" aria-expanded={open.to_string()}
                    onclick={ui.on(Action::SetSection(name, !open))}>
                    { head }{ icons::DOWN.draw() }
                </button>
            </h3>
            if open { { body() } }
        </>
    }
}

pub fn diagnostics(ui: &Ui, diagnostics: &[Diagnostic]) -> Html {
    let item = |Diagnostic { severity, message, place, hint }: &Diagnostic| {
        let (class, label) = match severity {
            Severity::Error => ("error", "Error"),
            Severity::Warning => ("unknown", "Warning"),
        };
        let head = html! { <><strong>{ label }</strong>{ " " }{ said_at(&capitalised(message), place) }</> };
        html! {
            <li class={classes!("callout", class)}>
                { Pointer::to(place).around(ui, head) }
                { excerpt(ui, place) }
                { for hint.as_deref().map(paragraph) }
            </li>
        }
    };
    html! {
        if !diagnostics.is_empty() {
            <ul class="stack diagnostics">{ first_of(ui, "diagnostics", 20, diagnostics.iter().map(item)) }</ul>
        }
    }
}

/// Draws an answer. One about an earlier text is faded, labelled and out of reach.
pub fn answer<'a, T>(
    ui: &Ui,
    topic: Topic,
    shown: Option<Shown<'a, T>>,
    draw: impl FnOnce(&'a T) -> Html,
) -> Html {
    if let Some(failure) = ui.state.failure(topic) {
        return failed(ui, topic, failure);
    }
    let is_waiting = ui.state.answers[topic].is_waiting();
    let drawn = match shown {
        Some(shown) => dated(shown.current, shown.outdated, draw(shown.value)),
        None => html! { <p class="empty">{ "Working…" }</p> },
    };
    html! { <>if is_waiting { <div class="stopper">{ stop(ui, topic) }</div> }{ drawn }</> }
}

/// It appears if the wait for an answer drags on.
pub fn stop(ui: &Ui, topic: Topic) -> Html {
    let text = if topic == Topic::Explore { "Stop exploring" } else { "Stop" };
    html! {
        if ui.state.answers[topic].is_waiting() {
            <button class="delayed" onclick={ui.on(Action::Stop(topic))}>{ text }</button>
        }
    }
}

pub fn dated(current: bool, outdated: bool, content: Html) -> Html {
    html! {
        <div class={classes!("dated", outdated.then_some("outdated"))} aria-busy={(!current).to_string()}>
            if outdated { <p class="outdated-label">{ "Out of date" }</p> }
            <div class="stack" inert={outdated}>{ content }</div>
        </div>
    }
}

fn failed(ui: &Ui, topic: Topic, failure: &Failure) -> Html {
    html! {
        <div class="empty">
            { paragraph(failure.explanation()) }
            <button onclick={ui.on(Action::Retry(topic))}>{ "Ask again" }</button>
        </div>
    }
}

pub fn switch(ui: &Ui, label: &str, on: bool, action: impl Fn(bool) -> Action + 'static) -> Html {
    let changed =
        move |event: Event| Some(action(event.target_dyn_into::<HtmlInputElement>()?.checked()));
    html! {
        <label class="switch">
            <input type="checkbox" checked={on} onchange={ui.reading(changed)} />{ label }
        </label>
    }
}

/// A drop-down list that reports the index of what is chosen.
pub fn choice(label: &str, options: Vec<String>, chosen: usize, choose: Callback<usize>) -> Html {
    let onchange = choose.reform(|event: Event| {
        event.target_unchecked_into::<HtmlSelectElement>().selected_index().max(0) as usize
    });
    // Once the user has chosen, a browser ignores `selected`. A new key makes a new option.
    let option = |(index, text): (usize, String)| {
        let selected = index == chosen;
        html! { <option key={format!("{index} {selected}")} {selected}>{ text }</option> }
    };
    html! {
        <select aria-label={label.to_owned()} {onchange}>
            { for options.into_iter().enumerate().map(option) }
        </select>
    }
}

pub fn typed(event: &InputEvent) -> String {
    event.target_dyn_into::<HtmlInputElement>().map(|input| input.value()).unwrap_or_default()
}
