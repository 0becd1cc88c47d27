//! A lesson of the tour, with the list of all and the score.

use yew::prelude::*;

use super::parts::{self, prose};
use super::{Ui, exercise, icons};
use crate::message::{Command, Destination};
use crate::state::catalog::Lesson;
use crate::state::document::Origin;

pub fn view(ui: &Ui) -> Html {
    let (Some(catalog), Some((index, lesson))) = (&ui.state.catalog, ui.state.lesson()) else {
        return Html::default();
    };
    let is_solved = |lesson: &Lesson| ui.state.score.solved.contains(&lesson.id);
    let open = |lesson: &Lesson| Command::Open(Destination::Lesson(lesson.id.clone()));
    let lessons: Vec<_> = catalog.tour.iter().map(open).collect();
    let titles = catalog.tour.iter().zip(1..).map(|(lesson, number)| {
        format!("{}{number}. {}", if is_solved(lesson) { "✓ " } else { "" }, lesson.title)
    });
    let solved = catalog.tour.iter().filter(|it| is_solved(it)).count();
    let previous = index.checked_sub(1).map(|index| ui.on(lessons[index].clone()));
    let next = lessons.get(index + 1).cloned();
    let choose = ui.reading(move |index: usize| lessons.get(index).cloned());
    html! {
        <section class="lesson" aria-label="Lesson">
            <div class="toolbar">{ parts::choice("Go to a lesson", titles.collect(), index, choose) }</div>
            <div class="lesson-text stack" tabindex="0" key={index}>
                <p class="eyebrow">{ format!("Lesson {} of {} · {solved} solved", index + 1, catalog.tour.len()) }</p>
                <h2>{ &lesson.title }</h2>
                { for lesson.text.iter().map(|text| html! { <p>{ prose(text) }</p> }) }
                <p><strong>{ "Goal. " }</strong>{ exercise::goal(&lesson.goal, lesson.only_annotations) }</p>
                { for lesson.see.as_deref().map(|id| see_also(ui, id)) }
            </div>
            { task(ui, lesson, is_solved(lesson)) }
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

fn ways_out(ui: &Ui, lesson: &Lesson) -> Html {
    let link = |text: &'static str, destination: fn(String) -> Destination| {
        let open = Command::Open(destination(lesson.id.clone()));
        html! { <button class="link" onclick={ui.on(open)}>{ text }</button> }
    };
    let document = &ui.state.document;
    let is_edited = ui.state.lesson_start().is_some_and(|start| *start != *document.text);
    html! {
        <p class="actions">
            if matches!(document.origin, Origin::Lesson(_)) {
                { link("Show a solution", Destination::Solution) }
                if is_edited { { link("Start over", Destination::LessonAfresh) } }
            } else {
                { link("Back to your own attempt", Destination::Lesson) }
            }
        </p>
    }
}

fn see_also(ui: &Ui, id: &str) -> Html {
    let example = ui.state.catalog.as_ref().and_then(|catalog| catalog.example(id));
    let Some(example) = example else { return Html::default() };
    let open = Command::Open(Destination::Example(id.to_owned()));
    html! { <p>{ "Among the examples: " }<button class="link" onclick={ui.on(open)}>{ prose(&example.title) }</button></p> }
}

/// It stays in sight, however long the lesson.
fn task(ui: &Ui, lesson: &Lesson, is_solved: bool) -> Html {
    let progress = exercise::progress(ui);
    let note = match ui.state.document.origin {
        Origin::Solution(_) => "This is the solution, so it earns no tick.",
        Origin::Shared(_) => "This text came by a link, so it earns no tick.",
        _ if is_solved && progress != "solved" => "You have solved this lesson before.",
        _ => "",
    };
    html! {
        <div class="lesson-task" data-lesson={progress}>
            <p><strong>{ "Your turn. " }</strong>{ prose(&lesson.task) }</p>
            { exercise::judgement(ui) }
            if !note.is_empty() { <p class="muted">{ note }</p> }
            { ways_out(ui, lesson) }
        </div>
    }
}
