//! Changing inputs until they meet the premises, one cell at a time.

use std::ops::Range;

use super::generate::{Generator, Growth, LONGEST_ARRAY};
use super::knobs::Knob;
use super::subject::Unmet;
use crate::machine::Machine;
use crate::memory::TypeId;
use crate::spec::{Clues, Source};
use crate::start::{Cell, Given, Inputs, Owner, StartState};

/// The changes that may fail to get any further before the inputs are given up.
const PATIENCE: u32 = 12;

impl Generator<'_> {
    pub fn repair(&mut self, meter: &Machine, mut inputs: Inputs) -> Option<(Inputs, StartState)> {
        let subject = self.subject;
        let mut initial = subject.start_state(meter, &inputs)?;
        let Err(mut unmet) = subject.admits(meter, &initial) else {
            return Some((inputs, initial));
        };
        let (mut patience, deadline) = (PATIENCE, meter.work() + super::RUN_WORK * 4);
        while patience > 0 && meter.work() < deadline {
            patience -= 1;
            let mut changed = inputs.clone();
            if self.lengthen(&mut changed, &initial, &unmet.clues).is_none() {
                self.change_cell(&mut changed, &initial, &unmet.clues)?;
            }
            let Some(next) = subject.start_state(meter, &changed) else { continue };
            match subject.admits(meter, &next) {
                Ok(()) => return Some((changed, next)),
                Err(Unmet { met, .. }) if met < unmet.met => {}
                Err(further) => {
                    patience = if further.met > unmet.met { PATIENCE } else { patience };
                    (inputs, initial, unmet) = (changed, next, further);
                }
            }
        }
        None
    }

    /// Makes an array just long enough for what a premise wants of it.
    fn lengthen(&mut self, inputs: &mut Inputs, initial: &StartState, clues: &Clues) -> Option<()> {
        let (layout, (pointer, stride, low, high)) = (&self.subject.code.layout, clues.wanted?);
        let owner @ Owner::Array(number) = initial.owner_of(layout, pointer.block)? else {
            return None;
        };
        let (array, index) = (
            inputs.arrays[number as usize],
            i128::from(pointer.offset) / i128::from(stride.max(1)),
        );
        let element = layout.ty(TypeId(array.element));
        let before = u32::try_from(low.checked_add(index)?.min(0).checked_neg()?).ok()?;
        let last = u32::try_from(high.checked_add(index)?.max(0)).ok()?;
        let length = array.length.max(last.checked_add(1)?).checked_add(before)?;
        // A long array is the better cure only now and then: the count may be what is wrong.
        let is_random = self.growth == Growth::Random;
        let is_cure =
            length <= 8 || (length <= LONGEST_ARRAY && (!is_random || self.random.bool()));
        let is_whole = (pointer.start, pointer.end) == (0, initial.memory.size_of(pointer.block));
        if !is_whole || layout.size(element).max(1) != stride || length == array.length || !is_cure
        {
            return None;
        }
        inputs.arrays[number as usize].length = length;
        for (_, given) in &mut inputs.cells {
            if let Given::Pointer(target, route) = given
                && *target == owner
            {
                *route.first_mut()? += before;
            }
        }
        if is_random {
            self.fill(inputs, owner, array.length * layout.cells(element));
        } else {
            self.go_on(inputs, owner, element, array.length..length);
        }
        Some(())
    }

    /// Gives values to the `new` elements of an array, after the pattern of its growth.
    fn go_on(&self, inputs: &mut Inputs, owner: Owner, element: &c::Type, new: Range<u32>) {
        let layout = &self.subject.code.layout;
        let (cells, rise) = (layout.cells(element), i128::from(self.growth == Growth::Rising));
        for part in 0..cells.min(LONGEST_ARRAY / new.len().max(1) as u32) {
            let Some(int) = layout.scalar_at(element, part).ty.as_int() else { continue };
            let cell = |index: u32| Cell(owner, index.saturating_mul(cells).saturating_add(part));
            let last = Knob::Cell(cell(new.start - 1), int).get(inputs);
            let numbers = (1..).map(|count| int.max().min(last + rise * count));
            let given = new.clone().map(cell).zip(numbers).filter(|(_, number)| *number != 0);
            inputs.cells.extend(given.map(|(cell, number)| (cell, Given::Int(number))));
        }
    }

    fn change_cell(
        &mut self,
        inputs: &mut Inputs,
        initial: &StartState,
        clues: &Clues,
    ) -> Option<()> {
        let (subject, layout) = (self.subject, &self.subject.code.layout);
        let input = |source| match source {
            Source::Parameter(position, offset) => {
                initial.cell_at(layout, Owner::Parameter(position), offset)
            }
            Source::Bound(variable) => {
                Some(Cell(Owner::Parameter(subject.position_of(variable)?), 0))
            }
            Source::Result(_) => None,
            Source::Memory(block, offset) => initial
                .cell_at(layout, initial.owner_of(layout, block)?, offset)
                .filter(|&cell| subject.may_set(cell)),
        };
        let cell = input(clues.blame(&mut self.random, |source| input(source).is_some())?)?;
        let int = layout.scalar_at(&self.type_of(inputs, cell.0)?, cell.1).ty.as_int();
        let mended =
            initial.get(layout, cell).and_then(|old| clues.mend(&mut self.random, old.as_int()?));
        match mended.filter(|&number| {
            int.is_some_and(|int| int.contains(number)) && self.random.u8(..5) > 0
        }) {
            Some(number) => inputs.set(cell, Given::Int(number)),
            None => self.redraw(inputs, cell),
        }
        Some(())
    }
}
