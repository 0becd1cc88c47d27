//! One run, a step at a time.

use report::{Alternative, Moment, Related, StepGoal, Trace};
use yew::prelude::*;

use super::icons::{self, Icon};
use super::parts::{self, Pointer, prose};
use super::{Ui, console, explore, memory, trouble};
use crate::browser::dom;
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
        return ending(ui, trace);
    };
    let next = if trace.is_over_at(step) { step } else { step.saturating_add(1) };
    let guest = ui.state.guest;
    let onkeydown = ui.reading(move |event: KeyboardEvent| {
        let target = event.target_dyn_into::<web_sys::Element>()?;
        let is_in = |selector| target.closest(selector).is_ok_and(|found| found.is_some());
        let is_plain =
            !(event.alt_key() || event.ctrl_key() || event.meta_key() || event.shift_key());
        let action = match event.key().as_str() {
            _ if !is_plain || is_in("input") => return None,
            "ArrowLeft" => Action::GoToStep(step.saturating_sub(1)),
            "ArrowRight" => Action::GoToStep(next),
            "ArrowUp" | "ArrowDown" if is_in(".picture, .stream") => return None,
            "ArrowUp" => Action::Seek(StepGoal::PreviousLine),
            "ArrowDown" => Action::Seek(StepGoal::NextLine),
            "Home" => Action::GoToStep(0),
            "End" => Action::Seek(StepGoal::End),
            _ => return None,
        };
        event.prevent_default();
        // These come and go with the steps, and would take the focus with them.
        if is_in(".timeline, .alternatives, .console, .related") {
            dom::focus("next-step", guest);
        }
        Some(action)
    });
    let length = format!("{}{}", if trace.goes_on { "more than " } else { "" }, trace.length);
    html! {
        <div class="stack stepper" {onkeydown}>
            { controls(ui, trace, step, next) }
            <div class="stack" role="status">
                <div class="card now">
                    <p class="eyebrow">{ format!("Step {} of {length}, {}", index + 1, parts::line_of(&moment.step.place)) }</p>
                    <h3>{ prose(&capitalised(&moment.step.text)) }</h3>
                    { parts::excerpt(ui, &moment.step.place) }
                </div>
                if let Some(why) = ui.state.missed_goal() { <p class="callout unknown missed">{ prose(&sentence(why)) }</p> }
                if trace.is_over_at(index) { { ending(ui, trace) } }
            </div>
            if trace.moments.iter().any(|moment| !moment.alternatives.is_empty()) {
                { alternatives(ui, &moment.alternatives) }
            }
            { memory::view(ui, &moment.picture) }
            { console::view(ui, trace, index - trace.first) }
            { neighbours(ui, trace, index) }
        </div>
    }
}

fn ending(ui: &Ui, trace: &Trace) -> Html {
    let related = |Related { place, text }: &Related| {
        html! { <li>{ Pointer::to(place).around(ui, parts::said_at(&capitalised(text), place)) }</li> }
    };
    html! {
        <div class={classes!("callout", trace.fault.is_some().then_some("refuted"))}>
            <p class={classes!("ending", trace.fault.is_some().then_some("refuted"))}>
                <strong>{ "End of the run. " }</strong>{ prose(&sentence(&trace.ending)) }
            </p>
            if !trace.related.is_empty() { <ul class="related">{ for trace.related.iter().map(related) }</ul> }
        </div>
    }
}

/// A button with nowhere to go is not `disabled`, as it would then drop the keyboard's focus.
fn controls(ui: &Ui, trace: &Trace, step: usize, next: usize) -> Html {
    let button = |label: &'static str, key: &str, icon: Icon, action: Action, is_stuck: bool| {
        let id = label.to_lowercase().replace(' ', "-");
        let title = if key.is_empty() { label.to_owned() } else { format!("{label} ({key})") };
        let caption = match id.as_str() {
            "next-line" => Some("Line"),
            "run-to-cursor" => Some("To cursor"),
            _ => None,
        };
        html! {
            <button class={classes!((id == "next-step").then_some("primary"))} id={id.clone()} aria-label={label} {title}
                aria-disabled={is_stuck.to_string()} onclick={ui.on(action)}>
                { icon.draw() }if let Some(caption) = caption { <span>{ caption }</span> }
            </button>
        }
    };
    let oninput = ui.reading(|event: InputEvent| {
        Some(Action::GoToStep(parts::typed(&event).parse::<usize>().ok()?.saturating_sub(1)))
    });
    let (is_first, is_last) = (step == 0, step == next);
    let last = if trace.goes_on { "Far ahead" } else { "Last step" };
    html! {
        <div class="step-controls">
            <div>
                { button("First step", "Home", icons::FIRST, Action::GoToStep(0), is_first) }
                { button("Previous step", "←", icons::PREVIOUS, Action::GoToStep(step.saturating_sub(1)), is_first) }
                { button("Next step", "→", icons::NEXT, Action::GoToStep(next), is_last) }
                { button(last, "End", icons::LAST, Action::Seek(StepGoal::End), is_last) }
            </div>
            <div>
                { button("Previous line", "↑", icons::LINE_UP, Action::Seek(StepGoal::PreviousLine), is_first) }
                { button("Next line", "↓", icons::LINE_DOWN, Action::Seek(StepGoal::NextLine), is_last) }
                { button("Run to cursor", "", icons::TO_CURSOR, Action::RunToCursor, is_last) }
            </div>
            <input type="range" aria-label="Step" min="1" max={trace.length.to_string()} value={step.saturating_add(1).to_string()} {oninput} />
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
