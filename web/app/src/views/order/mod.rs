//! Which expressions depend on the order, and all about the one under the cursor.

mod finding;
mod graph;
mod repairs;
mod runs;

use report::{OrderedExpression, Place};
use yew::prelude::*;

use super::parts::{self, Pointer};
use super::{Ui, explore};
use crate::state::Action;
use crate::state::answers::Topic;
use crate::state::ordering::{FINDING, OrderAnswer, overlap};
use crate::state::sign::Sign;

const MOST_LISTED: usize = 6;

pub fn view(ui: &Ui) -> Html {
    if let Some(errors) = explore::errors(ui) {
        return errors;
    }
    let state = ui.state;
    let place = state.expression_in_view();
    let answered = match state.order_answer() {
        Some(shown) => parts::dated(
            shown.current,
            shown.outdated,
            answer(ui, state.weighed(shown.value), place),
        ),
        None if state.failure(Topic::EarlyOrder).is_some() => {
            parts::answer(ui, Topic::EarlyOrder, state.early_order(), |_| Html::default())
        }
        None => Html::default(),
    };
    let drawn = parts::answer(ui, Topic::Order, state.order(), |graph| match graph {
        Some(graph) if place.is_none_or(|place| overlap(place, &graph.place)) => {
            graph::view(ui, graph)
        }
        None if place.is_none() => html! {
            <p class="empty">{ "Put the cursor in an expression to see which of its parts C puts in order." }</p>
        },
        _ => Html::default(),
    });
    html! { <>{ answered }{ drawn }</> }
}

/// The repairs and runs of the first expression that depends on the order.
pub fn first_finding(ui: &Ui) -> Html {
    let Some(shown) = ui.state.order_answer() else { return Html::default() };
    let answer = ui.state.weighed(shown.value);
    let worst = answer.worst().filter(|it| answer.sign(it) == Some(Sign::Dependent));
    let Some(worst) = worst else { return Html::default() };
    let content = html! { <>{ repairs::view(ui, worst) }{ runs::view(ui, worst) }</> };
    parts::dated(shown.current, shown.outdated, content)
}

fn answer(ui: &Ui, answer: OrderAnswer, place: Option<&Place>) -> Html {
    let all = &answer.report.expressions;
    // The statements of one macro share a place.
    let in_view = Vec::from_iter(all.iter().filter(|it| Some(&it.place) == place));
    let findings = in_view.iter().enumerate().map(|(index, expression)| {
        finding::view(ui, answer, expression, (index == 0).then_some(FINDING))
    });
    html! {
        <>
            if all.len() > in_view.len() { { list(ui, answer, place) } }
            { for findings }
            if let Some(place) = place.filter(|_| in_view.is_empty()) { { finding::without_conflict(ui, place) } }
            if !answer.report.assumptions.is_empty() {
                <div class="small-print">{ parts::listed("Assumed", &answer.report.assumptions) }</div>
            }
        </>
    }
}

fn list(ui: &Ui, answer: OrderAnswer, in_view: Option<&Place>) -> Html {
    let mut all = Vec::from_iter(&answer.report.expressions);
    all.sort_by_key(|it| std::cmp::Reverse(answer.rank(it)));
    let item = |expression: &OrderedExpression| {
        let place = &expression.place;
        let code = ui.state.document.excerpt(place).map(|[_, within, _]| within);
        let content = html! {
            <>
                { finding::mark(answer, expression) }
                <code class="grow">{ code.unwrap_or(&expression.function) }</code>{ " " }
                <span class="where">{ parts::line_of(place) }</span>
            </>
        };
        let row = Pointer::to(place).doing(Action::ShowOrder(place.clone())).around(ui, content);
        html! { <li aria-current={(Some(place) == in_view).then_some("true")}>{ row }</li> }
    };
    html! {
        <div>
            <h3 class="eyebrow">{ "Expressions whose parts conflict" }</h3>
            <ul class="card expressions">{ parts::first_of(ui, "expressions", MOST_LISTED, all.into_iter().map(item)) }</ul>
        </div>
    }
}
