//! Guesses the clauses that a proof lacks. Nothing here is trusted: what it yields is owed like a
//! written annotation. `docs/inference.md` says how it works.

mod attempts;
mod clause;
mod guess;
mod numeric;
mod search;
mod sites;
mod subject;
mod survey;
mod terms;
mod ways;

pub use attempts::infer;
pub use clause::*;
pub use subject::{Doubt, Request};
pub use terms::build;
pub use terms::of_code::{test_of, value_of};
