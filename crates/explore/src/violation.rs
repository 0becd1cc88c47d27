//! What a run can get wrong.

use c::Check;
use source::Span;

/// Something owed that a run fails to give.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Violation {
    pub check: Check,
    /// The clause; for undefined behaviour and C's `assert`, the operation.
    pub clause: Span,
    /// Where it is owed: the call, the write, the `return` or the loop. Otherwise the clause again.
    pub site: Span,
    /// Of two unsequenced accesses, the one that is not `clause`.
    pub other: Option<Span>,
}

impl Violation {
    pub(crate) fn at(check: Check, clause: Span, site: Span) -> Violation {
        Violation { check, clause, site, other: None }
    }
}
