//! The root component, which hands the app its messages.
//!
//! Under load Yew puts messages off to a timer, which never fires in a page that is being left. So
//! what the user does waits in a mailbox, which is emptied at once when the page is hidden.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use gloo::events::EventListener;
use gloo::utils::{document, window};
use yew::prelude::*;

use super::{App, listeners};
use crate::browser::Services;
use crate::message::{Command, Message};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub services: Services,
}

type Mailbox = Rc<RefCell<VecDeque<Message>>>;

pub struct Root {
    app: Rc<RefCell<App>>,
    mailbox: Mailbox,
    _listeners: Vec<EventListener>,
}

impl Component for Root {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Root>) -> Root {
        let app = App::new(context.link().clone(), context.props().services.clone());
        let (app, mailbox) = (Rc::new(RefCell::new(app)), Mailbox::default());
        let save = {
            let (app, mailbox) = (app.clone(), mailbox.clone());
            move |_: &Event| {
                let Ok(mut app) = app.try_borrow_mut() else { return };
                for message in mailbox.take() {
                    app.handle(message);
                }
                app.save_changes();
            }
        };
        let mut listeners = listeners::attach(context.link());
        listeners.push(EventListener::new(&window(), "pagehide", save.clone()));
        listeners.push(EventListener::new(&document(), "visibilitychange", save));
        Root { app, mailbox, _listeners: listeners }
    }

    fn update(&mut self, _: &Context<Root>, message: Message) -> bool {
        let message = match message {
            Message::Command(Command::TakeMail) => self.mailbox.borrow_mut().pop_front(),
            other => Some(other),
        };
        message.is_none_or(|message| self.app.borrow_mut().handle(message))
    }

    fn view(&self, context: &Context<Root>) -> Html {
        let mailbox = self.mailbox.clone();
        self.app.borrow().view(context.link().callback(move |message| {
            mailbox.borrow_mut().push_back(message);
            Command::TakeMail
        }))
    }

    fn rendered(&mut self, _: &Context<Root>, first_render: bool) {
        self.app.borrow_mut().rendered(first_render);
    }
}
