//! One variable or block as an item, with its members and elements.

use c::{IntType, Type};
use report::{Arrow, Change, Item, Shape};

use super::Sketch;
use super::arrows::{Shown, Spot};
use super::window::{self, Entry};
use crate::layout::Home;
use crate::memory;
use crate::memory::{BlockId, Pointer, Value};
use crate::state::State;

/// How many elements are shown from the start of an array, at most.
const NUMBERS: u32 = 32;
const LETTERS: u32 = 80;
const ROWS: u32 = 12;
const MEMBERS: u32 = 32;
/// How many more are shown because they changed, and because they are pointed to.
const MARKED: usize = 8;
/// Beyond so many items in a picture, little is shown but what changed or is pointed to.
const CROWDED: usize = 500;
const FULL: usize = 1500;
const DEEPEST: usize = 12;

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

fn letter(byte: u8) -> String {
    match byte {
        0 => "\\0".to_owned(),
        b'"' | b'\'' => char::from(byte).to_string(),
        _ => byte.escape_ascii().to_string(),
    }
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

    fn left_out(&mut self, object: &Object, start: u32, size: u32, count: u32) -> Item {
        self.spots.push(Spot { block: object.block, start, size, path: Vec::new(), is_gap: true });
        gap(count)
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

    fn quota(&self, piece: &Piece, usual: u32) -> u32 {
        match self.spots.len() {
            _ if piece.path.len() > DEEPEST => 0,
            ..CROWDED => usual,
            CROWDED..FULL => usual.min(4),
            _ => 0,
        }
    }

    /// The bytes of a piece that changed, and those that are pointed to, from its start.
    fn marks(&self, object: &Object, piece: &Piece) -> [Vec<u32>; 2] {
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

    /// How many elements to show from the start: of a long array, not far into what is unused.
    fn head(&self, object: &Object, whole: &Piece, stride: u32, usual: u32, is_text: bool) -> u32 {
        let (count, most) = (whole.size / stride, self.quota(whole, usual));
        let block = object.block.and_then(|block| self.states.now.memory.block(block));
        let Some(block) = block.filter(|_| count > usual.min(16)) else { return most };
        let is_used = |index: &u32| {
            let start = whole.start + index * stride;
            let mut bytes =
                (start..start + stride.min(64)).filter_map(|at| block.contents.byte(at));
            bytes.any(|byte| byte != 0 || !is_text && count <= usual)
        };
        (0..most.min(count))
            .rfind(is_used)
            .map_or(0, |last| last + 2 + u32::from(!is_text))
            .max(4)
            .min(most)
    }

    pub(super) fn array(&mut self, object: &Object, element: &'p Type, whole: Piece<'p>) -> Item {
        self.spot(object.block, whole.start, whole.size, &whole.path);
        let stride = self.size_of(element, object.frame).max(1);
        let count = whole.size / stride;
        let is_text = *element == Type::Int(IntType::Char);
        let (usual, shape): (_, fn(_) -> _) = match element {
            _ if count == 0 => return Item::default(),
            _ if whole.path.len() > DEEPEST => return gap(count),
            _ if is_text => (LETTERS, Shape::Text),
            _ if element.is_scalar() && element.pointee().is_none() => (NUMBERS, Shape::Numbers),
            _ => (ROWS, Shape::Rows),
        };
        let marked = self
            .marks(object, &whole)
            .map(|bytes| window::few(bytes.iter().map(|byte| byte / stride), MARKED));
        let reach = u32::from(element.is_scalar());
        let near = marked
            .concat()
            .into_iter()
            .flat_map(|index| index.saturating_sub(reach)..=index + reach);
        let head = self.head(object, &whole, stride, usual, is_text);
        let (mut items, mut start) = (Vec::new(), whole.start);
        for entry in window::entries(count, (0..head).chain(near)) {
            let path = [&whole.path[..], &[items.len()]].concat();
            let piece =
                Piece { ty: element, start, size: stride, shape: self.layout.shape(element), path };
            let (item, taken) = match entry {
                Entry::Gap(count) => (self.left_out(object, start, count * stride, count), count),
                Entry::Shown(index) => {
                    (Item { label: index.to_string(), ..self.item(object, piece) }, 1)
                }
            };
            let text = self.letter_at(object, start).filter(|_| is_text && taken == 1);
            items.push(Item { shape: text.map_or(item.shape, Shape::Value), ..item });
            start += taken * stride;
        }
        let is_past = |it: &Pointer| {
            Some(it.block) == object.block
                && (it.start, it.end, it.offset as u32) == (whole.start, start, start)
        };
        if self.wanted.iter().any(is_past) {
            self.spot(object.block, start, 0, &[&whole.path[..], &[items.len()]].concat());
            items.push(Item { label: count.to_string(), shape: Shape::End, ..Item::default() });
        }
        Item { shape: shape(items), ..Item::default() }
    }

    /// A character of several bytes stands in the first, and leaves the others empty.
    fn letter_at(&self, object: &Object, offset: u32) -> Option<String> {
        let contents = &self.states.now.memory.block(object.block?)?.contents;
        let byte = contents.byte(offset)?;
        let covering = |back: u32| {
            let start = offset.checked_sub(back)?;
            let bytes = (start..contents.size().min(start + 4)).map_while(|at| contents.byte(at));
            let first = Vec::from_iter(bytes).utf8_chunks().next()?.valid().chars().next()?;
            let text = if back == 0 { first.to_string() } else { String::new() };
            (first.len_utf8() as u32 > back && !first.is_control()).then_some(text)
        };
        Some((0..4).filter(|_| !byte.is_ascii()).find_map(covering).unwrap_or_else(|| letter(byte)))
    }
}
