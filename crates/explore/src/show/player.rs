//! Replaying a run from its start and its choices.

use c::{FunctionId, Type};
use report::Choice;
use source::Sources;

use super::Names;
use crate::code::{Action, Code};
use crate::machine::{Halt, Machine, Monitor, Monitored, Move};
use crate::start::{Start, StartState, parameter_types};
use crate::state::{Role, State};
use crate::value::Value;

/// What all the runs from one start have in common.
pub struct Stage<'s> {
    pub sources: &'s Sources,
    pub machine: Machine<'s>,
    pub entry: FunctionId,
    pub initial: StartState,
}

/// How a replay ends.
#[derive(Clone, Debug, PartialEq)]
pub enum End {
    Halted(Halt),
    TooLong,
    /// A choice names a step that cannot be taken.
    Misfit,
}

pub struct Player<'p> {
    pub machine: &'p Machine<'p>,
    pub state: State,
    choices: &'p [Choice],
    /// The choices made so far, and the tick of the last.
    pub made: usize,
    last_choice: u64,
    deadline: u64,
    /// The moments so far. The first is the call of the entry.
    pub moments: usize,
    /// What the entry returns, even if that breaks its contract.
    pub result: Option<Value>,
    pub end: Option<End>,
}

impl<'s> Stage<'s> {
    /// `code` must be annotated if, and only if, the start has an aim.
    pub fn new(code: &'s Code<'s>, sources: &'s Sources, start: &Start) -> Option<Stage<'s>> {
        let entry = code.program.function_named(&start.entry)?;
        let initial = StartState::new(code, &parameter_types(code, entry), &start.inputs)?;
        let monitor = match &start.aim {
            None => None,
            Some(aim) => {
                Some(Monitor::new(entry, &initial, aim.overflow, Monitored::Only(aim.violation()?)))
            }
        };
        Some(Stage { sources, machine: Machine::new(code, monitor), entry, initial })
    }

    pub fn names(&self) -> Names<'_> {
        let program = self.machine.code.program;
        let named = |&id: &c::VarId| (program[id].name.as_str(), &program[id].ty);
        let parameters: Vec<(&str, &Type)> =
            program[self.entry].parameters.iter().map(named).collect();
        Names::new(&self.machine.code.layout, &self.initial, &parameters)
    }

    pub fn begin(&self) -> Result<State, Box<Halt>> {
        self.machine.start(self.entry, &self.initial.arguments, self.initial.memory.clone())
    }

    pub fn play<'p>(&'p self, choices: &'p [Choice], work: u64) -> Player<'p> {
        let (state, end) = match self.begin() {
            Ok(state) => (state, None),
            Err(halt) => (State::default(), Some(End::Halted(*halt))),
        };
        let (machine, deadline) = (&self.machine, self.machine.work() + work);
        Player {
            machine,
            state,
            choices,
            made: 0,
            last_choice: 0,
            deadline,
            moments: 1,
            result: None,
            end,
        }
    }
}

impl Player<'_> {
    /// The choice that makes this move now.
    pub fn choice(&self, chosen: Move) -> Choice {
        Choice((self.state.ticks - self.last_choice) as u32, chosen)
    }

    fn due(&self) -> Option<Move> {
        let &Choice(after, chosen) = self.choices.get(self.made)?;
        (self.last_choice + u64::from(after) == self.state.ticks).then_some(chosen)
    }

    /// The next move, unless the run is over.
    pub fn upcoming(&mut self) -> Option<Move> {
        if self.end.is_none() && self.machine.work() > self.deadline {
            self.end = Some(End::TooLong);
        }
        if self.end.is_some() {
            return None;
        }
        match self.due() {
            None => Some(self.machine.default_move(&self.state)),
            Some(chosen) if self.machine.moves(&self.state).contains(&chosen) => Some(chosen),
            Some(_) => {
                self.end = Some(End::Misfit);
                None
            }
        }
    }

    /// The next move is a moment even if it goes well.
    pub fn is_at_moment(&self) -> bool {
        let frame = self.state.top();
        frame.is_evaluating()
            || match frame.instruction(self.machine.code).action {
                Action::Branch { .. } | Action::Switch { .. } | Action::Initialize(..) => true,
                Action::Return(_) | Action::Answer => true,
                Action::Assert(..) => frame.role != Role::Opaque,
                Action::Next
                | Action::Jump(_)
                | Action::Unset(_)
                | Action::Enter
                | Action::Record(_)
                | Action::Head { .. } => false,
            }
    }

    /// Makes the upcoming move, and tells whether that was a moment.
    pub fn advance(&mut self, chosen: Move) -> bool {
        let is_moment = self.is_at_moment();
        if self.due().is_some() {
            (self.made, self.last_choice) = (self.made + 1, self.state.ticks);
        }
        if let [entry] = &self.state.frames[..]
            && !entry.is_evaluating()
            && let Action::Return(result) = &entry.instruction(self.machine.code).action
        {
            self.result = Some(entry.value(result));
        }
        self.end = self.machine.step(&mut self.state, chosen).err().map(|halt| End::Halted(*halt));
        let is_moment = is_moment || self.end.is_some();
        self.moments += usize::from(is_moment);
        is_moment
    }

    /// Plays until there have been this many moments, or to the end.
    pub fn skip_to(&mut self, moments: usize) {
        while self.moments < moments
            && let Some(chosen) = self.upcoming()
        {
            self.advance(chosen);
        }
    }
}
