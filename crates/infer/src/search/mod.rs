//! The search for guesses that are inductive together, and that prove what is in doubt.
//!
//! The prover runs once, on a `probe`: the program with a hole at each site. A `problem` puts guesses
//! into the holes of its goals. `tiers` offers guesses, the cheap ones first, `houdini` keeps those
//! that are inductive, `horn` asks the solver for more, and `prune` keeps those that are needed.
//! `ground` takes the quantifiers out of a query.

mod algebra;
mod ground;
mod horn;
mod houdini;
mod probe;
mod problem;
mod prune;
mod purse;
mod solve;
mod targets;
mod tiers;
mod translation;

pub use probe::{Probe, Stake};
pub use problem::Says;
pub use purse::Purse;
pub use solve::Finding;
pub use tiers::Tier;
