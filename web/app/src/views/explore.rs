//! Every way in which one call can end. It needs no contract and no solver.

use report::{Exploration, Outcome, Severity};
use yew::prelude::*;

use super::parts::{self, prose};
use super::{Ui, compare};
use crate::state::answers::Topic;
use crate::state::summary::{capitalised, count};
use crate::state::{Action, Call, Ending};

pub fn view(ui: &Ui) -> Html {
    obstacle(ui).unwrap_or_else(|| {
        html! {
            <>
                { for ui.state.call().map(|call| form(ui, &call)) }
                { parts::answer(ui, Topic::Explore, ui.state.exploration(), |found| endings(ui, found)) }
            </>
        }
    })
}

/// The errors in C that was not accepted. C that only the prover refuses can still be run.
pub fn errors(ui: &Ui) -> Option<Html> {
    let extraction = ui.state.extraction()?.if_current()?;
    let has_errors = extraction.diagnostics.iter().any(|found| found.severity == Severity::Error);
    (has_errors && extraction.functions.is_empty())
        .then(|| parts::diagnostics(ui, &extraction.diagnostics))
}

/// Why nothing can be run, if that is so.
pub fn obstacle(ui: &Ui) -> Option<Html> {
    if ui.state.failure(Topic::Extract).is_some() {
        return Some(parts::answer(ui, Topic::Extract, ui.state.extraction(), |_| Html::default()));
    }
    let has_none = ui.state.extraction()?.if_current()?.functions.is_empty();
    errors(ui).or_else(|| {
        has_none.then(|| html! { <p class="empty">{ "There is no function to run yet." }</p> })
    })
}

fn form(ui: &Ui, call: &Call) -> Html {
    let functions = ui.state.extraction().map_or(&[][..], |shown| &shown.value.functions);
    let names: Vec<_> = functions.iter().map(|function| function.name.clone()).collect();
    let chosen = names.iter().position(|name| *name == call.function.name).unwrap_or(0);
    let choose = ui.reading({
        let names = names.clone();
        move |index: usize| names.get(index).cloned().map(Action::SetEntry)
    });
    let argument = |(index, name): (usize, &String)| {
        let args = call.args.clone();
        let oninput = ui.reading(move |event: InputEvent| {
            let mut args = args.clone();
            args[index] = parts::typed(&event);
            Some(Action::SetArgs(args))
        });
        html! {
            <label>
                <code>{ name }</code>
                <input type="text" size="4" spellcheck="false" autocomplete="off" value={call.args[index].clone()} {oninput} />
            </label>
        }
    };
    let is_running = ui.state.answers[Topic::Explore].is_waiting();
    html! {
        <div class="call-form">
            <span>{ "Run every order of" }</span>
            { parts::choice("Function", names, chosen, choose) }
            { for call.function.parameters.iter().enumerate().map(argument) }
            if is_running { <button class="delayed" onclick={ui.on(Action::Stop)}>{ "Stop exploring" }</button> }
        </div>
    }
}

fn endings(ui: &Ui, found: &Exploration) -> Html {
    if found.verdict.is_some() {
        return parts::diagnostics(ui, &found.diagnostics);
    }
    let endings = Ending::all(found);
    let items = endings.iter().map(|&ending| item(ui, ending));
    let cut_short = found.limit.as_deref().unwrap_or("a limit was reached");
    html! {
        <>
            <div role="status"><h3>{ headline(found) }</h3></div>
            if !found.complete {
                <p class="callout unknown">{ prose(&format!("The search was cut short, so there may be more: {cut_short}.")) }</p>
            }
            if found.endless { <p class="callout unknown">{ "In some order, this call never ends." }</p> }
            if !endings.is_empty() { <ol class="card endings">{ parts::first_of(ui, "endings", 10, items) }</ol> }
            if endings.len() > 1 { { compare::view(ui, &endings) } }
        </>
    }
}

fn headline(found: &Exploration) -> String {
    let outcomes = count(found.outcomes.len(), "outcome");
    let so_far = if found.complete { "" } else { " so far" };
    match (found.outcomes.len(), found.undefined.len()) {
        (1, 0) if found.complete && !found.endless => {
            "1 outcome, the same in every order".to_owned()
        }
        (2.., 0) => format!("{outcomes}{so_far}, depending on the order"),
        (_, 0) => format!("{outcomes}{so_far}"),
        (0, _) => "Undefined behaviour".to_owned(),
        (_, _) => format!("Undefined behaviour in some orders, and {outcomes}{so_far}"),
    }
}

/// An ending in a few words. Code stands in backticks.
pub fn title(ending: Ending) -> String {
    let Outcome { result, ended_by, .. } = match ending {
        Ending::Undefined(undefined) => {
            return format!("Undefined on {}", parts::line_of(&undefined.place));
        }
        Ending::Outcome(outcome) => outcome,
    };
    match ended_by.as_deref() {
        Some("exit") => format!("Exits with `{}`", parts::value(result)),
        Some("assert") => "Fails an `assert`".to_owned(),
        Some(_) => "Aborts".to_owned(),
        None if result.is_null() => "Returns".to_owned(),
        None => format!("Returns `{}`", parts::value(result)),
    }
}

fn item(ui: &Ui, ending: Ending) -> Html {
    let (class, details) = match ending {
        Ending::Undefined(undefined) => {
            let text = format!("{} (C11 {}).", capitalised(&undefined.message), undefined.clause);
            (
                "undefined",
                html! { <><p>{ prose(&text) }</p>{ parts::excerpt(ui, &undefined.place) }</> },
            )
        }
        Ending::Outcome(outcome) => {
            let globals = parts::chips(&parts::bindings_of(&outcome.globals));
            ("outcome", html! { <>{ globals }{ output(&outcome.streams.output) }</> })
        }
    };
    html! {
        <li {class}>
            <div class="grow"><strong>{ prose(&title(ending)) }</strong>{ " " }{ details }</div>
            <button class="link" onclick={ui.on(Action::StepThrough(ending.run().clone(), 0))}>{ "Step through" }</button>
        </li>
    }
}

pub fn output(text: &str) -> Html {
    html! { if !text.is_empty() { <pre class="output" tabindex="0"><span class="unseen">{ "Prints " }</span>{ text }</pre> } }
}
