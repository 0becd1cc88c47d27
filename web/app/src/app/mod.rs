//! The app: it applies actions to the state, and does what the new state calls for.

mod commands;
mod embed;
mod exercises;
mod jobs;
mod keeping;
mod listeners;
mod navigation;
mod root;
mod sources;
mod tour;

use gloo::timers::callback::Timeout;
use yew::html::Scope;
use yew::prelude::*;

pub use self::root::{Props, Root};
use crate::browser::frame::{self, Outgoing};
use crate::browser::host_store::HostStores;
use crate::browser::{Services, dom, files, storage};
use crate::dialogs;
use crate::message::Message;
use crate::state::answers::Topic;
use crate::state::appearance::Appearance;
use crate::state::drafts::Drafts;
use crate::state::embed_edits::EmbedEdits;
use crate::state::{Action, State};
use crate::views::{self, Ui};

/// How long the typing must pause before the text is verified.
const TYPING_DELAY_MS: u32 = 200;
const TOAST_MS: u32 = 3_000;

struct App {
    state: State,
    scope: Scope<Root>,
    services: Services,
    jobs: jobs::Jobs,
    drafts: Drafts,
    /// Where a guest keeps its edits.
    edits: Option<EmbedEdits>,
    /// The parent's storage, where a frame has none.
    host_stores: Option<HostStores>,
    /// The revision that was last saved, or opened.
    saved: u64,
    before_trial: Option<exercises::BeforeTrial>,
    /// Counts navigations, so that a slow one cannot overtake a later one.
    navigation: u64,
    /// The address bar holds a link that could not be opened, which the user may want to mend.
    keeps_address: bool,
    timers: Timers,
}

/// Setting one cancels the one before.
#[derive(Default)]
struct Timers {
    typing: Option<Timeout>,
    address: Option<Timeout>,
    toast: Option<Timeout>,
}

impl App {
    fn new(scope: Scope<Root>, services: Services) -> App {
        let mut app = App {
            state: State::default(),
            scope,
            services,
            jobs: jobs::Jobs::default(),
            drafts: Drafts::new(storage::lasting(), storage::tab_id()),
            edits: None,
            host_stores: None,
            saved: 0,
            before_trial: None,
            navigation: 0,
            keeps_address: false,
            timers: Timers::default(),
        };
        if !frame::is_framed() {
            app.state.appearance = Appearance::load(&*storage::lasting());
            app.state.score.catch_up(&*storage::lasting());
        }
        app.follow_address();
        app.catch_up();
        app
    }

    /// Tells whether the page must be drawn again.
    fn handle(&mut self, message: Message) -> bool {
        let is_unseen =
            matches!(&message, Message::Action(action) if action.is_unseen_in(self.state.view()));
        match message {
            Message::Action(action) => self.act(action),
            Message::Command(command) => self.obey(command),
        }
        self.catch_up();
        !is_unseen
    }

    fn view(&self, send: Callback<Message>) -> Html {
        let ui = Ui { state: &self.state, services: &self.services, send };
        html! { <>{ views::page(&ui, dialogs::panel(&ui)) }{ dialogs::view(&ui) }</> }
    }

    fn rendered(&mut self, first_render: bool) {
        let guest = self.state.guest;
        self.state.attention.take_if(|id| dom::focus(id, guest));
        if first_render && frame::is_framed() {
            frame::post(&Outgoing::Ready);
            if self.state.embed {
                frame::keep_reporting_height();
            }
        }
    }

    fn later(&self, milliseconds: u32, message: impl Into<Message>) -> Option<Timeout> {
        let (scope, message) = (self.scope.clone(), message.into());
        Some(Timeout::new(milliseconds, move || scope.send_message(message)))
    }

    fn act(&mut self, action: Action) {
        match &action {
            Action::Edit { .. } => {
                self.timers.typing = self.later(TYPING_DELAY_MS, Action::PauseTyping);
                self.navigation += 1;
            }
            Action::SetToast(Some(_)) => {
                self.timers.toast = self.later(TOAST_MS, Action::SetToast(None));
            }
            Action::Settle { topic, ticket, outcome: Ok(response) }
                if *topic != Topic::JudgeStart && self.state.answers[*topic].awaits(*ticket) =>
            {
                self.tell_parent(response);
            }
            _ => {}
        }
        let (revision, focus) = (self.state.revision, self.state.focus.clone());
        if action.leaves(focus.view) {
            self.add_history_entry();
        }
        let adjusts = matches!(action, Action::Adjust(_));
        self.state.apply(action);
        if adjusts {
            self.save();
        }
        self.keep_edits();
        if self.state.focus.view != focus.view {
            self.write_address();
        } else if adjusts || self.state.revision != revision || self.state.focus != focus {
            self.write_address_soon();
        }
    }

    /// Does what the state calls for, whatever changed it.
    fn catch_up(&mut self) {
        self.run_jobs();
        self.keep_score();
        if let Some(download) = self.state.finished_download() {
            self.state.download = None;
            let refused = |_| "The browser did not allow the download.".to_owned();
            let saved =
                download.and_then(|(name, text)| files::download(&name, &text).map_err(refused));
            self.state.notice = saved.err().or(self.state.notice.take());
        }
        dom::dress(self.state.appearance, self.state.embed);
    }
}
