//! Declaring structs and unions, and laying them out as gcc does on x86-64.

use std::rc::Rc;

use lang_c::ast;
use lang_c::span::Node;
use rustc_hash::FxHashMap;
use source::Span;
use source::limits::OBJECT_CELLS;

use super::Checker;
use super::marks::Marks;
use super::members::Field;
use super::scope::Tag;
use crate::refusal::{Result, refuse};
use crate::token::{TAG_WORDS, Token};
use crate::{BitField, Member, Struct, StructId, Type};

pub const ANONYMOUS: &str = "anonymous";

#[derive(Clone, Default)]
pub struct Layout {
    pub member_marks: Vec<Marks>,
    /// Some member, at any depth, is `const`.
    pub has_const: bool,
    pub has_volatile: bool,
    /// It is a struct of integers and pointers to objects, at any depth, with no bit-field.
    pub is_plain: bool,
    pub depth: usize,
    /// The way to each member, through anonymous ones.
    pub by_name: FxHashMap<Rc<str>, Vec<usize>>,
    /// Its `{` has been read in this file.
    pub begun: bool,
}

/// For two definitions in different files.
fn are_alike(one: &Struct, other: &Struct) -> bool {
    let same = |(one, other): (&Member, &Member)| {
        (&one.name, &one.ty, one.offset, one.bits, one.is_const)
            == (&other.name, &other.ty, other.offset, other.bits, other.is_const)
    };
    (one.is_union, one.size, one.members.len()) == (other.is_union, other.size, other.members.len())
        && one.members.iter().zip(&other.members).all(same)
}

impl Checker<'_> {
    pub(super) fn struct_type(&mut self, tagged: &Node<ast::StructType>) -> Result<Type> {
        let name = tagged.node.identifier.as_ref().map(|name| self.fragment.first_token(name));
        let span = name.map_or(self.span(&tagged.node.kind), |name| name.span);
        let is_union = tagged.node.kind.node == ast::StructKind::Union;
        let members = &tagged.node.declarations;
        let known = name.and_then(|name| match members {
            Some(_) => self.scopes.innermost_tag(&name.text),
            None => self.scopes.tag(&name.text),
        });
        let id = match (known, is_union) {
            (Some(Tag::Struct(id)), false) | (Some(Tag::Union(id)), true) => id,
            (Some(Tag::Enum(..)), _) => refuse!(span, "this name belongs to an `enum`"),
            (Some(other), _) => refuse!(span, "this name belongs to a `{}`", other.keyword()),
            (None, _) => self.new_struct(name, is_union, span)?,
        };
        let Some(members) = members else { return Ok(Type::Struct(id)) };
        self.define_struct(id, members, span)?;
        Ok(Type::Struct(if name.is_none() { self.first_like(id) } else { id }))
    }

    /// `struct tag;` alone hides a tag from further out (6.7.2.3p7).
    pub(super) fn declare_lone_tag(&mut self, declaration: &ast::Declaration) -> Result<()> {
        if let ([only], []) = (&declaration.specifiers[..], &declaration.declarators[..])
            && let [keyword, name] = self.fragment.tokens_of(only)
            && keyword.is_any(TAG_WORDS)
            && self.scopes.innermost_tag(&name.text).is_none()
        {
            if !keyword.is("enum") {
                self.new_struct(Some(name), keyword.is("union"), name.span)?;
            } else if self.scopes.tag(&name.text).is_none() {
                self.announce_enum(name);
            }
        }
        Ok(())
    }

    fn new_struct(&mut self, name: Option<&Token>, is_union: bool, span: Span) -> Result<StructId> {
        self.refuse_ghost_type(span)?;
        let id = name.and_then(|name| self.struct_of_earlier_file(name, is_union)).unwrap_or_else(
            || {
                let id =
                    self.blank_struct(name.map_or(ANONYMOUS, |name| &name.text), is_union, span);
                if let (Some(name), true) = (name, self.scopes.at_file_scope()) {
                    self.link.new_structs.push((name.text.clone(), id));
                }
                id
            },
        );
        if let Some(name) = name {
            self.scopes.declare_tag(name, if is_union { Tag::Union(id) } else { Tag::Struct(id) });
        }
        Ok(id)
    }

    pub(super) fn blank_struct(&mut self, name: &str, is_union: bool, span: Span) -> StructId {
        self.program.structs.push(Struct {
            name: name.to_owned(),
            members: Vec::new(),
            is_union,
            is_library: self.is_in_library(span),
            cells: 0,
            size: 0,
            alignment: 1,
            span,
        });
        self.layouts.push(Layout::default());
        StructId(self.program.structs.len() as u32 - 1)
    }

    /// A tag is taken to mean what it means in an earlier file, until its members show otherwise.
    fn struct_of_earlier_file(&self, name: &Token, is_union: bool) -> Option<StructId> {
        let earlier = self.link.structs.get(&name.text).filter(|_| self.scopes.at_file_scope())?;
        let unlike = self.hindsight.unlike.get(&(self.link.unit, name.text.clone()));
        earlier
            .iter()
            .filter(|&&id| self.program[id].is_union == is_union)
            .nth(*unlike.unwrap_or(&0))
            .copied()
    }

    /// For a struct with no tag: the one with the same members in an earlier file, or else itself.
    fn first_like(&mut self, id: StructId) -> StructId {
        let (own, key) = (&self.program[id], Rc::from(""));
        let mut earlier = self.link.structs.get(&key).into_iter().flatten();
        let found = earlier.find(|&&other| are_alike(own, &self.program[other])).copied();
        self.link.new_structs.extend(found.is_none().then_some((key, id)));
        found.unwrap_or(id)
    }

    fn define_struct(
        &mut self,
        id: StructId,
        declarations: &[Node<ast::StructDeclaration>],
        span: Span,
    ) -> Result<()> {
        self.refuse_ghost_type(span)?;
        if std::mem::replace(&mut self.layouts[id.index()].begun, true) {
            refuse!(span, "`{}` is already defined", self.program.type_name(&Type::Struct(id)));
        }
        let mut fields = Vec::new();
        for declaration in declarations {
            fields.extend(self.fields(declaration)?);
        }
        let blank =
            Struct { members: Vec::new(), size: 0, alignment: 1, ..self.program[id].clone() };
        let (defined, layout) = self.lay_out(blank, fields)?;
        if defined.members.is_empty() {
            refuse!(span, "a struct needs at least one member");
        } else if self.program[id].members.is_empty() {
            (self.program[id], self.layouts[id.index()]) = (defined, layout);
        } else if !are_alike(&defined, &self.program[id]) {
            *self.hindsight.unlike.entry((self.link.unit, defined.name.into())).or_default() += 1;
        }
        if self.is_too_large(&Type::Struct(id)) {
            refuse!(span, "this struct is too large: the limit is {OBJECT_CELLS} scalar cells");
        }
        self.limit_depth(&Type::Struct(id), span)
    }

    fn lay_out(&self, mut whole: Struct, fields: Vec<Field>) -> Result<(Struct, Layout)> {
        let mut layout = Layout { begun: true, is_plain: !whole.is_union, ..Layout::default() };
        let (count, mut end_bit) = (fields.len(), 0u64);
        for (number, field) in (1..).zip(fields) {
            let ty = &field.ty.ty;
            if matches!(ty, Type::Array(_, 0))
                && (number < count || whole.members.is_empty() || whole.is_union)
            {
                refuse!(
                    field.span,
                    "an array with no size must be the last of several members of a struct"
                );
            }
            let alignment = self.program.alignment_of(ty).max(field.alignment);
            let unit = self.program.size_of(ty).unwrap_or(0).saturating_mul(8);
            let free = if whole.is_union { 0 } else { end_bit };
            let start = match field.width.map(u64::from) {
                Some(width @ 1..) if free % unit + width <= unit => free,
                _ => free.next_multiple_of(8 * alignment),
            };
            end_bit = end_bit.max(start + field.width.map_or(unit, u64::from));
            if field.name.is_none() && field.width.is_some() {
                continue;
            }
            let bits = field.width.map(|width| BitField { shift: (start % unit) as u8, width });
            self.note_member(&mut layout, &field)?;
            whole.alignment = whole.alignment.max(alignment);
            whole.members.push(Member {
                name: field.name.map(|name| name.text.to_string()).unwrap_or_default(),
                offset: (start - bits.map_or(0, |bits| bits.shift.into())) / 8,
                bits,
                is_const: field.ty.marks.is_const(),
                ty: field.ty.ty,
            });
        }
        let counted = whole.members.iter().take(if whole.is_union { 1 } else { count });
        whole.cells = counted.map(|member| self.program.cells(&member.ty)).sum();
        whole.size = end_bit.div_ceil(8).next_multiple_of(whole.alignment);
        Ok((whole, layout))
    }

    fn note_member(&self, layout: &mut Layout, field: &Field) -> Result<()> {
        let (index, ty, marks) = (layout.member_marks.len(), &field.ty.ty, field.ty.marks);
        let mut names = Vec::from_iter(field.name.map(|name| (name.text.clone(), vec![index])));
        if let (None, Some(inner)) = (field.name, self.layout_in(ty)) {
            names.extend(
                inner
                    .by_name
                    .iter()
                    .map(|(name, path)| (name.clone(), [&[index], &path[..]].concat())),
            );
        }
        for (name, path) in names {
            if layout.by_name.insert(name.clone(), path).is_some() {
                refuse!(
                    field.name.map_or(field.span, |name| name.span),
                    "the struct already has a member `{name}`"
                );
            }
        }
        layout.depth = layout.depth.max(1 + self.depth_of(ty));
        layout.has_const |= marks.is_const() || self.has_const_member(ty);
        layout.has_volatile |= self.is_volatile(ty, marks);
        layout.is_plain &= field.width.is_none() && self.is_plain(ty);
        layout.member_marks.push(marks);
        Ok(())
    }

    /// That of a struct, or of the structs in an array.
    fn layout_in(&self, ty: &Type) -> Option<&Layout> {
        match ty.element() {
            Some(element) => self.layout_in(element),
            None => ty.as_struct().map(|id| &self.layouts[id.index()]),
        }
    }

    pub(super) fn has_const_member(&self, ty: &Type) -> bool {
        self.layout_in(ty).is_some_and(|layout| layout.has_const)
    }

    pub(super) fn is_volatile(&self, ty: &Type, marks: Marks) -> bool {
        marks.is_volatile() || self.layout_in(ty).is_some_and(|layout| layout.has_volatile)
    }

    /// See [`Layout::is_plain`].
    pub(super) fn is_plain(&self, ty: &Type) -> bool {
        match ty {
            Type::Int(_) => true,
            Type::Pointer(target) => target.as_function().is_none(),
            Type::Array(element, length) => *length > 0 && self.is_plain(element),
            Type::Struct(id) => self.layouts[id.index()].is_plain,
            Type::Void | Type::Float(_) | Type::VariableArray(..) | Type::Function(_) => false,
        }
    }
}
