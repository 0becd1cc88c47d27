//! The search for counterexamples.

mod question;

pub use question::*;
