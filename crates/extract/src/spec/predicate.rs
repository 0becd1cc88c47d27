//! Connectives, quantifiers and comparisons.
//!
//! Whether two pointers are equal or ordered is not always known. Where a clause claims that they are,
//! it is read strictly: they point into one array. That implies what the C means, and whoever learns
//! the clause can then use one pointer for the other. Anywhere else they compare as in code.

use c::{BoundId, CompareOp, LogicType, Quantifier, State, Term, TermKind, Type};

use super::Spec;
use crate::analysis::layout::c_type;
use crate::analysis::logic::tested_pointers;
use crate::arithmetic::comparison;
use crate::build::*;
use crate::cells::ordering;

/// What the truth of a part does for the clause around it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Polarity {
    Helps,
    Hinders,
    Either,
}

/// Which claimed comparisons are read strictly. In a clause that nobody owes, that assumes more than it says.
#[derive(Clone, Copy)]
pub enum Strictness {
    Claims,
    /// Those that say where a pointer which a function gives back leads.
    Results,
    Never,
}

impl Polarity {
    fn negated(self) -> Polarity {
        match self {
            Polarity::Helps => Polarity::Hinders,
            Polarity::Hinders => Polarity::Helps,
            Polarity::Either => Polarity::Either,
        }
    }
}

impl Spec<'_> {
    /// A clause that is owed wherever it is relied on.
    pub fn claim(&mut self, term: &Term) -> Expr {
        self.part_of_clause(term, Polarity::Helps)
    }

    pub fn term(&mut self, term: &Term) -> Expr {
        self.part_of_clause(term, Polarity::Either)
    }

    pub(super) fn negation(&mut self, inner: &Term, polarity: Polarity) -> Expr {
        not(self.part_of_clause(inner, polarity.negated()))
    }

    pub(super) fn quantified(
        &mut self,
        which: Quantifier,
        ids: &[BoundId],
        body: &Term,
        polarity: Polarity,
    ) -> Expr {
        self.uses.has_quantifier = true;
        let is_universal = which == Quantifier::Forall;
        let overreaches = self.may_overreach
            && polarity == if is_universal { Polarity::Helps } else { Polarity::Hinders };
        let guarded =
            if overreaches { Vec::new() } else { tested_pointers(self.cx.program, ids, body) };
        self.quantified.extend(ids);
        let (variables, body) = self.binding(ids, |spec| {
            let is_real = |&id: &BoundId| {
                spec.cx.is_real(c_type(&spec.cx.program[id].ty)?, spec.bound_variable(id))
            };
            let are_real = and(guarded.iter().filter_map(is_real));
            let body = spec.part_of_clause(body, polarity);
            if is_universal { implies(are_real, body) } else { and([are_real, body]) }
        });
        construct(if is_universal { "Forall" } else { "Exists" }, [ranging(variables, body)])
    }

    pub(super) fn is_strict<'t>(
        &self,
        polarity: Polarity,
        operands: impl IntoIterator<Item = &'t Term>,
    ) -> bool {
        let is_given_back = |term: &Term| {
            matches!(term.ty, LogicType::C(Type::Pointer(_)))
                && matches!(
                    term.kind,
                    TermKind::Result | TermKind::Member(..) | TermKind::Read(_, State::Here)
                )
        };
        polarity == Polarity::Helps
            && match self.strictness {
                Strictness::Claims => true,
                Strictness::Results => operands.into_iter().flat_map(Term::walk).any(is_given_back),
                Strictness::Never => false,
            }
    }

    /// Whether the strict reading of a comparison differs from the exact one.
    pub(super) fn is_open(&self, op: CompareOp, left: &Term, right: &Term) -> bool {
        let LogicType::C(Type::Pointer(target)) = &left.ty else { return false };
        match op.is_equality() {
            true => ![left, right].iter().any(|it| matches!(it.kind, TermKind::Null)),
            false => self.cx.shapes.has_siblings(target),
        }
    }

    pub(super) fn compare(
        &mut self,
        op: CompareOp,
        [left, right]: [&Term; 2],
        polarity: Polarity,
    ) -> Expr {
        let [one, other] = [left, right].map(|it| self.term(it));
        let LogicType::C(of) = &left.ty else { return binary(comparison(op).1, one, other) };
        let polarity = if op == CompareOp::Ne { polarity.negated() } else { polarity };
        // Where both lead is plain to see, a strict reading has nothing to tell.
        let is_plain =
            [left, right].iter().all(|it| self.cx.layout.path_of_term(it).object().is_some());
        let is_strict =
            self.is_strict(polarity, [left, right]) && !is_plain || !self.is_open(op, left, right);
        let is_quantified =
            |it: &Term| matches!(it.kind, TermKind::Bound(id) if self.quantified.contains(&id));
        // A quantifier meets each address as a pointer into its array, and need not meet it again
        // as the end of the array before.
        let order = match is_strict {
            true => "precedes",
            false if is_quantified(left) || is_quantified(right) => "lies_before",
            false => "may_precede",
        };
        if let Some(ordered) = ordering(order, op, &one, &other) {
            return ordered;
        }
        let is_same =
            if is_strict { equal(one, other) } else { self.cx.same_address(of, one, other) };
        if op == CompareOp::Eq { is_same } else { not(is_same) }
    }
}
