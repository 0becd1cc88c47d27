//! Right-hand sides: calls, `get` and `new`.

use source::Span;

use super::hierarchy::no_method;
use super::names::{Entity, Space};
use super::{Checker, arity, fail_with_hint};
use crate::error::{Outcome, fail};
use crate::program::*;
use crate::syntax::{self, Name, RhsKind as Written};

fn types_of(params: &[Local]) -> Vec<Type> {
    params.iter().map(|param| param.ty.clone()).collect()
}

impl From<Expr> for Rhs {
    fn from(expr: Expr) -> Rhs {
        Rhs { ty: expr.ty.clone(), widen: false, span: expr.span, kind: RhsKind::Pure(expr) }
    }
}

impl<'t> Checker<'t> {
    /// Checks a right-hand side, against the type of its place if it has one.
    pub(super) fn rhs(&mut self, rhs: &'t syntax::Rhs, wanted: Option<&Type>) -> Outcome<Rhs> {
        let span = rhs.span;
        let (kind, ty) = match (&rhs.kind, wanted) {
            (Written::Pure(expr), Some(wanted)) => return self.typed(expr, wanted).map(Rhs::from),
            (Written::Pure(expr), None) => return self.settled(expr).map(Rhs::from),
            (Written::New { local, class, args }, _) => self.creation(*local, class, args)?,
            (Written::Call { mode, callee, method, args }, _) => {
                if *mode == CallMode::Await {
                    self.may_wait("await", span)?;
                }
                self.method_call(*mode, callee, method, args)?
            }
            (Written::Get(future), _) => {
                self.may_wait("get", span)?;
                let (future, value) = self.future(future)?;
                (RhsKind::Get { future, resolves: None }, value)
            }
        };
        let widen = wanted.is_some_and(|wanted| self.widens(&ty, wanted));
        match wanted {
            Some(wanted) if !widen && !self.fits(&ty, wanted) => {
                Err(self.mismatch(&ty, wanted, span))
            }
            _ => Ok(Rhs { kind, ty, widen, span }),
        }
    }

    pub(super) fn may_wait(&self, word: &str, span: Span) -> Outcome<()> {
        if self.scope.in_init_block {
            let message = format!("an init block cannot use `{word}`");
            return fail_with_hint(span, message, "a method `Unit run()` starts after it, and can");
        }
        Ok(())
    }

    /// An expression that must be a future, and the type of its value.
    pub(super) fn future(&mut self, expr: &'t syntax::Expr) -> Outcome<(Expr, Type)> {
        let future = self.settled(expr)?;
        let Type::Future(value) = &future.ty else {
            return fail(
                expr.span,
                format!("expected a future, found `{}`", self.show(&future.ty)),
            );
        };
        let value = Type::clone(value);
        Ok((future, value))
    }

    fn arguments(
        &mut self,
        name: &Name,
        params: &[Type],
        args: &'t [syntax::Expr],
    ) -> Outcome<Vec<Expr>> {
        arity(name, "argument", params.len(), args.len())?;
        args.iter().zip(params).map(|(arg, ty)| self.typed(arg, ty)).collect()
    }

    fn creation(
        &mut self,
        local: bool,
        name: &'t Name,
        args: &'t [syntax::Expr],
    ) -> Outcome<(RhsKind, Type)> {
        let Entity::Class(class) = self.find(Space::Class, name)? else {
            return fail(name.span, format!("`{}` is not a class", name.text));
        };
        let params = self.program[class].fields[..self.program[class].param_count].iter();
        let params: Vec<_> = params.map(|&field| self.program[field].ty.clone()).collect();
        let args = self.arguments(name, &params, args)?;
        Ok((RhsKind::New { class, local, args }, Type::Reference(Reference::Class(class))))
    }

    fn method_call(
        &mut self,
        mode: CallMode,
        callee: &'t syntax::Expr,
        name: &Name,
        args: &'t [syntax::Expr],
    ) -> Outcome<(RhsKind, Type)> {
        let callee = self.settled(callee)?;
        let target = self.target(&callee, name)?;
        let (params, result) = match &target {
            Target::Own(id) => (self.program[*id].params(), &self.program[*id].result),
            Target::Interface(_, ids) => {
                (&self.program[ids[0]].params[..], &self.program[ids[0]].result)
            }
        };
        let ty =
            if mode == CallMode::Async { Type::future(result.clone()) } else { result.clone() };
        let args = self.arguments(name, &types_of(params), args)?;
        let id = CutPointId::new(self.next_serial());
        Ok((RhsKind::Call(Call { id, mode, callee, target, args }), ty))
    }

    fn target(&self, callee: &Expr, name: &Name) -> Outcome<Target> {
        match (&*callee.kind, &callee.ty) {
            (ExprKind::This, &Type::Reference(Reference::Class(id))) => {
                let class = &self.program[id];
                let known = class.methods.iter().map(|&method| self.program[method].name.as_str());
                let method = self.methods.get(&(id, name.text.as_str()));
                method.map(|&id| Target::Own(id)).ok_or_else(|| no_method(&class.name, name, known))
            }
            (_, &Type::Reference(Reference::Interface(id))) => {
                Ok(Target::Interface(id, self.signatures_named(id, name)?))
            }
            (_, ty) => {
                let found = self.show(ty);
                fail(
                    callee.span,
                    format!("a call needs `this` or an interface type, not `{found}`"),
                )
            }
        }
    }
}
