//! The reads and calls that a query has so far.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smt::Term;

/// How many steps a term is from the goal.
pub type Age = usize;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Head {
    Function(smt::Function),
    Map(Term),
}

#[derive(Clone)]
pub struct Entry {
    pub head: Head,
    /// The arguments or the keys.
    pub parts: Vec<Term>,
    pub age: Age,
    /// Only a law on sums mentions it.
    pub is_minor: bool,
}

#[derive(Default)]
pub struct Pool {
    pub entries: IndexMap<Term, Entry, FxBuildHasher>,
    by_head: FxHashMap<Head, Vec<usize>>,
}

impl Pool {
    pub fn add(&mut self, term: Term, entry: Entry) {
        match self.entries.get_mut(&term) {
            Some(known) => {
                known.age = known.age.min(entry.age);
                known.is_minor &= entry.is_minor;
            }
            None => {
                self.by_head.entry(entry.head).or_default().push(self.entries.len());
                self.entries.insert(term, entry);
            }
        }
    }

    pub fn with_head(&self, head: Head) -> impl Iterator<Item = &Entry> {
        self.by_head.get(&head).into_iter().flatten().map(|&at| &self.entries[at])
    }

    /// The youngest first.
    pub fn calls(&self) -> Vec<(Term, smt::Function, Age)> {
        let calls = self.entries.iter().filter_map(|(&term, entry)| match entry.head {
            Head::Function(function) => Some((term, function, entry.age)),
            Head::Map(_) => None,
        });
        let mut calls = Vec::from_iter(calls);
        calls.sort_by_key(|&(_, _, age)| age);
        calls
    }
}
