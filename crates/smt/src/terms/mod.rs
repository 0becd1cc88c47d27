//! Shared terms, and the constructors that simplify them.

mod arithmetic;
mod array;
mod build;
mod data;
mod guess;
mod logic;
mod quantifier;
mod range;
mod real;
mod sort;
mod store;
mod substitute;

use build::Lift;
use range::Range;
pub use sort::{Constructor, Sort, SortKind};
pub use store::{Division, Function, Op, Quantifier, RealOp, Term, Terms};
pub use substitute::Substitution;
