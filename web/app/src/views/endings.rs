//! The ways in which an explored call ends: each with what it printed, and what went wrong.

use report::{Binding, Exploration, Outcome, Place, UndefinedRun};
use yew::prelude::*;

use super::parts::{self, Pointer, prose};
use super::{Ui, pairing, terminal};
use crate::state::exploring::HEADLINE;
use crate::state::labels::{self, Label, Phrase};
use crate::state::summary::{capitalised, count, sentence};
use crate::state::{Action, Ending};

const MOST_GLOBALS: usize = 24;
const LONGEST_VALUE: usize = 200;

pub fn view(ui: &Ui, found: &Exploration) -> Html {
    if found.verdict.is_some() {
        return parts::diagnostics(ui, &found.diagnostics);
    }
    let endings = Ending::all(found);
    let waiting = endings.iter().position(|ending| ending.waits_at().is_some());
    let in_front = waiting.or((endings.len() == 1).then_some(0));
    let labelled = endings.iter().zip(&ui.state.exploring.labels).enumerate();
    let items = labelled.map(|(index, (&ending, label))| {
        let is_listed = in_front != Some(index);
        item(ui, ending, label, is_listed.then(|| terminal::small(ui, index, ending.streams())))
    });
    let cut_short = found.limit.as_deref().unwrap_or("a limit was reached");
    // An unfinished run says as much itself.
    let is_told = found.unfinished.is_some();
    html! {
        <>
            <div role="status"><h3 id={HEADLINE} tabindex="-1">{ headline(ui, found, &endings) }</h3></div>
            if let Some(index) = in_front { { terminal::large(ui, endings[index].streams(), waiting.is_some()) } }
            if !(found.complete || is_told && endings.len() == 1) {
                <p class="callout unknown">{ prose(&format!("The search was cut short, so there may be more: {cut_short}.")) }</p>
            }
            if found.endless && !is_told { <p class="callout unknown">{ "In some order, this call never ends." }</p> }
            if !endings.is_empty() {
                <ol class={classes!("card", "endings", (endings.len() == 1).then_some("sole"))}>
                    { parts::first_of(ui, "endings", 10, items) }
                </ol>
            }
            if endings.len() > 1 { { pairing::view(ui) } }
            { parts::diagnostics(ui, &found.diagnostics) }
        </>
    }
}

fn headline(ui: &Ui, found: &Exploration, endings: &[Ending]) -> String {
    let waiting = endings.iter().find_map(|ending| ending.waits_at());
    let outcomes = count(found.outcomes.len(), "outcome");
    let so_far = if found.complete { "" } else { " so far" };
    let (and_endless, is_whole) = match found.endless {
        true => (", and an order that never ends", false),
        false => ("", found.complete),
    };
    let (runs, cause) = match ui.state.explored().is_some_and(|call| call.check_malloc) {
        true => ("runs", "the order or on which allocations fail"),
        false => ("orders", "the order"),
    };
    match (found.outcomes.len(), found.undefined.len(), waiting) {
        (_, 0, Some(place)) => format!("Waiting for input on {}", parts::line_of(place)),
        (_, _, Some(_)) => {
            format!("Undefined behaviour in some {runs}, while others wait for input")
        }
        (0, 0, _) if found.endless => "This call never ends".to_owned(),
        (0, 0, _) if found.unfinished.is_some() => "This call was stopped before its end".into(),
        (1, 0, _) if is_whole => "1 outcome, the same in every order".to_owned(),
        (2.., 0, _) => format!("{outcomes}{so_far}, depending on {cause}{and_endless}"),
        (_, 0, _) => format!("{outcomes}{so_far}{and_endless}"),
        (0, _, _) => "Undefined behaviour".to_owned(),
        (_, _, _) => format!("Undefined behaviour in some {runs}, and {outcomes}{so_far}"),
    }
}

fn phrase(Phrase { words, code }: &Phrase) -> Html {
    html! { <>{ words }if !code.is_empty() { <code>{ code }</code> }</> }
}

fn item(ui: &Ui, ending: Ending, label: &Label, printed: Option<Html>) -> Html {
    let (class, details) = match ending {
        Ending::Undefined(undefined) => ("undefined", fault(ui, undefined)),
        Ending::Outcome(outcome) => match ending.waits_at() {
            Some(place) => ("waiting", at(ui, place)),
            None => ("outcome", remains(ui, outcome)),
        },
        Ending::Unfinished(run) => {
            ("unfinished", html! { <>{ parts::paragraph(&run.message) }{ at(ui, &run.place) }</> })
        }
    };
    let mut end = labels::end(ending);
    end.words = capitalised(&end.words);
    let said = label.0.iter().enumerate();
    let said = said.map(|(index, it)| html! { <>if index > 0 { { ", " } }{ phrase(it) }</> });
    let is_trouble = class != "outcome" && class != "waiting";
    let ran_dry = ending.streams().wants_input.as_ref().filter(|_| is_trouble);
    html! {
        <li {class}>
            <div class="grow">
                <div class="ending-head">
                    <p class="grow">
                        <strong>{ for said }</strong>
                        if label.0.first() != Some(&end) { { " " }<span class="where">{ phrase(&end) }</span> }
                    </p>
                    <button class="link" onclick={ui.on(Action::StepThrough(ending.run().clone(), 0))}>{ "Step through" }</button>
                </div>
                { for printed }
                { details }
                if let Some(place) = ran_dry { { row(ui, "Before that, a read found the end of the input", place) } }
            </div>
        </li>
    }
}

/// The line of a place, which leads there.
fn at(ui: &Ui, place: &Place) -> Html {
    html! {
        if ui.state.document.excerpt(place).is_some() {
            { Pointer::to(place).class("row quoted").around(ui, parts::excerpt(ui, place)) }
        }
    }
}

fn row(ui: &Ui, text: &str, place: &Place) -> Html {
    Pointer::to(place).class("row related").around(ui, parts::said_at(text, place))
}

fn fault(ui: &Ui, undefined: &UndefinedRun) -> Html {
    let text = format!("{} (C11 {})", undefined.message, undefined.clause);
    html! {
        <>
            <p>{ prose(&sentence(&text)) }</p>
            { at(ui, &undefined.place) }
            { for undefined.related.iter().map(|it| row(ui, &capitalised(&it.text), &it.place)) }
        </>
    }
}

/// The globals and the leaks.
fn remains(ui: &Ui, outcome: &Outcome) -> Html {
    let clipped = |Binding { name, value }: &Binding| {
        let cut =
            value.char_indices().nth(LONGEST_VALUE).map(|(at, _)| format!("{}…", &value[..at]));
        Binding { name: name.clone(), value: cut.unwrap_or_else(|| value.clone()) }
    };
    let globals: Vec<_> = outcome.globals_text.iter().take(MOST_GLOBALS).map(clipped).collect();
    let more = outcome.globals_text.len() - globals.len();

    let leaks = &outcome.leaks;
    let leak =
        |place| html! { <li>{ row(ui, "Leak: memory allocated here is never freed", place) }</li> };
    html! {
        <>
            if !globals.is_empty() {
                <p>{ parts::chips(&globals) }if more > 0 { <span class="where">{ format!(" and {more} more") }</span> }</p>
            }
            if !leaks.is_empty() { <ul class="leaks">{ parts::first_of(ui, "leaks", 10, leaks.iter().map(leak)) }</ul> }
        </>
    }
}
