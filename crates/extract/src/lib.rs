//! From a typed C program to an annotated ABS model, with a map back to the C.
//!
//! `docs/model.md` describes the model. This crate knows nothing of solvers, and shares no code with
//! the explorer, so that each can test the other.

#![warn(clippy::wildcard_enum_match_arm, clippy::match_wildcard_for_single_variants)]

mod added;
mod addresses;
mod analysis;
mod arithmetic;
mod assemble;
mod assumption;
mod bit_fields;
mod build;
mod cells;
mod claims;
mod code;
mod context;
mod floats;
mod function;
mod gap;
mod global;
mod heap;
mod legend;
mod library;
mod locals;
mod lowering;
mod main_block;
mod model;
mod names;
mod options;
mod overlay;
mod prelude;
mod reduction;
mod rule;
mod services;
mod signature;
mod spec;
mod unknowns;
mod values;
mod world;

pub use analysis::is_unit;
pub use analysis::jumps::labels_jumped_back_to;
pub use assumption::Assumption;
pub use claims::OrderClaim;
use gap::LateGaps;
pub use gap::{Gap, Omission};
pub use legend::{Constructor, Field, Legend, Local, Part};
pub use library::{library_contract, library_contract_names, text as library_entry};
pub use model::{Blame, FunctionPart, Model, Origin, Piece, Unit, UnitKind};
pub use options::Options;
pub use rule::Rule;
use source::{Diagnostic, Sources};

/// The model of a program, or the faults in its annotations. What it cannot describe is left out.
pub fn extract(
    program: &c::Program,
    sources: &Sources,
    options: Options,
    claims: &[OrderClaim],
) -> Result<Model, Vec<Diagnostic>> {
    let mut late = LateGaps::default();
    loop {
        let reduction = reduction::reduce(program, claims, (&late, options));
        let claims = claims::Claims::of(&reduction.program, claims, &reduction.probes);
        let (program, callees) = (&reduction.program, (&reduction.opaque, &reduction.added));
        let mut cx = context::Context::new(program, callees, claims, sources, options);
        spec::settle_signatures(&mut cx);
        let model = assemble::model(&cx, &reduction.omitted);
        let (refusals, found) = (cx.refusals(), cx.gaps.take());
        if !refusals.is_empty() {
            return Err(refusals);
        }
        let Some(gap) = found.in_functions.values().chain(&found.elsewhere).next().cloned() else {
            return Ok(model);
        };
        if !late.learn(found) {
            let message = format!("{} cannot be proved", gap.construct);
            return Err(vec![Diagnostic::error(gap.span, message)]);
        }
    }
}
