//! The answers as plain data: what `--json` prints and what the page draws.
//!
//! Programs read this JSON, so a field may be added but never renamed or dropped.

mod deadlock;
mod exercise;
mod inference;
mod model;
mod order;
mod picture;
mod place;
mod proof;
pub mod protocol;
mod run;
mod summary;
mod trace;
mod verification;
pub mod words;

pub use deadlock::*;
pub use exercise::*;
pub use inference::*;
pub use model::*;
pub use order::*;
pub use picture::*;
pub use place::*;
pub use proof::*;
pub use run::*;
pub use summary::*;
pub use trace::*;
pub use verification::*;
