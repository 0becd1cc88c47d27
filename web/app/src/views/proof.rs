//! How one claim was proved, or tried: the rules, the symbolic state and the SMT-LIB.

use report::{Goal, Proof, RuleUse};
use yew::prelude::*;

use super::parts::{self, prose};
use super::{Ui, icons};
use crate::state::answers::Topic;
use crate::state::summary::{capitalised, count};
use crate::state::{Action, Pane};

/// There is none unless a proof is open.
pub fn view(ui: &Ui) -> Option<Html> {
    let (unit, index) = ui.state.focus.proof?;
    let unit = ui.state.current_report()?.units.get(unit)?;
    let owed = unit.obligations.get(index)?;

    Some(html! {
        <div class="stack proof">
            <p>
                <button id="close-proof" onclick={ui.on(Action::CloseProof)}>
                    { icons::PREVIOUS.draw() }{ "All results" }
                </button>
            </p>
            <h3>{ parts::Pointer::to(&owed.place).around(ui, parts::claim(owed, unit)) }</h3>
            { parts::answer(ui, Topic::Proof, ui.state.proof(), |proof| goals(ui, proof)) }
        </div>
    })
}

fn goals(ui: &Ui, proof: &Proof) -> Html {
    if proof.goals.is_empty() {
        return html! { <p class="empty">{ "The prover had no goal to discharge for this claim." }</p> };
    }
    let item = |(index, goal): (usize, &Goal)| {
        let head = html! {
            <>
                <span class="grow">{ format!("Goal {} in ", index + 1) }<code>{ &goal.unit }</code></span>{ " " }
                <span class="where">{ prose(&goal.outcome) }</span>
            </>
        };
        let name = format!("goal {index}");
        html! { <li class="card">{ parts::disclosure(ui, name.clone(), index == 0, head, || body(ui, &name, goal)) }</li> }
    };
    html! { <ul class="stack">{ parts::first_of(ui, "goals", 20, proof.goals.iter().enumerate().map(item)) }</ul> }
}

fn body(ui: &Ui, name: &str, goal: &Goal) -> Html {
    let formula = |text: String| html! { <li><code>{ text }</code></li> };
    let state =
        goal.state.iter().map(|binding| formula(format!("{} = {}", binding.name, binding.value)));
    let list = |title: &str, items: Html| html! { <div><h4>{ title }</h4><ul class="formulas">{ items }</ul></div> };
    html! {
        <div class="stack card-body">
            { list("To show", formula(goal.claim.clone())) }
            if !goal.facts.is_empty() {
                { list("From", parts::first_of(ui, &format!("facts {name}"), 12, goal.facts.iter().cloned().map(formula))) }
            }
            if !goal.state.is_empty() {
                { list("Symbolic state", parts::first_of(ui, &format!("state {name}"), 12, state)) }
            }
            <div>
                <h4>{ format!("{} applied", count(goal.rules.len(), "rule")) }</h4>
                <ol class="run rules">
                    { parts::first_of(ui, &format!("rules {name}"), 12, goal.rules.iter().map(|used| rule(ui, used))) }
                </ol>
            </div>
            <div>
                <h4>{ "SMT-LIB sent to Z3" }</h4>
                if let Some(smt) = &goal.smt {
                    <pre class="smt" tabindex="0">{ smt }</pre>
                } else {
                    <p class="muted">{ "None: this goal needed no solver." }</p>
                }
            </div>
        </div>
    }
}

fn rule(ui: &Ui, used: &RuleUse) -> Html {
    let pane = if ui.state.document.is_c() { Pane::Model } else { Pane::Source };
    html! {
        <li>
            <button class="row" onclick={ui.on(Action::GoTo(pane, used.abs.clone()))}>
                <span class="grow">
                    <strong>{ &used.rule }</strong>{ " " }<code>{ &used.text }</code>{ " " }
                    <span class="muted explanation">{ prose(&capitalised(&used.explanation)) }</span>
                </span>
            </button>
        </li>
    }
}
