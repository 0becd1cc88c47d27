//! What the caller chooses of an extraction.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// Make the absence of signed overflow an obligation, not an assumption.
    pub check_overflow: bool,
    /// A `scanf` or `fgets` whose result is ignored may fail too.
    pub check_input: bool,
    pub check_malloc: bool,
    /// Clauses can be inferred, so nothing is assumed of a loop that has none.
    pub infers: bool,
    /// `int` and the wider signed types have no bounds. That is not C: a proof that fails only so may
    /// rest on the assumption that nothing overflows.
    pub unbounded: bool,
}
