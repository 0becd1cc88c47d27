//! Pointers, and sets of objects in memory.

use c::CompareOp;

use crate::build::*;

pub fn null_pointer() -> Expr {
    call("null_ptr", [])
}

pub fn shift(pointer: Expr, offset: Expr) -> Expr {
    if as_int(&offset) == Some(0) { pointer } else { call("shift", [pointer, offset]) }
}

pub fn block_of(pointer: Expr) -> Expr {
    call("block", [pointer])
}

/// The object that `pointer` leads into, so many parts further out.
pub fn parent_of(pointer: Expr, depth: usize) -> Expr {
    (0..depth).fold(pointer, |inner, _| call("parent", [inner]))
}

pub fn index_of(pointer: &Expr) -> Expr {
    call("at", [pointer.clone()])
}

/// `function(lower, higher, gap)`, unless `op` is `==` or `!=`.
pub fn ordering(function: &str, op: CompareOp, left: &Expr, right: &Expr) -> Option<Expr> {
    let (lower, higher, gap) = match op {
        CompareOp::Eq | CompareOp::Ne => return None,
        CompareOp::Lt => (left, right, 1),
        CompareOp::Le => (left, right, 0),
        CompareOp::Gt => (right, left, 1),
        CompareOp::Ge => (right, left, 0),
    };
    Some(call(function, [lower.clone(), higher.clone(), int(gap)]))
}

/// The elements of an array, or a member of a struct as an array of one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct PartOf<Length = u64> {
    pub number: usize,
    pub length: Length,
}

impl<Length> PartOf<Length> {
    pub fn elements(length: Length) -> PartOf<Length> {
        PartOf { number: 0, length }
    }
}

impl PartOf {
    pub fn of(self, pointer: Expr) -> Expr {
        PartOf::<Expr>::from(self).apply("part", pointer)
    }
}

impl PartOf<Expr> {
    pub fn apply(&self, function: &str, pointer: Expr) -> Expr {
        call(function, [pointer, int(self.number), self.length.clone()])
    }
}

impl From<PartOf> for PartOf<Expr> {
    fn from(PartOf { number, length }: PartOf) -> PartOf<Expr> {
        PartOf { number, length: int(length) }
    }
}

#[derive(Clone)]
pub enum Range {
    One(Expr),
    /// Both ends are included.
    Between(Expr, Expr),
    All,
}

impl Range {
    pub fn first() -> Range {
        Range::One(int(0))
    }

    pub fn is_inhabited(&self) -> Expr {
        match self {
            Range::Between(low, high) => at_most(low.clone(), high.clone()),
            Range::One(_) | Range::All => boolean(true),
        }
    }

    /// The same elements, counted from the start of the array that `base` points into.
    fn absolute(&self, base: &Expr) -> Range {
        let moved = |offset: &Expr| match as_int(offset) {
            Some(0) => index_of(base),
            _ => plus(index_of(base), offset.clone()),
        };
        match self {
            Range::One(index) => Range::One(moved(index)),
            Range::Between(low, high) => Range::Between(moved(low), moved(high)),
            Range::All => Range::All,
        }
    }

    fn meets(&self, other: &Range) -> Expr {
        match (self.clone(), other.clone()) {
            (Range::All, other) | (other, Range::All) => other.is_inhabited(),
            (Range::One(one), Range::One(other)) => equal(one, other),
            (Range::One(index), Range::Between(low, high))
            | (Range::Between(low, high), Range::One(index)) => {
                and([at_most(low, index.clone()), at_most(index, high)])
            }
            (Range::Between(low, high), Range::Between(from, to)) => and([
                self.is_inhabited(),
                other.is_inhabited(),
                at_most(low, to),
                at_most(from, high),
            ]),
        }
    }
}

/// The objects `base[first]`, and then some of a part of each, and so on.
#[derive(Clone)]
pub struct Cells {
    base: Expr,
    first: Range,
    levels: Vec<(PartOf<Expr>, Range)>,
}

impl Cells {
    pub fn new(base: Expr, first: Range) -> Cells {
        Cells { base, first, levels: Vec::new() }
    }

    pub fn at(pointer: Expr) -> Cells {
        Cells::new(pointer, Range::first())
    }

    pub fn block(&self) -> Expr {
        block_of(self.base.clone())
    }

    pub fn is_inhabited(&self) -> Expr {
        let inner = self.levels.iter().map(|(_, range)| range);
        and([&self.first].into_iter().chain(inner).map(Range::is_inhabited))
    }

    /// The pointer, if it is one object.
    pub fn only(&self) -> Option<Expr> {
        match (&self.first, &self.levels[..]) {
            (Range::One(index), []) => Some(shift(self.base.clone(), index.clone())),
            _ => None,
        }
    }

    /// The objects that these lie in, so many parts further out.
    pub fn around(mut self, depth: usize) -> Cells {
        for _ in 0..depth {
            if self.levels.pop().is_none() {
                self = Cells::at(parent_of(self.base, 1));
            }
        }
        self
    }

    pub fn enter(mut self, part: impl Into<PartOf<Expr>>, range: Range) -> Cells {
        let part = part.into();
        match self.only() {
            Some(pointer) => return Cells::new(part.apply("part", pointer), range),
            None => self.levels.push((part, range)),
        }
        self
    }

    /// The objects `offset` further on in their arrays, or with none, all of those arrays.
    pub fn moved(mut self, offset: Option<Expr>) -> Cells {
        let last = self.levels.last_mut().map_or(&mut self.first, |(_, range)| range);
        *last = match (last.clone(), offset) {
            (Range::One(index), Some(offset)) if as_int(&index) == Some(0) => Range::One(offset),
            (Range::One(index), Some(offset)) => Range::One(plus(index, offset)),
            _ => Range::All,
        };
        self
    }

    /// The objects from `low` to `high` further on.
    pub fn spread(mut self, low: Expr, high: Expr) -> Cells {
        let last = self.levels.last_mut().map_or(&mut self.first, |(_, range)| range);
        *last = match last.clone() {
            Range::One(index) if as_int(&index) == Some(0) => Range::Between(low, high),
            Range::One(index) => Range::Between(plus(index.clone(), low), plus(index, high)),
            Range::Between(..) | Range::All => Range::All,
        };
        self
    }

    pub fn holds(&self, pointer: Expr) -> Expr {
        Cells::at(pointer).meets(self)
    }

    /// Whether two sets of objects of one type share one. Different arrays of a type never overlap.
    pub fn meets(&self, other: &Cells) -> Expr {
        let (mut one, mut other, mut conditions) = (self.clone(), other.clone(), Vec::new());
        loop {
            if one.levels.len() > other.levels.len() {
                std::mem::swap(&mut one, &mut other);
            }
            let Some((part, range)) = other.levels.pop() else { break };
            match one.levels.pop() {
                Some((own, _)) if own.number != part.number => return boolean(false),
                Some((own, indices)) => {
                    conditions.extend([equal(own.length, part.length), indices.meets(&range)])
                }
                None => {
                    conditions.push(part.apply("is_part", one.base.clone()));
                    conditions.push(one.first.absolute(&one.base).meets(&range));
                    one = Cells::at(parent_of(one.base, 1));
                }
            }
        }
        let pointers = [one.only(), other.only()];
        conditions.push(match (pointers, [&one, &other]) {
            ([Some(one), Some(other)], _) => equal(one, other),
            ([Some(cell), None], [_, Cells { base, first: Range::Between(low, high), .. }])
            | ([None, Some(cell)], [Cells { base, first: Range::Between(low, high), .. }, _]) => {
                call("within", [cell, base.clone(), low.clone(), high.clone()])
            }
            _ => {
                let indices =
                    one.first.absolute(&one.base).meets(&other.first.absolute(&other.base));
                and([call("same_array", [one.base.clone(), other.base.clone()]), indices])
            }
        });
        and(conditions)
    }
}
