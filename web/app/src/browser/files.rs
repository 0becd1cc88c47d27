//! Text that comes in from the network or the disk, and goes out to the disk or the clipboard.

use gloo::timers::callback::Timeout;
use gloo::utils::{document, window};
use js_sys::{Array, Uint8Array};
use source::limits::FILE_BYTES;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, HtmlAnchorElement, RequestCredentials, RequestInit, Response, Url};

use crate::state::document::Document;

/// Time for the browser to start saving a download before its content is let go.
const SAVING_MS: u32 = 60_000;

/// The error says why not, as a clause.
pub async fn fetch(address: &str) -> Result<String, String> {
    Ok(fetch_file("", address).await?.text.to_string())
}

pub async fn fetch_file(name: &str, address: &str) -> Result<Document, String> {
    let options = RequestInit::new();
    options.set_credentials(RequestCredentials::SameOrigin);
    let unreachable = |_| "it cannot be reached, or its site does not allow it (CORS)".to_owned();
    let response = JsFuture::from(window().fetch_with_str_and_init(address, &options)).await;
    let response: Response = response.map_err(unreachable)?.unchecked_into();
    if !response.ok() {
        return Err(format!("the server answered {}", response.status()));
    }
    let length = response.headers().get("content-length").ok().flatten();
    check_size(length.and_then(|length| length.parse().ok()).unwrap_or(0.0))?;
    let blob = JsFuture::from(response.blob().map_err(unreachable)?).await;
    read(name, blob.map_err(unreachable)?.unchecked_ref()).await
}

fn check_size(bytes: f64) -> Result<(), String> {
    let too_large = || format!("it is larger than the limit of {} MiB", FILE_BYTES >> 20);
    if bytes > FILE_BYTES as f64 { Err(too_large()) } else { Ok(()) }
}

pub async fn read(name: &str, blob: &Blob) -> Result<Document, String> {
    check_size(blob.size())?;
    let buffer = JsFuture::from(blob.array_buffer()).await.map_err(|_| "it cannot be read")?;
    Document::from_file(name, &Uint8Array::new(&buffer).to_vec())
}

/// The address in full, if it is one on the web.
pub fn web_address(address: &str) -> Option<String> {
    let url = Url::new_with_base(address, &super::history::page_address()).ok()?;
    // `https://trusted.example@other.example` would name the wrong site to a hasty reader.
    let is_plain = url.username().is_empty() && url.password().is_empty();
    (is_plain && ["https:", "http:"].contains(&url.protocol().as_str())).then(|| url.href())
}

pub fn download(name: &str, bytes: &[u8]) -> Result<(), JsValue> {
    let options = web_sys::BlobPropertyBag::new();
    options.set_type("application/octet-stream");
    let parts = Array::of1(&Uint8Array::from(bytes));
    let blob = Blob::new_with_u8_array_sequence_and_options(&parts, &options)?;
    let address = Url::create_object_url_with_blob(&blob)?;
    let anchor: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    anchor.set_href(&address);
    anchor.set_download(name);
    anchor.click();
    Timeout::new(SAVING_MS, move || drop(Url::revoke_object_url(&address))).forget();
    Ok(())
}

/// Tells whether the browser allowed it. A site on plain HTTP has no clipboard at all.
pub async fn copy(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(text)).await.is_ok()
}
