//! Shared terms, and the constructors that simplify them.

mod arithmetic;
mod array;
mod bits;
mod build;
mod data;
mod float;
mod guess;
mod logic;
mod named_arrays;
mod quantifier;
mod range;
mod rational;
mod real;
pub(crate) mod rewrite;
mod sort;
mod store;
mod substitute;

pub use bits::BitOp;
pub(crate) use bits::{LONGEST_SHIFT, exponent_of, power_of_two};
use build::Lift;
pub use float::{FloatOp, Rounding};
use range::Range;
pub use rational::Precision;
pub(crate) use rational::Rational;
pub use sort::{Constructor, Sort, SortKind};
pub use store::{Division, Function, Op, Quantifier, RealOp, Term, Terms};
pub use substitute::Substitution;
