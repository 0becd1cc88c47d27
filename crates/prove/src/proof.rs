//! The answer for a program, and for each of its units.

use std::sync::Arc;

use abs::program::UnitKind;
use source::{Diagnostic, Span};

use crate::evidence::Evidence;
use crate::outcome::{Assumption, Explanation, Obligation, Vacuity};

#[derive(Clone, Debug, Default)]
pub struct Proof {
    /// One for each of the program's units, in their order. Empty if a diagnostic is an error.
    pub units: Vec<Unit>,
    pub diagnostics: Vec<Diagnostic>,
    /// Whether the model is one chain, and was proved by the rules for chains.
    pub chain: bool,
    /// Queries that went to the solver, and not to the cache.
    pub queries_sent: usize,
}

#[derive(Clone, Debug)]
pub struct Unit {
    pub name: String,
    pub kind: UnitKind,
    pub span: Span,
    /// In the order of execution. A clause comes once for each site that owes it.
    pub obligations: Vec<Obligation>,
    pub assumptions: Vec<Assumption>,
    /// The other units whose contracts or lemmas it used.
    pub rests_on: Vec<UnitKind>,
    /// No state meets its preconditions, so anything follows from them.
    pub contradictory: bool,
    /// Why else its proof says less than it seems to. Empty unless it is proved.
    pub vacuities: Vec<Vacuity>,
    pub(crate) evidence: Arc<Evidence>,
}

impl Unit {
    pub fn is_proved(&self) -> bool {
        self.obligations.iter().all(|obligation| obligation.status.is_proved())
    }

    /// Renders the proof of the obligation at `index`.
    pub fn explain(&self, index: usize) -> Option<Explanation> {
        self.evidence.explain(index)
    }
}
