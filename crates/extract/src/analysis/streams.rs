//! What a program does to the world outside its memory, and which of that the model keeps.

use c::{Block, Builtin, CallGraph, Expr, ExprKind, Library, Program, Variable};

use crate::added::Added;
use crate::claims::Claims;

/// A number that stands for all that has happened so far.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stream {
    /// Input, output and `volatile` accesses, in one sequence.
    Effects,
    Random,
}

impl Stream {
    pub fn name(self) -> &'static str {
        match self {
            Stream::Effects => "effects",
            Stream::Random => "rand_state",
        }
    }
}

#[derive(Default)]
pub struct Streams {
    /// No claim but one on the order can tell what was printed, so output is kept only for those.
    pub has_output: bool,
    /// Likewise for what the library's contracts do not say, such as when a call surely has a fault.
    pub is_stirred: bool,
    has_effects: bool,
    has_random: bool,
}

/// For the functions of the library that the model describes.
pub fn read_by(function: Library) -> Option<Stream> {
    match function.name() {
        "getchar" => Some(Stream::Effects),
        "rand" => Some(Stream::Random),
        _ => None,
    }
}

/// A `volatile` object of the one kind that the model describes.
pub fn is_register(variable: &Variable) -> bool {
    variable.is_static() && variable.ty.as_int().is_some() && !variable.address_taken
}

pub fn prints(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Builtin(Builtin::Printf(_) | Builtin::Puts | Builtin::Putchar, _))
}

fn taken_from(expr: &Expr) -> Option<Stream> {
    if let ExprKind::Builtin(Builtin::Library(function), _) = expr.kind {
        return read_by(function);
    }
    expr.place().is_some_and(|place| place.is_volatile).then_some(Stream::Effects)
}

pub fn needed(program: &Program, calls: &CallGraph, claims: &Claims, added: &Added) -> Streams {
    let code = |id: c::FunctionId| program[id].body.iter().flat_map(Block::walk_expressions);
    let mut streams = Streams::default();
    for stream in program.function_ids().flat_map(code).filter_map(taken_from) {
        match stream {
            Stream::Effects => streams.has_effects = true,
            Stream::Random => streams.has_random = true,
        }
    }
    let mut printers = vec![false; program.functions.len()];
    let may_print = |expr: &Expr, printers: &[bool]| {
        prints(expr) || matches!(expr.kind, ExprKind::Call(id, _) if printers[id.index()])
    };
    for group in calls.components().iter().filter(|_| !claims.expressions.is_empty()) {
        let any = group.iter().flat_map(|&id| code(id)).any(|it| may_print(it, &printers));
        group.iter().for_each(|id| printers[id.index()] = any);
    }
    streams.has_output = claims.expressions.iter().any(|id| {
        let full = program.full_expressions(id.function).nth(id.index as usize);
        full.is_some_and(|full| full.walk().any(|it| may_print(it, &printers)))
    });
    let may_be_compared = !claims.expressions.is_empty();
    streams.is_stirred = may_be_compared && !added.library.is_empty();
    streams.has_effects |= streams.has_output || streams.is_stirred;
    streams
}

impl Streams {
    /// The one that still counts once the run has ended.
    pub fn seen(&self) -> Option<Stream> {
        self.has_effects.then_some(Stream::Effects)
    }

    pub fn kept(&self) -> impl Iterator<Item = Stream> {
        self.seen().into_iter().chain(self.has_random.then_some(Stream::Random))
    }
}
