//! From a sighting to the few orders that are worth showing, and how well they show it.

use report::Differs;

use super::ends::{Close, End, Likeness};
use super::ground::{Ground, Runner, Stop};
use super::survey::Sighting;
use super::visit::Visit;
use crate::machine::{Ending, Halt};
use crate::start::Inputs;

const MOST_BEHAVIOURS: usize = 6;
/// For the simplest orders, beside a few times what the visit took.
const REVISIT_WORK: u64 = 40_000;
/// For each of two runs, to see how it ends.
const SEQUEL_WORK: u64 = 20_000;

pub struct Witness<'g, 'c, 'a> {
    pub inputs: Inputs,
    /// Its ends are those to show. The first two differ most, and each differs from all the others.
    pub sighting: Sighting<'g, 'c, 'a>,
    /// 0 if both runs end well, and the user can see that they differ.
    pub flaws: u32,
}

/// The first end that is defined and differs from another, and the one that differs most from it. A
/// race stands alone.
pub fn telling_pair(visit: &Visit) -> Option<Vec<usize>> {
    let ends = &visit.ends;
    if let Some(race) = ends.iter().position(|end| matches!(end.close, Close::Race(_))) {
        return Some(vec![race]);
    }
    (0..ends.len()).filter(|&first| !ends[first].is_undefined()).find_map(|first| {
        let ranked = (0..ends.len()).filter(|&other| other != first).filter_map(|other| {
            let Likeness::Different(difference) = visit.compare(&ends[first], &ends[other]) else {
                return None;
            };
            let kinds = [Differs::Undefined, Differs::Value, Differs::Effects, Differs::Memory];
            Some((kinds.iter().position(|&it| it == difference.kind()), other))
        });
        ranked.min().map(|(_, second)| vec![first, second])
    })
}

impl<'g, 'c, 'a> Witness<'g, 'c, 'a> {
    pub fn new(
        ground: &Ground<'g, 'c, 'a>,
        inputs: &Inputs,
        mut sighting: Sighting<'g, 'c, 'a>,
    ) -> Option<Self> {
        ground.machine.has_shown_address.take();
        let mut visit = Visit::new(ground, sighting.site, &sighting.before, None);
        visit.try_telling(REVISIT_WORK + 4 * sighting.work);
        sighting.ends.drain(..).for_each(|end| visit.add(end));
        let mut shown = telling_pair(&visit)?;
        for (next, end) in visit.ends.iter().enumerate() {
            let differs =
                |&it: &usize| matches!(visit.compare(&visit.ends[it], end), Likeness::Different(_));
            if (2..MOST_BEHAVIOURS).contains(&shown.len())
                && !shown.contains(&next)
                && shown.iter().all(differs)
            {
                shown.push(next);
            }
        }
        let ends = Vec::from_iter(shown.into_iter().map(|number| visit.ends[number].clone()));
        let flaws = if let [one, other, ..] = &ends[..] { flaws(ground, [one, other]) } else { 0 };
        Some(Witness { inputs: inputs.clone(), sighting: Sighting { ends, ..sighting }, flaws })
    }
}

fn flaws(ground: &Ground, ends: [&End; 2]) -> u32 {
    let [(mine, one), (others, other)] = ends.map(|end| {
        let (mut state, mut runner) = (end.state().clone(), Runner::new(end.state()));
        let deadline = ground.machine.work() + SEQUEL_WORK;
        let stop = match &end.close {
            Close::Done => loop {
                match ground.run(&mut runner, &mut state, 0, deadline) {
                    Stop::At(_) => {}
                    stop @ (Stop::Back | Stop::Halted(_) | Stop::Endless | Stop::Unfinished) => {
                        break stop;
                    }
                }
            },
            Close::Ended(ending) => Stop::Halted(Halt::Ended(ending.clone())),
            Close::Fault(it) | Close::Race(it) => Stop::Halted(Halt::Fault(*it)),
            Close::Endless => Stop::Endless,
        };
        let (flaws, ending) = match stop {
            Stop::Halted(Halt::Ended(it @ (Ending::Returned(_) | Ending::Exited(_)))) => {
                (0, Some(it))
            }
            Stop::Halted(Halt::Fault(_)) if end.is_undefined() => (16, None),
            Stop::Halted(Halt::Fault(_) | Halt::Ended(_)) => (4, None),
            Stop::Back | Stop::At(_) | Stop::Halted(_) | Stop::Endless | Stop::Unfinished => {
                (1, None)
            }
        };
        let lacks_input = end.state().printed.wants_input.is_some();
        (flaws + 3 * u32::from(lacks_input), (ending, state.printed.output, state.printed.errors))
    });
    mine + others + 2 * u32::from(one == other)
}
