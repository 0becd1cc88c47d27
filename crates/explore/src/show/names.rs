//! Objects and pointers as a C programmer would name them.

use c::{Storage, Type};

use crate::layout::{Layout, innermost};
use crate::memory::{BlockId, Memory, Origin, Pointer};
use crate::search::SHOWN_CELLS;
use crate::start::{Cell, Owner, PlacedArray, StartState};

pub struct Names<'n> {
    pub(super) layout: &'n Layout<'n>,
    pub(super) initial: &'n StartState,
    /// For each of the start's arrays, the input that points to its start, if any, and its name.
    pub(super) arrays: Vec<(Option<Cell>, String)>,
}

impl<'n> Names<'n> {
    pub fn new(
        layout: &'n Layout<'n>,
        initial: &'n StartState,
        parameters: &[(&str, &Type)],
    ) -> Names<'n> {
        let unnamed = (1..=initial.arrays.len()).map(|number| (None, format!("array{number}")));
        let mut names = Names { layout, initial, arrays: unnamed.collect() };
        if initial.arrays.is_empty() {
            return names;
        }
        for (position, (name, ty)) in (0..).zip(parameters) {
            names.name_targets(Owner::Parameter(position), name, ty);
        }
        for (id, _) in layout.statics() {
            names.name_targets(
                Owner::Static(id.0),
                &layout.program[id].name,
                &layout.program[id].ty,
            );
        }
        for (number, array) in initial.arrays.iter().enumerate() {
            names.name_targets(
                Owner::Array(number as u32),
                &names.arrays[number].1.clone(),
                &array.ty,
            );
        }
        names
    }

    fn name_targets(&mut self, owner: Owner, name: &str, ty: &Type) {
        let (layout, initial) = (self.layout, self.initial);
        for cell in (0..layout.cells(ty).min(SHOWN_CELLS as u32)).map(|cell| Cell(owner, cell)) {
            if let Some(pointer) = initial.get(layout, cell).and_then(|it| it.as_pointer().copied())
                && let Some(target @ Owner::Array(number)) = initial.owner_of(layout, pointer.block)
                && let (route, part) = layout.route_to_cell(ty, cell.1, &Type::Void)
                && initial.arrays[number as usize].ty.element() == part.ty.pointee()
                && pointer.offset == 0
                && self.arrays[number as usize].0.is_none()
                && owner < target
            {
                let name = self.spell(name, ty, &route, matches!(owner, Owner::Array(_)));
                self.arrays[number as usize] = (Some(cell), name);
            }
        }
    }

    /// The arrays of the start state, each with the input that it is named after.
    pub fn arrays(&self) -> impl Iterator<Item = (Option<Cell>, &str, &PlacedArray)> {
        let both = self.arrays.iter().zip(&self.initial.arrays);
        both.map(|((cell, name), array)| (*cell, name.as_str(), array))
    }

    /// If `pointed_to`, a member of an array of one is written `p->x`.
    pub(super) fn spell(
        &self,
        name: &str,
        whole: &Type,
        route: &[u32],
        pointed_to: bool,
    ) -> String {
        let (mut text, mut ty) = (name.to_owned(), whole);
        let arrow = pointed_to
            && matches!((whole, route), (Type::Array(it, 1), [0, _, ..]) if matches!(**it, Type::Struct(_)));
        let mut dot = if arrow { "->" } else { "." };
        for (depth, &number) in route.iter().enumerate() {
            if let Some(element) = ty.element() {
                ty = element;
                if !(arrow && depth == 0) {
                    text += &format!("[{number}]");
                }
            } else if let Some(member) = self.layout.members(ty).get(number as usize) {
                ty = &member.ty;
                if !member.name.is_empty() {
                    text = text + std::mem::replace(&mut dot, ".") + &member.name;
                }
            }
        }
        text
    }

    /// The name of a whole block. Those of the heap are numbered as they are allocated.
    pub fn block(&self, memory: &Memory, id: BlockId) -> Option<String> {
        Some(match memory.block(id)?.origin {
            Origin::Variable(variable) => self.layout.program[variable].name.clone(),
            Origin::Heap { .. } => match self.arrays().find(|(.., it)| it.block == id) {
                Some((_, name, _)) => name.to_owned(),
                None => format!("block{}", id.heap_index()? + 1),
            },
            Origin::Given(_) => self.arrays().find(|(.., it)| it.block == id)?.1.to_owned(),
            Origin::Library if id == self.layout.own(library::Own::Errno).block => {
                "errno".to_owned()
            }
            Origin::Library => "library".to_owned(),
            Origin::Arguments(_) => "...".to_owned(),
        })
    }

    /// The name of the object of type `ty` at a byte of a block, and how many bytes further on that is.
    fn nearest(&self, memory: &Memory, id: BlockId, byte: u32, ty: &Type) -> Option<(String, u32)> {
        let (layout, name, block) = (self.layout, self.block(memory, id)?, memory.block(id)?);
        let given =
            self.initial.arrays.iter().find(|array| array.block == id).map(|array| &array.ty);
        let Some(whole) = given.or(layout.declared_type(block)) else {
            // The heap has no types, so it is taken for an array of what is asked for.
            let size = layout.size(ty).max(1);
            let is_one = block.contents.size() < 2 * size && ty.as_struct().is_some();
            let is_whole = byte == 0 && (is_one || !id.is_heap() || *ty == Type::Void);
            return Some((
                if is_whole { name } else { format!("{name}[{}]", byte / size) },
                byte % size,
            ));
        };
        if whole.element().is_some_and(|row| layout.program.size_of(row).is_none()) {
            // Only its frame knows the lengths of its rows, so its elements are counted through.
            let size = layout.size(innermost(whole)).max(1);
            return Some((format!("{name}[…{}]", byte / size), byte % size));
        }
        let wanted = if *ty == Type::Void && byte == 0 { whole } else { ty };
        let (route, part) = layout.route_to_byte(whole, byte, wanted);
        Some((self.spell(&name, whole, &route, given.is_some()), byte - part.offset))
    }

    /// The object of type `ty` at a byte of a block, if it has a name.
    pub fn object(&self, memory: &Memory, block: BlockId, byte: u32, ty: &Type) -> Option<String> {
        let (name, rest) = self.nearest(memory, block, byte, ty)?;
        (rest == 0 && !block.is_heap() && !name.contains('…')).then_some(name)
    }

    pub(super) fn pointer(&self, memory: &Memory, pointer: &Pointer, pointee: &Type) -> String {
        let size = self.layout.size(pointee).max(1);
        // One past the end is named after the element before it.
        let is_past = !pointer.is_within() && pointer.offset as u32 >= pointer.start + size;
        let byte = pointer.offset as u32 - u32::from(is_past) * size;
        let Some((name, rest)) = self.nearest(memory, pointer.block, byte, pointee) else {
            return "the address of a local".to_owned();
        };
        let index = name.strip_suffix(']').and_then(|name| name.rsplit_once('['));
        let text = match index.and_then(|(array, index)| Some((array, index.parse::<u32>().ok()?)))
        {
            _ if rest > 0 => format!("(char *)&{name} + {}", rest + u32::from(is_past) * size),
            Some((array, index)) => format!("&{array}[{}]", index + u32::from(is_past)),
            None if is_past => format!("&{name} + 1"),
            None => format!("&{name}"),
        };
        if memory.is_freed(pointer.block) { text + " (freed)" } else { text }
    }
}

/// A static local is named with its function. A string literal has no name.
pub fn static_name(program: &c::Program, id: c::VarId) -> Option<String> {
    match program[id].storage {
        Storage::StringLiteral => None,
        Storage::StaticLocal(function) => {
            Some(format!("{}::{}", program[function].name, program[id].name))
        }
        Storage::Global | Storage::External | Storage::Parameter(_) | Storage::Local(_) => {
            Some(program[id].name.clone())
        }
    }
}
