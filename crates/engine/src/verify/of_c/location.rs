//! The model's integers and pointers, taken apart.

use c::VarId;
use extract::{Constructor, Legend, Part};
use prove::Value;

#[derive(Clone, PartialEq)]
pub enum Scalar {
    Int(i128),
    Pointer(Location),
}

#[derive(Clone, PartialEq)]
pub struct Location {
    pub block: Block,
    /// From the whole block inwards: each part, and the index in it. There is at least one.
    pub steps: Vec<(Within, i128)>,
}

#[derive(Clone, PartialEq)]
pub enum Block {
    Null,
    Static(VarId),
    Other(Value),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Within {
    Whole,
    Elements,
    Member(usize),
    /// The solver may make up a part that no type has.
    Unknown(i128),
}

fn number(value: &Value) -> Option<i128> {
    if let Value::Int(number) = value { i128::try_from(number).ok() } else { None }
}

pub fn arguments<'a>(legend: &Legend, value: &'a Value, of: Constructor) -> Option<&'a [Value]> {
    let Value::Data(name, arguments) = value else { return None };
    (legend.constructors.get(name) == Some(&of)).then_some(arguments)
}

/// The block of a pointer, and the number of elements from it to the end of its array.
pub fn extent<'a>(legend: &Legend, pointer: &'a Value) -> Option<(&'a Value, i128)> {
    let [block, _, length, at] = arguments(legend, pointer, Constructor::Pointer)? else {
        return None;
    };
    Some((block, number(length)?.checked_sub(number(at)?)?.max(0)))
}

impl Scalar {
    pub fn of(legend: &Legend, value: &Value) -> Option<Scalar> {
        number(value).map(Scalar::Int).or_else(|| Location::of(legend, value).map(Scalar::Pointer))
    }

    pub fn int(self) -> Option<i128> {
        if let Scalar::Int(number) = self { Some(number) } else { None }
    }

    pub fn pointer(self) -> Option<Location> {
        if let Scalar::Pointer(location) = self { Some(location) } else { None }
    }

    pub fn shifted(self, offset: i128) -> Option<Scalar> {
        let mut location = self.pointer()?;
        let (_, at) = location.steps.last_mut()?;
        *at = at.checked_add(offset)?;
        Some(Scalar::Pointer(location))
    }
}

impl Location {
    pub fn of(legend: &Legend, pointer: &Value) -> Option<Location> {
        let [block, path, _, at] = arguments(legend, pointer, Constructor::Pointer)? else {
            return None;
        };
        let (mut path, mut at, mut steps) = (path, at, Vec::new());
        while let Some([outer, _, outer_at, part]) = arguments(legend, path, Constructor::Part) {
            let part = number(part)?;
            let within = match usize::try_from(part).ok().and_then(|part| legend.part(part)) {
                Some(Part::Elements) => Within::Elements,
                Some(Part::Member(_, index)) => Within::Member(index),
                None => Within::Unknown(part),
            };
            steps.push((within, number(at)?));
            (path, at) = (outer, outer_at);
        }
        steps.push((Within::Whole, number(at)?));
        steps.reverse();
        let variable =
            arguments(legend, block, Constructor::Static).and_then(|it| number(it.first()?));
        let block = match variable.and_then(|id| u32::try_from(id).ok()) {
            Some(id) => Block::Static(VarId(id)),
            None if arguments(legend, block, Constructor::Nowhere).is_some() => Block::Null,
            None => Block::Other(block.clone()),
        };
        Some(Location { block, steps })
    }

    pub fn of_static(variable: VarId) -> Location {
        Location { block: Block::Static(variable), steps: vec![(Within::Whole, 0)] }
    }

    pub fn first_element(mut self) -> Location {
        self.steps.push((Within::Elements, 0));
        self
    }

    pub fn member(mut self, index: usize) -> Location {
        self.steps.push((Within::Member(index), 0));
        self
    }

    /// Whether `other` is this object or a part of it.
    pub fn holds(&self, other: &Location) -> bool {
        self.block == other.block && other.steps.starts_with(&self.steps)
    }

    /// The innermost first.
    pub fn indices(&self) -> impl Iterator<Item = i128> {
        self.steps.iter().rev().map(|&(_, at)| at)
    }
}
