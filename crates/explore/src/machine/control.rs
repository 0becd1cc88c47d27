//! Statements, scopes, calls and returns.

use std::ops::Range;

use c::{FunctionId, Undefined, VarId};

use super::access::determinate;
use super::arithmetic::usable;
use super::{Ending, Halt, Machine, Move, NodeError, Obstacle, Progress, halt, integer_operand};
use crate::code::{Action, Instruction, Op, Operand};
use crate::layout::MEMORY_CELLS;
use crate::memory::Memory;
use crate::state::{Frame, Role, Slot, State};
use crate::value::Value;

/// What a frame takes up beside its variables and values, in cells.
const FRAME_CELLS: u32 = 10;

impl Machine<'_> {
    /// The state in which a run begins.
    pub fn start(
        &self,
        function: FunctionId,
        arguments: &[Value],
        memory: Memory,
    ) -> Result<State, Box<Halt>> {
        if self.code.layout.static_cells > MEMORY_CELLS {
            return halt(Halt::Stuck(Obstacle::LargeMemory));
        }
        let mut state = State { memory, ..State::default() };
        let role = if self.monitor.is_some() { Role::Unit } else { Role::Opaque };
        self.push(&mut state, function, role, arguments)?;
        Ok(state)
    }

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
            Action::Branch { test, otherwise } if integer_operand(frame, test)? == 0 => {
                next = *otherwise
            }
            Action::Branch { .. } => {}
            Action::Switch { value, cases, otherwise } => {
                let found =
                    cases.binary_search_by_key(&integer_operand(frame, value)?, |&(case, _)| case);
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
            Action::Unset(variable) => self.fill(state, *variable, &Value::Unset),
            Action::Initialize(variable, parts) => self.initialize(state, *variable, parts),
            Action::Enter => self.check_entry(state)?,
            Action::Record(label) => self.record(state, *label),
            Action::Assert(kind, clause) => self.check_assertion(state, *kind, clause)?,
            Action::Head { repeated, first } => {
                self.check_head(state, repeated, *first, instruction.span)?
            }
        }
        self.end_scopes(state, next);
        self.arrive(state.top_mut(), next);
        Ok(())
    }

    fn fill(&self, state: &mut State, variable: VarId, value: &Value) {
        let cells = self.cells_of(state.top(), variable);
        self.charge(cells.count.into());
        state.fill(cells, value);
    }

    fn initialize(&self, state: &mut State, variable: VarId, parts: &[(u32, Operand)]) {
        if !self.code.program[variable].ty.is_scalar() || parts.is_empty() {
            self.fill(state, variable, &Value::ZERO);
        }
        let cells = self.cells_of(state.top(), variable);
        for (offset, part) in parts {
            let value = state.top().value(part);
            state.write(cells, *offset, value.cells());
        }
    }

    fn arrive(&self, frame: &mut Frame, position: u32) {
        (frame.position, frame.cursor) = (position, 0);
        let graph = self.graph(frame);
        frame.slots.clear();
        frame.slots.resize(graph.nodes.len(), Slot::Pending);
        self.settle(frame, graph, &graph.silent_starts);
    }

    /// Ends the life of the locals of each block that going to `next` leaves.
    fn end_scopes(&self, state: &mut State, next: u32) {
        let frame = state.top();
        let scopes = self.code.routine(frame.function).scopes_at(frame.position);
        for scope in scopes.take_while(|scope| !scope.instructions.contains(&next)) {
            for &local in scope.locals {
                self.fill(state, local, &Value::Unset);
                let cells = self.cells_of(state.top(), local);
                if !cells.in_registers {
                    self.charge(state.memory.dangle(&cells.range()));
                    state
                        .top_mut()
                        .registers
                        .iter_mut()
                        .for_each(|cell| spoil(cell, &cells.range()));
                }
            }
        }
    }

    pub(super) fn call(
        &self,
        state: &mut State,
        function: FunctionId,
        arguments: &[Operand],
    ) -> Progress {
        let caller = state.top();
        let arguments: Vec<Value> =
            arguments.iter().map(|argument| caller.value(argument)).collect();
        let fits = self.check_lengths(function, &arguments);
        fits.map_err(|error| self.report(caller, caller.active.unwrap_or_default(), error))?;
        let inlined = caller.role != Role::Opaque && !self.stands_alone(function);
        let role = if inlined { Role::Inlined } else { Role::Opaque };
        self.check_call(state, function, &arguments)?;
        self.push(state, function, role, &arguments)
    }

    /// A parameter `a[static n]` must get `n` elements (6.7.6.3p7).
    fn check_lengths(&self, function: FunctionId, arguments: &[Value]) -> Result<(), NodeError> {
        let program = self.code.program;
        for (&parameter, argument) in program[function].parameters.iter().zip(arguments) {
            if let Some(least) = program[parameter].least_length
                && (*argument == Value::NULL || !usable(argument)?.reaches(least))
            {
                return Err(Undefined::ShortArray.into());
            }
        }
        Ok(())
    }

    fn push(
        &self,
        state: &mut State,
        function: FunctionId,
        role: Role,
        arguments: &[Value],
    ) -> Progress {
        let size = self.code.layout.frame(function);
        let own = FRAME_CELLS + size.registers + self.code.routine(function).widest;
        let (base, load) =
            (state.memory.len(), state.frames.last().map_or(0, |caller| caller.load) + own);
        if load + size.cells + base.saturating_sub(self.code.layout.static_cells) > MEMORY_CELLS {
            return halt(Halt::Stuck(Obstacle::DeepCalls));
        }
        self.charge(u64::from(own + size.cells / 8) / 2);
        state.memory.grow(size.cells, &Value::Unset);
        state.frames.push(Frame {
            function,
            role,
            position: 0,
            base,
            registers: vec![Value::Unset; size.registers as usize],
            slots: Vec::new(),
            cursor: 0,
            active: None,
            item: None,
            open_updates: 0,
            snapshots: Vec::new(),
            load,
        });
        for (&parameter, argument) in self.code.program[function].parameters.iter().zip(arguments) {
            state.write(self.cells_of(state.top(), parameter), 0, argument.cells());
        }
        self.arrive(state.top_mut(), 0);
        Ok(())
    }

    fn leave(&self, state: &mut State, mut result: Value) -> Progress {
        let frame = state.top();
        let function = &self.code.program[frame.function];
        if function.noreturn {
            return Err(self.undefined(frame, Undefined::NoreturnReturns, function.span, None));
        }
        let (base, role, site) = (frame.base, frame.role, frame.instruction(self.code).span);
        spoil(&mut result, &(base..state.memory.len()));
        self.charge(state.memory.truncate(base));
        self.check_return(state, role, &result, site)?;
        state.frames.pop();
        if state.frames.is_empty() {
            halt(Halt::Ended(Ending::Returned(result)))
        } else {
            self.deliver(state, result)
        }
    }

    /// Hands the result of a call to the frame that made it.
    pub fn deliver(&self, state: &mut State, mut result: Value) -> Progress {
        let graph = self.graph(state.top());
        let call = state.top().active.unwrap_or_default();
        if let Op::Call { function, result_used, .. } = graph[call].op {
            self.check_resumption(state, function)?;
            if result_used && result == Value::Unset {
                return Err(self.report(state.top(), call, Undefined::MissingReturn.into()));
            }
            if result_used {
                result = determinate(graph, call, result)
                    .map_err(|kind| self.report(state.top(), call, kind.into()))?;
            }
        }
        self.finish(state.top_mut(), graph, call, result);
        Ok(())
    }
}

/// Marks the pointers in a value that lead to objects which have died.
fn spoil(value: &mut Value, dead: &Range<u32>) {
    if value.cells().iter().any(|cell| cell.points_into(dead)) {
        let spoilt =
            |cell: &Value| if cell.points_into(dead) { Value::Dangling } else { cell.clone() };
        *value =
            Value::from_cells(value.cells().iter().map(spoilt), !matches!(value, Value::Record(_)));
    }
}
