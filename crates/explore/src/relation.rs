//! How two pointers lie to each other. Code and annotations both compare by this.

use std::cmp::Ordering;
use std::ops::Range;

use c::{CompareOp, Type};

use crate::layout::Layout;
use crate::memory::Memory;
use crate::value::Pointer;

/// Two literals that agree in this many characters are taken to agree in all.
const COMPARED_CHARACTERS: usize = 256;

#[derive(Clone, Copy, Debug)]
pub enum Relation {
    Ordered(Ordering),
    /// In one object, and equal unless padding parts them. Then they lie in this order, if it is known.
    Padded(Option<Ordering>),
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
            Relation::Padded(ordering) => {
                Some(op.holds(ordering?)).filter(|&holds| holds == op.holds(Ordering::Equal))
            }
            Relation::Apart => Some(op == CompareOp::Ne),
            Relation::MaybeAdjacent | Relation::Astray { same_object: false } => {
                (!op.is_equality()).then_some(false)
            }
            Relation::MaybeShared | Relation::Astray { same_object: true } => None,
        }
    }
}

/// The type that is left of an array of any rank.
fn innermost(mut ty: &Type) -> &Type {
    while let Type::Array(element, _) = ty {
        ty = element;
    }
    ty
}

impl Layout<'_> {
    pub fn relate(&self, memory: &Memory, one: &Pointer, other: &Pointer) -> Relation {
        let may_touch = |end: &Pointer, start: &Pointer| {
            !end.is_within() && self.address(start) == i64::from(start.object)
        };
        if one.shares_array_with(other) {
            Relation::Ordered(one.index.cmp(&other.index))
        } else if one.object != other.object && self.may_coincide(memory, one, other) {
            Relation::MaybeShared
        } else if !one.is_within_or_just_past() || !other.is_within_or_just_past() {
            Relation::Astray { same_object: one.object == other.object }
        } else if one.object == other.object {
            self.relate_parts(one, other)
        } else if may_touch(one, other) || may_touch(other, one) {
            Relation::MaybeAdjacent
        } else {
            Relation::Apart
        }
    }

    /// The members of a struct lie in the order of their declaration (6.5.8p5).
    fn relate_parts(&self, one: &Pointer, other: &Pointer) -> Relation {
        let ordering = self.address(one).cmp(&self.address(other));
        let is_exact = |pointer: &Pointer| pointer.is_within() || pointer.abuts_next_row;
        let element = |pointer: &Pointer| innermost(self.ty(pointer.element));
        match (is_exact(one), is_exact(other)) {
            _ if ordering.is_ne() => Relation::Ordered(ordering),
            (true, true) => Relation::Ordered(Ordering::Equal),
            (false, true) => Relation::Padded(Some(Ordering::Less)),
            (true, false) => Relation::Padded(Some(Ordering::Greater)),
            (false, false) if element(one) == element(other) => Relation::Ordered(Ordering::Equal),
            (false, false) => Relation::Padded(None),
        }
    }

    /// Two literals can be laid over each other so that the pointers meet.
    fn may_coincide(&self, memory: &Memory, one: &Pointer, other: &Pointer) -> bool {
        if !one.shareable || !other.shareable {
            return false;
        }
        // The cells of a string literal, counted from the pointer.
        let extent = |pointer: &Pointer| -> Option<Range<i64>> {
            let start = i64::from(pointer.object) - self.address(pointer);
            Some(start..start + i64::from(self.cells_of(self.static_at(pointer.object)?)))
        };
        let Some((mine, others)) = extent(one).zip(extent(other)) else { return true };
        let cell = |pointer, offset| memory.get((self.address(pointer) + offset) as u32);
        let common = mine.start.max(others.start)..mine.end.min(others.end);
        !common.is_empty()
            && common
                .take(COMPARED_CHARACTERS)
                .all(|offset| cell(one, offset) == cell(other, offset))
    }
}
