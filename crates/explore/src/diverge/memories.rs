//! Comparing what two orders leave in memory, up to the numbering of the blocks that they allocate.

use std::collections::{BTreeSet, VecDeque};

use c::Type;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::code::Action;
use crate::machine::Machine;
use crate::memory::{Block, BlockId, Contents, Memory, Origin, Pointer, Shape, Value, Word};
use crate::state::State;

const MOST_SPOTS: usize = 3;

/// Where two states differ. A new block may have another number in each.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spot {
    Register(u32),
    Byte([BlockId; 2], u32),
    /// One has freed it.
    Life(BlockId),
}

pub struct Memories<'m> {
    machine: &'m Machine<'m>,
    before: &'m Memory,
    states: [&'m State; 2],
    /// For each state, the partners of its new blocks.
    partners: [FxHashMap<BlockId, BlockId>; 2],
    /// The pairs of blocks that are yet to be compared.
    pending: VecDeque<[BlockId; 2]>,
    /// The old blocks that a compared pointer leads to.
    reached: FxHashSet<BlockId>,
    /// Something differs that may not count.
    pub is_unclear: bool,
}

impl<'m> Memories<'m> {
    pub fn new(machine: &'m Machine<'m>, before: &'m State, states: [&'m State; 2]) -> Self {
        let (partners, pending, reached) = Default::default();
        let before = &before.memory;
        Memories { machine, before, states, partners, pending, reached, is_unclear: false }
    }

    fn blocks(&self, ids: [BlockId; 2]) -> Option<[&'m Block; 2]> {
        Some([self.states[0].memory.block(ids[0])?, self.states[1].memory.block(ids[1])?])
    }

    fn is_new(&self, id: BlockId) -> bool {
        id.heap_index().is_some_and(|index| index >= self.before.allocations())
    }

    fn is_dead(&self, side: usize, value: &Value) -> bool {
        *value == Value::Dangling
            || value.as_pointer().is_some_and(|it| self.states[side].memory.is_freed(it.block))
    }

    /// Tells whether they may be taken for the same, and pairs the new blocks that they point to.
    pub fn match_values(&mut self, values: [&Value; 2], ty: &Type) -> bool {
        match values {
            [one, other] if self.is_dead(0, one) && self.is_dead(1, other) => true,
            [Value::Pointer(one), Value::Pointer(other)] => self.match_pointers([*one, *other]),
            [Value::Record(one), Value::Record(other)] => {
                let mut words = (0..one.size()).step_by(Word::BYTES as usize);
                words.all(|at| self.differing_byte([one, other], at, Some(ty)).is_none())
            }
            [one, other] => {
                let is_nan = |value: &Value| value.as_float().is_some_and(f64::is_nan);
                one == other || (is_nan(one) && is_nan(other))
            }
        }
    }

    fn match_pointers(&mut self, [one, other]: [Pointer; 2]) -> bool {
        let ids = [one.block, other.block];
        let Some([mine, others]) = self.blocks(ids).filter(|_| one.offset == other.offset) else {
            return false;
        };
        self.is_unclear |= (one.start, one.end) != (other.start, other.end);
        match ids.map(|id| self.is_new(id)) {
            [false, false] if one.block == other.block => {
                self.reached.insert(one.block);
                true
            }
            [false, false] => {
                let may_share = one.has(Pointer::SHAREABLE)
                    && other.has(Pointer::SHAREABLE)
                    && mine.contents == others.contents;
                self.is_unclear |= may_share;
                may_share
            }
            [true, true] => match [0, 1].map(|side| self.partners[side].get(&ids[side])) {
                [None, None] if mine.contents.size() == others.contents.size() => {
                    self.partners[0].insert(one.block, other.block);
                    self.partners[1].insert(other.block, one.block);
                    self.pending.push_back(ids);
                    true
                }
                [partner, _] => partner == Some(&other.block),
            },
            [true, false] | [false, true] => false,
        }
    }

    /// The first of a word that differs and is no padding of an object of type `ty`.
    fn differing_byte(
        &mut self,
        contents: [&Contents; 2],
        at: u32,
        ty: Option<&Type>,
    ) -> Option<u32> {
        let words = contents.map(|it| it.word(at));
        let values = words.map(|word| word.get(0, Shape::Pointer));
        let is_pointer = |value: &Value| matches!(value, Value::Pointer(_) | Value::Dangling);
        if values.iter().all(is_pointer) {
            return (!self.match_values([&values[0], &values[1]], &Type::Void)).then_some(at);
        }
        // A pointer that was copied byte by byte is only a number.
        let is_new_address = |word: &&Word| {
            let target = word.get_bits(0, 64).and_then(Pointer::split_address);
            target.is_some_and(|(id, _)| {
                self.is_new(id) && self.states.iter().any(|it| it.memory.block(id).is_some())
            })
        };
        if words.iter().all(is_new_address) {
            self.is_unclear = true;
            return None;
        }
        let layout = &self.machine.code.layout;
        let is_padding = |byte: u32| {
            ty.is_some_and(|ty| {
                layout.route_to_byte(ty, byte, &Type::Void).1.ty.as_struct().is_some()
            })
        };
        let mut bytes = words[0].differences(words[1]).map(|byte| at + byte).peekable();
        self.is_unclear |= bytes.peek().is_none() && words[0] != words[1];
        bytes.find(|&byte| byte < contents[0].size() && !is_padding(byte))
    }

    fn compare_blocks(&mut self, ids: [BlockId; 2], spots: &mut Vec<Spot>) {
        let Some(blocks) = self.blocks(ids) else { return };
        if blocks.iter().any(|block| block.is_freed()) {
            spots.extend(
                (blocks[0].is_freed() != blocks[1].is_freed()).then_some(Spot::Life(ids[0])),
            );
            return;
        }
        let (contents, fresh) =
            (blocks.map(|it| &it.contents), Contents::new(blocks[0].contents.size(), false));
        // Even a word that both share may point to a new block.
        let old = self.before.block(ids[0]).map_or(&fresh, |block| &block.contents);
        let words = BTreeSet::from_iter(contents.iter().flat_map(|it| it.unshared_words(old)));
        self.machine.charge(2 + words.len() as u64 / 4);
        let layout = &self.machine.code.layout;
        let ty = layout.declared_type(blocks[0]).filter(|_| blocks[0].variable().is_some());
        for at in words {
            if spots.len() < MOST_SPOTS {
                spots.extend(self.differing_byte(contents, at, ty).map(|it| Spot::Byte(ids, it)));
            }
        }
    }

    fn compare_pending(&mut self, spots: &mut Vec<Spot>) {
        while let Some(ids) = self.pending.pop_front() {
            self.compare_blocks(ids, spots);
        }
    }

    /// The first few. A new block that nothing leads to does not count.
    pub fn differences(&mut self) -> Vec<Spot> {
        let (code, mut spots) = (self.machine.code, Vec::new());
        let frame = self.states[0].top();
        let returns = matches!(frame.instruction(code).action, Action::Return(_));
        let [one, other] = self.states.map(|state| &state.top().registers);
        for (register, (one, other)) in (0..).zip(one.iter().zip(other)) {
            // The locals of a call that is about to return are as good as dead.
            if returns {
                self.is_unclear |= one != other;
            } else if !self.match_values([one, other], &Type::Void) {
                spots.push(Spot::Register(register));
            }
        }
        let changed = self.states.iter().flat_map(|it| it.memory.changed_since(self.before));
        let (errno, mut doubtful) = (code.layout.own(library::Own::Errno).block, Vec::new());
        for id in BTreeSet::from_iter(changed) {
            match self.before.block(id).map(|block| &block.origin) {
                Some(&Origin::Variable(it)) if code.program[it].is_temporary => {}
                Some(&Origin::Variable(it))
                    if (code.program[it].is_literal || returns) && id.0 >= frame.base =>
                {
                    doubtful.push(id)
                }
                _ if id == errno && !code.sees_errno => {}
                _ => self.compare_blocks([id; 2], &mut spots),
            }
        }
        self.compare_pending(&mut spots);
        // No name will reach these, so they surely count only if a pointer to them was kept.
        for id in doubtful {
            let mut own = Vec::new();
            let is_kept = self.reached.contains(&id);
            self.compare_blocks([id; 2], &mut own);
            self.compare_pending(&mut own);
            self.is_unclear |= !own.is_empty();
            spots.extend(own.into_iter().filter(|_| is_kept));
        }
        spots.truncate(MOST_SPOTS);
        spots
    }
}
