//! Which evaluations of an expression C puts in order. What comes of that is the answer's to say.

use report::{Conflict, Evaluation, EvaluationKind, OrderGraph};
use yew::prelude::*;

use crate::state::diagram::Layout;
use crate::state::ordering::overlap;
use crate::views::parts::{self, Pointer, prose};
use crate::views::{Ui, drawing};

/// A larger drawing could not be read.
const MOST_DRAWN: usize = 80;
const MOST_CONFLICTS_DRAWN: usize = 12;

pub fn view(ui: &Ui, graph: &OrderGraph) -> Html {
    let listed = ui.state.order_answer().map_or(&[][..], |shown| &shown.value.expressions);
    let has_conflict = listed.iter().any(|expression| overlap(&expression.place, &graph.place));
    let conflicts = if has_conflict { &graph.conflicts[..] } else { &[] };
    let branches = graph.evaluations.iter().any(|it| it.only_if.is_some());
    let is_drawn = graph.evaluations.len() <= MOST_DRAWN;
    let in_words = html! { <span class="grow">{ "The order in words" }</span> };
    html! {
        <>
            <div>
                <h3>{ format!("What C puts in order on {}", parts::line_of(&graph.place)) }</h3>
                <p class="muted">
                    if branches { { "After a test, only the side that it chooses runs. Other parts" } } else { { "Parts" } }
                    { " with no path of arrows between them may run in either order." }
                </p>
            </div>
            if is_drawn {
                { picture(ui, graph, conflicts) }
                <p class="legend">
                    <span class="key before">{ "runs before" }</span>
                    if branches { <span class="key branch">{ "one side of a test" }</span> }
                    if !conflicts.is_empty() { <span class="key conflict">{ "conflict" }</span> }
                </p>
            }
            <div class="card">
                { parts::disclosure(ui, "order in words".to_owned(), !is_drawn, in_words, || words(ui, graph, conflicts)) }
            </div>
        </>
    }
}

fn picture(ui: &Ui, graph: &OrderGraph, conflicts: &[Conflict]) -> Html {
    let all = &graph.evaluations;
    let labels: Vec<_> = all.iter().map(|each| drawing::label(&each.text)).collect();
    let layout = Layout::new(&labels, &graph.before);
    let arrows = layout.ends().zip(layout.arrows()).map(|((from, to), arrow)| {
        match all[to].only_if.filter(|condition| condition.test == from) {
            Some(condition) => drawing::branch(arrow, condition.holds),
            None => drawing::line(arrow, "before", None),
        }
    });
    let ties = conflicts.iter().take(MOST_CONFLICTS_DRAWN).filter_map(|conflict| {
        Some(drawing::line(layout.tie(conflict.first, conflict.second)?, "conflict", None))
    });
    let nodes = all.iter().enumerate().map(|(index, evaluation)| {
        let kind = match evaluation.kind {
            EvaluationKind::Read => "read",
            EvaluationKind::Write => "write",
            EvaluationKind::Call => "call",
            EvaluationKind::Operation => "operation",
        };
        let class = classes!(
            kind,
            rivals(conflicts, index).next().map(|_| "conflicting"),
            evaluation.only_if.map(|_| "conditional"),
        );
        drawing::node(ui, layout.frame(index), &labels[index], class, Some(&evaluation.place))
    });
    let description = "The order of the evaluations, which the list below spells out";
    drawing::canvas(&layout, description, arrows.chain(nodes).chain(ties).collect())
}

/// The evaluations that one conflicts with.
fn rivals(conflicts: &[Conflict], index: usize) -> impl Iterator<Item = usize> {
    let pairs = conflicts.iter().flat_map(|it| [(it.first, it.second), (it.second, it.first)]);
    pairs.filter(move |&(one, _)| one == index).map(|(_, other)| other)
}

fn numbers(indices: impl Iterator<Item = usize>) -> Option<String> {
    let numbers = Vec::from_iter(indices.map(|index| (index + 1).to_string()));
    (!numbers.is_empty()).then(|| numbers.join(", "))
}

fn words(ui: &Ui, graph: &OrderGraph, conflicts: &[Conflict]) -> Html {
    let item = |(index, evaluation): (usize, &Evaluation)| {
        let earlier = graph.before.iter().filter(|&&(_, to)| to == index).map(|&(from, _)| from);
        let mut when =
            numbers(earlier).map_or("waits for nothing".to_owned(), |it| format!("after {it}"));
        if let Some(condition) = evaluation.only_if {
            when += &format!(", and only if {} is {}", condition.test + 1, condition.holds);
        }
        if let Some(others) = numbers(rivals(conflicts, index)) {
            when += &format!("; conflicts with {others}");
        }
        let content = html! { <><span class="grow">{ prose(&evaluation.text) }</span>{ " " }<span class="where">{ when }</span></> };
        html! { <li>{ Pointer::to(&evaluation.place).around(ui, content) }</li> }
    };
    html! { <ol class="run card-body">{ parts::first_of(ui, "evaluations", 40, graph.evaluations.iter().enumerate().map(item)) }</ol> }
}
