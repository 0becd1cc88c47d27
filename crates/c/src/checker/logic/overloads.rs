//! Choosing among the definitions that share a name.

use source::Span;

use super::build;
use super::reals::is_fractional;
use super::term::is_null;
use crate::checker::{Checker, call};
use crate::refusal::{Result, refuse};
use crate::token::Token;
use crate::{BinaryOp, IntType, LogicId, LogicType, Term, TermKind, Type};

/// The type of a parameter or an argument, with the C integer types told apart.
#[derive(Clone, PartialEq)]
pub struct Declared {
    pub ty: LogicType,
    pub int: Option<IntType>,
}

#[derive(Clone)]
pub struct Overload {
    pub id: LogicId,
    pub parameters: Vec<Declared>,
    pub result: Option<IntType>,
}

impl Declared {
    /// Each value of `other` is one of this type.
    fn includes(&self, other: &Declared) -> bool {
        self.ty == other.ty
            && self.int.is_none_or(|own| other.int.is_some_and(|it| own.includes(it)))
    }
}

impl Checker<'_> {
    /// The C integer type that a term has by its form. Arithmetic gives an `integer`.
    pub(super) fn int_type_of(&self, term: &Term) -> Option<IntType> {
        let ty = match (&term.kind, &self.logic.context.site) {
            (TermKind::Convert(ty, _), _) => return Some(*ty),
            (TermKind::Bound(id), _) => return self.logic.int_types.get(id).copied(),
            (TermKind::Let(.., body), _) => return self.int_type_of(body),
            (TermKind::Conditional(_, then, otherwise), _) => {
                return self
                    .int_type_of(then)
                    .filter(|&ty| self.int_type_of(otherwise) == Some(ty));
            }
            (TermKind::Call { function, .. }, _) => {
                let all = self
                    .logic
                    .overloads
                    .get(&*self.program.logic_functions.get(function.index())?.name)?;
                return all.iter().find(|overload| overload.id == *function)?.result;
            }
            (TermKind::Read(place, _), _) => &place.ty,
            (TermKind::Parameter(id), _) => &self.program[*id].ty,
            (TermKind::Result, super::Site::Contract(_, super::Moment::Return(ty))) => ty,
            (TermKind::Member(whole, _) | TermKind::Element(whole, _), _) => {
                match (&whole.ty, &term.kind) {
                    (LogicType::C(Type::Struct(id)), TermKind::Member(_, index)) => {
                        &self.program[*id].members[*index].ty
                    }
                    (LogicType::C(Type::Array(element, _)), _) => element,
                    _ => return None,
                }
            }
            _ => return None,
        };
        ty.as_int()
    }

    /// The same number as an `integer`, for an operator that would leave no trace of that.
    pub(super) fn widened(&self, term: Term) -> Term {
        if !self.logic.overloads_integers || self.int_type_of(&term).is_none() {
            return term;
        }
        let span = term.span;
        build::binary(BinaryOp::Add, term, build::number(0, span), span)
    }

    /// A number that fits `ty`, in a form that shows it.
    pub(super) fn typed_as(&mut self, ty: Option<IntType>, term: Term) -> Term {
        let Some(ty) = ty.filter(|_| self.logic.overloads_integers) else { return term };
        let (id, name) = self.new_bound("value", LogicType::Integer, term.span);
        self.logic.int_types.insert(id, ty);
        let span = term.span;
        build::integer(TermKind::Let(id, Box::new(term), Box::new(name)), span)
    }

    /// The definition whose parameters hold the arguments most tightly. If none holds them, one that
    /// would if integers of all types were alike will do.
    pub(super) fn overload(&self, name: &Token, arguments: &[Term], span: Span) -> Result<LogicId> {
        let all = &self.logic.overloads[&name.text];
        let same_count: Vec<_> =
            all.iter().filter(|it| it.parameters.len() == arguments.len()).collect();
        match (&all[..], &same_count[..]) {
            (_, [only]) => return Ok(only.id),
            ([only], _) => call::require_count(name, only.parameters.len(), arguments.len(), span)?,
            _ => {}
        }
        let holds = |wanted: &Declared, given: &Term| {
            wanted.includes(&Declared { ty: given.ty.clone(), int: self.int_type_of(given) })
        };
        let is_alike = |wanted: &Declared, given: &Term| wanted.ty == given.ty;
        let takes_null = |wanted: &Declared, given: &Term| {
            is_alike(wanted, given)
                || matches!(wanted.ty, LogicType::C(Type::Pointer(_))) && is_null(given)
        };
        let fitting = |fits: &dyn Fn(&Declared, &Term) -> bool| {
            let takes =
                |it: &&Overload| it.parameters.iter().zip(arguments).all(|(a, b)| fits(a, b));
            Some(Vec::from_iter(same_count.iter().copied().filter(takes)))
                .filter(|it| !it.is_empty())
        };
        let exact = fitting(&|wanted, given| {
            is_alike(wanted, given) && wanted.int == self.int_type_of(given)
        });
        let found = exact.or_else(|| fitting(&holds)).map(tightest);
        let takes_real = |wanted: &Declared, given: &Term| {
            takes_null(wanted, given)
                || wanted.ty == LogicType::Real
                    && (given.ty == LogicType::Integer || is_fractional(&given.ty))
        };
        let found = found.or_else(|| fitting(&is_alike)).or_else(|| fitting(&takes_null));
        match found.or_else(|| fitting(&takes_real)).as_deref() {
            Some([only]) => Ok(only.id),
            None => refuse!(span, "no definition of `{}` takes these arguments", name.text),
            Some(_) => refuse!(span, "several definitions of `{}` take these arguments", name.text),
        }
    }
}

/// Those that hold no other's parameters.
fn tightest(all: Vec<&Overload>) -> Vec<&Overload> {
    let holds = |outer: &Overload, inner: &Overload| {
        outer.parameters.iter().zip(&inner.parameters).all(|(outer, inner)| outer.includes(inner))
    };
    let is_wider = |one| all.iter().any(|other| holds(one, other) && !holds(other, one));
    all.iter().copied().filter(|one| !is_wider(one)).collect()
}
