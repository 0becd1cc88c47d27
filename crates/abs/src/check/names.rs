//! Modules, and what a name means in each.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
use source::Diagnostic;

use super::{Checker, fail_with_hint, twice};
use crate::error::{Outcome, fail};
use crate::program::{AccessorId, ClassId, ConstructorId, DataId, FunctionId, InterfaceId};
use crate::syntax::{Listing, Name};

/// The index of the standard library among the modules.
pub const LIBRARY: usize = 0;

/// Names in different spaces do not clash.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Space {
    Type,
    Class,
    Constructor,
    Function,
}

impl Space {
    const ALL: [Space; 4] = [Space::Type, Space::Class, Space::Constructor, Space::Function];

    fn noun(self) -> &'static str {
        match self {
            Space::Type => "type",
            Space::Class => "class",
            Space::Constructor => "constructor",
            Space::Function => "function",
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Entity {
    /// An index into [`PRIMITIVES`](super::types::PRIMITIVES).
    Primitive(usize),
    Future,
    Data(DataId),
    Synonym(usize),
    Interface(InterfaceId),
    Class(ClassId),
    Constructor(ConstructorId),
    Bool(bool),
    Unit,
    Function(FunctionId),
    Accessor(AccessorId),
}

/// The modules from which a module's `import`s, or its `export`s, take names.
#[derive(Default)]
struct Origins<'t> {
    of_all: BTreeSet<usize>,
    of_name: FxHashMap<&'t str, BTreeSet<usize>>,
}

impl Origins<'_> {
    fn of(&self, name: &str) -> impl Iterator<Item = usize> {
        self.of_all.iter().chain(self.of_name.get(name).into_iter().flatten()).copied()
    }
}

#[derive(Default)]
struct Module<'t> {
    name: &'t str,
    own: FxHashMap<(Space, &'t str), Entity>,
    imports: Origins<'t>,
    /// A module is the origin of the names that it exports with no `from`.
    exports: Origins<'t>,
}

#[derive(Default)]
pub struct Modules<'t> {
    all: Vec<Module<'t>>,
    by_name: FxHashMap<&'t str, usize>,
    found: FxHashMap<(usize, Space, &'t str), Entity>,
}

impl<'t> Modules<'t> {
    pub fn add(&mut self, name: Option<&'t Name>) -> Outcome<()> {
        let text = name.map_or("Main", |name| &name.text);
        self.all.push(Module { name: text, ..Module::default() });
        match (self.by_name.insert(text, self.all.len() - 1), name) {
            (Some(_), Some(name)) => twice("module", name),
            _ => Ok(()),
        }
    }

    pub fn name(&self, module: usize) -> &'t str {
        self.all[module].name
    }

    pub fn predeclare(&mut self, space: Space, name: &'t str, entity: Entity) {
        self.all[LIBRARY].own.insert((space, name), entity);
    }

    pub fn declare(
        &mut self,
        module: usize,
        space: Space,
        name: &'t Name,
        entity: Entity,
    ) -> Outcome<()> {
        match self.all[module].own.insert((space, &name.text), entity) {
            Some(_) => twice(space.noun(), name),
            None => Ok(()),
        }
    }

    pub fn own(&self, module: usize, space: Space, name: &str) -> Option<Entity> {
        self.all[module].own.get(&(space, name)).copied()
    }

    /// What the module so named declares, exported or not.
    pub fn declared_in(&self, module: &str, space: Space, name: &str) -> Option<Entity> {
        self.own(*self.by_name.get(module)?, space, name)
    }

    /// All that `modules` export under one name, through any re-exports.
    fn exported(
        &self,
        modules: impl Iterator<Item = usize>,
        space: Space,
        name: &str,
    ) -> Vec<Entity> {
        let mut pending: Vec<usize> = modules.collect();
        let mut seen = vec![false; self.all.len()];
        let mut entities = Vec::new();
        while let Some(index) = pending.pop() {
            if std::mem::replace(&mut seen[index], true) {
                continue;
            }
            let Module { imports, exports, .. } = &self.all[index];
            pending.extend(exports.of(name));
            let is_listed = exports.of_name.get(name).is_some_and(|from| from.contains(&index));
            match self.own(index, space, name) {
                Some(own) if is_listed || exports.of_all.contains(&index) => entities.push(own),
                None if is_listed => pending.extend(imports.of(name)),
                _ => {}
            }
        }
        entities
    }

    /// A module's own names hide imported ones, which hide the library's.
    pub fn candidates(&self, module: usize, space: Space, name: &str) -> Vec<Entity> {
        if let Some((home, plain)) = name.rsplit_once('.') {
            return match self.by_name.get(home) {
                Some(&home) if home == module => Vec::from_iter(self.own(home, space, plain)),
                home => self.exported(home.copied().into_iter(), space, plain),
            };
        }
        if let Some(own) = self.own(module, space, name) {
            return vec![own];
        }
        let imports = self.all[module].imports.of(name).filter(|&from| from != LIBRARY);
        let imported = self.exported(imports, space, name);
        if imported.is_empty() { Vec::from_iter(self.own(LIBRARY, space, name)) } else { imported }
    }

    pub fn find(&mut self, module: usize, space: Space, name: &'t Name) -> Outcome<Entity> {
        let key = (module, space, name.text.as_str());
        if let Some(&entity) = self.found.get(&key) {
            return Ok(entity);
        }
        match self.candidates(module, space, &name.text)[..] {
            [] => Err(Box::new(self.unknown(module, space, name))),
            [entity] => Ok(*self.found.entry(key).or_insert(entity)),
            _ => fail_with_hint(
                name.span,
                format!("`{}` is imported from more than one module", name.text),
                "write the name of its module before it",
            ),
        }
    }

    fn unknown(&self, module: usize, space: Space, Name { text, span }: &Name) -> Diagnostic {
        let error = Diagnostic::error(*span, format!("unknown {} `{text}`", space.noun()));
        let exists = |space| !self.candidates(module, space, text).is_empty();
        let plain = text.rsplit('.').next().unwrap_or(text);
        let home = self.all.iter().find(|other| other.own.contains_key(&(space, plain)));
        let hint = match (space, home) {
            (_, Some(Module { name, .. })) => {
                format!("module `{name}` declares `{plain}`: export it there, and import it here")
            }
            (Space::Type, _) if exists(Space::Class) => {
                "a class is not a type: use an interface that it implements".into()
            }
            (Space::Class, _) if exists(Space::Type) => "`new` needs a class, not a type".into(),
            (Space::Constructor, _) if exists(Space::Class) => "`new` makes an object".into(),
            _ if UNSUPPORTED.contains(&plain) => {
                "this part of ABS's library is not supported".into()
            }
            _ => {
                let visible = [module, LIBRARY].into_iter().chain(self.all[module].imports.of(""));
                let keys = visible.flat_map(|index| self.all[index].own.keys());
                return error.suggesting(text, keys.filter(|key| key.0 == space).map(|key| key.1));
            }
        };
        error.with_hint(hint)
    }

    fn index(&self, name: &str, at: &Name) -> Outcome<usize> {
        let missing = || {
            let error = Diagnostic::error(at.span, format!("unknown module `{name}`"));
            if name.starts_with("ABS.") {
                return error.with_hint("of ABS's own modules, only `ABS.StdLib` is supported");
            }
            error.suggesting(name, self.by_name.keys().copied())
        };
        Ok(*self.by_name.get(name).ok_or_else(missing)?)
    }

    fn link(&mut self, module: usize, listing: &'t Listing, is_import: bool) -> Outcome<()> {
        let from = match &listing.from {
            Some(from) => self.index(&from.text, from)?,
            // `import M.x;` allows only the qualified name, which needs no import here.
            None if is_import && listing.names.is_some() => return Ok(()),
            None if is_import => return fail(listing.span, "`import *` needs `from` and a module"),
            None => module,
        };
        let Module { imports, exports, .. } = &mut self.all[module];
        let origins = if is_import { imports } else { exports };
        if listing.names.is_none() {
            origins.of_all.insert(from);
        }
        for name in listing.names.iter().flatten() {
            origins.of_name.entry(&name.text).or_default().insert(from);
        }
        Ok(())
    }

    /// Checks that each name in a listing means something.
    fn check_listed(&self, module: usize, listing: &Listing) -> Outcome<()> {
        for name in listing.names.iter().flatten() {
            let from = listing.from.as_ref().map(|from| (from.text.as_str(), name.text.as_str()));
            let Some((home, plain)) = from.or(name.text.rsplit_once('.')) else {
                if Space::ALL
                    .iter()
                    .all(|&space| self.candidates(module, space, &name.text).is_empty())
                {
                    return fail(name.span, format!("this module has no `{}`", name.text));
                }
                continue;
            };
            let index = self.index(home, name)?;
            if Space::ALL
                .iter()
                .all(|&space| self.exported([index].into_iter(), space, plain).is_empty())
            {
                return fail(name.span, format!("module `{home}` does not export `{plain}`"));
            }
        }
        Ok(())
    }
}

/// Names in ABS's standard library that `library.abs` leaves out.
#[rustfmt::skip]
const UNSUPPORTED: [&str; 24] = [
    "Duration", "Time", "ceil", "currentms", "deadline", "denominator", "entries", "exp", "filter",
    "floor", "foldl", "foldr", "hasNext", "log", "next", "now", "numerator", "pow", "readln", "sqrt",
    "strlen", "substr", "takeMaybe", "timeValue",
];

impl<'t> Checker<'t> {
    pub(super) fn link_modules(&mut self) {
        let mut listings = Vec::new();
        for (module, tree) in self.trees.iter().copied().enumerate() {
            listings.extend(tree.imports.iter().map(|listing| (module, listing, true)));
            listings.extend(tree.exports.iter().map(|listing| (module, listing, false)));
        }
        for &(module, listing, is_import) in &listings {
            self.attempt(|checker| checker.modules.link(module, listing, is_import));
        }
        if self.errors.is_empty() {
            for (module, listing, _) in listings {
                self.attempt(|checker| checker.modules.check_listed(module, listing));
            }
        }
    }

    pub(super) fn find(&mut self, space: Space, name: &'t Name) -> Outcome<Entity> {
        self.modules.find(self.scope.module, space, name)
    }

    pub(super) fn find_interface(&mut self, name: &'t Name) -> Outcome<InterfaceId> {
        match self.find(Space::Type, name)? {
            Entity::Interface(id) => Ok(id),
            _ => fail(name.span, format!("`{}` is not a declared interface", name.text)),
        }
    }
}
