//! What goes wrong if a claim of C does not hold.

use c::{Check, Undefined};
use report::Verdict;

use super::{Claim, OfC};
use crate::verify::QUOTE_WIDTH;

impl OfC<'_> {
    /// It "can" happen if a run shows it, and otherwise "may".
    pub(super) fn headline(&self, claim: &Claim, verdict: Verdict) -> String {
        let can = if verdict == Verdict::Refuted { "can" } else { "may" };
        let document = self.document;
        let line = document.line(claim.span);
        let clause = |noun| claim.clause(noun, document);
        let Some(check) = claim.check else {
            return format!("the code on {line} {can} do what its model does not cover");
        };
        match (check, claim.site.map(|site| document.code_at(site))) {
            (Check::Ensures, _) => format!("{} {can} fail", clause("postcondition")),
            (Check::Requires, Some(call)) => {
                format!("{call} {can} break {}", clause("precondition"))
            }
            (Check::Requires, None) => format!("{} {can} fail", clause("precondition")),
            (Check::Assert, _) => format!("{} {can} fail", clause("assertion")),
            (Check::Check, _) => format!("{} {can} fail", clause("check")),
            (Check::ReachError, _) => format!("{} {can} be reached", document.code_at(claim.span)),
            (Check::CAssert, _) => format!("{} {can} fail", document.code_at(claim.span)),
            (Check::StrongInvariant, Some(write)) => {
                format!("{write} {can} break {}", clause("invariant"))
            }
            (Check::WeakInvariant, Some(call)) => {
                format!("{} {can} fail at {call}", clause("invariant"))
            }
            (Check::StrongInvariant | Check::WeakInvariant, None) => {
                format!("{} {can} fail", clause("invariant"))
            }
            (Check::LoopInvariantOnEntry, _) => {
                format!("{} {can} fail when the loop starts", clause("invariant"))
            }
            (Check::LoopInvariantKept, _) => {
                format!("a round of the loop {can} break {}", clause("invariant"))
            }
            (Check::Invariant, _) => format!("{} {can} fail at its label", clause("invariant")),
            (Check::LoopUnroll, _) => {
                format!("the loop {can} go on past the rounds that are unrolled on {line}")
            }
            (Check::LoopVariant, _) => {
                format!("{} {can} be negative or fail to fall in a round", clause("variant"))
            }
            (Check::Decreases, call) => {
                let call = call.as_deref().unwrap_or("a recursive call");
                format!("{} {can} be negative or fail to fall at {call}", clause("measure"))
            }
            (Check::Assigns, _) => {
                format!("something {can} change that `assigns` on {line} does not list")
            }
            (Check::LoopAssigns, _) if claim.is_of_a_statement(document) => {
                format!("the statement {can} change what `assigns` on {line} does not list")
            }
            (Check::LoopAssigns, _) => {
                format!("the loop {can} change what `loop assigns` on {line} does not list")
            }
            (Check::Allocates, _) => {
                format!("a block {can} be new that `allocates` on {line} does not list")
            }
            (Check::Frees, _) => {
                format!("a block {can} be freed that `frees` on {line} does not list")
            }
            (Check::Complete, _) => format!("the behaviors on {line} {can} miss a case"),
            (Check::Disjoint, _) => format!("two of the behaviors on {line} {can} overlap"),
            (Check::Terminates, _) => {
                format!("the function {can} run for ever, against `terminates` on {line}")
            }
            (Check::Exits, _) => format!("{} {can} fail at an `exit`", clause("`exits` clause")),
            (Check::Lemma, _) => format!("{} {can} be false", clause("lemma")),
            (Check::Undefined(kind), _) => self.undefined(kind, claim, can),
        }
    }

    fn undefined(&self, kind: Undefined, claim: &Claim, can: &str) -> String {
        let quote = |span| self.document.sources.quote(span, QUOTE_WIDTH);
        let code = self.document.code_at(claim.span);
        let through_pointer = |what: &str| match self.code().pointer_at(claim.span) {
            Some(pointer) => format!("`{}` {can} be {what} in {code}", quote(pointer.span)),
            None => format!("{code} {can} use {what}"),
        };
        match kind {
            Undefined::Unsequenced => match claim.other {
                Some(other) => format!(
                    "`{}` and {} are unsequenced, and {can} touch one object",
                    quote(claim.span),
                    self.document.code_at(other)
                ),
                None => format!("{code} {can} be unsequenced with another access to its object"),
            },
            Undefined::DivisionByZero => format!("{code} {can} divide by zero"),
            Undefined::InvalidShift => format!("{code} {can} be an undefined shift"),
            Undefined::SignedOverflow => format!("{code} {can} overflow"),
            Undefined::NullPointer => through_pointer("a null pointer"),
            Undefined::OutOfBounds => format!("{code} {can} go out of bounds"),
            Undefined::DanglingPointer => through_pointer("a dangling pointer"),
            Undefined::InvalidAccess => {
                format!("{code} {can} use a pointer that is null, dangling or out of bounds")
            }
            Undefined::ReadOnlyWrite => format!("{code} {can} write to what is read-only"),
            Undefined::UnrelatedPointers => {
                format!("{code} {can} mix pointers into different objects")
            }
            Undefined::WrongType => format!("{code} {can} reach an object of another type"),
            Undefined::Uninitialised => format!("{code} {can} be read before it has a value"),
            Undefined::MissingReturn => {
                format!("{code} {can} end without returning the value that is used")
            }
            Undefined::NoreturnReturns => format!("{code} is `_Noreturn`, but {can} return"),
            Undefined::ShortArray => {
                format!("{code} {can} pass fewer elements than `static` asks for")
            }
            Undefined::UseAfterFree => format!("{code} {can} use a block that has been freed"),
            Undefined::DoubleFree => format!("{code} {can} free a block a second time"),
            Undefined::InvalidFree => format!("{code} {can} free what is no allocated block"),
            Undefined::InvalidConversion => {
                format!("{code} {can} be too large for the integer type that it is converted to")
            }
            Undefined::InvalidLength => format!("{code} {can} give an array a length below 1"),
            Undefined::InvalidCall => format!("{code} {can} call a function of another type"),
            Undefined::Misaligned => format!("{code} {can} use a pointer that is not aligned"),
            Undefined::InvalidVariadic => {
                format!("{code} {can} take an argument that is missing or has another type")
            }
            Undefined::Overlap => format!("{code} {can} copy between objects that overlap"),
            Undefined::InvalidArgument => {
                format!("{code} {can} get an argument that it is not defined for")
            }
            Undefined::InvalidFormat => {
                format!(
                    "{code} {can} have a format that is malformed or does not fit its arguments"
                )
            }
            Undefined::InvalidStream => {
                format!("{code} {can} use a stream that is not open for that")
            }
        }
    }
}
