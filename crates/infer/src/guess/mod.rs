//! Guesses that the text suggests: its claims, its tests, and the cells that it touches.

mod cases;
mod cells;
mod claims;
mod contracts;
mod measures;
mod shapes;

use std::collections::BTreeSet;

use c::{BoundId, CallGraph, Term};
pub use cases::{guards, phases};
pub use measures::measures;
pub use shapes::{shapes, wider};

use crate::sites::Site;

/// Each is evaluated in runs, and those that survive cost queries.
const MOST_GUESSES: usize = 300;

/// Distinct predicates that can be written at the site. `index` is theirs to bind.
pub fn stated(site: &Site, calls: &CallGraph, index: BoundId) -> Vec<Term> {
    let all = match site.is_return() {
        true => contracts::promises(site, calls),
        false => [claims::invariants(site), cells::invariants(site, index)].concat(),
    };
    let mut all = printable(site, all);
    all.truncate(MOST_GUESSES);
    all
}

/// Those that can be written at the site, each once.
fn printable(site: &Site, terms: impl IntoIterator<Item = Term>) -> Vec<Term> {
    let mut seen = BTreeSet::new();
    terms.into_iter().filter(|it| site.print(it).is_some_and(|text| seen.insert(text))).collect()
}
