//! Inferring the types of constructors, accessors and functions where they are applied.

use source::Span;

use super::fit::match_params;
use super::names::{Entity, Space};
use super::{Checker, arity, fail_with_hint};
use crate::error::{Outcome, fail};
use crate::program::*;
use crate::syntax::{self, Name};

impl<'t> Checker<'t> {
    fn infer_all(&mut self, exprs: &'t [syntax::Expr]) -> Outcome<Vec<Expr>> {
        let mut inferred = Vec::with_capacity(exprs.len());
        for expr in exprs {
            inferred.push(self.infer(expr)?);
        }
        Ok(inferred)
    }

    /// The least type arguments for some arguments. A clash is left for fitting to report.
    fn least_type_args<'a>(
        &self,
        count: usize,
        params: impl Iterator<Item = &'a Type>,
        args: &[Expr],
    ) -> Vec<Type> {
        let mut type_args = vec![Type::HOLE; count];
        for (param, arg) in params.zip(args) {
            match_params(param, &arg.ty, &mut |index, ty| {
                let common = self.join(&type_args[index], ty);
                if let Some(Ok(common)) = common.map(|common| common.within_limit(arg.span)) {
                    type_args[index] = common;
                }
            });
        }
        type_args
    }

    /// The type arguments of `ty` as an instance of `data`, or holes if it is none.
    pub(super) fn type_args_of(&self, data: DataId, ty: &Type) -> Vec<Type> {
        match ty {
            Type::Data(id, args) if *id == data => args.to_vec(),
            _ => vec![Type::HOLE; self.program[data].type_params.len()],
        }
    }

    #[inline(never)]
    pub(super) fn construct(
        &mut self,
        name: &'t Name,
        args: &'t [syntax::Expr],
        span: Span,
    ) -> Outcome<Expr> {
        if let Some(form) = self.logic_form(name)? {
            return form(self, name, args, span);
        }
        let entity = self.find(Space::Constructor, name)?;
        let args = self.infer_all(args)?;
        self.constructed(entity, name, args, span)
    }

    #[inline(never)]
    pub(super) fn constructed(
        &self,
        entity: Entity,
        name: &Name,
        args: Vec<Expr>,
        span: Span,
    ) -> Outcome<Expr> {
        let Entity::Constructor(id) = entity else {
            arity(name, "argument", 0, args.len())?;
            return Ok(match entity {
                Entity::Bool(value) => Expr::new(ExprKind::Bool(value), Type::Bool, span),
                _ => Expr::new(ExprKind::Unit, Type::Unit, span),
            });
        };
        let Constructor { data, args: params, .. } = &self.program[id];
        arity(name, "argument", params.len(), args.len())?;
        let count = self.program[*data].type_params.len();
        let ty = Type::data(*data, self.least_type_args(count, params.iter(), &args));
        Ok(Expr::new(ExprKind::Construct(id, args), ty.within_limit(span)?, span))
    }

    #[inline(never)]
    pub(super) fn call(
        &mut self,
        name: &'t Name,
        args: &'t [syntax::Expr],
        span: Span,
    ) -> Outcome<Expr> {
        if let Some(form) = self.state_form(name) {
            return form(self, name, args, span);
        }
        let entity = self.find_function(name)?;
        let args = self.infer_all(args)?;
        self.applied(entity, name, args, span)
    }

    #[inline(never)]
    fn find_function(&mut self, name: &'t Name) -> Outcome<Entity> {
        let text = name.text.as_str();
        self.find(Space::Function, name).or_else(|unknown| {
            if self.scope.class().is_some_and(|class| self.methods.contains_key(&(class, text))) {
                let hint = format!("a statement of its own calls it: `this.{text}(..)`");
                fail_with_hint(name.span, format!("`{text}` is a method, not a function"), hint)
            } else if matches!(text, "old" | "last" | "valueOf") {
                fail(name.span, format!("`{text}` has a meaning in specifications only"))
            } else {
                Err(unknown)
            }
        })
    }

    #[inline(never)]
    pub(super) fn list_call(
        &mut self,
        name: &'t Name,
        elements: &'t [syntax::Expr],
        span: Span,
    ) -> Outcome<Expr> {
        let entity = self.find_function(name)?;
        let elements = self.infer_all(elements)?;
        self.applied_to_list(entity, name, elements, span)
    }

    #[inline(never)]
    fn applied_to_list(
        &self,
        entity: Entity,
        name: &Name,
        elements: Vec<Expr>,
        span: Span,
    ) -> Outcome<Expr> {
        let element = elements.iter().try_fold(Type::HOLE, |ty, next| self.joined(&ty, next))?;
        let ty = Type::data(DataId::LIST, [element]).within_limit(span)?;
        let list = Expr::new(ExprKind::List(elements), ty, span);
        match entity {
            Entity::Function(id) if self.program[id].library == Some(LibraryFunction::List) => {
                Ok(list)
            }
            _ => self.applied(entity, name, vec![list], span),
        }
    }

    #[inline(never)]
    fn applied(
        &self,
        entity: Entity,
        name: &Name,
        mut args: Vec<Expr>,
        span: Span,
    ) -> Outcome<Expr> {
        let (ty, kind) = match entity {
            Entity::Accessor(id) => {
                arity(name, "argument", 1, args.len())?;
                let (accessor, operand) = (&self.program[id], args.remove(0));
                let type_args = self.type_args_of(accessor.data, &operand.ty);
                (accessor.result.substitute(&type_args), ExprKind::Access(id, operand))
            }
            Entity::Function(id) => {
                let function = self.overload(id, &args);
                let Function { type_params, params, result, .. } = &self.program[function];
                arity(name, "argument", params.len(), args.len())?;
                let param_types = params.iter().map(|param| &param.ty);
                let type_args = self.least_type_args(type_params.len(), param_types, &args);
                (result.substitute(&type_args), ExprKind::Call { function, type_args, args })
            }
            _ => return fail(name.span, format!("`{}` is not a function", name.text)),
        };
        Ok(Expr::new(kind, ty.within_limit(span)?, span))
    }

    /// `abs` gives a `Rat` in ABS and an `Int` in Crowbar. Here it keeps the type of its argument.
    fn overload(&self, id: FunctionId, args: &[Expr]) -> FunctionId {
        let on_rat = matches!(args, [Expr { ty: Type::Rat, .. }]);
        if self.program[id].library != Some(LibraryFunction::Abs) || !on_rat {
            return id;
        }
        let mut kinds = self.program.functions.iter().map(|function| function.library);
        kinds.position(|kind| kind == Some(LibraryFunction::AbsRat)).map_or(id, FunctionId::new)
    }
}
