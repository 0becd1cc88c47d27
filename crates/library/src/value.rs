//! What passes between a program and the library.

use std::fmt::Debug;
use std::hash::Hash;

use c::{FloatType, IntType};

/// A pointer to an object or a function. The default is null.
pub trait Address: Copy + Debug + Default + Eq + Hash {
    /// One that leads to no object, as `(FILE *)1` does.
    fn of_number(number: u64) -> Self;

    /// None if it leads to an object or a function. Null is 0.
    fn as_number(self) -> Option<u64>;

    /// Unchecked: an access through the result is checked.
    fn plus(self, bytes: i64) -> Self;

    /// The bytes from `other` to this, if both lead into one object.
    fn minus(self, other: Self) -> Option<i64>;

    fn is_null(self) -> bool {
        self == Self::default()
    }
}

/// An argument or a result.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scalar<P> {
    Int(i128, IntType),
    Float(f64, FloatType),
    Pointer(P),
    /// The result of a `void` function, or a struct that is passed for `...`.
    Nothing,
}
