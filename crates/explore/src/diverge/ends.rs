//! How one order of an expression ends, and whether two end alike.

use report::{Choice, Differs};

use super::memories::{Memories, Spot};
use super::site::Site;
use crate::code::NodeId;
use crate::machine::{Ending, Machine};
use crate::memory::{Value, fingerprint};
use crate::state::State;
use crate::violation::Violation;

#[derive(Clone, Copy)]
pub struct Taken {
    pub tick: u64,
    pub node: NodeId,
    /// From left to right, another would have run.
    pub departs: bool,
}

/// One order, as far as it has got. Its state has printed only what the expression did.
#[derive(Clone)]
pub struct Course {
    pub state: State,
    pub taken: Vec<Taken>,
    /// The node that it is meant to put off.
    pub delayed: Option<NodeId>,
}

#[derive(Clone, PartialEq)]
pub enum Close {
    Done,
    /// A call ends the run.
    Ended(Ending),
    Fault(Violation),
    /// Two of its own accesses are unsequenced.
    Race(Violation),
    /// A call never returns.
    Endless,
}

#[derive(Clone)]
pub struct End {
    pub course: Course,
    pub close: Close,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Likeness {
    Same,
    /// They are not known to be alike, but what differs may not count.
    Unclear,
    Different(Difference),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Difference {
    Fault,
    /// The expression makes two `volatile` accesses, in either order.
    OwnVolatile,
    Value,
    Ending,
    Output,
    Errors,
    Input,
    Volatile,
    Random,
    Files,
    Memory(Vec<Spot>),
}

impl Difference {
    pub fn kind(&self) -> Differs {
        use Difference::*;
        match self {
            Fault => Differs::Undefined,
            Value => Differs::Value,
            OwnVolatile | Ending | Output | Errors | Input | Volatile | Random | Files => {
                Differs::Effects
            }
            Memory(_) => Differs::Memory,
        }
    }
}

impl Course {
    /// The `volatile` accesses that the expression itself has made.
    pub fn own_volatile(&self, site: &Site) -> Vec<NodeId> {
        self.taken.iter().map(|it| it.node).filter(|&id| site.graph.is_volatile(id)).collect()
    }

    /// Those of a run that has come to the expression by `earlier`.
    pub fn choices(&self, earlier: &[Choice]) -> Vec<Choice> {
        let mut last: u32 = earlier.iter().map(|it| it.0).sum();
        let own = self.taken.iter().filter(|it| it.departs).map(|it| {
            Choice(it.tick as u32 - std::mem::replace(&mut last, it.tick as u32), it.node)
        });
        earlier.iter().copied().chain(own).collect()
    }
}

impl End {
    pub fn state(&self) -> &State {
        &self.course.state
    }

    pub fn is_undefined(&self) -> bool {
        matches!(self.close, Close::Fault(_) | Close::Race(_))
    }

    pub fn values(&self, site: &Site) -> Vec<Value> {
        let results = site.results.iter().filter(|_| self.close == Close::Done);
        results.map(|(operand, _)| self.state().top().value(operand)).collect()
    }
}

pub fn compare(machine: &Machine, site: &Site, before: &State, ends: [&End; 2]) -> Likeness {
    machine.charge(4 + before.weight() / 8);
    let found = match ends.map(|end| &end.close) {
        [Close::Race(_), Close::Race(_)] | [Close::Fault(_), Close::Fault(_)] => {
            return Likeness::Same;
        }
        [Close::Race(_), _] | [_, Close::Race(_)] => return Likeness::Unclear,
        [Close::Fault(_), Close::Endless] | [Close::Endless, Close::Fault(_)] => {
            return Likeness::Unclear;
        }
        [Close::Fault(_), _] | [_, Close::Fault(_)] => Likeness::Different(Difference::Fault),
        [Close::Done, Close::Done] => compare_done(machine, site, before, ends),
        [one, other] if !close_alike(one, other) => Likeness::Different(Difference::Ending),
        _ => match visible_difference(site, ends) {
            Some(difference) => Likeness::Different(difference),
            None if has_same_files(ends) && machine.code.exit.is_none() => Likeness::Same,
            None => Likeness::Unclear,
        },
    };
    // Blocks and streams are numbered as they are made, and the numbers must not show.
    let allocates = |end: &&End| end.state().memory.allocations() > before.memory.allocations();
    let opens = |end: &&End| end.state().memory.world.opened() > before.memory.world.opened() + 1;
    let shows_address = machine.has_shown_address.get().is_some() && ends.iter().any(allocates);
    let is_textual = matches!(found, Likeness::Different(Difference::Output | Difference::Errors));
    if found != Likeness::Same && (shows_address || (ends.iter().any(opens) && !is_textual)) {
        return Likeness::Unclear;
    }
    found
}

fn close_alike(one: &Close, other: &Close) -> bool {
    let aborts = |it: &Close| matches!(it, Close::Ended(Ending::Aborted | Ending::AssertFailed));
    one == other || (aborts(one) && aborts(other))
}

fn differ<'e, T: PartialEq>(ends: [&'e End; 2], part: impl Fn(&'e State) -> T) -> bool {
    part(ends[0].state()) != part(ends[1].state())
}

fn has_same_files(ends: [&End; 2]) -> bool {
    !differ(ends, |it| fingerprint(&it.memory.world.file_state()))
}

/// It makes two of the same accesses in both, but not in the same order.
fn swaps_own_volatile(site: &Site, ends: [&End; 2]) -> bool {
    let [one, other] = ends.map(|end| end.course.own_volatile(site));
    !one.iter().filter(|it| other.contains(it)).eq(other.iter().filter(|it| one.contains(it)))
}

fn visible_difference(site: &Site, ends: [&End; 2]) -> Option<Difference> {
    let all = [
        (swaps_own_volatile(site, ends), Difference::OwnVolatile),
        (differ(ends, |it| &it.printed.output), Difference::Output),
        (differ(ends, |it| &it.printed.errors), Difference::Errors),
        (differ(ends, |it| it.memory.world.consumed()), Difference::Input),
        (differ(ends, |it| it.printed.volatile.as_ref().map(|it| it.all)), Difference::Volatile),
    ];
    all.into_iter().find_map(|(holds, difference)| holds.then_some(difference))
}

fn compare_done(machine: &Machine, site: &Site, before: &State, ends: [&End; 2]) -> Likeness {
    let mut memories = Memories::new(machine, before, ends.map(End::state));
    let [one, other] = ends.map(|end| end.values(site));
    let mut values = one.iter().zip(&other).zip(&site.results);
    let has_same_value =
        values.all(|((one, other), (_, ty))| memories.match_values([one, other], ty));
    let visible = visible_difference(site, ends);
    let difference = match visible {
        Some(Difference::OwnVolatile) => Difference::OwnVolatile,
        _ if !has_same_value => Difference::Value,
        Some(difference) => difference,
        None if differ(ends, |it| fingerprint(&it.memory.world.random_state())) => {
            Difference::Random
        }
        None if !has_same_files(ends) => Difference::Files,
        None => match memories.differences() {
            spots if !spots.is_empty() => Difference::Memory(spots),
            _ if memories.is_unclear || differ(ends, |it| fingerprint(&it.memory.world)) => {
                return Likeness::Unclear;
            }
            _ => return Likeness::Same,
        },
    };
    Likeness::Different(difference)
}
