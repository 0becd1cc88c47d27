//! Casts from and to `void *` in annotations.

use c::{Term, Type};

use super::Spec;
use super::predicate::Polarity;
use crate::analysis::casts::{Cast, is_atom};
use crate::build::*;
use crate::cells::parent_of;

impl Spec<'_> {
    pub(super) fn cast(&mut self, Cast { pointer, from, to }: Cast) -> Expr {
        let pointer = self.term(pointer);
        if *to == Type::Void { self.cx.erased(pointer, from) } else { parent_of(pointer, 1) }
    }

    /// The model cannot read an object as another type. So a clause holds only if its casts give each
    /// pointer the type that it had. `claim` is the translation of `term`.
    pub(super) fn with_right_types(
        &mut self,
        term: &Term,
        claim: Expr,
        polarity: Polarity,
    ) -> Expr {
        let cx = self.cx;
        if cx.program.primitives.is_empty() || !is_atom(term) {
            return claim;
        }
        let mut are_right = Vec::from_iter(
            Cast::restoring(cx.program, term)
                .into_iter()
                .map(|it| call("was_erased", [self.term(it.pointer), cx.kind_of(it.to)])),
        );
        are_right.dedup();
        match polarity {
            Polarity::Hinders => implies(and(are_right), claim),
            Polarity::Helps | Polarity::Either => and([and(are_right), claim]),
        }
    }
}
