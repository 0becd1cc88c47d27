//! Calls, by name and through pointers (C11 6.5.2.2).

use lang_c::ast::{self, Expression};
use lang_c::span::Node;
use source::Span;

use super::compatible::promoted;
use super::convert::{Operand, Value, convert_number};
use super::scope::Entity;
use super::types::Qualified;
use super::{Checker, library};
use crate::refusal::{Result, counted, refuse};
use crate::token::Token;
use crate::{Expr, ExprKind, FunctionId, Type};

pub fn require_count(name: &Token, expected: usize, given: usize, span: Span) -> Result<()> {
    if expected == given {
        Ok(())
    } else {
        miscounted(&format!("`{}`", name.text), expected, given, span)
    }
}

fn miscounted<T>(callee: &str, expected: usize, given: usize, span: Span) -> Result<T> {
    refuse!(span, "{callee} takes {}, but is given {given}", counted(expected, "argument"))
}

impl Checker<'_> {
    pub(super) fn call(&mut self, call: &ast::CallExpression, span: Span) -> Result<Operand> {
        let Expression::Identifier(name) = &call.callee.node else {
            return self.call_through(call, span);
        };
        let name = self.fragment.first_token(name);
        self.body.open_calls += 1;
        let called = self.call_named(name, call, span);
        self.body.open_calls -= 1;
        called
    }

    fn call_named(
        &mut self,
        name: &Token,
        call: &ast::CallExpression,
        span: Span,
    ) -> Result<Operand> {
        if let Some(idiom) = self.idiom(&name.text) {
            return self.call_idiom(idiom, name, &call.arguments, span);
        }
        match self.scopes.get(&name.text) {
            Some(&Entity::Function(id)) => self.call_function(id, name, &call.arguments, span),
            Some(Entity::Library) => self.call_library(name, &call.arguments, span),
            Some(Entity::Variable(id))
                if self.program[*id].ty.pointee().and_then(Type::as_function).is_some() =>
            {
                self.call_through(call, span)
            }
            Some(_) => refuse!(name.span, "`{}` is not a function", name.text),
            None if self.own_functions.contains(&name.text) && !self.ghost => {
                let id = self.declare_implicitly(name)?;
                self.call_function(id, name, &call.arguments, span)
            }
            None if library::has(&name.text) => self.call_library(name, &call.arguments, span),
            None => self.call_builtin(name, &call.arguments, span),
        }
    }

    fn call_function(
        &mut self,
        id: FunctionId,
        name: &Token,
        written: &[Node<Expression>],
        span: Span,
    ) -> Result<Operand> {
        self.note_call(id, name.span);
        self.allow_ghost_call(&self.program[id], written, span)?;
        self.require_void_or_complete(&self.program[id].result, span)?;
        let mut values = Vec::with_capacity(written.len());
        for argument in written {
            let outer = self.ghost;
            self.ghost |= self.fragment.first_token(argument).ghost;
            values.push(self.value(argument)?);
            self.ghost = outer;
        }
        self.apply_function(id, name, values, span)
    }

    fn apply_function(
        &mut self,
        id: FunctionId,
        name: &Token,
        values: Vec<Value>,
        span: Span,
    ) -> Result<Operand> {
        let signature = &self.signatures[id.index()];
        let result = signature.result.clone();
        let kind = if signature.has_prototype {
            let (parameters, variadic) = (signature.parameters.clone(), self.program[id].variadic);
            ExprKind::Call(
                id,
                self.pass(&format!("`{}`", name.text), values, &parameters, variadic, span)?,
            )
        } else {
            self.call_unprototyped(id, name, values, span)?
        };
        Ok(Operand::Value(Value {
            expr: Expr { kind, ty: result.ty, span, node: None },
            marks: result.marks,
        }))
    }

    pub(super) fn note_call(&mut self, id: FunctionId, span: Span) {
        if !self.unevaluated {
            self.signatures[id.index()].first_call.get_or_insert(span);
        }
    }

    pub(super) fn require_void_or_complete(&self, result: &Type, span: Span) -> Result<()> {
        if *result == Type::Void { Ok(()) } else { self.require_complete(result, span) }
    }

    /// For the library, or for whatever a pointer leads to.
    pub(super) fn arguments(&mut self, written: &[Node<Expression>]) -> Result<Vec<Value>> {
        let mut values = Vec::with_capacity(written.len());
        for argument in written {
            if self.fragment.first_token(argument).ghost {
                refuse!(self.span(argument), "this function takes no ghost argument");
            }
            values.push(self.printed_string(argument)?);
        }
        Ok(values)
    }

    /// Converts the arguments to the types of the parameters, and promotes any beyond those.
    pub(super) fn pass(
        &mut self,
        callee: &str,
        values: Vec<Value>,
        parameters: &[Qualified],
        variadic: bool,
        span: Span,
    ) -> Result<Vec<Expr>> {
        if values.len() < parameters.len() || (values.len() > parameters.len() && !variadic) {
            return miscounted(callee, parameters.len(), values.len(), span);
        }
        let convert = |(index, value): (usize, Value)| match (
            parameters.get(index),
            promoted(&value.expr.ty),
        ) {
            (Some(wanted), _) => self.assignable(value, wanted),
            (None, Type::Void) => refuse!(value.expr.span, "this has no value: its type is `void`"),
            (None, ty) => Ok(convert_number(value.expr, &ty)),
        };
        values.into_iter().enumerate().map(convert).collect()
    }
}
