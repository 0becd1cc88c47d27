//! What would help a proof that fails: suggestions beside the claims, or a hint below the text.

use report::{Advice, AdviceKind, Unit, Verdict};
use yew::prelude::*;

use super::parts::{self, Pointer};
use super::{Ui, icons};
use crate::state::Action;
use crate::state::answers::Topic;
use crate::state::summary::sentence;

const NO_HINT: &str = "No annotation was found that would help. The claims that are not proved say \
    what can go wrong.";

pub fn suggestions(ui: &Ui, unit: &Unit) -> Html {
    let state = ui.state;
    let is_current = state.advice().is_some_and(|shown| shown.current);
    let item = |advice: &Advice| {
        html! {
            <div class="callout stack advice">
                { message(ui, advice, true) }
                { clauses(ui, advice, is_current) }
            </div>
        }
    };
    html! { for advice in state.suggestions().iter().filter(|it| it.unit == unit.name) { { item(advice) } } }
}

/// It stands below the units, so that they do not move when it goes.
pub fn search(ui: &Ui) -> Html {
    let is_unasked = !ui.state.document.is_set_work();
    html! {
        if is_unasked && ui.state.answers[Topic::Advise].is_waiting() {
            <p class="actions small-print delayed" data-advice="pending">
                { "Looking for what would complete the proof…" }{ parts::stop(ui, Topic::Advise) }
            </p>
        }
    }
}

fn message(ui: &Ui, advice: &Advice, has_place: bool) -> Html {
    let text = sentence(&advice.message);
    match has_place {
        true => Pointer::to(&advice.place).around(ui, parts::said_at(&text, &advice.place)),
        false => parts::paragraph(&text),
    }
}

fn clauses(ui: &Ui, advice: &Advice, is_current: bool) -> Html {
    let fix = advice.fix.clone().filter(|_| ui.state.offers_repairs());
    let text = match (advice.kind, advice.clauses.len()) {
        (AdviceKind::FalseInvariant, _) => "Write this instead",
        (AdviceKind::MissingGuard, 1) => "Add this test",
        (AdviceKind::MissingGuard, _) => "Add these tests",
        (_, 1) => "Add this clause",
        _ => "Add these clauses",
    };
    html! {
        <>
            if !advice.clauses.is_empty() { <code class="clauses">{ advice.clauses.join("\n") }</code> }
            if let Some(fix) = fix {
                <p>
                    <button disabled={!is_current} onclick={ui.on(Action::Repair { revision: ui.state.revision, fix })}>
                        { text }
                    </button>
                </p>
            }
        </>
    }
}

pub fn hint(ui: &Ui) -> Html {
    let state = ui.state;
    if !state.offers_hints() {
        return Html::default();
    }
    let is_current = state.hint_is_current();
    let failure = state.failure(Topic::Advise);
    let found = state.hints();
    let shows_clauses = state.hint.as_ref().is_some_and(|hint| hint.shows_clauses);
    let has_clauses = found.iter().flatten().any(|advice| !advice.clauses.is_empty());
    let item = |advice: &&Advice| {
        html! { <>{ message(ui, advice, is_current) }if shows_clauses { { clauses(ui, advice, is_current) } }</> }
    };
    let body = match (&found, failure) {
        (Some(found), _) if found.is_empty() => {
            parts::paragraph(state.lesson_hint().unwrap_or(NO_HINT))
        }
        (Some(found), _) => found.iter().map(item).collect(),
        (None, Some(failure)) => parts::paragraph(failure.explanation()),
        (None, None) if is_current => html! { <p class="muted">{ "Looking for a hint…" }</p> },
        (None, None) => Html::default(),
    };
    let is_refused = state.current_report().is_some_and(|it| it.verdict == Verdict::Error);
    html! {
        <section class="below hint" aria-label="Hint">
            <div id="hint" class="stack" tabindex="-1" aria-live="polite">{ body }</div>
            <p class="actions">
                if has_clauses && !shows_clauses {
                    <button onclick={ui.on(Action::ShowHintClauses)}>{ "Show the clauses" }</button>
                }
                if !is_current || failure.is_some() {
                    <button disabled={!state.can_advise()} onclick={ui.on(Action::AskForHint)}
                        title={is_refused.then_some("Mend the error first")}>
                        { if found.is_some() { "Ask for a new hint" } else { "Ask for a hint" } }
                    </button>
                }
                { parts::stop(ui, Topic::Advise) }
                if found.is_some() {
                    <span class="grow muted">{ (!is_current).then_some("This hint is for an earlier text.") }</span>
                    <button class="quiet" aria-label="Hide the hint" onclick={ui.on(Action::HideHint)}>
                        { icons::CLOSE.draw() }
                    </button>
                }
            </p>
        </section>
    }
}
