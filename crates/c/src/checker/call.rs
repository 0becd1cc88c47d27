//! Calls of the program's own functions.

use lang_c::ast::{self, Expression};
use lang_c::span::Node;
use source::Span;

use super::convert::{Operand, Value};
use super::scope::Entity;
use super::{Checker, library};
use crate::refusal::{Result, counted, refuse};
use crate::token::Token;
use crate::{Expr, ExprKind, FunctionId, Type};

pub fn require_count(name: &Token, expected: usize, given: usize, span: Span) -> Result<()> {
    if expected != given {
        refuse!(
            span,
            "`{}` takes {}, but is given {given}",
            name.text,
            counted(expected, "argument")
        );
    }
    Ok(())
}

impl Checker<'_> {
    pub(super) fn call(&mut self, call: &ast::CallExpression, span: Span) -> Result<Operand> {
        let Expression::Identifier(name) = &call.callee.node else {
            refuse!(self.span(&call.callee), "only a function can be called, by its name"; "if this is a product, add `*`");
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
        match self.scopes.get(&name.text) {
            Some(&Entity::Function(id)) => self.call_function(id, name, &call.arguments, span),
            Some(Entity::Library) => self.call_library(name, &call.arguments, span),
            Some(_) => refuse!(name.span, "`{}` is not a function", name.text),
            None if library::has(&name.text) && !self.own_functions.contains(&name.text) => {
                self.call_library(name, &call.arguments, span)
            }
            None => {
                let mut error = self.scopes.undeclared(name);
                error.hint = Some(
                    "a function must be defined, or declared by a prototype, above its first call"
                        .to_owned(),
                );
                Err(error)
            }
        }
    }

    fn call_function(
        &mut self,
        id: FunctionId,
        name: &Token,
        written: &[Node<Expression>],
        span: Span,
    ) -> Result<Operand> {
        self.allow_call(id, name, written, span)?;
        let mut arguments = Vec::with_capacity(written.len());
        for (index, argument) in written.iter().enumerate() {
            let outer = self.ghost;
            self.ghost |= self.fragment.first_token(argument).ghost;
            let value = self.value(argument)?;
            self.ghost = outer;
            let wanted = self.signatures[id.index()].parameters[index].clone();
            arguments.push(self.assignable(value, &wanted)?);
        }
        let result = &self.signatures[id.index()].result;
        let expr = Expr { kind: ExprKind::Call(id, arguments), ty: result.ty.clone(), span };
        Ok(Operand::Value(Value { expr, marks: result.marks }))
    }

    fn allow_call(
        &mut self,
        id: FunctionId,
        name: &Token,
        written: &[Node<Expression>],
        span: Span,
    ) -> Result<()> {
        let signature = &mut self.signatures[id.index()];
        if signature.variadic {
            refuse!(span, "`{}` is variadic, which is not supported", name.text);
        } else if signature.unspecified && !written.is_empty() {
            refuse!(span, "`{}` is declared without its parameters", name.text; "list them in its prototype");
        }
        signature.unspecified = false;
        if !self.unevaluated {
            signature.first_call.get_or_insert(name.span);
        }
        let function = &self.program[id];
        self.allow_ghost_call(function, written, span)?;
        require_count(name, function.parameters.len(), written.len(), span)?;
        if function.result != Type::Void {
            self.require_complete(&function.result, span)?;
        }
        Ok(())
    }
}
