//! What one evaluation really did to memory and to the streams, byte by byte.

use rustc_hash::FxHashMap;

use crate::memory::{BlockId, Word};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Touch {
    Read,
    Write,
    /// Adds to an integer. Sums in one direction commute, and overflow in all orders or in none.
    Raise,
    Lower,
    /// Adds zero.
    Keep,
}

/// The touches of one byte whose order matters, each pair both ways round.
const CLASHES: [(Touch, Touch); 8] = {
    use Touch::*;
    [
        (Write, Write),
        (Write, Read),
        (Write, Raise),
        (Write, Lower),
        (Write, Keep),
        (Read, Raise),
        (Read, Lower),
        (Raise, Lower),
    ]
};

/// What is no memory, and is used as if it were written.
#[derive(Clone, Copy, Debug)]
pub enum Resource {
    Output,
    Errors,
    Library(library::Part),
}

const MOST_WORDS: usize = 1 << 21;

/// Beside its words, a block of the heap has this one, which stands for its life.
const LIFE: u32 = u32::MAX;
const RESOURCES: BlockId = BlockId(u32::MAX);

#[derive(Clone, Debug, Default)]
pub struct Footprint {
    /// For each word, one mask of bytes for each kind of [`Touch`].
    words: FxHashMap<(BlockId, u32), [u8; 5]>,
    /// It has touched too much to note, and so conflicts with any other.
    is_vast: bool,
}

impl Footprint {
    pub fn len(&self) -> usize {
        self.words.len()
    }

    pub fn is_empty(&self) -> bool {
        self.words.is_empty() && !self.is_vast
    }

    pub fn note(&mut self, block: BlockId, mut offset: u32, bytes: u32, touch: Touch) {
        if self.words.len() + (bytes / Word::BYTES) as usize > MOST_WORDS {
            self.is_vast = true;
            return;
        }
        let end = offset + bytes;
        while offset < end {
            let first = offset % Word::BYTES;
            let count = (Word::BYTES - first).min(end - offset);
            let masks = self.words.entry((block, offset / Word::BYTES)).or_default();
            masks[touch as usize] |= u8::MAX >> (8 - count) << first;
            offset += count;
        }
        self.note_life(block, Touch::Read);
    }

    /// Any use of a pointer to a block reads its life, and freeing it writes that.
    pub fn note_life(&mut self, block: BlockId, touch: Touch) {
        if block.is_heap() {
            self.words.entry((block, LIFE)).or_default()[touch as usize] = 1;
        }
    }

    pub fn note_resource(&mut self, resource: Resource, touch: Touch) {
        let number = match resource {
            Resource::Output => 0,
            Resource::Errors => 1,
            Resource::Library(part) => 2 + part as u32,
        };
        self.words.entry((RESOURCES, number)).or_default()[touch as usize] = 1;
    }

    /// In the other order, one of them may have gone differently. The blocks of the stack from
    /// `height` on were their own.
    pub fn conflicts_with(&self, other: &Footprint, height: u32) -> bool {
        let (small, large) = if self.len() < other.len() { (self, other) } else { (other, self) };
        self.is_vast
            || other.is_vast
            || small.words.iter().any(|(word @ (block, _), mine)| {
                let is_shared = block.0 < height || block.is_heap();
                is_shared
                    && large.words.get(word).is_some_and(|others| {
                        CLASHES
                            .iter()
                            .map(|&(a, b)| (a as usize, b as usize))
                            .any(|(a, b)| mine[a] & others[b] | mine[b] & others[a] != 0)
                    })
            })
    }

    /// Returns the work that it took.
    pub fn absorb(&mut self, mut other: Footprint) -> u64 {
        if other.len() > self.len() {
            std::mem::swap(self, &mut other);
        }
        self.is_vast |= other.is_vast;
        let work = other.len() as u64;
        for (word, masks) in other.words {
            let known = self.words.entry(word).or_default();
            known.iter_mut().zip(masks).for_each(|(known, mask)| *known |= mask);
        }
        work
    }
}
