//! Running one node of an expression.

use c::{BinaryOp, Undefined, Update, VarId};

use super::access::determinate;
use super::arithmetic::{compared, converted, on_one, on_two};
use super::pointers::{compare, distance, offset, usable};
use super::{Machine, Move, NodeError, OTHER_WAY, Obstacle, Progress, integer, integer_operand};
use crate::code::{Graph, Location, Modify, NodeId, Number, Op, Operand, bookkeeping, computation};
use crate::gauges::{Gauges, truths_of};
use crate::memory::{Memory, Shape, Tag, Value};
use crate::state::{Frame, Slot, State};

fn gauge(gauges: &Gauges, frame: &Frame, op: &Op) -> Option<()> {
    if let Op::Compare(relation, left, right) = op {
        gauges.note(op, truths_of(*relation), frame.int(left)? - frame.int(right)?);
    } else if let Op::Binary(BinaryOp::Div | BinaryOp::Rem, _, _, divisor @ Operand::Node(_)) = op {
        gauges.note_truth(op, frame.int(divisor)?);
    }
    Some(())
}

impl Machine<'_> {
    pub(super) fn truth_of(
        &self,
        frame: &Frame,
        graph: &Graph,
        test: &Operand,
    ) -> Result<bool, Obstacle> {
        let number = integer_operand(frame, test)?;
        if let Some(gauges) = &self.gauges
            && test.node().is_some_and(|id| !matches!(graph[id].op, Op::Compare(..)))
        {
            gauges.note_truth(test, number);
        }
        Ok(number != 0)
    }

    pub(super) fn run_node(&self, state: &mut State, graph: &Graph, chosen: Move) -> Progress {
        let (id, frame) = (chosen % OTHER_WAY, state.top_mut());
        (frame.active, frame.has_begun) = (Some(id), true);
        let result = match &graph[id].op {
            _ if graph.too_large => Err(NodeError::Stuck(Obstacle::LargeExpression)),
            Op::Load(location) => self.load(state, graph, id, location),
            Op::Store(location, value, _) => {
                let value = frame.value(value);
                return self.run_store(state, graph, id, location, value);
            }
            Op::Modify(modify) => return self.run_modify(state, graph, id, modify),
            Op::Commit => return self.run_commit(state, graph, id),
            Op::Call(call) => return self.run_call(state, call, chosen >= OTHER_WAY),
            Op::Test { test, then, otherwise } => {
                let holds = self.truth_of(frame, graph, test)?;
                self.skip(state, graph, if holds { otherwise } else { then }.clone());
                Ok(Value::truth(holds))
            }
            Op::Begin { list, .. } => {
                frame.open_lists.push(*list);
                Ok(Value::Unset)
            }
            Op::Initialize(variable, parts) => {
                self.initialize(state, *variable, parts);
                let layout = &self.code.layout;
                let object = layout.object(*variable, state.top().base);
                let pointer = object.and_then(|object| layout.pointer(object, &[]));
                pointer.map(|(it, _)| Value::Pointer(it)).ok_or(Obstacle::Unmodelled.into())
            }
            Op::Measure(lengths) => self.set_lengths(state, lengths),
            computation!() => self.compute(state.top(), &state.memory, graph, id),
        };
        let value = result.map_err(|error| self.report(state.top(), id, error))?;
        self.finish(state, graph, id, value);
        Ok(())
    }

    fn set_lengths(
        &self,
        state: &mut State,
        lengths: &[(VarId, Operand)],
    ) -> Result<Value, NodeError> {
        for (variable, length) in lengths {
            let length = integer_operand(state.top(), length)?;
            if length <= 0 {
                return Err(Undefined::InvalidLength.into());
            }
            let shape = Shape::Int(c::IntType::UnsignedLong);
            state.write(self.spot_of(state.top(), *variable), shape, Tag::ANY, Value::int(length));
        }
        Ok(Value::Unset)
    }

    /// The value of a node that reads and writes no object.
    fn compute(
        &self,
        frame: &Frame,
        memory: &Memory,
        graph: &Graph,
        id: NodeId,
    ) -> Result<Value, NodeError> {
        let value = |operand| frame.value(operand);
        if let Some(gauges) = &self.gauges {
            gauge(gauges, frame, &graph[id].op);
        }
        Ok(match &graph[id].op {
            Op::Convert(ty, operand) => converted(*ty, &value(operand))?,
            Op::Unary(op, ty, operand) => on_one(*op, *ty, &value(operand))?,
            Op::Binary(op, ty, left, right) => on_two(*op, *ty, &value(left), &value(right))?,
            Op::Compare(op, left, right) => {
                Value::truth(compared(*op, &value(left), &value(right))?)
            }
            Op::ComparePointers(op, left, right) => {
                Value::truth(compare(memory, *op, &value(left), &value(right))?)
            }
            Op::Offset { pointer, by, stride, subtract, subscript } => {
                let (pointer, by) = (value(pointer), integer_operand(frame, by)?);
                if *subscript {
                    usable(memory, &pointer)?;
                }
                offset(
                    memory,
                    &pointer,
                    if *subtract { -by } else { by },
                    self.bytes(frame, *stride)?,
                )?
            }
            Op::Distance(to, from, stride) => {
                distance(memory, &value(to), &value(from), self.bytes(frame, *stride)?)?
            }
            Op::Cast(operand) => self.cast(memory, value(operand), graph[id].ty)?,
            Op::IntOfPointer(operand) => {
                self.address_of(memory, &value(operand), graph[id].span)?
            }
            // Such an address is that of a device, whatever object has the same made-up one.
            Op::PointerOfInt(address @ Operand::Constant(_)) if self.code.is_open => value(address),
            Op::PointerOfInt(operand) => {
                let pointer =
                    self.code.layout.pointer_at(memory, integer_operand(frame, operand)? as u64);
                // A number that merely looks like an address may be kept in a pointer.
                self.cast(memory, pointer.clone(), graph[id].ty).unwrap_or(pointer)
            }
            Op::Locate { location, size } => self.locate(frame, memory, location, *size)?,
            Op::Member(record, part) => {
                let Value::Record(contents) = value(record) else {
                    return Err(Obstacle::Unmodelled.into());
                };
                let member =
                    self.with_provenance(memory, contents.get(part.offset, part.shape), part.shape);
                determinate(memory, graph, id, member)?
            }
            Op::Truncate(shape, operand) => shape.keep(value(operand)),
            Op::Pick { test, then, otherwise, truth } => {
                let taken =
                    value(if frame.result(*test) != Some(&Value::ZERO) { then } else { otherwise });
                if *truth { Value::truth(integer(&taken)? != 0) } else { taken }
            }
            Op::Join(operand) => value(operand),
            Op::End { .. } => Value::Unset,
            Op::Load(_) | Op::Store(..) | Op::Modify(_) | Op::Commit | Op::Call(_) => {
                return Err(Obstacle::Unmodelled.into());
            }
            Op::Unmodelled | bookkeeping!() => return Err(Obstacle::Unmodelled.into()),
        })
    }

    /// Records the value of a node of the innermost call.
    pub(super) fn finish(&self, state: &mut State, graph: &Graph, id: NodeId, value: Value) {
        if let Some(frame) = state.frames.last_mut() {
            self.complete(frame, &state.memory, graph, id, value);
        }
    }

    /// Records the value of a node, and runs the silent nodes that waited for it.
    fn complete(
        &self,
        frame: &mut Frame,
        memory: &Memory,
        graph: &Graph,
        id: NodeId,
        value: Value,
    ) {
        frame.slots[id as usize] = Slot::Done(value);
        frame.active = None;
        self.settle(frame, memory, graph, &graph[id].wakes);
        while frame.is_evaluating() && !frame.is_pending(frame.cursor) {
            frame.cursor += 1;
        }
    }

    /// One that fails stays pending, to fail as a step of its own.
    #[inline]
    pub(super) fn settle(
        &self,
        frame: &mut Frame,
        memory: &Memory,
        graph: &Graph,
        silent: &[NodeId],
    ) {
        for &id in silent {
            if frame.is_ready(graph, id)
                && let Ok(value) = self.compute(frame, memory, graph, id)
            {
                if let Op::End { list } = graph[id].op {
                    frame.open_lists.retain(|&open| open != list);
                }
                self.charge(1);
                self.complete(frame, memory, graph, id, value);
            }
        }
    }

    fn skip(&self, state: &mut State, graph: &Graph, nodes: std::ops::Range<NodeId>) {
        let Some(frame) = state.frames.last_mut() else { return };
        self.charge(nodes.len() as u64 / 4);
        frame.slots[nodes.start as usize..nodes.end as usize].fill(Slot::Skipped);
        nodes.for_each(|id| self.settle(frame, &state.memory, graph, &graph[id].wakes));
    }

    fn run_store(
        &self,
        state: &mut State,
        graph: &Graph,
        id: NodeId,
        location: &Location,
        value: Value,
    ) -> Progress {
        let stored = self.store(state, graph, id, location, value);
        stored.map_err(|error| self.report(state.top(), id, error))?;
        if !location.is_private {
            self.check_write(state, graph[id].span)?;
        }
        self.finish(state, graph, id, Value::Unset);
        Ok(())
    }

    /// What an update finds in its object, and what it will store there.
    fn update(
        &self,
        state: &mut State,
        graph: &Graph,
        id: NodeId,
        modify: &Modify,
    ) -> Result<(Value, Value), NodeError> {
        let old = self.load(state, graph, id, &modify.location)?;
        let (frame, operand) = (state.top(), state.top().value(&modify.operand));
        let in_type = |op, ty| {
            let result = on_two(op, ty, &converted(ty, &old)?, &operand)?;
            converted(Number::of(graph[id].ty).ok_or(Obstacle::Unmodelled)?, &result)
        };
        let new = match modify.update {
            Update::Integer { op, in_type: ty } => in_type(op, Number::Int(ty))?,
            Update::Float { op, in_type: ty } => in_type(op, Number::Float(ty))?,
            Update::Pointer { subtract } => {
                let by = if subtract { -integer(&operand)? } else { integer(&operand)? };
                offset(&state.memory, &old, by, self.bytes(frame, modify.stride)?)?
            }
        };
        Ok((old, modify.location.shape.keep(new)))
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
            self.run_store(state, graph, id + 1, &modify.location, new.clone())?;
        }
        self.finish(state, graph, id, if modify.postfix { old } else { new });
        Ok(())
    }

    /// Nothing has changed the object since the read: no call has run, and another write is a race.
    fn run_commit(&self, state: &mut State, graph: &Graph, id: NodeId) -> Progress {
        let Some(modify) = graph.modify(id) else { return Ok(()) };
        let values = self.update(state, graph, id, modify);
        let (_, new) = values.map_err(|error| self.report(state.top(), id, error))?;
        state.top_mut().open_updates -= 1;
        self.run_store(state, graph, id, &modify.location, new)
    }
}
