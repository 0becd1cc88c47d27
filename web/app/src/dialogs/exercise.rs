//! Makes an exercise of the text: a goal, a task and locked lines.

use report::{Bytes, ExerciseGoal};
use yew::prelude::*;

use super::share::Copyable;
use crate::browser::history;
use crate::state::console::Setting;
use crate::state::document::{Assignment, Document, Origin};
use crate::state::focus::{Focus, View};
use crate::state::lines::Lines;
use crate::state::route::full_link;
use crate::state::snippets;
use crate::views::Ui;
use crate::views::parts::{self, prose};

/// The lines of a longer text are locked by typing their numbers.
const MOST_LISTED: usize = 300;

pub fn view(ui: &Ui) -> Html {
    let call = ui.state.call().map(|call| (call.function.name.clone(), call.args));
    html! { <Form document={ui.state.document.clone()} {call} /> }
}

#[derive(PartialEq, Properties)]
struct Props {
    document: Document,
    /// The function and the arguments of the Explore view.
    call: Option<(String, Vec<String>)>,
}

#[component]
fn Form(Props { document, call }: &Props) -> Html {
    let set = document.assignment.as_ref();
    let same_result = use_state(|| set.is_some_and(|set| set.goal != ExerciseGoal::Proved));
    let task = use_state(|| set.map(|set| set.task.clone()).unwrap_or_default());
    let locks = use_state(|| set.map(|set| set.locked.to_string()).unwrap_or_default());

    let goal = match call.clone().filter(|_| *same_result) {
        Some((entry, args)) => {
            let stdin = Bytes::Text(document.setting.input());
            ExerciseGoal::SameResult { entry, args, stdin }
        }
        None => ExerciseGoal::Proved,
    };
    let radio = |value: bool, text: &str| {
        let same_result = same_result.clone();
        html! {
            <label class="switch">
                <input type="radio" name="goal" checked={*same_result == value} onchange={move |_| same_result.set(value)} />
                <span>{ prose(text) }</span>
            </label>
        }
    };
    let locked = Lines::parse(&locks);
    html! {
        <>
            <fieldset>
                <legend>{ "Goal" }</legend>
                { radio(false, "Make it proved") }
                if let Some((entry, args)) = call {
                    { radio(true, &format!("Make `{entry}({})` give the same result in every order", args.join(", "))) }
                }
            </fieldset>
            { field("Task", "A hint or a question, if you like", &task) }
            { field("Locked lines", "Such as 1-3, 7, or tick them below", &locks) }
            <p class="muted">{ "Nothing can be added between two locked lines, so leave a line open wherever students are to write." }</p>
            { line_picker(&document.text, locked.clone().unwrap_or_default(), locks.setter()) }
            if let Some(locked) = locked {
                { handout(document, Assignment::new(goal, (*task).clone(), document.text.clone(), locked)) }
            } else {
                <p class="callout error" role="alert">{ "Write the locked lines as numbers and ranges, such as 1-3, 7." }</p>
            }
        </>
    }
}

fn field(label: &'static str, placeholder: &'static str, value: &UseStateHandle<String>) -> Html {
    let setter = value.setter();
    html! {
        <label class="field">
            <span>{ label }</span>
            <input type="text" {placeholder} value={(**value).clone()} oninput={move |event| setter.set(parts::typed(&event))} />
        </label>
    }
}

fn line_picker(text: &std::rc::Rc<str>, locked: Lines, set: UseStateSetter<String>) -> Html {
    let line = |(content, number): (&str, u32)| {
        let (text, now, set) = (text.clone(), locked.clone(), set.clone());
        let onchange = move |_| set.set(now.toggled(number, &text).to_string());
        html! {
            <label>
                <input type="checkbox" aria-label={format!("Lock line {number}")} checked={locked.contains(number)} {onchange} />
                <span class="where">{ number }</span><code>{ content }</code>
            </label>
        }
    };
    html! { <div class="card line-picker">{ for text.lines().zip(1..).take(MOST_LISTED).map(line) }</div> }
}

fn handout(document: &Document, assignment: Assignment) -> Html {
    let view = if assignment.goal == ExerciseGoal::Proved { View::Results } else { View::Explore };
    let focus = Focus { view, ..Focus::default() };
    let mut setting = document.setting.clone();
    if assignment.goal != ExerciseGoal::Proved {
        // The judge reads the input as it stands, and fails no allocation.
        setting =
            Setting { stdin: setting.input(), eof: !setting.stdin.is_empty(), check_malloc: false };
    }
    let exercise =
        Document { assignment: Some(assignment), setting, origin: Origin::Own, ..document.clone() };
    let site = history::page_address();
    let link = site.clone() + &full_link(&exercise, &focus).fragment();
    html! {
        <>
            <Copyable label="Link for students" text={link.clone()}
                hint="A solution that rests on contradictory requires or an added assumption does not count." />
            <Copyable label="Frame for a course page" text={snippets::iframe(&site, &exercise, &focus)} />
            <p><a href={link} target="_blank" rel="noopener">{ "Try it in a new tab" }</a></p>
        </>
    }
}
