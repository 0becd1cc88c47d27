//! Sets of objects, as in `assigns`, `\valid` and `\separated`.

use std::ops::Range;

use c::{Indices, LocationRoot, LocationStep, Locations, State, Type};

use super::{Evaluator, LogicValue, decide};
use crate::layout::{Home, Layout, Part};
use crate::memory::{BlockId, Pointer, Shape, Value};

/// A set that falls into more stretches of bytes than this is not listed.
const MOST_STRETCHES: usize = 4096;

#[derive(Default)]
pub struct Region {
    /// What it starts from, if that is in memory. Otherwise a stretch is the number of a register.
    root: Option<Pointer>,
    /// Some of it lies outside its object, or there is no object.
    invalid: bool,
    /// There are too many stretches to list, or they lie too far away, or are not whole bytes.
    vague: bool,
    stretches: Vec<Range<i64>>,
}

impl Region {
    fn is_empty(&self) -> bool {
        self.stretches.is_empty() && !self.invalid && !self.vague
    }

    /// A byte of a block, or else a register.
    pub fn may_hold(&self, block: Option<BlockId>, byte: u32) -> bool {
        let is_there = self.root.map(|root| root.block) == block;
        // An index that is far out of bounds might stand for anything.
        (self.vague && self.root.is_some() == block.is_some())
            || (is_there && self.stretches.iter().any(|stretch| stretch.contains(&byte.into())))
    }

    /// The bytes from its last stretch to the end of its object.
    fn room(&self) -> i64 {
        self.root
            .zip(self.stretches.last())
            .map_or(0, |(root, last)| i64::from(root.end) - last.start)
    }

    /// In an object of the type that it starts from, no member holds this byte.
    pub fn sees_padding(&self, layout: &Layout, of: &Locations, block: BlockId, byte: u32) -> bool {
        let LocationRoot::Pointer(c::Term { ty: c::LogicType::C(Type::Pointer(ty)), .. }, _) =
            &of.root
        else {
            return false;
        };
        self.root.filter(|root| root.block == block).is_some_and(|root| {
            let inside = (i64::from(byte) - i64::from(root.offset))
                .rem_euclid(layout.size(ty).max(1).into());
            layout.cell_at_byte(ty, inside as u32).is_none()
        })
    }

    pub fn is_exact(&self) -> bool {
        !self.invalid && !self.vague
    }

    /// The scalars of the objects of type `ty` that it is made of.
    fn scalars<'t>(
        &self,
        layout: &'t Layout,
        ty: &'t Type,
    ) -> Option<impl Iterator<Item = Part<'t>>> {
        let size = if self.root.is_some() { layout.size(ty).max(1) } else { 1 };
        let starts = self.stretches.iter().flat_map(move |it| it.clone().step_by(size as usize));
        let scalars = starts.flat_map(move |start| {
            layout.scalars(ty).map(move |part| Part { offset: start as u32 + part.offset, ..part })
        });
        self.is_exact().then_some(scalars)
    }

    /// Those that are not `const`, if there are at most `most` and the set may be written.
    pub fn writable_scalars<'t>(
        &self,
        layout: &'t Layout,
        ty: &'t Type,
        most: usize,
    ) -> Option<Vec<(BlockId, Part<'t>)>> {
        let mut scalars = Vec::new();
        for part in self.scalars(layout, ty)?.take(most + 1) {
            let root = self.root.filter(|root| !root.has(Pointer::READ_ONLY))?;
            scalars.push((root.block, part));
        }
        (scalars.len() <= most)
            .then(|| scalars.into_iter().filter(|(_, it)| !it.is_const).collect())
    }

    /// Replaces each stretch by the elements `low..=high` of the array that starts there.
    fn select(&mut self, (low, high): (i128, i128), stride: u32, is_last: bool) {
        let cell = |start: i64, index: i128| {
            i64::try_from(index.checked_mul(stride.into())?).ok()?.checked_add(start)
        };
        let stretch =
            |start, from, to: i128| Some(cell(start, from)?..cell(start, to.checked_add(1)?)?);
        let starts = self.stretches.iter().map(|stretch| stretch.start);
        let selected: Option<Vec<_>> = if is_last {
            starts.map(|start| stretch(start, low, high)).collect()
        } else {
            let each = starts.flat_map(|start| (low..=high).map(move |index| (start, index)));
            each.take(MOST_STRETCHES + 1)
                .map(|(start, index)| stretch(start, index, index))
                .collect()
        };
        let selected = selected.filter(|stretches| stretches.len() <= MOST_STRETCHES);
        self.vague |= selected.is_none();
        self.stretches = selected.unwrap_or_default();
    }

    fn is_apart_from(&self, other: &Region) -> Option<bool> {
        if self.is_empty() || other.is_empty() {
            return Some(true);
        }
        let (mine, others) = (self.root?, other.root?);
        if mine.block != others.block {
            return (!mine.has(Pointer::SHAREABLE) || !others.has(Pointer::SHAREABLE))
                .then_some(true);
        }
        let meet = |one: &Range<i64>| {
            other.stretches.iter().any(|it| one.start < it.end && it.start < one.end)
        };
        (self.is_exact() && other.is_exact()).then(|| !self.stretches.iter().any(meet))
    }
}

impl Evaluator<'_> {
    pub fn regions(&mut self, sets: &[Locations]) -> Option<Vec<Region>> {
        sets.iter().map(|locations| self.region(locations)).collect()
    }

    fn indices(&mut self, indices: &Indices) -> Option<(i128, i128)> {
        match indices {
            Indices::One(index) => self.integer(index).map(|index| (index, index)),
            Indices::Range(low, high) => Some((self.integer(low)?, self.integer(high)?)),
        }
    }

    pub fn region(&mut self, locations: &Locations) -> Option<Region> {
        let (layout, steps) = (self.layout, &locations.steps);
        let (mut region, mut ty) = self.root(&locations.root, steps.is_empty())?;
        for (count, step) in (1..).zip(steps) {
            match (step, ty) {
                (
                    LocationStep::Index(indices),
                    Type::Array(element, _) | Type::VariableArray(element, _),
                ) => {
                    let stride = self.size(element).filter(|&size| size > 0)?;
                    let length = match self.size(ty)? {
                        0 => region.room(),
                        size => size.into(),
                    } / i64::from(stride);
                    let (low, high) = self.indices(indices)?;
                    if low > high {
                        return Some(Region::default());
                    }
                    region.invalid |= !region.is_empty() && (low < 0 || high >= length.into());
                    region.select((low, high), stride, count == steps.len());
                    ty = element;
                }
                (LocationStep::Member(member), Type::Struct(_)) => {
                    let part = layout.follow(ty, &[*member as u32])?;
                    for stretch in &mut region.stretches {
                        let start = stretch.start.checked_add(part.offset.into())?;
                        *stretch = start..start.checked_add(part.shape.bytes().into())?;
                    }
                    let is_flexible = matches!(part.ty, Type::Array(_, 0)) && count == steps.len();
                    region.vague |= is_flexible || matches!(part.shape, Shape::Bits(..));
                    region
                        .root
                        .iter_mut()
                        .for_each(|it| it.marks |= u8::from(part.is_const) * Pointer::READ_ONLY);
                    ty = part.ty;
                }
                (LocationStep::Index(_) | LocationStep::Member(_), _) => return None,
            }
            self.spent += region.stretches.len() as u64;
        }
        Some(region)
    }

    /// The objects that a set starts from, and their type.
    fn root<'t>(&mut self, root: &'t LocationRoot, is_last: bool) -> Option<(Region, &'t Type)>
    where
        Self: 't,
    {
        let layout = self.layout;
        let at =
            |start: i64, size: u32| Vec::from_iter(std::iter::once(start..start + i64::from(size)));
        let (pointer, indices) = match root {
            LocationRoot::Pointer(pointer, indices) => (pointer, indices),
            LocationRoot::Variable(id) => {
                let ty = &layout.program[*id].ty;
                let (root, stretches) = match layout.home(*id) {
                    Home::Register(register) => (None, at(register.into(), 1)),
                    Home::Static(_) | Home::Stack(_) => {
                        (Some(self.variable(*id)?), at(0, self.size(ty)?))
                    }
                };
                return Some((Region { root, stretches, ..Region::default() }, ty));
            }
        };
        let c::LogicType::C(Type::Pointer(ty)) = &pointer.ty else { return None };
        let (stride, (low, high)) = (self.stride(pointer)?, self.indices(indices)?);
        if low > high {
            return Some((Region::default(), ty));
        }
        let LogicValue::Pointer(root) = self.evaluate(pointer)? else {
            return Some((Region { invalid: true, ..Region::default() }, ty));
        };
        let is_there =
            |&end: &i128| root.moved(end, stride).is_some_and(|it| it.reaches(stride.into()));
        let invalid = ![low, high].iter().all(is_there);
        self.clues
            .iter_mut()
            .filter(|_| invalid)
            .for_each(|clues| clues.want(root, stride, low, high));
        let stretches = at(root.offset.into(), stride);
        let mut region = Region { root: Some(root), invalid, stretches, ..Region::default() };
        region.select((low, high), stride, is_last);
        Some((region, ty))
    }

    #[inline(never)]
    pub(super) fn valid(
        &mut self,
        locations: &Locations,
        write: bool,
        state: State,
    ) -> Option<bool> {
        let (region, view) = (self.region(locations)?, self.view(state)?);
        match region.root {
            _ if region.is_empty() => Some(true),
            Some(root) if !view.is_here && self.is_mortal(root.block) => None,
            Some(root) => {
                let is_alive = !view.memory.is_freed(root.block);
                Some(is_alive && !region.invalid && !(write && root.has(Pointer::READ_ONLY)))
            }
            None => (region.invalid && view.is_here).then_some(false),
        }
    }

    #[inline(never)]
    pub(super) fn initialized(&mut self, locations: &Locations, state: State) -> Option<bool> {
        let (region, view, layout) = (self.region(locations)?, self.view(state)?, self.layout);
        layout.program.size_of(&locations.ty)?;
        let is_set = |part: Part| {
            self.spent += 1;
            let value = match region.root {
                Some(root) => view.memory.block(root.block)?.contents.get(part.offset, part.shape),
                None => view.registers.get(part.offset as usize)?.clone(),
            };
            Some(value != Value::Unset)
        };
        decide(region.scalars(layout, &locations.ty)?.map(is_set), false)
    }

    #[inline(never)]
    pub(super) fn separated(&mut self, sets: &[Locations]) -> Option<bool> {
        let regions = self.regions(sets)?;
        let stretches: usize = regions.iter().map(|region| region.stretches.len()).sum();
        self.spent += (stretches * stretches / 16) as u64;
        let pairs = (0..regions.len()).flat_map(|one| (0..one).map(move |other| (one, other)));
        decide(pairs.map(|(one, other)| regions[one].is_apart_from(&regions[other])), false)
    }
}
