//! How a call ends, or pauses.

use crate::{Scalar, Suspended};

#[derive(Debug)]
pub enum Reply<P> {
    Value(Scalar<P>),
    /// The members of a struct, as `div` returns.
    Members(Vec<Scalar<P>>),
    /// Call this function, and hand its result to `resume`.
    CallBack {
        function: P,
        arguments: Vec<P>,
        then: Box<Suspended<P>>,
    },
    Exit(i32),
    Abort,
}
