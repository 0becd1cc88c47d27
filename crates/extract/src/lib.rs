//! From a typed C program to an annotated ABS model, with a map back to the C.
//!
//! `docs/model.md` describes the model. This crate knows nothing of solvers, and shares no code with
//! the explorer, so that each can test the other.

mod assumption;
mod legend;
mod model;
mod rule;

pub use assumption::Assumption;
pub use legend::{Field, Legend, Local, Part};
pub use model::{Blame, FunctionPart, Model, Origin, Piece, Unit, UnitKind};
pub use rule::Rule;
use source::{Diagnostic, Sources, Span};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// Make the absence of signed overflow an obligation, not an assumption.
    pub check_overflow: bool,
}

/// The model of a program, or why it has none.
pub fn extract(
    _program: &c::Program,
    _sources: &Sources,
    _options: Options,
) -> Result<Model, Vec<Diagnostic>> {
    Err(vec![Diagnostic::error(Span::default(), "no model can be made yet")])
}
