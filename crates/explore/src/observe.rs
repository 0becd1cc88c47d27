//! The values that terms take in real runs, from which invariants are guessed.

use c::{CutPoint, FunctionId, Program, Term};

/// Terms as a clause at that place would hold them: integers or truth values.
#[derive(Clone, Debug)]
pub struct Observed {
    pub at: CutPoint,
    pub terms: Vec<Term>,
}

/// One visit of a place: for each term its value, if it surely has one. Truth is 1 or 0.
pub type Sample = Vec<Option<i128>>;

pub fn observe(_program: &Program, _unit: FunctionId, places: &[Observed]) -> Vec<Vec<Sample>> {
    vec![Vec::new(); places.len()]
}
