//! The one public API: text in, plain data out.

use report::protocol::{Progress, Request, Response};
pub use smt::{Solver, SolverFault};

/// Answers the page's requests, and remembers what may speed up the next one.
#[derive(Default)]
pub struct Session {}

impl Session {
    pub fn handle(
        &mut self,
        _request: &Request,
        _solver: &mut dyn Solver,
        _on_progress: &mut dyn FnMut(Progress),
    ) -> Response {
        Response::Refused(report::Diagnostic {
            severity: report::Severity::Error,
            message: "the engine has no stages yet".into(),
            place: report::Place::default(),
            hint: None,
        })
    }
}
