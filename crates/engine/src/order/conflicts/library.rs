//! What a call of the standard library may do.

use c::{Builtin, Constant, Expr, ExprKind, Library, Program, Type};

use super::effects::{Channel, Effects, Mode};
use super::objects::{Base, Object};
use super::scope::Scope;
use super::targets::Location;
use super::targets::roles::{self, Written};

/// Without the effects of a function that it calls back.
pub fn of_builtin<'p>(
    scope: &Scope<'_, 'p>,
    builtin: &Builtin,
    arguments: &'p [Expr],
) -> Effects<'p> {
    let mut effects = Effects::default();
    let pointers = arguments.iter().filter(|it| it.ty.pointee().is_some());
    match builtin {
        Builtin::Printf(_) | Builtin::Puts | Builtin::Putchar => {
            // It fails if the stream has been closed.
            effects.fails = true;
            effects.channels.insert(Channel::Output);
            pointers.for_each(|string| effects.access(Mode::Read, reached(scope, string)));
        }
        Builtin::Abs => effects.fails = true,
        Builtin::Exit | Builtin::Abort | Builtin::Assert | Builtin::ReachError => {
            effects.ends = true
        }
        // A run that it rules out is like one that never gets further.
        Builtin::Assume => effects.hangs = true,
        Builtin::VaStart | Builtin::Either | Builtin::Nondet => {}
        Builtin::VaArg => {
            effects.fails = true;
            pointers.for_each(|list| effects.access(Mode::Write, scope.behind(list)));
        }
        Builtin::Library(function) => effects = of_function(scope, *function, arguments),
    }
    with_reopened_streams(scope, effects)
}

fn with_reopened_streams<'p>(scope: &Scope, mut effects: Effects<'p>) -> Effects<'p> {
    if scope.facts.reopens && Channel::STREAMS.iter().any(|it| effects.channels.contains(it)) {
        effects.channels.insert(Channel::Files);
    }
    effects
}

pub fn of_function<'p>(
    scope: &Scope<'_, 'p>,
    function: Library,
    arguments: &'p [Expr],
) -> Effects<'p> {
    let (facts, may) = (scope.facts, function.effects());
    if function.name() == "system" {
        return super::prototypes::anything(facts);
    }
    let is_total = matches!(function.name(), "malloc" | "calloc" | "rand" | "__errno_location");
    let mut effects = Effects { ends: may.ends, ..Effects::failing(!is_total) };
    let mut reach = |objects: Vec<Object<'p>>, is_written: bool, is_freed: bool| {
        let read = (may.reads, Mode::Read);
        for (does, mode) in [read, (may.writes && is_written, Mode::Write), (is_freed, Mode::Free)]
        {
            effects.access(mode, objects.iter().filter(|_| does).cloned());
        }
    };
    let is_far_reaching = roles::keeps_pointers(function);
    for (position, argument) in arguments.iter().enumerate() {
        if argument.ty.pointee().is_some_and(|it| is_memory(facts.program, it)) {
            let is_written = is_written(facts.program, function, arguments, position);
            reach(reached(scope, argument), is_written, may.frees && !is_far_reaching);
        }
    }
    let all_of = |location| vec![Object::within(Base::at(location))];
    if is_far_reaching {
        reach(all_of(Location::Outside), true, may.frees);
    }
    if roles::uses_buffer(function) {
        effects.access(Mode::Write, all_of(Location::Buffer));
    }
    if may.sets_errno && facts.shows_errno {
        let mode = if may.allocates && !may.has_state { Mode::RunOut } else { Mode::Write };
        effects
            .access(mode, all_of(Location::Errno).into_iter().map(|it| it.typed(Some(&Type::INT))));
    }
    effects.channels.extend(channels(scope, function, arguments));
    with_reopened_streams(scope, effects)
}

fn is_stream(program: &Program, pointee: &Type) -> bool {
    pointee.as_struct().is_some_and(|id| program[id].is_library && program[id].name == "__file")
}

fn is_memory(program: &Program, pointee: &Type) -> bool {
    !is_stream(program, pointee) && pointee.as_function().is_none()
}

/// Any element of the array that an argument points into.
fn reached<'p>(scope: &Scope<'_, 'p>, pointer: &'p Expr) -> Vec<Object<'p>> {
    let ty = pointer.ty.pointee().filter(|it| **it != Type::Void && it.element().is_none());
    let element = |it: Object<'p>| match ty {
        Some(_) => it.shifted(None).typed(ty),
        None => Object::within(it.base),
    };
    scope.behind(pointer).into_iter().map(element).collect()
}

fn is_written(program: &Program, function: Library, arguments: &[Expr], position: usize) -> bool {
    match roles::written(function) {
        Written::Only(only) => position == only,
        Written::From(first) => position >= first,
        Written::Counts(format) if position <= format => position == 0 && format > 0,
        Written::Counts(format) => may_count(program, &arguments[format]),
        Written::Nothing => false,
    }
}

/// The format of a `printf` may hold a `%n`.
fn may_count(program: &Program, format: &Expr) -> bool {
    let ExprKind::Decay(place) = &format.kind else { return true };
    let literal = place.variable().map(|id| &program[id]);
    let Some(literal) = literal.filter(|it| it.storage == c::Storage::StringLiteral) else {
        return true;
    };
    let byte = |(_, cell): &(_, Constant)| if let Constant::Int(it) = cell { *it as u8 } else { 0 };
    let text = Vec::from_iter(literal.initial.iter().map(byte));
    text.split(|&it| it == b'%').skip(1).any(|directive| {
        let is_style = |it: &&u8| it.is_ascii_alphabetic() && !b"hljztLqIZ".contains(it);
        directive.iter().find(is_style) == Some(&b'n')
    })
}

fn channels(scope: &Scope, function: Library, arguments: &[Expr]) -> Vec<Channel> {
    let (program, may) = (scope.facts.program, function.effects());
    let is_stream = |it: &&Expr| it.ty.pointee().is_some_and(|it| is_stream(program, it));
    if let Some(stream) = arguments.iter().find(is_stream).filter(|_| function.name() != "fflush") {
        let of = |location: &Location| match location {
            Location::Stream(1) => &[Channel::Input][..],
            Location::Stream(2) => &[Channel::Output],
            Location::Stream(3) => &[Channel::Errors],
            Location::File => &[Channel::Files],
            Location::Stream(_)
            | Location::Outside
            | Location::Variable(_)
            | Location::Block(_)
            | Location::Function(_)
            | Location::Errno
            | Location::Buffer => &Channel::STREAMS,
        };
        return scope.facts.targets().of(stream).iter().flat_map(of).copied().collect();
    }
    match function.name() {
        "read" | "write" | "fflush" => Channel::STREAMS.to_vec(),
        "perror" => vec![Channel::Errors],
        "strtok" => vec![Channel::Tokens],
        "fopen" | "tmpfile" | "tmpnam" | "remove" | "rename" => vec![Channel::Files],
        _ if roles::is_random(function) => vec![Channel::Random],
        _ if roles::registers_handler(function) => vec![Channel::Handlers],
        _ if roles::uses_buffer(function) || may.ends => Vec::new(),
        _ if may.reads_clock => vec![Channel::Clock],
        _ if may.reads_input => vec![Channel::Input],
        _ if may.has_state => Channel::STREAMS.to_vec(),
        _ => Vec::from_iter(may.prints.then_some(Channel::Output)),
    }
}
