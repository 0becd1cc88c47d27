//! What an evaluation may do, with all that it calls. The estimate is never too small.

use std::collections::{BTreeMap, BTreeSet};

use c::FunctionId;

use super::facts::Facts;
use super::objects::{Base, Object};
use super::syntax::updates::Operation;
use super::targets::Location;

/// Beyond this many accesses, only the variables and blocks that they reach are kept.
const MOST_ACCESSES: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Mode {
    /// It uses a pointer to the object, which is undefined once that is freed (6.2.4p2).
    Hold,
    Read,
    /// It changes the object, and learns nothing of its value.
    Update(Operation),
    /// It may set `errno` to `ENOMEM`.
    RunOut,
    Write,
    Free,
}

impl Mode {
    pub fn changes(self) -> bool {
        self > Mode::Read
    }
}

/// What the library or the outside keeps, and each use of which may change it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Channel {
    Output,
    Errors,
    Input,
    Files,
    Volatile,
    Random,
    Clock,
    Tokens,
    Handlers,
}

impl Channel {
    pub const STREAMS: [Channel; 4] =
        [Channel::Output, Channel::Errors, Channel::Input, Channel::Files];

    pub fn is_visible(self) -> bool {
        self <= Channel::Volatile
    }
}

/// What was taken for granted to keep an estimate small.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Trust {
    Assigns(FunctionId),
    Allocation,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Effects<'p> {
    pub accesses: BTreeSet<(Mode, Object<'p>)>,
    pub channels: BTreeSet<Channel>,
    /// It may exit or abort.
    pub ends: bool,
    /// It may never return.
    pub hangs: bool,
    /// It may be undefined.
    pub fails: bool,
    /// It may call a function of which nothing is known.
    pub is_opaque: bool,
    pub trusts: BTreeSet<Trust>,
}

impl<'p> Effects<'p> {
    pub fn failing(fails: bool) -> Effects<'p> {
        Effects { fails, ..Effects::default() }
    }

    pub fn access(&mut self, mode: Mode, objects: impl IntoIterator<Item = Object<'p>>) {
        for object in objects {
            let object = match (mode, &object.base) {
                (_, Base::Fresh) | (Mode::Hold | Mode::Free, Base::Variable(_)) => continue,
                (Mode::Hold | Mode::Free, _) => Object::within(object.base),
                (Mode::Read | Mode::Update(_) | Mode::RunOut | Mode::Write, _) => object,
            };
            self.accesses.insert((mode, object));
        }
    }

    /// All but the accesses, which a caller sees in other terms.
    pub fn add_conduct(&mut self, other: &Effects) {
        self.channels.extend(&other.channels);
        self.trusts.extend(&other.trusts);
        self.ends |= other.ends;
        self.hangs |= other.hangs;
        self.fails |= other.fails;
        self.is_opaque |= other.is_opaque;
    }

    pub fn add(&mut self, other: Effects<'p>) {
        self.add_conduct(&other);
        self.accesses.extend(other.accesses);
    }

    pub fn writes(&self) -> bool {
        self.accesses.last().is_some_and(|(mode, _)| mode.changes())
    }

    /// Of two evaluations that conflict, one at least is active.
    pub fn is_active(&self) -> bool {
        self.writes() || self.ends || !self.channels.is_empty()
    }

    pub fn is_visible(&self) -> bool {
        self.ends || self.channels.iter().any(|it| it.is_visible())
    }

    pub fn coarsen(&mut self, facts: &Facts) {
        if self.accesses.len() <= MOST_ACCESSES {
            return;
        }
        let mut merged = BTreeMap::<Mode, BTreeSet<Location>>::new();
        for (mode, object) in std::mem::take(&mut self.accesses) {
            let mode = if let Mode::Update(_) = mode { Mode::Write } else { mode };
            if let Base::Parameter(_) = object.base {
                self.accesses.insert((mode, Object::within(object.base)));
            } else {
                merged.entry(mode).or_default().extend(object.base.locations(facts).iter());
            }
        }
        for (mode, locations) in merged {
            self.accesses.insert((mode, Object::within(Base::Among(locations.into()))));
        }
    }
}
