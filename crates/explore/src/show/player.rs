//! Replaying a run from its start and its choices.

use c::{FunctionId, Type};
use report::Choice;
use source::Sources;

use super::Names;
use crate::code::{Action, Code};
use crate::machine::{Halt, Machine, Monitor, Monitored, Move};
use crate::memory::Value;
use crate::start::{Start, StartState, parameter_types};
use crate::state::State;

/// The steps of straight code between two looks at the limit on work.
const STRETCH: u64 = 1 << 16;

/// What all the runs from one start have in common.
pub struct Stage<'s> {
    pub sources: &'s Sources,
    pub machine: Machine<'s>,
    pub entry: FunctionId,
    pub initial: StartState,
    /// After its last choice, a run checks every annotation, and not just its aim.
    minds_other_claims: bool,
}

/// How a replay ends.
#[derive(Clone, Debug, PartialEq)]
pub enum End {
    Halted(Halt),
    TooLong,
    /// A choice names a step that cannot be taken.
    Misfit,
}

#[derive(Clone)]
pub struct Player<'p> {
    minds_other_claims: bool,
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
    /// `code` must be for the setting of the start.
    pub fn new(code: &'s Code<'s>, sources: &'s Sources, start: &Start) -> Option<Stage<'s>> {
        let entry = code.program.function_named(&start.entry)?;
        let initial = StartState::new(code, &parameter_types(code, entry), &start.inputs)?;
        let monitor = match &start.aim {
            None => None,
            Some(aim) => {
                Some(Monitor::new(entry, &initial, aim.overflow, Monitored::Only(aim.violation()?)))
            }
        };
        let mut machine = Machine::new(code, monitor);
        machine.allocation_may_fail = start.check_malloc;
        machine.input_may_fail = start.check_input;
        machine.waits_for_input = start.waits;
        Some(Stage { sources, machine, entry, initial, minds_other_claims: false })
    }

    /// A run that has branched away from a counterexample may break another claim.
    pub fn mind_other_claims(&mut self, choices: &[Choice], work: u64) {
        if let Some(aim) = self.machine.monitor.as_ref().and_then(Monitor::aim) {
            let mut player = self.play(choices, work / 4);
            player.skip_to(usize::MAX);
            self.minds_other_claims = player.end != Some(End::Halted(Halt::Fault(aim)));
        }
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
            minds_other_claims: self.minds_other_claims,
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
    /// From now on it may take this much work.
    pub fn allow(&mut self, work: u64) {
        self.deadline = self.machine.work() + work;
    }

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

    /// Makes the upcoming move, and tells whether that was a moment.
    pub fn advance(&mut self, chosen: Move) -> bool {
        let is_moment = self.machine.is_at_moment(self.state.top());
        if self.due().is_some() {
            (self.made, self.last_choice) = (self.made + 1, self.state.ticks);
        }
        if let [entry] = &self.state.frames[..]
            && !entry.is_evaluating()
            && let Action::Return(result) = &entry.instruction(self.machine.code).action
        {
            self.result = Some(entry.value(result));
        }
        if let Some(monitor) = &self.machine.monitor {
            monitor.checks_all.set(self.minds_other_claims && self.made == self.choices.len());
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
            let next_choice =
                self.choices.get(self.made).map(|it| self.last_choice + u64::from(it.0));
            let until_choice =
                next_choice.map_or(u64::MAX, |tick| tick.saturating_sub(self.state.ticks));
            // The last moment is a step of its own, so that nothing follows it.
            let most = until_choice.min((moments - self.moments - 1) as u64).min(STRETCH);
            let before = self.state.moments;
            if self.machine.run_straight(&mut self.state, most) {
                self.moments += (self.state.moments - before) as usize;
            } else {
                self.advance(chosen);
            }
        }
    }
}
