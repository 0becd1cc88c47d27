//! The operators of ACSL.

use source::Span;

use super::arrays::Array;
use super::build::{self, number};
use super::locations::{from_place, has_range, members};
use super::reals::{is_fractional, real};
use super::term::{Operand, Shared, is_null};
use crate::acsl::{Connective, Form, Formula, Prefix};
use crate::checker::Checker;
use crate::refusal::{Result, refuse};
use crate::{
    BinaryOp, CompareOp, LogicType, Quantifier, Storage, Term, TermKind, TermPlace, TermPlaceKind,
    Type,
};

/// The most scalars that an equality of structs is expanded to. An array counts as one element.
const COMPARED_MEMBERS: usize = 1000;

impl Checker<'_> {
    /// A formula that is a value and never a place.
    pub(super) fn operation(&mut self, formula: &Formula) -> Result<Term> {
        let span = formula.span;
        match &*formula.form {
            Form::Int(value) => Ok(number(value.clone(), span)),
            Form::Real(numerator, denominator) => {
                let [above, below] =
                    [numerator, denominator].map(|it| real(number(it.clone(), span)));
                Ok(if *denominator == 1.into() {
                    above
                } else {
                    build::binary(BinaryOp::Div, above, below, span)
                })
            }
            Form::Prefix(operator, operand) => self.logic_prefix(*operator, operand, span),
            Form::Binary(op, left, right) => self.logic_binary(*op, left, right, span),
            Form::Chain(first, links) => self.chain(first, links, span),
            Form::And(parts) => self.predicates(parts).map(|parts| build::all(parts, span)),
            Form::Or(parts) => self.predicates(parts).map(|parts| build::any(parts, span)),
            Form::Connective(which, left, right) => self.connective(*which, left, right, span),
            Form::Cast(ty, operand) => self.logic_cast(ty, operand, span),
            Form::SizeOfType(ty) => self.c_type(ty).and_then(|ty| self.logic_size(ty, span)),
            Form::Quantified(quantifier, binders, body) => {
                self.quantified(*quantifier, binders, body, span)
            }
            Form::In(element, set) => self.membership(element, set, span),
            Form::Lambda(..) => {
                refuse!(
                    span,
                    "`\\lambda` is supported only in `\\sum`, `\\product`, `\\numof`, `\\min` and `\\max`"
                )
            }
            _ => {
                refuse!(span, "a range or a set can be used only in `assigns`, `\\valid`, `\\separated` and `\\in`";
                "to speak of every element, write `\\forall integer k; ...`")
            }
        }
    }

    fn predicates(&mut self, formulas: &[Formula]) -> Result<Vec<Term>> {
        formulas.iter().map(|formula| self.claim(formula, true)).collect()
    }

    fn logic_prefix(&mut self, operator: Prefix, operand: &Formula, span: Span) -> Result<Term> {
        match operator {
            Prefix::AddressOf => return self.logic_address(operand, span),
            Prefix::Not => return Ok(build::not(self.predicate(operand)?, span)),
            Prefix::SizeOf => {
                let ty = match self.logic_operand(operand)? {
                    Operand::Place(place) => {
                        self.refuse_bit_field(&from_place(place.clone()))?;
                        Some(place.ty)
                    }
                    Operand::Value(Term { kind: TermKind::Parameter(id), .. }) => {
                        Some(self.program[id].ty.clone())
                    }
                    Operand::Array(array) => Some(array.ty()),
                    Operand::Record(record) => Some(Type::Struct(record.id)),
                    Operand::Value(_) => None,
                };
                return self.logic_size(ty, span);
            }
            _ => {}
        }
        let term = match operator {
            Prefix::Complement => self.term_of(operand, &LogicType::Integer)?,
            _ => self.numeric(operand)?,
        };
        Ok(match operator {
            Prefix::Minus => build::negate(term, span),
            Prefix::Complement => build::binary(BinaryOp::Sub, number(-1, span), term, span),
            _ => self.widened(term),
        })
    }

    /// An integer or a real.
    pub(super) fn numeric(&mut self, formula: &Formula) -> Result<Term> {
        let term = self.term(formula)?;
        if is_fractional(&term.ty) {
            Ok(real(term))
        } else {
            self.coerce(term, &LogicType::Integer)
        }
    }

    fn logic_size(&self, ty: Option<Type>, span: Span) -> Result<Term> {
        let Some(ty) = ty else { refuse!(span, "`sizeof` needs a C type or a C object") };
        match self.size_of(&ty, span)? {
            0 => refuse!(span, "this type has no size"),
            size => Ok(number(size, span)),
        }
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

    fn logic_arithmetic(
        &mut self,
        op: BinaryOp,
        left: Term,
        right: Term,
        span: Span,
    ) -> Result<Term> {
        let is_pointer = |term: &Term| matches!(term.ty, LogicType::C(Type::Pointer(_)));
        let is_basic = matches!(op, BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul | BinaryOp::Div);
        let in_reals = is_basic
            && [&left, &right].iter().any(|it| is_fractional(&it.ty))
            && ![&left, &right].into_iter().any(is_pointer);
        let ty = if in_reals { LogicType::Real } else { LogicType::Integer };
        // As in C, a comparison counts as 0 or 1. Beside `&` it is far more often a missing parenthesis.
        let mut number = |term: Term| match (&term.ty, op) {
            (LogicType::Bool, BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul) => {
                self.coerce(build::indicator(term), &ty)
            }
            _ => self.coerce(term, &ty),
        };
        let (pointer, offset) = match (op, is_pointer(&left), is_pointer(&right)) {
            (BinaryOp::Add, true, _) => (left, number(right)?),
            (BinaryOp::Add, false, true) => (right, number(left)?),
            (BinaryOp::Sub, true, false) => (left, build::negate(number(right)?, span)),
            (BinaryOp::Sub, true, true) => {
                self.target_of(&left)?;
                let right = self.coerce(right, &left.ty)?;
                return Ok(build::integer(
                    TermKind::PointerDiff(Box::new(left), Box::new(right)),
                    span,
                ));
            }
            _ => return Ok(build::binary(op, number(left)?, number(right)?, span)),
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
        let (left, right) = (self.predicate(left)?, self.claim(right, false)?);
        Ok(match which {
            Connective::Implies => build::implies(left, right, span),
            Connective::Iff => build::iff(left, right, span),
            Connective::Xor => build::not(build::iff(left, right, span), span),
        })
    }

    pub(super) fn logic_conditional(
        &mut self,
        test: &Formula,
        then: &Formula,
        otherwise: &Formula,
        span: Span,
    ) -> Result<Operand> {
        let (test, then, otherwise) =
            (self.predicate(test)?, self.logic_value(then)?, self.logic_value(otherwise)?);
        self.logic_choice(test, then, otherwise, span)
    }

    pub(super) fn logic_choice(
        &mut self,
        test: Term,
        then: Operand,
        otherwise: Operand,
        span: Span,
    ) -> Result<Operand> {
        match (self.rvalue(then)?, self.rvalue(otherwise)?) {
            (Operand::Array(then), Operand::Array(otherwise))
                if then.element == otherwise.element =>
            {
                Array::choice(test, [then, otherwise], span).map(Operand::Array)
            }
            (then @ Operand::Record(_), otherwise) | (then, otherwise @ Operand::Record(_)) => {
                self.record_choice(test, then, otherwise, span)
            }
            (then, otherwise) => {
                let (then, otherwise) = (self.read(then)?, self.read(otherwise)?);
                let (then, otherwise) = self.unify(then, otherwise)?;
                Ok(Operand::Value(build::conditional(test, then, otherwise, span)))
            }
        }
    }

    /// Gives two terms one type. As in ACSL, an integer beside a truth value becomes one.
    pub(super) fn unify(&mut self, left: Term, right: Term) -> Result<(Term, Term)> {
        let yields = right.ty == LogicType::Bool
            || (is_null(&left) && matches!(right.ty, LogicType::C(_)))
            || (right.ty == LogicType::C(Type::Void.pointer_to())
                && !is_null(&right)
                && matches!(left.ty, LogicType::C(_)));
        let is_mixed = left.ty != right.ty
            && left.ty != LogicType::Bool
            && (is_fractional(&left.ty) || is_fractional(&right.ty));
        let ty = match () {
            _ if is_mixed && right.ty != LogicType::Bool => LogicType::Real,
            _ if yields => right.ty.clone(),
            _ => left.ty.clone(),
        };
        Ok((self.coerce(left, &ty)?, self.coerce(right, &ty)?))
    }

    fn chain(
        &mut self,
        first: &Formula,
        links: &[(CompareOp, Formula)],
        span: Span,
    ) -> Result<Term> {
        if let [(op, second)] = links
            && op.is_equality()
            && let Some(equal) = self.equation_as_a_whole(first, second, span)?
        {
            return Ok(if *op == CompareOp::Eq { equal } else { build::not(equal, span) });
        }
        let mut left = self.logic_value(first)?;
        let (mut parts, mut shared) = (Vec::new(), Shared::default());
        for (index, (op, right)) in links.iter().enumerate() {
            let mut right = self.logic_value(right)?;
            let span = if links.len() == 1 { span } else { left.span().to(right.span()) };
            if index + 1 == links.len() {
                parts.push(self.relation(*op, left, right, span)?);
                break;
            }
            right = self.share_operand(right, &mut shared);
            parts.push(self.relation(
                *op,
                std::mem::replace(&mut left, right.clone()),
                right,
                span,
            )?);
        }
        Ok(shared.around(build::all(parts, span)))
    }

    fn share_operand(&mut self, operand: Operand, shared: &mut Shared) -> Operand {
        operand.map(&mut |it| self.share(it, shared))
    }

    /// Two arrays are equal if their elements are. Beside anything else an array is an address.
    pub(super) fn relation(
        &mut self,
        op: CompareOp,
        left: Operand,
        right: Operand,
        span: Span,
    ) -> Result<Term> {
        match (self.rvalue(left)?, self.rvalue(right)?) {
            (Operand::Array(left), Operand::Array(right)) if op.is_equality() => {
                let equal = self.equal_arrays(left, right, span)?;
                Ok(if op == CompareOp::Eq { equal } else { build::not(equal, span) })
            }
            (left @ Operand::Record(_), right) | (left, right @ Operand::Record(_))
                if op.is_equality() =>
            {
                let equal = self.equal_records(left, right, span)?;
                Ok(if op == CompareOp::Eq { equal } else { build::not(equal, span) })
            }
            (left, right) => {
                let (left, right) = (self.read(left)?, self.read(right)?);
                self.comparison(op, left, right, span)
            }
        }
    }

    fn comparison(&mut self, op: CompareOp, left: Term, right: Term, span: Span) -> Result<Term> {
        let (left, right) = self.unify(left, right)?;
        let is_literal = |id: crate::VarId| self.program[id].storage == Storage::StringLiteral;
        if [&left, &right].iter().any(|it| matches!(&it.kind, TermKind::Decay(place) if place.variable().is_some_and(is_literal))) {
 refuse!(span, "this compares the address of a string literal, which C leaves open"; "compare the characters");
}
        let equal = match &left.ty {
            LogicType::C(Type::Float(_)) => {
                return Ok(build::compare(op, real(left), real(right), span));
            }
            LogicType::Integer | LogicType::Real | LogicType::C(Type::Pointer(_)) => {
                return Ok(build::compare(op, left, right, span));
            }
            other if !op.is_equality() => {
                refuse!(span, "`{}` cannot order {}", op.symbol(), self.logic_type_name(other))
            }
            LogicType::Bool => build::iff(left, right, span),
            LogicType::C(ty) if !self.is_plain(ty) => {
                let mut shared = Shared::default();
                let [left, right] =
                    [left, right].map(|it| Operand::Value(self.share(it, &mut shared)));
                shared.around(self.equal_records(left, right, span)?)
            }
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
                self.for_each_index(length, span, |checker, index| {
                    let [left, right] =
                        [left, right].map(|whole| element_of(whole, index.clone(), &element));
                    checker.equal_parts(left, right, budget, span)
                })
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
        let element = self.logic_value(element)?;
        let element = self.share_operand(element, &mut shared);
        let is_listed = matches!(*set.form, Form::Set(_)) || set.arguments_of("\\union").is_some();
        if !is_listed && !has_range(set) {
            refuse!(
                set.span,
                "`\\in` supports only a range `(a .. b)`, a list `{{a, b}}` or elements `a[i .. j]`"
            );
        }
        let parts = members(set).into_iter().map(|part| self.is_among(element.clone(), part, span));
        Ok(shared.around(build::any(parts.collect::<Result<_>>()?, span)))
    }

    /// `set` is one value, a range, or the elements or pointers that a range picks.
    fn is_among(&mut self, element: Operand, set: &Formula, span: Span) -> Result<Term> {
        let (base, range) = match &*set.form {
            Form::Range(low, high) => {
                let element = self.read(element)?;
                let element = self.coerce(element, &LogicType::Integer)?;
                let mut parts = Vec::new();
                for (op, end) in [(CompareOp::Ge, low), (CompareOp::Le, high)] {
                    if let Some(end) = end {
                        parts.push(build::compare(
                            op,
                            element.clone(),
                            self.term_of(end, &LogicType::Integer)?,
                            span,
                        ));
                    }
                }
                return Ok(build::all(parts, span));
            }
            Form::Index(base, range) | Form::Binary(BinaryOp::Add, base, range)
                if matches!(*range.form, Form::Range(Some(_), Some(_))) =>
            {
                (base, range)
            }
            _ => {
                let member = self.logic_value(set)?;
                return self.relation(CompareOp::Eq, element, member, span);
            }
        };
        let (id, index) = self.new_bound("k", LogicType::Integer, span);
        let inside = self.is_among(Operand::Value(index.clone()), range, span)?;
        let member = match &*set.form {
            Form::Index(..) => {
                self.logic_value(base).and_then(|base| self.indexed(base, index, span))?
            }
            _ => {
                let base = self.term(base)?;
                Operand::Value(self.logic_arithmetic(BinaryOp::Add, base, index, span)?)
            }
        };
        let body =
            build::all(vec![inside, self.relation(CompareOp::Eq, element, member, span)?], span);
        Ok(build::boolean(TermKind::Quantified(Quantifier::Exists, vec![id], Box::new(body)), span))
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
