//! Draws the state. A view holds no state of its own.

mod advice;
mod call;
mod code;
mod compare;
mod console;
mod deadlock;
mod drawing;
mod endings;
mod exercise;
mod explore;
mod guide;
mod header;
pub mod icons;
mod inferred;
pub mod keeping;
mod lesson;
mod memory;
mod model;
mod order;
mod pairing;
pub mod parts;
mod picture;
mod proof;
mod results;
mod source;
mod splitter;
mod steps;
mod tabs;
mod terminal;
mod trouble;
mod verdict;

use yew::prelude::*;

use crate::browser::Services;
use crate::message::Message;
use crate::state::{Action, State};

/// What every view is given.
pub struct Ui<'a> {
    pub state: &'a State,
    pub services: &'a Services,
    pub send: Callback<Message>,
}

impl Ui<'_> {
    /// A handler that sends a message, whatever the event.
    pub fn on<E>(&self, message: impl Into<Message>) -> Callback<E> {
        let (send, message) = (self.send.clone(), message.into());
        Callback::from(move |_| send.emit(message.clone()))
    }

    /// A handler that sends the message that it reads from the event, if there is one.
    pub fn reading<E, M: Into<Message>>(
        &self,
        read: impl Fn(E) -> Option<M> + 'static,
    ) -> Callback<E> {
        let send = self.send.clone();
        Callback::from(move |event| read(event).into_iter().for_each(|m| send.emit(m.into())))
    }
}

/// A `panel` takes the place of the views.
pub fn page(ui: &Ui, panel: Option<Html>) -> Html {
    let state = ui.state;
    html! {
        <>
            if !state.embed { { header::view(ui) } }
            <main>
                if state.embed { <h1 class="unseen">{ "anyorder playground" }</h1> }
                { notice(ui) }
                { keeping::warning(ui) }
                <div class="workspace">
                    { lesson::view(ui) }
                    <div class="panes">
                        { source::view(ui) }
                        if !state.embed { { splitter::view(ui) } }
                        <section class="answers" aria-label="Answers">
                            { verdict::view(ui) }
                            if let Some(panel) = panel {
                                { panel }
                            } else if state.shows_views() {
                                { tabs::view(ui) }
                            }
                        </section>
                    </div>
                </div>
                <p class="toast" role="status">{ state.toast.clone() }</p>
            </main>
        </>
    }
}

fn notice(ui: &Ui) -> Html {
    let Some(notice) = &ui.state.notice else { return Html::default() };
    html! {
        <div class="notice">
            <p role="alert">{ parts::prose(notice) }</p>
            <button class="quiet" aria-label="Dismiss" onclick={ui.on(Action::SetNotice(None))}>
                { icons::CLOSE.draw() }
            </button>
        </div>
    }
}
