//! How far a function has got that calls back into the program.

mod merges;

use std::hash::{Hash, Hasher};
use std::rc::Rc;

pub use merges::Merges;

/// A library function that waits for the result of a function that it was given.
#[derive(Clone, Debug, Hash)]
pub struct Suspended<P>(pub(crate) Waiting<P>);

#[derive(Clone, Debug, Hash)]
pub enum Waiting<P> {
    Sort(Sort<P>),
    Search(Search<P>),
    Exit(Exit),
}

#[derive(Clone, Copy, Debug, Hash)]
pub struct Array<P> {
    pub base: P,
    pub size: u64,
    pub compare: P,
}

#[derive(Clone, Debug, Hash)]
pub struct Search<P> {
    pub array: Array<P>,
    pub key: P,
    pub low: u64,
    pub high: u64,
}

/// A stable merge sort of the indices. The elements move once, at the end.
#[derive(Clone, Debug)]
pub struct Sort<P> {
    pub array: Array<P>,
    pub merges: Rc<Merges>,
    /// A digest of the count and of each result so far, which decide `merges`.
    pub history: u128,
}

impl<P: Hash> Hash for Sort<P> {
    fn hash<S: Hasher>(&self, state: &mut S) {
        (&self.array, self.history).hash(state);
    }
}

#[derive(Clone, Debug, Hash)]
pub struct Exit {
    pub status: i32,
    pub is_quick: bool,
}
