//! Connectives, quantifiers and comparisons.
//!
//! Whether two pointers are equal or ordered is not always known. Where a clause claims that they are,
//! it is read strictly: they point into one array. That implies what the C means, and whoever learns
//! the clause can then use one pointer for the other. Anywhere else they compare as in code.

use c::{
    BoundId, Clause, CompareOp, FunctionId, LogicType, Quantifier, State, Term, TermKind, Type,
    VarId,
};

use super::Spec;
use crate::analysis::layout::c_type;
use crate::analysis::logic::tested_pointers;
use crate::arithmetic::comparison;
use crate::build::*;
use crate::cells::ordering;
use crate::values::in_range;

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
    Results(FunctionId),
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
        let (variables, body) = self.binding(ids, |spec| {
            let is_real = |&id: &BoundId| {
                spec.cx.is_real(c_type(&spec.cx.program[id].ty)?, spec.bound_variable(id))
            };
            let is_in_range =
                |&id: &BoundId| in_range(c_type(&spec.cx.program[id].ty)?, spec.bound_variable(id));
            let are_real =
                and(guarded.iter().filter_map(is_real).chain(ids.iter().filter_map(is_in_range)));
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
        let mut parts = operands.into_iter().flat_map(Term::walk);
        polarity == Polarity::Helps
            && match self.strictness {
                Strictness::Claims => true,
                Strictness::Results(id) => parts.any(|part| self.is_given_back(id, part)),
                Strictness::Never => false,
            }
    }

    /// Whether it is the function's result, or a pointer that the function may have stored.
    fn is_given_back(&self, id: FunctionId, term: &Term) -> bool {
        let (cx, effects) = (self.cx, &self.cx.effects[id.index()]);
        let TermKind::Read(place, State::Here) = &term.kind else {
            return matches!(term.kind, TermKind::Result) && term.ty != LogicType::Integer;
        };
        place.ty.pointee().is_some()
            && (place.variable().is_some_and(|it| effects.variables.contains(&it))
                || effects.regions.iter().any(|(_, ty)| cx.layout.contains(ty, &place.ty)))
    }

    /// Whether some of these clauses say more as claims than they would as premises.
    pub fn any_is_strict<'c>(&mut self, mut clauses: impl Iterator<Item = &'c Clause>) -> bool {
        clauses.any(|clause| self.claim(&clause.term) != self.term(&clause.term))
    }

    /// Whether the strict reading of a comparison differs from the exact one.
    pub(super) fn is_open(&self, op: CompareOp, left: &Term, right: &Term) -> bool {
        let LogicType::C(Type::Pointer(target)) = &left.ty else { return false };
        match op.is_equality() {
            true => ![left, right].iter().any(|it| matches!(it.kind, TermKind::Null)),
            false => {
                let objects = [left, right].map(|it| self.cx.layout.path_of_term(it).object());
                let is_flat = |id: VarId| match &self.cx.program[id].ty {
                    Type::Array(element, _) => element == target,
                    whole @ (Type::Float(_)
                    | Type::VariableArray(..)
                    | Type::Function(_)
                    | Type::Void
                    | Type::Int(_)
                    | Type::Pointer(_)
                    | Type::Struct(_)) => whole == &**target,
                };
                self.cx.shapes.has_siblings(target) && !objects.into_iter().flatten().any(is_flat)
            }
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
        let order = if is_strict { "precedes" } else { "may_precede" };
        if let Some(ordered) = ordering(order, op, &one, &other) {
            return ordered;
        }
        let is_same =
            if is_strict { equal(one, other) } else { self.cx.same_address(of, one, other) };
        if op == CompareOp::Eq { is_same } else { not(is_same) }
    }
}
