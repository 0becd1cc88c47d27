//! The library's way to the machine. It goes through the same checks as the program does.

use std::ops::Range;
use std::rc::Rc;

use c::{IntType, Type, Undefined};
use library::{Fault, Host, Own, Part, Result, Scalar, Standard, Want, World};

use super::builtin::remaining_arguments;
use super::pointers::{require_alive, usable};
use super::{Machine, NodeError, Obstacle};
use crate::code::{Call, Op};
use crate::footprint::{Resource, Touch};
use crate::layout::innermost;
use crate::memory::{
    Address, BlockId, Contents, Memory, Origin, Pointer, Shape, Site, Tag, Value, work_for,
};
use crate::state::State;

/// What one run may print, on both streams together.
pub const OUTPUT_BYTES: usize = 1 << 20;
/// A longer input was not typed, and its echoes would weigh on every state.
const ECHOED_BYTES: usize = 2048;

pub(super) struct Access<'a> {
    pub machine: &'a Machine<'a>,
    pub state: &'a mut State,
    pub allocation_fails: bool,
    /// What a [`Fault::Host`] stands for.
    pub error: Option<NodeError>,
}

pub(super) fn scalar(value: &Value, ty: &Type) -> Scalar<Address> {
    match (value, value.as_int(), ty) {
        (&Value::Pointer(pointer), ..) => Scalar::Pointer(Address::Object(pointer)),
        (_, Some(number), &Type::Int(int)) => Scalar::Int(number, int),
        (_, Some(number), _) => Scalar::Pointer(Address::Number(number as u64)),
        (&Value::Float(bits), _, &Type::Float(float)) => Scalar::Float(f64::from_bits(bits), float),
        _ => Scalar::Nothing,
    }
}

pub(super) fn value_of(scalar: Scalar<Address>) -> Value {
    match scalar {
        Scalar::Int(number, int) => Value::int(int.convert(number)),
        Scalar::Float(number, float) => Value::float(float.round(number)),
        Scalar::Pointer(address) => address.into(),
        Scalar::Nothing => Value::Unset,
    }
}

impl Access<'_> {
    fn checked<T>(&mut self, result: std::result::Result<T, NodeError>) -> Result<T> {
        result.map_err(|error| {
            self.error = Some(error);
            Fault::Host
        })
    }

    fn fail<T>(&mut self, kind: Undefined, block: BlockId) -> Result<T> {
        self.checked(Err(NodeError::InBlock(kind, block)))
    }

    fn pointer(&mut self, at: Address) -> Result<Pointer> {
        self.checked(usable(&self.state.memory, &at.into()).copied())
    }

    /// So many bytes from a pointer on, which are about to be touched.
    fn bytes(
        &mut self,
        pointer: Pointer,
        count: u64,
        touch: Touch,
    ) -> Result<(BlockId, Range<u32>)> {
        if !pointer.reaches(count) {
            return self.fail(Undefined::OutOfBounds, pointer.block);
        }
        if touch == Touch::Write
            && count > 0
            && Pointer::forbids_writing(pointer.block, pointer.marks)
        {
            return self.fail(Undefined::ReadOnlyWrite, pointer.block);
        }
        let (start, count) = (pointer.offset as u32, count as u32);
        self.machine.charge(1 + u64::from(count / 8));
        self.state.note(pointer.block, start, count, touch);
        Ok((pointer.block, start..start + count))
    }

    /// A pointer to the bytes of any object. From a row it reaches the other rows.
    fn object(&mut self, at: Address) -> Result<Pointer> {
        let pointer = self.pointer(at)?;
        let whole = Pointer { start: 0, end: self.state.memory.size_of(pointer.block), ..pointer };
        Ok(if pointer.has(Pointer::IN_ROW) { whole } else { pointer })
    }

    fn object_bytes(
        &mut self,
        at: Address,
        count: u64,
        touch: Touch,
    ) -> Result<(BlockId, Range<u32>)> {
        let pointer = self.object(at)?;
        self.bytes(pointer, count, touch)
    }

    /// Where an object of this type lies. No cast has checked that, as it may have come through `...`.
    fn typed(&mut self, at: Address, ty: &Type, touch: Touch) -> Result<(BlockId, u32)> {
        let pointer = self.pointer(at)?;
        let untyped =
            Value::Pointer(Pointer { marks: pointer.marks | Pointer::UNTYPED, ..pointer });
        let size = self.machine.code.layout.size(ty).into();
        let found = self.machine.target(&self.state.memory, &untyped, ty, size);
        let told = self.declared_at(&pointer).filter(|_| found.is_err()).filter(|&actual| actual != ty).map(|actual| {
            let [used, actual] = [ty, actual].map(|ty| self.machine.code.program.type_name(ty));
            let verb = if touch == Touch::Write { "stores" } else { "reads" };
            let text = format!("the call {verb} a value of type `{used}`, but the object there has the type `{actual}`");
            NodeError::Told(Undefined::WrongType, text.into())
        });
        self.checked(found.map_err(|error| told.unwrap_or(error)))?;
        self.bytes(pointer, size, touch).map(|(block, bytes)| (block, bytes.start))
    }

    /// The type of the scalar there, if a declaration tells.
    fn declared_at(&self, pointer: &Pointer) -> Option<&Type> {
        let layout = &self.machine.code.layout;
        let declared = layout.declared_type(self.state.memory.block(pointer.block)?)?;
        let element = innermost(declared);
        let byte =
            pointer.is_within().then(|| pointer.offset as u32 % layout.size(element).max(1))?;
        Some(layout.route_to_byte(element, byte, &Type::Void).1.ty).filter(|ty| ty.is_scalar())
    }

    fn read(&mut self, at: Address, ty: &Type) -> Result<Value> {
        let (spot, shape) = (self.typed(at, ty, Touch::Read)?, self.machine.code.layout.shape(ty));
        self.checked(self.machine.fetch(&self.state.memory, spot, shape, shape.tag()))
    }

    fn contents(&self, block: BlockId) -> Result<&Contents> {
        self.state.memory.block(block).map(|block| &block.contents).ok_or(Fault::Host)
    }

    fn note(&mut self, resource: Resource, touch: Touch) {
        self.state.footprint.iter_mut().for_each(|it| it.note_resource(resource, touch));
    }
}

impl Host for Access<'_> {
    type Pointer = Address;

    fn read_int(&mut self, at: Address, ty: IntType) -> Result<i128> {
        self.read(at, &Type::Int(ty))?.as_int().ok_or(Fault::Host)
    }

    fn read_pointer(&mut self, at: Address) -> Result<Address> {
        let ty = &self.machine.code.void_pointer;
        let value = self.read(at, ty)?;
        self.checked(require_alive(&self.state.memory, &value))?;
        if let Scalar::Pointer(pointer) = scalar(&value, ty) {
            Ok(pointer)
        } else {
            Err(Fault::Host)
        }
    }

    fn write(&mut self, at: Address, value: Scalar<Address>) -> Result<()> {
        let ty = match value {
            // `%ld` for a `long long` draws only a warning, and the two are laid out alike.
            Scalar::Int(_, int) => {
                let declared = self.pointer(at).ok().and_then(|it| self.declared_at(&it)?.as_int());
                Type::Int(declared.filter(|it| it.bits() == 64 && int.bits() == 64).unwrap_or(int))
            }
            Scalar::Float(_, float) => Type::Float(float),
            Scalar::Pointer(Address::Object(it)) if !it.is_within_or_just_past() => {
                return self.fail(Undefined::OutOfBounds, it.block);
            }
            Scalar::Pointer(_) => self.machine.code.void_pointer.clone(),
            Scalar::Nothing => return Ok(()),
        };
        let ((block, offset), shape) =
            (self.typed(at, &ty, Touch::Write)?, self.machine.code.layout.shape(&ty));
        self.state.memory.set(block, offset, shape, shape.tag(), &value_of(value));
        Ok(())
    }

    fn read_string(&mut self, at: Address, most: Option<u64>) -> Result<Vec<u8>> {
        let pointer = self.pointer(at)?;
        let (mut text, contents) = (Vec::new(), self.contents(pointer.block)?);
        let mut fault = None;
        while most.is_none_or(|most| (text.len() as u64) < most) {
            if !pointer.reaches(text.len() as u64 + 1) {
                fault = Some(Undefined::OutOfBounds);
                break;
            }
            match contents.byte(pointer.offset as u32 + text.len() as u32) {
                Some(0) => break,
                Some(byte) => text.push(byte),
                None => {
                    fault = Some(Undefined::Uninitialised);
                    break;
                }
            }
        }
        if let Some(kind) = fault {
            return self.fail(kind, pointer.block);
        }
        self.machine.charge(text.len() as u64 / 8);
        self.bytes(pointer, (text.len() as u64 + 1).min(most.unwrap_or(u64::MAX)), Touch::Read)?;
        Ok(text)
    }

    fn write_bytes(&mut self, at: Address, bytes: &[u8]) -> Result<()> {
        let pointer = self.pointer(at)?;
        let (block, offsets) = self.bytes(pointer, bytes.len() as u64, Touch::Write)?;
        self.machine.charge(bytes.len() as u64 / 2);
        for (offset, &byte) in offsets.zip(bytes) {
            self.state.memory.set(block, offset, BYTE, Tag::ANY, &Value::Int(byte.into()));
        }
        Ok(())
    }

    fn read_object(&mut self, at: Address, count: u64) -> Result<Vec<Option<u8>>> {
        let (block, offsets) = self.object_bytes(at, count, Touch::Read)?;
        let contents = self.contents(block)?;
        Ok(offsets.map(|offset| contents.byte(offset)).collect())
    }

    fn write_object(&mut self, at: Address, bytes: &[Option<u8>]) -> Result<()> {
        let (block, offsets) = self.object_bytes(at, bytes.len() as u64, Touch::Write)?;
        self.machine.charge(bytes.len() as u64 / 2);
        for (offset, byte) in offsets.zip(bytes) {
            let byte = byte.map_or(Value::Unset, |byte| Value::Int(byte.into()));
            self.state.memory.set(block, offset, BYTE, Tag::ANY, &byte);
        }
        Ok(())
    }

    fn copy(&mut self, to: Address, from: Address, count: u64) -> Result<()> {
        let (source, offsets) = self.object_bytes(from, count, Touch::Read)?;
        let (block, target) = self.object_bytes(to, count, Touch::Write)?;
        // It keeps its place in a word, so that pointers stay whole.
        let skew = offsets.start % 8;
        let mut copied = Contents::new(skew + count as u32, false);
        copied.copy(skew, self.contents(source)?, offsets, true);
        let is_typed = self.machine.holds_more_than_text(&self.state.memory, source);
        self.state.memory.copy(block, target.start, &copied, skew..copied.size(), is_typed);
        Ok(())
    }

    fn fill(&mut self, at: Address, byte: u8, count: u64) -> Result<()> {
        let (block, offsets) = self.object_bytes(at, count, Touch::Write)?;
        self.state.memory.fill(block, offsets, Some(byte));
        Ok(())
    }

    fn require(&mut self, at: Address, count: u64) -> Result<()> {
        let pointer = self.object(at)?;
        if pointer.reaches(count) {
            Ok(())
        } else {
            self.fail(Undefined::OutOfBounds, pointer.block)
        }
    }

    fn allocate(&mut self, size: u64, zeroed: bool) -> Result<Address> {
        if self.allocation_fails {
            return Ok(Address::default());
        }
        self.machine.charge(8 + work_for(size));
        let block =
            self.state.memory.allocate(self.machine.active_node(self.state).span, size, zeroed);
        self.checked(block.map(Address::Object).ok_or(Obstacle::LargeMemory.into()))
    }

    fn allocated_size(&mut self, at: Address) -> Result<u64> {
        let Address::Object(Pointer { block, offset, .. }) = at else {
            return self.checked(Err(Undefined::InvalidFree.into()));
        };
        match self.state.memory.block(block).map(|block| &block.origin) {
            Some(Origin::Heap { freed: Some(_), .. }) => self.fail(Undefined::DoubleFree, block),
            Some(Origin::Heap { .. }) if offset == 0 => Ok(self.state.memory.size_of(block).into()),

            _ => self.fail(Undefined::InvalidFree, block),
        }
    }

    fn free(&mut self, at: Address) -> Result<()> {
        self.allocated_size(at)?;
        let block = self.pointer(at)?.block;
        self.state.footprint.iter_mut().for_each(|it| it.note_life(block, Touch::Write));
        self.state.memory.free(block, self.machine.active_node(self.state).span);
        Ok(())
    }

    fn own(&mut self, object: Own) -> Address {
        Address::Object(self.machine.code.layout.own(object))
    }

    fn variadic(&mut self, list: Address) -> Result<Vec<Scalar<Address>>> {
        let memory = &self.state.memory;
        let remaining = remaining_arguments(memory, &list.into());
        let scalars = remaining.map(|(_, all)| all.iter().map(|(it, ty)| scalar(it, ty)).collect());
        self.checked(scalars)
    }

    fn number_of(&mut self, pointer: Address) -> u64 {
        let number = self.machine.address_of(
            &self.state.memory,
            &pointer.into(),
            self.machine.active_node(self.state).span,
        );
        number.ok().and_then(|number| number.as_int()).unwrap_or_default() as u64
    }

    fn print(&mut self, stream: Standard, bytes: &[u8]) -> Result<()> {
        self.machine.charge(bytes.len() as u64);
        if self.state.printed.len() + bytes.len() > OUTPUT_BYTES {
            // No claim speaks of the output, and a prompt before each of many reads adds up.
            if self.machine.monitor.is_some() && !self.state.memory.input.is_empty() {
                return Ok(());
            }
            return self.checked(Err(Obstacle::LongOutput.into()));
        }
        let (text, resource) = match stream {
            Standard::Output => (&mut self.state.printed.output, Resource::Output),
            Standard::Error => (&mut self.state.printed.errors, Resource::Errors),
        };
        text.extend(bytes);
        self.note(resource, Touch::Write);
        Ok(())
    }

    fn input(&self) -> Rc<Vec<u8>> {
        self.state.memory.input.clone()
    }

    fn is_typing(&self) -> bool {
        self.state.memory.typist.is_some()
    }

    fn prompt(&mut self, part: usize, want: &Want, next: Option<u8>) {
        let call = Site::of(self.machine.active_node(self.state).span);
        let State { memory, printed, .. } = &mut *self.state;
        let copied = if Rc::strong_count(&memory.input) > 1 { memory.input.len() } else { 0 };
        let typed = memory.type_for((call, part), want, next, printed.len());
        self.machine.charge((4 + typed + copied / 256) as u64);
    }

    fn note_input(&mut self, bytes: Range<u64>) {
        let State { memory: Memory { input, .. }, printed, .. } = &mut *self.state;
        if input.len() <= ECHOED_BYTES {
            let starts_line = |&at: &usize| at == 0 || input.get(at - 1) == Some(&b'\n');
            for line in bytes.map(|at| at as usize).filter(starts_line) {
                printed.echo(line, printed.output.len());
            }
        }
    }

    fn note_end_of_input(&mut self) {
        let span = self.machine.active_node(self.state).span;
        self.state.printed.wants_input.get_or_insert(span);
    }

    fn assumes_success(&self) -> bool {
        let call = &self.machine.active_node(self.state).op;
        self.assumes_numbers_fit()
            && !self.machine.input_may_fail
            && matches!(call, Op::Call(Call { result_used: false, .. }))
    }

    fn assumes_allocation(&self) -> bool {
        self.machine.monitor.is_some() && !self.machine.allocation_may_fail
    }

    fn assumes_numbers_fit(&self) -> bool {
        self.machine.monitor.is_some()
    }

    fn world(&mut self, part: Part) -> &mut World {
        self.note(Resource::Library(part), Touch::Write);
        Rc::make_mut(&mut self.state.memory.world)
    }

    fn peek_world(&mut self, part: Part) -> &World {
        self.note(Resource::Library(part), Touch::Read);
        &self.state.memory.world
    }

    fn charge(&mut self, work: u64) {
        self.machine.charge(work);
    }
}

const BYTE: Shape = Shape::Int(IntType::UnsignedChar);
