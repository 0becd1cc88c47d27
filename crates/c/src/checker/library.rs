//! Calls of the standard library.

use lang_c::ast::Expression;
use lang_c::span::Node;
use source::Span;

use super::Checker;
use super::call::require_count;
use super::convert::{Operand, Value};
use super::marks::Marks;
use super::types::Qualified;
use crate::refusal::{Result, refuse};
use crate::token::Token;
use crate::{Builtin, Expr, ExprKind, IntType, Library, Type, headers};

pub const JUMPS: &[&str] = &["setjmp", "longjmp", "_setjmp", "_longjmp", "sigsetjmp", "siglongjmp"];

pub fn has(name: &str) -> bool {
    name == "assert" || JUMPS.contains(&name) || Library::named(name).is_some()
}

pub fn string_parameter() -> Qualified {
    Qualified {
        ty: Type::Int(IntType::Char).pointer_to(),
        marks: Marks::default().with_const(true).of_pointer(),
    }
}

impl Checker<'_> {
    pub(super) fn call_library(
        &mut self,
        name: &Token,
        written: &[Node<Expression>],
        span: Span,
    ) -> Result<Operand> {
        self.allow_library(name, span)?;
        let called = self.library_call(name, written, span)?;
        match self
            .library_results
            .get(&name.text)
            .filter(|ty| ty.is_scalar() && called.ty().is_scalar())
            .cloned()
        {
            Some(declared) => {
                let expr = self.load(called)?.expr;
                self.cast(expr, Qualified::plain(declared), span).map(Operand::Value)
            }
            None => Ok(called),
        }
    }

    /// The few functions that proofs know have a [`Builtin`] of their own.
    pub(super) fn library_call(
        &mut self,
        name: &Token,
        written: &[Node<Expression>],
        span: Span,
    ) -> Result<Operand> {
        let integer = |ty| Some(Qualified::plain(Type::Int(ty)));
        let abs = |ty| (Builtin::Abs, integer(ty), Type::Int(ty));
        let (builtin, parameter, ty) = match &*name.text {
            "printf" => return self.printf(name, written, span),
            "puts" => (Builtin::Puts, Some(string_parameter()), Type::INT),
            "putchar" => (Builtin::Putchar, integer(IntType::Int), Type::INT),
            "abs" => abs(IntType::Int),
            "labs" => abs(IntType::Long),
            "llabs" => abs(IntType::LongLong),
            "exit" => (Builtin::Exit, integer(IntType::Int), Type::Void),
            "abort" => (Builtin::Abort, None, Type::Void),
            "assert" => (Builtin::Assert, integer(IntType::Bool), Type::Void),
            _ => {
                let values = self.arguments(written)?;
                return self.general_call(name, written, values, span);
            }
        };
        require_count(name, parameter.iter().len(), written.len(), span)?;
        let argument = match (&builtin, parameter.zip(written.first())) {
            (_, None) => None,
            (Builtin::Assert, Some((_, argument))) => Some(self.test(argument)?),
            (_, Some((wanted, argument))) => {
                let value = self.printed_string(argument)?;
                Some(self.assignable(value, &wanted)?)
            }
        };
        Ok(Expr {
            kind: ExprKind::Builtin(builtin, Vec::from_iter(argument)),
            ty,
            span,
            node: None,
        }
        .into())
    }

    pub(super) fn general_call(
        &mut self,
        name: &Token,
        written: &[Node<Expression>],
        values: Vec<Value>,
        span: Span,
    ) -> Result<Operand> {
        let Some((function, ty)) = Library::named(&name.text).zip(self.library_type(&name.text))
        else {
            return Err(self.scopes.undeclared(name));
        };
        let arguments =
            self.pass(&format!("`{}`", name.text), values, &ty.parameters, ty.variadic, span)?;
        if ty.variadic {
            self.check_format(name, written, &arguments, ty.parameters.len());
        }
        let expr = Expr {
            kind: ExprKind::Builtin(Builtin::Library(function), arguments),
            ty: ty.result.ty,
            span,
            node: None,
        };
        Ok(Operand::Value(Value { expr, marks: ty.result.marks }))
    }

    fn allow_library(&mut self, name: &Token, call: Span) -> Result<()> {
        let text = &*name.text;
        if name.is_any(JUMPS) {
            refuse!(name.span, "`{text}` cannot be called: a jump between functions is not supported"; "return an error code instead");
        } else if self.ghost && !name.is_any(&["abs", "labs", "llabs"]) {
            refuse!(name.span, "ghost code cannot call `{text}`");
        } else if text == "assert"
            && self.scopes.reserved.includes("assert.h")
            && !(name.inert && name.span.start == call.start)
        {
            refuse!(name.span, "`assert` is a macro, and there is no function behind it";
                "remove the `#undef`, or the parentheses around the name");
        } else if self.scopes.get(text).is_none()
            && let Some(header) = headers::declaring(text)
        {
            self.warn(
                name.span,
                format!("`{text}` is not declared"),
                &format!("add `#include <{header}>`"),
            );
        }
        Ok(())
    }
}
