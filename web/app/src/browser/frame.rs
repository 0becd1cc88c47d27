//! Messages between the page and the page that frames it.

use gloo::events::EventListener;
use gloo::utils::{document, window};
use report::Report;
use report::protocol::Lang;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;
use web_sys::{MessageEvent, ResizeObserver, Url, Window};

use super::host_store::Kept;
use crate::state::appearance::Theme;

#[derive(Serialize)]
#[serde(tag = "type")]
pub enum Outgoing<'a> {
    #[serde(rename = "anyorder:ready")]
    Ready,
    #[serde(rename = "anyorder:result")]
    Result { report: &'a Report },
    #[serde(rename = "anyorder:resize")]
    Resize { height: f64 },
    #[serde(rename = "anyorder:solved")]
    Solved { goal: &'a str, code: &'a str },
    #[serde(rename = "anyorder:keep")]
    Keep { kept: Option<&'a Kept> },
}

#[derive(Clone, Debug, Deserialize)]
#[serde(tag = "type")]
pub enum Incoming {
    #[serde(rename = "anyorder:load")]
    Load { code: String, lang: Option<Lang>, overflow: Option<Switch> },
    #[serde(rename = "anyorder:theme")]
    Theme { theme: Theme },
    #[serde(rename = "anyorder:kept")]
    Kept { kept: Option<Kept> },
    #[serde(rename = "anyorder:shared")]
    Shared { kept: Option<Kept> },
    #[serde(rename = "anyorder:stored")]
    Stored { stored: bool },
}

/// `true`, or `1` as in a link.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(untagged)]
pub enum Switch {
    Truth(bool),
    Number(u8),
}

impl Switch {
    pub fn is_on(self) -> bool {
        matches!(self, Switch::Truth(true) | Switch::Number(1))
    }
}

fn parent() -> Option<Window> {
    window().parent().ok()?.filter(|parent| *parent != window())
}

pub fn is_framed() -> bool {
    parent().is_some()
}

/// The origin of the page around this one, as far as the browser tells it.
pub fn host() -> String {
    let ancestors = js_sys::Reflect::get(&window().location(), &"ancestorOrigins".into());
    let nearest = ancestors.and_then(|list| js_sys::Reflect::get_u32(&list, 0)).ok();
    let referrer = || Url::new(&document().referrer()).ok().map(|url| url.origin());
    nearest.and_then(|origin| origin.as_string()).or_else(referrer).unwrap_or_default()
}

/// It goes by way of JSON, so that a report is just what `verify --json` prints.
pub fn post(message: &Outgoing) {
    let Some(parent) = parent() else { return };
    let json = serde_json::to_string(message).unwrap_or_default();
    js_sys::JSON::parse(&json).and_then(|message| parent.post_message(&message, "*")).ok();
}

pub fn listen(receive: impl Fn(Incoming) + 'static) -> EventListener {
    EventListener::new(&window(), "message", move |event| {
        let event: &MessageEvent = event.unchecked_ref();
        let sender = event.source().map(JsValue::from);
        if sender.is_some()
            && sender == parent().map(JsValue::from)
            && let Ok(message) = serde_wasm_bindgen::from_value(event.data())
        {
            receive(message);
        }
    })
}

/// Tells the parent the height of the content, now and for as long as the page lives.
pub fn keep_reporting_height() {
    let body = gloo::utils::body();
    let report = Closure::<dyn Fn()>::new(|| {
        let height = gloo::utils::body().get_bounding_client_rect().height().ceil();
        if height > 0.0 {
            post(&Outgoing::Resize { height });
        }
    });
    if let Ok(observer) = ResizeObserver::new(report.into_js_value().unchecked_ref()) {
        observer.observe(&body);
    }
}
