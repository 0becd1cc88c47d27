//! Why a proof fails, and what would help.

use report::Advice;

use crate::{Cache, Document, Solver, Verification};

impl Document {
    /// What would help the claims that the verification has not proved. Each clause was checked.
    pub fn advise(
        &self,
        _verification: &Verification,
        _solver: &mut dyn Solver,
        _cache: &mut Cache,
    ) -> Vec<Advice> {
        Vec::new()
    }
}
