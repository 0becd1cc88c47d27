//! Arrays as values. In ACSL `\old(a)` holds the old elements, and `a == b` compares elements. An
//! array turns into the address of its first element only where a pointer is wanted.
//!
//! No such value reaches the typed program: each use becomes reads of single cells.

use source::Span;

use super::build::{self, boolean, number};
use super::term::{Operand, Shared, refuse_changed_value};
use crate::checker::Checker;
use crate::refusal::{Result, refuse};
use crate::{LogicType, Quantifier, State, Term, TermKind, Type};

/// An array is copied into each of its uses, so it must stay small.
const MOST_NODES: usize = 200;

#[derive(Clone)]
pub struct Array {
    pub element: Type,
    /// 0 if it is not a constant.
    pub length: u64,
    pub span: Span,
    source: Source,
}

#[derive(Clone)]
enum Source {
    /// The cells from a pointer on. In a definition with several labels there may be no state.
    Cells(Term, Option<State>),
    /// Part of a struct that is no object.
    Value(Term),
    Choice(Term, Box<[Array; 2]>),
    /// Another array, but for the value at one index.
    Changed(Box<(Array, Term, Operand)>),
}

impl Array {
    pub fn ty(&self) -> Type {
        Type::Array(self.element.clone().into(), self.length)
    }

    /// Replaces each term that it is made of.
    pub fn map(self, change: &mut dyn FnMut(Term) -> Term) -> Array {
        let source = match self.source {
            Source::Cells(first, state) => Source::Cells(change(first), state),
            Source::Value(whole) => Source::Value(change(whole)),
            Source::Choice(test, arms) => {
                Source::Choice(change(test), Box::new(arms.map(|arm| arm.map(change))))
            }
            Source::Changed(parts) => {
                let (old, index, value) = *parts;
                Source::Changed(Box::new((old.map(change), change(index), value.map(change))))
            }
        };
        Array { source, ..self }
    }

    pub fn nodes(&self) -> usize {
        match &self.source {
            Source::Cells(term, _) | Source::Value(term) => term.walk().count(),
            Source::Choice(test, arms) => test.walk().count() + arms[0].nodes() + arms[1].nodes(),
            Source::Changed(parts) => parts.0.nodes() + parts.1.walk().count() + parts.2.nodes(),
        }
    }

    pub fn limited(self) -> Result<Array> {
        if self.nodes() > MOST_NODES {
            refuse!(self.span, "this array takes more than the limit of {MOST_NODES} terms to describe"; "name a pointer to it instead, as in `&a[0]`");
        }
        Ok(self)
    }

    pub fn with(self, index: Term, value: Operand, span: Span) -> Result<Array> {
        let (element, length) = (self.element.clone(), self.length);
        Array { element, length, span, source: Source::Changed(Box::new((self, index, value))) }
            .limited()
    }

    pub fn choice(test: Term, arms: [Array; 2], span: Span) -> Result<Array> {
        let (element, length) = (arms[0].element.clone(), arms[0].length.max(arms[1].length));
        Array { element, length, span, source: Source::Choice(test, Box::new(arms)) }.limited()
    }
}

impl Checker<'_> {
    /// Reads an operand in the present state. An array stays one.
    pub(super) fn rvalue(&mut self, operand: Operand) -> Result<Operand> {
        let (ty, span) = match &operand {
            Operand::Array(_) | Operand::Record(_) => return Ok(operand),
            Operand::Place(place) => (LogicType::C(place.ty.clone()), place.span),
            Operand::Value(term) => (term.ty.clone(), term.span),
        };
        let (is_place, term) = (matches!(operand, Operand::Place(_)), self.read(operand)?);
        let (element, length) = match ty {
            LogicType::C(Type::Array(element, length)) => (element, length),
            LogicType::C(Type::VariableArray(element, _)) => (element, 0),
            _ => return Ok(Operand::Value(term)),
        };
        let source = match is_place {
            true => Source::Cells(term, self.logic.context.state),
            false => Source::Value(term),
        };
        Ok(Operand::Array(Array { element: (*element).clone(), length, span, source }))
    }

    /// The address of the first element, if the array is an object.
    pub(super) fn decay(&mut self, array: Array) -> Result<Term> {
        match array.source {
            Source::Cells(first, state) => {
                if state.is_some() && state != self.logic.context.state {
                    let message = "only the address of this array is used here, which is the same in every state";
                    let hint = "put `\\old` or `\\at` around all that reads the elements";
                    self.warn(array.span, message.to_owned(), hint);
                }
                Ok(first)
            }
            Source::Value(whole) => Ok(whole),
            Source::Changed(_) => refuse_changed_value(array.span),
            Source::Choice(test, arms) => {
                let [then, otherwise] = arms.map(|arm| self.decay(arm));
                let (then, otherwise) = self.unify(then?, otherwise?)?;
                Ok(build::conditional(test, then, otherwise, array.span))
            }
        }
    }

    pub(super) fn element(&mut self, array: Array, index: Term, span: Span) -> Result<Operand> {
        match array.source {
            Source::Cells(first, state) => {
                let cell = self.logic_deref(build::pointer_add(first, index, span), span)?;
                if state.is_none() || state == self.logic.context.state {
                    return Ok(cell);
                }
                self.in_state(state, |checker| checker.rvalue(cell))
            }
            Source::Value(whole) => {
                let kind = TermKind::Element(Box::new(whole), Box::new(index));
                Ok(Operand::Value(Term { kind, ty: array.element.into(), span }))
            }
            Source::Choice(test, arms) => {
                let mut shared = Shared::default();
                let index = self.share(index, &mut shared);
                let [then, otherwise] = arms.map(|arm| self.element(arm, index.clone(), span));
                let chosen = self.logic_choice(test, then?, otherwise?, span)?;
                shared.around_operand(chosen)
            }
            Source::Changed(parts) => {
                let ((old, changed, value), mut shared) = (*parts, Shared::default());
                let index = self.share(index, &mut shared);
                let otherwise = self.element(old, index.clone(), span)?;
                let is_there = build::compare(crate::CompareOp::Eq, index, changed, span);
                let chosen = self.logic_choice(is_there, value, otherwise, span)?;
                shared.around_operand(chosen)
            }
        }
    }

    pub(super) fn equal_arrays(&mut self, left: Array, right: Array, span: Span) -> Result<Term> {
        if left.length == 0 {
            refuse!(span, "comparing arrays whose length is not a constant is not supported"; "say it with `\\forall`");
        } else if left.ty() != right.ty() {
            let [one, other] = [&left, &right].map(|it| self.program.type_name(&it.ty()));
            refuse!(span, "this compares the elements of two arrays, but one is `{one}` and the other `{other}`"; "for their addresses, write `&a[0] == &b[0]`");
        }
        self.for_each_index(left.length, span, |checker, index| {
            let left = checker.element(left, index.clone(), span)?;
            let right = checker.element(right, index, span)?;
            checker.relation(crate::CompareOp::Eq, left, right, span)
        })
    }

    /// That `claim` holds of each index of an array.
    pub(super) fn for_each_index(
        &mut self,
        length: u64,
        span: Span,
        claim: impl FnOnce(&mut Self, Term) -> Result<Term>,
    ) -> Result<Term> {
        let (id, index) = self.new_bound("k", LogicType::Integer, span);
        let inside = build::within(number(0, span), index.clone(), number(length - 1, span), span);
        let body = build::implies(build::all(inside, span), claim(self, index)?, span);
        Ok(boolean(TermKind::Quantified(Quantifier::Forall, vec![id], Box::new(body)), span))
    }
}
