//! The type checker: a syntax tree to a checked program.
//!
//! It works in passes: names, then the types in declarations, then bodies and specifications. A
//! pass runs only if those before it found no error, and reports one error for each declaration.

mod annotation;
mod bodies;
mod call;
mod declare;
mod effect;
mod expr;
mod fit;
mod hierarchy;
mod names;
mod pattern;
mod scope;
mod spec;
mod spec_expr;
mod stmt;
mod types;
mod units;

use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use source::{Diagnostic, Span};

use crate::error::Outcome;
use crate::program::{ClassId, FieldId, InterfaceId, MethodId, Program, SignatureId, UnitKind};
use crate::{parser, syntax};

/// After this many errors, or warnings, the rest would only bury the first.
const MOST_DIAGNOSTICS: usize = 50;

static LIBRARY: LazyLock<syntax::Tree> = LazyLock::new(|| {
    parser::parse_unplaced(include_str!("../library.abs")).expect("the library is valid ABS")
});

/// Whether the library has a type, a constructor or a function of this name, which a file may hide.
pub fn is_library_name(word: &str) -> bool {
    LIBRARY.modules.iter().flat_map(|module| &module.decls).any(|decl| {
        let makes = |it: &syntax::Constructor| {
            let accessors = it.args.iter().flat_map(|arg| &arg.accessor);
            accessors.chain([&it.name]).any(|name| name.text == word)
        };
        decl.name.text == word
            || matches!(&decl.kind, syntax::DeclKind::Data { constructors, .. } if constructors.iter().any(makes))
    })
}

#[derive(Clone, Debug)]
pub struct Checked {
    /// `None` if any diagnostic is an error.
    pub program: Option<Program>,
    /// In the order of the text.
    pub diagnostics: Vec<Diagnostic>,
}

/// Checks a tree from [`parse`](crate::parse), together with the standard library.
pub fn check(tree: &syntax::Tree) -> Checked {
    let modules: Vec<_> = LIBRARY.modules.iter().chain(&tree.modules).collect();
    let mut checker = Checker { trees: modules, ..Checker::default() };
    let passes = [
        Checker::declare_names,
        Checker::link_modules,
        Checker::link_interfaces,
        Checker::declare_types,
        Checker::link_implementations,
        Checker::check_bodies,
        Checker::list_units,
    ];
    for pass in passes {
        if checker.errors.is_empty() {
            pass(&mut checker);
        }
    }
    let program = checker.errors.is_empty().then_some(checker.program);
    let mut diagnostics = checker.errors;
    diagnostics.append(&mut checker.warnings);
    diagnostics.sort_by_key(|diagnostic| diagnostic.span);
    diagnostics.dedup();
    Checked { program, diagnostics }
}

/// A declaration, the module that it is in, and what it has become.
#[derive(Clone, Copy)]
struct Item<'t> {
    module: usize,
    decl: &'t syntax::Decl,
    entity: names::Entity,
}

#[derive(Default)]
struct Checker<'t> {
    /// The library, then the file's modules.
    trees: Vec<&'t syntax::Module>,
    modules: names::Modules<'t>,
    items: Vec<Item<'t>>,
    synonyms: Vec<types::Synonym<'t>>,
    fields: FxHashMap<(ClassId, &'t str), FieldId>,
    methods: FxHashMap<(ClassId, &'t str), MethodId>,
    signatures: FxHashMap<(InterfaceId, &'t str), SignatureId>,
    program: Program,
    /// What the code being checked can see.
    scope: scope::Scope<'t>,
    /// How many binders and labels have been numbered.
    serial: usize,
    /// The first specification not understood since this was last taken.
    misspelt: Option<Span>,
    misspelt_units: FxHashMap<UnitKind, Span>,
    misspelt_signatures: FxHashMap<SignatureId, Span>,
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
}

impl<'t> Checker<'t> {
    /// Runs one check, and records its error.
    fn attempt(&mut self, check: impl FnOnce(&mut Self) -> Outcome<()>) {
        if self.errors.len() < MOST_DIAGNOSTICS
            && let Err(error) = check(self)
        {
            self.errors.push(*error);
        }
    }

    fn warn(&mut self, warning: Diagnostic) {
        if self.warnings.len() < MOST_DIAGNOSTICS {
            self.warnings.push(warning);
        }
    }

    /// Runs a check on each declaration, in the scope of its module.
    fn for_each_item(&mut self, check: fn(&mut Self, Item<'t>) -> Outcome<()>) {
        for index in 0..self.items.len() {
            let item = self.items[index];
            self.scope = scope::Scope::of_module(item.module);
            self.attempt(|checker| check(checker, item));
        }
    }
}

#[cold]
fn fail_with_hint<T>(
    span: Span,
    message: impl Into<String>,
    hint: impl Into<String>,
) -> Outcome<T> {
    Err(Box::new(Diagnostic::error(span, message).with_hint(hint)))
}

/// Checks the number of arguments given to `name`.
fn arity(name: &syntax::Name, noun: &str, wanted: usize, given: usize) -> Outcome<()> {
    if wanted == given {
        return Ok(());
    }
    let plural = if wanted == 1 { "" } else { "s" };
    crate::error::fail(
        name.span,
        format!("`{}` takes {wanted} {noun}{plural}, not {given}", name.text),
    )
}

fn twice<T>(noun: &str, name: &syntax::Name) -> Outcome<T> {
    crate::error::fail(name.span, format!("the {noun} `{}` is declared twice", name.text))
}
