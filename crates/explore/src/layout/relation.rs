//! How two pointers lie to each other. Code and annotations both compare by this.

use std::cmp::Ordering;

use c::CompareOp;

use crate::memory::{Memory, Pointer};

/// Two literals that agree in this many bytes are taken to agree in all.
const COMPARED_BYTES: usize = 256;

#[derive(Clone, Copy, Debug)]
pub enum Relation {
    Ordered(Ordering),
    /// In different objects, and unequal.
    Apart,
    /// In different objects, of which one may happen to follow the other (6.5.9p6).
    MaybeAdjacent,
    /// In two literals that may share storage.
    MaybeShared,
    /// One has left its array, as only an annotation can make it.
    Astray {
        same_object: bool,
    },
}

impl Relation {
    /// None where C leaves it open. Pointers into different objects are in no order.
    pub fn satisfies(self, op: CompareOp) -> Option<bool> {
        match self {
            Relation::Ordered(ordering) => Some(op.holds(ordering)),
            Relation::Apart => Some(op == CompareOp::Ne),
            Relation::MaybeAdjacent | Relation::Astray { same_object: false } => {
                (!op.is_equality()).then_some(false)
            }
            Relation::MaybeShared | Relation::Astray { same_object: true } => None,
        }
    }
}

pub fn relate(memory: &Memory, one: &Pointer, other: &Pointer) -> Relation {
    let may_touch = |end: &Pointer, start: &Pointer| {
        start.offset == 0 && end.offset > 0 && end.offset as u32 == memory.size_of(end.block)
    };
    let same_object = one.block == other.block;
    if one.shares_array_with(other) {
        Relation::Ordered(one.offset.cmp(&other.offset))
    } else if !same_object && may_coincide(memory, one, other) {
        Relation::MaybeShared
    } else if !one.is_within_or_just_past() || !other.is_within_or_just_past() {
        Relation::Astray { same_object }
    } else if same_object {
        Relation::Ordered(one.offset.cmp(&other.offset))
    } else if may_touch(one, other) || may_touch(other, one) {
        Relation::MaybeAdjacent
    } else {
        Relation::Apart
    }
}

/// Two literals can be laid over each other so that the pointers meet.
fn may_coincide(memory: &Memory, one: &Pointer, other: &Pointer) -> bool {
    if !one.has(Pointer::SHAREABLE) || !other.has(Pointer::SHAREABLE) {
        return false;
    }
    let Some((mine, others)) = memory.block(one.block).zip(memory.block(other.block)) else {
        return true;
    };
    let (mine, others) = (&mine.contents, &others.contents);
    // Counted from the pointers.
    let (here, there) = (i64::from(one.offset), i64::from(other.offset));
    let common =
        -here.min(there)..(i64::from(mine.size()) - here).min(i64::from(others.size()) - there);
    !common.is_empty()
        && common.take(COMPARED_BYTES).all(|offset| {
            let bytes = mine.byte((here + offset) as u32).zip(others.byte((there + offset) as u32));
            bytes.is_none_or(|(one, other)| one == other)
        })
}
