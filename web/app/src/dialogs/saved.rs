//! The user's saved texts: the drafts, or the other versions of an embed.

use std::collections::BTreeSet;

use yew::prelude::*;

use crate::message::{Command, Destination};
use crate::state::document::{Document, Origin, goal_in_words};
use crate::state::drafts::Draft;
use crate::state::embed_edits::Version;
use crate::state::summary::count;
use crate::views::Ui;
use crate::views::keeping::date;
use crate::views::parts::{self, prose};

const PREVIEW_LETTERS: usize = 120;

pub fn drafts(ui: &Ui, drafts: &[Draft], deleted: &BTreeSet<String>) -> Html {
    let rows = drafts.iter().map(|each| draft(ui, each, deleted.contains(&each.id)));
    html! {
        <>
            <p class="muted">{ "What you type is saved here, in this browser and nowhere else." }</p>
            if drafts.is_empty() {
                <p class="empty">{ "There are no drafts yet." }</p>
            } else {
                <ul class="card drafts">{ parts::first_of(ui, "drafts", 30, rows) }</ul>
            }
        </>
    }
}

/// One button deletes and undoes, so that it keeps the focus.
fn draft(ui: &Ui, Draft { id, saved_at, document, .. }: &Draft, is_deleted: bool) -> Html {
    let name = title(document);
    let which = format!("{}, saved {}", name.replace('`', ""), date(*saved_at));
    let (verb, label, command) = match is_deleted {
        true => ("Undo", format!("Undo deleting {which}"), Command::PutDraftBack(id.clone())),
        false => ("Delete", format!("Delete {which}"), Command::DeleteDraft(id.clone())),
    };
    let open = Command::Open(Destination::Draft(id.clone()));
    html! {
        <li key={id.clone()}>
            if is_deleted {
                <p class="grow muted deleted" role="status">{ prose(&format!("Deleted: {name}")) }</p>
            } else {
                { row(ui, &name, document, Some(*saved_at), &document.text, open) }
            }
            <button class="link" aria-label={label} onclick={ui.on(command)}>{ verb }</button>
        </li>
    }
}

fn title(document: &Document) -> String {
    let kind = match (&document.assignment, &document.origin) {
        (Some(set), _) if set.task.is_empty() => format!("Exercise: {}", goal_in_words(&set.goal)),
        (Some(set), _) => format!("Exercise: {}", shortened(&set.task)),
        (None, Origin::Lesson(_)) => "Lesson".to_owned(),
        (None, Origin::Solution(_)) => "Solution of a lesson".to_owned(),
        (None, Origin::Shared(_)) => "Lesson from a link".to_owned(),
        (None, _) => return document.file_name(),
    };
    if document.name.is_empty() { kind } else { format!("{} · {kind}", document.file_name()) }
}

pub fn versions(ui: &Ui) -> Html {
    let shown = &ui.state.document.text;
    let version = |(version, number): (&Version, usize)| {
        let Version { document, saved_at, .. } = version;
        // They all begin alike, so each shows where it differs from the text in the editor.
        let lines = document.text.split_inclusive('\n');
        let alike = lines.zip(shown.split_inclusive('\n')).take_while(|(one, other)| one == other);
        let rest = &document.text[alike.map(|(line, _)| line.len()).sum()..];
        let open = Command::OpenVersion(Box::new(version.clone()));
        html! { <li>{ row(ui, &format!("Version {number}"), document, *saved_at, rest, open) }</li> }
    };
    html! {
        <>
            <p class="muted">{ "If you open one, the text in the editor takes its place here." }</p>
            <ul class="card drafts">{ for ui.state.keeping.versions.iter().zip(1..).map(version) }</ul>
        </>
    }
}

fn row(
    ui: &Ui,
    title: &str,
    document: &Document,
    saved_at: Option<u64>,
    preview: &str,
    open: Command,
) -> Html {
    let when = saved_at.map(|moment| format!(", {}", date(moment))).unwrap_or_default();
    html! {
        <button class="row" onclick={ui.on(open)}>
            <span class="grow">
                <strong>{ prose(title) }</strong>{ " " }
                <span class="where">{ count(document.text.lines().count(), "line") }{ when }</span>{ " " }
                <code class="preview">{ shortened(preview) }</code>
            </span>
        </button>
    }
}

fn shortened(text: &str) -> String {
    let letters = text.split_whitespace().flat_map(|word| [' '].into_iter().chain(word.chars()));
    letters.skip(1).take(PREVIEW_LETTERS).collect()
}
