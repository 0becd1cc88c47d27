//! Which cells of the fields' maps were read. A term no longer shows that once it is simplified.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use smt::{Term, Terms};

/// The most reads that are kept for one call of a function.
const READS_OF_A_CALL: usize = 32;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Read {
    pub slot: usize,
    /// The value of the field as it was read.
    pub map: Term,
    /// The outermost first.
    pub keys: Vec<Term>,
    pub value: Term,
}

/// No proof depends on these.
#[derive(Default)]
pub struct Reads {
    pub log: Vec<Read>,
    /// For each map that lies in a field: the latest way to it.
    maps: FxHashMap<Term, Read>,
}

impl Reads {
    pub fn note_field(&mut self, terms: &Terms, slot: usize, value: Term) {
        if terms.is_array(value) {
            self.maps.insert(value, Read { slot, map: value, keys: Vec::new(), value });
        }
    }

    pub fn note_lookup(&mut self, terms: &Terms, map: Term, key: Term, value: Term) {
        let Some(outer) = self.maps.get(&map) else { return };
        let read = Read { keys: [&outer.keys[..], &[key]].concat(), value, ..*outer };
        if terms.is_array(value) {
            self.maps.insert(value, read);
        } else {
            self.log.push(read);
        }
    }

    /// Takes back the reads from `start` on, and returns them each once.
    pub fn take_since(&mut self, start: usize) -> Vec<Read> {
        let distinct: IndexSet<_> = self.log.drain(start..).collect();
        distinct.into_iter().take(READS_OF_A_CALL).collect()
    }
}
