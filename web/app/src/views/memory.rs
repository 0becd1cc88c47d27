//! Memory at one step: a picture, and the same as text.

use report::words::{count, list};
use report::{Area, AreaKind, Change, Item, Picture};
use yew::prelude::*;

use super::Ui;
use super::picture::MemoryPicture;
use crate::state::Action;
use crate::state::memory::words;

/// The section that stands for the text's being shown in place of the picture.
const AS_TEXT: &str = "memory as text";

pub fn view(ui: &Ui, picture: &Picture) -> Html {
    let as_text = ui.state.is_open(AS_TEXT, false);
    let of_kind =
        |wanted: fn(AreaKind) -> bool| picture.areas.iter().filter(move |it| wanted(it.kind));
    let calls = of_kind(|kind| matches!(kind, AreaKind::Call | AreaKind::Calls)).rev();
    let areas =
        calls.chain(of_kind(|kind| kind == AreaKind::Globals)).chain(of_kind(AreaKind::is_block));
    html! {
        <div class="memory">
            <h4 class="unseen">{ "Memory" }</h4>
            <button class="link" onclick={ui.on(Action::SetSection(AS_TEXT.to_owned(), !as_text))}>
                { if as_text { "As a picture" } else { "As text" } }
            </button>
            if !as_text { <MemoryPicture picture={picture.clone()} /> }
            <div class={if as_text { "card" } else { "unseen" }}>{ for areas.map(scope) }</div>
            if picture.blocks_left_out > 0 {
                <p class="where">{ format!("Not shown: {} on the heap.", count(picture.blocks_left_out, "more block")) }</p>
            }
        </div>
    }
}

fn scope(area: &Area) -> Html {
    let title = match area.kind {
        AreaKind::Call => html! { <code>{ &area.title }</code> },
        AreaKind::Lost => format!("{}, to which no pointer leads", area.title).into(),
        _ => area.title.as_str().into(),
    };
    let is_new = area.kind.is_block() && area.change == Change::Step;
    html! {
        <div class="scope">
            <p class={classes!(is_new.then_some("changed"))}>
                { title }if !area.note.is_empty() { { " " }<span class="where">{ &area.note }</span> }
            </p>
            if !area.items.is_empty() { <dl>{ for area.items.iter().map(row) }</dl> }
        </div>
    }
}

fn row(item: &Item) -> Html {
    let changes = words::changes(item);
    let told = match &changes[..] {
        [] => None,
        [whole] if whole.is_empty() => Some(", changed".to_owned()),
        parts => Some(format!(", changed at {}", list(parts, 4))),
    };
    html! {
        <div class={classes!(told.is_some().then_some("changed"))}>
            <dt>if item.label.is_empty() { <span class="unseen">{ "holds" }</span> } else { { &item.label } }</dt>
            <dd>{ words::value(&item.shape) }if let Some(told) = told { <span class="unseen">{ told }</span> }</dd>
        </div>
    }
}
