//! Reads the tokens from first to last, and builds the typed program as it goes.

mod annotation;
mod call;
mod compound;
mod constant;
mod convert;
mod declaration;
mod expression;
mod function;
mod ghost;
mod initializer;
mod jumps;
mod library;
mod linkage;
mod logic;
mod marks;
mod open_arrays;
mod operators;
mod parameters;
mod printf;
mod recovery;
mod reserved;
mod resume;
mod scope;
mod statement;
mod structs;
mod types;
mod unit;

use std::rc::Rc;

use function::{Body, Signature};
use lang_c::span::Node;
use open_arrays::OpenArrays;
use rustc_hash::{FxHashMap, FxHashSet};
use scope::{Entity, Scopes};
use source::{Diagnostic, Sources, Span, limits};
use structs::Layout;

use crate::complaints::Complaints;
use crate::refusal::{Result, too_deep};
use crate::syntax::{Cursor, Fragment};
use crate::{LoopId, Program, VarId, acsl};

pub fn check(cursor: Cursor, sources: &Sources, complaints: &mut Complaints) -> Program {
    let earlier = complaints.clone();
    let (program, arrays) = read(cursor.clone(), sources, OpenArrays::default(), complaints);
    if arrays.late.is_empty() {
        return program;
    }
    *complaints = earlier;
    read(cursor, sources, OpenArrays::knowing(arrays), complaints).0
}

fn read(
    cursor: Cursor,
    sources: &Sources,
    open_arrays: OpenArrays,
    complaints: &mut Complaints,
) -> (Program, OpenArrays) {
    let mut checker = Checker {
        own_functions: library::defined_by_user(&cursor),
        cursor,
        complaints,
        fragment: Fragment::default(),
        program: Program::default(),
        scopes: Scopes::default(),
        linked: FxHashMap::default(),
        internal: FxHashMap::default(),
        registers: FxHashSet::default(),
        initialised: FxHashSet::default(),
        open_arrays,
        enums: 0,
        variable_marks: Vec::new(),
        layouts: Vec::new(),
        signatures: Vec::new(),
        logic: logic::Logic::default(),
        body: Body::default(),
        next_loop: LoopId(0),
        recovery: recovery::Recovery::default(),
        ghost: false,
        unevaluated: false,
        depth: 0,
    };
    checker.scopes.reserved = reserved::Reserved::of(sources);
    if let Err(error) = checker.translation_unit() {
        checker.report(error);
    }
    (checker.program, checker.open_arrays)
}

struct Checker<'a> {
    cursor: Cursor<'a>,
    complaints: &'a mut Complaints,
    /// The declaration or expression that lang-c parsed last.
    fragment: Fragment<'a>,
    program: Program,
    scopes: Scopes,
    /// Functions and globals, in whatever scope they were declared.
    linked: FxHashMap<Rc<str>, Entity>,
    /// Whether each of those was first declared `static`.
    internal: FxHashMap<Rc<str>, bool>,
    /// Locals declared `register`, which have no address.
    registers: FxHashSet<VarId>,
    /// Globals that have had their initialiser.
    initialised: FxHashSet<VarId>,
    open_arrays: OpenArrays,
    /// The number defined so far.
    enums: u32,
    /// Names from the standard library that the program defines itself.
    own_functions: FxHashSet<Rc<str>>,
    /// What the program does not keep about each variable, struct and function.
    variable_marks: Vec<marks::Marks>,
    layouts: Vec<Layout>,
    signatures: Vec<Signature>,
    logic: logic::Logic,
    body: Body,
    next_loop: LoopId,
    recovery: recovery::Recovery,
    /// In ghost code.
    ghost: bool,
    /// In the operand of `sizeof`.
    unevaluated: bool,
    depth: usize,
}

impl<'a> Checker<'a> {
    fn span<T>(&self, node: &Node<T>) -> Span {
        self.fragment.span(node)
    }

    fn warn(&mut self, span: Span, message: String, hint: &str) {
        self.complaints.push(Diagnostic::warning(span, message).with_hint(hint));
    }

    /// Goes one level deeper. The caller comes back up, unless it fails.
    fn descend(&mut self, span: Span) -> Result<()> {
        self.depth += 1;
        self.recovery.gave_up |= self.depth > limits::NESTING;
        if self.depth > limits::NESTING { Err(too_deep(span)) } else { Ok(()) }
    }

    fn parse_acsl<T>(
        &mut self,
        parse: impl FnOnce(&mut acsl::Parser<'_, 'a>) -> Result<T>,
    ) -> Result<T> {
        parse(&mut acsl::Parser::new(&mut self.cursor, &self.scopes))
    }
}
