//! Guesses the clauses that a proof lacks. Nothing here is trusted: what it yields is owed like a
//! written annotation. `docs/inference.md` says how it works.

mod clause;

pub use clause::*;
