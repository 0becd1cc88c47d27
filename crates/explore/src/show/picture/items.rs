//! One variable or block as an item, with its members.

use c::{IntType, Type};
use report::{Arrow, Change, Item, Shape};

use super::Sketch;
use super::arrows::{Shown, Spot};
use super::window::{self, Entry};
use crate::layout::Home;
use crate::memory::{self, BlockId, Value};
use crate::state::State;

/// How many members of a struct are shown from its start.
const MEMBERS: u32 = 32;
/// How many more are shown because they changed, and because they are pointed to.
pub const MARKED: usize = 8;
/// Beyond so many items in a picture, little is shown but what changed or is pointed to.
const CROWDED: usize = 500;
const FULL: usize = 1500;
pub const DEEPEST: usize = 12;

/// A variable or a block.
pub struct Object {
    /// None for a register.
    pub block: Option<BlockId>,
    pub register: u32,
    /// The call that holds the register, and the lengths of variable arrays.
    pub frame: Option<usize>,
    /// The bytes to keep in view.
    changed: Vec<u32>,
}

/// Some bytes of an object, and where their item stands in the picture.
#[derive(Clone)]
pub struct Piece<'p> {
    pub ty: &'p Type,
    pub start: u32,
    pub size: u32,
    pub shape: memory::Shape,
    pub path: Vec<usize>,
}

pub fn gap(count: u32) -> Item {
    Item { shape: Shape::Gap(count.into()), ..Item::default() }
}

impl<'p> Sketch<'_, 'p> {
    pub(super) fn object(&mut self, block: Option<BlockId>, frame: Option<usize>) -> Object {
        let mut changed = block.map_or_else(Vec::new, |block| self.states.changed_bytes(block));
        if let Some(block) = block {
            let last_written = &mut self.painter.last_written;
            match changed.first() {
                Some(&byte) => drop(last_written.insert(block, byte)),
                None => changed.extend(last_written.get(&block)),
            }
        }
        Object { block, register: 0, frame, changed }
    }

    pub(super) fn variable(
        &mut self,
        id: c::VarId,
        frame: Option<usize>,
        path: Vec<usize>,
    ) -> Item {
        let base = frame.map_or(0, |depth| self.states.now.frames[depth].base);
        let mut object = self.object(self.layout.block_of(id, base), frame);
        if let Home::Register(register) = self.layout.home(id) {
            object.register = register;
        }
        let ty = &self.layout.program[id].ty;
        let size = object.block.map_or(0, |block| self.states.now.memory.size_of(block));
        self.item(&object, Piece { ty, start: 0, size, shape: self.layout.shape(ty), path })
    }

    /// None if the object does not exist in that state.
    fn read(&self, state: &State, object: &Object, piece: &Piece) -> Option<Value> {
        let is_on_heap = object.block.is_some_and(BlockId::is_heap);
        let frame = object.frame.filter(|_| !is_on_heap).map(|depth| state.frames.get(depth));
        match object.block {
            _ if frame.is_some_and(|frame| frame.is_none()) => None,
            Some(block) => Some(state.memory.block(block)?.contents.get(piece.start, piece.shape)),
            None => frame??.registers.get(object.register as usize).cloned(),
        }
    }

    pub(super) fn size_of(&self, ty: &Type, frame: Option<usize>) -> u32 {
        let registers = frame.map_or(&[][..], |depth| &self.states.now.frames[depth].registers);
        self.layout.size_in(registers, ty).and_then(|size| size.try_into().ok()).unwrap_or(0)
    }

    pub(super) fn spot(&mut self, block: Option<BlockId>, start: u32, size: u32, path: &[usize]) {
        self.spots.push(Spot { block, start, size, path: path.to_vec(), is_gap: false });
    }

    pub(super) fn item(&mut self, object: &Object, piece: Piece<'p>) -> Item {
        if let Some(element) = piece.ty.element() {
            return self.array(object, element, piece);
        }
        self.spot(object.block, piece.start, piece.size, &piece.path);
        if piece.ty.as_struct().is_some() {
            return Item { shape: Shape::Struct(self.members(object, &piece)), ..Item::default() };
        }
        let value = self.read(self.states.now, object, &piece).unwrap_or(Value::Unset);
        // The zeros in a new block are no news.
        let is_news = value != Value::ZERO || !object.block.is_some_and(BlockId::is_heap);
        let differs =
            |state: &State| self.read(state, object, &piece).map_or(is_news, |old| old != value);
        let change = self.states.change(differs);
        let shape = self.scalar(&value, object, piece);
        Item {
            change: if shape == Shape::Unset { Change::None } else { change },
            shape,
            ..Item::default()
        }
    }

    fn scalar(&mut self, value: &Value, object: &Object, piece: Piece<'p>) -> Shape {
        let (state, names) = (self.states.now, &self.painter.narrator.names);
        let text = || names.text(&state.memory, value, piece.ty);
        match (value, piece.ty.pointee()) {
            (Value::Unset | Value::Blank, _) => Shape::Unset,
            (Value::Int(0), Some(_)) => Shape::Null,
            (Value::Dangling, _) => {
                Shape::Pointer(Arrow { text: text(), to: Vec::new(), dangling: true })
            }
            (&Value::Pointer(pointer), Some(target)) => {
                let arrow = Arrow {
                    text: text(),
                    to: Vec::new(),
                    dangling: state.memory.is_freed(pointer.block),
                };
                self.pointers.push(Shown {
                    pointer,
                    target,
                    frame: object.frame,
                    path: piece.path,
                });
                Shape::Pointer(arrow)
            }
            (&Value::Int(code @ (9 | 10 | 32..=126)), _)
                if *piece.ty == Type::Int(IntType::Char) =>
            {
                Shape::Value(format!("'{}'", (code as u8).escape_ascii()))
            }
            _ => Shape::Value(text()),
        }
    }

    pub(super) fn quota(&self, piece: &Piece, usual: u32) -> u32 {
        match self.spots.len() {
            _ if piece.path.len() > DEEPEST => 0,
            ..CROWDED => usual,
            CROWDED..FULL => usual.min(4),
            _ => 0,
        }
    }

    /// The bytes of a piece that changed, and those that are pointed to, from its start.
    pub(super) fn marks(&self, object: &Object, piece: &Piece) -> [Vec<u32>; 2] {
        let pointed =
            self.wanted.iter().filter(|it| Some(it.block) == object.block && it.is_within());
        let inside = |byte: u32| byte.checked_sub(piece.start).filter(|&byte| byte < piece.size);
        let is_open = piece.path.len() <= DEEPEST && self.spots.len() < 2 * FULL;
        [
            object.changed.iter().copied().filter_map(inside).filter(|_| is_open).collect(),
            pointed.filter_map(|it| inside(it.offset as u32)).filter(|_| is_open).collect(),
        ]
    }

    fn members(&mut self, object: &Object, whole: &Piece<'p>) -> Vec<Item> {
        let members = self.layout.members(whole.ty);
        let member_at = |byte: u32| {
            members.partition_point(|it| it.offset <= byte.into()).saturating_sub(1) as u32
        };
        let marked = self
            .marks(object, whole)
            .map(|bytes| window::few(bytes.into_iter().map(member_at), MARKED));
        let chosen = (0..self.quota(whole, MEMBERS)).chain(marked.concat());
        let entries = match whole.path.len() > DEEPEST {
            true => vec![Entry::Gap(members.len() as u32)],
            false => window::entries(members.len() as u32, chosen),
        };
        let mut items = Vec::new();
        for entry in entries {
            let number = match entry {
                Entry::Shown(number) => number,
                Entry::Gap(count) => {
                    items.push(gap(count));
                    continue;
                }
            };
            let Some(part) = self.layout.part(self.layout.whole(whole.ty), number) else {
                continue;
            };
            let rest = whole.size.saturating_sub(part.offset);
            let size = if matches!(part.ty, Type::Array(_, 0)) {
                rest
            } else {
                self.layout.size(part.ty).min(rest)
            };
            let path = [&whole.path[..], &[items.len()]].concat();
            let piece = Piece {
                ty: part.ty,
                start: whole.start + part.offset,
                size,
                shape: part.shape,
                path,
            };
            let (label, link) =
                (members[number as usize].name.clone(), part.ty.pointee() == Some(whole.ty));
            items.push(Item { label, link, ..self.item(object, piece) });
        }
        items
    }
}
