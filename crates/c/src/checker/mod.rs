//! Reads the tokens from first to last, and builds the typed program as it goes.

mod annotation;
mod assignment;
mod call;
mod casts;
mod compatible;
mod compound;
mod constant;
mod convert;
mod declaration;
mod declarator;
mod designators;
mod enums;
mod expression;
mod extensions;
mod formats;
mod function;
mod ghost;
mod hindsight;
mod idioms;
mod initializer;
mod jumps;
mod lengths;
mod library;
mod link;
mod linkage;
mod logic;
mod marks;
mod members;
mod old_style;
mod open_arrays;
mod operators;
mod parameters;
mod pointers;
mod printf;
mod prototypes;
mod recording;
mod recovery;
mod reserved;
mod resume;
mod scope;
mod spelling;
mod statement;
mod statics;
mod strings;
mod structs;
mod suggestion;
mod types;
mod unit;
mod unprototyped;

use std::rc::Rc;

use function::{Body, Signature};
use hindsight::Hindsight;
use lang_c::span::Node;
use open_arrays::OpenArrays;
use rustc_hash::{FxHashMap, FxHashSet};
use scope::{Entity, Scopes};
use source::{Diagnostic, FileId, Sources, Span, limits};
use structs::Layout;

use crate::complaints::Complaints;
use crate::preprocess::MacroHistory;
use crate::refusal::{Result, too_deep};
use crate::syntax::{Cursor, Fragment};
use crate::{LoopId, Program, Type, VarId, Written, acsl};

/// A file with all that it includes.
pub struct Unit<'a> {
    pub file: FileId,
    pub cursor: Cursor<'a>,
    /// The names of its headers.
    pub included: &'a [String],
    pub macros: &'a MacroHistory,
}

/// What is written lacks its tokens and its macros, which `units` only lend.
pub fn check(units: &[Unit], sources: &Sources, complaints: &mut Complaints) -> (Program, Written) {
    let Some(first) = units.first() else { return Default::default() };
    let (earlier, mut hindsight) = (complaints.clone(), Hindsight::default());
    for _ in 0..hindsight::READINGS {
        *complaints = earlier.clone();
        let mut checker = Checker::new(first, sources, complaints);
        checker.hindsight = hindsight.clone();
        if let Err(error) = checker.link(units) {
            checker.report(error);
        }
        if checker.hindsight == hindsight {
            return (checker.program, checker.recording.written);
        }
        hindsight = checker.hindsight;
    }
    let message = "too many structs have one name and other members in these files";
    complaints.push(Diagnostic::error(first.cursor.peek().span, message));
    Default::default()
}

struct Checker<'a> {
    cursor: Cursor<'a>,
    sources: &'a Sources,
    complaints: &'a mut Complaints,
    /// The declaration or expression that lang-c parsed last.
    fragment: Fragment<'a>,
    program: Program,
    recording: recording::Recording,
    spellings: Vec<spelling::Spelling>,
    macros: &'a MacroHistory,
    scopes: Scopes,
    /// The functions and globals of this file, in whatever scope they were declared.
    linked: FxHashMap<Rc<str>, Entity>,
    /// Whether each of those was first declared `static`.
    internal: FxHashMap<Rc<str>, bool>,
    link: link::Link,
    hindsight: Hindsight,
    /// Locals declared `register`, which have no address.
    registers: FxHashSet<VarId>,
    /// Globals that have had their initialiser.
    initialised: FxHashSet<VarId>,
    open_arrays: OpenArrays,
    /// Numbers each enum by its constants, so that it is one type in all files.
    enums: FxHashMap<Vec<(Rc<str>, i128)>, u32>,
    /// The functions that this file defines, or that another defines for it.
    own_functions: FxHashSet<Rc<str>>,
    /// The result types that this file gives to functions of the library, where they are wrong.
    library_results: FxHashMap<Rc<str>, Type>,
    /// Present while a built-in header is read for its prototypes.
    collected: Option<prototypes::Table>,
    /// What the program does not keep about each variable, struct and function.
    variable_marks: Vec<marks::Marks>,
    layouts: Vec<Layout>,
    signatures: Vec<Signature>,
    early_calls: Vec<unprototyped::EarlyCall>,
    pointers: pointers::FunctionPointers,
    logic: logic::Logic,
    body: Body,
    next_loop: LoopId,
    recovery: recovery::Recovery,
    /// In ghost code.
    ghost: bool,
    /// In the operand of `sizeof`.
    unevaluated: bool,
    /// In the initialiser of a static variable.
    in_static_value: bool,
    /// In a list of parameters, where no length is measured.
    in_parameters: bool,
    /// In the declarator of a member, where gcc takes `[0]` for `[]`.
    in_members: bool,
    /// The program has named `long double`, so a floating variable may hold too few digits.
    has_long_double: bool,
    depth: usize,
}

impl<'a> Checker<'a> {
    fn new(first: &Unit<'a>, sources: &'a Sources, complaints: &'a mut Complaints) -> Self {
        Checker {
            cursor: first.cursor.clone(),
            sources,
            complaints,
            fragment: Fragment::default(),
            program: Program::default(),
            recording: recording::Recording::default(),
            spellings: Vec::new(),
            macros: first.macros,
            scopes: Scopes::default(),
            linked: FxHashMap::default(),
            internal: FxHashMap::default(),
            link: link::Link::default(),
            hindsight: Hindsight::default(),
            registers: FxHashSet::default(),
            initialised: FxHashSet::default(),
            open_arrays: OpenArrays::default(),
            enums: FxHashMap::default(),
            own_functions: FxHashSet::default(),
            library_results: FxHashMap::default(),
            collected: None,
            variable_marks: Vec::new(),
            layouts: Vec::new(),
            signatures: Vec::new(),
            early_calls: Vec::new(),
            pointers: pointers::FunctionPointers::default(),
            logic: logic::Logic::default(),
            body: Body::default(),
            next_loop: LoopId(0),
            recovery: recovery::Recovery::default(),
            ghost: false,
            unevaluated: false,
            in_static_value: false,
            in_parameters: false,
            in_members: false,
            has_long_double: false,
            depth: 0,
        }
    }

    /// Checks what is never evaluated.
    fn unevaluated<T>(&mut self, check: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outer = std::mem::replace(&mut self.unevaluated, true);
        let checked = check(self);
        self.unevaluated = outer;
        checked
    }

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
