//! Enums (C11 6.7.2.2).

use lang_c::ast;
use lang_c::span::Node;

use super::Checker;
use super::marks::Marks;
use super::scope::{Entity, Tag};
use super::types::Qualified;
use crate::refusal::{Result, refuse};
use crate::token::Token;
use crate::{BinaryOp, ExprKind, IntType, Type};

/// As in gcc, a constant that is too large for `int` gets a wider type.
pub fn enumerator_type(value: i128) -> IntType {
    let narrow = [IntType::Int, IntType::UnsignedInt];
    narrow.into_iter().find(|ty| ty.contains(value)).unwrap_or(IntType::Long)
}

impl Checker<'_> {
    /// gcc takes `enum tag;` before the constants. It is assumed that none of them is negative.
    pub(super) fn announce_enum(&mut self, name: &Token) {
        self.scopes.declare_tag(name, Tag::Enum(IntType::UnsignedInt, Marks::default()));
    }

    pub(super) fn enum_type(&mut self, tagged: &Node<ast::EnumType>) -> Result<Qualified> {
        let name = tagged.node.identifier.as_ref().map(|name| self.fragment.first_token(name));
        if let (Some(name), []) = (name, &tagged.node.enumerators[..]) {
            return match self.scopes.tag(&name.text) {
                Some(Tag::Enum(ty, marks)) => Ok(Qualified { ty: Type::Int(ty), marks }),
                _ => self.tagged_type("enum", name).map(Qualified::plain),
            };
        }
        let mut constants = Vec::new();
        self.refuse_ghost_type(self.span(tagged))?;
        let (mut next, mut least, mut greatest) = (0, 0, 0);
        for enumerator in &tagged.node.enumerators {
            let constant = self.fragment.first_token(enumerator);
            if let Some(value) = &enumerator.node.expression {
                next = self.enumerator_value(value)?;
            }
            if !IntType::Long.contains(next) {
                refuse!(constant.span, "the value of `{}` does not fit in a `long`", constant.text);
            }
            (least, greatest) = (least.min(next), greatest.max(next));
            self.scopes.declare(constant, Entity::Enumerator(next))?;
            constants.push((constant.text.clone(), next));
            next += 1;
        }
        let fresh = self.enums.len() as u32;
        let marks = Marks::of_enum(*self.enums.entry(constants).or_insert(fresh));
        let narrow = [IntType::UnsignedInt, IntType::Int, IntType::UnsignedLong];
        let fits = |ty: &IntType| ty.contains(least) && ty.contains(greatest);
        let ty = narrow.into_iter().find(fits).unwrap_or(IntType::Long);
        if let Some(name) = name {
            let is_announced = |tag| matches!(tag, Tag::Enum(assumed, marks) if assumed == ty && marks == Marks::default());
            if !self.scopes.innermost_tag(&name.text).is_none_or(is_announced) {
                refuse!(name.span, "a struct or enum `{}` is already declared", name.text);
            }
            self.scopes.declare_tag(name, Tag::Enum(ty, marks));
        }
        Ok(Qualified { ty: Type::Int(ty), marks })
    }

    fn enumerator_value(&mut self, written: &Node<ast::Expression>) -> Result<i128> {
        let expr = self.integer(written)?;
        if let (ExprKind::Binary(BinaryOp::Shl, left, right), Some(IntType::Int)) =
            (&expr.kind, expr.ty.as_int())
            && (self.fold(left), self.fold(right)) == (Some(1), Some(31))
        {
            let message = "this overflows an `int`, and is taken for `INT_MIN`, as by gcc";
            self.warn(expr.span, message.to_owned(), "write `1u << 31`");
            return Ok(i32::MIN.into());
        }
        self.require_constant(&expr, "the value of an enumerator")
    }

    /// A `struct`, `union` or `enum` that has been declared.
    pub(super) fn tagged_type(&self, keyword: &str, name: &Token) -> Result<Type> {
        match (keyword, self.scopes.tag(&name.text)) {
            ("struct", Some(Tag::Struct(id))) | ("union", Some(Tag::Union(id))) => {
                Ok(Type::Struct(id))
            }
            ("enum", Some(Tag::Enum(ty, _))) => Ok(Type::Int(ty)),
            _ => refuse!(name.span, "`{keyword} {}` is not declared", name.text),
        }
    }
}
