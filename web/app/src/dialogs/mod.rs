//! The dialogs. At most one is open.

mod exercise;
mod gallery;
mod help;
mod saved;
mod share;

use web_sys::HtmlDialogElement;
use yew::prelude::*;

use crate::browser::dom;
use crate::state::{Action, Dialog};
use crate::views::{Ui, icons};

pub fn view(ui: &Ui) -> Html {
    let Some(dialog) = &ui.state.dialog else { return Html::default() };
    let (title, content) = match dialog {
        Dialog::Gallery => ("Examples", gallery::view(ui)),
        Dialog::Drafts(drafts, deleted) => ("Drafts", saved::drafts(ui, drafts, deleted)),
        Dialog::Versions => ("Other versions", saved::versions(ui)),
        Dialog::Link => ("Link", share::link(ui)),
        Dialog::Embed => ("Embed in a page", share::embed(ui)),
        Dialog::Exercise => return Html::default(),
        Dialog::Help => ("Help", help::view()),
    };
    let wide = *dialog == Dialog::Gallery;
    html! { <Modal {title} {wide} close={ui.on(Action::SetDialog(None))}>{ content }</Modal> }
}

/// An exercise is set beside the editor, which must stay in reach for its gutter.
pub fn panel(ui: &Ui) -> Option<Html> {
    let close = ui.on(Action::SetDialog(None));
    ui.state.is_setting_up().then(|| {
        html! { <Panel title="Set an exercise" {close}>{ exercise::view(ui) }</Panel> }
    })
}

#[derive(PartialEq, Properties)]
struct Props {
    title: &'static str,
    #[prop_or_default]
    wide: bool,
    close: Callback<()>,
    children: Html,
}

#[component]
fn Modal(Props { title, wide, close, children }: &Props) -> Html {
    let dialog = use_node_ref();
    use_effect_with(dialog.clone(), |dialog| {
        let (dialog, opener) = (dialog.cast::<HtmlDialogElement>(), dom::opener());
        dialog.as_ref().and_then(|dialog| dialog.show_modal().ok());
        move || {
            dialog.inspect(HtmlDialogElement::close);
            opener.and_then(|opener| opener.focus().ok());
        }
    });
    // The content fills the dialog, so a press on the dialog itself is one on its backdrop.
    let onmousedown = {
        let close = close.clone();
        move |event: MouseEvent| {
            if event.target_dyn_into::<HtmlDialogElement>().is_some() {
                close.emit(());
            }
        }
    };
    html! {
        <dialog ref={dialog} class={classes!(wide.then_some("wide"))} aria-labelledby="dialog-title"
            onclose={close.reform(drop)} {onmousedown}>
            { inside(title, close, children) }
        </dialog>
    }
}

#[component]
fn Panel(Props { title, close, children, .. }: &Props) -> Html {
    use_effect_with((), |()| {
        let opener = dom::opener();
        dom::focus("close-dialog", false);
        move || {
            opener.and_then(|opener| opener.focus().ok());
        }
    });
    let onkeydown = {
        let close = close.clone();
        move |event: KeyboardEvent| {
            if event.key() == "Escape" {
                close.emit(());
            }
        }
    };
    html! {
        <div class="panel" role="dialog" aria-labelledby="dialog-title" {onkeydown}>
            { inside(title, close, children) }
        </div>
    }
}

fn inside(title: &str, close: &Callback<()>, children: &Html) -> Html {
    html! {
        <>
            <div class="dialog-head">
                <h2 id="dialog-title">{ title }</h2>
                <button id="close-dialog" class="quiet" aria-label="Close" onclick={close.reform(drop)}>
                    { icons::CLOSE.draw() }
                </button>
            </div>
            <div class="dialog-body stack" tabindex="0">{ children.clone() }</div>
        </>
    }
}
