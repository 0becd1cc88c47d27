//! From a typed C program to an annotated ABS model, with a map back to the C.
//!
//! `docs/model.md` describes the model. This crate knows nothing of solvers, and shares no code with
//! the explorer, so that each can test the other.

#![warn(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]

mod analysis;
mod arithmetic;
mod assemble;
mod assumption;
mod build;
mod cells;
mod code;
mod context;
mod function;
mod global;
mod legend;
mod locals;
mod main_block;
mod model;
mod names;
mod prelude;
mod rule;
mod services;
mod signature;
mod spec;
mod unknowns;
mod values;

pub use assumption::Assumption;
pub use context::Options;
pub use legend::{Constructor, Field, Legend, Local, Part};
pub use model::{Blame, FunctionPart, Model, Origin, Piece, Unit, UnitKind};
pub use rule::Rule;
use source::{Diagnostic, Sources};

/// The model of a program, or why it has none.
pub fn extract(
    program: &c::Program,
    sources: &Sources,
    options: Options,
) -> Result<Model, Vec<Diagnostic>> {
    let mut cx = context::Context::new(program, sources, options);
    spec::settle_signatures(&mut cx);
    assemble::model(&cx)
}
