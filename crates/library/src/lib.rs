//! The C standard library, for the explorer. It reaches memory only through a [`Host`].

mod call;
mod ctype;
mod digest;
mod dispatch;
mod errno;
mod fault;
mod host;
mod math;
mod number;
mod reply;
mod stdio;
mod stdlib;
mod string;
mod suspended;
mod time;
mod value;
mod want;
mod world;

pub use dispatch::{call, has_body};
pub use fault::{Fault, Result};
pub use host::{Host, Own, Standard};
pub use reply::Reply;
pub use stdio::scanf::demands;
pub use suspended::Suspended;
pub use value::{Address, Scalar};
pub use want::Want;
pub use world::{Part, World};

use suspended::Waiting;

/// Writes to `stdout` for the function `name`, wherever that now leads.
/// It tells whether that went well.
pub fn print<H: Host>(host: &mut H, name: &'static str, text: &[u8]) -> Result<bool> {
    call::Call { host, name, arguments: &[] }.put(world::STDOUT, text)
}

#[expect(clippy::boxed_local, reason = "a reply holds it boxed")]
pub fn resume<H: Host>(
    host: &mut H,
    suspended: Box<Suspended<H::Pointer>>,
    result: Scalar<H::Pointer>,
) -> Result<Reply<H::Pointer>> {
    let order = || match result {
        Scalar::Int(order, _) => Ok(order.cmp(&0)),
        _ => fault::undefined(c::Undefined::InvalidCall, "the comparison must return an `int`"),
    };
    match suspended.0 {
        Waiting::Sort(sort) => sort.resume(host, order()?),
        Waiting::Search(search) => search.resume(order()?),
        Waiting::Exit(exit) => exit.proceed(host),
    }
}
