//! One run, a step at a time.

use report::{Alternative, Binding, Moment, Trace};
use yew::prelude::*;

use super::icons::{self, Icon};
use super::parts::{self, Pointer, prose};
use super::{Ui, explore, trouble};
use crate::state::Action;
use crate::state::answers::Topic;
use crate::state::summary::{capitalised, sentence};

/// How many steps the list shows on each side of the current one.
const NEIGHBOURS: usize = 4;

pub fn view(ui: &Ui) -> Html {
    let state = ui.state;
    if let Some(obstacle) = explore::obstacle(ui) {
        return obstacle;
    }
    let has_no_run = state.focus.run.is_none()
        && (state.failure(Topic::Explore).is_some()
            || state.exploration().is_some_and(|shown| shown.current));
    if has_no_run {
        return explore::view(ui);
    }
    parts::answer(ui, Topic::Trace, state.trace(), |trace| stepper(ui, trace))
}

fn stepper(ui: &Ui, trace: &Trace) -> Html {
    let (Some(step), Some((index, moment))) = (ui.state.step(), ui.state.moment()) else {
        return ending(trace);
    };
    let last = trace.length - 1;
    let onkeydown = ui.reading(move |event: KeyboardEvent| {
        let is_slider = event.target_dyn_into::<web_sys::HtmlInputElement>().is_some();
        let next =
            step_for_key(&event.key(), step, last).filter(|_| !is_slider && !event.alt_key())?;
        event.prevent_default();
        Some(Action::GoToStep(next))
    });
    let printed = trace.moments[..=index - trace.first].iter().map(|moment| moment.output.as_str());
    let printed: String = printed.collect();
    html! {
        <div class="stack stepper" {onkeydown}>
            { controls(ui, step, last) }
            <div class="stack" role="status">
                <div class="card now">
                    <p class="eyebrow">{ format!("Step {} of {}, {}", index + 1, trace.length, parts::line_of(&moment.step.place)) }</p>
                    <h3>{ prose(&capitalised(&moment.step.text)) }</h3>
                    { parts::excerpt(ui, &moment.step.place) }
                </div>
                if index == last { { ending(trace) } }
            </div>
            { alternatives(ui, &moment.alternatives) }
            <div class="columns">
                { variables(trace, index, moment) }
                { neighbours(ui, trace, index) }
            </div>
            if !printed.is_empty() { <div><h4>{ "Printed so far" }</h4>{ explore::output(&printed) }</div> }
        </div>
    }
}

fn step_for_key(key: &str, step: usize, last: usize) -> Option<usize> {
    match key {
        "ArrowLeft" => Some(step.saturating_sub(1)),
        "ArrowRight" => Some(last.min(step + 1)),
        "Home" => Some(0),
        "End" => Some(last),
        _ => None,
    }
}

fn ending(trace: &Trace) -> Html {
    html! {
        <p class={classes!("callout", "ending", trace.fault.is_some().then_some("refuted"))}>
            <strong>{ "End of the run. " }</strong>{ prose(&sentence(&trace.ending)) }
        </p>
    }
}

/// A button with nowhere to go is not `disabled`, as it would then drop the keyboard's focus.
fn controls(ui: &Ui, step: usize, last: usize) -> Html {
    let button = |id: &'static str, label: &'static str, icon: Icon, to: usize| {
        html! {
            <button {id} class={classes!((id == "next-step").then_some("primary"))} aria-label={label} title={label}
                aria-disabled={(to == step).to_string()} onclick={ui.on(Action::GoToStep(to))}>
                { icon.draw() }
            </button>
        }
    };
    let oninput = ui.reading(|event: InputEvent| {
        Some(Action::GoToStep(parts::typed(&event).parse::<usize>().ok()?.saturating_sub(1)))
    });
    html! {
        <div class="step-controls">
            { button("first-step", "First step", icons::FIRST, 0) }
            { button("previous-step", "Previous step", icons::PREVIOUS, step.saturating_sub(1)) }
            { button("next-step", "Next step", icons::NEXT, last.min(step + 1)) }
            { button("last-step", "Last step", icons::LAST, last) }
            <input type="range" aria-label="Step" min="1" max={(last + 1).to_string()} value={(step + 1).to_string()} {oninput} />
        </div>
    }
}

fn alternatives(ui: &Ui, alternatives: &[Alternative]) -> Html {
    let item = |other: &Alternative| {
        let pointer =
            Pointer::to(&other.place).class("alternative").doing(Action::Branch(other.choice));
        html! { <li>{ pointer.around(ui, html! { <span>{ prose(&other.text) }</span> }) }</li> }
    };
    html! {
        <div class="alternatives">
            if alternatives.is_empty() {
                <p class="muted">{ "Nothing else could have gone here." }</p>
            } else {
                <p class="muted">{ "Or take instead:" }</p>
                <ul class="actions">{ parts::first_of(ui, "alternatives", 12, alternatives.iter().map(item)) }</ul>
            }
        </div>
    }
}

/// The innermost call comes first. What this step changed is marked.
fn variables(trace: &Trace, index: usize, moment: &Moment) -> Html {
    let before = (index - trace.first).checked_sub(1).map(|index| &trace.moments[index]);
    let frames = moment.stack.iter().enumerate().rev().map(|(depth, frame)| {
        let earlier = before
            .and_then(|moment| moment.stack.get(depth))
            .filter(|was| was.function == frame.function);
        scope(
            &format!("`{}`", frame.function),
            &frame.variables,
            earlier.map(|frame| &frame.variables[..]),
        )
    });
    html! {
        <div class="variables">
            <h4>{ "Call stack and variables" }</h4>
            <div class="card">
                { for frames }
                if !moment.globals.is_empty() { { scope("Globals", &moment.globals, before.map(|moment| &moment.globals[..])) } }
            </div>
        </div>
    }
}

fn scope(title: &str, bindings: &[Binding], earlier: Option<&[Binding]>) -> Html {
    let row = |binding: &Binding| {
        let changed = earlier.is_some_and(|earlier| !earlier.contains(binding));
        html! {
            <div class={classes!(changed.then_some("changed"))}>
                <dt>{ &binding.name }</dt>
                <dd>{ &binding.value }if changed { <span class="unseen">{ ", changed" }</span> }</dd>
            </div>
        }
    };
    html! {
        <div class="scope">
            <p>{ prose(title) }</p>
            if !bindings.is_empty() { <dl>{ for bindings.iter().map(row) }</dl> }
        </div>
    }
}

fn neighbours(ui: &Ui, trace: &Trace, current: usize) -> Html {
    let shown = 2 * NEIGHBOURS + 1;
    let latest_start = trace.moments.len().saturating_sub(shown);
    let start = (current - trace.first).saturating_sub(NEIGHBOURS).min(latest_start);
    let item = |(moment, index): (&Moment, usize)| {
        html! {
            <li key={index}>
                <button class={classes!("row", trouble::depth_class(&moment.step))}
                    aria-current={(index == current).then_some("step")} onclick={ui.on(Action::GoToStep(index))}>
                    <span class="where">{ index + 1 }</span>{ " " }<span class="grow">{ prose(&moment.step.text) }</span>
                </button>
            </li>
        }
    };
    html! {
        <div>
            <h4>{ "The run" }</h4>
            <ol class="card timeline">{ for trace.moments[start..].iter().zip(trace.first + start..).take(shown).map(item) }</ol>
        </div>
    }
}
