//! What the model's function for a logic function takes beside its parameters.

use std::collections::BTreeSet;

use c::State;

use crate::analysis::layout::Slot;

pub struct Signature {
    pub name: String,
    /// Of a second definition, for where the predicate is claimed. It is made only if that differs.
    pub strict_name: String,
    pub has_strict_form: bool,
    /// The fields of `Global` that it reads, in each of its states.
    pub slots: BTreeSet<(State, Slot)>,
    /// It is defined under the tag `Chain`, or calls what is.
    pub has_quantifier: bool,
}

impl Signature {
    pub fn named(name: String, strict_name: String) -> Signature {
        Signature {
            name,
            strict_name,
            has_strict_form: false,
            slots: BTreeSet::new(),
            has_quantifier: false,
        }
    }
}
