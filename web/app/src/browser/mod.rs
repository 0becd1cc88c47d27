//! Thin wrappers around the platform and the page's JavaScript.

pub mod dom;
pub mod editor;
pub mod engine;
pub mod files;
pub mod frame;
pub mod history;
pub mod host_store;
pub mod storage;

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// What `web/boot/main.ts` hands over.
    #[derive(Clone, PartialEq)]
    pub type Services;

    /// The address of the folder of examples.
    #[wasm_bindgen(method, getter)]
    pub fn examples(this: &Services) -> String;

    #[wasm_bindgen(method, getter)]
    fn engine(this: &Services) -> engine::Client;

    #[wasm_bindgen(method, js_name = dismissStandIn)]
    fn dismiss_stand_in(this: &Services) -> JsValue;

    #[wasm_bindgen(method, js_name = createEditor)]
    fn create_editor(
        this: &Services,
        parent: &web_sys::Element,
        listener: &Listener,
    ) -> editor::View;
}

type Listener = Closure<dyn Fn(JsValue)>;

/// A JavaScript callback that hands on the events that it can read.
fn listener<T: serde::de::DeserializeOwned>(receive: impl Fn(T) + 'static) -> Listener {
    Closure::new(move |event| {
        if let Ok(event) = serde_wasm_bindgen::from_value(event) {
            receive(event);
        }
    })
}

/// Plain objects and arrays, as `JSON.parse` would give them.
fn to_js(value: &impl serde::Serialize) -> JsValue {
    let serializer = serde_wasm_bindgen::Serializer::json_compatible();
    value.serialize(&serializer).unwrap_or(JsValue::NULL)
}
