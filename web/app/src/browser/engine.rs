//! Requests to the workers. `web/client` is the other side.

use std::rc::Rc;

use report::protocol::{Progress, Request, Response};
use serde::Deserialize;
use wasm_bindgen::prelude::*;

use super::{Listener, Services, listener};
use crate::state::Solver;
use crate::state::answers::Failure;

#[wasm_bindgen]
extern "C" {
    pub type Client;
    type Handle;

    #[wasm_bindgen(method)]
    fn send(this: &Client, json: &str, listener: &Listener) -> Handle;
    #[wasm_bindgen(method)]
    fn cancel(this: &Handle);
}

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "lowercase")]
enum Event {
    Response { json: String, last: bool },
    Solver { loaded: Option<f64>, total: Option<f64> },
    Failed { cause: String, message: String },
}

pub enum News {
    Solver(Solver),
    Progress(Progress),
    Done(Result<Rc<Response>, Failure>),
}

/// A request under way. Dropping it cancels it.
pub struct Pending {
    handle: Handle,
    _listener: Listener,
}

impl Pending {
    pub fn send(services: &Services, request: &Request, on: impl Fn(News) + 'static) -> Pending {
        let listener = listener(move |event| read(event).into_iter().for_each(&on));
        let json = serde_json::to_string(request).unwrap_or_default();
        Pending { handle: services.engine().send(&json, &listener), _listener: listener }
    }
}

impl Drop for Pending {
    fn drop(&mut self) {
        self.handle.cancel();
    }
}

fn read(event: Event) -> Option<News> {
    let unreadable = |error| Failure::Fault(format!("the engine's answer is unreadable: {error}"));
    Some(match event {
        Event::Response { json, last: true } => {
            News::Done(serde_json::from_str(&json).map(Rc::new).map_err(unreadable))
        }
        Event::Response { json, last: false } => News::Progress(serde_json::from_str(&json).ok()?),
        Event::Solver { loaded: Some(loaded), total: Some(total) } => {
            News::Solver(Solver::Loading { loaded, total })
        }
        Event::Solver { .. } => News::Solver(Solver::Ready),
        Event::Failed { cause, message } if cause == "download" => {
            News::Done(Err(Failure::Download(message)))
        }
        Event::Failed { message, .. } => News::Done(Err(Failure::Fault(message))),
    })
}
