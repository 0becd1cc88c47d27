//! SV-COMP's functions. Each has its meaning there unless the program gives it a body or a contract.

use std::rc::Rc;

use lang_c::ast::Expression;
use lang_c::span::Node;
use source::Span;

use super::Checker;
use super::call::require_count;
use super::convert::Operand;
use super::scope::Entity;
use super::types::Qualified;
use crate::refusal::{Result, refuse};
use crate::token::Token;
use crate::{Builtin, Expr, ExprKind, FunctionId, Idiom, Type};

fn is_number(ty: &Type) -> bool {
    matches!(ty, Type::Int(_) | Type::Float(_))
}

impl Checker<'_> {
    /// What a call by this name means here, if it is one of them.
    pub(super) fn idiom(&self, name: &Rc<str>) -> Option<Idiom> {
        let idiom = Idiom::named(name)?;
        let fits = match self.scopes.get(name) {
            None => true,
            Some(&Entity::Function(id)) => {
                let function = &self.program[id];
                let gives_number = is_number(&function.result);
                !function.ghost && (gives_number || !matches!(idiom, Idiom::Nondet(_)))
            }
            Some(_) => false,
        };
        let is_own = self.own_functions.contains(name) || self.hindsight.described.contains(name);
        (fits && !is_own).then_some(idiom)
    }

    pub(super) fn call_idiom(
        &mut self,
        idiom: Idiom,
        name: &Token,
        written: &[Node<Expression>],
        span: Span,
    ) -> Result<Operand> {
        if self.ghost {
            refuse!(name.span, "ghost code cannot call `{}`", name.text);
        }
        let declared = match self.scopes.get(&name.text) {
            Some(&Entity::Function(id)) => Some(id),
            _ => None,
        };
        let call = |builtin, arguments, ty| Expr {
            kind: ExprKind::Builtin(builtin, arguments),
            ty,
            span,
            node: None,
        };
        Ok(match idiom {
            Idiom::Nondet(ty) => {
                require_count(name, 0, written.len(), span)?;
                let result = declared.map(|id| self.program[id].result.clone());
                let value = call(Builtin::Nondet, Vec::new(), ty.clone());
                match result.filter(|result| *result != ty) {
                    Some(other) => {
                        Operand::Value(self.cast(value, Qualified::plain(other), span)?)
                    }
                    None => value.into(),
                }
            }
            Idiom::Assume | Idiom::Assert => {
                require_count(name, 1, written.len(), span)?;
                let builtin =
                    if idiom == Idiom::Assume { Builtin::Assume } else { Builtin::Assert };
                call(builtin, vec![self.stated_test(declared, &written[0])?], Type::Void).into()
            }
            Idiom::ReachError => {
                require_count(name, 0, written.len(), span)?;
                call(Builtin::ReachError, Vec::new(), Type::Void).into()
            }
            Idiom::AssertFail => {
                // They only make up the message.
                for value in self.unevaluated(|checker| checker.arguments(written))? {
                    if value.expr.walk().any(Expr::acts) {
                        refuse!(
                            value.expr.span,
                            "an argument of `{}` must have no effect",
                            name.text
                        );
                    }
                }
                call(Builtin::ReachError, Vec::new(), Type::Void).into()
            }
        })
    }

    /// A prototype converts it first, which may make it zero.
    fn stated_test(
        &mut self,
        declared: Option<FunctionId>,
        written: &Node<Expression>,
    ) -> Result<Expr> {
        let parameters = declared.map(|id| &self.signatures[id.index()].parameters[..]);
        match parameters {
            Some([wanted]) if wanted.ty.as_int().is_some() => {
                let (wanted, value) = (wanted.clone(), self.value(written)?);
                self.assignable(value, &wanted)
            }
            _ => self.test(written),
        }
    }

    /// At the end of all files: a contract may come after a call, or in another file.
    pub(super) fn settle_idioms(&mut self) {
        let mut idle = Vec::new();
        for function in &self.program.functions {
            let Some(idiom) = Idiom::named(&function.name) else { continue };
            if function.contract.is_some() {
                self.hindsight.described.insert(function.name.as_str().into());
            }
            let does_nothing = function.body.as_ref().is_some_and(|it| it.statements.is_empty());
            if idiom == Idiom::ReachError && does_nothing && function.contract.is_none() {
                idle.push((function.span, function.name.clone()));
            }
        }
        for (span, name) in idle {
            let message = format!("`{name}` has an empty body, so a call of it is no fault");
            self.warn(span, message, "remove the body, to have it proved that no run calls it");
        }
    }
}
