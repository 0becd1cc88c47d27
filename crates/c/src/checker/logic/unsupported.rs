//! The parts of C that an annotation cannot speak of.

use source::Span;

use crate::Type;
use crate::checker::Checker;
use crate::checker::lengths::has_unknown_length;
use crate::checker::types::Qualified;
use crate::refusal::{Result, refuse};
use crate::token::Token;

fn refuse_in_logic<T>(what: &str, span: Span) -> Result<T> {
    refuse!(span, "{what} is not supported in an annotation"; "C's own `assert` can test it")
}

pub fn allow_object(ty: &Type, span: Span) -> Result<()> {
    if has_unknown_length(ty) {
        refuse_in_logic("an array whose length is not a constant", span)
    } else {
        Ok(())
    }
}

pub fn allow_value(ty: &Type, span: Span) -> Result<()> {
    match ty {
        Type::Float(_) => refuse_in_logic("floating point", span),
        _ if ty.pointee().and_then(Type::as_function).is_some() => {
            refuse_in_logic("a pointer to a function", span)
        }
        _ => allow_object(ty, span),
    }
}

impl Checker<'_> {
    /// The number of a member, and its type.
    pub(super) fn member_of(&self, ty: &Type, name: &Token) -> Result<(usize, Qualified)> {
        let (id, path) = self.member_path(ty, name)?;
        let member = self.member_type(id, path[0]);
        match () {
            _ if self.program[id].is_union => refuse_in_logic("a member of a union", name.span),
            _ if path.len() > 1 => refuse_in_logic("a member of an anonymous member", name.span),
            _ if self.program[id].members[path[0]].bits.is_some() => {
                refuse_in_logic("a bit-field", name.span)
            }
            _ => allow_object(&member.ty, name.span).map(|()| (path[0], member)),
        }
    }

    /// For `==`, which compares all members.
    pub(super) fn allow_comparison(&self, ty: &Type, span: Span) -> Result<()> {
        if self.is_plain(ty) {
            Ok(())
        } else {
            let what = "comparing what holds a union, a bit-field, a floating number, a pointer to a function or a flexible array";
            refuse_in_logic(what, span)
        }
    }
}
