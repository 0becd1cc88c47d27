//! Arrays whose length is known only in a run, and `sizeof` (C11 6.7.6.2, 6.5.3.4).

use std::sync::Arc;

use lang_c::ast::{Expression, TypeName};
use lang_c::span::Node;
use source::Span;

use super::Checker;
use super::convert::{Operand, int};
use super::expression::comma;
use super::scope::Entity;
use super::types::Qualified;
use crate::refusal::{Result, refuse};
use crate::{BinaryOp, Expr, ExprKind, IntType, Place, PlaceKind, Storage, Type};

const SIZE: Type = Type::Int(IntType::UnsignedLong);

pub const CONSTANT_HINT: &str =
    "give the size by `#define` or `enum`: in C, a `const` variable is not a constant";

/// A type, what it points to or holds, and so on.
fn layers(ty: &Type) -> impl Iterator<Item = &Type> {
    std::iter::successors(Some(ty), |ty| ty.pointee().or(ty.element()))
}

pub fn is_variably_modified(ty: &Type) -> bool {
    layers(ty).any(|ty| matches!(ty, Type::VariableArray(..)))
}

pub fn has_unknown_length(ty: &Type) -> bool {
    layers(ty).any(|ty| matches!(ty, Type::VariableArray(..) | Type::Array(_, 0)))
}

/// As it stands in a [`crate::Signature`].
pub fn without_lengths(ty: &Type) -> Type {
    match ty {
        Type::Pointer(target) => without_lengths(target).pointer_to(),
        Type::Array(element, length) => Type::Array(Arc::new(without_lengths(element)), *length),
        Type::VariableArray(element, _) => Type::Array(Arc::new(without_lengths(element)), 0),
        _ => ty.clone(),
    }
}

pub fn after(first: Option<Expr>, then: Expr) -> Expr {
    match first {
        Some(first) => Expr { span: then.span, ..comma(first, then) },
        None => then,
    }
}

impl Checker<'_> {
    /// None if it names a parameter of the list that it stands in.
    pub(super) fn written_length(&mut self, size: &Node<Expression>) -> Result<Option<Expr>> {
        let mut tokens = self.fragment.tokens_of(size).iter();
        if tokens.any(|token| self.scopes.get(&token.text) == Some(&Entity::Parameter)) {
            return Ok(None);
        }
        self.integer(size).map(Some)
    }

    pub(super) fn variable_array(&mut self, element: Qualified, size: Expr) -> Result<Qualified> {
        let Some(function) = self.body.function.filter(|_| !self.ghost) else {
            refuse!(size.span, "here the size of an array must be a constant"; CONSTANT_HINT);
        };
        let id = self.new_variable(
            "length",
            Qualified::plain(SIZE),
            Storage::Local(function),
            size.span,
        );
        self.program[id].is_length = true;
        self.body.locals.push(id);
        self.body.lengths.push((id, size));
        Ok(Qualified { ty: Type::VariableArray(Arc::new(element.ty), id), ..element })
    }

    /// Reads a type. Gives also what measures its arrays, if any has a variable length.
    pub(super) fn measured<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<(T, Option<Expr>)> {
        let outer = std::mem::take(&mut self.body.lengths);
        let read = read(self);
        let lengths = std::mem::replace(&mut self.body.lengths, outer);
        let span = lengths.iter().map(|(_, length)| length.span).reduce(Span::to);
        Ok((
            read?,
            span.map(|span| Expr {
                kind: ExprKind::Measure(lengths),
                ty: Type::Void,
                span,
                node: None,
            }),
        ))
    }

    pub(super) fn size_of_type(&mut self, name: &Node<TypeName>, span: Span) -> Result<Operand> {
        let (ty, measure) = self.measured(|checker| checker.object_type(name))?;
        let measure = measure.filter(|_| self.program.size_of(&ty.ty).is_none());
        Ok(after(measure, self.size(&ty.ty, span)?).into())
    }

    pub(super) fn size_of_value(
        &mut self,
        operand: &Node<Expression>,
        span: Span,
    ) -> Result<Operand> {
        let operand = self.unevaluated(|checker| checker.operand(operand))?;
        let size = self.size(operand.ty(), span)?;
        let Operand::Place(place, _) = operand else { return Ok(size.into()) };
        self.require_length(&place)?;
        if self.bit_field(&place).is_some() {
            refuse!(span, "a bit-field has no size in bytes");
        }
        // Only for its effects: `int (*p)[n] = malloc(sizeof *p)` must not read `p`.
        let is_variable = self.program.size_of(&place.ty).is_none();
        let effects =
            place.pointer().filter(|pointer| is_variable && pointer.walk().any(Expr::acts));
        for part in effects.into_iter().flat_map(Expr::walk) {
            match &part.kind {
                ExprKind::AddressOf(place) | ExprKind::Decay(place) => {
                    self.take_address(place.variable())
                }
                ExprKind::Call(id, _) => self.note_call(*id, part.span),
                ExprKind::Function(callee) => self.note_pointer(*callee, part.span),
                ExprKind::Literal(id, _) => self.take_address(Some(*id)),
                _ => {}
            }
        }
        Ok(after(effects.cloned(), size).into())
    }

    fn size(&self, ty: &Type, span: Span) -> Result<Expr> {
        let (element, length) = match ty {
            Type::VariableArray(element, id) => {
                let length = Place {
                    kind: PlaceKind::Variable(*id),
                    ty: SIZE,
                    is_volatile: false,
                    span,
                    node: None,
                };
                (element, Expr { kind: ExprKind::Read(length), ty: SIZE, span, node: None })
            }
            Type::Array(element, length @ 1..) if self.program.size_of(ty).is_none() => {
                (element, int((*length).into(), IntType::UnsignedLong, span))
            }
            // As in gcc, whose arithmetic on a `void *` counts bytes.
            Type::Void => return Ok(int(1, IntType::UnsignedLong, span)),
            _ => return Ok(int(self.size_of(ty, span)?.into(), IntType::UnsignedLong, span)),
        };
        let kind =
            ExprKind::Binary(BinaryOp::Mul, Box::new(length), Box::new(self.size(element, span)?));
        Ok(Expr { kind, ty: SIZE, span, node: None })
    }

    pub(super) fn size_of(&self, ty: &Type, span: Span) -> Result<u64> {
        self.require_complete(ty, span)?;
        match self.program.size_of(ty) {
            Some(size) => Ok(size),
            None => refuse!(span, "this type has no size"),
        }
    }
}
