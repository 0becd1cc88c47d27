//! The events of the window that the page answers to.

use gloo::events::{EventListener, EventListenerOptions, EventListenerPhase};
use gloo::utils::window;
use wasm_bindgen::JsCast;
use web_sys::{DragEvent, Event, KeyboardEvent};
use yew::html::Scope;

use super::Root;
use crate::browser::frame;
use crate::message::{Command, Destination, Message};
use crate::state::{Action, Download};

pub fn attach(scope: &Scope<Root>) -> Vec<EventListener> {
    // These come before the editor's own handlers, which would paste a dropped file's text.
    let options = EventListenerOptions { phase: EventListenerPhase::Capture, passive: false };
    let on = |name: &'static str, read: fn(&Event) -> Option<Message>| {
        let scope = scope.clone();
        EventListener::new_with_options(&window(), name, options, move |event| {
            read(event).into_iter().for_each(|message| scope.send_message(message));
        })
    };
    let receive = scope.callback(Command::Receive);
    vec![
        on("popstate", |_| Some(Command::FollowAddress.into())),
        on("storage", |_| Some(Command::StorageChanged.into())),
        on("keydown", shortcut),
        on("dragover", dragged_file),
        on("drop", dragged_file),
        frame::listen(move |message| receive.emit(message)),
    ]
}

fn shortcut(event: &Event) -> Option<Message> {
    let event = event.dyn_ref::<KeyboardEvent>()?;
    let has_modifier = (event.ctrl_key() || event.meta_key()) && !event.alt_key();
    let action = match event.key().as_str() {
        "Enter" if has_modifier => Action::AskAgain,
        "s" if has_modifier => Action::Download(Download::Source),
        _ => return None,
    };
    event.prevent_default();
    Some(action.into())
}

/// Takes every drag that carries files. The files themselves are there only once it is dropped.
fn dragged_file(event: &Event) -> Option<Message> {
    let carried = event.dyn_ref::<DragEvent>()?.data_transfer()?;
    carried.types().includes(&"Files".into(), 0).then_some(())?;
    event.prevent_default();
    event.stop_propagation();
    let file = carried.files()?.get(0).filter(|_| event.type_() == "drop")?;
    Some(Command::Open(Destination::File(file)).into())
}
