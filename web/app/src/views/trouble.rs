//! Why a claim is not proved: the run that breaks it, or what the solver could not rule out.

use report::{Counterexample, Obligation, PathStep, Place, Reason, Run, Step};
use yew::prelude::*;

use super::parts::{self, Pointer, chips, paragraph, prose};
use super::{Ui, icons};
use crate::state::Action;
use crate::state::summary::count;

pub fn counterexample(
    ui: &Ui,
    function: &str,
    owed: &Obligation,
    example: &Counterexample,
) -> Html {
    html! {
        <div class="callout refuted stack counterexample">
            { paragraph(&example.message) }
            <dl class="facts">
                if !example.inputs.is_empty() {
                    <dt>{ "Input" }</dt><dd>{ chips(&parts::bindings_of(&example.inputs)) }</dd>
                }
                if let Some(stdin) = &example.stdin {
                    <dt>{ "Standard input" }</dt><dd>{ typed(stdin) }</dd>
                }
                if !example.result.is_null() {
                    <dt>{ "Result" }</dt><dd><code>{ parts::value(&example.result) }</code></dd>
                }
                if let Some(clause) = &owed.clause {
                    <dt>{ "Undefined by" }</dt><dd>{ format!("C11 {clause}") }</dd>
                }
            </dl>
            { short_run(ui, &format!("run {:?}", owed.place), &example.steps) }
            { for example.run.as_ref().map(|run| step_through(ui, function, example, run)) }
        </div>
    }
}

/// A few plain lines stand as they are. Any other text is quoted, so that nothing in it is unseen.
fn typed(stdin: &str) -> Html {
    let is_plain =
        |line: &str| !line.is_empty() && line == line.trim() && !line.contains(char::is_control);
    match stdin.strip_suffix('\n') {
        _ if stdin.is_empty() => "None: it ends at once.".into(),
        Some(lines) if lines.len() <= 24 && lines.split('\n').all(is_plain) => {
            html! { <pre class="output" tabindex="0">{ lines }</pre> }
        }
        _ => html! { <code class="output">{ report::words::input(stdin) }</code> },
    }
}

fn step_through(ui: &Ui, function: &str, example: &Counterexample, run: &Run) -> Html {
    let (function, run) = (function.to_owned(), run.clone());
    let (text, action) = match example.stdin.clone() {
        Some(stdin) => {
            ("Step through with this input", Action::TypeAndStep { function, stdin, run })
        }
        None => ("Step through this run", Action::StepThrough(run, 0)),
    };
    html! {
        <p>
            <button onclick={ui.on(action)}>
                { text }{ icons::NEXT.draw() }
            </button>
        </p>
    }
}

/// Steps inside calls stand further in, up to a point.
pub fn depth_class(step: &Step) -> String {
    format!("depth-{}", step.depth.min(4))
}

fn short_run(ui: &Ui, name: &str, steps: &[Step]) -> Html {
    let item = |step: &Step| {
        let pointer = Pointer::to(&step.place).class(classes!("row", depth_class(step)));
        html! {
            <>
                if step.skipped > 0 { <li class="more where">{ format!("… {}", count(step.skipped, "step")) }</li> }
                <li>{ pointer.around(ui, parts::said_at(&step.text, &step.place)) }</li>
            </>
        }
    };
    html! { if !steps.is_empty() { <ol class="run">{ parts::first_of(ui, name, 8, steps.iter().map(item)) }</ol> } }
}

pub fn reason(ui: &Ui, reason: &Reason) -> Html {
    let suspect =
        |place: &Place| Pointer::to(place).class("link").around(ui, parts::line_of(place).into());
    let mut lines = Vec::from_iter(&reason.suspects);
    lines.dedup_by_key(|place| parts::line_of(place));
    html! {
        <div class="callout unknown stack reason">
            { paragraph(&reason.message) }
            <dl class="facts">
                if !reason.suspects.is_empty() {
                    <dt>{ "May be too weak" }</dt>
                    <dd class="actions">{ for lines.into_iter().map(suspect) }</dd>
                }
                if !reason.state.is_empty() {
                    <dt>{ if reason.path.is_empty() { "Not ruled out" } else { "Not ruled out, on entry" } }</dt>
                    <dd>{ chips(&reason.state) }</dd>
                }
            </dl>
            { path(ui, &reason.path) }
        </div>
    }
}

fn path(ui: &Ui, path: &[PathStep]) -> Html {
    let Some(last) = path.last() else { return Html::default() };
    let item = |step: &PathStep| {
        let text = if step.text.contains('`') {
            prose(&step.text)
        } else {
            html! { <code>{ &step.text }</code> }
        };
        let content = html! {
            <>
                <span class="grow">{ text }{ " " }{ chips(&step.values) }</span>{ " " }
                <span class="where">{ parts::line_of(&step.place) }</span>
            </>
        };
        html! { <li>{ Pointer::to(&step.place).around(ui, content) }</li> }
    };
    let name = format!("path {:?}", last.place);
    html! {
        <div>
            <h4>{ "The path, with the solver’s values after each statement" }</h4>
            <ol class="run path">{ parts::first_of(ui, &name, 20, path.iter().map(item)) }</ol>
        </div>
    }
}
