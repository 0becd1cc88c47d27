//! What may go wrong in ABS that the user wrote, if an obligation is not proved.

use prove::{Obligation, ObligationKind};
use source::Span;

use crate::Document;

impl Document {
    /// `site` is the statement that owes a clause which stands elsewhere.
    pub(super) fn abs_headline(
        &self,
        goal: &Obligation,
        site: Option<Span>,
        description: &str,
    ) -> String {
        use ObligationKind::*;
        let (line, code) = (self.line(goal.span), self.code_at(goal.span));
        let there = site.map_or("at the end".into(), |site| format!("on {}", self.line(site)));
        match goal.kind {
            Requires => format!("the call {there} may break the `Requires` on {line}"),
            CreationRequires => format!("the `new` {there} may break the `Requires` on {line}"),
            ExposedRequires => format!("the `Requires` on {line} may ask more than the interface"),
            Ensures => format!("the `Ensures` on {line} may fail"),
            Awaited => format!("a future in the `Ensures` on {line} may be unresolved"),
            InvariantEstablished => format!("the invariant on {line} may fail for a new object"),
            InvariantKept => format!("the invariant on {line} may fail {there}"),
            LoopEntry => format!("the invariant on {line} may fail before the loop"),
            LoopKept => format!("a round of the loop may break the invariant on {line}"),
            LoopEnds => format!("the loop may go on past the rounds that are unrolled on {line}"),
            Assigns => format!("more may change than is listed from {line} on"),
            LoopAssigns => format!("the loop may change more than is listed from {line} on"),
            Decreases => format!("the call {there} may fail to lower the measure on {line}"),
            Assert => format!("the assertion on {line} may fail"),
            Check => format!("the check on {line} may fail"),
            Lemma => format!("the lemma on {line} may be false"),
            NotNull => format!("{code} may meet `null`"),
            Division => format!("{code} may divide by zero"),
            Match => format!("{code} may have no case for its value"),
            Throw => format!("an exception from {line} may go uncaught"),
            Understood => format!("it could not be shown that {description}"),
        }
    }
}
