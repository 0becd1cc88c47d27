//! Terms, SMT-LIB, and the solver behind one small trait.
//!
//! [`Terms`] stores each term once, and simplifies as it builds: every constructor returns a term
//! that is equal to the one asked for in all models. No function here recurses on a term's depth.

mod display;
mod numbers;
mod print;
mod solver;
mod terms;

pub use numbers::ask_in_stages;
pub use print::Script;
pub use solver::*;
pub use terms::*;
