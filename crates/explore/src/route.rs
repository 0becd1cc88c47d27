//! The choices of a run in which many calls go alike, with each such call written once.
//!
//! A report keeps a route inside the start of its run. The run follows it until the first of its own
//! choices, so it can be branched like any other.

use std::fmt;

use report::{Choice, Run, Trace};

use crate::machine::Move;

/// The most turns that a route may have once it is written out.
const MOST_TURNS: u64 = 1 << 24;

/// Where a run's start has its route.
pub const KEY: &str = "route";

#[derive(Clone, Copy)]
pub enum Turn {
    Took(Move),
    /// A whole call, by its number among the calls or the trails.
    Called(u32),
}

/// The turns of each call, by the ticks since it began. A call names only earlier ones, and the last
/// is the whole run.
pub struct Route(pub Vec<Vec<(u32, Turn)>>);

impl Route {
    /// The turns as they are kept.
    pub fn size(&self) -> u64 {
        self.0.iter().map(|turns| turns.len() as u64).sum()
    }

    /// The turns once it is written out. None if there are too many, or a call names no earlier one.
    pub fn length(&self) -> Option<u64> {
        let mut lengths: Vec<u64> = Vec::new();
        for turns in &self.0 {
            let length = |(_, turn): &(u32, Turn)| match *turn {
                Turn::Took(_) => Some(1),
                Turn::Called(call) => Some(1 + lengths.get(call as usize)?),
            };
            let length: u64 = turns.iter().map(length).sum::<Option<_>>()?;
            lengths.push((length <= MOST_TURNS).then_some(length)?);
        }
        lengths.pop()
    }

    /// The choices before the tick `end`, and the tick of the last. None if no run can have this route.
    pub fn choices_before(&self, end: u32) -> Option<(Vec<Choice>, u32)> {
        self.length()?;
        let (mut choices, mut last) = (Vec::new(), 0);
        let mut pending = vec![(0, Turn::Called(self.0.len() as u32 - 1))];
        while let Some((tick, turn)) = pending.pop().filter(|&(tick, _)| tick < end) {
            match turn {
                Turn::Took(chosen) => {
                    choices.push(Choice(tick.checked_sub(last)?, chosen));
                    last = tick;
                }
                Turn::Called(call) => {
                    for &(later, turn) in self.0[call as usize].iter().rev() {
                        pending.push((tick.checked_add(later)?, turn));
                    }
                }
            }
        }
        Some((choices, last))
    }

    fn parse(text: &str) -> Option<Route> {
        let turn = |text: &str| {
            let (tick, turn) = match text.split_once(':') {
                Some((tick, chosen)) => (tick, Turn::Took(chosen.parse().ok()?)),
                None => text
                    .split_once('@')
                    .and_then(|(tick, call)| Some((tick, Turn::Called(call.parse().ok()?))))?,
            };
            Some((tick.parse().ok()?, turn))
        };
        let calls = text.split(';').map(|call| call.split(',').map(turn).collect());
        Some(Route(calls.collect::<Option<_>>()?))
    }
}

impl fmt::Display for Route {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut separator = "";
        for turns in &self.0 {
            for (tick, turn) in turns {
                match turn {
                    Turn::Took(chosen) => write!(out, "{separator}{tick}:{chosen}")?,
                    Turn::Called(call) => write!(out, "{separator}{tick}@{call}")?,
                }
                separator = ",";
            }
            separator = ";";
        }
        Ok(())
    }
}

/// A run with all its choices written out.
pub struct Unpacked {
    pub run: Run,
    /// How many of them come from its route.
    routed: usize,
}

impl Unpacked {
    /// None if the run has a route that is damaged.
    pub fn of(given: &Run) -> Option<Unpacked> {
        let Some(route) = given.start.get(KEY) else {
            return Some(Unpacked { run: given.clone(), routed: 0 });
        };
        let end = given.choices.first().map_or(u32::MAX, |first| first.0);
        let (mut choices, last) = Route::parse(route.as_str()?)?.choices_before(end)?;
        let routed = choices.len();
        choices.extend(&given.choices);
        choices.get_mut(routed).into_iter().for_each(|first| first.0 -= last);
        let mut start = given.start.clone();
        start.as_object_mut()?.remove(KEY);
        Some(Unpacked { run: Run { start, choices }, routed })
    }

    /// Makes a trace of this run one of the run as it was `given`.
    pub fn pack(&self, mut trace: Trace, given: &Run) -> Trace {
        let ticks = self.run.choices[..self.routed].iter().scan(0, |tick, choice| {
            *tick += choice.0;
            Some(*tick)
        });
        let ticks = Vec::from_iter([0].into_iter().chain(ticks));
        for moment in &mut trace.moments {
            let since = ticks.get(moment.choices_before).unwrap_or(&0);
            moment.alternatives.iter_mut().for_each(|other| other.choice.0 += since);
            moment.choices_before = moment.choices_before.saturating_sub(self.routed);
        }
        Trace { run: given.clone(), ..trace }
    }
}
