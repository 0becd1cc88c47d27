//! The C standard library, for the explorer. It reaches memory only through a [`Host`].

mod host;

use c::Library;
pub use host::*;

/// All that the library keeps between calls, beside its [`Own`] objects.
#[derive(Clone, Debug, Default, Hash)]
pub struct World {}

impl World {
    /// Roughly the bytes that it takes up.
    pub fn bytes(&self) -> usize {
        0
    }
}

/// A library function that waits for the result of a function that it was given.
#[derive(Clone, Debug, Hash)]
pub struct Suspended<P>(P);

#[derive(Debug)]
pub enum Reply<P> {
    Value(Scalar<P>),
    /// The members of a struct, as `div` returns.
    Members(Vec<Scalar<P>>),
    /// Call this function, and hand its result to [`resume`].
    CallBack { function: P, arguments: Vec<P>, then: Box<Suspended<P>> },
    Exit(i32),
    Abort,
}

/// The arguments have the types that the function's header gives them.
pub fn call<H: Host>(
    _host: &mut H,
    function: Library,
    _arguments: &[Scalar<H::Pointer>],
) -> Result<Reply<H::Pointer>> {
    Err(Fault::Unsupported(function.name().to_owned()))
}

pub fn resume<H: Host>(
    _host: &mut H,
    _suspended: Box<Suspended<H::Pointer>>,
    _result: Scalar<H::Pointer>,
) -> Result<Reply<H::Pointer>> {
    Ok(Reply::Abort)
}
