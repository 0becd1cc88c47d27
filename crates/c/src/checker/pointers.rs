//! Pointers to functions.

use std::sync::Arc;

use lang_c::ast;
use rustc_hash::FxHashSet;
use source::Span;

use super::Checker;
use super::convert::{Operand, Value};
use super::marks::Marks;
use super::spelling::Words;
use super::types::Qualified;
use crate::refusal::{Result, refuse};
use crate::token::Token;
use crate::{Callee, Expr, ExprKind, FunctionId, Signature, Type};

#[derive(Default)]
pub struct FunctionPointers {
    /// The type of one has been written.
    pub are_used: bool,
    targets: Vec<Callee>,
    seen: FxHashSet<Callee>,
}

impl Checker<'_> {
    fn own_signature(&self, id: FunctionId) -> Signature {
        let parameters = self.signatures[id.index()].parameters.iter().map(|it| it.ty.clone());
        let function = &self.program[id];
        Signature {
            result: function.result.clone(),
            parameters: Some(parameters.collect()),
            variadic: function.variadic,
        }
    }

    pub(super) fn function_pointer(&mut self, callee: Callee, name: &Token) -> Result<Value> {
        let (signature, marks, parameters) = match callee {
            Callee::Declared(_) if self.idiom(&name.text).is_some() && !self.unevaluated => {
                refuse!(name.span, "a pointer to `{}` is not supported", name.text;
                    "point to a function of your own that calls it");
            }
            Callee::Declared(id) => {
                let (function, known) = (&self.program[id], &self.signatures[id.index()]);
                if self.ghost
                    || function.ghost
                    || function.parameters.iter().any(|&id| self.program[id].ghost)
                {
                    refuse!(
                        name.span,
                        "a pointer to a function is not supported together with ghost code"
                    );
                }
                let mut signature = self.own_signature(id);
                if !known.has_prototype {
                    (signature.parameters, signature.variadic) = (None, false);
                }
                (Arc::new(signature), known.result.marks, known.parameters.clone())
            }
            Callee::Library(function) => match self.library_type(function.name()) {
                Some(ty) => (ty.signature(), ty.result.marks, ty.parameters),
                None => return Err(self.scopes.undeclared(name)),
            },
        };
        self.note_pointer(callee, name.span);
        let function =
            Qualified { ty: Type::Function(signature), marks: marks.of_value().of_pointer() };
        let Qualified { ty, marks } =
            self.spelt(Words::Parameters(parameters), function).pointer_to();
        Ok(Value {
            expr: Expr { kind: ExprKind::Function(callee), ty, span: name.span, node: None },
            marks,
        })
    }

    pub(super) fn note_pointer(&mut self, callee: Callee, span: Span) {
        if let Callee::Declared(id) = callee {
            self.note_call(id, span);
        }
        if !self.unevaluated && self.pointers.seen.insert(callee) {
            self.pointers.targets.push(callee);
        }
    }

    /// At the end of all files, when each has its parameters.
    pub(super) fn list_pointed_to(&mut self) {
        for callee in std::mem::take(&mut self.pointers.targets) {
            let signature = match callee {
                Callee::Declared(id) => Some(Arc::new(self.own_signature(id))),
                Callee::Library(function) => {
                    self.library_type(function.name()).map(|ty| ty.signature())
                }
            };
            self.program.pointed_to.extend(signature.map(|signature| (callee, signature)));
        }
    }

    pub(super) fn call_through(
        &mut self,
        call: &ast::CallExpression,
        span: Span,
    ) -> Result<Operand> {
        let pointer = self.value(&call.callee)?;
        let values = self.arguments(&call.arguments)?;
        self.apply_pointer(pointer, values, span)
    }

    fn apply_pointer(&mut self, pointer: Value, values: Vec<Value>, span: Span) -> Result<Operand> {
        let Some(signature) = pointer.expr.ty.pointee().and_then(Type::as_function).cloned() else {
            refuse!(pointer.expr.span, "only a function can be called"; "if this is a product, add `*`");
        };
        if self.ghost {
            refuse!(span, "a pointer to a function is not supported together with ghost code");
        }
        self.require_void_or_complete(&signature.result, span)?;
        let takes_more = signature.variadic || signature.parameters.is_none();
        let parameters = signature.parameters.into_iter().flatten();
        let parameters =
            Vec::from_iter(parameters.map(|ty| Qualified { ty, marks: Marks::unknown() }));
        let arguments = self.pass("this function", values, &parameters, takes_more, span)?;
        let (span, marks) = (span.to(pointer.expr.span), pointer.marks.of_pointee().of_pointee());
        let kind = ExprKind::CallThrough(Box::new(pointer.expr), arguments);
        Ok(Operand::Value(Value {
            expr: Expr { kind, ty: signature.result, span, node: None },
            marks,
        }))
    }
}
