//! The operators of ACSL.

use source::Span;

use super::build::{self, boolean, number};
use super::term::{Operand, Shared, is_null};
use crate::acsl::{Connective, Form, Formula, Prefix};
use crate::checker::Checker;
use crate::refusal::{Result, refuse};
use crate::{
    BinaryOp, CompareOp, LogicType, Quantifier, Term, TermKind, TermPlace, TermPlaceKind, Type,
};

/// The most scalars that an equality of structs is expanded to. An array counts as one element.
const COMPARED_MEMBERS: usize = 1000;

impl Checker<'_> {
    /// A formula that is a value and never a place.
    pub(super) fn operation(&mut self, formula: &Formula) -> Result<Term> {
        let span = formula.span;
        match &*formula.form {
            Form::Int(value) => Ok(number(value.clone(), span)),
            Form::Prefix(operator, operand) => self.logic_prefix(*operator, operand, span),
            Form::Binary(op, left, right) => self.logic_binary(*op, left, right, span),
            Form::Chain(first, links) => self.chain(first, links, span),
            Form::And(parts) => self.predicates(parts).map(|parts| build::all(parts, span)),
            Form::Or(parts) => self.predicates(parts).map(|parts| build::any(parts, span)),
            Form::Connective(which, left, right) => self.connective(*which, left, right, span),
            Form::Conditional(test, then, otherwise) => {
                self.logic_conditional(test, then, otherwise, span)
            }
            Form::Cast(ty, operand) => self.logic_cast(ty, operand, span),
            Form::SizeOfType(ty) => self.c_type(ty).and_then(|ty| self.logic_size(ty, span)),
            Form::Quantified(quantifier, binders, body) => {
                self.quantified(*quantifier, binders, body, span)
            }
            Form::Let(name, value, body) => self.let_term(name, value, body, span),
            Form::In(element, set) => self.membership(element, set, span),
            Form::Lambda(..) => {
                refuse!(span, "`\\lambda` is supported only in `\\sum`, `\\product` and `\\numof`")
            }
            _ => {
                refuse!(span, "a range or a set can be used only in `assigns`, `\\valid`, `\\separated` and `\\in`";
                "to speak of every element, write `\\forall integer k; ...`")
            }
        }
    }

    fn predicates(&mut self, formulas: &[Formula]) -> Result<Vec<Term>> {
        formulas.iter().map(|formula| self.predicate(formula)).collect()
    }

    fn logic_prefix(&mut self, operator: Prefix, operand: &Formula, span: Span) -> Result<Term> {
        match operator {
            Prefix::AddressOf => return self.logic_address(operand, span),
            Prefix::Not => return Ok(build::not(self.predicate(operand)?, span)),
            Prefix::SizeOf => {
                let ty = match self.logic_operand(operand)? {
                    Operand::Place(place) => Some(place.ty),
                    Operand::Value(Term { kind: TermKind::Parameter(id), .. }) => {
                        Some(self.program[id].ty.clone())
                    }
                    Operand::Value(_) => None,
                };
                return self.logic_size(ty, span);
            }
            _ => {}
        }
        let term = self.term_of(operand, &LogicType::Integer)?;
        Ok(match operator {
            Prefix::Minus => build::negate(term, span),
            Prefix::Complement => build::binary(BinaryOp::Sub, number(-1, span), term, span),
            _ => term,
        })
    }

    fn logic_size(&self, ty: Option<Type>, span: Span) -> Result<Term> {
        let Some(ty) = ty else { refuse!(span, "`sizeof` needs a C type or a C object") };
        Ok(number(self.size_of(&ty, span)?, span))
    }

    fn logic_binary(
        &mut self,
        op: BinaryOp,
        left: &Formula,
        right: &Formula,
        span: Span,
    ) -> Result<Term> {
        let (left, right) = (self.term(left)?, self.term(right)?);
        self.logic_arithmetic(op, left, right, span)
    }

    fn logic_arithmetic(&self, op: BinaryOp, left: Term, right: Term, span: Span) -> Result<Term> {
        let is_pointer = |term: &Term| matches!(term.ty, LogicType::C(Type::Pointer(_)));
        // As in C, a comparison counts as 0 or 1. Beside `&` it is far more often a missing parenthesis.
        let integer = |term: Term| match (&term.ty, op) {
            (LogicType::Bool, BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul) => {
                Ok(build::indicator(term))
            }
            _ => self.coerce(term, &LogicType::Integer),
        };
        let (pointer, offset) = match (op, is_pointer(&left), is_pointer(&right)) {
            (BinaryOp::Add, true, _) => (left, integer(right)?),
            (BinaryOp::Add, false, true) => (right, integer(left)?),
            (BinaryOp::Sub, true, false) => (left, build::negate(integer(right)?, span)),
            (BinaryOp::Sub, true, true) => {
                self.target_of(&left)?;
                let right = self.coerce(right, &left.ty)?;
                return Ok(build::integer(
                    TermKind::PointerDiff(Box::new(left), Box::new(right)),
                    span,
                ));
            }
            _ => return Ok(build::binary(op, integer(left)?, integer(right)?, span)),
        };
        self.target_of(&pointer)?;
        Ok(build::pointer_add(pointer, offset, span))
    }

    fn connective(
        &mut self,
        which: Connective,
        left: &Formula,
        right: &Formula,
        span: Span,
    ) -> Result<Term> {
        let (left, right) = (self.predicate(left)?, self.predicate(right)?);
        Ok(match which {
            Connective::Implies => build::implies(left, right, span),
            Connective::Iff => build::iff(left, right, span),
            Connective::Xor => build::not(build::iff(left, right, span), span),
        })
    }

    fn logic_conditional(
        &mut self,
        test: &Formula,
        then: &Formula,
        otherwise: &Formula,
        span: Span,
    ) -> Result<Term> {
        let (test, then, otherwise) =
            (self.predicate(test)?, self.term(then)?, self.term(otherwise)?);
        let (then, otherwise) = self.unify(then, otherwise)?;
        Ok(build::conditional(test, then, otherwise, span))
    }

    /// Gives two terms one type. As in ACSL, an integer beside a truth value becomes one.
    fn unify(&self, left: Term, right: Term) -> Result<(Term, Term)> {
        let yields =
            right.ty == LogicType::Bool || (is_null(&left) && matches!(right.ty, LogicType::C(_)));
        let ty = if yields { right.ty.clone() } else { left.ty.clone() };
        Ok((self.coerce(left, &ty)?, self.coerce(right, &ty)?))
    }

    fn chain(
        &mut self,
        first: &Formula,
        links: &[(CompareOp, Formula)],
        span: Span,
    ) -> Result<Term> {
        let mut left = self.term(first)?;
        let (mut parts, mut shared) = (Vec::new(), Shared::default());
        for (index, (op, right)) in links.iter().enumerate() {
            let mut right = self.term(right)?;
            if index + 1 == links.len() {
                let span = if index == 0 { span } else { left.span.to(right.span) };
                parts.push(self.comparison(*op, left, right, span)?);
                break;
            }
            right = self.share(right, &mut shared);
            let span = left.span.to(right.span);
            parts.push(self.comparison(
                *op,
                std::mem::replace(&mut left, right.clone()),
                right,
                span,
            )?);
        }
        Ok(shared.around(build::all(parts, span)))
    }

    fn comparison(&mut self, op: CompareOp, left: Term, right: Term, span: Span) -> Result<Term> {
        let (left, right) = self.unify(left, right)?;
        let equal = match &left.ty {
            LogicType::Integer | LogicType::C(Type::Pointer(_)) => {
                return Ok(build::compare(op, left, right, span));
            }
            other if !op.is_equality() => {
                refuse!(span, "`{}` cannot order {}", op.symbol(), self.logic_type_name(other))
            }
            LogicType::Bool => build::iff(left, right, span),
            LogicType::C(_) => {
                let mut shared = Shared::default();
                let (left, right) = (self.share(left, &mut shared), self.share(right, &mut shared));
                shared.around(self.equal_parts(left, right, &mut { COMPARED_MEMBERS }, span)?)
            }
        };
        Ok(if op == CompareOp::Eq { equal } else { build::not(equal, span) })
    }

    fn equal_parts(
        &mut self,
        left: Term,
        right: Term,
        budget: &mut usize,
        span: Span,
    ) -> Result<Term> {
        match left.ty.clone() {
            LogicType::C(Type::Struct(id)) => {
                let mut parts = Vec::new();
                for (index, member) in self.program[id].members.clone().into_iter().enumerate() {
                    let [left, right] =
                        [&left, &right].map(|whole| project(whole, index, &member.ty));
                    parts.push(self.equal_parts(left, right, budget, span)?);
                }
                Ok(build::all(parts, span))
            }
            LogicType::C(Type::Array(element, length)) => {
                for whole in [&left, &right] {
                    if let TermKind::Read(array, _) = &whole.kind {
                        self.take_address(array.variable());
                    }
                }
                let (id, index) = self.new_bound("k", LogicType::Integer, span);
                let [left, right] =
                    [left, right].map(|whole| element_of(whole, index.clone(), &element));
                let inside = build::all(
                    build::within(number(0, span), index, number(length - 1, span), span),
                    span,
                );
                let body =
                    build::implies(inside, self.equal_parts(left, right, budget, span)?, span);
                Ok(boolean(
                    TermKind::Quantified(Quantifier::Forall, vec![id], Box::new(body)),
                    span,
                ))
            }
            _ if *budget == 0 => refuse!(
                span,
                "these structs are too large to compare: the limit is {COMPARED_MEMBERS} members"
            ),
            _ => {
                *budget -= 1;
                Ok(build::compare(CompareOp::Eq, left, right, span))
            }
        }
    }

    fn membership(&mut self, element: &Formula, set: &Formula, span: Span) -> Result<Term> {
        let mut shared = Shared::default();
        let element = self.term(element)?;
        let element = self.share(element, &mut shared);
        let mut parts = Vec::new();
        let test = match &*set.form {
            Form::Set(members) => {
                for member in members {
                    let member = self.term(member)?;
                    parts.push(self.comparison(CompareOp::Eq, element.clone(), member, span)?);
                }
                build::any(parts, span)
            }
            Form::Range(low, high) => {
                for (op, end) in [(CompareOp::Ge, low), (CompareOp::Le, high)] {
                    if let Some(end) = end {
                        let end = self.term_of(end, &LogicType::Integer)?;
                        parts.push(self.comparison(op, element.clone(), end, span)?);
                    }
                }
                build::all(parts, span)
            }
            _ => refuse!(set.span, "`\\in` supports only a range `(a .. b)` or a list `{{a, b}}`"),
        };
        Ok(shared.around(test))
    }
}

/// A member of a struct value. That of an object is read on its own.
fn project(whole: &Term, index: usize, ty: &Type) -> Term {
    let span = whole.span;
    let kind = match &whole.kind {
        TermKind::Read(place, state) => {
            let kind = TermPlaceKind::Member(Box::new(place.clone()), index);
            TermKind::Read(TermPlace { kind, ty: ty.clone(), span }, *state)
        }
        _ => TermKind::Member(Box::new(whole.clone()), index),
    };
    Term { kind, ty: ty.clone().into(), span }
}

/// An element of an array value, or of an array that [`project`] reads.
fn element_of(whole: Term, index: Term, ty: &Type) -> Term {
    let span = whole.span;
    let kind = match whole.kind {
        TermKind::Read(array, state) => {
            let first = Term {
                kind: TermKind::Decay(array),
                ty: LogicType::C(ty.clone().pointer_to()),
                span,
            };
            let kind = TermPlaceKind::Deref(Box::new(build::pointer_add(first, index, span)));
            TermKind::Read(TermPlace { kind, ty: ty.clone(), span }, state)
        }
        _ => TermKind::Element(Box::new(whole), Box::new(index)),
    };
    Term { kind, ty: ty.clone().into(), span }
}
