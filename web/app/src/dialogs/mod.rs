//! The dialogs. At most one is open. Each holds only what is typed into it.

mod exercise;
mod help;
mod library;
mod share;

use web_sys::HtmlDialogElement;
use yew::prelude::*;

use crate::browser::dom;
use crate::state::{Action, Dialog};
use crate::views::{Ui, icons};

pub fn view(ui: &Ui) -> Html {
    let Some(dialog) = &ui.state.dialog else { return Html::default() };
    let (title, content) = match dialog {
        Dialog::Gallery => ("Examples", library::gallery(ui)),
        Dialog::Drafts(drafts) => ("Drafts", library::drafts(ui, drafts)),
        Dialog::Link => ("Link", share::link(ui)),
        Dialog::Embed => ("Embed in a page", share::embed(ui)),
        Dialog::Exercise => ("Set an exercise", exercise::view(ui)),
        Dialog::Help => ("Help", help::view()),
    };
    let wide = *dialog == Dialog::Gallery;
    html! { <Modal {title} {wide} close={ui.on(Action::SetDialog(None))}>{ content }</Modal> }
}

#[derive(PartialEq, Properties)]
struct Props {
    title: &'static str,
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
            <div class="dialog-head">
                <h2 id="dialog-title">{ *title }</h2>
                <button id="close-dialog" class="quiet" aria-label="Close" onclick={close.reform(drop)}>
                    { icons::CLOSE.draw() }
                </button>
            </div>
            <div class="dialog-body stack" tabindex="0">{ children.clone() }</div>
        </dialog>
    }
}
