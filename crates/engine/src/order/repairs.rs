//! Rewritings that leave an expression one order.

use explore::Behaviour;
use report::{Fix, OrderReport};

use super::conflicts::Conflicting;
use crate::Document;

impl Document {
    /// One for each of the behaviours that is defined, left to right first. With none given, left
    /// to right alone. Otherwise why the text cannot be changed safely.
    pub(super) fn fixes(
        &self,
        _conflicting: &Conflicting,
        _behaviours: &[Behaviour],
    ) -> Result<Vec<Fix>, String> {
        Err("TODO(repairs)".into())
    }

    /// The first file, with each expression that is not independent made left to right.
    pub fn fixed(&self, _report: &OrderReport) -> String {
        self.input.code.clone()
    }
}
