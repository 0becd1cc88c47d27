//! The guards that could be written at each read and each allocation of a function.

use std::collections::BTreeMap;

use c::{
    Block, Builtin, CallGraph, Expr, ExprKind, FunctionId, Initializer, Loop, Program, Stmt,
    StmtKind, Storage, Type, VarId,
};
use source::Span;

use crate::Document;

const MOST_GUARDS: usize = 400;

/// A place beside a statement, where a test can stand.
#[derive(Clone, PartialEq)]
pub struct Slot {
    /// With its semicolon.
    pub statement: Span,
    pub is_before: bool,
    /// It is the body of an `if` or a loop, with no braces around it.
    pub is_bare: bool,
    /// The statement that gives up.
    pub way_out: &'static str,
}

#[derive(Clone)]
pub enum Test {
    /// The call is the statement. It has failed if it gives what `failure` says, such as `!= 2`.
    Succeeds {
        slot: Slot,
        failure: String,
    },
    Allocated {
        slot: Slot,
        pointer: String,
    },
    /// The digits after a `%`, of which there may be none, and the conversion's first letter.
    Width {
        digits: Span,
        width: u64,
        letter: char,
    },
    /// The test of a loop, and what must hold before it.
    Room {
        test: Span,
        is_loose: bool,
        condition: String,
    },
    /// `excess` is such as `> MAX`.
    AtMost {
        slot: Slot,
        value: String,
        excess: String,
        least_refused: u64,
    },
    NotNegative {
        slot: Slot,
        value: String,
    },
    NotZero {
        slot: Slot,
        value: String,
    },
}

#[derive(Clone)]
pub struct Guard {
    /// The call that is trusted.
    pub source: Span,
    pub test: Test,
}

impl Guard {
    /// What the program takes for granted without it.
    pub fn trust(&self) -> String {
        match &self.test {
            Test::Succeeds { .. } => "that reading succeeds".to_owned(),
            Test::Allocated { .. } => "that allocation succeeds".to_owned(),
            Test::Width { .. } => "that a word fits its array".to_owned(),
            Test::Room { .. } => "that the input ends before its array is full".to_owned(),
            Test::AtMost { value, .. }
            | Test::NotNegative { value, .. }
            | Test::NotZero { value, .. } => format!("that `{value}` is in range"),
        }
    }
}

struct Finder<'a> {
    document: &'a Document,
    program: &'a Program,
    /// The lengths of arrays, each as it is written.
    lengths: BTreeMap<u64, String>,
    body: &'a Block,
    way_out: &'static str,
    found: Vec<Guard>,
}

/// Those that refuse least come first.
pub fn of(
    document: &Document,
    program: &Program,
    calls: &CallGraph,
    unit: FunctionId,
) -> Vec<Guard> {
    let has_exit = document.sources.files().iter().any(|it| it.name().contains("stdlib.h"));
    let mut found = Vec::new();
    for id in calls.reached_from([unit]) {
        let function = &program[id];
        let is_own = id == unit || !extract::is_unit(program, calls, id);
        let Some(body) = function.body.as_ref().filter(|_| is_own) else { continue };
        let way_out = match &function.result {
            _ if id != unit && has_exit => "exit(1);",
            Type::Void => "return;",
            _ if function.name == "main" => "return 1;",
            _ => "return 0;",
        };
        let lengths = lengths(document, program);
        let mut finder = Finder { document, program, lengths, body, way_out, found };
        for block in [body].into_iter().chain(body.walk().flat_map(Stmt::blocks)) {
            block.statements.iter().for_each(|statement| finder.statement(statement, block));
        }
        found = finder.found;
    }
    found.truncate(MOST_GUARDS);
    found.sort_by_key(|it| match it.test {
        Test::Succeeds { .. } | Test::Allocated { .. } | Test::Width { .. } => 0,
        Test::Room { .. } | Test::AtMost { .. } => 1,
        Test::NotNegative { .. } | Test::NotZero { .. } => 2,
    });
    found
}

fn lengths(document: &Document, program: &Program) -> BTreeMap<u64, String> {
    let mut lengths = BTreeMap::new();
    let variables = program.variables.iter().filter(|it| it.storage != Storage::StringLiteral);
    for variable in variables {
        let text = document.sources.file(variable.span.file).text();
        let (mut ty, mut rest) = (&variable.ty, text.get(variable.span.end as usize..));
        while let Type::Array(element, length) = ty {
            let brackets = rest.and_then(|it| it.trim_start().strip_prefix('[')?.split_once(']'));
            let is_name = |it: &&str| {
                it.starts_with(char::is_alphabetic)
                    && it.chars().all(|it| it.is_alphanumeric() || it == '_')
            };
            let name = brackets.map(|it| it.0.trim()).filter(is_name);
            lengths.entry(*length).or_insert(name.map_or(length.to_string(), str::to_owned));
            (ty, rest) = (element, brackets.map(|it| it.1));
        }
    }
    lengths
}

fn bare(mut expr: &Expr) -> &Expr {
    while let ExprKind::Convert(inner) | ExprKind::PointerCast(inner) = &expr.kind {
        expr = inner;
    }
    expr
}

fn library_call(expr: &Expr) -> Option<(c::Library, &[Expr])> {
    let ExprKind::Builtin(Builtin::Library(function), arguments) = &expr.kind else { return None };
    Some((*function, arguments))
}

fn reads(expr: &Expr) -> bool {
    library_call(expr).is_some_and(|(function, _)| function.effects().reads_input)
}

/// The format of a `scanf`, and its pointers.
fn scanning(expr: &Expr) -> Option<(&Expr, &[Expr])> {
    let (function, arguments) = library_call(expr)?;
    let format = ["scanf", "fscanf"].iter().position(|&it| it == function.name())?;
    arguments.get(format..)?.split_first()
}

fn array_length(pointer: &Expr) -> Option<u64> {
    let ExprKind::Decay(place) = &bare(pointer).kind else { return None };
    if let Type::Array(_, length @ 2..) = place.ty { Some(length) } else { None }
}

fn variable(expr: &Expr) -> Option<VarId> {
    let place = bare(expr).place()?;
    if let c::PlaceKind::Variable(id) = place.kind { Some(id) } else { None }
}

/// The conversions that store, in the text of a format: where their digits lie, and their letters.
fn conversions(format: &str) -> Vec<(std::ops::Range<usize>, char)> {
    let (mut found, mut at) = (Vec::new(), 0);
    while let Some(start) = format[at..].find('%').map(|it| at + it + 1) {
        let rest = &format[start..];
        let digits = rest.len() - rest.trim_start_matches(|it: char| it.is_ascii_digit()).len();
        let Some(letter) = rest[digits..].chars().next() else { break };
        found.extend((!"%*".contains(letter)).then_some((start..start + digits, letter)));
        at = start + digits + letter.len_utf8();
    }
    found
}

impl Finder<'_> {
    fn text(&self, span: Span) -> &str {
        self.document.sources.text(span)
    }

    /// None for the first clause of a `for`, and wherever else two statements cannot stand.
    fn slot(&self, statement: &Stmt, block: &Block, is_before: bool) -> Option<Slot> {
        let is_bare = !self.text(block.span).starts_with('{');
        let mut span = statement.span;
        if !self.text(span).ends_with([';', '}']) {
            let file = self.document.sources.file(span.file).text();
            span.end += file.get(span.end as usize..)?.find(';')? as u32 + 1;
        }
        let fits = !statement.ghost && (!is_bare || block.statements.len() == 1);
        fits.then_some(Slot { statement: span, is_before, is_bare, way_out: self.way_out })
    }

    fn start_of(&self, block: &Block) -> Option<Slot> {
        let first = block.statements.first()?;
        match &first.kind {
            StmtKind::Block(inner) if self.text(first.span).starts_with('{') => {
                self.start_of(inner)
            }
            _ => self.slot(first, block, true),
        }
    }

    fn statement(&mut self, statement: &Stmt, block: &Block) {
        let after = self.slot(statement, block, false);
        // Where a run is once its reading has succeeded.
        let mut slot = after.clone();
        match &statement.kind {
            StmtKind::Expr(expr) => {
                after.iter().for_each(|slot| self.result(expr, slot));
                if let ExprKind::Assign(place, value, _) = &expr.kind {
                    self.allocation(value, self.text(place.span).to_owned(), after);
                }
            }
            StmtKind::Declare(id, Some(Initializer::Value(value))) => {
                self.allocation(value, self.program[*id].name.clone(), after);
            }
            StmtKind::If { then, otherwise, .. } => {
                let leaves = |it: &Stmt| match &it.kind {
                    StmtKind::Return(_) | StmtKind::Break => true,
                    StmtKind::Expr(it) => matches!(it.kind, ExprKind::Builtin(Builtin::Exit, _)),
                    _ => false,
                };
                if otherwise.is_some() || !then.walk().last().is_some_and(leaves) {
                    slot = self.start_of(then);
                }
            }
            StmtKind::Loop(repeated) => {
                slot = self.start_of(&repeated.body).filter(|_| repeated.test_first);
                self.room(repeated);
            }
            _ => slot = None,
        }
        for call in statement.expressions().into_iter().flat_map(Expr::walk) {
            let Some((format, pointers)) = scanning(call) else { continue };
            self.widths(call, format, pointers);
            for (pointer, slot) in pointers.iter().flat_map(|it| Some((it, slot.as_ref()?))) {
                self.range(call, pointer, slot);
            }
        }
    }

    fn add(&mut self, source: &Expr, test: Test) {
        self.found.push(Guard { source: source.span, test });
    }

    fn result(&mut self, call: &Expr, slot: &Slot) {
        let is_line = library_call(call).is_some_and(|(function, _)| function.name() == "fgets");
        let failure = match scanning(call) {
            Some((_, pointers @ [_, ..])) => format!("!= {}", pointers.len()),
            None if is_line => "== NULL".to_owned(),
            _ => return,
        };
        if self.document.input.check_input {
            self.add(call, Test::Succeeds { slot: slot.clone(), failure });
        }
    }

    fn allocation(&mut self, value: &Expr, pointer: String, slot: Option<Slot>) {
        let allocates = library_call(bare(value)).is_some_and(|it| it.0.effects().allocates);
        if let Some(slot) = slot.filter(|_| allocates && value.ty.pointee().is_some()) {
            self.add(value, Test::Allocated { slot, pointer });
        }
    }

    fn widths(&mut self, call: &Expr, format: &Expr, pointers: &[Expr]) {
        let (span, text) = (format.span, self.text(format.span));
        let written = if text.starts_with('"') { conversions(text) } else { Vec::new() };
        for ((digits, letter), pointer) in written.into_iter().zip(pointers) {
            if let ('s' | '[', Some(length)) = (letter, array_length(pointer)) {
                let [start, end] = [digits.start, digits.end].map(|it| span.start + it as u32);
                let digits = Span { start, end, ..span };
                self.add(call, Test::Width { digits, width: length - 1, letter });
            }
        }
    }

    fn range(&mut self, call: &Expr, pointer: &Expr, slot: &Slot) {
        let Some(ty) = pointer.ty.pointee().and_then(Type::as_int).filter(|it| it.bits() > 8)
        else {
            return;
        };
        let text = self.text(pointer.span);
        let value = match text.strip_prefix('&') {
            _ if pointer.walk().any(Expr::acts) => return,
            Some(place) => place.trim().to_owned(),
            None => format!("*{}", crate::advice::quoting::operand(text)),
        };
        // To move a bound that the code tests for would hide a slip, and so would refusing what ends a list.
        let tested = self.body.walk_expressions().filter_map(|it| {
            let ExprKind::Compare(_, left, right) = &it.kind else { return None };
            let bound = match &bare(right).kind {
                ExprKind::Int(bound) => *bound,
                ExprKind::Unary(c::UnaryOp::Negate, _) => -1,
                _ => return None,
            };
            (variable(left).is_some() && variable(left) == variable(pointer)).then_some(bound)
        });
        let tested = Vec::from_iter(tested);
        let mut tests = Vec::new();
        for (&length, name) in self.lengths.iter().rev() {
            for (relation, least_refused) in [(">", length + 1), (">=", length)] {
                let (slot, value, excess) =
                    (slot.clone(), value.clone(), format!("{relation} {name}"));
                let is_new = least_refused > 1 && !tested.contains(&length.into());
                tests.extend(is_new.then_some(Test::AtMost { slot, value, excess, least_refused }));
            }
        }
        tests.extend(
            (ty.min() < 0 && !tested.contains(&-1))
                .then(|| Test::NotNegative { slot: slot.clone(), value: value.clone() }),
        );
        tests.push(Test::NotZero { slot: slot.clone(), value });
        tests.into_iter().for_each(|test| self.add(call, test));
    }

    /// For a loop that stores for as long as input comes, and does not look at its counter.
    fn room(&mut self, repeated: &Loop) {
        let Some(test) = &repeated.test else { return };
        let all = || test.walk().chain(repeated.body.walk_expressions());
        let Some(call) = all().find(|it| reads(it)) else { return };
        let is_compared = |counter| {
            test.walk().any(|it| {
                matches!(&it.kind, ExprKind::Compare(_, left, right)
                    if [left, right].iter().any(|it| variable(it) == Some(counter)))
            })
        };
        let is_counted = |counter| {
            let mut steps = all().chain(repeated.step.iter().flat_map(Expr::walk));
            steps.any(|it| it.acts() && variable(it) == Some(counter))
        };
        let indexed = all().filter_map(|it| {
            let ExprKind::PointerAdd { pointer, offset, .. } = &it.kind else { return None };
            let counter = variable(offset).filter(|&it| is_counted(it) && !is_compared(it))?;
            Some((array_length(pointer)?, counter))
        });
        let is_loose = matches!(
            test.kind,
            ExprKind::Or(..)
                | ExprKind::Conditional(..)
                | ExprKind::Comma(..)
                | ExprKind::Assign(..)
        );
        for (length, counter) in std::collections::BTreeSet::from_iter(indexed) {
            let name = self.lengths.get(&length).cloned().unwrap_or(length.to_string());
            let less = if name == length.to_string() {
                (length - 1).to_string()
            } else {
                format!("{name} - 1")
            };
            for bound in [name, less] {
                let condition = format!("{} < {bound}", self.program[counter].name);
                self.add(call, Test::Room { test: test.span, is_loose, condition });
            }
        }
    }
}
