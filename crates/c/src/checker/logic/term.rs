//! Terms: places, conversions and binders.

use source::Span;

use super::Site;
use super::arrays::Array;
use super::build::{self, boolean, number};
use super::locations::from_place;
use super::reals::{self, is_fractional, real};
use super::update::Record;
use crate::acsl::{Binder, Form, Formula, Prefix, TypeSyntax};
use crate::checker::Checker;
use crate::checker::scope::Entity;
use crate::checker::types::{Qualified, keyword_type};
use crate::refusal::{Result, misspelt, refuse};
use crate::syntax::Names;
use crate::token::{TAG_WORDS, TYPE_WORDS, Token};
use crate::{
    BoundId, BoundVariable, CompareOp, FloatType, IntType, LogicType, Primitive, Quantifier, Term,
    TermKind, TermPlace, TermPlaceKind, Type,
};

/// A term with more nodes is named by a `Let` rather than copied, so that nesting stays linear.
const COPIED_NODES: usize = 24;

#[derive(Clone)]
pub enum Operand {
    Place(TermPlace),
    Value(Term),
    Array(Array),
    Record(Record),
}

/// Values to bind around a term that uses them more than once.
#[derive(Clone, Default)]
pub struct Shared(Vec<(BoundId, Term)>);

impl Shared {
    pub fn around(self, body: Term) -> Term {
        self.0.into_iter().rfold(body, |body, (id, value)| {
            let (ty, span) = (body.ty.clone(), body.span);
            Term { kind: TermKind::Let(id, Box::new(value), Box::new(body)), ty, span }
        })
    }

    /// The same, for an operand that has been read.
    pub fn around_operand(self, body: Operand) -> Result<Operand> {
        Ok(match body {
            Operand::Value(term) => Operand::Value(self.around(term)),
            body => body.map(&mut |term| self.clone().around(term)).limited()?,
        })
    }
}

impl Operand {
    pub fn ty(&self) -> LogicType {
        match self {
            Operand::Place(place) => place.ty.clone().into(),
            Operand::Value(term) => term.ty.clone(),
            Operand::Array(array) => LogicType::C(array.ty()),
            Operand::Record(record) => LogicType::C(Type::Struct(record.id)),
        }
    }

    /// Replaces each term that it is made of, if it has been read.
    pub fn map(self, change: &mut dyn FnMut(Term) -> Term) -> Operand {
        match self {
            Operand::Place(_) => self,
            Operand::Value(term) => Operand::Value(change(term)),
            Operand::Array(array) => Operand::Array(array.map(change)),
            Operand::Record(record) => {
                let members = record.members.into_iter().map(|it| it.map(change)).collect();
                Operand::Record(Record { members, ..record })
            }
        }
    }

    pub fn nodes(&self) -> usize {
        match self {
            Operand::Place(_) => 1,
            Operand::Value(term) => term.walk().count(),
            Operand::Array(array) => array.nodes(),
            Operand::Record(record) => record.members.iter().map(Operand::nodes).sum(),
        }
    }

    fn limited(self) -> Result<Operand> {
        match self {
            Operand::Array(array) => array.limited().map(Operand::Array),
            Operand::Record(record) => record.limited(),
            Operand::Place(_) | Operand::Value(_) => Ok(self),
        }
    }

    /// Where it was written, if it has been read.
    pub fn at(self, span: Span) -> Operand {
        match self {
            Operand::Value(term) => Operand::Value(Term { span, ..term }),
            Operand::Array(mut array) => {
                array.span = span;
                Operand::Array(array)
            }
            Operand::Record(record) => Operand::Record(Record { span, ..record }),
            Operand::Place(_) => self,
        }
    }

    pub fn span(&self) -> Span {
        match self {
            Operand::Place(TermPlace { span, .. })
            | Operand::Value(Term { span, .. })
            | Operand::Record(Record { span, .. })
            | Operand::Array(Array { span, .. }) => *span,
        }
    }
}

pub fn refuse_changed_value<T>(span: Span) -> Result<T> {
    refuse!(span, "a value made by `\\with` is not supported as an argument or a result"; "compare it, or take a part of it")
}

pub fn is_null(term: &Term) -> bool {
    matches!(&term.kind, TermKind::Null)
        || matches!(&term.kind, TermKind::Int(value) if *value == 0.into())
}

impl Checker<'_> {
    pub(super) fn term(&mut self, formula: &Formula) -> Result<Term> {
        let operand = self.logic_operand(formula)?;
        self.read(operand)
    }

    pub(super) fn term_of(&mut self, formula: &Formula, wanted: &LogicType) -> Result<Term> {
        let term = self.term(formula)?;
        self.coerce(term, wanted)
    }

    pub(super) fn predicate(&mut self, formula: &Formula) -> Result<Term> {
        self.term_of(formula, &LogicType::Bool)
    }

    /// A predicate that is claimed or offered as a case. A lone 0 is a plain way to say "never", but
    /// among other operands, as in `r == 1 || 0`, it is as likely a slip as any number.
    pub(super) fn claim(&mut self, formula: &Formula, is_operand: bool) -> Result<Term> {
        let term = self.term(formula)?;
        if let TermKind::Int(value) = &term.kind {
            let is_digit = formula.span.bytes().len() == 1;
            // The macros `true` and `false` are numbers too.
            let is_truth = matches!(*formula.form, Form::Int(_)) && !is_digit && value.bits() < 2;
            if !is_truth && (is_operand || !is_null(&term)) {
                let meaning = if is_null(&term) { "false" } else { "true" };
                let message =
                    format!("the number {value} stands as a claim, and is always {meaning}");
                let hint = "compare it with something, as in `x == 7 || x == 8`";
                self.warn(formula.span, message, hint);
            }
        }
        self.coerce(term, &LogicType::Bool)
    }

    /// The value of a formula, which may be an array.
    pub(super) fn logic_value(&mut self, formula: &Formula) -> Result<Operand> {
        let operand = self.logic_operand(formula)?;
        self.rvalue(operand)
    }

    pub(super) fn logic_operand(&mut self, formula: &Formula) -> Result<Operand> {
        if let Some(parameter) = self.capture(formula)? {
            return Ok(parameter);
        }
        let operand = match &*formula.form {
            Form::Name(applied) => self.application(applied, formula.span),
            Form::String(tokens) => self.logic_string(tokens, formula.span),
            Form::Index(base, index) => self.logic_index(base, index, formula.span),
            Form::Member(outer, name) => self.logic_member(outer, name, formula.span),
            Form::Prefix(Prefix::Deref, pointer) => self.logic_target(pointer, formula.span),
            Form::Conditional(test, then, otherwise) => {
                self.logic_conditional(test, then, otherwise, formula.span)
            }
            Form::With(whole, path, value) => self.updated(whole, path, value, formula.span),
            Form::Let(name, value, body) => self.let_term(name, value, body, formula.span),
            _ => self.operation(formula).map(Operand::Value),
        }?;
        if let Operand::Place(TermPlace { ty, span, .. })
        | Operand::Value(Term { ty: LogicType::C(ty), span, .. }) = &operand
        {
            self.allow_type(ty, *span)?;
        }
        Ok(operand)
    }

    pub(super) fn read(&mut self, operand: Operand) -> Result<Term> {
        let place = match operand {
            Operand::Value(term) => return Ok(term),
            Operand::Array(array) => return self.decay(array),
            Operand::Record(record) => return refuse_changed_value(record.span),
            Operand::Place(place) => place,
        };
        let span = place.span;
        if let Some(element) = place.ty.element() {
            let ty = LogicType::C(element.clone().pointer_to());
            self.take_address(place.variable());
            return Ok(Term { kind: TermKind::Decay(place), ty, span });
        }
        self.require_complete(&place.ty, span)?;
        Ok(Term {
            ty: place.ty.clone().into(),
            kind: TermKind::Read(place, self.state(span)?),
            span,
        })
    }

    pub(super) fn logic_type_name(&self, ty: &LogicType) -> String {
        match ty {
            LogicType::Bool => "a truth value".to_owned(),
            LogicType::Real => "a real number".to_owned(),
            LogicType::Integer => "an integer".to_owned(),
            LogicType::C(ty) => format!("`{}`", self.program.type_name(ty)),
        }
    }

    pub(super) fn coerce(&mut self, term: Term, wanted: &LogicType) -> Result<Term> {
        let span = term.span;
        match (&term.ty, wanted) {
            (found, _) if found == wanted => Ok(term),
            (LogicType::Integer, LogicType::Bool) => Ok(match &term.kind {
                TermKind::Int(_) => boolean(TermKind::Bool(!is_null(&term)), span),
                _ => build::compare(CompareOp::Ne, term, number(0, span), span),
            }),
            (LogicType::C(Type::Pointer(_)), LogicType::Bool) => {
                let null = Term { kind: TermKind::Null, ty: term.ty.clone(), span };
                Ok(build::compare(CompareOp::Ne, term, null, span))
            }
            (found, LogicType::Bool) if is_fractional(found) => {
                Ok(build::compare(CompareOp::Ne, real(term), real(number(0, span)), span))
            }
            (LogicType::Integer | LogicType::C(Type::Float(_)), LogicType::Real) => Ok(real(term)),
            (LogicType::C(Type::Float(from)), &LogicType::C(Type::Float(to))) if *from < to => {
                Ok(self.floating(term, to))
            }
            (LogicType::Integer | LogicType::Real, &LogicType::C(Type::Float(to)))
                if reals::is_constant(&term) =>
            {
                Ok(self.floating(term, to))
            }
            (
                LogicType::Integer | LogicType::Real | LogicType::C(Type::Float(_)),
                LogicType::C(Type::Float(to)),
            ) => {
                let (name, found) = (to.name(), self.logic_type_name(&term.ty));
                refuse!(span, "expected `{name}`, but this is {found}"; format!("to round it, write `({name})(...)`"))
            }
            (_, LogicType::C(Type::Pointer(_))) if is_null(&term) => {
                Ok(Term { kind: TermKind::Null, ty: wanted.clone(), span })
            }
            (LogicType::C(Type::Pointer(from)), LogicType::C(Type::Pointer(to)))
                if **to == Type::Void && from.as_function().is_none() =>
            {
                Ok(self.primitive(Primitive::Cast, term, wanted.clone(), span))
            }
            (LogicType::Bool, LogicType::Integer) => {
                refuse!(span, "expected an integer, but this is a truth value";
                    "write `(... ? 1 : 0)`, or add parentheses: `==` binds tighter than `&`, `|` and `^`")
            }
            (found, _) => refuse!(
                span,
                "expected {}, but this is {}",
                self.logic_type_name(wanted),
                self.logic_type_name(found)
            ),
        }
    }

    /// The type that a pointer term points to.
    pub(super) fn target_of(&self, pointer: &Term) -> Result<Type> {
        let LogicType::C(Type::Pointer(target)) = &pointer.ty else {
            refuse!(
                pointer.span,
                "expected a pointer or an array, but this is {}",
                self.logic_type_name(&pointer.ty)
            );
        };
        // The rows of `int m[r][c]` have no length yet where its contract stands.
        if !matches!((&**target, &self.logic.context.site), (Type::Array(_, 0), Site::Contract(..)))
        {
            self.require_complete(target, pointer.span)?;
        }
        Ok((**target).clone())
    }

    pub(super) fn logic_deref(&self, pointer: Term, span: Span) -> Result<Operand> {
        let ty = self.target_of(&pointer)?;
        Ok(Operand::Place(TermPlace { kind: TermPlaceKind::Deref(Box::new(pointer)), ty, span }))
    }

    fn logic_target(&mut self, pointer: &Formula, span: Span) -> Result<Operand> {
        match self.logic_operand(pointer)? {
            Operand::Array(array) => self.element(array, number(0, span), span),
            pointer => self.read(pointer).and_then(|pointer| self.logic_deref(pointer, span)),
        }
    }

    fn logic_index(&mut self, base: &Formula, index: &Formula, span: Span) -> Result<Operand> {
        let base = self.logic_value(base)?;
        let index = self.term_of(index, &LogicType::Integer)?;
        self.indexed(base, index, span)
    }

    pub(super) fn indexed(&mut self, base: Operand, index: Term, span: Span) -> Result<Operand> {
        if let Operand::Array(array) = base {
            return self.element(array, index, span);
        }
        let base = self.read(base)?;
        self.target_of(&base)?;
        self.logic_deref(build::pointer_add(base, index, span), span)
    }

    /// The way to a member through anonymous ones: the number and the type of each.
    pub(super) fn member_steps(&self, ty: &Type, name: &Token) -> Result<Vec<(usize, Type)>> {
        let (mut id, path) = self.member_path(ty, name)?;
        let step = |&index: &usize| {
            let ty = self.program[id].members[index].ty.clone();
            id = ty.as_struct().unwrap_or(id);
            (index, ty)
        };
        Ok(path.iter().map(step).collect())
    }

    fn logic_member(&mut self, outer: &Formula, name: &Token, span: Span) -> Result<Operand> {
        Ok(match self.logic_operand(outer)? {
            Operand::Place(outer) => {
                let path = self.member_steps(&outer.ty, name)?.into_iter();
                Operand::Place(path.fold(outer, |outer, (index, ty)| TermPlace {
                    kind: TermPlaceKind::Member(Box::new(outer), index),
                    ty,
                    span,
                }))
            }
            Operand::Record(record) => {
                let path = self.member_steps(&Type::Struct(record.id), name)?;
                path.into_iter().try_fold(
                    Operand::Record(record),
                    |outer, (index, ty)| match outer {
                        Operand::Record(mut record) => {
                            Ok(record.members.swap_remove(index).at(span))
                        }
                        outer => self.read(outer).map(|outer| {
                            Operand::Value(Term {
                                kind: TermKind::Member(Box::new(outer), index),
                                ty: ty.into(),
                                span,
                            })
                        }),
                    },
                )?
            }
            outer @ (Operand::Value(_) | Operand::Array(_)) => {
                let outer = self.read(outer)?;
                let LogicType::C(ty) = &outer.ty else {
                    refuse!(name.span, "{} has no members", self.logic_type_name(&outer.ty));
                };
                let path = self.member_steps(ty, name)?.into_iter();
                Operand::Value(path.fold(outer, |outer, (index, ty)| Term {
                    kind: TermKind::Member(Box::new(outer), index),
                    ty: ty.into(),
                    span,
                }))
            }
        })
    }

    pub(super) fn logic_address(&mut self, object: &Formula, span: Span) -> Result<Term> {
        let place = match self.logic_operand(object)? {
            Operand::Place(place) => place,
            Operand::Value(function @ Term { kind: TermKind::Function(_), .. }) => {
                return Ok(function);
            }
            _ => {
                refuse!(span, "`&` needs an object, but this is only a value"; "in a contract, a parameter stands for the value passed")
            }
        };
        self.refuse_bit_field(&from_place(place.clone()))?;
        self.take_address(place.variable());
        let ty = LogicType::C(place.ty.clone().pointer_to());
        Ok(match place.kind {
            TermPlaceKind::Deref(pointer) => *pointer,
            _ => Term { kind: TermKind::AddressOf(place), ty, span },
        })
    }

    /// The C type that is written, or none for `integer`, `real` and `boolean`.
    pub(super) fn c_type(&self, written: &TypeSyntax) -> Result<Option<Type>> {
        let span = written.words[0].span;
        let mut ty = match &written.words[..] {
            [keyword, name] if keyword.is_any(TAG_WORDS) => {
                self.tagged_type(&keyword.text, name)?
            }
            [name] if !name.is_any(TYPE_WORDS) => match self.scopes.get(&name.text) {
                Some(Entity::Typedef(ty)) => ty.ty.clone(),
                _ if name.is_any(&["integer", "real", "boolean"])
                    && written.pointers == 0
                    && written.rows.is_empty() =>
                {
                    return Ok(None);
                }
                _ => {
                    let known = self
                        .scopes
                        .names()
                        .filter(|name| self.scopes.is_typedef(name))
                        .chain(["integer", "real", "boolean"]);
                    return Err(misspelt(
                        span,
                        format!("`{}` is not a C type", name.text),
                        &name.text,
                        known,
                    ));
                }
            },
            words => keyword_type(&Vec::from_iter(words), span)?,
        };
        for _ in 0..written.pointers {
            self.limit_depth(&ty, span)?;
            ty = ty.pointer_to();
        }
        for &length in written.rows.iter().rev() {
            ty = self.array_of(Qualified::plain(ty), length, span)?.ty;
        }
        Ok(Some(if written.rows.is_empty() { ty } else { ty.pointer_to() }))
    }

    pub(super) fn written_int(&self, written: &TypeSyntax) -> Result<Option<IntType>> {
        Ok(self.c_type(written)?.and_then(|ty| ty.as_int()))
    }

    pub(super) fn logic_type(&self, written: &TypeSyntax) -> Result<LogicType> {
        let first = &written.words[0];
        match self.c_type(written)? {
            None if first.is("boolean") => Ok(LogicType::Bool),
            None if first.is("real") => Ok(LogicType::Real),
            None => Ok(LogicType::Integer),
            Some(Type::Array(..)) => {
                refuse!(first.span, "a logic value of array type is not supported"; "use a pointer")
            }
            Some(ty) => {
                self.allow_type(&ty, first.span)?;
                self.require_complete(&ty, first.span).map(|()| ty.into())
            }
        }
    }

    pub(super) fn logic_cast(
        &mut self,
        written: &TypeSyntax,
        operand: &Formula,
        span: Span,
    ) -> Result<Term> {
        let (wanted, narrow) = (self.logic_type(written)?, self.written_int(written)?);
        if wanted == LogicType::C(Type::Float(FloatType::LongDouble)) {
            refuse!(span, "a cast to `long double` is not supported in an annotation"; "cast to `real` or `double`");
        }
        let mut term = self.term(operand)?;
        if narrow == Some(IntType::Bool) {
            term = self.coerce(term, &LogicType::Bool)?;
        } else if is_fractional(&term.ty) && wanted == LogicType::Integer {
            term = self.truncated(term, span);
        } else if term.ty == LogicType::Bool && is_fractional(&wanted) {
            term = build::indicator(term);
        }
        match (&term.ty, &wanted, narrow) {
            (
                LogicType::Integer | LogicType::Real | LogicType::C(Type::Float(_)),
                &LogicType::C(Type::Float(ty)),
                _,
            ) => Ok(self.floating(term, ty)),
            (LogicType::Bool, LogicType::Integer, _) => {
                Ok(self.typed_as(narrow, build::indicator(term)))
            }
            (LogicType::Integer, _, Some(ty)) => {
                Ok(build::integer(TermKind::Convert(ty, Box::new(term)), span))
            }
            (LogicType::Integer, LogicType::Integer, None) => Ok(self.widened(term)),
            (LogicType::C(Type::Pointer(from)), LogicType::C(Type::Pointer(to)), _)
                if from != to && !is_null(&term) =>
            {
                Ok(self.primitive(Primitive::Cast, term, wanted, span))
            }
            _ => self.coerce(term, &wanted),
        }
    }

    pub(super) fn new_bound(&mut self, name: &str, ty: LogicType, span: Span) -> (BoundId, Term) {
        let id = BoundId(self.program.bound_variables.len() as u32);
        self.program.bound_variables.push(BoundVariable {
            name: name.to_owned(),
            ty: ty.clone(),
            span,
        });
        (id, Term { kind: TermKind::Bound(id), ty, span })
    }

    /// Brings a new variable into scope. The caller takes it out again.
    pub(super) fn bind(&mut self, name: &Token, ty: LogicType) -> (BoundId, Term) {
        let (id, term) = self.new_bound(&name.text, ty, name.span);
        self.logic.context.bound.push((name.text.clone(), id));
        (id, term)
    }

    pub(super) fn bind_all(&mut self, binders: &[Binder]) -> Result<Vec<(BoundId, Term)>> {
        let mut seen = rustc_hash::FxHashSet::default();
        if let Some(again) = binders.iter().find(|binder| !seen.insert(&binder.name.text)) {
            refuse!(again.name.span, "`{}` is bound twice here", again.name.text);
        } else if self.logic.context.bound.len() + binders.len() > source::limits::NESTING {
            return Err(crate::refusal::too_deep(binders[0].name.span));
        }
        let bind = |binder: &Binder| {
            let (id, term) = self.bind(&binder.name, self.logic_type(&binder.ty)?);
            self.logic.int_types.extend(self.written_int(&binder.ty)?.map(|ty| (id, ty)));
            Ok((id, term))
        };
        binders.iter().map(bind).collect()
    }

    /// A term that is cheap to copy, and has the value of `term`.
    pub(super) fn share(&mut self, term: Term, shared: &mut Shared) -> Term {
        if term.walk().nth(COPIED_NODES).is_none() { term } else { self.named_value(term, shared) }
    }

    /// A variable that is bound to `term`.
    pub(super) fn named_value(&mut self, term: Term, shared: &mut Shared) -> Term {
        let (id, name) = self.new_bound("value", term.ty.clone(), term.span);
        self.logic.int_types.extend(self.int_type_of(&term).map(|ty| (id, ty)));
        shared.0.push((id, term));
        name
    }

    fn let_term(
        &mut self,
        name: &Token,
        value: &Formula,
        body: &Formula,
        span: Span,
    ) -> Result<Operand> {
        let mut shared = Shared::default();
        match self.logic_value(value)? {
            value @ (Operand::Array(_) | Operand::Record(_)) => {
                let ty = match &value {
                    Operand::Array(array) => LogicType::C(array.element.clone().pointer_to()),
                    _ => value.ty(),
                };
                let (id, _) = self.bind(name, ty);
                self.logic.context.aggregates.insert(id, value.limited()?);
            }
            value => {
                let value = self.read(value)?;
                let (id, _) = self.bind(name, value.ty.clone());
                self.logic.int_types.extend(self.int_type_of(&value).map(|ty| (id, ty)));
                shared.0.push((id, value));
            }
        }
        let body = self.logic_value(body)?;
        self.logic.context.bound.pop();
        Ok(shared.around_operand(body)?.at(span))
    }

    pub(super) fn quantified(
        &mut self,
        quantifier: Quantifier,
        binders: &[Binder],
        body: &Formula,
        span: Span,
    ) -> Result<Term> {
        let outer = self.logic.context.bound.len();
        let (ids, mut ranges) = self.quantified_variables(binders)?;
        let mut body = self.claim(body, false)?;
        self.logic.context.bound.truncate(outer);
        if quantifier == Quantifier::Exists {
            ranges.push(body);
            body = build::all(ranges, span);
        } else if !ranges.is_empty() {
            body = build::implies(build::all(ranges, span), body, span);
        }
        Ok(boolean(TermKind::Quantified(quantifier, ids, Box::new(body)), span))
    }

    /// Binds the variables. Gives also the bounds of those that have a C integer type.
    fn quantified_variables(&mut self, binders: &[Binder]) -> Result<(Vec<BoundId>, Vec<Term>)> {
        let (mut ids, mut ranges) = (Vec::new(), Vec::new());
        for ((id, term), binder) in self.bind_all(binders)?.into_iter().zip(binders) {
            let span = term.span;
            match self.c_type(&binder.ty)? {
                Some(Type::Int(ty)) => ranges.extend(build::within(
                    number(ty.min(), span),
                    term,
                    number(ty.max(), span),
                    span,
                )),
                Some(Type::Struct(_)) => {
                    refuse!(span, "quantifying over a struct is not supported"; "quantify over a pointer to it")
                }
                _ => {}
            }
            ids.push(id);
        }
        Ok((ids, ranges))
    }
}
