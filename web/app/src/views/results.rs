//! The results by function and by claim, the worst first.

use std::cmp::Reverse;

use report::protocol::Rules;
use report::{Method, Obligation, Report, Unit, Verdict};
use yew::prelude::*;

use super::parts::{self, Pointer, mark, prose};
use super::{Ui, advice, deadlock, guide, inferred, proof, source, trouble};
use crate::state::answers::Topic;
use crate::state::sign::Sign;
use crate::state::summary::{self, count};
use crate::state::{Action, unit_section};

/// With no more units than this, the proved ones start open too.
const FEW_UNITS: usize = 4;
/// With more failures than this, only the first ones start open.
const FEW_FAILURES: usize = 5;

const CONDITION: &str = "Provided that the open claims of this function hold.";

pub fn view(ui: &Ui) -> Html {
    if let Some(proof) = proof::view(ui) {
        return proof;
    }
    let state = ui.state;
    let so_far = state.units_so_far();
    let body = match state.report() {
        Some(shown) if shown.current => parts::dated(true, false, report(ui, shown.value)),
        _ if !so_far.is_empty() => html! { <>{ units(ui, so_far, false) }{ to_come(ui) }</> },
        Some(shown) if state.diagnostics().is_empty() => {
            parts::dated(false, shown.outdated, report(ui, shown.value))
        }
        _ => html! { <>{ parts::diagnostics(ui, state.diagnostics()) }{ to_come(ui) }</> },
    };
    html! {
        <>
            if state.shows_welcome() { { guide::welcome(ui) } }
            { body }
        </>
    }
}

fn report(ui: &Ui, report: &Report) -> Html {
    let document = &ui.state.document;
    let paper = document.rules == Rules::Paper;
    let no_deadlock = match document.is_c() {
        true => "The model is free of deadlock.",
        false => "With the classes and calls in this file, the model is free of deadlock.",
    };
    let set_rules = |paper| Action::SetRules(if paper { Rules::Paper } else { Rules::All });
    html! {
        <>
            { parts::diagnostics(ui, &report.diagnostics) }
            { deadlock::chains(ui, &report.deadlock) }
            { units(ui, &report.units, true) }
            { advice::search(ui) }
            if report.verdict != Verdict::Error {
                <div class="small-print stack">
                    { for summary::reach(report).map(|(label, items)| reach(ui, report, label, items)) }
                    if report.deadlock.free { <p>{ no_deadlock }</p> }
                    if document.assignment.is_none() {
                        if ui.state.embed { { source::options(ui) } }
                        { parts::switch(ui, "Prove by the paper’s rules alone", paper, set_rules) }
                    }
                </div>
            }
        </>
    }
}

/// As [`parts::listed`], but a contract of the library can be opened.
fn reach(ui: &Ui, report: &Report, label: &str, items: &[String]) -> Html {
    let item = |text: &String| {
        let words = prose(&summary::capitalised(text));
        let Some(contract) = report.contracts.iter().find(|it| it.assumption == *text) else {
            return html! { <li>{ words }</li> };
        };
        let section = format!("contract {}", contract.name);
        let open = ui.state.is_open(&section, false);
        html! {
            <li>
                { words }{ " " }
                <button class="link" aria-expanded={open.to_string()} aria-label={format!("The contract of {}", contract.name)}
                    onclick={ui.on(Action::SetSection(section, !open))}>
                    { if open { "Hide it" } else { "Read it" } }
                </button>
                if open { <pre class="output contract" tabindex="0">{ contract.text.trim_end() }</pre> }
            </li>
        }
    };
    parts::bullets(label, items.iter().map(item))
}

fn worst_first<T, K: Ord>(items: &[T], verdict: impl Fn(&T) -> K) -> Vec<(usize, &T)> {
    let mut numbered: Vec<_> = items.iter().enumerate().collect();
    numbered.sort_by_key(|(_, item)| Reverse(verdict(item)));
    numbered
}

/// Proofs are asked for by their index in the whole report, so a partial one offers none.
fn units(ui: &Ui, units: &[Unit], is_whole: bool) -> Html {
    let sorted =
        worst_first(units, |unit| (unit.verdict, unit.has_caveat())).into_iter().enumerate();
    let items = sorted.map(|(rank, (index, unit))| {
        let needs_a_look = unit.verdict != Verdict::Proved || unit.has_caveat();
        let open = units.len() <= FEW_UNITS || needs_a_look && rank < FEW_FAILURES;
        let body = || unit_body(ui, unit, units, is_whole.then_some(index));
        html! {
            <li class="card unit" data-unit={unit.name.clone()}>
                { parts::disclosure(ui, unit_section(unit), open, unit_head(unit), body) }
            </li>
        }
    });
    html! { if !units.is_empty() { <ul class="stack units">{ parts::first_of(ui, "units", 60, items) }</ul> } }
}

fn to_come(ui: &Ui) -> Html {
    let names = ui.state.units_to_come();
    let (sign, standing) = match ui.state.answers[Topic::Verify].is_waiting() {
        true => (html! { <span class="mark busy" /> }, "not decided yet"),
        false => (html! { <span class="mark">{ "–" }</span> }, "not decided"),
    };
    let items = names.iter().map(|&name| {
        html! {
            <li class="card undecided">
                <span aria-hidden="true">{ sign.clone() }</span>
                <code class="grow">{ name }</code>{ " " }
                <span class="where">{ standing }</span>
            </li>
        }
    });
    html! { if !names.is_empty() { <ul class="stack units">{ parts::first_of(ui, "undecided", 12, items) }</ul> } }
}

fn unit_head(unit: &Unit) -> Html {
    let total = unit.obligations.len();
    let proved = unit.obligations.iter().filter(|owed| owed.verdict == Verdict::Proved).count();
    let tally = match total {
        0 => "nothing to prove".to_owned(),
        _ if proved == total && unit.method == Method::Exploration => {
            format!("{} proved by running", count(total, "claim"))
        }
        _ if proved == total && !unit.inferred.is_empty() => {
            format!(
                "{} proved, {} inferred",
                count(total, "claim"),
                count(unit.inferred.len(), "clause")
            )
        }
        _ if proved == total => format!("{} proved", count(total, "claim")),
        _ => format!("{}, {proved} of {total} proved", unit.verdict.name()),
    };
    html! {
        <>
            { mark(Sign::of_unit(unit)) }
            <code class="grow">{ &unit.name }</code>{ " " }
            <span class="where">{ tally }</span>
        </>
    }
}

fn unit_body(ui: &Ui, unit: &Unit, all: &[Unit], unit_index: Option<usize>) -> Html {
    let claims = worst_first(&unit.obligations, |owed| owed.verdict).into_iter();
    let claims =
        claims.map(|(index, owed)| claim(ui, owed, unit, unit_index.map(|unit| (unit, index))));
    html! {
        <>
            { for unit.caveats.iter().map(|caveat| html! { <div class="callout unknown">{ parts::paragraph(caveat) }</div> }) }
            if unit_index.is_some() { { advice::suggestions(ui, unit) } }
            <ul class="claims">{ parts::first_of(ui, &unit.name, 12, claims) }</ul>
            { inferred::of_unit(ui, unit, all) }
            { reliances(unit) }
        </>
    }
}

fn claim(ui: &Ui, owed: &Obligation, unit: &Unit, indices: Option<(usize, usize)>) -> Html {
    let mut pointer = Pointer::to(&owed.place);
    pointer.places.extend(owed.related.clone());
    pointer.id = indices.map(|(unit, index)| format!("claim-{unit}-{index}"));

    html! {
        <li class={classes!("claim", owed.verdict.name())}>
            <div class="claim-head">
                { pointer.around(ui, parts::claim(owed, unit)) }
                if let Some((unit, index)) = indices.filter(|_| unit.method == Method::Deduction) {
                    <button class="link" id={format!("proof-{unit}-{index}")}
                        aria-describedby={format!("claim-{unit}-{index}")}
                        onclick={ui.on(Action::OpenProof(unit, index))}>
                        { "Proof" }
                    </button>
                }
            </div>
            if owed.conditional { <p class="small-print">{ CONDITION }</p> }
            { for owed.counterexample.as_ref().map(|example| trouble::counterexample(ui, &unit.name, owed, example)) }
            { for owed.reason.as_ref().map(|reason| trouble::reason(ui, reason)) }
        </li>
    }
}

fn reliances(unit: &Unit) -> Html {
    let (sound, shaky): (Vec<_>, Vec<_>) =
        unit.rests_on.iter().partition(|on| on.verdict == Verdict::Proved);
    let sound: Vec<_> = sound.iter().map(|on| format!("`{}`", on.name)).collect();
    let shaky: Vec<_> =
        shaky.iter().map(|on| format!("`{}` ({})", on.name, on.verdict.name())).collect();
    html! {
        <>
            if !shaky.is_empty() {
                <p class="callout unknown">{ prose(&format!("This rests on what is not proved: {}.", shaky.join(", "))) }</p>
            }
            if !sound.is_empty() { <p class="small-print">{ prose(&format!("Rests on {}.", sound.join(", "))) }</p> }
        </>
    }
}
