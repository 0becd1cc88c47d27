//! The blocks of a picture: the heap, and the other objects that no variable names.

use c::{IntType, Type};
use report::words::count;
use report::{Area, AreaKind, Item, Shape};
use rustc_hash::{FxHashMap, FxHashSet};
use source::Span;

use super::Sketch;
use super::items::Piece;
use crate::code::{Code, Op, Operand};
use crate::memory::{Block, BlockId, Origin, Pointer};
use crate::state::{Slot, State};

const BLOCKS: usize = 48;
/// How many more are shown because they changed.
const CHANGED: usize = 4;
/// In a heavier memory, lost blocks are not looked for.
const SEARCHED_WEIGHT: u64 = 4000;

/// For each call whose result is converted at once, what it then points to.
pub fn allocated_types<'c>(code: &'c Code<'c>) -> FxHashMap<Span, &'c Type> {
    let instructions = code.program.function_ids().flat_map(|id| &code.routine(id).instructions);
    let casts = instructions.flat_map(|it| {
        it.graph.nodes.iter().filter_map(|node| {
            let Op::Cast(Operand::Node(operand)) = node.op else { return None };
            Some((it.graph[operand].span, node.ty.pointee().filter(|it| **it != Type::Void)?))
        })
    });
    casts.collect()
}

/// The blocks of the heap to which anything may still lead.
fn reachable(state: &State) -> FxHashSet<BlockId> {
    let memory = &state.memory;
    let mut pending = Vec::from_iter((0..memory.height()).map(BlockId));
    for frame in &state.frames {
        let results = frame
            .slots
            .iter()
            .filter_map(|slot| if let Slot::Done(it) = slot { Some(it) } else { None });
        for value in frame.registers.iter().chain(results) {
            let address = value.as_int().and_then(|number| Pointer::split_address(number as u64));
            pending.extend(value.targets().into_iter().chain(address.map(|(block, _)| block)));
        }
    }
    let mut reached = FxHashSet::default();
    while let Some(id) = pending.pop() {
        if let Some(block) = memory.block(id).filter(|_| reached.insert(id)) {
            pending.extend(
                block.contents.addresses().filter_map(Pointer::split_address).map(|(to, _)| to),
            );
        }
    }
    reached
}

impl<'p> Sketch<'_, 'p> {
    /// Those nearest to the variables come first.
    pub(super) fn blocks(&mut self) {
        let (now, narrator) = (self.states.now, self.painter.narrator);
        let live = || now.memory.heap().filter(|(_, block)| !block.is_freed()).map(|(id, _)| id);
        let is_searched = now.memory.weight() < SEARCHED_WEIGHT && live().next().is_some();
        let reached = is_searched.then(|| reachable(now));
        let changed = |earlier: &'_ State| -> Vec<BlockId> {
            let is_new = |&(id, block): &(_, &Block)| {
                earlier.memory.block(id).is_none_or(|old| !std::ptr::eq(old, block))
            };
            now.memory.heap().filter(is_new).map(|(id, _)| id).take(CHANGED).collect()
        };
        let mut changed = [changed(self.states.before_step), changed(self.states.before_line)]
            .concat()
            .into_iter();
        let given =
            (0..now.memory.height()).map(BlockId).take_while(|&id| self.owner(id).is_none());
        let given = given.filter(|&id| {
            now.memory.block(id).is_some_and(|it| matches!(it.origin, Origin::Given(_)))
        });
        let mut others = Vec::from_iter(given).into_iter().chain(live());

        let (mut drawn, mut followed) = (FxHashSet::default(), 0);
        loop {
            let has_room = drawn.len() < BLOCKS;
            let next = match self.pointers.get(followed).filter(|_| has_room) {
                Some(shown) => Some(shown.pointer.block),
                None => changed.next().or_else(|| others.next().filter(|_| has_room)),
            };
            followed += usize::from(followed < self.pointers.len());
            let Some((id, block)) = next.and_then(|id| Some((id, now.memory.block(id)?))) else {
                break;
            };
            let is_named = block.variable().is_some_and(|id| {
                let variable = &self.layout.program[id];
                !variable.is_literal && variable.storage != c::Storage::StringLiteral
            });
            if !is_named && drawn.insert(id) {
                let is_lost = reached.as_ref().is_some_and(|reached| !reached.contains(&id));
                let title =
                    narrator.names.block(&now.memory, id).filter(|_| block.variable().is_none());
                let area =
                    Area { title: title.unwrap_or_default(), ..self.block(id, block, is_lost) };
                self.picture.areas.push(area);
            }
        }
        self.picture.blocks_left_out = live().filter(|id| !drawn.contains(id)).count();
    }

    fn block(&mut self, id: BlockId, block: &Block, is_lost: bool) -> Area {
        let line = |span| self.painter.narrator.place(span).line;
        let size = count(block.contents.size() as usize, "byte");
        let (kind, note) = match block.origin {
            Origin::Heap { made, freed: Some(freed) } => (
                AreaKind::Freed,
                format!(
                    "{size}, allocated on line {} and freed on line {}",
                    line(made),
                    line(freed)
                ),
            ),
            Origin::Heap { made, freed: None } => {
                let kind = if is_lost { AreaKind::Lost } else { AreaKind::Heap };
                (kind, format!("{size}, allocated on line {}", line(made)))
            }
            Origin::Variable(_) | Origin::Given(_) | Origin::Library | Origin::Arguments(_) => {
                (AreaKind::Other, String::new())
            }
        };
        let differs = |state: &State| {
            state.memory.block(id).is_none_or(|old| old.is_freed() != block.is_freed())
        };
        let change = self.states.change(differs);
        Area { kind, note, change, items: vec![self.contents(id, block)], ..Area::default() }
    }

    /// The type of a block, or of its elements, and the call that knows any variable lengths in it.
    fn type_of(&self, id: BlockId, block: &Block) -> Option<(&'p Type, Option<usize>)> {
        let known = match block.origin {
            Origin::Arguments(_) => return None,
            Origin::Heap { made, .. } => self.painter.allocated.get(&made).copied(),
            Origin::Variable(_) | Origin::Given(_) | Origin::Library => {
                self.layout.declared_type(block)
            }
        };
        let pointers =
            self.pointers.iter().filter(|it| it.pointer.block == id && it.pointer.start == 0);
        let seen_as = pointers.map(|shown| (shown.target, shown.frame));
        let has_bytes = id.is_heap() && !block.is_typed && !block.contents.is_unset();
        let bytes = has_bytes.then_some((&Type::Int(IntType::Char), None));
        let mut all = known.map(|ty| (ty, self.owner(id))).into_iter().chain(seen_as).chain(bytes);
        all.find(|&(ty, frame)| *ty != Type::Void && self.size_of(ty, frame) > 0)
    }

    fn contents(&mut self, id: BlockId, block: &Block) -> Item {
        let (size, path) = (block.contents.size(), vec![self.picture.areas.len(), 0]);
        let typed = self
            .type_of(id, block)
            .filter(|&(ty, frame)| !block.is_freed() && self.size_of(ty, frame) <= size);
        let Some((ty, frame)) = typed else {
            self.spot(Some(id), 0, size, &path);
            let shape = match block.origin {
                Origin::Arguments(_) => Shape::Value(count(size as usize, "argument")),
                Origin::Heap { freed: Some(_), .. } => Shape::Gone,
                Origin::Heap { .. } | Origin::Variable(_) | Origin::Given(_) | Origin::Library => {
                    Shape::Value(count(size as usize, "byte"))
                }
            };
            return Item { shape, ..Item::default() };
        };
        let object = self.object(Some(id), frame);
        let piece = Piece { ty, start: 0, size, shape: self.layout.shape(ty), path };
        let is_flexible =
            self.layout.members(ty).last().is_some_and(|it| matches!(it.ty, Type::Array(_, 0)));
        let is_one =
            size / self.size_of(ty, frame) == 1 && !matches!(block.origin, Origin::Given(_));
        match is_flexible || is_one && *ty != Type::Int(IntType::Char) {
            true => self.item(&object, piece),
            false => self.array(&object, ty, piece),
        }
    }
}
