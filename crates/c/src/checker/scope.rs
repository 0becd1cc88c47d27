//! What C names mean.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use source::Diagnostic;

use super::marks::Marks;
use super::reserved::Reserved;
use super::types::Qualified;
use crate::headers;
use crate::refusal::{Result, misspelt, refuse};
use crate::syntax::Names;
use crate::token::{Token, keywords};
use crate::{FunctionId, IntType, StructId, VarId};

#[derive(Clone, PartialEq)]
pub enum Entity {
    Variable(VarId),
    /// A parameter, in the list that declares it.
    Parameter,
    Function(FunctionId),
    /// A function of the standard library.
    Library,
    Typedef(Qualified),
    Enumerator(i128),
}

#[derive(Clone, Copy)]
pub enum Tag {
    Struct(StructId),
    Union(StructId),
    Enum(IntType, Marks),
}

impl Tag {
    pub fn keyword(self) -> &'static str {
        match self {
            Tag::Struct(_) => "struct",
            Tag::Union(_) => "union",
            Tag::Enum(..) => "enum",
        }
    }
}

#[derive(Clone, Default)]
pub struct Scope {
    names: FxHashMap<Rc<str>, Entity>,
    tags: FxHashMap<Rc<str>, Tag>,
}

#[derive(Default)]
pub struct Scopes {
    pub reserved: Reserved,
    file: Scope,
    blocks: Vec<Scope>,
}

impl Names for Scopes {
    fn is_typedef(&self, name: &str) -> bool {
        matches!(self.get(name), Some(Entity::Typedef(_)))
    }

    fn is_declared(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    fn tag_keyword(&self, name: &str) -> Option<&'static str> {
        self.tag(name).map(|tag| tag.keyword())
    }
}

impl Scopes {
    pub fn open(&mut self) {
        self.blocks.push(Scope::default());
    }

    pub fn close(&mut self) -> Scope {
        self.blocks.pop().unwrap_or_default()
    }

    /// Lets the innermost scope, that of a function's body, go on from that of its parameters.
    pub fn resume(&mut self, parameters: &Scope) {
        let body = self.innermost();
        body.clone_from(parameters);
        body.names.retain(|_, entity| *entity != Entity::Parameter);
    }

    pub fn depth(&self) -> usize {
        self.blocks.len()
    }

    pub fn close_to(&mut self, depth: usize) {
        self.blocks.truncate(depth);
    }

    pub fn forget(&mut self, name: &str) {
        self.innermost().names.remove(name);
    }

    pub fn at_file_scope(&self) -> bool {
        self.blocks.is_empty()
    }

    fn outwards(&self) -> impl Iterator<Item = &Scope> {
        self.blocks.iter().rev().chain([&self.file])
    }

    fn innermost(&mut self) -> &mut Scope {
        self.blocks.last_mut().unwrap_or(&mut self.file)
    }

    pub fn get(&self, name: &str) -> Option<&Entity> {
        self.outwards().find_map(|scope| scope.names.get(name))
    }

    pub fn innermost_name(&mut self, name: &str) -> Option<&Entity> {
        self.innermost().names.get(name)
    }

    /// Whether the innermost scope declares no tag, and only what `is_allowed`.
    pub fn innermost_has_only(&self, is_allowed: impl Fn(&Entity) -> bool) -> bool {
        let innermost = self.blocks.last().unwrap_or(&self.file);
        innermost.tags.is_empty() && innermost.names.values().all(is_allowed)
    }

    pub fn get_global(&self, name: &str) -> Option<&Entity> {
        self.file.names.get(name)
    }

    pub fn global_names(&self) -> impl Iterator<Item = Rc<str>> {
        self.file.names.keys().cloned()
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.outwards().flat_map(|scope| scope.names.keys()).map(|name| &**name)
    }

    /// A name may be declared again only with the same meaning, or to replace the library's.
    pub fn declare(&mut self, name: &Token, entity: Entity) -> Result<()> {
        if name.is("__func__") {
            refuse!(name.span, "`__func__` is predefined, and cannot be declared");
        } else if self.at_file_scope() && !matches!(entity, Entity::Function(_) | Entity::Library) {
            self.reserved.refuse_name(name)?;
        }
        let may_repeat = !matches!(entity, Entity::Enumerator(_));
        match self.innermost().names.insert(name.text.clone(), entity.clone()) {
            None => Ok(()),
            Some(Entity::Library) => Ok(()),
            Some(earlier) if earlier == entity && may_repeat => Ok(()),
            Some(_) => {
                refuse!(name.span, "`{}` is already declared in this scope", name.text; "choose another name")
            }
        }
    }

    /// For a name that a header or a call brings in unasked. It gives way to any other.
    pub fn offer_global(&mut self, name: &Token, entity: Entity) {
        self.file.names.entry(name.text.clone()).or_insert(entity);
    }

    pub fn tag(&self, name: &str) -> Option<Tag> {
        self.outwards().find_map(|scope| scope.tags.get(name)).copied()
    }

    pub fn innermost_tag(&mut self, name: &str) -> Option<Tag> {
        self.innermost().tags.get(name).copied()
    }

    pub fn declare_tag(&mut self, name: &Token, tag: Tag) {
        self.innermost().tags.insert(name.text.clone(), tag);
    }

    pub fn undeclared(&self, name: &Token) -> Box<Diagnostic> {
        let message = format!("`{}` is not declared", name.text);
        match headers::declaring(&name.text) {
            Some(header) => Box::new(
                Diagnostic::error(name.span, message)
                    .with_hint(format!("add `#include <{header}>`")),
            ),
            None => misspelt(name.span, message, &name.text, self.names().chain(keywords())),
        }
    }
}
