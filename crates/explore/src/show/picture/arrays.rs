//! The elements of an array that a picture shows.

use c::{IntType, Type};
use report::{Item, Shape};

use super::Sketch;
use super::arrows::Spot;
use super::items::{DEEPEST, MARKED, Object, Piece, gap};
use super::window::{self, Entry};
use crate::memory::Pointer;

/// How many elements are shown from the start of an array, at most.
const NUMBERS: u32 = 32;
const LETTERS: u32 = 80;
const ROWS: u32 = 12;

fn letter(byte: u8) -> String {
    match byte {
        0 => "\\0".to_owned(),
        b'"' | b'\'' => char::from(byte).to_string(),
        _ => byte.escape_ascii().to_string(),
    }
}

impl<'p> Sketch<'_, 'p> {
    fn left_out(&mut self, object: &Object, start: u32, size: u32, count: u32) -> Item {
        self.spots.push(Spot { block: object.block, start, size, path: Vec::new(), is_gap: true });
        gap(count)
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
            Type::Int(_) | Type::Float(_) => (NUMBERS, Shape::Numbers),
            Type::Pointer(_) | Type::Struct(_) | Type::Array(..) | Type::VariableArray(..) => {
                (ROWS, Shape::Rows)
            }
            Type::Void | Type::Function(_) => return Item::default(),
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
