//! Statements and scopes.

use c::VarId;

use super::{Machine, Move, Obstacle, Progress, Spot, integer_operand};
use crate::code::{Action, Instruction, Parts};
use crate::memory::{Tag, Value, work_for};
use crate::state::{Frame, Slot, State};

impl Machine<'_> {
    pub(super) fn act(
        &self,
        state: &mut State,
        instruction: &Instruction,
        chosen: Move,
    ) -> Progress {
        let frame = state.top();
        let mut next = frame.position + 1;
        match &instruction.action {
            Action::Next => {}
            Action::Jump(to) => next = *to,
            Action::Branch { test, otherwise }
                if !self.truth_of(frame, &instruction.graph, test)? =>
            {
                next = *otherwise
            }
            Action::Branch { .. } => {}
            Action::Switch { value, cases, otherwise } => {
                let value = integer_operand(frame, value)?;
                self.gauges.iter().for_each(|gauges| gauges.note_switch(cases, value));
                let found = cases.binary_search_by_key(&value, |&(case, _)| case);
                next = found.map_or(*otherwise, |case| cases[case].1);
            }
            Action::Return(value) => {
                let value = frame.value(value);
                return self.leave(state, value);
            }
            Action::Answer => {
                let value = self.answer(state, chosen)?;
                return self.leave(state, value);
            }
            Action::Unset(variable) => self.declare(state, *variable)?,
            Action::Initialize(variable, parts) => self.initialize(state, *variable, parts),
            Action::Enter => self.check_entry(state)?,
            Action::Record(label) => self.record(state, *label),
            Action::Assert(kind, clause) => self.check_assertion(state, *kind, clause)?,
            Action::Head { repeated, first } => {
                self.check_head(state, repeated, *first, instruction.span)?
            }
        }
        instruction.temporaries.iter().for_each(|&temporary| self.end_life(state, temporary));
        self.end_scopes(state, next);
        self.arrive(state, next);
        Ok(())
    }

    fn declare(&self, state: &mut State, variable: VarId) -> Result<(), Obstacle> {
        match self.spot_of(state.top(), variable) {
            Spot::Register(register) => state.top_mut().registers[register as usize] = Value::Unset,
            Spot::Memory(block, _) => {
                let ty = &self.code.program[variable].ty;
                let size = self.code.layout.size_in(&state.top().registers, ty);
                self.charge(work_for(size.unwrap_or_default()));
                state
                    .memory
                    .resize(block, size.ok_or(Obstacle::Unmodelled)?)
                    .ok_or(Obstacle::LargeMemory)?;
            }
        }
        Ok(())
    }

    pub(super) fn initialize(&self, state: &mut State, variable: VarId, parts: &Parts) {
        let whole = self.spot_of(state.top(), variable);
        match whole {
            Spot::Memory(block, _) => state.memory.clear(block, true),
            Spot::Register(register) => {
                let is_float = self.code.program[variable].ty.as_float().is_some();
                let zero = if is_float { Value::float(0.0) } else { Value::ZERO };
                state.top_mut().registers[register as usize] = zero;
            }
        }
        self.charge(
            parts.len() as u64 / 2
                + work_for(self.code.layout.size(&self.code.program[variable].ty).into()),
        );
        for (part, value) in parts {
            let spot = if let Spot::Memory(block, _) = whole {
                Spot::Memory(block, part.offset)
            } else {
                whole
            };
            state.write(spot, part.shape, Tag::ANY, state.top().value(value));
        }
    }

    pub(super) fn arrive(&self, state: &mut State, position: u32) {
        let State { frames, memory, .. } = state;
        let Some(frame): Option<&mut Frame> = frames.last_mut() else { return };
        (frame.position, frame.cursor, frame.has_begun) = (position, 0, false);
        let graph = self.graph(frame);
        frame.slots.clear();
        frame.slots.resize(graph.nodes.len(), Slot::Pending);
        self.settle(frame, memory, graph, &graph.silent_starts);
    }

    /// Ends the life of the locals of each block that going to `next` leaves.
    pub(super) fn end_scopes(&self, state: &mut State, next: u32) {
        let frame = state.top();
        let scopes = self.code.routine(frame.function).scopes_at(frame.position);
        for scope in scopes.take_while(|scope| !scope.instructions.contains(&next)) {
            scope.locals.iter().for_each(|&local| self.end_life(state, local));
        }
    }

    #[inline]
    fn end_life(&self, state: &mut State, local: VarId) {
        match self.spot_of(state.top(), local) {
            Spot::Register(register) => state.top_mut().registers[register as usize] = Value::Unset,
            Spot::Memory(block, _) => {
                state.memory.clear(block, false);
                self.charge(2 + state.memory.dangle(block.0..block.0 + 1));
                state.top_mut().registers.iter_mut().for_each(|it| it.spoil(|id| id == block));
            }
        }
    }
}
