//! The states and names that a term can see.

use c::{Function, VarId};

use crate::memory::{Memory, Value};
use crate::state::{Frame, Snapshot, State};

#[derive(Clone, Copy)]
pub struct Environment<'s> {
    pub memory: &'s Memory,
    pub registers: &'s [Value],
    /// For an annotation in a body.
    pub frame: Option<&'s Frame>,
    /// For a contract.
    pub parameters: &'s [VarId],
    pub arguments: &'s [Value],
    /// For `ensures` and `exits`: the memory on entry, and the result.
    pub exit: Option<(&'s Memory, &'s Value)>,
}

/// One state.
#[derive(Clone, Copy)]
pub struct View<'s> {
    pub memory: &'s Memory,
    pub registers: &'s [Value],
    pub is_here: bool,
}

impl<'s> Environment<'s> {
    pub fn of(memory: &'s Memory) -> Environment<'s> {
        Environment {
            memory,
            registers: &[],
            frame: None,
            parameters: &[],
            arguments: &[],
            exit: None,
        }
    }

    pub fn inside(state: &'s State) -> Environment<'s> {
        Environment {
            registers: &state.top().registers,
            frame: Some(state.top()),
            ..Environment::of(&state.memory)
        }
    }

    pub fn calling(self, function: &'s Function, arguments: &'s [Value]) -> Environment<'s> {
        Environment { parameters: &function.parameters, arguments, ..self }
    }

    pub fn leaving(self, memory: &'s Memory, result: &'s Value) -> Environment<'s> {
        Environment { memory, exit: Some((self.memory, result)), ..self }
    }

    pub fn back_at(self, snapshot: &'s Snapshot) -> Environment<'s> {
        Environment { memory: &snapshot.memory, registers: &snapshot.registers, ..self }
    }

    /// A lemma holds for all values of its states, so it does where they are all this one.
    pub(super) fn view(&self, state: c::State) -> Option<View<'s>> {
        Some(match (state, self.frame) {
            (c::State::Here | c::State::Formal(_), _) => {
                View { memory: self.memory, registers: self.registers, is_here: true }
            }
            (c::State::Pre, None) => View { memory: self.exit?.0, registers: &[], is_here: false },
            (
                c::State::Pre
                | c::State::Label(_)
                | c::State::LoopEntry(_)
                | c::State::LoopCurrent(_),
                frame,
            ) => {
                let snapshot = frame?.snapshot(state)?;
                View { memory: &snapshot.memory, registers: &snapshot.registers, is_here: false }
            }
        })
    }
}
