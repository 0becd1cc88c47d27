//! The engine as wasm. `solver.ts` runs it in a worker and supplies the [`Host`].

use engine::{Session, Solver, SolverFault};
use report::protocol::{Progress, Request};
use serde::Deserialize;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    pub type Host;

    #[wasm_bindgen(method)]
    fn solve(this: &Host, commands: &str) -> JsValue;

    #[wasm_bindgen(method)]
    fn progress(this: &Host, json: &str);

    /// A panic ends in a trap, which carries no message.
    #[wasm_bindgen(js_name = reportPanic)]
    fn report_panic(message: &str);
}

#[wasm_bindgen]
pub struct Engine {
    session: Session,
    host: Host,
}

#[wasm_bindgen]
impl Engine {
    #[wasm_bindgen(constructor)]
    pub fn new(host: Host) -> Engine {
        std::panic::set_hook(Box::new(|panic| report_panic(&panic.to_string())));
        Engine { session: Session::default(), host }
    }

    /// Takes the JSON of a `Request` and gives that of its `Response`.
    pub fn handle(&mut self, request: &str) -> Result<String, JsError> {
        let request: Request = serde_json::from_str(request)?;
        let mut on_progress = |progress: Progress| {
            if let Ok(json) = serde_json::to_string(&progress) {
                self.host.progress(&json);
            }
        };
        let response = self.session.handle(&request, &mut HostSolver(&self.host), &mut on_progress);
        Ok(serde_json::to_string(&response)?)
    }
}

struct HostSolver<'a>(&'a Host);

/// `Reply` of `solver.ts`.
#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Reply {
    Output(String),
    Died(String),
    TimedOut,
}

impl Solver for HostSolver<'_> {
    fn run(&mut self, commands: &str) -> Result<String, SolverFault> {
        match serde_wasm_bindgen::from_value(self.0.solve(commands)) {
            Ok(Reply::Output(output)) => Ok(output),
            Ok(Reply::Died(reason)) => Err(SolverFault::Died(reason)),
            Ok(Reply::TimedOut) => Err(SolverFault::TimedOut),
            Err(error) => Err(SolverFault::Died(error.to_string())),
        }
    }
}
