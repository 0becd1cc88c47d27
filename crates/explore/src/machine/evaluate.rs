//! Running one node of an expression.

use super::access::{determinate, target};
use super::arithmetic::{binary, convert, distance, offset, unary, updated, usable};
use super::{Machine, NodeError, Obstacle, Progress, integer, integer_operand};
use crate::code::{Base, Graph, Location, Modify, NodeId, Op, computation};
use crate::memory::Memory;
use crate::state::{Frame, Slot, State};
use crate::value::Value;

impl Machine<'_> {
    pub(super) fn run_node(&self, state: &mut State, graph: &Graph, id: NodeId) -> Progress {
        state.top_mut().active = Some(id);
        let result = match &graph[id].op {
            _ if graph.too_large => Err(NodeError::Stuck(Obstacle::LargeExpression)),
            Op::Load(location) => self.load(state, graph, id, location),
            Op::Store(location, value, _) => {
                let value = state.top().value(value);
                return self.run_store(state, graph, id, location, &value);
            }
            Op::Modify(modify) => return self.run_modify(state, graph, id, modify),
            Op::Commit => return self.run_commit(state, graph, id),
            Op::Call { function, arguments, .. } => return self.call(state, *function, arguments),
            Op::Builtin(builtin, arguments) => Ok(self.builtin(state, id, builtin, arguments)?),
            Op::Test { test, then, otherwise } => {
                let holds = integer_operand(state.top(), test)? != 0;
                self.skip(state.top_mut(), graph, if holds { otherwise } else { then }.clone());
                Ok(Value::truth(holds))
            }
            Op::Begin => {
                state.top_mut().item = Some(id);
                Ok(Value::Unset)
            }
            computation!() => self.compute(state.top(), Some(&state.memory), graph, id),
        };
        let value = result.map_err(|error| self.report(state.top(), id, error))?;
        self.finish(state.top_mut(), graph, id, value);
        Ok(())
    }

    /// The value of a node that touches no object. No silent node needs the memory.
    fn compute(
        &self,
        frame: &Frame,
        memory: Option<&Memory>,
        graph: &Graph,
        id: NodeId,
    ) -> Result<Value, NodeError> {
        let layout = &self.code.layout;
        let (value, number) =
            (|operand| frame.value(operand), |operand| integer_operand(frame, operand));
        Ok(match &graph[id].op {
            Op::Convert(ty, operand) => Value::int(convert(*ty, number(operand)?)),
            Op::Unary(op, ty, operand) => Value::int(unary(*op, *ty, number(operand)?)?),
            Op::Binary(op, ty, left, right) => {
                Value::int(binary(*op, *ty, number(left)?, number(right)?)?)
            }
            Op::Compare(op, left, right) => {
                Value::truth(op.holds(number(left)?.cmp(&number(right)?)))
            }
            Op::ComparePointers(op, left, right) => {
                let memory = memory.ok_or(Obstacle::Unmodelled)?;
                Value::truth(self.compare_pointers(memory, *op, &value(left), &value(right))?)
            }
            Op::Offset { pointer, by, subtract, subscript } => {
                let pointer = value(pointer);
                if *subscript {
                    usable(&pointer)?;
                }
                offset(&pointer, number(by)?, *subtract)?
            }
            Op::Distance(to, from) => distance(&value(to), &value(from))?,
            Op::Cast(operand) => match (value(operand), graph[id].ty.pointee()) {
                (Value::Pointer(pointer), Some(to)) => Value::Pointer(self.cast(pointer, to)),
                (other, _) => other,
            },
            Op::Locate {
                location: Location { base: Base::Pointer(outer), offset, place, .. },
                decay,
            } => Value::Pointer(layout.narrow(&target(&value(outer))?, *offset, &place.ty, *decay)),
            Op::Member { record, offset, cells } => {
                let record = value(record);
                let part = record.cells().iter().skip(*offset as usize).take(*cells as usize);
                determinate(graph, id, Value::from_cells(part.cloned(), graph[id].ty.is_scalar()))?
            }
            Op::Pick { test, then, otherwise, truth } => {
                let taken =
                    value(if frame.result(*test) != Some(&Value::ZERO) { then } else { otherwise });
                if *truth { Value::truth(integer(&taken)? != 0) } else { taken }
            }
            Op::Join(operand) => value(operand),
            Op::End => Value::Unset,
            Op::Unmodelled
            | Op::Locate { .. }
            | Op::Load(_)
            | Op::Store(..)
            | Op::Modify(_)
            | Op::Commit
            | Op::Test { .. }
            | Op::Call { .. }
            | Op::Builtin(..)
            | Op::Begin => return Err(Obstacle::Unmodelled.into()),
        })
    }

    /// Records the value of a node, and runs the silent nodes that waited for it.
    pub(super) fn finish(&self, frame: &mut Frame, graph: &Graph, id: NodeId, value: Value) {
        frame.slots[id as usize] = Slot::Done(value);
        frame.active = None;
        self.settle(frame, graph, &graph[id].wakes);
        while frame.is_evaluating() && !frame.is_pending(frame.cursor) {
            frame.cursor += 1;
        }
    }

    /// One that fails stays pending, to fail as a step of its own.
    pub(super) fn settle(&self, frame: &mut Frame, graph: &Graph, silent: &[NodeId]) {
        for &id in silent {
            if frame.is_ready(graph, id)
                && let Ok(value) = self.compute(frame, None, graph, id)
            {
                if matches!(graph[id].op, Op::End) {
                    frame.item = None;
                }
                self.charge(1);
                self.finish(frame, graph, id, value);
            }
        }
    }

    fn skip(&self, frame: &mut Frame, graph: &Graph, nodes: std::ops::Range<NodeId>) {
        self.charge(nodes.len() as u64 / 4);
        frame.slots[nodes.start as usize..nodes.end as usize].fill(Slot::Skipped);
        nodes.for_each(|id| self.settle(frame, graph, &graph[id].wakes));
    }

    fn run_store(
        &self,
        state: &mut State,
        graph: &Graph,
        id: NodeId,
        location: &Location,
        value: &Value,
    ) -> Progress {
        let stored = self.store(state, graph, id, location, value);
        stored.map_err(|error| self.report(state.top(), id, error))?;
        if !matches!(location.base, Base::Register) {
            self.check_write(state, graph[id].span)?;
        }
        self.finish(state.top_mut(), graph, id, Value::Unset);
        Ok(())
    }

    /// What an update finds in its object, and what it will store there.
    fn update(
        &self,
        state: &State,
        graph: &Graph,
        id: NodeId,
        modify: &Modify,
    ) -> Result<(Value, Value), NodeError> {
        let old = self.load(state, graph, id, &modify.location)?;
        let new = updated(
            modify.update,
            graph[id].ty,
            &old,
            integer_operand(state.top(), &modify.operand)?,
        )?;
        Ok((old, new))
    }

    fn run_modify(
        &self,
        state: &mut State,
        graph: &Graph,
        id: NodeId,
        modify: &Modify,
    ) -> Progress {
        let values = self.update(state, graph, id, modify);
        let (old, new) = values.map_err(|error| self.report(state.top(), id, error))?;
        if modify.split {
            state.top_mut().open_updates += 1;
        } else {
            self.run_store(state, graph, id + 1, &modify.location, &new)?;
        }
        self.finish(state.top_mut(), graph, id, if modify.postfix { old } else { new });
        Ok(())
    }

    /// Nothing has changed the object since the read: no call has run, and another write is a race.
    fn run_commit(&self, state: &mut State, graph: &Graph, id: NodeId) -> Progress {
        let Some(modify) = graph.modify(id) else { return Ok(()) };
        let values = self.update(state, graph, id, modify);
        let (_, new) = values.map_err(|error| self.report(state.top(), id, error))?;
        state.top_mut().open_updates -= 1;
        self.run_store(state, graph, id, &modify.location, &new)
    }
}
