//! The prover: symbolic execution of ABS. It knows nothing of C.

mod evidence;
mod outcome;
mod value;

use abs::program::{Program, UnitKind};
use smt::Solver;
use source::{Diagnostic, Span};

pub use outcome::*;
pub use value::{Binding, Value};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Rules {
    /// The paper's rules, and those for chains where the model is one.
    #[default]
    Chain,
    Paper,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub rules: Rules,
}

/// The solver's answers, by the text of their queries. Keep it from one run to the next.
#[derive(Debug, Default)]
pub struct Cache {}

/// Verifies every unit, and hands each to `finished` as soon as it is decided.
pub fn prove(
    _program: &Program,
    _options: &Options,
    _solver: &mut dyn Solver,
    _cache: &mut Cache,
    _finished: &mut dyn FnMut(&Unit),
) -> Proof {
    let refusal = Diagnostic::error(Span::default(), "ABS cannot be proved yet");
    Proof { diagnostics: vec![refusal], ..Proof::default() }
}

/// Looks for starts from which a unit of a chain really breaks an obligation, by unrolling loops
/// and running callees by their bodies. The states are candidates for a replay, and prove nothing.
pub fn search(
    _program: &Program,
    _unit: UnitKind,
    _solver: &mut dyn Solver,
    _cache: &mut Cache,
) -> Vec<State> {
    Vec::new()
}
