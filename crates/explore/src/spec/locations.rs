//! Sets of objects, as in `assigns`, `\valid` and `\separated`.

use std::ops::Range;

use c::{Indices, LocationRoot, LocationStep, Locations, State, Type};

use super::{Evaluator, LogicValue, decide};
use crate::layout::Home;
use crate::value::{Pointer, Value};

/// A set that falls into more stretches of cells than this is not listed.
const MOST_STRETCHES: usize = 4096;

#[derive(Default)]
pub struct Region {
    in_registers: bool,
    /// What it starts from, if that is in memory.
    root: Option<Pointer>,
    /// Some of it lies outside its object, or there is no object.
    invalid: bool,
    /// There are too many stretches to list, or they lie too far away.
    vague: bool,
    stretches: Vec<Range<i64>>,
}

impl Region {
    fn is_empty(&self) -> bool {
        self.stretches.is_empty() && !self.invalid && !self.vague
    }

    pub fn may_hold(&self, in_registers: bool, cell: u32) -> bool {
        self.in_registers == in_registers
            && (self.vague || self.stretches.iter().any(|stretch| stretch.contains(&cell.into())))
    }

    fn cells(&self) -> Option<impl Iterator<Item = u32>> {
        let cells = self.stretches.iter().cloned().flatten().map(|cell| cell as u32);
        (!self.invalid && !self.vague).then_some(cells)
    }

    /// Its addresses, if there are at most `most` and all may be written.
    pub fn writable_cells(&self, most: usize) -> Option<Vec<u32>> {
        let cells: Vec<u32> = self.cells()?.take(most + 1).collect();
        let writable = cells.is_empty() || self.root.is_some_and(|root| root.writable);
        (writable && cells.len() <= most).then_some(cells)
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
        if mine.object != others.object {
            return (!mine.shareable || !others.shareable).then_some(true);
        }
        let meet = |one: &Range<i64>| {
            other.stretches.iter().any(|it| one.start < it.end && it.start < one.end)
        };
        (self.cells().is_some() && other.cells().is_some())
            .then(|| !self.stretches.iter().any(meet))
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
                (LocationStep::Index(indices), Type::Array(element, length)) => {
                    let (low, high) = self.indices(indices)?;
                    if low > high {
                        return Some(Region::default());
                    }
                    region.invalid |=
                        !region.is_empty() && (low < 0 || high >= i128::from(*length));
                    region.select((low, high), layout.cells(element), count == steps.len());
                    ty = element;
                }
                (LocationStep::Member(member), Type::Struct(_)) => {
                    let (offset, part) = layout.follow(ty, &[*member as u32])?;
                    for stretch in &mut region.stretches {
                        let start = stretch.start.checked_add(offset.into())?;
                        *stretch = start..start.checked_add(layout.cells(part).into())?;
                    }
                    if let Some(root) = &mut region.root {
                        root.writable &= !layout.member(ty, *member as u32)?.is_const;
                    }
                    ty = part;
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
        let at = |start: i64, ty| {
            Vec::from_iter(std::iter::once(start..start + i64::from(layout.cells(ty))))
        };
        let (pointer, indices) = match root {
            LocationRoot::Pointer(pointer, indices) => (pointer, indices),
            LocationRoot::Variable(id) => {
                let ty = &layout.program[*id].ty;
                let (root, start) = match layout.home(*id) {
                    Home::Register(start) => (None, start),
                    Home::Static(_) | Home::Stack(_) => {
                        self.variable(*id).map(|pointer| (Some(pointer), pointer.first))?
                    }
                };
                let stretches = at(start.into(), ty);
                return Some((
                    Region { in_registers: root.is_none(), root, stretches, ..Region::default() },
                    ty,
                ));
            }
        };
        let c::LogicType::C(Type::Pointer(ty)) = &pointer.ty else { return None };
        let (low, high) = self.indices(indices)?;
        if low > high {
            return Some((Region::default(), ty));
        }
        let LogicValue::Pointer(root) = self.evaluate(pointer)? else {
            return Some((Region { invalid: true, ..Region::default() }, ty));
        };
        let invalid =
            [low, high].iter().any(|&end| root.moved(end).is_none_or(|it| !it.is_within()));
        self.clues.iter_mut().filter(|_| invalid).for_each(|clues| clues.want(root, low, high));
        let stretches = at(layout.address(&root), ty);
        let mut region = Region { root: Some(root), invalid, stretches, ..Region::default() };
        region.select((low, high), layout.stride(&root), is_last);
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
            Some(root) if !view.is_here && self.is_mortal(&root) => None,
            Some(root) if root.object >= view.memory.len() => None,
            Some(root) => Some(!region.invalid && (root.writable || !write)),
            None => (region.invalid && view.is_here).then_some(false),
        }
    }

    #[inline(never)]
    pub(super) fn initialized(&mut self, locations: &Locations, state: State) -> Option<bool> {
        let (region, view) = (self.region(locations)?, self.view(state)?);
        let is_set = |cell: u32| {
            self.spent += 1;
            let value = if region.in_registers {
                view.registers.get(cell as usize)
            } else {
                view.memory.get(cell)
            };
            Some(*value? != Value::Unset)
        };
        decide(region.cells()?.map(is_set), false)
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
