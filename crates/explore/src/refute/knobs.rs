//! The numbers of a start that can be turned up and down.

use c::IntType;

use super::choosers::Use;
use super::generate::Generator;
use crate::memory::{Series, Site};
use crate::start::{Cell, Given, Inputs, Owner};

/// Of one series.
const MOST_IN_A_ROW: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Knob {
    Cell(Cell, IntType),
    /// The number in a streak of a series.
    Choice(Site, usize, IntType),
    /// The length of such a streak.
    Streak(Site, usize),
}

impl Knob {
    pub fn ty(self) -> IntType {
        match self {
            Knob::Cell(_, ty) | Knob::Choice(.., ty) => ty,
            Knob::Streak(..) => IntType::Int,
        }
    }

    pub fn get(self, inputs: &Inputs) -> i128 {
        let streak = |site, at: usize| inputs.series(site)?.streaks.get(at).copied();
        let number = match self {
            Knob::Cell(cell, _) => {
                if let Some(&Given::Int(number)) = inputs.get(cell) {
                    Some(number)
                } else {
                    None
                }
            }
            Knob::Choice(site, at, _) => streak(site, at).map(|(number, _)| number),
            Knob::Streak(site, at) => streak(site, at).map(|(_, count)| count.into()),
        };
        number.unwrap_or_default()
    }

    /// To the nearest number that it can hold.
    pub fn set(self, inputs: &mut Inputs, number: i128) {
        let number = number.clamp(self.ty().min(), self.ty().max());
        match self {
            Knob::Cell(cell, _) => inputs.set(cell, Given::Int(number)),
            Knob::Choice(site, at, _) | Knob::Streak(site, at) => {
                let series = inputs.choices.iter_mut().find(|it| it.site == site);
                match (series.and_then(|it| it.streaks.get_mut(at)), self) {
                    (Some((_, count)), Knob::Streak(..)) => *count = number.max(1) as u32,
                    (Some((chosen, _)), _) => *chosen = number,
                    (None, _) => {}
                }
            }
        }
    }
}

impl Generator<'_> {
    /// In a random order. An array has just a few.
    pub fn knobs(&mut self, inputs: &Inputs) -> Vec<Knob> {
        let (subject, layout) = (self.subject, &self.subject.code.layout);
        let parameters = (0..subject.parameters.len() as u32).map(Owner::Parameter);
        let globals = subject.globals.iter().map(|id| Owner::Static(id.0));
        let arrays = (0..inputs.arrays.len() as u32).map(Owner::Array);
        let mut knobs = Vec::new();
        for owner in parameters.chain(globals).chain(arrays).filter(|_| !subject.has_command_line())
        {
            let Some(ty) = self.type_of(inputs, owner) else { continue };
            let Some(last) = layout.cells(&ty).checked_sub(1) else { continue };
            let mut offsets = vec![0, self.random.u32(..=last), self.random.u32(..=last), last];
            // A count may end before its array does.
            let count = self.random.choice(&knobs).map(|it: &Knob| it.get(inputs) - 1);
            offsets.extend(count.and_then(|it| u32::try_from(it).ok()).filter(|&it| it < last));
            offsets.sort_unstable();
            offsets.dedup();
            let cells = offsets.into_iter().map(|offset| Cell(owner, offset));
            knobs.extend(cells.filter(|&cell| subject.may_set(cell)).filter_map(|cell| {
                Some(Knob::Cell(cell, layout.scalar_at(&ty, cell.1).ty.as_int()?))
            }));
        }
        for chooser in &subject.choosers {
            let Some(Series { site, streaks }) = inputs.series(chooser.site) else { continue };
            let most = if chooser.usage == Use::Number { MOST_IN_A_ROW } else { 2 };
            for at in 0..streaks.len().min(most) {
                if chooser.usage == Use::Number {
                    knobs.push(Knob::Choice(*site, at, chooser.ty));
                }
                let is_counted = match chooser.typed {
                    Some(_) => streaks[at].1 < u32::MAX && (at == 0 || streaks[at].1 > 1),
                    None => chooser.usage != Use::Number,
                };
                if is_counted && streaks.len() > 1 {
                    knobs.push(Knob::Streak(*site, at));
                }
            }
        }

        self.random.shuffle(&mut knobs);
        knobs
    }

    /// Writes short series of numbers out several times, so that each call has a knob of its own.
    pub fn spell_out(&self, inputs: &mut Inputs) {
        for chooser in self.subject.choosers.iter().filter(|it| it.usage == Use::Number) {
            let given = inputs.series(chooser.site).map(|it| &it.streaks[..]);
            let streaks = given.filter(|it| !it.is_empty()).unwrap_or(&[(0, 1)]);
            let streaks = streaks.repeat(MOST_IN_A_ROW.div_ceil(streaks.len()));
            inputs.set_series(Series { site: chooser.site, streaks });
        }
    }

    /// Lets one call give solutions of equations, in a random order.
    pub fn deal_solutions(&mut self, inputs: &mut Inputs) {
        let numbers = self.subject.choosers.iter().filter(|it| it.usage == Use::Number);
        let Some(chooser) = self.random.choice(Vec::from_iter(numbers)) else { return };
        let dealt = (0..MOST_IN_A_ROW).filter_map(|_| self.random.choice(&self.solutions));
        let streaks = Vec::from_iter(dealt.map(|&number| (number, 1)));
        if !streaks.is_empty() {
            inputs.set_series(Series { site: chooser.site, streaks });
        }
    }

    /// Lets one call give one number for about as long as a constant says, and then another.
    pub fn change_late(&mut self, inputs: &mut Inputs) {
        let Some(chooser) = self.random.choice(&self.subject.choosers) else { return };
        let count = self.bold_number(IntType::Int).clamp(1, 1 << 20) as u32;
        let usual = self.random.i128(0..=1);
        let streaks = vec![(usual, count), (1 - usual, 1)];
        inputs.set_series(Series { site: chooser.site, streaks });
    }

    /// Gives one knob a number of the program, an extreme, one of any size, or that of another knob.
    pub fn turn(&mut self, inputs: &mut Inputs) {
        let knobs = self.knobs(inputs);
        let Some((knob, other)) = knobs.first().zip(knobs.last()) else { return };
        let number = match self.random.u8(..8) {
            0..3 => self.bold_number(knob.ty()),
            3 => other.get(inputs) + self.random.i128(-1..=1),
            4 => knob.get(inputs) + self.random.i128(-2..=2),
            5 => knob.get(inputs) * self.random.i128(2..=4) + 1,
            _ => self.random.i128(0..1 << 13) >> self.random.u8(..10),
        };
        knob.set(inputs, number);
    }
}
