//! The types of the library's functions.
//!
//! Where a header is included, its prototypes are passed over. One is read when it is first needed,
//! apart from the user's macros and names, and so also where the `#include` is missing.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use source::{FileId, Sources, Span};

use super::marks::Marks;
use super::scope::Entity;
use super::spelling::{Spelling, Words};
use super::structs::Layout;
use super::types::{Prototype, Qualified};
use super::{Checker, Unit, library};
use crate::complaints::Complaints;
use crate::{NoHeaders, Options, Signature, Struct, StructId, Type, headers, preprocess, syntax};

pub type Table = FxHashMap<Rc<str>, LibraryType>;

#[derive(Clone)]
pub struct LibraryType {
    pub result: Qualified,
    pub parameters: Vec<Qualified>,
    pub variadic: bool,
}

impl From<&Prototype<'_>> for LibraryType {
    fn from(prototype: &Prototype) -> LibraryType {
        let real = prototype.parameters.iter().flatten().filter(|parameter| !parameter.ghost);
        let parameters = real.map(|parameter| parameter.ty.clone()).collect();
        LibraryType { result: prototype.result.clone(), parameters, variadic: prototype.variadic }
    }
}

impl LibraryType {
    pub fn signature(&self) -> Arc<Signature> {
        let parameters = Some(self.parameters.iter().map(|it| it.ty.clone()).collect());
        Arc::new(Signature { result: self.result.ty.clone(), parameters, variadic: self.variadic })
    }

    pub fn ty(&self) -> Type {
        Type::Function(self.signature())
    }

    pub fn fits(&self, prototype: &Prototype) -> bool {
        let other = LibraryType::from(prototype);
        self.result.matches(&other.result)
            && (self.variadic, self.parameters.len()) == (other.variadic, other.parameters.len())
            && self.parameters.iter().zip(&other.parameters).all(|(one, other)| one.matches(other))
    }
}

/// What a header declares. Its types speak of its own structs.
struct Declared {
    functions: Table,
    structs: Vec<Struct>,
    layouts: Vec<Layout>,
    spellings: Vec<Spelling>,
}

thread_local! {
    /// By the name of a header, or of a function in it.
    static READ: RefCell<FxHashMap<String, Rc<Declared>>> = RefCell::default();
}

fn read(text: &str) -> Declared {
    let (mut sources, mut complaints) = (Sources::with_main("header", text), Complaints::default());
    let (tokens, _, macros) = preprocess::preprocess(
        &mut sources,
        FileId::MAIN,
        &Options::default(),
        &mut NoHeaders,
        &mut complaints,
    );
    let tokens = syntax::screen(tokens, &sources, &mut complaints);
    let tokens = syntax::Paired::new(tokens, &sources, &mut complaints);
    let unit = Unit { file: FileId::MAIN, cursor: tokens.cursor(), included: &[], macros: &macros };
    let mut checker = Checker::new(&unit, &sources, &mut complaints);
    checker.collected = Some(Table::default());
    let read = checker.translation_unit();
    debug_assert!(read.is_ok() && !checker.complaints.has_errors(), "a built-in header is faulty");
    Declared {
        functions: checker.collected.unwrap_or_default(),
        structs: checker.program.structs,
        layouts: checker.layouts,
        spellings: checker.spellings,
    }
}

fn remembered(key: &str, find: impl FnOnce() -> Option<Rc<Declared>>) -> Option<Rc<Declared>> {
    let declared = READ.with_borrow(|all| all.get(key).cloned()).or_else(find)?;
    READ.with_borrow_mut(|all| all.insert(key.to_owned(), declared.clone()));
    Some(declared)
}

fn header_of(function: &str) -> Option<Rc<Declared>> {
    remembered(function, || {
        let header = headers::declaring(function)?;
        remembered(header, || Some(Rc::new(read(headers::text_of(header)?))))
    })
}

impl Checker<'_> {
    pub(super) fn is_in_library(&self, span: Span) -> bool {
        let name = self.sources.file(span.file).name();
        name.strip_prefix('<')
            .and_then(|name| name.strip_suffix('>'))
            .and_then(headers::text_of)
            .is_some()
    }

    /// Passes over a prototype of a built-in header, if one comes next, and notes only its names.
    pub(super) fn skip_library_prototype(&mut self) -> bool {
        let first = self.cursor.peek();
        if first.is("typedef") || !self.is_in_library(first.span) {
            return false;
        }
        let mut names = Vec::new();
        let end = self.cursor.find(|at, token| {
            if self.cursor.token(at + 1).is("(") && token.is_identifier() {
                names.push(self.cursor.token(at));
            }
            token.is(";")
        });
        if names.is_empty() || !self.cursor.token(end).is(";") {
            return false;
        }
        for name in names {
            if library::has(&name.text) && !self.own_functions.contains(&name.text) {
                self.scopes.offer_global(name, Entity::Library);
            }
        }
        self.cursor.at = end + 1;
        true
    }

    pub(super) fn library_type(&mut self, name: &str) -> Option<LibraryType> {
        let declared = header_of(name)?;
        let mut found = declared.functions.get(name)?.clone();
        for part in found.parameters.iter_mut().chain([&mut found.result]) {
            part.ty = self.import(&part.ty, &declared);
            part.marks = self.import_spelling(part.marks, &declared);
        }
        Some(found)
    }

    /// Keeps the name of a typedef, such as `size_t`.
    fn import_spelling(&mut self, marks: Marks, from: &Declared) -> Marks {
        let spelt = marks.spelling().map(|(index, level)| (&from.spellings[index], level));
        let Some((Spelling { words: words @ Words::Typedef(_), meaning }, level)) = spelt else {
            return marks.unspelt();
        };
        let meaning =
            Qualified { ty: self.import(&meaning.ty, from), marks: meaning.marks.unspelt() };
        let named = self.spelt(words.clone(), meaning).marks;
        marks.spelt_like((0..level).fold(named, |marks, _| marks.of_pointer()))
    }

    fn import(&mut self, ty: &Type, from: &Declared) -> Type {
        match ty {
            Type::Pointer(target) => self.import(target, from).pointer_to(),
            Type::Struct(theirs) => {
                let original = &from.structs[theirs.index()];
                let id = self.library_struct(&original.name);
                if self.program[id].members.is_empty() && !original.members.is_empty() {
                    // No struct of the library holds another.
                    self.program[id] = Struct {
                        is_library: true,
                        span: self.program[id].span,
                        ..original.clone()
                    };
                    let mut layout = from.layouts[theirs.index()].clone();
                    layout.member_marks.iter_mut().for_each(|marks| *marks = marks.unspelt());
                    self.layouts[id.index()] = layout;
                }
                Type::Struct(id)
            }
            _ => ty.clone(),
        }
    }

    pub(super) fn library_struct(&mut self, name: &str) -> StructId {
        let known = self.program.structs.iter().position(|it| it.is_library && it.name == name);
        known.map(|index| StructId(index as u32)).unwrap_or_else(|| {
            let id = self.blank_struct(name, false, self.cursor.peek().span);
            self.program[id].is_library = true;
            id
        })
    }
}
