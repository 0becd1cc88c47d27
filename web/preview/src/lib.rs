//! What reads and runs C, for the quick worker. Nothing here reaches the extractor or the prover,
//! so the linker leaves them out.

use engine::Session;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// A panic ends in a trap, which carries no message.
    #[wasm_bindgen(js_name = reportPanic)]
    fn report_panic(message: &str);
}

#[wasm_bindgen]
pub struct Engine(Session);

#[wasm_bindgen]
impl Engine {
    #[wasm_bindgen(constructor)]
    #[expect(clippy::new_without_default, reason = "only JavaScript makes one")]
    pub fn new() -> Engine {
        std::panic::set_hook(Box::new(|panic| report_panic(&panic.to_string())));
        Engine(Session::default())
    }

    /// Takes the JSON of a `Request` and gives that of its `Response`.
    pub fn handle(&mut self, request: &str) -> Result<String, JsError> {
        Ok(serde_json::to_string(&self.0.preview(&serde_json::from_str(request)?))?)
    }
}
