//! What the text of a function plainly shows: constants, steps of counters, and counts of rounds.

#![warn(clippy::wildcard_enum_match_arm)]

mod constant;
mod counters;
mod trips;
mod variables;

pub use constant::constant;
pub use trips::{label_counts, trip_counts};
pub use variables::*;
