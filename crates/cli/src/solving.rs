//! Getting a solver ready for a proof.

use engine::{Document, Solver};

use crate::status::no_solver;

/// Starts the solver before `open` reads the file, so that the two overlap.
pub fn open_for_proof(
    solver: &mut z3::Process,
    open: impl FnOnce() -> Result<Document, String>,
) -> Result<Document, String> {
    let started = solver.start();
    let document = open()?;
    match started {
        Err(fault) if document.is_accepted() && !solver.is_out_of_time() => {
            Err(no_solver(solver, &fault))
        }
        _ => Ok(document),
    }
}
