//! Short ways to ask the engine.

use std::cell::RefCell;

use engine::Document;
use report::{Diagnostic, Exploration, Invocation};

thread_local! {
    static SOLVER: RefCell<z3::Process> = RefCell::default();
}

/// No verdict is expected of this solver, so the product's own clock may stop it.
pub fn with_solver<T>(ask: impl FnOnce(&mut z3::Process) -> T) -> T {
    SOLVER.with_borrow_mut(|solver| {
        // Without one, little is proved, and so no check of a proof could fail.
        solver.start().unwrap();
        ask(solver)
    })
}

pub fn explore(document: &Document, entry: &str, stdin: &[u8]) -> Exploration {
    let stdin = stdin.to_vec().into();
    document.explore(&Invocation { entry: entry.into(), stdin, ..Invocation::default() })
}

/// The extractor either refuses a program, or writes a model that is good ABS.
pub fn assert_model_is_not_blamed(diagnostics: &[Diagnostic]) {
    let blames_model = |it: &Diagnostic| it.message.contains("of the model of this code");
    assert!(!diagnostics.iter().any(blames_model), "{diagnostics:?}");
}
