//! The members of structs and unions: reading their declarations, and finding them by name.

use lang_c::ast;
use lang_c::span::Node;
use source::Span;

use super::Checker;
use super::convert::{Operand, Value, convert, int};
use super::lengths::{CONSTANT_HINT, is_variably_modified};
use super::types::{Qualified, Shape};
use crate::refusal::{Result, misspelt, refuse};
use crate::token::Token;
use crate::{BitField, Expr, ExprKind, IntType, Place, PlaceKind, StructId, Type};

/// A member as it is declared.
pub struct Field<'a> {
    pub name: Option<&'a Token>,
    pub ty: Qualified,
    pub width: Option<u8>,
    /// What `_Alignas` asks for.
    pub alignment: u64,
    pub span: Span,
}

/// A bit-field is promoted by its width, not by its type (6.3.1.1p2).
pub fn bit_field_type(declared: IntType, bits: Option<BitField>) -> IntType {
    match bits.map(|bits| bits.width) {
        _ if declared < IntType::Int => declared,
        Some(32) if !declared.is_signed() => IntType::UnsignedInt,
        Some(..=32) => IntType::Int,
        _ => declared,
    }
}

/// For a value that comes from a member.
pub fn by_width(expr: Expr, bits: Option<BitField>) -> Expr {
    match expr.ty.as_int() {
        Some(declared) => convert(expr, bit_field_type(declared, bits)),
        None => expr,
    }
}

impl<'a> Checker<'a> {
    pub(super) fn fields(
        &mut self,
        declaration: &Node<ast::StructDeclaration>,
    ) -> Result<Vec<Field<'a>>> {
        let span = self.span(declaration);
        let field = match &declaration.node {
            ast::StructDeclaration::Field(field) => &field.node,
            ast::StructDeclaration::StaticAssert(assertion) => {
                return self.static_assert(assertion).map(|()| Vec::new());
            }
        };
        let (base, alignment) = self.specifier_qualifiers(&field.specifiers, span)?;
        if field.declarators.is_empty() {
            let is_untagged = self
                .fragment
                .tokens_of(declaration)
                .iter()
                .take_while(|token| !token.is("{"))
                .last();
            if base.ty.as_struct().is_some()
                && is_untagged.is_some_and(|word| word.is_any(&["struct", "union"]))
            {
                return Ok(vec![Field { name: None, ty: base, width: None, alignment, span }]);
            }
            self.warn(span, "this declaration declares nothing".to_owned(), "add a name");
        }
        let mut fields = Vec::new();
        for member in &field.declarators {
            let span = self.span(member);
            let (name, ty) = match &member.node.declarator {
                Some(declarator) => self.member_declarator(base.clone(), declarator)?,
                None => (None, base.clone()),
            };
            let width = member
                .node
                .bit_width
                .as_ref()
                .map(|width| self.width(width, &ty.ty, name.is_some()));
            fields.push(Field { name, width: width.transpose()?, ty, alignment, span });
        }
        Ok(fields)
    }

    fn member_declarator(
        &mut self,
        base: Qualified,
        declarator: &Node<ast::Declarator>,
    ) -> Result<(Option<&'a Token>, Qualified)> {
        let span = self.span(declarator);
        let outer = std::mem::replace(&mut self.in_members, true);
        let declared = self.declarator(base, declarator, false);
        self.in_members = outer;
        let (name, ty) = match declared? {
            (name, Shape::Object(ty)) => {
                self.require_complete(&ty.ty, span).map(|()| (name, ty))?
            }
            (name, Shape::OpenArray(element)) => (name, self.array_of(element, 0, span)?),
            (_, Shape::Function(_)) => refuse!(span, "a struct cannot hold a function"),
        };
        if is_variably_modified(&ty.ty) {
            refuse!(span, "here the size of an array must be a constant"; CONSTANT_HINT);
        }
        Ok((name, ty))
    }

    fn width(&mut self, written: &Node<ast::Expression>, ty: &Type, is_named: bool) -> Result<u8> {
        let (width, span) =
            (self.constant_integer(written, "the width of a bit-field")?, self.span(written));
        let Some(ty) = ty.as_int() else { refuse!(span, "a bit-field must have an integer type") };
        let most = if ty == IntType::Bool { 1 } else { ty.bits() };
        if !(is_named.into()..=i128::from(most)).contains(&width) {
            refuse!(span, "the width of this bit-field must be from 1 to {most}");
        } else if is_named && (33..64).contains(&width) {
            let message = format!(
                "arithmetic on this bit-field is done in 64 bits here, and in {width} by gcc"
            );
            self.warn(span, message, "cast it to its declared type before you compute with it");
        }
        Ok(width as u8)
    }

    /// The struct, and the way from it to a member: several steps, through anonymous members.
    pub(super) fn member_path(&self, ty: &Type, name: &Token) -> Result<(StructId, Vec<usize>)> {
        let shown = || self.program.type_name(ty);
        let id = match ty {
            Type::Struct(id) => *id,
            Type::Pointer(_) => {
                refuse!(name.span, "`{}` is a pointer, and has no members", shown(); "write `->` for `.`")
            }
            _ => refuse!(name.span, "`{}` is not a struct, and has no members", shown()),
        };
        self.require_complete(ty, name.span)?;
        let by_name = &self.layouts[id.index()].by_name;
        let Some(path) = by_name.get(&name.text) else {
            let mut known = Vec::from_iter(by_name);
            known.sort_by_key(|(_, path)| *path);
            let message = format!("`{}` has no member `{}`", shown(), name.text);
            return Err(misspelt(
                name.span,
                message,
                &name.text,
                known.into_iter().map(|(name, _)| &**name),
            ));
        };
        Ok((id, path.clone()))
    }

    pub(super) fn member_type(&self, id: StructId, index: usize) -> Qualified {
        Qualified {
            ty: self.program[id].members[index].ty.clone(),
            marks: self.layouts[id.index()].member_marks[index],
        }
    }

    pub(super) fn bit_field(&self, place: &Place) -> Option<BitField> {
        let PlaceKind::Member(outer, index) = &place.kind else { return None };
        self.program[outer.ty.as_struct()?].members[*index].bits
    }

    pub(super) fn member(&mut self, member: &ast::MemberExpression, span: Span) -> Result<Operand> {
        let outer = self.operand(&member.expression)?;
        self.apply_member(outer, member, span)
    }

    fn apply_member(
        &mut self,
        mut outer: Operand,
        member: &ast::MemberExpression,
        span: Span,
    ) -> Result<Operand> {
        let (name, span) = (self.fragment.first_token(&member.identifier), span.to(outer.span()));
        if member.operator.node == ast::MemberOperator::Indirect {
            if let Type::Struct(_) = outer.ty() {
                refuse!(self.span(&member.operator), "`->` needs a pointer, but this is a struct"; "write `.` for `->`");
            }
            let pointer = self.load(outer)?;
            let pointer_span = pointer.expr.span;
            outer = self.dereference(pointer, pointer_span)?;
        }
        let (mut id, path) = self.member_path(outer.ty(), name)?;
        for index in path {
            outer = self.select(outer, id, index, span)?;
            id = outer.ty().as_struct().unwrap_or(id);
        }
        Ok(outer)
    }

    fn select(
        &mut self,
        outer: Operand,
        id: StructId,
        index: usize,
        span: Span,
    ) -> Result<Operand> {
        let Qualified { ty, marks } = self.member_type(id, index);
        match outer {
            Operand::Place(outer, outer_marks) => Ok(self.place(
                PlaceKind::Member(Box::new(outer), index),
                ty,
                marks.within(outer_marks),
                span,
            )),
            Operand::Value(outer) if ty.element().is_some() => {
                let object = self.temporary(outer.expr)?;
                self.select(object, id, index, span)
            }
            Operand::Value(outer) | Operand::Function(outer) => {
                let expr = Expr {
                    kind: ExprKind::Member(Box::new(outer.expr), index),
                    ty,
                    span,
                    node: None,
                };
                Ok(Operand::Value(Value {
                    expr: by_width(expr, self.program[id].members[index].bits),
                    marks,
                }))
            }
        }
    }

    /// `offsetof` (7.19p3).
    pub(super) fn offset_of(
        &mut self,
        written: &ast::OffsetOfExpression,
        span: Span,
    ) -> Result<Operand> {
        if self.fragment.tokens_of(&written.type_name).iter().any(|token| token.is("{")) {
            refuse!(span, "`offsetof` cannot define a type");
        }
        let mut ty = self.object_type(&written.type_name)?.ty;
        let designator = &written.designator.node;
        let mut offset = self.enter_member(&mut ty, &designator.base)?;
        for step in &designator.members {
            offset += match (&step.node, ty.clone()) {
                (ast::OffsetMember::Member(name), _) => self.enter_member(&mut ty, name)?,
                (ast::OffsetMember::Index(index), Type::Array(element, length)) => {
                    let index = self.constant_integer(index, "an index in `offsetof`")?;
                    let most = if length == 0 { u32::MAX.into() } else { length };
                    if !(0..=most.into()).contains(&index) {
                        refuse!(span, "the index {index} is outside the array");
                    }
                    ty = (*element).clone();
                    index * i128::from(self.size_of(&ty, span)?)
                }
                _ => refuse!(span, "`offsetof` cannot follow a pointer or index what is no array"),
            };
        }
        Ok(int(IntType::UnsignedLong.convert(offset), IntType::UnsignedLong, span).into())
    }

    /// Moves from a struct to one of its members, and gives the offset of that.
    fn enter_member(&self, ty: &mut Type, name: &Node<ast::Identifier>) -> Result<i128> {
        let (mut id, path) = self.member_path(ty, self.fragment.first_token(name))?;
        let mut offset = 0;
        for index in path {
            let member = &self.program[id].members[index];
            if member.bits.is_some() {
                refuse!(self.span(name), "a bit-field has no address");
            }
            (*ty, offset) = (member.ty.clone(), offset + i128::from(member.offset));
            id = ty.as_struct().unwrap_or(id);
        }
        Ok(offset)
    }
}
