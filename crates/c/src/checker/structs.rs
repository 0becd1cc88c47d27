//! Structs, enums, and the sizes of types.

#![warn(clippy::wildcard_enum_match_arm)]

use std::rc::Rc;

use lang_c::ast;
use lang_c::span::Node;
use rustc_hash::FxHashMap;
use source::Span;
use source::limits::OBJECT_CELLS;

use super::Checker;
use super::convert::{Operand, int};
use super::marks::Marks;
use super::scope::{Entity, Tag};
use super::types::{Qualified, Shape};
use crate::refusal::{Result, misspelt, refuse};
use crate::token::Token;
use crate::{IntType, Member, Struct, StructId, Type};

pub const ANONYMOUS: &str = "anonymous";

#[derive(Default)]
pub struct Layout {
    pub member_marks: Vec<Marks>,
    /// Some member, at any depth, is `const`.
    pub has_const: bool,
    pub depth: usize,
    by_name: FxHashMap<Rc<str>, usize>,
    /// Of each member, in bytes.
    offsets: Vec<u64>,
    size: u64,
    alignment: u64,
    /// Its `{` has been read.
    begun: bool,
}

impl<'a> Checker<'a> {
    pub(super) fn struct_type(&mut self, tagged: &Node<ast::StructType>) -> Result<Type> {
        let name = tagged.node.identifier.as_ref().map(|name| self.fragment.first_token(name));
        let span = name.map_or(self.span(&tagged.node.kind), |name| name.span);
        let members = &tagged.node.declarations;
        let known = name.and_then(|name| match members {
            Some(_) => self.scopes.innermost_tag(&name.text),
            None => self.scopes.tag(&name.text),
        });
        let id = match known {
            Some(Tag::Struct(id)) => id,
            Some(Tag::Enum(..)) => refuse!(span, "this name belongs to an `enum`"),
            None => self.new_struct(name, span)?,
        };
        if let Some(members) = members {
            self.define_struct(id, members, span)?;
        }
        Ok(Type::Struct(id))
    }

    /// `struct tag;` alone hides a tag from further out (6.7.2.3p7).
    pub(super) fn declare_lone_tag(&mut self, declaration: &ast::Declaration) -> Result<()> {
        if let ([only], []) = (&declaration.specifiers[..], &declaration.declarators[..])
            && let [keyword, name] = self.fragment.tokens_of(only)
            && keyword.is("struct")
            && self.scopes.innermost_tag(&name.text).is_none()
        {
            self.new_struct(Some(name), name.span)?;
        }
        Ok(())
    }

    fn new_struct(&mut self, name: Option<&Token>, span: Span) -> Result<StructId> {
        self.refuse_ghost_type(span)?;
        let id = StructId(self.program.structs.len() as u32);
        let text = name.map_or(ANONYMOUS, |name| &name.text).to_owned();
        self.program.structs.push(Struct {
            name: text,
            members: Vec::new(),
            is_union: false,
            is_library: false,
            cells: 0,
            size: 0,
            alignment: 1,
            span,
        });
        self.layouts.push(Layout::default());
        if let Some(name) = name {
            self.scopes.declare_tag(name, Tag::Struct(id));
        }
        Ok(id)
    }

    fn define_struct(
        &mut self,
        id: StructId,
        declarations: &[Node<ast::StructDeclaration>],
        span: Span,
    ) -> Result<()> {
        self.refuse_ghost_type(span)?;
        if std::mem::replace(&mut self.layouts[id.index()].begun, true) {
            refuse!(span, "`struct {}` is already defined", self.program[id].name);
        }
        let mut layout = Layout { begun: true, alignment: 1, ..Layout::default() };
        let mut members = Vec::new();
        for declaration in declarations {
            for (name, Qualified { ty, marks }) in self.members(declaration)? {
                if layout.by_name.insert(name.text.clone(), members.len()).is_some() {
                    refuse!(name.span, "the struct already has a member `{}`", name.text);
                }
                let (size, alignment) = self.size_and_alignment(&ty);
                let offset = layout.size.next_multiple_of(alignment);
                layout.offsets.push(offset);
                layout.size = offset + size;
                layout.alignment = layout.alignment.max(alignment);
                layout.depth = layout.depth.max(1 + self.depth_of(&ty));
                layout.has_const |= marks.is_const() || self.has_const_member(&ty);
                layout.member_marks.push(marks);
                members.push(Member {
                    name: name.text.to_string(),
                    ty,
                    offset,
                    bits: None,
                    is_const: marks.is_const(),
                });
            }
        }
        let cells = members.iter().map(|member| self.program.cells(&member.ty)).sum();
        if members.is_empty() {
            refuse!(span, "a struct needs at least one member");
        } else if cells > OBJECT_CELLS as u64 {
            refuse!(span, "this struct is too large: the limit is {OBJECT_CELLS} scalar cells");
        }
        layout.size = layout.size.next_multiple_of(layout.alignment);
        (self.program[id].size, self.program[id].alignment) = (layout.size, layout.alignment);
        self.layouts[id.index()] = layout;
        self.program[id].members = members;
        self.program[id].cells = cells;
        self.limit_depth(&Type::Struct(id), span)
    }

    fn members(
        &mut self,
        declaration: &Node<ast::StructDeclaration>,
    ) -> Result<Vec<(&'a Token, Qualified)>> {
        let span = self.span(declaration);
        let field = match &declaration.node {
            ast::StructDeclaration::Field(field) => &field.node,
            ast::StructDeclaration::StaticAssert(assertion) => {
                return self.static_assert(assertion).map(|()| Vec::new());
            }
        };
        let base = self.specifier_qualifiers(&field.specifiers, span)?;
        if field.declarators.is_empty() {
            refuse!(span, "a member with no name is not supported"; "give it a name");
        }
        let mut members = Vec::new();
        for member in &field.declarators {
            let span = self.span(member);
            let (Some(declarator), None) = (&member.node.declarator, &member.node.bit_width) else {
                refuse!(span, "a bit-field is not supported"; "use a whole integer member");
            };
            match self.declarator(base.clone(), declarator, None)? {
                (Some(name), Shape::Object(ty)) => {
                    self.require_complete(&ty.ty, span)?;
                    members.push((name, ty));
                }
                (_, Shape::OpenArray(_)) => {
                    refuse!(span, "a flexible array member is not supported"; "give it a size")
                }
                _ => refuse!(span, "a struct cannot hold a function"),
            }
        }
        Ok(members)
    }

    pub(super) fn has_const_member(&self, ty: &Type) -> bool {
        match ty {
            Type::Array(element, _) => self.has_const_member(element),
            Type::Struct(id) => self.layouts[id.index()].has_const,
            _ => false,
        }
    }

    /// The number of a member, and its type.
    pub(super) fn member_of(&self, ty: &Type, name: &Token) -> Result<(usize, Qualified)> {
        let shown = self.program.type_name(ty);
        let id = match ty {
            Type::Struct(id) => *id,
            Type::Pointer(_) => {
                refuse!(name.span, "`{shown}` is a pointer, and has no members"; "write `->` for `.`")
            }
            _ => {
                refuse!(name.span, "`{shown}` is not a struct, and has no members")
            }
        };
        self.require_complete(ty, name.span)?;
        let (layout, members) = (&self.layouts[id.index()], &self.program[id].members);
        let Some(&index) = layout.by_name.get(&name.text) else {
            let message = format!("`{shown}` has no member `{}`", name.text);
            return Err(misspelt(
                name.span,
                message,
                &name.text,
                members.iter().map(|member| &*member.name),
            ));
        };
        Ok((index, Qualified { ty: members[index].ty.clone(), marks: layout.member_marks[index] }))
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
                    if !(0..=length.into()).contains(&index) {
                        refuse!(span, "the index {index} is outside the array");
                    }
                    ty = (*element).clone();
                    index as u64 * self.size_and_alignment(&ty).0
                }
                _ => refuse!(span, "`offsetof` cannot follow a pointer or index what is no array"),
            };
        }
        Ok(int(offset.into(), IntType::UnsignedLong, span).into())
    }

    /// Moves from a struct to one of its members, and gives the offset of that.
    fn enter_member(&self, ty: &mut Type, name: &Node<ast::Identifier>) -> Result<u64> {
        let (index, member) = self.member_of(ty, self.fragment.first_token(name))?;
        Ok(match std::mem::replace(ty, member.ty) {
            Type::Struct(id) => self.layouts[id.index()].offsets[index],
            _ => 0,
        })
    }

    /// In bytes, of a complete type.
    pub(super) fn size_and_alignment(&self, ty: &Type) -> (u64, u64) {
        (self.program.size_of(ty).unwrap_or(0), self.program.alignment_of(ty))
    }

    pub(super) fn enum_type(&mut self, tagged: &Node<ast::EnumType>) -> Result<Qualified> {
        let name = tagged.node.identifier.as_ref().map(|name| self.fragment.first_token(name));
        if let (Some(name), []) = (name, &tagged.node.enumerators[..]) {
            return match self.scopes.tag(&name.text) {
                Some(Tag::Enum(ty, marks)) => Ok(Qualified { ty: Type::Int(ty), marks }),
                _ => self.tagged_type("enum", name).map(Qualified::plain),
            };
        }
        self.enums += 1;
        let marks = Marks::of_enum(self.enums);
        self.refuse_ghost_type(self.span(tagged))?;
        let (mut next, mut ty) = (0, IntType::UnsignedInt);
        for enumerator in &tagged.node.enumerators {
            let constant = self.fragment.first_token(enumerator);
            if let Some(value) = &enumerator.node.expression {
                next = self.constant_integer(value, "the value of an enumerator")?;
            }
            if !IntType::Int.contains(next) {
                refuse!(constant.span, "the value of `{}` does not fit in an `int`", constant.text);
            } else if next < 0 {
                ty = IntType::Int;
            }
            self.scopes.declare(constant, Entity::Enumerator(next))?;
            next += 1;
        }
        if let Some(name) = name {
            if self.scopes.innermost_tag(&name.text).is_some() {
                refuse!(name.span, "a struct or enum `{}` is already declared", name.text);
            }
            self.scopes.declare_tag(name, Tag::Enum(ty, marks));
        }
        Ok(Qualified { ty: Type::Int(ty), marks })
    }

    /// A `struct` or `enum` that has been declared.
    pub(super) fn tagged_type(&self, keyword: &str, name: &Token) -> Result<Type> {
        match (keyword, self.scopes.tag(&name.text)) {
            ("struct", Some(Tag::Struct(id))) => Ok(Type::Struct(id)),
            ("enum", Some(Tag::Enum(ty, _))) => Ok(Type::Int(ty)),
            _ => refuse!(name.span, "`{keyword} {}` is not declared", name.text),
        }
    }
}
