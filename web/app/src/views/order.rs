//! Which evaluations of the expression under the cursor are ordered, and which are not.

use report::{Conflict, Evaluation, EvaluationKind, OrderGraph};
use yew::prelude::*;

use super::parts::{self, Pointer, prose};
use super::{Ui, drawing};
use crate::state::answers::Topic;
use crate::state::diagram::Layout;
use crate::state::summary::sentence;

/// A larger drawing could not be read.
const MOST_DRAWN: usize = 80;
const MOST_CONFLICTS_DRAWN: usize = 12;

pub fn view(ui: &Ui) -> Html {
    if let Some(errors) = super::explore::errors(ui) {
        return errors;
    }
    parts::answer(ui, Topic::Order, ui.state.order(), |graph| match graph {
        Some(graph) => explanation(ui, graph),
        None => html! {
            <p class="empty">{ "Put the cursor in an expression to see which of its parts C puts in order." }</p>
        },
    })
}

fn explanation(ui: &Ui, graph: &OrderGraph) -> Html {
    let conflicts = graph.conflicts.iter().map(|conflict| conflict_item(ui, graph, conflict));
    let in_words = html! { <span class="grow">{ "The order in words" }</span> };
    html! {
        <>
            <div>
                <h3>{ format!("The expression on {}", parts::line_of(&graph.place)) }</h3>
                <p class="muted">{ "Parts with no path of arrows between them may run in either order, but of the two sides of a test only one runs. Move the cursor to see another expression." }</p>
            </div>
            { parts::excerpt(ui, &graph.place) }
            if graph.evaluations.len() <= MOST_DRAWN {
                { picture(ui, graph) }
                <p class="legend">
                    <span class="key before">{ "runs before" }</span>
                    <span class="key unspecified">{ "order may matter" }</span>
                    <span class="key undefined">{ "unsequenced" }</span>
                </p>
            }
            if graph.conflicts.is_empty() {
                <p>{ "No two unordered parts conflict: none writes what another uses, no two print, and none can end the program ahead of another's effect." }</p>
            } else {
                <ol class="run conflicts">{ parts::first_of(ui, "conflicts", MOST_CONFLICTS_DRAWN, conflicts) }</ol>
            }
            <div class="card">
                { parts::disclosure(ui, "order in words".to_owned(), graph.evaluations.len() > MOST_DRAWN, in_words, || words(ui, graph)) }
            </div>
        </>
    }
}

fn conflict_item(ui: &Ui, graph: &OrderGraph, conflict: &Conflict) -> Html {
    let pair = [conflict.first, conflict.second].map(|index| graph.evaluations.get(index));
    let [Some(first), Some(second)] = pair else { return Html::default() };
    let mut pointer = Pointer::to(&first.place);
    pointer.places.push(second.place.clone());
    let kind = match (conflict.undefined, conflict.certain) {
        (true, true) => "Undefined. ",
        (true, false) => "May be undefined. ",
        (false, _) => "Order may matter. ",
    };
    let content = html! { <span class="grow"><strong>{ kind }</strong>{ prose(&sentence(&conflict.message)) }</span> };
    html! { <li>{ pointer.around(ui, content) }</li> }
}

fn picture(ui: &Ui, graph: &OrderGraph) -> Html {
    let label = |each: &Evaluation| match each.only_if {
        Some(condition) => drawing::label(&format!("if {}: {}", condition.holds, each.text)),
        None => drawing::label(&each.text),
    };
    let labels: Vec<_> = graph.evaluations.iter().map(label).collect();
    let layout = Layout::new(&labels, &graph.before);
    let arrows = layout.arrows().map(|arrow| drawing::line(arrow, "before", None));
    let ties =
        graph.conflicts.iter().zip(1..=MOST_CONFLICTS_DRAWN).filter_map(|(conflict, number)| {
            let class = if conflict.undefined { "undefined" } else { "unspecified" };
            Some(drawing::line(layout.tie(conflict.first, conflict.second)?, class, Some(number)))
        });
    let nodes = graph.evaluations.iter().enumerate().map(|(index, evaluation)| {
        let kind = match evaluation.kind {
            EvaluationKind::Read => "read",
            EvaluationKind::Write => "write",
            EvaluationKind::Call => "call",
            EvaluationKind::Operation => "operation",
        };
        let conflicts =
            graph.conflicts.iter().any(|pair| [pair.first, pair.second].contains(&index));
        let class = classes!(kind, conflicts.then_some("conflicting"));
        drawing::node(ui, layout.frame(index), &labels[index], class, Some(&evaluation.place))
    });
    let description = "The order of the evaluations, which the lists below spell out";
    drawing::canvas(&layout, description, arrows.chain(nodes).chain(ties).collect())
}

fn words(ui: &Ui, graph: &OrderGraph) -> Html {
    let item = |(index, evaluation): (usize, &Evaluation)| {
        let earlier = graph.before.iter().filter(|&&(_, to)| to == index);
        let earlier: Vec<_> = earlier.map(|(from, _)| (from + 1).to_string()).collect();
        let mut when = if earlier.is_empty() {
            "waits for nothing".to_owned()
        } else {
            format!("after {}", earlier.join(", "))
        };
        if let Some(condition) = evaluation.only_if {
            when += &format!(", and only if {} is {}", condition.test + 1, condition.holds);
        }
        let content = html! { <><span class="grow">{ prose(&evaluation.text) }</span>{ " " }<span class="where">{ when }</span></> };
        html! { <li>{ Pointer::to(&evaluation.place).around(ui, content) }</li> }
    };
    html! { <ol class="run card-body">{ parts::first_of(ui, "evaluations", 40, graph.evaluations.iter().enumerate().map(item)) }</ol> }
}
