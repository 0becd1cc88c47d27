//! Calls of the standard library, and of what the compiler supplies.

use std::rc::Rc;

use c::{Builtin, Callee, Check, FormatPiece, IntType, Library, Signature, Style, Type, Undefined};
use library::{Fault, Host, Reply, Scalar, Suspended};

use super::arithmetic::fit;
use super::calls::{Typed, may_pass_as};
use super::host::{Access, scalar, value_of};
use super::pointers::{require_alive, usable};
use super::{Ending, Halt, Machine, NodeError, OUTPUT_BYTES, Obstacle, Progress, halt, integer};
use crate::code::Node;
use crate::footprint::Touch;
use crate::memory::{
    Address, BlockId, Contents, Memory, Origin, Pointer, Shape, Tag, Unnamed, Value,
};
use crate::state::{Role, State};
use crate::violation::Violation;

impl<'c> Machine<'c> {
    pub(super) fn active_node(&self, state: &State) -> &'c Node<'c> {
        &self.graph(state.top())[state.top().active.unwrap_or_default()]
    }

    pub(super) fn builtin(
        &self,
        state: &mut State,
        builtin: &Builtin,
        arguments: &[Typed],
        other_way: bool,
    ) -> Progress {
        let node = self.active_node(state);
        let first = || arguments.first().map_or(Err(Obstacle::Unmodelled), |(it, _)| integer(it));
        let result = match builtin {
            Builtin::Library(function) => {
                return self.library(state, *function, arguments, other_way);
            }
            Builtin::Printf(_) | Builtin::Puts | Builtin::Putchar => {
                return self.with_host(state, arguments, false, false, |host, values| {
                    print(host, builtin, values)
                        .map(|it| Reply::Value(Scalar::Int(it, IntType::Int)))
                });
            }
            Builtin::Exit => {
                return match self.code.exit {
                    Some(exit) => self.library(state, exit, arguments, false),
                    None => self.exit(state, Value::int(first()?)),
                };
            }
            Builtin::Abort => return self.abort(state, Ending::Aborted),
            Builtin::Assert if first()? != 0 => Ok(Value::Unset),
            Builtin::Assume if first()? != 0 => Ok(Value::Unset),
            Builtin::Assume if self.monitor.is_none() => Err(Obstacle::Assumption.into()),
            Builtin::Assume => return halt(Halt::Discarded("what is assumed here does not hold")),
            Builtin::Nondet => self.choose(state, node.ty).ok_or(Obstacle::Unmodelled.into()),
            Builtin::Assert | Builtin::ReachError if state.top().role == Role::Opaque => {
                return self.abort(state, Ending::AssertFailed);
            }
            Builtin::Assert => {
                return halt(Halt::Fault(Violation::at(Check::CAssert, node.span, node.span)));
            }
            Builtin::ReachError => {
                return halt(Halt::Fault(Violation::at(Check::ReachError, node.span, node.span)));
            }
            Builtin::Abs => {
                let ty = node.ty.as_int().ok_or(Obstacle::Unmodelled)?;
                fit(ty, first()?.abs()).map(Value::int).map_err(NodeError::from)
            }
            Builtin::Either => {
                self.has_looked_outside.set(true);
                Ok(Value::truth(other_way))
            }
            Builtin::VaStart => {
                let frame = state.top();
                let block = BlockId(
                    frame.base + self.code.layout.frame(frame.function).blocks.len() as u32,
                );
                Ok(Value::Pointer(Pointer::whole(
                    block,
                    state.memory.size_of(block),
                    Pointer::READ_ONLY,
                )))
            }
            Builtin::VaArg => {
                self.next_argument(state, arguments.first().ok_or(Obstacle::Unmodelled)?, node.ty)
            }
        };
        let result = result.map_err(|error| self.blame(state, error))?;
        self.yield_result(state, result)
    }

    fn exit(&self, state: &State, status: Value) -> Progress {
        self.check_exit(state, &status, self.active_node(state).span)?;
        halt(Halt::Ended(Ending::Exited(status)))
    }

    fn abort(&self, state: &State, ending: Ending) -> Progress {
        self.check_abort(self.active_node(state).span)?;
        halt(Halt::Ended(ending))
    }

    fn next_argument(
        &self,
        state: &mut State,
        (at, ty): &Typed,
        wanted: &Type,
    ) -> Result<Value, NodeError> {
        let at = self.target(&state.memory, at, ty.pointee().unwrap_or(ty), 8)?;
        let offset = at.offset as u32;
        let list = self.fetch(&state.memory, (at.block, offset), Shape::Pointer, Tag::ANY)?;
        let (list, remaining) = remaining_arguments(&state.memory, &list)?;
        let name = |ty| self.code.program.type_name(ty);
        let fault = |text: String| NodeError::Told(Undefined::InvalidVariadic, text.into());
        let (value, given) =
            remaining.first().ok_or_else(|| fault("no argument is left".to_owned()))?;
        let is_narrow = self.code.layout.size(wanted) < self.code.layout.size(given);
        if is_narrow || !may_pass_as(&(value.clone(), given), wanted) {
            let (given, wanted) = (name(given), name(wanted));
            return Err(fault(format!("the next argument has the type `{given}`, not `{wanted}`")));
        }
        let (value, rest) =
            (value.clone(), Value::Pointer(Pointer { offset: list.offset + 1, ..list }));
        state.note(at.block, offset, 8, Touch::Write);
        state.memory.set(at.block, offset, Shape::Pointer, Tag::ANY, &rest);
        Ok(value)
    }

    pub(super) fn library(
        &self,
        state: &mut State,
        function: Library,
        arguments: &[Typed],
        fails: bool,
    ) -> Progress {
        self.note_use_of(function);
        // C leaves open what `realloc` does with a size of 0.
        if function.name() == "realloc" && arguments.get(1).is_some_and(|it| it.0 == Value::ZERO) {
            self.is_in_doubt.set(true);
        }
        self.with_host(state, arguments, function.effects().frees, fails, |host, values| {
            library::call(host, function, values)
        })
    }

    pub(super) fn resume(
        &self,
        state: &mut State,
        suspended: Box<Suspended<Address>>,
        result: Typed,
    ) -> Progress {
        if result.0 == Value::Unset && *result.1 != Type::Void {
            return Err(self.blame(state, Undefined::MissingReturn.into()));
        }
        self.with_host(state, &[result], false, false, |host, values| {
            library::resume(host, suspended, values[0])
        })
    }

    /// A function that `frees` tells for itself what is wrong with a pointer to a freed block.
    fn with_host(
        &self,
        state: &mut State,
        arguments: &[Typed],
        frees: bool,
        fails: bool,
        body: impl FnOnce(&mut Access, &[Scalar<Address>]) -> library::Result<Reply<Address>>,
    ) -> Progress {
        for (value, _) in arguments.iter().filter(|(it, _)| !frees || *it == Value::Dangling) {
            require_alive(&state.memory, value).map_err(|error| self.blame(state, error))?;
        }
        self.charge(8);
        let values: Vec<_> = arguments.iter().map(|(value, ty)| scalar(value, ty)).collect();
        let mut host = Access { machine: self, state, allocation_fails: fails, error: None };
        let mut reply = body(&mut host, &values);
        loop {
            if self.waits_for_input && host.state.printed.wants_input.is_some() {
                return halt(Halt::Ended(Ending::Waiting));
            }
            let error = match reply {
                Ok(Reply::Value(value)) => return self.return_from_library(state, value_of(value)),
                Ok(Reply::Members(members)) => {
                    return self.return_from_library(state, self.record_of(state, &members));
                }
                Ok(Reply::Exit(status)) => return self.exit(state, Value::Int(status.into())),
                Ok(Reply::Abort) => return self.abort(state, Ending::Aborted),
                Ok(Reply::CallBack { function, arguments, then }) => {
                    match self.callback(&host.state.memory, function, &arguments) {
                        Ok((Callee::Declared(function), arguments)) => {
                            state.top_mut().suspended = Some(then);
                            return self.enter_with(state, function, arguments);
                        }
                        Ok((Callee::Library(function), arguments)) => {
                            let values =
                                Vec::from_iter(arguments.iter().map(|(it, ty)| scalar(it, ty)));
                            reply = match library::call(&mut host, function, &values) {
                                Ok(Reply::Value(value)) => library::resume(&mut host, then, value),
                                other => other,
                            };
                            continue;
                        }
                        Err(error) => error,
                    }
                }
                Err(Fault::Excluded) => {
                    return halt(Halt::Discarded("its input is not of the kind that is assumed"));
                }
                Err(Fault::Undefined(kind, text)) => NodeError::Told(kind, text.into()),
                Err(Fault::Unsupported(text)) => Obstacle::Library(text.into()).into(),
                Err(Fault::Host) => host.error.unwrap_or(Obstacle::Unmodelled.into()),
            };
            return Err(self.blame(state, error));
        }
    }

    fn return_from_library(&self, state: &mut State, result: Value) -> Progress {
        self.check_write(state, self.active_node(state).span)?;
        self.yield_result(state, result)
    }

    /// The library calls either a comparison of two `void *`s, or a handler with no arguments.
    fn callback(
        &self,
        memory: &Memory,
        function: Address,
        arguments: &[Address],
    ) -> Result<(Callee, Vec<Typed<'_>>), NodeError> {
        let ty = &self.code.void_pointer;
        let result = if arguments.is_empty() { Type::Void } else { Type::INT };
        let signature = Signature {
            result,
            parameters: Some(vec![ty.clone(); arguments.len()]),
            variadic: false,
        };
        let mut arguments: Vec<Typed> = arguments.iter().map(|&it| (it.into(), ty)).collect();
        arguments.iter().try_for_each(|(value, _)| require_alive(memory, value))?;
        Ok((self.callee(&function.into(), &signature, &mut arguments)?, arguments))
    }

    fn record_of(&self, state: &State, members: &[Scalar<Address>]) -> Value {
        let (layout, ty) = (&self.code.layout, self.active_node(state).ty);
        let mut contents = Contents::new(layout.size(ty), true);
        for (part, member) in layout.scalars(ty).zip(members) {
            contents.set(part.offset, part.shape, &value_of(*member));
        }
        Value::Record(Rc::new(contents))
    }
}

/// A `va_list`, and the arguments that it has yet to give.
pub(super) fn remaining_arguments<'m>(
    memory: &'m Memory,
    list: &Value,
) -> Result<(Pointer, &'m [Unnamed]), NodeError> {
    let ended =
        || NodeError::Told(Undefined::InvalidVariadic, "the `va_list` is not in use".into());
    let list = *usable(memory, list).map_err(|_| ended())?;
    let Some(Origin::Arguments(all)) = memory.block(list.block).map(|block| &block.origin) else {
        return Err(ended());
    };
    Ok((list, all.get(list.offset as usize..).unwrap_or_default()))
}

/// The output functions whose format the front end has read.
fn print(
    host: &mut Access,
    builtin: &Builtin,
    values: &[Scalar<Address>],
) -> library::Result<i128> {
    let (mut printed, mut values) = (Vec::new(), values.iter());
    let is_putchar = matches!(builtin, Builtin::Putchar);
    let style = if is_putchar { Style::Character } else { Style::String };
    let plain = [
        FormatPiece::Value(c::Conversion { style, ..Default::default() }),
        FormatPiece::Text(vec![b'\n']),
    ];
    let pieces = if let Builtin::Printf(pieces) = builtin {
        pieces
    } else {
        &plain[..2 - usize::from(is_putchar)]
    };
    for piece in pieces {
        match piece {
            FormatPiece::Text(text) => printed.extend(text),
            FormatPiece::Value(_) if printed.len() > OUTPUT_BYTES => break,
            FormatPiece::Value(conversion) => printed.extend(match values.next() {
                Some(&Scalar::Int(number, _)) => conversion.print_int(number),
                Some(&Scalar::Pointer(text)) => {
                    // There must be an array even if none of it is printed (7.21.6.1p8).
                    host.require(text, 1)?;
                    conversion
                        .pad(&host.read_string(text, conversion.precision.map(|it| it as u64))?)
                }
                Some(Scalar::Float(..) | Scalar::Nothing) | None => return Err(Fault::Host),
            }),
        }
    }
    if !library::print(host, builtin_name(builtin), &printed)? {
        return Ok(-1);
    }
    Ok(if is_putchar { printed[0].into() } else { printed.len() as i128 })
}

pub fn builtin_name(builtin: &Builtin) -> &'static str {
    match builtin {
        Builtin::Printf(_) => "printf",
        Builtin::Puts => "puts",
        Builtin::Putchar => "putchar",
        Builtin::Abs => "abs",
        Builtin::Exit => "exit",
        Builtin::Abort => "abort",
        Builtin::Assert => "assert",
        Builtin::Library(function) if function.name() == "__errno_location" => "errno",
        Builtin::Library(function) => function.name(),
        Builtin::Nondet => "__VERIFIER_nondet",
        Builtin::Assume => "__VERIFIER_assume",
        Builtin::ReachError => "reach_error",
        Builtin::VaStart => "va_start",
        Builtin::VaArg => "va_arg",
        Builtin::Either => "an overridden initialiser",
    }
}
