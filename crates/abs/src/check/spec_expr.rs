//! The expressions that only specifications have.

use source::Span;

use super::names::{Entity, Space};
use super::{Checker, arity, fail_with_hint};
use crate::error::{Outcome, fail};
use crate::program::{Binder, Expr, ExprKind, Quantifier, Type};
use crate::syntax::{self, ExprKind as Written, Literal, Name};

/// Infers one such expression from its name, arguments and span.
type SpecialForm<'t> = fn(&mut Checker<'t>, &'t Name, &'t [syntax::Expr], Span) -> Outcome<Expr>;

pub fn string_literal(expr: &syntax::Expr) -> Outcome<&str> {
    match &*expr.kind {
        Written::Literal(Literal::String(text)) => Ok(text),
        _ => fail(expr.span, "expected a string in quotes"),
    }
}

fn is_any(expr: &syntax::Expr) -> bool {
    matches!(&*expr.kind, Written::Construct(name, args) if name.text == "Any" && args.is_empty())
}

impl<'t> Checker<'t> {
    /// `old`, `last` or `valueOf`, if that is what a call of `name` means here.
    #[inline(never)]
    pub(super) fn state_form(&self, name: &Name) -> Option<SpecialForm<'t>> {
        self.scope.spec.as_ref()?;
        let form: SpecialForm = match name.text.as_str() {
            "old" | "last" => Self::past,
            "valueOf" => Self::value_of,
            _ => return None,
        };
        let declared = self.modules.candidates(self.scope.module, Space::Function, &name.text);
        declared.into_iter().all(|entity| self.is_stand_in(entity)).then_some(form)
    }

    /// Files declare `old` and its kin to satisfy other tools. But a file's `last` may also be its
    /// own function on lists, which its type gives away.
    fn is_stand_in(&self, entity: Entity) -> bool {
        let Entity::Function(id) = entity else { return false };
        let function = &self.program[id];
        let [param] = &function.params[..] else { return false };
        param.ty == function.result || param.ty == Type::future(function.result.clone())
    }

    fn past(&mut self, name: &'t Name, args: &'t [syntax::Expr], span: Span) -> Outcome<Expr> {
        if !self.scope.spec.as_ref().is_some_and(|spec| spec.has_past) {
            return no_past(name);
        }
        arity(name, "argument", 1, args.len())?;
        let operand = self.infer(&args[0])?;
        let (node, ty) =
            (if name.text == "old" { ExprKind::Old } else { ExprKind::Last }, operand.ty.clone());
        Ok(Expr::new(node(operand), ty, span))
    }

    fn value_of(&mut self, name: &'t Name, args: &'t [syntax::Expr], span: Span) -> Outcome<Expr> {
        arity(name, "argument", 1, args.len())?;
        let (future, ty) = self.future(&args[0])?;
        Ok(Expr::new(ExprKind::ValueOf(future), ty, span))
    }

    /// `Forall`, `Exists` or `At`, if that is what the constructor `name` means here.
    #[inline(never)]
    pub(super) fn logic_form(&self, name: &Name) -> Outcome<Option<SpecialForm<'t>>> {
        let form: SpecialForm = match name.text.as_str() {
            "Forall" | "Exists" => Self::quantified,
            "At" => Self::at_label,
            _ => return Ok(None),
        };
        if self.scope.in_chain() {
            return Ok(Some(form));
        }
        if self.modules.candidates(self.scope.module, Space::Constructor, &name.text).is_empty() {
            return fail(
                name.span,
                format!("`{}` has a meaning only under the tag `Chain`", name.text),
            );
        }
        Ok(None)
    }

    fn quantified(
        &mut self,
        name: &'t Name,
        args: &'t [syntax::Expr],
        span: Span,
    ) -> Outcome<Expr> {
        arity(name, "argument", 1, args.len())?;
        let quantifier =
            if name.text == "Forall" { Quantifier::Forall } else { Quantifier::Exists };
        let (binders, body) = self.ranging(&args[0])?;
        Ok(Expr::new(ExprKind::Quantified(quantifier, binders, body), Type::Bool, span))
    }

    /// The variables and the condition of `let T x = Any, U y = Any in condition`.
    pub(super) fn ranging(&mut self, expr: &'t syntax::Expr) -> Outcome<(Vec<Binder>, Expr)> {
        let (bindings, body) = match &*expr.kind {
            Written::Let(bindings, body) if bindings.iter().all(|(_, value)| is_any(value)) => {
                (bindings, body)
            }
            _ => return fail(expr.span, "expected `let T x = Any in ..`"),
        };
        let mark = self.scope.variables.mark();
        let mut binders = Vec::new();
        for (variable, _) in bindings {
            let ty = self.resolve(&variable.ty)?;
            binders.push(self.bind(&variable.name.text, ty));
        }
        let body = self.typed(body, &Type::Bool)?;
        self.scope.variables.reset(mark);
        Ok((binders, body))
    }

    fn at_label(&mut self, name: &'t Name, args: &'t [syntax::Expr], span: Span) -> Outcome<Expr> {
        arity(name, "argument", 2, args.len())?;
        let Some(&(label, recorded)) = self.scope.labels.get(string_literal(&args[0])?) else {
            return fail(args[0].span, "no `Label` of this name is on every path to here");
        };
        let outer = self.scope.recorded_locals.replace(recorded);
        let operand = self.infer(&args[1])?;
        self.scope.recorded_locals = outer;
        let ty = operand.ty.clone();
        Ok(Expr::new(ExprKind::At(label, operand), ty, span))
    }
}

#[cold]
fn no_past(name: &Name) -> Outcome<Expr> {
    let message = format!("there is no earlier state for `{}` to read here", name.text);
    fail_with_hint(
        name.span,
        message,
        "it may stand in the `Ensures` of a method, and in a `WhileInv`",
    )
}
