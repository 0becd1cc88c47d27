//! Reading and writing objects.

use c::{Store, Undefined};

use super::arithmetic::usable;
use super::{Machine, NodeError, Obstacle};
use crate::code::{Base, Graph, Location, NodeId, Op};
use crate::layout::Home;
use crate::state::{Frame, State};
use crate::value::{Pointer, Value};

/// A stretch of memory, or of the registers of a frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cells {
    pub in_registers: bool,
    pub start: u32,
    pub count: u32,
    pub writable: bool,
}

impl Cells {
    pub fn range(self) -> std::ops::Range<u32> {
        self.start..self.start + self.count
    }

    fn overlaps(self, other: Cells) -> bool {
        self.in_registers == other.in_registers
            && self.start < other.range().end
            && other.start < self.range().end
    }
}

/// A pointer to an object, not just past one.
pub(super) fn target(pointer: &Value) -> Result<Pointer, NodeError> {
    Some(*usable(pointer)?).filter(Pointer::is_within).ok_or(Undefined::OutOfBounds.into())
}

/// The value that a node takes out of an object, a struct or a call. Even to copy a dangling pointer
/// is undefined (6.2.4p2), but an operation that examines it says more, and so takes the blame.
pub(super) fn determinate(graph: &Graph, id: NodeId, value: Value) -> Result<Value, Undefined> {
    match value {
        Value::Unset => Err(Undefined::Uninitialised),
        Value::Dangling if !graph.is_examined(id) => Err(Undefined::DanglingPointer),
        Value::Dangling
        | Value::Int(_)
        | Value::Large(_)
        | Value::Pointer(_)
        | Value::Record(_) => Ok(value),
    }
}

impl State {
    /// `frame` holds the registers, if the cells are registers.
    pub fn read(&self, frame: &Frame, cells: Cells, is_scalar: bool) -> Value {
        match (cells.in_registers, is_scalar) {
            (true, true) => frame.registers[cells.start as usize].clone(),
            (true, false) => Value::Record(
                frame.registers[cells.start as usize..][..cells.count as usize].into(),
            ),
            (false, _) => Value::from_cells(self.memory.read(cells.range()), is_scalar),
        }
    }

    pub(super) fn write(&mut self, cells: Cells, offset: u32, values: &[Value]) {
        let start = cells.start + offset;
        if cells.in_registers {
            self.top_mut().registers[start as usize..][..values.len()].clone_from_slice(values);
        } else {
            self.memory.write(start, values);
        }
    }

    pub(super) fn fill(&mut self, cells: Cells, value: &Value) {
        (0..cells.count).for_each(|offset| self.write(cells, offset, std::slice::from_ref(value)));
    }
}

impl Machine<'_> {
    pub fn cells_of(&self, frame: &Frame, variable: c::VarId) -> Cells {
        let (in_registers, start) = match self.code.layout.home(variable) {
            Home::Register(start) => (true, start),
            Home::Static(start) => (false, start),
            Home::Stack(offset) => (false, frame.base + offset),
        };
        Cells { in_registers, start, count: self.code.layout.cells_of(variable), writable: true }
    }

    #[inline]
    fn locate(&self, frame: &Frame, location: &Location) -> Result<Cells, NodeError> {
        let (base, writable) = match &location.base {
            Base::Register | Base::Static => (0, true),
            Base::Stack => (frame.base, true),
            Base::Pointer(pointer) => {
                let pointer = target(&frame.value(pointer))?;
                (self.code.layout.address(&pointer) as u32, pointer.writable)
            }
        };
        let in_registers = matches!(location.base, Base::Register);
        Ok(Cells { in_registers, start: base + location.offset, count: location.cells, writable })
    }

    /// The cells that a node touches, if it is an access that can run or has.
    pub fn touched(&self, frame: &Frame, graph: &Graph, id: NodeId) -> Option<Cells> {
        self.locate(frame, graph.location(id)?).ok()
    }

    /// Where an access goes, provided that no access unsequenced with it has gone there.
    #[inline]
    fn reach(
        &self,
        frame: &Frame,
        graph: &Graph,
        id: NodeId,
        location: &Location,
    ) -> Result<Cells, NodeError> {
        let cells = self.locate(frame, location)?;
        self.charge(u64::from(cells.count / 2) + graph[id].races.len() as u64 / 4);
        for &other in &graph[id].races {
            let went = frame.result(other).and_then(|_| self.touched(frame, graph, other));
            if went.is_some_and(|went| went.overlaps(cells)) {
                return Err(NodeError::Race(other));
            }
        }
        Ok(cells)
    }

    pub(super) fn load(
        &self,
        state: &State,
        graph: &Graph,
        id: NodeId,
        location: &Location,
    ) -> Result<Value, NodeError> {
        let frame = state.top();
        let cells = self.reach(frame, graph, id, location)?;
        let value = state.read(frame, cells, location.place.ty.is_scalar());
        if matches!(value, Value::Unset) && !cells.in_registers && self.is_external(cells.start) {
            return Err(Obstacle::NoDefinition.into());
        }
        if let Value::Record(cells) = &value
            && self.could_be_in_register(location.place)
            && cells.iter().all(|cell| *cell == Value::Unset)
        {
            return Err(Undefined::Uninitialised.into());
        }
        Ok(determinate(graph, id, value)?)
    }

    /// A whole local whose address is never taken. Even as a struct it needs a value (6.3.2.1p2).
    fn could_be_in_register(&self, place: &c::Place) -> bool {
        let c::PlaceKind::Variable(id) = place.kind else { return false };
        let variable = &self.code.program[id];
        matches!(variable.storage, c::Storage::Local(_)) && !variable.address_taken
    }

    fn is_external(&self, address: u32) -> bool {
        let variable = self.code.layout.static_at(address);
        variable.is_some_and(|id| self.code.program[id].storage == c::Storage::External)
    }

    pub(super) fn store(
        &self,
        state: &mut State,
        graph: &Graph,
        id: NodeId,
        location: &Location,
        value: &Value,
    ) -> Result<(), NodeError> {
        let cells = self.reach(state.top(), graph, id, location)?;
        if !cells.writable && !matches!(graph[id].op, Op::Store(_, _, Store::Initial)) {
            return Err(Undefined::ReadOnlyWrite.into());
        }
        state.write(cells, 0, value.cells());
        Ok(())
    }
}
