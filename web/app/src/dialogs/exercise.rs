//! Makes an exercise of the text: a goal, a task and locked lines.

use yew::prelude::*;

use super::share::{self, Copyable};
use crate::browser::history;
use crate::message::Command;
use crate::state::Action;
use crate::state::document::goal_in_words;
use crate::state::route::full_link;
use crate::state::setup::{Aim, Choice, Handout};
use crate::views::Ui;
use crate::views::parts::{self, prose};

pub fn view(ui: &Ui) -> Html {
    let setup = &ui.state.setup;
    html! {
        <>
            <fieldset>
                <legend>{ "Goal" }</legend>
                { for [Aim::Proved, Aim::SameResult, Aim::Independent].map(|it| aim(ui, it)) }
            </fieldset>
            { field(ui, "Task", "A hint or a question, if you like", &setup.task, Choice::Task) }
            { field(ui, "Locked lines", "Such as 1-3, 7", &setup.locks, Choice::Locks) }
            <p class="muted">
                { "Or tick them in the editor’s gutter, with Shift for a range. Nothing can be added between two \
                   locked lines, so leave a line open wherever students are to write." }
            </p>
            if ui.state.may_limit_to_annotations() { { only_annotations(ui) } }
            if ui.state.document.infers() && setup.aim == Aim::Proved {
                <p class="muted">{ "Nothing is inferred for students. To see their verdict, try it." }</p>
            }
            { handout(ui) }
        </>
    }
}

fn aim(ui: &Ui, aim: Aim) -> Html {
    let Some(goal) = ui.state.goal_for(aim) else { return Html::default() };
    html! {
        <label class="switch">
            <input type="radio" name="goal" checked={ui.state.setup.aim == aim}
                onchange={ui.on(Action::SetUp(Choice::Aim(aim)))} />
            <span>{ prose(&goal_in_words(&goal)) }</span>
        </label>
    }
}

fn field(
    ui: &Ui,
    label: &'static str,
    placeholder: &'static str,
    value: &str,
    choice: fn(String) -> Choice,
) -> Html {
    let oninput = ui.reading(move |event| Some(Action::SetUp(choice(parts::typed(&event)))));
    html! {
        <label class="field">
            <span>{ label }</span>
            <input type="text" {placeholder} value={value.to_owned()} {oninput} />
        </label>
    }
}

fn only_annotations(ui: &Ui) -> Html {
    let is_on = ui.state.setup.only_annotations;
    let set = |on| Action::SetUp(Choice::OnlyAnnotations(on));
    let is_advised = !is_on && ui.state.open_lines_hold_no_code();
    html! {
        <div class={classes!(is_advised.then_some("callout"))}>
            { parts::switch(ui, "Only annotations may change", is_on, set) }
            if is_advised { <p>{ "The open lines hold no code. Tick this, unless students are to write some there." }</p> }
        </div>
    }
}

fn handout(ui: &Ui) -> Html {
    let (exercise, focus) = match ui.state.handout() {
        Handout::Ready(exercise, focus) => (exercise, focus),
        Handout::Checking => {
            return html! { <p class="muted" role="status">{ "Checking that it is not solved already…" }</p> };
        }
        Handout::Unfit(why) => return html! { <p class="callout error" role="alert">{ why }</p> },
    };
    let link = history::page_address() + &full_link(&exercise, &focus).fragment();
    html! {
        <>
            <p class="actions">
                <button class="primary" onclick={ui.on(Command::TryExercise)}>{ "Try it as a student" }</button>
                <a href={link.clone()} target="_blank" rel="noopener">{ "Try it in a new tab" }</a>
            </p>
            <Copyable label="Link for students" text={link} />
            { share::snippets(["Frame for a course page", "Code block for a course page"], &exercise, &focus) }
        </>
    }
}
