//! Guesses that the text suggests: its claims, its tests, and the cells that it touches.

mod cases;
mod cells;
mod claims;
mod contracts;
mod keys;
mod measures;
mod memory;
mod shapes;

use std::collections::BTreeSet;

use c::{BoundId, CallGraph, Term, VarId};
pub use cases::{guards, phases};
pub use keys::Keys;
pub use measures::measures;
pub use shapes::{shapes, wider};

use crate::sites::Site;

/// Each is evaluated in runs, and those that survive cost queries.
const MOST_GUESSES: usize = 300;

/// Which claims the guesses are for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Focus {
    /// That nothing is undefined. Few guesses bear on that.
    Safety,
    All,
}

pub struct Candidate {
    pub term: Term,
    /// Where this holds, a proof knows the term without being told.
    pub needless_if: Option<Term>,
}

/// What all the guesses of a search go by.
pub struct Clues<'a> {
    pub focus: Focus,
    pub calls: &'a CallGraph,
    /// It is theirs to bind.
    pub index: BoundId,
    /// The variables that may be read before they have a value.
    pub unset: BTreeSet<VarId>,
    pub keys: Keys,
}

/// Distinct predicates that can be written at the site.
pub fn stated(site: &Site, clues: &Clues) -> Vec<Candidate> {
    let (mut all, others) = match (site.is_return(), clues.focus) {
        (true, _) => (Vec::new(), contracts::promises(site, clues.calls)),
        (false, focus) => {
            let others = match focus {
                Focus::Safety => claims::of_pointers(site),
                Focus::All => {
                    [claims::invariants(site), cells::invariants(site, clues.index)].concat()
                }
            };
            (memory::invariants(site, clues), others)
        }
    };
    let mut seen = BTreeSet::new();
    let mut is_new = |term: &Term| site.print(term).is_some_and(|text| seen.insert(text));
    all.retain(|it| is_new(&it.term));
    all.truncate(MOST_GUESSES);
    let others = others.into_iter().filter(is_new).take(MOST_GUESSES);
    all.extend(others.map(|term| Candidate { term, needless_if: None }));
    all
}

/// Those that can be written at the site, each once.
fn printable(site: &Site, terms: impl IntoIterator<Item = Term>) -> Vec<Term> {
    let mut seen = BTreeSet::new();
    terms.into_iter().filter(|it| site.print(it).is_some_and(|text| seen.insert(text))).collect()
}
