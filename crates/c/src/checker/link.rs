//! Several files as one program (C11 6.2.2, 6.2.7).

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use source::{FileId, Span};

use super::reserved::Reserved;
use super::scope::{Entity, Scopes};
use super::types::Prototype;
use super::{Checker, Unit};
use crate::refusal::{Result, refuse};
use crate::syntax::Cursor;
use crate::token::{Kind, Token};
use crate::{FunctionId, StructId, VarId, Variable};

/// What outlasts a file.
#[derive(Default)]
pub struct Link {
    /// The number of the file being read.
    pub unit: usize,
    /// The external names of the earlier files.
    exported: FxHashMap<Rc<str>, Entity>,
    statics: Vec<(Entity, FileId)>,
    /// The functions that this file defines as `static`.
    pub own_statics: FxHashSet<Rc<str>>,
    /// The file that defines each global, and each function.
    pub homes: FxHashMap<VarId, usize>,
    pub definers: FxHashMap<FunctionId, usize>,
    /// The structs that earlier files declare outside functions, by their tags.
    pub structs: FxHashMap<Rc<str>, Vec<StructId>>,
    /// The same, of this file.
    pub new_structs: Vec<(Rc<str>, StructId)>,
    /// The file in which each contract was first read: a header may bring it again.
    contracts: FxHashMap<(FunctionId, Span, Spelling), usize>,
    /// The parameters and the body of each external function, with the file that has them.
    bodies: FxHashMap<Rc<str>, (usize, Spelling)>,
}

/// Tokens after macros are expanded.
type Spelling = Vec<Rc<str>>;

/// The functions that get a body in a file, each with whether it is `static` there.
fn definitions(cursor: &Cursor) -> Vec<(Rc<str>, bool)> {
    let (mut found, mut is_static) = (Vec::new(), false);
    cursor.find(|at, token| {
        is_static = token.is("static") || (is_static && !token.is_any(&[";", "{"]));
        let (mut name, mut next) = (at, cursor.after(at + 1));
        if token.is("(") {
            // As in `int (*f(void))(int)`.
            name += (at..).take_while(|&at| cursor.token(at).is_any(&["(", "*"])).count();
            next = cursor.after(cursor.after(at));
        }
        if cursor.token(name + 1).is("(") && cursor.token(name).is_identifier() {
            let is_old_style = cursor.token(next).kind == Kind::Word
                && super::old_style::lists_names(cursor, name + 1);
            while cursor.token(next).kind == Kind::Open {
                next = cursor.after(next);
            }
            if is_old_style || cursor.token(next).is("{") {
                found.push((cursor.token(name).text.clone(), is_static));
            }
        }
        false
    });
    found
}

impl<'a> Checker<'a> {
    pub(super) fn link(&mut self, units: &[Unit<'a>]) -> Result<()> {
        let defined = Vec::from_iter(units.iter().map(|unit| definitions(&unit.cursor)));
        for (number, unit) in units.iter().enumerate() {
            let external = defined.iter().flatten().filter(|(_, is_static)| !is_static);
            self.own_functions =
                external.chain(&defined[number]).map(|(name, _)| name.clone()).collect();
            (self.link.unit, self.cursor, self.scopes) =
                (number, unit.cursor.clone(), Scopes::default());
            let statics = defined[number].iter().filter(|(_, is_static)| *is_static);
            self.link.own_statics = statics.map(|(name, _)| name.clone()).collect();
            self.scopes.reserved = Reserved::of(unit.included);
            self.macros = unit.macros;
            self.translation_unit()?;
            self.recording.written.names.extend(self.scopes.global_names());
            self.recording.earlier_tokens += unit.cursor.all().len();
            self.close_unit(unit.file);
        }
        self.settle_early_calls();
        self.settle_idioms();
        self.list_pointed_to();
        if self.is_whole() {
            for id in self.program.function_ids() {
                let checked = self.check_called(id);
                self.tolerate(checked);
            }
            for id in self.program.variable_ids() {
                let Variable { ty, span, .. } = &self.program[id];
                if self.program[id].is_static() {
                    self.tolerate(self.require_complete(ty, *span));
                }
            }
            for id in self.arrays_without_length(units) {
                let settled = self.settle_without_length(id);
                self.tolerate(settled);
            }
        }
        if self.complaints.has_errors() {
            return Ok(());
        } else if units.len() > 1 {
            self.tell_statics_apart();
        }
        self.check_ghost_functions()
    }

    /// For one that has just been read. In another file, its macros may mean something else.
    pub(super) fn is_new_contract(&mut self, id: FunctionId, span: Span) -> bool {
        let back = self.cursor.tokens(0..self.cursor.at).iter().rev();
        let own =
            back.skip_while(|it| !span.contains(it.span)).take_while(|it| span.contains(it.span));
        let key = (id, span, own.map(|token| token.text.clone()).collect());
        *self.link.contracts.entry(key).or_insert(self.link.unit) == self.link.unit
    }

    /// A call may use an `inline` definition or the external one (6.7.4p7), so they must agree.
    pub(super) fn require_same_body(
        &mut self,
        name: &Token,
        prototype: &Prototype,
        start: usize,
    ) -> Result<()> {
        if self.is_internal(&name.text) {
            return Ok(());
        }
        let parameters = prototype.parameters.iter().flatten().filter_map(|it| it.name);
        let tokens = parameters.chain(self.cursor.tokens(start..self.cursor.at));
        let own = Vec::from_iter(tokens.map(|token| token.text.clone()));
        let first = self
            .link
            .bodies
            .entry(name.text.clone())
            .or_insert_with(|| (self.link.unit, own.clone()));
        // Where neither is `inline`, the second has been refused already.
        if first.0 != self.link.unit && first.1 != own && !self.complaints.has_errors() {
            refuse!(name.span, "`{}` has another body in another file, and a call may use either", name.text;
                "give both the same text, or make the `inline` one `static inline`");
        }
        Ok(())
    }

    /// No fault has hidden a definition.
    pub(super) fn is_whole(&self) -> bool {
        !(self.recovery.definitions_lost || self.complaints.names_lost || self.complaints.cut_short)
    }

    fn close_unit(&mut self, file: FileId) {
        let mut linked = Vec::from_iter(std::mem::take(&mut self.linked));
        linked.sort_by(|one, other| one.0.cmp(&other.0));
        for (name, entity) in linked {
            if let (Entity::Function(id), true) = (&entity, self.is_whole()) {
                self.tolerate(self.check_definition(*id));
            }
            match self.is_internal(&name) {
                true => self.link.statics.push((entity, file)),
                false => drop(self.link.exported.entry(name).or_insert(entity)),
            }
        }
        for (tag, id) in std::mem::take(&mut self.link.new_structs) {
            self.link.structs.entry(tag).or_default().push(id);
        }
        self.signatures.iter_mut().for_each(|signature| signature.leave_file());
        self.layouts.iter_mut().for_each(|layout| layout.begun = false);
        self.internal.clear();
        self.library_results.clear();
        self.logic.leave_file();
    }

    /// The function or global of this name that is declared already, in any scope or file.
    pub(super) fn linked_entity(&mut self, name: &Rc<str>) -> Option<Entity> {
        if !self.linked.contains_key(name)
            && !self.is_internal(name)
            && let Some(entity) = self.link.exported.get(name)
        {
            self.linked.insert(name.clone(), entity.clone());
        }
        self.linked.get(name).cloned()
    }

    /// So that the name can be declared afresh.
    pub(super) fn unlink(&mut self, name: &str) {
        self.linked.remove(name);
        self.link.exported.remove(name);
        self.scopes.forget(name);
    }

    /// A static `count` of `list.c` is shown as `count_list`, if its own name is taken.
    fn tell_statics_apart(&mut self) {
        let mut taken =
            FxHashSet::from_iter(self.link.exported.keys().map(|name| name.to_string()));
        for (entity, file) in &self.link.statics {
            let name = match entity {
                Entity::Function(id) => &mut self.program[*id].name,
                Entity::Variable(id) => &mut self.program[*id].name,
                _ => continue,
            };
            let path = std::path::Path::new(self.sources.file(*file).name());
            let stem = path.file_stem().unwrap_or_default().to_string_lossy();
            while !taken.insert(name.clone()) {
                *name += &format!("_{}", stem.replace(|c: char| !c.is_ascii_alphanumeric(), "_"));
            }
        }
    }
}
