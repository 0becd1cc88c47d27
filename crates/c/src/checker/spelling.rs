//! Types in the user's words. [`Marks`] lead to how a type was spelt, and each such name is used
//! again only where it still means that type.

use std::rc::Rc;

use source::Span;

use super::Checker;
use super::marks::Marks;
use super::scope::{Entity, Tag};
use super::types::Qualified;
use crate::token::Token;
use crate::{Signature, SpeltType, StructId, Type};

#[derive(Clone)]
pub struct Spelling {
    pub words: Words,
    /// What the words stand for. Its marks lead on to an earlier spelling.
    pub meaning: Qualified,
}

#[derive(Clone)]
pub enum Words {
    Typedef(Rc<str>),
    EnumTag(Rc<str>),
    /// Such as `long int`.
    Keywords(String),
    /// Such as `bool`, with the keywords that it gives.
    Macro(Rc<str>, String),
    /// Those of a function type, with the qualifiers that a [`Signature`] lacks.
    Parameters(Vec<Qualified>),
}

impl Checker<'_> {
    pub(super) fn spelt(&mut self, words: Words, meaning: Qualified) -> Qualified {
        let marks = meaning.marks.spelt(self.spellings.len());
        self.spellings.push(Spelling { words, meaning: meaning.clone() });
        Qualified { marks, ..meaning }
    }

    pub(super) fn spelt_by_keywords(
        &mut self,
        words: &[&Token],
        ty: Type,
        span: Span,
    ) -> Qualified {
        let typed = self.sources.text(span);
        if typed == "int" || typed == "void" {
            return Qualified::plain(ty);
        }
        let keywords = Vec::from_iter(words.iter().map(|word| &*word.text)).join(" ");
        let words = match self.macros.stands_for(typed, &keywords) {
            true => Words::Macro(typed.into(), keywords),
            false => Words::Keywords(keywords),
        };
        self.spelt(words, Qualified::plain(ty))
    }

    /// None if no words in scope name the type.
    pub(super) fn spell(&self, whole: &Qualified) -> Option<SpeltType> {
        let (before, after) = self.around(&whole.ty, whole.marks)?;
        Some(SpeltType { before, after, is_assignable: !self.has_const_member(&whole.ty) })
    }

    /// The ways in which this very type was spelt, the latest first.
    fn spellings_of(&self, ty: &Type, marks: Marks) -> impl Iterator<Item = &Spelling> {
        let earlier = |&(index, level): &(usize, i32)| {
            let (next, above) = self.spellings[index].meaning.marks.spelling()?;
            Some((next, level + above))
        };
        let all = std::iter::successors(marks.spelling(), earlier).take_while(|it| it.1 <= 0);
        let here = all.filter(|it| it.1 == 0).map(|(index, _)| &self.spellings[index]);
        here.filter(move |it| it.meaning.ty == *ty && marks.adds_to(it.meaning.marks))
    }

    fn name_in_scope(&self, Spelling { words, meaning }: &Spelling) -> Option<String> {
        match words {
            Words::Typedef(name) => {
                let is_same =
                    matches!(self.scopes.get(name), Some(Entity::Typedef(it)) if it == meaning);
                (is_same && !name.starts_with("__")).then(|| name.to_string())
            }
            Words::EnumTag(name) => {
                let is_same =
                    matches!(self.scopes.tag(name), Some(Tag::Enum(_, it)) if it == meaning.marks);
                is_same.then(|| format!("enum {name}"))
            }
            Words::Keywords(keywords) => Some(keywords.clone()),
            Words::Macro(name, keywords) => {
                self.macros.stands_for(name, keywords).then(|| name.to_string())
            }
            Words::Parameters(_) => None,
        }
    }

    /// What stands before a declared name, and what after.
    fn around(&self, ty: &Type, marks: Marks) -> Option<(String, String)> {
        let named = |name: String, own: Marks| {
            Some((format!("{}{name} ", marks.qualifiers_beyond(own)), String::new()))
        };
        let is_va_list = |id: StructId| self.program[id].name == "__va_list";
        if ty.pointee().and_then(Type::as_struct).is_some_and(is_va_list) {
            // To a real compiler it is an array.
            return None;
        }
        let mut spellings = self.spellings_of(ty, marks);
        if let Some((name, it)) = spellings.find_map(|it| Some((self.name_in_scope(it)?, it))) {
            return named(name, it.meaning.marks);
        }
        match ty {
            Type::Void | Type::Int(_) | Type::Float(_) => {
                named(self.program.type_name(ty), Marks::default())
            }
            Type::Struct(id) => named(self.struct_name(*id)?, Marks::default()),
            Type::Pointer(target) => {
                let (before, after) = self.around(target, marks.of_pointee())?;
                let star = format!("*{}", marks.qualifiers_beyond(Marks::default()));
                Some(match after.starts_with(['[', '(']) {
                    true => (format!("{before}({star}"), format!("){after}")),
                    false => (before + &star, after),
                })
            }
            Type::Array(element, length) => {
                let (before, after) = self.around(element, marks)?;
                let length = if *length == 0 { String::new() } else { length.to_string() };
                Some((before, format!("[{length}]{after}")))
            }
            Type::VariableArray(..) => None,
            Type::Function(signature) => {
                let (before, after) = self.around(&signature.result, marks.of_pointee())?;
                Some((before, format!("({}){after}", self.parameter_types(ty, signature, marks)?)))
            }
        }
    }

    fn struct_name(&self, id: StructId) -> Option<String> {
        let (name, ty) = (&self.program[id].name, Qualified::plain(Type::Struct(id)));
        match self.scopes.tag(name) {
            Some(Tag::Struct(it) | Tag::Union(it)) if it == id && !name.starts_with("__") => {
                Some(self.program.type_name(&ty.ty))
            }
            _ => (self.scopes.get(name) == Some(&Entity::Typedef(ty))).then(|| name.clone()),
        }
    }

    fn parameter_types(&self, ty: &Type, signature: &Signature, marks: Marks) -> Option<String> {
        let Some(bare) = &signature.parameters else { return Some(String::new()) };
        if bare.is_empty() {
            return Some("void".to_owned());
        }
        let parameters = self.spellings_of(ty, marks).find_map(|it| match &it.words {
            Words::Parameters(parameters) => Some(parameters),
            _ => None,
        })?;
        let mut names = Vec::new();
        for parameter in parameters {
            let (before, after) = self.around(&parameter.ty, parameter.marks.of_value())?;
            names.push(format!("{}{after}", before.trim_end()));
        }
        names.extend(signature.variadic.then(|| "...".to_owned()));
        Some(names.join(", "))
    }
}
