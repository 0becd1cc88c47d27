//! Names that mean one thing in the whole file: globals and functions (C11 6.2.2, 6.7.4, 6.9).

use lang_c::ast::StorageClassSpecifier as Class;
use source::Span;

use super::Checker;
use super::compatible::compatible;
use super::scope::Entity;
use super::types::{Qualified, Specified};
use crate::refusal::{Result, refuse};
use crate::token::Token;
use crate::{Block, Expr, ExprKind, FunctionId, Place, Storage, Type, VarId};

impl Checker<'_> {
    /// All declarations of a function or a global must agree on `static`.
    pub(super) fn note_linkage(
        &mut self,
        name: &Token,
        specified: &Specified,
        is_function: bool,
    ) -> Result<()> {
        let is_static = specified.storage == Some(Class::Static);
        let visible = self.scopes.get(&name.text);
        let inherits = !is_static
            && (is_function || specified.storage == Some(Class::Extern))
            && visible == self.linked.get(&name.text);
        if matches!(specified.storage, Some(Class::Auto | Class::Register))
            || (is_static && !self.scopes.at_file_scope())
        {
            refuse!(name.span, "a function cannot have this storage class here");
        } else if visible == Some(&Entity::Library) {
            self.internal.insert(name.text.clone(), is_static);
        } else if *self.internal.entry(name.text.clone()).or_insert(is_static) != is_static
            && !inherits
        {
            refuse!(name.span, "`{}` is declared both with and without `static`", name.text);
        }
        Ok(())
    }

    pub(super) fn is_internal(&self, name: &str) -> bool {
        self.internal.get(name) == Some(&true)
    }

    /// Finds or makes a global. If `open`, this declaration gives the array no length.
    pub(super) fn global(
        &mut self,
        name: &Token,
        ty: Qualified,
        open: bool,
        storage: Storage,
    ) -> Result<VarId> {
        let id = match self.linked_entity(&name.text) {
            Some(Entity::Variable(id)) => id,
            Some(_) => refuse!(name.span, "`{}` is already declared as a function", name.text),
            None if name.is("main") && !self.is_internal("main") => {
                refuse!(name.span, "`main` must be a function")
            }
            None => {
                let id = self.named_variable(name, ty, open, storage);
                self.linked.insert(name.text.clone(), Entity::Variable(id));
                self.link
                    .homes
                    .extend((storage == Storage::Global).then_some((id, self.link.unit)));
                return Ok(id);
            }
        };
        let was_open = self.open_arrays.has(id);
        let earlier = &mut self.program[id];
        let same_type = match (&earlier.ty, &ty.ty) {
            (Type::Array(before, _), Type::Array(now, _)) if open || was_open => {
                compatible(before, now)
            }
            (before, now) => compatible(before, now),
        };
        if !same_type
            || !self.variable_marks[id.index()].is_compatible(ty.marks)
            || earlier.ghost != self.ghost
        {
            refuse!(name.span, "`{}` was declared before with another type", name.text);
        } else if storage == Storage::Global {
            if *self.link.homes.entry(id).or_insert(self.link.unit) != self.link.unit {
                refuse!(name.span, "`{}` is already defined in another file", name.text;
                    "define it in one file, and declare it `extern` in the others");
            }
            (earlier.storage, earlier.span) = (storage, name.span);
        }
        if was_open && !open {
            self.complete_array(id, ty.ty);
        }
        Ok(id)
    }

    /// At the end of all files.
    pub(super) fn check_called(&mut self, id: FunctionId) -> Result<()> {
        let (function, signature) = (&self.program[id], &self.signatures[id.index()]);
        let is_unknown = !signature.defined && function.contract.is_none();
        let Some(call) = signature.first_call.filter(|_| is_unknown) else { return Ok(()) };
        let message =
            format!("`{}` is called, but has neither a body nor a contract", function.name);
        let hint = "define it, or write a contract before its prototype";
        if function.ghost {
            refuse!(call, "{message}"; hint);
        }
        self.warn(call, message, hint);
        Ok(())
    }

    /// At the end of the file.
    pub(super) fn check_definition(&self, id: FunctionId) -> Result<()> {
        let (function, signature) = (&self.program[id], &self.signatures[id.index()]);
        let (name, is_internal) = (&function.name, self.is_internal(&function.name));
        match (signature.defined, signature.first_call, signature.inline) {
            (false, Some(call), _) if is_internal && function.contract.is_some() => {
                refuse!(call, "`{name}` is `static` and is called, but this file does not define it";
                    "define it, or remove the word `static`")
            }
            (false, call, Some(inline))
                if !is_internal && (call.is_none() || function.contract.is_some()) =>
            {
                refuse!(inline, "`{name}` is `inline`, but this file does not define it")
            }
            (true, _, Some(_)) if !is_internal && !signature.has_external_definition => {
                self.check_inline_definition(id)
            }
            _ => Ok(()),
        }
    }

    /// Another file has a copy of such a function, which must do the same (6.7.4p3).
    fn check_inline_definition(&self, function: FunctionId) -> Result<()> {
        let program = &self.program;
        let own_static = program.variables.iter().find_map(|variable| {
            let is_modifiable =
                variable.storage == Storage::StaticLocal(function) && !variable.is_const;
            is_modifiable.then_some((&variable.name, variable.span))
        });
        let internal = |expr: &Expr| -> Option<(&String, Span)> {
            let name = if let ExprKind::Call(id, _) = expr.kind {
                &program[id].name
            } else {
                let variable = &program[expr.place().and_then(Place::variable)?];
                (variable.storage == Storage::Global).then_some(&variable.name)?
            };
            self.is_internal(name).then_some((name, expr.span))
        };
        let mut expressions = program[function].body.iter().flat_map(Block::walk_expressions);
        if let Some((name, span)) = own_static.or_else(|| expressions.find_map(internal)) {
            refuse!(span, "`{name}` is `static`, so a function that is only `inline` cannot use it";
                "make the function `static inline`");
        }
        Ok(())
    }
}
