//! What a byte of memory is part of. On the heap that shows only in the pointers that lead there.

use std::collections::VecDeque;

use c::Type;
use rustc_hash::FxHashSet;

use super::Names;
use crate::layout::{Home, Part};
use crate::memory::{BlockId, Memory, Value};
use crate::state::State;

/// The scalars that are looked at in search of a way to a block.
const MOST_CELLS: u32 = 20_000;
const LONGEST_PATH: usize = 60;

/// A value with its name and its type.
type Named<'t> = (String, Value, &'t Type);

impl Names<'_> {
    /// The type of a block that is not on the heap.
    pub fn type_of(&self, memory: &Memory, id: BlockId) -> Option<&Type> {
        let given = self.initial.arrays.iter().find(|array| array.block == id);
        given.map(|array| &array.ty).or(self.layout.declared_type(memory.block(id)?))
    }

    /// The name and the value of the scalar that holds a byte. `held` is a value that no object has yet.
    pub fn scalar_at<'t>(
        &'t self,
        state: &State,
        held: Option<Named<'t>>,
        id: BlockId,
        byte: u32,
    ) -> Option<(String, String)> {
        let memory = &state.memory;
        let text = |part: Part, start: u32| {
            let value = memory.get(id, start + part.offset, part.shape);
            part.ty.is_scalar().then(|| self.scalar(memory, &value, part.ty))
        };
        if let Some(whole) = self.type_of(memory, id) {
            let (route, part) = self.layout.route_to_byte(whole, byte, &Type::Void);
            let is_given = self.initial.arrays.iter().any(|array| array.block == id);
            return Some((
                self.spell(&self.block(memory, id)?, whole, &route, is_given),
                text(part, 0)?,
            ));
        }
        let (pointer, element) = self.path_to(state, held, id)?;
        let size = self.layout.size(element).max(1);
        let (route, part) = self.layout.route_to_byte(element, byte % size, &Type::Void);
        let name = self.through(memory, id, (&pointer, element), byte / size, &route);
        Some((name, text(part, byte - byte % size)?))
    }

    /// A part of an element of the block that `pointer` points to.
    fn through(
        &self,
        memory: &Memory,
        id: BlockId,
        (pointer, element): (&str, &Type),
        index: u32,
        route: &[u32],
    ) -> String {
        let count = memory.size_of(id) / self.layout.size(element).max(1);
        let whole = Type::Array(element.clone().into(), count.into());
        self.spell(pointer, &whole, &[&[index], route].concat(), true)
    }

    /// A short expression that points to the start of a block of the heap, and the type it points to.
    fn path_to<'t>(
        &'t self,
        state: &State,
        held: Option<Named<'t>>,
        wanted: BlockId,
    ) -> Option<(String, &'t Type)> {
        let (layout, program, memory) = (self.layout, self.layout.program, &state.memory);
        let mut pending = VecDeque::from_iter(held);
        for frame in state.frames.iter().rev().take(8) {
            for id in program.variable_ids() {
                if let (c::Storage::Local(owner) | c::Storage::Parameter(owner), Home::Register(at)) =
                    (program[id].storage, layout.home(id))
                    && owner == frame.function
                {
                    let value = frame.registers[at as usize].clone();
                    pending.push_back((program[id].name.clone(), value, &program[id].ty));
                }
            }
        }
        let mut cells = 0..MOST_CELLS;
        for id in (0..memory.height()).map(BlockId) {
            let Some((whole, name)) = self.type_of(memory, id).zip(self.block(memory, id)) else {
                continue;
            };
            for (cell, _) in (0..layout.cells(whole).min(256)).zip(&mut cells) {
                let (route, part) = layout.route_to_cell(whole, cell, &Type::Void);
                if let value @ Value::Pointer(_) = memory.get(id, part.offset, part.shape) {
                    pending.push_back((self.spell(&name, whole, &route, false), value, part.ty));
                }
            }
        }
        let mut seen = FxHashSet::default();
        while let Some((name, value, ty)) = pending.pop_front() {
            let Some((pointer, element)) = value.as_pointer().zip(ty.pointee()) else { continue };
            let (id, size) = (pointer.block, layout.size(element));
            let is_usable = id.is_heap() && pointer.offset == 0 && size > 0;
            if !is_usable || name.len() > LONGEST_PATH || !seen.insert(id) {
                continue;
            }
            if id == wanted {
                return Some((name, element));
            }
            let each = layout.cells(element).max(1);
            let count = (memory.size_of(id) / size).saturating_mul(each);
            for (cell, _) in (0..count.min(256)).zip(&mut cells) {
                let (index, (route, part)) =
                    (cell / each, layout.route_to_cell(element, cell % each, &Type::Void));
                let value = memory.get(id, index * size + part.offset, part.shape);
                if value.as_pointer().is_some() {
                    let name = self.through(memory, id, (&name, element), index, &route);
                    pending.push_back((name, value, part.ty));
                }
            }
        }
        None
    }
}
