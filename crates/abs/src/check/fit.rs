//! Fitting an expression to the type that its place demands.
//!
//! An expression is checked in two steps. [`Checker::infer`] goes up from the leaves and gives each
//! node its least type, with holes where nothing is known. [`Checker::fit`] then goes down, once:
//! it fills the holes, chooses type arguments, widens numbers, and tests every node against its
//! place. Only the second step decides what is accepted.

use source::{Diagnostic, Span};

use super::Checker;
use crate::error::Outcome;
use crate::program::{Expr, ExprKind, Reference, Type};

const NULL: Type = Type::Reference(Reference::Null);

/// Whether both are instances of one generic type.
fn same_head(first: &Type, second: &Type) -> bool {
    match (first, second) {
        (Type::Data(first, _), Type::Data(second, _)) => first == second,
        (Type::Future(_), Type::Future(_)) => true,
        _ => false,
    }
}

fn paired<'a>(first: &'a Type, second: &'a Type) -> impl Iterator<Item = (&'a Type, &'a Type)> {
    first.args().iter().zip(second.args())
}

/// Calls `found` with each type parameter of `generic`, and the part of `actual` in its place.
pub fn match_params(generic: &Type, actual: &Type, found: &mut impl FnMut(usize, &Type)) {
    match generic {
        Type::Param(index) => found(*index as usize, actual),
        _ if same_head(generic, actual) => {
            paired(generic, actual)
                .for_each(|(generic, actual)| match_params(generic, actual, found));
        }
        _ => {}
    }
}

/// With `Int` for its holes. Nothing constrains them, so any type would do.
pub fn filled(ty: &Type) -> Type {
    match ty {
        _ if *ty == Type::HOLE => Type::Int,
        _ if ty.args().is_empty() => ty.clone(),
        _ => ty.map_args(filled),
    }
}

impl Checker<'_> {
    /// Whether a value of type `from` is, unchanged, one of type `to`.
    pub(super) fn fits(&self, from: &Type, to: &Type) -> bool {
        match (from, to) {
            (Type::Reference(from), Type::Reference(to)) => self.program.is_subtype(*from, *to),
            _ if same_head(from, to) => paired(from, to).all(|(from, to)| self.fits(from, to)),
            _ => from == to,
        }
    }

    pub(super) fn widens(&self, from: &Type, to: &Type) -> bool {
        match (from, to) {
            (Type::Int, Type::Rat) => true,
            // ABS does not check the types in annotations, so people write `x > 0` of a `Float`.
            (Type::Int | Type::Rat, Type::Float) => self.scope.spec.is_some(),
            _ => false,
        }
    }

    /// A type for the values of both.
    pub(super) fn join(&self, first: &Type, second: &Type) -> Option<Type> {
        let yields = |weak: &Type, strong: &Type| {
            *weak == Type::HOLE
                || self.widens(weak, strong)
                || (*weak == NULL && matches!(strong, Type::Future(_)))
        };
        match (first, second) {
            _ if first == second || yields(second, first) => Some(first.clone()),
            _ if yields(first, second) => Some(second.clone()),
            (Type::Reference(first), Type::Reference(second)) => {
                Some(Type::Reference(self.common_supertype(*first, *second)))
            }
            _ if same_head(first, second) => {
                let args = paired(first, second).map(|(first, second)| self.join(first, second));
                let mut args = args.collect::<Option<Vec<_>>>()?.into_iter();
                Some(first.map_args(|_| args.next().unwrap_or(Type::HOLE)))
            }
            _ => None,
        }
    }

    fn common_supertype(&self, first: Reference, second: Reference) -> Reference {
        let program = &self.program;
        let interfaces = program.interfaces_of(first).iter().map(|&id| Reference::Interface(id));
        let covers =
            |&to: &Reference| program.is_subtype(first, to) && program.is_subtype(second, to);
        let most_specific =
            || interfaces.filter(covers).max_by_key(|&to| program.interfaces_of(to).len());
        [first, second].into_iter().find(covers).or_else(most_specific).unwrap_or(Reference::Any)
    }

    /// Whether fitting the parts of an expression of type `from` might give it the type `to`.
    fn might_fit(&self, from: &Type, to: &Type) -> bool {
        match (from, to) {
            (Type::Reference(_), Type::Reference(_)) => true,
            _ if same_head(from, to) => paired(from, to).all(|(from, to)| self.might_fit(from, to)),
            _ => self.join(from, to).as_ref() == Some(to),
        }
    }

    /// Fits an inferred expression to its own type.
    pub(super) fn settle(&self, expr: &mut Expr) -> Outcome<()> {
        self.fit(expr, &filled(&expr.ty))
    }

    /// Fits an inferred expression to a type with no holes.
    pub(super) fn fit(&self, expr: &mut Expr, wanted: &Type) -> Outcome<()> {
        if !self.might_fit(&expr.ty, wanted) {
            return Err(self.mismatch(&expr.ty, wanted, expr.span));
        }
        let widens = self.widens(&expr.ty, wanted);
        let goal =
            if widens || self.fits(&expr.ty, wanted) { expr.ty.clone() } else { wanted.clone() };
        self.fit_parts(expr, goal)?;
        if widens {
            widen(expr, wanted);
        }
        if !self.fits(&expr.ty, wanted) {
            return Err(self.mismatch(&expr.ty, wanted, expr.span));
        }
        Ok(())
    }

    /// Fits the parts that inference left open. All others are fitted already.
    fn fit_parts(&self, expr: &mut Expr, goal: Type) -> Outcome<()> {
        match &mut *expr.kind {
            ExprKind::Null => {}
            ExprKind::Let(_, inner)
            | ExprKind::Old(inner)
            | ExprKind::Last(inner)
            | ExprKind::At(_, inner) => {
                self.fit(inner, &goal)?;
            }
            ExprKind::When(_, then, otherwise) => {
                self.fit(then, &goal)?;
                self.fit(otherwise, &goal)?;
            }
            ExprKind::Case(_, branches) => {
                for branch in branches {
                    self.fit(&mut branch.body, &goal)?;
                }
            }
            ExprKind::List(elements) => {
                for element in elements {
                    self.fit(element, &goal.args()[0])?;
                }
            }
            ExprKind::Construct(id, args) => {
                for (arg, generic) in args.iter_mut().zip(&self.program[*id].args) {
                    self.fit_instance(arg, generic, goal.args())?;
                }
            }
            ExprKind::Access(..) | ExprKind::Call { .. } => {
                return self.fit_application(expr, &goal);
            }
            _ => return Ok(()),
        }
        expr.ty = goal;
        Ok(())
    }

    #[inline(never)]
    fn fit_application(&self, expr: &mut Expr, goal: &Type) -> Outcome<()> {
        match &mut *expr.kind {
            ExprKind::Access(id, operand) => {
                let accessor = &self.program[*id];
                let mut type_args = self.type_args_of(accessor.data, &operand.ty);
                choose(&mut type_args, &accessor.result, goal);
                expr.ty = accessor.result.substitute(&type_args);
                self.fit(operand, &Type::data(accessor.data, type_args).within_limit(expr.span)?)
            }
            ExprKind::Call { function, type_args, args } => {
                let function = &self.program[*function];
                choose(type_args, &function.result, goal);
                expr.ty = function.result.substitute(type_args);
                for (arg, param) in args.iter_mut().zip(&function.params) {
                    self.fit_instance(arg, &param.ty, type_args)?;
                }
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn fit_instance(&self, expr: &mut Expr, generic: &Type, type_args: &[Type]) -> Outcome<()> {
        self.fit(expr, &generic.substitute(type_args).within_limit(expr.span)?)
    }

    #[cold]
    pub(super) fn mismatch(&self, found: &Type, wanted: &Type, span: Span) -> Box<Diagnostic> {
        let (found_name, wanted_name) = (self.show(found), self.show(wanted));
        let error =
            Diagnostic::error(span, format!("expected `{wanted_name}`, found `{found_name}`"));
        let hint = match (found, wanted) {
            _ if found_name == wanted_name => "these are two types of the same name",
            (Type::Rat, Type::Int) => "`/` gives a `Rat`; `truncate(..)` rounds it toward zero",
            (Type::Int | Type::Rat, Type::Float) => {
                "write `1.0` for `1`, or convert with `float(..)`"
            }
            (Type::Int, Type::Bool) => "compare it, as in `x != 0`",
            (_, Type::String) => "`toString(..)` makes a string of any value",
            (Type::Future(value), _) if self.fits(value, wanted) => match self.scope.spec {
                Some(_) => "`valueOf(..)` is the value of a future",
                None => "read the future with `.get`",
            },
            (_, Type::Future(value)) if self.fits(found, value) => "only `o!m(..)` gives a future",
            (Type::Reference(Reference::Class(_)), Type::Reference(_)) => {
                "the class does not implement this interface"
            }
            (Type::Reference(_), Type::Reference(_)) => {
                "`as` casts a reference to another interface"
            }
            _ if same_head(found, wanted) && self.might_fit(found, wanted) => {
                "the values inside a variable or a future are never converted"
            }
            _ => return Box::new(error),
        };
        Box::new(error.with_hint(hint))
    }
}

/// Completes inferred type arguments, so that the type `result` becomes `goal`.
fn choose(type_args: &mut [Type], result: &Type, goal: &Type) {
    match_params(result, goal, &mut |index, ty| type_args[index] = ty.clone());
    type_args.iter_mut().for_each(|arg| *arg = filled(arg));
}

#[inline(never)]
fn widen(expr: &mut Expr, ty: &Type) {
    let narrow = std::mem::replace(expr, Expr::new(ExprKind::Unit, ty.clone(), expr.span));
    *expr.kind = ExprKind::Widen(narrow);
}
