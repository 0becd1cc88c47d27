//! Making a counterexample smaller, for as long as it stays one.

use c::IntType;

use super::knobs::Knob;
use super::values::{ODD_FLOATS, given_float};
use crate::layout::Layout;
use crate::memory::{Series, Site, Streak, TypeId};
use crate::start::{Cell, Given, Inputs, Owner};

const MANY_CELLS: usize = 160;

/// `still_fails` says None when there is no time left to tell.
pub fn shrink(
    layout: &Layout,
    inputs: Inputs,
    still_fails: impl FnMut(&Inputs) -> Option<bool>,
) -> Inputs {
    let mut shrinker = Shrinker { layout, inputs, still_fails };
    while shrinker.pass() == Some(true) {}
    shrinker.inputs
}

struct Shrinker<'s, F> {
    layout: &'s Layout<'s>,
    inputs: Inputs,
    still_fails: F,
}

impl<F: FnMut(&Inputs) -> Option<bool>> Shrinker<'_, F> {
    /// Tells whether it got anywhere.
    fn pass(&mut self) -> Option<bool> {
        let before = self.inputs.clone();
        for site in before.choices.iter().map(|series| series.site) {
            self.shrink_series(site)?;
        }
        let mut owners: Vec<Owner> =
            self.inputs.cells.iter().map(|(Cell(owner, _), _)| *owner).collect();
        owners.sort_unstable();
        owners.dedup();
        for owner in owners.into_iter().rev() {
            self.attempt(|inputs| inputs.cells.retain(|(cell, _)| cell.0 != owner))?;
        }
        // To go through the cells of a long array might take all the time that there is.
        if self.inputs.cells.len() > MANY_CELLS {
            for (cell, _) in before.cells.iter().filter(|(it, _)| !matches!(it.0, Owner::Array(_)))
            {
                self.shrink_cell(*cell)?;
            }
            for number in (0..self.inputs.arrays.len()).rev() {
                self.shrink_array(number)?;
            }
            for count in (0..12).rev().map(|power| 1 << power) {
                self.drop_first_elements(count)?;
            }
        }
        for (cell, _) in self.inputs.cells.clone() {
            self.shrink_cell(cell)?;
        }
        for number in (0..self.inputs.arrays.len()).rev() {
            self.shrink_array(number)?;
        }
        while self.drop_first_elements(1)? {}
        Some(self.inputs != before)
    }

    fn attempt(&mut self, change: impl FnOnce(&mut Inputs)) -> Option<bool> {
        let mut smaller = self.inputs.clone();
        change(&mut smaller);
        drop_unreachable(&mut smaller);
        let is_better = smaller != self.inputs && (self.still_fails)(&smaller)?;
        if is_better {
            self.inputs = smaller;
        }
        Some(is_better)
    }

    fn shrink_cell(&mut self, cell: Cell) -> Option<()> {
        self.attempt(|inputs| inputs.cells.retain(|(listed, _)| *listed != cell))?;
        if let Some(old @ Given::Real(_)) = self.inputs.get(cell).cloned() {
            let plain = [1.0, -1.0, 2.0].into_iter().chain(ODD_FLOATS).map(given_float);
            for plainer in plain.take_while(|it| *it != old) {
                if self.attempt(|inputs| inputs.set(cell, plainer))? {
                    break;
                }
            }
        }
        let Some(&Given::Int(number)) = self.inputs.get(cell) else { return Some(()) };
        self.lessen(number, |inputs, to| inputs.set(cell, Given::Int(to)))
    }

    fn streaks(&self, site: Site) -> Vec<Streak> {
        self.inputs.series(site).map_or_else(Vec::new, |it| it.streaks.clone())
    }

    fn shrink_series(&mut self, site: Site) -> Option<()> {
        let set = |inputs: &mut Inputs, streaks| inputs.set_series(Series { site, streaks });
        let all = self.streaks(site);
        // The first is enough, or one number all along.
        let plain = [&all[..0], &all[..all.len().min(1)], &[(1, 1)], &all[..all.len().min(2)]];
        for streaks in plain.into_iter().filter(|it| it.len() < all.len()) {
            if self.attempt(|inputs| set(inputs, streaks.to_vec()))? {
                break;
            }
        }
        for at in (0..self.streaks(site).len()).rev() {
            let mut fewer = self.streaks(site);
            let (number, count) = fewer.remove(at);
            if !self.attempt(|inputs| set(inputs, fewer))? {
                let (length, chosen) =
                    (Knob::Streak(site, at), Knob::Choice(site, at, IntType::Long));
                self.lessen(count.into(), |inputs, to| length.set(inputs, to))?;
                self.lessen(number, |inputs, to| chosen.set(inputs, to))?;
            }
        }
        Some(())
    }

    fn lessen(&mut self, mut number: i128, change: impl Fn(&mut Inputs, i128)) -> Option<()> {
        let mut set = |to: i128| self.attempt(|inputs| change(inputs, to));
        for simple in [0, 1, -1, 2, number.abs()] {
            if (simple.abs(), simple < 0) < (number.abs(), number < 0) && set(simple)? {
                return Some(());
            }
        }
        let mut step = number / 2;
        while step != 0 {
            if set(number - step)? {
                number -= step;
            }
            step /= 2;
        }
        Some(())
    }

    fn stride(&self, number: usize) -> u32 {
        self.layout.cells(self.layout.ty(TypeId(self.inputs.arrays[number].element)))
    }

    fn shrink_array(&mut self, number: usize) -> Option<()> {
        let Some(mut step) = self.inputs.arrays.get(number).map(|array| array.length - 1) else {
            return Some(());
        };
        let (owner, stride) = (Owner::Array(number as u32), self.stride(number));
        self.attempt(|inputs| inputs.arrays[number].writable = true)?;
        while step > 0 && number < self.inputs.arrays.len() {
            let length = self.inputs.arrays[number].length.saturating_sub(step).max(1);
            let shortened = self.attempt(|inputs| {
                inputs.arrays[number].length = length;
                inputs.cells.retain(|(cell, _)| cell.0 != owner || cell.1 < length * stride);
            })?;
            step = if shortened { step } else { step / 2 };
        }
        self.attempt(|inputs| {
            for (_, given) in &mut inputs.cells {
                if matches!(given, Given::Pointer(target, route) if *target == owner && route.len() == 1) {
                    *given = Given::Pointer(owner, vec![0]);
                }
            }
        })?;
        Some(())
    }

    /// Shortens the longest arrays at the front, and with them each number that equals their length.
    fn drop_first_elements(&mut self, count: u32) -> Option<bool> {
        let longest = self.inputs.arrays.iter().map(|array| array.length).max().unwrap_or_default();
        let strides: Vec<u32> =
            (0..self.inputs.arrays.len()).map(|number| self.stride(number)).collect();
        let shorten = |Inputs { arrays, cells, .. }: &mut Inputs| {
            cells.retain_mut(|(Cell(owner, offset), given)| match *owner {
                Owner::Array(number) if arrays[number as usize].length == longest => offset
                    .checked_sub(count.saturating_mul(strides[number as usize]))
                    .map(|earlier| *offset = earlier)
                    .is_some(),
                Owner::Array(_) | Owner::Parameter(_) | Owner::Static(_) => {
                    if *given == Given::Int(longest.into()) {
                        *given = Given::Int((longest - count).into());
                    }
                    true
                }
            });
            arrays
                .iter_mut()
                .filter(|array| array.length == longest)
                .for_each(|array| array.length -= count);
        };
        if longest > count { self.attempt(shorten) } else { Some(false) }
    }
}

/// Removes the arrays that nothing points to, and numbers the others in the order they are reached.
pub fn drop_unreachable(inputs: &mut Inputs) {
    inputs.cells.sort_by_key(|(cell, _)| *cell);
    let targets = |holds: &dyn Fn(Owner) -> bool| -> Vec<u32> {
        let held = inputs.cells.iter().filter(|(Cell(owner, _), _)| holds(*owner));
        held.filter_map(|(_, given)| {
            if let Given::Pointer(Owner::Array(it), _) = given { Some(*it) } else { None }
        })
        .collect()
    };
    let mut pending =
        std::collections::VecDeque::from(targets(&|owner| !matches!(owner, Owner::Array(_))));
    let mut reached: Vec<u32> = Vec::new();
    while let Some(number) = pending.pop_front() {
        if !reached.contains(&number) {
            reached.push(number);
            pending.extend(targets(&|owner| owner == Owner::Array(number)));
        }
    }
    let renumber = |owner: &mut Owner| match owner {
        Owner::Array(number) => {
            reached.iter().position(|it| it == number).map(|new| *number = new as u32).is_some()
        }
        Owner::Parameter(_) | Owner::Static(_) => true,
    };
    inputs.arrays = reached.iter().map(|&number| inputs.arrays[number as usize]).collect();
    inputs.cells.retain_mut(|(Cell(owner, _), given)| {
        renumber(owner)
            && if let Given::Pointer(target, _) = given { renumber(target) } else { true }
    });
    inputs.cells.sort_by_key(|(cell, _)| *cell);
}
