//! The verdict on one expression, and what backs it.

use report::{ConflictingPair, Differs, OrderVerdict, OrderedExpression, Place, Related};
use yew::prelude::*;

use super::{repairs, runs};
use crate::state::ordering::{FINDING, OrderAnswer};
use crate::state::sign::Sign;
use crate::state::summary::capitalised;
use crate::views::Ui;
use crate::views::parts::{self, Pointer, paragraph};

const UNDECIDED: &str =
    "No run was found that shows a difference. The prover has not answered yet.";

pub fn mark(answer: OrderAnswer, expression: &OrderedExpression) -> Html {
    match answer.sign(expression) {
        Some(sign) => parts::mark(sign),
        None => html! { <span class="mark" role="img" aria-label="Not decided yet">{ "…" }</span> },
    }
}

pub fn view(
    ui: &Ui,
    answer: OrderAnswer,
    expression: &OrderedExpression,
    id: Option<&'static str>,
) -> Html {
    let is_decided = answer.is_decided(expression.verdict);
    let claim = match expression.verdict {
        _ if !is_decided => "is not decided yet",
        OrderVerdict::Independent => "is the same in every order",
        OrderVerdict::Dependent if expression.differs == Some(Differs::Undefined) => {
            "can be undefined"
        }
        OrderVerdict::Dependent => "depends on the order",
        OrderVerdict::Unknown | OrderVerdict::Error => "may depend on the order",
    };
    html! {
        <section class="finding stack" data-order={is_decided.then(|| expression.verdict.name())}>
            { heading(ui, mark(answer, expression), &expression.place, claim, id) }
            if is_decided {
                { evidence(ui, expression) }
            } else {
                { pair(ui, &expression.conflict) }
                <p>{ UNDECIDED }</p>
            }
        </section>
    }
}

pub fn without_conflict(ui: &Ui, place: &Place) -> Html {
    html! {
        <section class="finding stack">
            { heading(ui, parts::mark(Sign::Independent), place, "is the same in every order", Some(FINDING)) }
            <p>{ "No two of its parts conflict. Move the cursor to see another expression." }</p>
        </section>
    }
}

fn heading(ui: &Ui, mark: Html, place: &Place, claim: &str, id: Option<&'static str>) -> Html {
    html! {
        <>
            <h3 {id} tabindex="-1">
                <span aria-hidden="true">{ mark }</span>
                { format!("The expression on {} {claim}", parts::line_of(place)) }
            </h3>
            { parts::excerpt(ui, place) }
        </>
    }
}

fn evidence(ui: &Ui, expression: &OrderedExpression) -> Html {
    html! {
        <>
            if expression.runs.is_empty() { { pair(ui, &expression.conflict) } }
            if !expression.message.is_empty() { { paragraph(&expression.message) } }
            { repairs::view(ui, expression) }
            { runs::view(ui, expression) }
        </>
    }
}

fn pair(ui: &Ui, ConflictingPair { first, second, message, .. }: &ConflictingPair) -> Html {
    let side = |Related { place, text }: &Related| {
        let content = html! {
            <>
                <span class="grow">{ parts::prose(&capitalised(text)) }</span>{ " " }
                <span class="where">{ format!("{}, column {}", parts::line_of(place), place.column) }</span>
            </>
        };
        html! { <li>{ Pointer::to(place).around(ui, content) }</li> }
    };
    html! {
        <div class="callout stack">
            { paragraph(message) }
            <ul class="card pair">{ side(first) }{ side(second) }</ul>
        </div>
    }
}
