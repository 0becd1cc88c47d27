//! Definitions as in `int f(a, b) int a; char *b; { … }` (C11 6.9.1p6).

use lang_c::ast;

use super::Checker;
use super::compatible::promoted;
use super::parameters::{InBody, Parameter};
use super::scope::Entity;
use super::types::{Prototype, Qualified};
use crate::acsl::ContractSyntax;
use crate::refusal::{Result, refuse};
use crate::syntax::{self, Cursor, Names};
use crate::token::{DECLARATION_WORDS, TYPE_WORDS, Token};
use crate::{Initializer, Stmt, StmtKind, Storage, Type, VarId};

/// Whether the `(` at `open` holds only names between commas.
pub fn lists_names(cursor: &Cursor, open: usize) -> bool {
    let inside =
        cursor.all().get(open + 1..cursor.after(open).saturating_sub(1)).unwrap_or_default();
    inside.len() % 2 == 1
        && inside
            .chunks(2)
            .all(|pair| pair[0].is_identifier() && pair[1..].iter().all(|it| it.is(",")))
}

impl<'a> Checker<'a> {
    /// Where the head ends, if such a definition comes next.
    pub(super) fn old_style_head(&self) -> Option<usize> {
        let cursor = &self.cursor;
        let open = cursor.find(|_, token| token.is_any(&["(", ";", "=", "{"]));
        let end = cursor.after(open);
        let is_type = |token: &Token| self.scopes.is_typedef(&token.text);
        let next = cursor.token(end);
        let starts = next.is_any(TYPE_WORDS)
            || next.is_any(DECLARATION_WORDS)
            || is_type(next)
            || next.is("{");
        let is_head = cursor.token(open).is("(")
            && open > cursor.at
            && cursor.token(open - 1).is_identifier();
        (is_head
            && starts
            && lists_names(cursor, open)
            && !cursor.tokens(open..end).iter().any(is_type))
        .then_some(end)
    }

    pub(super) fn old_style_definition(
        &mut self,
        end: usize,
        contract: Option<ContractSyntax>,
    ) -> Result<()> {
        let head = self.parse_fragment(end, syntax::declaration)?;
        let (name, prototype, specified) = self.function_head(&head)?;
        let mut declared = Vec::new();
        while !self.cursor.peek().is("{") {
            self.parameter_declaration(&prototype.names, &mut declared)?;
        }
        let earlier = match self.linked.get(&name.text) {
            Some(Entity::Function(id)) => self.signatures[id.index()].parameters.clone(),
            _ => Vec::new(),
        };
        let mut parameters = Vec::new();
        for (index, &name) in prototype.names.iter().enumerate() {
            let given = declared.iter().find(|(known, _)| known.text == name.text);
            if given.is_none() {
                self.warn(
                    name.span,
                    format!("the parameter `{}` has no type", name.text),
                    "it is taken for an `int`: write its type before it",
                );
            }
            let ty = given.map_or(Qualified::plain(Type::INT), |(_, ty)| ty.clone());
            // As in gcc, an earlier prototype may give the narrow type.
            let is_passed =
                promoted(&ty.ty) == ty.ty || earlier.get(index).is_some_and(|it| it.ty == ty.ty);
            let (ty, in_body) = if is_passed {
                (ty, InBody::Same)
            } else {
                (Qualified::plain(promoted(&ty.ty)), InBody::Narrowed(ty))
            };
            parameters.push(Parameter {
                name: Some(name),
                in_body,
                ..Parameter::unnamed(ty, name.span)
            });
        }
        self.function_definition(
            name,
            &Prototype { parameters: Some(parameters), ..prototype },
            &specified,
            contract,
        )
    }

    fn parameter_declaration(
        &mut self,
        names: &[&Token],
        declared: &mut Vec<(&'a Token, Qualified)>,
    ) -> Result<()> {
        let start = self.cursor.peek().span;
        let ast::ExternalDeclaration::Declaration(parsed) = self.parse_declaration()? else {
            refuse!(start, "this declares no parameter of the function above");
        };
        let base = self.specifiers(&parsed.node.specifiers, start)?.base;
        for one in &parsed.node.declarators {
            let (name, shape) = self.declarator(base.clone(), &one.node.declarator, true)?;
            let is_new = |name: &&Token| {
                names.iter().any(|it| it.text == name.text)
                    && declared.iter().all(|(it, _)| it.text != name.text)
            };
            let Some(name) = name.filter(is_new).filter(|_| one.node.initializer.is_none()) else {
                refuse!(self.span(one), "this declares no parameter of the function above");
            };
            declared.push((name, self.adjusted(shape, name.span)?));
        }
        self.cursor.expect(";")
    }

    /// A local that takes the place of a parameter, with the type that was declared.
    pub(super) fn narrowed(
        &mut self,
        parameter: VarId,
        ty: &Qualified,
        out: &mut Vec<Stmt>,
    ) -> Result<VarId> {
        let (name, span) = (self.program[parameter].name.clone(), self.program[parameter].span);
        let Storage::Parameter(function) = self.program[parameter].storage else {
            return Ok(parameter);
        };
        self.program[parameter].name += "_passed";
        let id = self.new_variable(&name, ty.clone(), Storage::Local(function), span);
        self.body.locals.push(id);
        let passed = self.load(self.place_of(parameter, span))?;
        let value = Initializer::Value(self.assignable(passed, ty)?);
        out.push(self.stmt(StmtKind::Declare(id, Some(value)), span));
        Ok(id)
    }
}
