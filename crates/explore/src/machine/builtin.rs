//! The functions of the standard library.

use c::{Builtin, Check, FormatPiece, Style, Undefined};

use super::access::target;
use super::arithmetic::{fit, integer_type, offset};
use super::{Ending, Halt, Machine, NodeError, Obstacle, halt, integer};
use crate::code::{NodeId, Operand};
use crate::state::{Role, State};
use crate::value::Value;
use crate::violation::Violation;

pub const OUTPUT_BYTES: usize = 1 << 20;

impl Machine<'_> {
    pub(super) fn builtin(
        &self,
        state: &mut State,
        id: NodeId,
        builtin: &Builtin,
        arguments: &[Operand],
    ) -> Result<Value, Box<Halt>> {
        let frame = state.top();
        let node = &self.graph(frame)[id];
        let arguments: Vec<Value> =
            arguments.iter().map(|argument| frame.value(argument)).collect();
        if arguments.contains(&Value::Dangling) {
            return Err(self.report(frame, id, Undefined::DanglingPointer.into()));
        }
        let first = arguments.first().cloned().unwrap_or(Value::Unset);
        let printed = match builtin {
            Builtin::Printf(pieces) => self.format(state, pieces, &arguments),
            Builtin::Puts => {
                self.string(state, first, None).map(|text| [text, vec![b'\n']].concat())
            }
            Builtin::Putchar => Ok(vec![integer(&first)? as u8]),
            Builtin::Abs => {
                let magnitude = fit(integer_type(node.ty)?, integer(&first)?.abs());
                return magnitude
                    .map(Value::int)
                    .map_err(|kind| self.report(frame, id, kind.into()));
            }
            Builtin::Exit => {
                self.check_exit(state, &first, node.span)?;
                return halt(Halt::Ended(Ending::Exited(first)));
            }
            Builtin::Abort => {
                self.check_abort(node.span)?;
                return halt(Halt::Ended(Ending::Aborted));
            }
            Builtin::Assert if integer(&first)? != 0 => return Ok(Value::Unset),
            Builtin::Assert if frame.role == Role::Opaque => {
                self.check_abort(node.span)?;
                return halt(Halt::Ended(Ending::AssertFailed));
            }
            Builtin::Assert => {
                return halt(Halt::Fault(Violation::at(Check::CAssert, node.span, node.span)));
            }
        };
        let printed = printed.map_err(|error| self.report(frame, id, error))?;
        self.charge(8 + printed.len() as u64);
        if state.output.len() + printed.len() > OUTPUT_BYTES {
            return halt(Halt::Stuck(Obstacle::LongOutput));
        }
        state.output.extend(&printed);
        Ok(match builtin {
            Builtin::Putchar => Value::Int(printed[0].into()),
            Builtin::Printf(_) | Builtin::Puts => Value::Int(printed.len() as i64),
            Builtin::Abs | Builtin::Exit | Builtin::Abort | Builtin::Assert => Value::Unset,
        })
    }

    fn format(
        &self,
        state: &State,
        pieces: &[FormatPiece],
        arguments: &[Value],
    ) -> Result<Vec<u8>, NodeError> {
        let (mut printed, mut arguments) = (Vec::new(), arguments.iter().cloned());
        for piece in pieces {
            match piece {
                FormatPiece::Text(text) => printed.extend(text),
                FormatPiece::Value(conversion) => {
                    let argument = arguments.next().unwrap_or(Value::Unset);
                    let is_string = conversion.style == Style::String;
                    let digits = conversion.precision.filter(|_| !is_string).unwrap_or_default();
                    if printed.len().max(conversion.width).max(digits) > OUTPUT_BYTES {
                        return Err(NodeError::Stuck(Obstacle::LongOutput));
                    }
                    printed.extend(match is_string {
                        true => {
                            conversion.pad(&self.string(state, argument, conversion.precision)?)
                        }
                        false => conversion.print_int(integer(&argument)?),
                    });
                }
            }
        }
        Ok(printed)
    }

    fn string(
        &self,
        state: &State,
        mut pointer: Value,
        most: Option<usize>,
    ) -> Result<Vec<u8>, NodeError> {
        // There must be an array even if none of it is printed (7.21.6.1p8).
        target(&pointer)?;
        let mut text = Vec::new();
        while most.is_none_or(|most| text.len() < most) {
            let address = self.code.layout.address(&target(&pointer)?) as u32;
            match state.memory.get(address).and_then(Value::as_int) {
                None => return Err(Undefined::Uninitialised.into()),
                Some(0) => break,
                Some(byte) => text.push(byte as u8),
            }
            pointer = offset(&pointer, 1, false)?;
        }
        Ok(text)
    }
}
