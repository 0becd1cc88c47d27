//! What inference yields.

use c::{CutPoint, FunctionId};
use source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ClauseKind {
    /// At a loop or a label.
    Invariant,
    LoopAssigns,
    LoopUnroll,
    Variant,
    Ensures,
    Decreases,
}

#[derive(Clone, Debug)]
pub struct InferredClause {
    pub function: FunctionId,
    pub at: CutPoint,
    /// The statement of the loop or the label, or the name of the function.
    pub span: Span,
    pub kind: ClauseKind,
    /// With its keyword and its semicolon, in the names that are in scope there.
    pub text: String,
}

pub struct Inference {
    /// The program with the clauses in it.
    pub program: c::Program,
    /// In the order in which they would be written.
    pub clauses: Vec<InferredClause>,
}
