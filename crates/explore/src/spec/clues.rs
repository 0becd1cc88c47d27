//! What a term looked at on its way to being false. That suggests what to change to make it true.

use fastrand::Rng;

use crate::memory::{BlockId, Pointer};

/// Only the latest few clues of each kind are likely to be to blame.
const KEPT: usize = 12;

/// A cell that a term reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// A block, and the offset of a byte in it.
    Memory(BlockId, u32),
    /// The position of the parameter, and the offset in it.
    Parameter(u32, u32),
    Result(u32),
    /// A variable of a lemma or a quantifier.
    Bound(c::BoundId),
}

#[derive(Debug, Default)]
pub struct Clues {
    reads: Vec<Source>,
    comparisons: Vec<(i128, i128)>,
    /// A pointer, its stride, and the first and last element from it that had to be there and were not all.
    pub wanted: Option<(Pointer, u32, i128, i128)>,
}

fn keep<T>(list: &mut Vec<T>, item: T) {
    if list.len() == KEPT {
        list.remove(0);
    }
    list.push(item);
}

/// Any of them, but a late one more likely than an early one.
fn recent<T: Copy>(random: &mut Rng, list: &[T]) -> Option<T> {
    let mut latest_first = list.iter().rev();
    latest_first.find(|_| random.bool()).or(list.last()).copied()
}

impl Clues {
    pub(super) fn read(&mut self, source: Source) {
        self.reads.retain(|&read| read != source);
        keep(&mut self.reads, source);
    }

    pub(super) fn compared(&mut self, left: i128, right: i128) {
        keep(&mut self.comparisons, (left, right));
    }

    pub(super) fn want(&mut self, pointer: Pointer, stride: u32, low: i128, high: i128) {
        self.wanted = Some((pointer, stride, low, high));
    }

    /// The numbers that were compared, the latest first.
    pub fn numbers(&self) -> impl Iterator<Item = i128> {
        self.comparisons.iter().rev().flat_map(|&(left, right)| [left, right])
    }

    /// A cell to change.
    pub fn blame(&self, random: &mut Rng, can_change: impl Fn(Source) -> bool) -> Option<Source> {
        let suspects: Vec<Source> =
            self.reads.iter().copied().filter(|&read| can_change(read)).collect();
        recent(random, &suspects)
    }

    /// A value for a cell that may close the gap in a comparison, or just cross it.
    pub fn mend(&self, random: &mut Rng, old: i128) -> Option<i128> {
        let (left, right) = recent(random, &self.comparisons)?;
        let gap = right.checked_sub(left)?;
        let upward = if old == left || old == right { old == left } else { random.bool() };
        let gap = if upward { gap } else { gap.checked_neg()? };
        let step = match random.u8(..8) {
            0..4 if gap != 0 => gap,
            4 => gap / random.i128(2..=4),
            _ if gap == 0 => [-1, 1][random.usize(..2)],
            _ => gap.checked_add(gap.signum() * random.i128(1..=2))?,
        };
        old.checked_add(step)
    }
}
