//! Calls of a function that is declared with `()`, or not at all (C11 6.5.2.2p6).
//!
//! If the promoted arguments have just the types of the parameters, it is a plain call. Any other
//! goes through a pointer, so that the run decides whether it is defined.

use source::Span;

use super::Checker;
use super::convert::Value;
use super::hindsight::Mention;
use super::parameters::Parameter;
use super::scope::Entity;
use super::types::{Prototype, Qualified, Specified};
use crate::refusal::Result;
use crate::token::Token;
use crate::{Callee, ExprKind, FunctionId, Type, headers};

/// One that came before the parameters were known, and was taken to fit them.
pub struct EarlyCall {
    mention: (Mention, Span),
    callee: FunctionId,
    types: Vec<Type>,
}

impl Checker<'_> {
    /// For a function that the program defines further on, or in another file.
    pub(super) fn declare_implicitly(&mut self, name: &Token) -> Result<FunctionId> {
        self.internal
            .entry(name.text.clone())
            .or_insert(self.link.own_statics.contains(&name.text));
        let (is_void, is_implicit) = match self.linked_entity(&name.text) {
            Some(Entity::Function(id)) => {
                (self.program[id].result == Type::Void, self.signatures[id.index()].is_implicit)
            }
            _ => (self.hindsight.voids.contains(&name.text), true),
        };
        let mut prototype =
            Prototype::open(Qualified::plain(if is_void { Type::Void } else { Type::INT }));
        let is_included = headers::declaring(&name.text)
            .is_some_and(|header| self.scopes.reserved.includes(header));
        match is_included.then(|| self.library_type(&name.text)).flatten() {
            Some(standard) => {
                let parameters =
                    standard.parameters.into_iter().map(|ty| Parameter::unnamed(ty, name.span));
                prototype = Prototype {
                    parameters: Some(parameters.collect()),
                    variadic: standard.variadic,
                    ..Prototype::open(standard.result)
                };
            }
            None => {
                let message = format!("`{}` is called before it is declared", name.text);
                self.warn(
                    name.span,
                    message,
                    "its arguments are not converted: put a prototype above this call",
                );
            }
        }
        let id = self.declare_function(
            name,
            &prototype,
            &Specified::bare(prototype.result.clone()),
            None,
            false,
        )?;
        self.signatures[id.index()].is_implicit = is_implicit && prototype.parameters.is_none();
        self.scopes.offer_global(name, Entity::Function(id));
        Ok(id)
    }

    /// gcc lets a function that was taken to return an `int` be `void` after all.
    pub(super) fn revise_implicit(&mut self, id: FunctionId, name: &Token, prototype: &Prototype) {
        let signature = &mut self.signatures[id.index()];
        if std::mem::take(&mut signature.is_implicit) && prototype.result.ty == Type::Void {
            self.hindsight.voids.insert(name.text.clone());
            (signature.result, signature.has_empty_list) = (prototype.result.clone(), false);
            self.program[id].result = Type::Void;
        }
    }

    pub(super) fn call_unprototyped(
        &mut self,
        id: FunctionId,
        name: &Token,
        values: Vec<Value>,
        span: Span,
    ) -> Result<ExprKind> {
        let arguments = self.pass("", values, &[], true, span)?;
        let types = arguments.iter().map(|argument| argument.ty.clone()).collect();
        let call = EarlyCall { mention: (self.mention(name), span), callee: id, types };
        let is_early = self.signatures[id.index()].unspecified;
        if if is_early { !self.hindsight.misfits.contains(&call.mention) } else { self.fits(&call) }
        {
            self.early_calls.extend(is_early.then_some(call));
            return Ok(ExprKind::Call(id, arguments));
        }
        let message =
            format!("these arguments do not have the types of the parameters of `{}`", name.text);
        self.warn(
            span,
            message,
            "declare it with its parameters, or with `(void)`, above this call",
        );
        Ok(ExprKind::CallThrough(
            Box::new(self.function_pointer(Callee::Declared(id), name)?.expr),
            arguments,
        ))
    }

    fn fits(&self, call: &EarlyCall) -> bool {
        let parameters = &self.signatures[call.callee.index()].parameters;
        !self.program[call.callee].variadic && parameters.iter().map(|it| &it.ty).eq(&call.types)
    }

    /// At the end of all files.
    pub(super) fn settle_early_calls(&mut self) {
        for call in std::mem::take(&mut self.early_calls) {
            if !self.signatures[call.callee.index()].unspecified && !self.fits(&call) {
                self.hindsight.misfits.insert(call.mention);
            }
        }
    }
}
