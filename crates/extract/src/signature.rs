//! What the model's function for a logic function takes beside its parameters.

use std::collections::BTreeSet;

use c::State;

use crate::analysis::layout::Slot;

#[derive(PartialEq)]
pub struct Signature {
    pub name: String,
    /// The fields of `Global` that it reads, in each of its states.
    pub slots: BTreeSet<(State, Slot)>,
    /// It is defined under the tag `Chain`, or calls what is.
    pub has_quantifier: bool,
}

impl Signature {
    pub fn named(name: String) -> Signature {
        Signature { name, slots: BTreeSet::new(), has_quantifier: false }
    }
}
