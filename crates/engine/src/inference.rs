//! Asking for the clauses that a proof lacks.

use prove::Cache;
use smt::Solver;

use crate::Document;

impl Document {
    /// Clauses that get more claims proved than what is written does. They are not yet checked.
    pub fn infer(&self, _solver: &mut dyn Solver, _cache: &mut Cache) -> Option<infer::Inference> {
        None
    }
}
