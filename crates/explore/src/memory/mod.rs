//! Memory: one block of bytes for each variable and each allocation, and what the library keeps.

mod choices;
mod contents;
mod leaks;
mod readings;
mod typist;
mod value;
mod word;

use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::rc::Rc;

use c::{Type, VarId};
pub use choices::{Choices, Series, Site, Streak};
pub use contents::Contents;
use contents::PAGE_BYTES;
use library::World;
pub use readings::{Readings, Supplier};
use siphasher::sip128::{Hasher128, SipHasher13};
use source::Span;
pub use typist::{Aspect, NUL, Typist, form};
pub use value::{Address, BlockId, Pointer, TypeId, Value};
pub use word::{Shape, Tag, Word};

/// The bytes that all live blocks may have together.
pub const MEMORY_BYTES: u64 = 256 << 20;

/// What a live block of the heap counts for beside its bytes.
const OVERHEAD_BYTES: u64 = 256;

/// The allocations of one run, the freed ones included.
pub const ALLOCATIONS: usize = 2_000_000;

/// The work of setting up or clearing a block of this size, which has a table of pages.
pub fn work_for(size: u64) -> u64 {
    size.min(MEMORY_BYTES) / u64::from(8 * PAGE_BYTES)
}

/// Stands for a whole state. Two that differ agree in it with a chance of 2^-128.
pub type Fingerprint = u128;

pub fn fingerprint(of: &impl Hash) -> Fingerprint {
    let mut hasher = SipHasher13::new();
    of.hash(&mut hasher);
    hasher.finish128().as_u128()
}

/// An argument for `...`.
pub type Unnamed = (Value, Type);

#[derive(Clone, Debug, Hash)]
pub enum Origin {
    Variable(VarId),
    /// An array that the run starts with, by the type of its elements.
    Given(TypeId),
    /// One of the library's own objects.
    Library,
    /// What a call passed for `...`. It has one byte for each, at which a `va_list` points.
    Arguments(Rc<[Unnamed]>),
    Heap {
        made: Span,
        freed: Option<Span>,
    },
}

#[derive(Clone, Debug)]
pub struct Block {
    pub origin: Origin,
    pub contents: Contents,
    /// Something other than characters has been stored in this block of the heap.
    pub is_typed: bool,
}

impl Block {
    #[inline]
    pub fn is_freed(&self) -> bool {
        matches!(self.origin, Origin::Heap { freed: Some(_), .. })
    }

    pub fn variable(&self) -> Option<VarId> {
        if let Origin::Variable(id) = self.origin { Some(id) } else { None }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Memory {
    /// Static variables, the library's objects, given arrays, and then the stack.
    named: Vec<Rc<Block>>,
    heap: Vec<Rc<Block>>,
    /// Of the live blocks.
    bytes: u64,
    /// The blocks before this one live for the whole run.
    lasting: u32,
    /// The locals to which the heap or an older block may hold a pointer, in order.
    escaped: Vec<BlockId>,
    pub world: Rc<World>,
    /// The standard input. Unless it is being typed, it is the same in all states of a search.
    pub input: Rc<Vec<u8>>,
    /// None once the input is whole.
    pub typist: Option<Typist>,
    pub readings: Option<Rc<Readings>>,
    pub choices: Option<Rc<Choices>>,
}

impl Hash for Memory {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (self.named.len(), self.heap.len(), &self.world, &self.readings).hash(hasher);
        self.choices.iter().for_each(|choices| choices.hash(hasher));
        self.typist.iter().for_each(|typist| typist.hash(hasher));
        for block in self.named.iter().chain(&self.heap) {
            (&block.origin, &block.contents, block.is_typed).hash(hasher);
        }
    }
}

impl Memory {
    /// The number of the next block that is not on the heap.
    pub fn height(&self) -> u32 {
        self.named.len() as u32
    }

    #[inline]
    pub fn block(&self, id: BlockId) -> Option<&Block> {
        match id.heap_index() {
            Some(index) => self.heap.get(index),
            None => self.named.get(id.0 as usize),
        }
        .map(Rc::as_ref)
    }

    #[inline]
    fn block_mut(&mut self, id: BlockId) -> Option<&mut Block> {
        match id.heap_index() {
            Some(index) => self.heap.get_mut(index),
            None => self.named.get_mut(id.0 as usize),
        }
        .map(Rc::make_mut)
    }

    /// The blocks of the heap in the order of their allocation, the freed ones too.
    pub fn heap(&self) -> impl Iterator<Item = (BlockId, &Block)> {
        (BlockId::FIRST_OF_HEAP..).map(BlockId).zip(self.heap.iter().map(Rc::as_ref))
    }

    #[inline]
    pub fn is_freed(&self, id: BlockId) -> bool {
        id.is_heap() && self.block(id).is_none_or(Block::is_freed)
    }

    pub fn size_of(&self, id: BlockId) -> u32 {
        self.block(id).map_or(0, |block| block.contents.size())
    }

    fn has_room(&self, size: u64) -> bool {
        self.bytes.saturating_add(size) <= MEMORY_BYTES
    }

    /// Adds a block that is not on the heap. None if that passes the limit.
    pub fn push(&mut self, origin: Origin, size: u64, zeroed: bool) -> Option<BlockId> {
        if !self.has_room(size) || self.height() + 1 >= BlockId::FIRST_OF_HEAP {
            return None;
        }
        self.bytes += size;
        let contents = Contents::new(size as u32, zeroed);
        self.named.push(Rc::new(Block { origin, contents, is_typed: false }));
        Some(BlockId(self.height() - 1))
    }

    /// Says that no block so far will ever die.
    pub fn seal(&mut self) {
        self.lasting = self.height();
    }

    /// Gives a variable a new size, and no value. None if that passes the limit.
    pub fn resize(&mut self, id: BlockId, size: u64) -> Option<()> {
        let old = u64::from(self.size_of(id));
        self.has_room(size.saturating_sub(old)).then_some(())?;
        self.block_mut(id)?.contents = Contents::new(size as u32, false);
        self.bytes = self.bytes - old + size;
        Some(())
    }

    /// None if that passes a limit.
    pub fn allocate(&mut self, made: Span, size: u64, zeroed: bool) -> Option<Pointer> {
        if !self.has_room(size.saturating_add(OVERHEAD_BYTES)) || self.heap.len() >= ALLOCATIONS {
            return None;
        }
        self.bytes += size + OVERHEAD_BYTES;
        let id = BlockId(BlockId::FIRST_OF_HEAP + self.heap.len() as u32);
        let (origin, contents) =
            (Origin::Heap { made, freed: None }, Contents::new(size as u32, zeroed));
        self.heap.push(Rc::new(Block { origin, contents, is_typed: false }));
        Some(Pointer::whole(id, size as u32, 0))
    }

    /// A freed block keeps its size and its places, for messages.
    pub fn free(&mut self, id: BlockId, site: Span) {
        let size = self.size_of(id);
        if let Some(Block { origin: Origin::Heap { freed: freed @ None, .. }, contents, .. }) =
            self.block_mut(id)
        {
            (*freed, *contents) = (Some(site), Contents::new(size, false));
            self.bytes -= u64::from(size) + OVERHEAD_BYTES;
        }
    }

    #[inline]
    pub fn get(&self, id: BlockId, offset: u32, shape: Shape) -> Value {
        self.block(id).map_or(Value::Unset, |block| block.contents.get(offset, shape))
    }

    /// `tag` becomes the effective type, if the block is on the heap.
    #[inline(always)]
    pub fn set(&mut self, id: BlockId, offset: u32, shape: Shape, tag: Tag, value: &Value) {
        if let Value::Record(source) = value {
            return self.copy(id, offset, source, 0..source.size(), true);
        }
        if let Value::Pointer(pointer) = value {
            self.note_holder(id, pointer.block);
        }
        let Some(block) = self.block_mut(id) else { return };
        let Some(word) = block.contents.word_mut(offset) else { return };
        word.set(offset % Word::BYTES, shape, value);
        if id.is_heap() {
            word.set_tag(offset % Word::BYTES, shape.bytes(), tag);
            block.is_typed |= tag != Tag::ANY;
        }
    }

    /// `is_typed` if the source is not just characters.
    pub fn copy(
        &mut self,
        id: BlockId,
        to: u32,
        source: &Contents,
        from: Range<u32>,
        is_typed: bool,
    ) {
        let words =
            (from.start.next_multiple_of(Word::BYTES)..from.end).step_by(Word::BYTES as usize);
        for target in words.filter_map(|offset| source.word(offset).target()) {
            self.note_holder(id, target);
        }
        if let Some(block) = self.block_mut(id) {
            block.contents.copy(to, source, from, id.is_heap());
            block.is_typed |= is_typed && id.is_heap();
        }
    }

    /// With no byte, they lose their value.
    pub fn fill(&mut self, id: BlockId, bytes: Range<u32>, byte: Option<u8>) {
        self.block_mut(id).into_iter().for_each(|block| block.contents.fill(bytes.clone(), byte));
    }

    pub fn clear(&mut self, id: BlockId, zeroed: bool) {
        self.fill(id, 0..self.size_of(id), zeroed.then_some(0));
    }

    #[inline]
    fn note_holder(&mut self, holder: BlockId, target: BlockId) {
        if (self.lasting..self.height()).contains(&target.0)
            && (holder.is_heap() || holder < target)
            && let Err(gap) = self.escaped.binary_search(&target)
        {
            self.escaped.insert(gap, target);
        }
    }

    /// Ends the life of the stack from this height on, and returns the work that it took.
    pub fn truncate(&mut self, height: u32) -> u64 {
        if height >= self.height() {
            return 0;
        }
        let dead = height..self.height();
        let sizes = self.named.drain(height as usize..).map(|it| u64::from(it.contents.size()));
        self.bytes -= sizes.sum::<u64>();
        self.dangle(dead)
    }

    /// Spoils every pointer to these locals, and returns the work that it took.
    pub fn dangle(&mut self, dead: Range<u32>) -> u64 {
        let is_dead = |id: BlockId| dead.contains(&id.0);
        let position = |bound: u32| self.escaped.partition_point(|id| id.0 < bound);
        let escaped = position(dead.start)..position(dead.end);
        let (first, heap) = match self.escaped.drain(escaped).next() {
            Some(_) => (0, &mut self.heap[..]),
            None => (dead.end as usize, Default::default()),
        };
        let mut work = 0;
        for block in self.named.iter_mut().skip(first).chain(heap) {
            work += 1 + block.contents.written_words() / 8;
            if block.contents.targets().any(is_dead) {
                Rc::make_mut(block).contents.spoil(&is_dead);
            }
        }
        work
    }

    /// The bytes at which they differ, in the blocks off the heap that both have.
    pub fn differences<'m>(&'m self, other: &'m Memory) -> impl Iterator<Item = (BlockId, u32)> {
        let pairs = (0..).map(BlockId).zip(self.named.iter().zip(&other.named));
        pairs.filter(|(_, (one, other))| !Rc::ptr_eq(one, other)).flat_map(|(id, (one, other))| {
            one.contents.differences(&other.contents).map(move |byte| (id, byte))
        })
    }

    pub fn allocations(&self) -> usize {
        self.heap.len()
    }

    /// The blocks of an earlier state that this one no longer shares with it.
    pub fn changed_since<'m>(&'m self, before: &'m Memory) -> impl Iterator<Item = BlockId> {
        let named = (0..).zip(self.named.iter().zip(&before.named));
        let heap = (BlockId::FIRST_OF_HEAP..).zip(self.heap.iter().zip(&before.heap));
        named.chain(heap).filter(|(_, (now, then))| !Rc::ptr_eq(now, then)).map(|it| BlockId(it.0))
    }

    /// The work of copying or comparing it.
    pub fn weight(&self) -> u64 {
        let blocks = self.named.len() + self.heap.len() + self.world.bytes() / 16;
        blocks as u64 + self.bytes / u64::from(PAGE_BYTES)
    }

    /// Roughly the bytes that no other copy shares.
    pub fn own_bytes(&self) -> usize {
        let blocks = || self.named.iter().chain(&self.heap);
        let own = blocks().filter(|block| Rc::strong_count(block) == 1);
        let bytes = own.map(|block| 2 * size_of::<Block>() + block.contents.own_bytes());
        let world = if Rc::strong_count(&self.world) == 1 { self.world.bytes() } else { 0 };
        bytes.sum::<usize>() + size_of::<usize>() * (self.named.len() + self.heap.len()) + world
    }
}
