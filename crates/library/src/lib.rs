//! The C standard library, for the explorer. It reaches memory only through a [`Host`].

mod call;
mod ctype;
mod dispatch;
mod errno;
mod host;
mod math;
mod number;
mod stdio;
mod stdlib;
mod string;
mod time;

use std::rc::Rc;

pub use dispatch::{call, has_body};
pub use host::*;

/// All that the library keeps between calls, beside its [`Own`] objects.
#[derive(Clone, Debug, Default, Hash)]
pub struct World {
    streams: stdio::Streams,
    /// None until it is first used.
    random: Option<Rc<stdlib::Generator>>,
    handlers: stdlib::Handlers,
}

impl World {
    /// The bytes of the standard input that have been read.
    pub fn consumed(&self) -> usize {
        self.streams.consumed()
    }

    /// Roughly the bytes that it takes up.
    pub fn bytes(&self) -> usize {
        size_of::<World>() + self.streams.bytes()
    }
}

/// A library function that waits for the result of a function that it was given.
#[derive(Clone, Debug, Hash)]
pub struct Suspended<P>(Waiting<P>);

#[derive(Clone, Debug, Hash)]
enum Waiting<P> {
    Sort(stdlib::Sort<P>),
    Search(stdlib::Search<P>),
    Exit(stdlib::Exit),
}

#[derive(Debug)]
pub enum Reply<P> {
    Value(Scalar<P>),
    /// The members of a struct, as `div` returns.
    Members(Vec<Scalar<P>>),
    /// Call this function, and hand its result to [`resume`].
    CallBack {
        function: P,
        arguments: Vec<P>,
        then: Box<Suspended<P>>,
    },
    Exit(i32),
    Abort,
}

#[expect(clippy::boxed_local, reason = "a reply holds it boxed")]
/// Writes to `stdout` for the function `name`, wherever that now leads.
/// It tells whether that went well.
pub fn print<H: Host>(host: &mut H, name: &'static str, text: &[u8]) -> Result<bool> {
    call::Call { host, name, arguments: &[] }.put(stdio::STDOUT, text)
}

pub fn resume<H: Host>(
    host: &mut H,
    suspended: Box<Suspended<H::Pointer>>,
    result: Scalar<H::Pointer>,
) -> Result<Reply<H::Pointer>> {
    let order = || match result {
        Scalar::Int(order, _) => Ok(order.cmp(&0)),
        _ => call::undefined(c::Undefined::InvalidCall, "the comparison must return an `int`"),
    };
    match suspended.0 {
        Waiting::Sort(sort) => sort.resume(host, order()?),
        Waiting::Search(search) => search.resume(order()?),
        Waiting::Exit(exit) => exit.proceed(host),
    }
}
