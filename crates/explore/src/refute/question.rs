//! What the search for counterexamples is asked, and what it answers.

use c::{FunctionId, Path, VarId};
use report::Counterexample;
use source::Span;

use crate::violation::Violation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Function(FunctionId),
    Globals,
    Lemmas,
}

#[derive(Clone, Debug)]
pub struct Question {
    pub unit: Unit,
    /// Signed overflow is a fault. Otherwise a run that overflows is no counterexample.
    pub check_overflow: bool,
    /// A `scanf` or `fgets` may fail even if its result is ignored.
    pub check_input: bool,
    /// An allocation may fail.
    pub check_malloc: bool,
    /// The spans of the clauses and operations that the prover failed on. The search ends soon
    /// after it has broken them all, or, if there are none, anything. A clause that is owed in
    /// several places is listed once for each.
    pub doubts: Vec<Span>,
    pub hints: Vec<Hint>,
}

impl Question {
    /// Any fault will do, under all the usual assumptions.
    pub fn about(unit: Unit) -> Question {
        let (check_overflow, check_input, check_malloc, doubts, hints) = Default::default();
        Question { unit, check_overflow, check_input, check_malloc, doubts, hints }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// Small starts and the hints, for as long as nobody would notice.
    Brief,
    Usual,
    /// Only the search for rare starts and long runs, for at most so many operations.
    Deep(u64),
}

/// Part of a start state, from a solver's model. It need not lead to a real run, nor make sense.
#[derive(Clone, Debug, Default)]
pub struct Hint {
    pub cells: Vec<(HintPlace, HintValue)>,
    /// Calls and what they gave, in order.
    pub results: Vec<(Span, i128)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HintPlace {
    pub object: HintObject,
    /// In a `Block` it starts with the index of the element.
    pub path: Path,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HintObject {
    /// A parameter of the unit, or a static variable.
    Variable(VarId),
    /// An array that the unit receives, under any number. Its type is that of the pointers to it.
    Block(u32),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum HintValue {
    Int(i128),
    Null,
    /// `length` and `writable` describe the target's object if that is a `Block`.
    Pointer {
        target: HintPlace,
        length: u64,
        writable: bool,
    },
}

#[derive(Clone, Debug)]
pub struct Refutation {
    pub violation: Violation,
    pub counterexample: Counterexample,
}
