//! What the macros of the library are made of: `_Generic` and gcc's `__builtin_` names.

use lang_c::ast::{self, Expression, GenericAssociation};
use lang_c::span::Node;
use source::Span;

use super::call::require_count;
use super::compatible::compatible;
use super::convert::{Operand, Value, float};
use super::lengths::after;
use super::types::Qualified;
use super::{Checker, library};
use crate::refusal::{Result, refuse};
use crate::token::Token;
use crate::{Builtin, Expr, ExprKind, FloatType, IntType, Type};

impl Checker<'_> {
    /// C11 6.5.1.1.
    pub(super) fn generic(
        &mut self,
        selection: &ast::GenericSelection,
        span: Span,
    ) -> Result<Operand> {
        let Value { expr, marks } =
            self.unevaluated(|checker| checker.value(&selection.expression))?;
        let (mut matching, mut defaults) = (Vec::new(), Vec::new());
        for association in &selection.associations {
            match &association.node {
                GenericAssociation::Default(value) => defaults.push(value),
                GenericAssociation::Type(case) => {
                    let ty = self.object_type(&case.node.type_name)?;
                    if compatible(&ty.ty, &expr.ty) && ty.marks.is_compatible(marks.of_value()) {
                        matching.push(&case.node.expression);
                    }
                }
            }
        }
        match (&matching[..], &defaults[..]) {
            ([chosen], [] | [_]) | ([], [chosen]) => self.operand(chosen),
            _ => refuse!(
                span,
                "this `_Generic` needs exactly one choice for `{}`",
                self.program.type_name(&expr.ty)
            ),
        }
    }

    pub(super) fn va_arg(&mut self, written: &ast::VaArgExpression, span: Span) -> Result<Operand> {
        let list = self.operand(&written.va_list)?;
        if *list.ty() != self.va_list() || self.ghost {
            refuse!(list.span(), "`va_arg` needs a `va_list`");
        }
        let list = self.address_of(list, span)?;
        let list = self.load(list)?.expr;
        let (Qualified { ty, marks }, measure) =
            self.measured(|checker| checker.object_type(&written.type_name))?;
        self.require_complete(&ty, span)?;
        if ty.element().is_some() {
            refuse!(span, "`va_arg` cannot take an array");
        }
        let expr =
            Expr { kind: ExprKind::Builtin(Builtin::VaArg, vec![list]), ty, span, node: None };
        Ok(Operand::Value(Value { expr: after(measure, expr), marks }))
    }

    fn va_list(&mut self) -> Type {
        Type::Struct(self.library_struct("__va_list")).pointer_to()
    }

    /// A call of a name that is not declared.
    pub(super) fn call_builtin(
        &mut self,
        name: &Token,
        written: &[Node<Expression>],
        span: Span,
    ) -> Result<Operand> {
        let own = name.text.strip_prefix("__builtin_").filter(|_| !self.ghost).unwrap_or_default();
        let expr = match own {
            "inf" | "huge_val" => float(f64::INFINITY, FloatType::Double, span),
            "inff" | "huge_valf" => float(f64::INFINITY, FloatType::Float, span),
            "nan" => float(f64::NAN, FloatType::Double, span),
            "nanf" => float(f64::NAN, FloatType::Float, span),
            "expect" => {
                require_count(name, 2, written.len(), span)?;
                let (value, hint) = (self.value(&written[0])?, self.integer(&written[1])?);
                if hint.walk().any(Expr::acts) {
                    refuse!(hint.span, "the expected value must have no effect");
                }
                self.assignable(value, &Qualified::plain(Type::Int(IntType::Long)))?
            }
            "va_start" => {
                require_count(name, 0, written.len(), span)?;
                if !self.body.function.is_some_and(|id| self.program[id].variadic) {
                    refuse!(span, "`va_start` needs a function whose parameters end in `...`");
                }
                Expr {
                    kind: ExprKind::Builtin(Builtin::VaStart, Vec::new()),
                    ty: self.va_list(),
                    span,
                    node: None,
                }
            }
            _ if library::has(own) && !self.own_functions.contains(own) => {
                return self.library_call(
                    &Token { text: own.into(), ..name.clone() },
                    written,
                    span,
                );
            }
            _ => {
                let mut error = self.scopes.undeclared(name);
                error.hint = Some(
                    "a function must be defined, or declared by a prototype, above its first call"
                        .to_owned(),
                );
                return Err(error);
            }
        };
        Ok(expr.into())
    }
}
