//! What stands beside the text to lead the user: a lesson, an exercise, the welcome.

use report::{ExerciseGoal, Judgement, Standing};
use yew::prelude::*;

use super::parts::{self, prose};
use super::{Ui, icons, order};
use crate::message::{Command, Destination};
use crate::state::Action;
use crate::state::answers::{Shown, Topic};
use crate::state::catalog::Lesson;
use crate::state::document::Origin;
use crate::state::sign::Sign;
use crate::state::summary::sentence;

pub fn lesson(ui: &Ui) -> Html {
    let Some(catalog) = ui.state.catalog.as_ref() else { return Html::default() };
    let found = ui.state.document.lesson().and_then(|id| catalog.lesson(id));
    let Some((index, lesson)) = found else { return Html::default() };
    let open = |lesson: &Lesson| Command::Open(Destination::Lesson(lesson.id.clone()));
    let lessons: Vec<_> = catalog.tour.iter().map(open).collect();
    let titles =
        catalog.tour.iter().zip(1..).map(|(lesson, number)| format!("{number}. {}", lesson.title));
    let previous = index.checked_sub(1).map(|index| ui.on(lessons[index].clone()));
    let next = lessons.get(index + 1).cloned();
    let choose = ui.reading(move |index: usize| lessons.get(index).cloned());
    html! {
        <section class="lesson" aria-label="Lesson">
            <div class="toolbar">{ parts::choice("Go to a lesson", titles.collect(), index, choose) }</div>
            <div class="lesson-text stack" tabindex="0" key={index}>
                <p class="eyebrow">{ format!("Lesson {} of {}", index + 1, catalog.tour.len()) }</p>
                <h2>{ &lesson.title }</h2>
                { for lesson.text.iter().map(|text| html! { <p>{ prose(text) }</p> }) }
                { task(ui, lesson) }
            </div>
            <div class="lesson-steps">
                <button disabled={previous.is_none()} onclick={previous}>
                    { icons::PREVIOUS.draw() }{ "Previous" }
                </button>
                <button class="primary" onclick={ui.on(next.clone().unwrap_or(Command::ShowGallery))}>
                    { if next.is_some() { "Next lesson" } else { "More examples" } }{ icons::NEXT.draw() }
                </button>
            </div>
        </section>
    }
}

fn task(ui: &Ui, lesson: &Lesson) -> Html {
    let Some(task) = &lesson.task else { return Html::default() };
    let link = |text: &'static str, destination: fn(String) -> Destination| {
        let open = Command::Open(destination(lesson.id.clone()));
        html! { <button class="link" onclick={ui.on(open)}>{ text }</button> }
    };
    html! {
        <div class="callout stack">
            <p><strong>{ "Your turn. " }</strong>{ prose(task) }</p>
            <p class="actions">
                if matches!(ui.state.document.origin, Origin::Solution(_)) {
                    { link("Back to your own attempt", Destination::Lesson) }
                } else {
                    if lesson.solution.is_some() { { link("Show a solution", Destination::Solution) } }
                    if ui.state.changed { { link("Start over", Destination::LessonAfresh) } }
                }
            </p>
        </div>
    }
}

pub fn exercise(ui: &Ui) -> Html {
    let Some(assignment) = &ui.state.document.assignment else { return Html::default() };
    let goal = match &assignment.goal {
        ExerciseGoal::Proved => "Make it proved.".to_owned(),
        ExerciseGoal::SameResult { entry, args, .. } => {
            format!("Make `{entry}({})` give the same result in every order.", args.join(", "))
        }
    };
    let judgement = ui.state.judgement().and_then(Shown::if_current);
    let has_caveat = assignment.goal == ExerciseGoal::Proved
        && ui.state.current_report().is_some_and(|it| it.summary.standing != Standing::Plain);
    let (progress, sign, words) = match judgement {
        Some(judged) if judged.solved => {
            ("solved", Some(if has_caveat { Sign::Qualified } else { Sign::Proved }), "Solved")
        }
        Some(judged) if judged.disqualified => {
            ("disqualified", Some(Sign::Refuted), "This does not count")
        }
        Some(_) => ("open", None, "Not solved yet"),
        None => ("pending", None, ""),
    };
    // The message may open with the same words.
    let said = judgement.map(|Judgement { message, .. }| {
        let rest = message.strip_prefix(&format!("{words}: ")).unwrap_or(message);
        html! { <><strong>{ format!("{words}. ") }</strong>{ prose(&sentence(rest)) }</> }
    });
    html! {
        <div class="exercise" data-exercise={progress}>
            <div class="grow">
                <p><strong>{ "Exercise. " }</strong>{ prose(&goal) }{ " " }{ prose(&assignment.task) }</p>
                if !assignment.locked.is_empty() {
                    <p class="muted">{ "Locked lines: " }{ assignment.locked.to_string().replace(',', ", ") }</p>
                }
                <p class="judgement" role="status">
                    if let Some(sign) = sign { <span aria-hidden="true">{ parts::mark(sign) }</span> }
                    <span>{ for said }</span>
                </p>
            </div>
            if assignment.goal != ExerciseGoal::Proved { { parts::stop(ui, Topic::Judge) } }
            if ui.state.failure(Topic::Judge).is_some() {
                <button onclick={ui.on(Action::Retry(Topic::Judge))}>{ "Judge again" }</button>
            }
            if !ui.state.embed && *assignment.original != *ui.state.document.text {
                <button onclick={ui.on(Command::Reset)}>{ "Start over" }</button>
            }
        </div>
    }
}

/// The runs and repairs of the first example need no solver, so they show while Z3 still loads.
pub fn welcome(ui: &Ui) -> Html {
    html! {
        <section class="welcome stack">
            <div>
                <h3>{ "Does your C depend on the order?" }</h3>
                <p>
                    { "C does not say which operand or argument runs first. Paste your own program to check it. " }
                    <button class="link" onclick={ui.on(Command::StartTour)}>{ "Take the tour" }</button>
                </p>
            </div>
            { order::first_finding(ui) }
        </section>
    }
}

/// It says what a repair did until the next edit. A touch screen has no key to take that back.
pub fn repaired(ui: &Ui) -> Html {
    html! {
        <div aria-live="polite">
            if let Some(repaired) = ui.state.repaired() {
                <p class="below repaired">
                    <span>{ prose(&format!("Rewritten: {}.", repaired.title)) }</span>{ " " }
                    <button onclick={ui.on(Action::UndoRepair)}>{ "Undo" }</button>
                </p>
            }
        </div>
    }
}
