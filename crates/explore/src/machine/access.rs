//! Reading and writing objects.

use c::{Store, Type, Undefined};

use super::pointers::usable;
use super::{Machine, NodeError, Obstacle};
use crate::code::{Base, Graph, Location, NodeId, Op};
use crate::footprint::Touch;
use crate::layout::{Home, innermost, is_character};
use crate::memory::{BlockId, Memory, Pointer, Shape, Site, Tag, Value, Word};
use crate::state::{Frame, State};

/// Where an object lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spot {
    Register(u32),
    Memory(BlockId, u32),
}

impl Spot {
    pub fn offset(self) -> u32 {
        match self {
            Spot::Register(_) => 0,
            Spot::Memory(_, offset) => offset,
        }
    }

    fn overlaps(self, mine: &Location, other: Spot, others: &Location) -> bool {
        let bits = |spot: Spot, location: &Location| {
            let (bits, shift) = (location.bits(), 8 * u64::from(spot.offset() - location.offset));
            bits.start + shift..bits.end + shift
        };
        match (self, other) {
            (Spot::Memory(block, _), Spot::Memory(same, _)) if block == same => {
                let (mine, others) = (bits(self, mine), bits(other, others));
                mine.start < others.end && others.start < mine.end
            }
            _ => self == other,
        }
    }
}

/// The value that a node takes out of an object, a struct or a call. Even to copy a dangling pointer
/// is undefined (6.2.4p2), but an operation that examines it says more, and so takes the blame.
pub(super) fn determinate(
    memory: &Memory,
    graph: &Graph,
    id: NodeId,
    value: Value,
) -> Result<Value, NodeError> {
    match value {
        Value::Unset => Err(Undefined::Uninitialised.into()),
        Value::Blank if !graph[id].is_copied => Err(Undefined::Uninitialised.into()),
        Value::Dangling if !graph[id].is_examined => Err(Undefined::DanglingPointer.into()),
        Value::Pointer(pointer) if !graph[id].is_examined && memory.is_freed(pointer.block) => {
            Err(NodeError::InBlock(Undefined::UseAfterFree, pointer.block))
        }
        Value::Dangling | Value::Blank | Value::Pointer(_) | Value::Record(_) => Ok(value),
        Value::Int(_) | Value::Large(_) | Value::Float(_) => Ok(value),
    }
}

/// How a store that only adds to an integer touches it.
#[inline]
pub(super) fn counting(old: &Value, new: &Value) -> Touch {
    match old.as_int().zip(new.as_int()) {
        Some((old, new)) if new == old => Touch::Keep,
        Some((old, new)) if new > old => Touch::Raise,
        Some(_) => Touch::Lower,
        None => Touch::Write,
    }
}

impl State {
    /// `frame` holds the registers.
    pub fn read(&self, frame: &Frame, spot: Spot, shape: Shape) -> Value {
        match spot {
            Spot::Register(register) => frame.registers[register as usize].clone(),
            Spot::Memory(block, offset) => self.memory.get(block, offset, shape),
        }
    }

    pub(super) fn write(&mut self, spot: Spot, shape: Shape, tag: Tag, value: Value) {
        match spot {
            Spot::Register(register) => self.top_mut().registers[register as usize] = value,
            Spot::Memory(block, offset) => self.memory.set(block, offset, shape, tag, &value),
        }
    }

    #[inline]
    pub(super) fn note(&mut self, block: BlockId, offset: u32, bytes: u32, touch: Touch) {
        if let Some(footprint) = &mut self.footprint {
            footprint.note(block, offset, bytes, touch);
        }
    }
}

impl Machine<'_> {
    /// Where a variable starts.
    pub fn spot_of(&self, frame: &Frame, variable: c::VarId) -> Spot {
        match self.code.layout.home(variable) {
            Home::Register(register) => Spot::Register(register),
            Home::Static(block) => Spot::Memory(block, 0),
            Home::Stack(number) => Spot::Memory(BlockId(frame.base + number), 0),
        }
    }

    /// Where a node goes, if it is an access that can run or has. Its block may since have been freed.
    pub fn touched(&self, frame: &Frame, graph: &Graph, id: NodeId) -> Option<Spot> {
        let location = graph.location(id)?;
        let (block, start) = match &location.base {
            Base::Register(register) => return Some(Spot::Register(*register)),
            Base::Static(block) => (*block, 0),
            Base::Stack(number) => (BlockId(frame.base + number), 0),
            Base::Pointer(pointer) => {
                let pointer = *frame.value(pointer).as_pointer()?;
                pointer
                    .reaches(u64::from(location.offset) + 1)
                    .then_some((pointer.block, pointer.offset as u32))?
            }
        };
        Some(Spot::Memory(block, start + location.offset))
    }

    /// An object of type `ty` lies there, of which the first `bytes` are within reach.
    #[inline]
    pub(super) fn target(
        &self,
        memory: &Memory,
        pointer: &Value,
        ty: &Type,
        bytes: u64,
    ) -> Result<Pointer, NodeError> {
        let pointer = *usable(memory, pointer)?;
        let fault = |kind| Err(NodeError::InBlock(kind, pointer.block));
        let layout = &self.code.layout;
        if !pointer.reaches(bytes) {
            fault(Undefined::OutOfBounds)
        } else if !pointer.has(Pointer::UNTYPED) {
            Ok(pointer)
        } else if !layout.holds_type(memory, &pointer, ty) {
            fault(Undefined::WrongType)
        } else if !layout.is_aligned(&pointer, ty) {
            fault(Undefined::Misaligned)
        } else {
            Ok(pointer)
        }
    }

    /// Where an access goes, provided that no access unsequenced with it has gone there, and the
    /// marks of the pointer that leads there.
    #[inline]
    fn reach(
        &self,
        state: &State,
        graph: &Graph,
        id: NodeId,
        location: &Location,
    ) -> Result<(Spot, u8), NodeError> {
        let frame = state.top();
        let (spot, marks) = match &location.base {
            Base::Register(register) => (Spot::Register(*register), 0),
            Base::Static(block) => (Spot::Memory(*block, location.offset), 0),
            Base::Stack(number) => (Spot::Memory(BlockId(frame.base + number), location.offset), 0),
            Base::Pointer(pointer) => {
                let (ty, bytes) = (&location.place.root().ty, location.bits().end.div_ceil(8));
                let pointer = self.target(&state.memory, &frame.value(pointer), ty, bytes)?;
                if pointer.offset as u32 & location.shape.misalignment() != 0 {
                    return Err(NodeError::InBlock(Undefined::Misaligned, pointer.block));
                }
                (
                    Spot::Memory(pointer.block, pointer.offset as u32 + location.offset),
                    pointer.marks,
                )
            }
        };
        self.charge(u64::from(location.shape.bytes() / 16) + graph[id].races.len() as u64 / 4);
        for &other in &graph[id].races {
            let went = frame.result(other).and_then(|_| self.touched(frame, graph, other));
            let went = went.zip(graph.location(other));
            if went.is_some_and(|(went, others)| spot.overlaps(location, went, others)) {
                return Err(NodeError::Race(other));
            }
        }
        Ok((spot, marks))
    }

    /// A scalar or a struct in a block that is alive.
    pub(super) fn fetch(
        &self,
        memory: &Memory,
        (id, offset): (BlockId, u32),
        shape: Shape,
        tag: Tag,
    ) -> Result<Value, NodeError> {
        let block = memory.block(id).ok_or(Undefined::DanglingPointer)?;
        if !block.contents.word(offset).admits(offset % Word::BYTES, tag) {
            return Err(NodeError::InBlock(Undefined::WrongType, id));
        }
        let value = block.contents.get(offset, shape);
        if value == Value::Unset {
            let is_external = |it: c::VarId| self.code.program[it].storage == c::Storage::External;
            return Err(match block.variable().is_some_and(is_external) {
                true => Obstacle::NoDefinition.into(),
                false => NodeError::InBlock(Undefined::Uninitialised, id),
            });
        }
        Ok(self.with_provenance(memory, value, shape))
    }

    /// A pointer that was stored as a number, or byte by byte, leads to what has that address.
    pub(super) fn with_provenance(&self, memory: &Memory, value: Value, shape: Shape) -> Value {
        let address = value.as_int().filter(|&number| number != 0 && shape == Shape::Pointer);
        address.map_or(value, |address| self.code.layout.pointer_at(memory, address as u64))
    }

    pub(super) fn load(
        &self,
        state: &mut State,
        graph: &Graph,
        id: NodeId,
        location: &Location,
    ) -> Result<Value, NodeError> {
        let is_outward = location.place.is_volatile && self.code.is_open;
        if is_outward && let Some(value) = self.read_device(state, location) {
            return Ok(value);
        }
        let reached = self.reach(state, graph, id, location)?;
        if is_outward {
            self.before_volatile_read(state, location, reached.0);
        }
        let value = match reached {
            (Spot::Register(register), _) => state.top().registers[register as usize].clone(),
            (Spot::Memory(block, offset), marks) => {
                if !graph[id].counts {
                    state.note(block, offset, location.shape.bytes(), Touch::Read);
                }
                match self.fetch(&state.memory, (block, offset), location.shape, location.tag) {
                    Err(NodeError::InBlock(Undefined::Uninitialised, _))
                        if graph[id].is_copied
                            && marks & Pointer::WIDENED != 0
                            && is_character(&location.place.ty)
                            && self.holds_more_than_text(&state.memory, block) =>
                    {
                        Value::Blank
                    }
                    fetched => fetched?,
                }
            }
        };
        if let Value::Record(contents) = &value
            && self.could_be_in_register(location.place)
            && contents.is_unset()
        {
            return Err(Undefined::Uninitialised.into());
        }
        if let Some(footprint) = &mut state.footprint {
            value.targets().into_iter().for_each(|block| footprint.note_life(block, Touch::Read));
        }
        let chosen =
            location.place.is_volatile.then(|| state.memory.next_choice(Site::of(graph[id].span)));
        let chosen = chosen
            .flatten()
            .filter(|_| value != Value::Unset)
            .and_then(|it| location.shape.number(it));
        determinate(&state.memory, graph, id, chosen.unwrap_or(value))
    }

    /// A character that is read from it is a byte of some other object.
    pub(super) fn holds_more_than_text(&self, memory: &Memory, id: BlockId) -> bool {
        memory.block(id).is_some_and(|block| {
            let declared = self.code.layout.declared_type(block);
            declared.map_or(block.is_typed, |ty| !is_character(innermost(ty)))
        })
    }

    /// A whole local whose address is never taken. Even as a struct it needs a value (6.3.2.1p2).
    fn could_be_in_register(&self, place: &c::Place) -> bool {
        let c::PlaceKind::Variable(id) = place.kind else { return false };
        let variable = &self.code.program[id];
        matches!(variable.storage, c::Storage::Local(_)) && !variable.address_taken
    }

    pub(super) fn store(
        &self,
        state: &mut State,
        graph: &Graph,
        id: NodeId,
        location: &Location,
        value: Value,
    ) -> Result<(), NodeError> {
        let is_outward = location.place.is_volatile && self.code.is_open;
        if is_outward && self.write_device(state, location, &value) {
            return Ok(());
        }
        let (spot, marks) = self.reach(state, graph, id, location)?;
        if is_outward {
            self.note_volatile(state, location, spot, Some(&value));
        }
        if matches!(spot, Spot::Memory(block, _) if Pointer::forbids_writing(block, marks))
            && !matches!(graph[id].op, Op::Store(_, _, Store::Initial))
        {
            return Err(Undefined::ReadOnlyWrite.into());
        }
        if let (Spot::Memory(block, offset), Some(_)) = (spot, &state.footprint) {
            let old = || state.memory.get(block, offset, location.shape);
            let touch = if graph[id].counts { counting(&old(), &value) } else { Touch::Write };
            state.note(block, offset, location.shape.bytes(), touch);
        }
        state.write(spot, location.shape, location.tag, value);
        Ok(())
    }
}
