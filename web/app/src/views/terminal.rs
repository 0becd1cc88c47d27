//! What a run printed, as a terminal shows it, and the prompt at which it waits for input.

use report::{Bytes, Streams};
use yew::prelude::*;

use super::Ui;
use crate::browser::dom;
use crate::state::Action;
use crate::state::console::{Adjustment, Piece, abridged, transcript};
use crate::state::exploring::{MORE_TEXT, PROMPT};

/// How many bytes are drawn at first. Each press of the button in the gap draws ten times as many.
const LARGE: usize = 20_000;
const SMALL: usize = 2_000;

/// Of the one run that the view is about.
pub fn large(ui: &Ui, streams: &Streams, waits: bool) -> Html {
    let pieces = pieces(ui, streams);
    let is_blank = pieces.is_empty();
    html! {
        <>
            if waits || !is_blank {
                <div class="terminal" role="group" aria-label="Output" tabindex="0">
                    <pre class="printed">
                        <span>{ text(ui, "output", pieces, LARGE) }</span>
                        if waits { { prompt(ui) } }
                    </pre>
                </div>
            }
            if waits { { prompt_buttons(ui) } }
            { stderr(ui, "stderr", streams, LARGE) }
        </>
    }
}

/// Of one run in a list.
pub fn small(ui: &Ui, index: usize, streams: &Streams) -> Html {
    html! {
        <>
            if !streams.output.is_empty() {
                <pre class="output" tabindex="0">
                    <span class="unseen">{ "Prints " }</span>
                    { text(ui, &format!("output {index}"), pieces(ui, streams), SMALL) }
                </pre>
            }
            { stderr(ui, &format!("stderr {index}"), streams, SMALL) }
        </>
    }
}

fn pieces<'a>(ui: &Ui<'a>, streams: &'a Streams) -> Vec<Piece<'a>> {
    let input = match ui.state.explored().map(|invocation| &invocation.stdin) {
        Some(Bytes::Text(text)) => text,
        Some(Bytes::Raw(_)) | None => "",
    };
    transcript(&streams.output, input, &streams.echoes)
}

fn stderr(ui: &Ui, name: &str, streams: &Streams, most: usize) -> Html {
    html! {
        if !streams.stderr.is_empty() {
            <div class="stderr">
                <p class="eyebrow">{ "Standard error" }</p>
                <pre class="output" tabindex="0">{ text(ui, name, vec![Piece::Printed(&streams.stderr)], most) }</pre>
            </div>
        }
    }
}

fn text(ui: &Ui, name: &str, pieces: Vec<Piece>, mut most: usize) -> Html {
    let section = |most: usize| format!("{MORE_TEXT} {name} {most}");
    while ui.state.is_open(&section(most), false) {
        most *= 10;
    }
    let draw = |piece| match piece {
        Piece::Printed(text) => html! { <span>{ text }</span> },
        Piece::Typed(text) => html! { <kbd>{ text }</kbd> },
        Piece::Gap(bytes) => html! {
            <button class="link gap" onclick={ui.on(Action::SetSection(section(most), true))}>
                { format!("{bytes} bytes are left out here. Show more") }
            </button>
        },
    };
    abridged(pieces, most).into_iter().map(draw).collect()
}

fn typed(adjustment: fn(String) -> Adjustment) -> Option<Action> {
    Some(Action::Adjust(adjustment(dom::take_text(PROMPT)?)))
}

/// It is no `<form>`, which a sandboxed frame could not submit.
fn prompt(ui: &Ui) -> Html {
    let onkeydown = ui.reading(|event: KeyboardEvent| {
        let adjustment = match event.key().as_str() {
            "Enter" if !event.is_composing() && !event.ctrl_key() => Adjustment::Line,
            "d" if event.ctrl_key() => Adjustment::End,
            _ => return None,
        };
        event.prevent_default();
        typed(adjustment)
    });
    html! {
        <input id={PROMPT} type="text" aria-label="Next line of input" placeholder="type here" enterkeyhint="send"
            spellcheck="false" autocomplete="off" autocapitalize="off" {onkeydown} />
    }
}

fn prompt_buttons(ui: &Ui) -> Html {
    html! {
        <p class="actions">
            <button class="primary" onclick={ui.reading(|_| typed(Adjustment::Line))}>{ "Enter the line" }</button>
            <button title="Ctrl+D" onclick={ui.reading(|_| typed(Adjustment::End))}>{ "End the input" }</button>
        </p>
    }
}
