//! What lowering has added to a program.

use std::collections::BTreeMap;

use c::FunctionId;

use crate::library::Described;

/// The functions that lowering has made. The user's program has none of them.
#[derive(Default)]
pub struct Added {
    pub first: usize,
    pub library: BTreeMap<FunctionId, Described>,
}

impl Added {
    pub fn has(&self, id: FunctionId) -> bool {
        id.index() >= self.first
    }

    /// If the function is a contract of the library.
    pub fn described(&self, id: FunctionId) -> Option<&Described> {
        self.library.get(&id)
    }
}
