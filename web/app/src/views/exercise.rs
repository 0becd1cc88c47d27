//! The banner of an exercise: its goal, and what the judge says of the text.

use report::{ExerciseGoal, Judgement, Standing};
use yew::prelude::*;

use super::Ui;
use super::parts::{self, prose};
use crate::message::Command;
use crate::state::Action;
use crate::state::answers::{Shown, Topic};
use crate::state::document::goal_in_words;
use crate::state::sign::Sign;
use crate::state::summary::sentence;

/// The engine's messages open with these, and the banner has words of its own for them.
const OPENINGS: [&str; 2] = ["Solved: ", "This does not count: "];

pub fn view(ui: &Ui) -> Html {
    let Some(assignment) = &ui.state.document.assignment else { return Html::default() };
    html! {
        <div class="exercise" data-exercise={progress(ui)}>
            <div class="grow">
                <p>
                    <strong>{ "Exercise. " }</strong>{ goal(&assignment.goal, assignment.only_annotations) }
                    { " " }{ prose(&assignment.task) }
                </p>
                if !assignment.locked.is_empty() {
                    <p class="muted">{ "Locked lines: " }{ assignment.locked.to_string().replace(',', ", ") }</p>
                }
                { judgement(ui) }
            </div>
            if !ui.state.embed && *assignment.original != *ui.state.document.text {
                <button onclick={ui.on(Command::Reset)}>{ "Start over" }</button>
            }
        </div>
    }
}

pub fn goal(goal: &ExerciseGoal, only_annotations: bool) -> Html {
    let limit = if only_annotations { ", changing only annotations" } else { "" };
    prose(&format!("{}{limit}.", goal_in_words(goal)))
}

fn current<'a>(ui: &'a Ui) -> Option<&'a Judgement> {
    ui.state.judgement().and_then(Shown::if_current)
}

pub fn progress(ui: &Ui) -> &'static str {
    match current(ui) {
        Some(judged) if judged.solved => "solved",
        Some(judged) if judged.disqualified => "disqualified",
        Some(_) => "open",
        None => "pending",
    }
}

pub fn judgement(ui: &Ui) -> Html {
    let judged = current(ui);
    let sign = judged.and_then(|judged| sign(ui, judged));
    let run = judged.and_then(|judged| judged.run.clone());
    let failure = ui.state.failure(Topic::Judge);
    html! {
        <div class="judgement">
            if let Some(sign) = sign { <span aria-hidden="true">{ parts::mark(sign) }</span> }
            <p class="grow">
                <span role="status">
                    { for judged.map(words) }
                    { for failure.map(|it| prose(&format!("Not judged: {}.", it.explanation().trim_end_matches('.')))) }
                </span>
                if let Some(run) = run {
                    { " " }<button class="link" onclick={ui.on(Action::StepThrough(run, 0))}>{ "Step through a run that shows it" }</button>
                }
            </p>
            { parts::stop(ui, Topic::Judge) }
            if failure.is_some() {
                <button onclick={ui.on(Action::Retry(Topic::Judge))}>{ "Judge again" }</button>
            }
        </div>
    }
}

fn sign(ui: &Ui, judged: &Judgement) -> Option<Sign> {
    let has_caveat = ui.state.exercise().is_some_and(|it| it.goal == ExerciseGoal::Proved)
        && ui.state.current_report().is_some_and(|it| it.summary.standing != Standing::Plain);
    match judged {
        Judgement { solved: true, .. } if has_caveat => Some(Sign::Qualified),
        Judgement { solved: true, .. } => Some(Sign::Proved),
        _ => judged.disqualified.then_some(Sign::Refuted),
    }
}

fn words(Judgement { solved, disqualified, message, .. }: &Judgement) -> Html {
    let head = match (solved, disqualified) {
        (true, _) => "Solved. ",
        (_, true) => "This does not count. ",
        _ => "Not solved yet. ",
    };
    let rest = OPENINGS.iter().find_map(|it| message.strip_prefix(it)).unwrap_or(message);
    html! { <><strong>{ head }</strong>{ prose(&sentence(rest)) }</> }
}
