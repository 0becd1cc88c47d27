//! From a function to its body.

use std::sync::OnceLock;

use c::{FloatType, Library};

use crate::call::{Bodies, Call};
use crate::{Fault, Host, Reply, Result, Scalar, ctype, math, stdio, stdlib, string, time};

#[derive(Clone, Copy)]
enum Entry {
    Body { family: usize, index: usize },
    Real(math::Real, FloatType),
}

fn families<'a, H: Host + 'a>() -> &'a [Bodies<'a, H>] {
    const {
        &[
            stdio::printf::bodies(),
            stdio::scanf::bodies(),
            stdio::transfer::bodies(),
            stdio::control::bodies(),
            stdlib::convert::bodies(),
            stdlib::heap::bodies(),
            stdlib::process::bodies(),
            stdlib::random::bodies(),
            stdlib::sort::bodies(),
            stdlib::wide::bodies(),
            string::bodies(),
            ctype::bodies(),
            math::bodies(),
            time::bodies(),
        ]
    }
}

fn find<H: Host>(name: &str) -> Option<Entry> {
    let body = families::<H>().iter().enumerate().find_map(|(family, bodies)| {
        let index = bodies.iter().position(|(names, _)| names.split(' ').any(|it| it == name))?;
        Some(Entry::Body { family, index })
    });
    body.or_else(|| math::named(name).map(|(real, ty)| Entry::Real(real, ty)))
}

pub fn has_body<H: Host>(function: Library) -> bool {
    find::<H>(function.name()).is_some()
}

/// The arguments have the types that the function's header gives them.
pub fn call<H: Host>(
    host: &mut H,
    function: Library,
    arguments: &[Scalar<H::Pointer>],
) -> Result<Reply<H::Pointer>> {
    // An entry is the same for every host.
    static ENTRIES: OnceLock<Vec<OnceLock<Option<Entry>>>> = OnceLock::new();
    let entries = ENTRIES.get_or_init(|| Library::all().map(|_| OnceLock::new()).collect());
    let name = function.name();
    let mut call = Call { host, name, arguments };
    match *entries[function.index()].get_or_init(|| find::<H>(name)) {
        Some(Entry::Body { family, index }) => families::<H>()[family][index].1(&mut call),
        Some(Entry::Real(real, ty)) => real.apply(&mut call, ty),
        None => Err(Fault::Unsupported(format!("`{name}` is not supported"))),
    }
}
