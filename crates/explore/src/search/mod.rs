//! Every run from one state.
//!
//! The search goes depth first and merges equal states. A function that can go in several ways is
//! searched once from each state that it is called in, and all its callers share the ways out.

mod calls;
mod reduction;
mod round;
mod trail;

use std::collections::BTreeMap;

pub use calls::{SHOWN_CELLS, shown_globals};
use reduction::Postponed;
use report::Choice;
use rustc_hash::FxHashSet;

use crate::machine::{Ending, Machine, Obstacle};
use crate::memory::{Fingerprint, Memory};
use crate::state::State;
use crate::violation::Violation;

/// What cuts a search short. None of it depends on a clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// Operations, over all runs.
    pub work: u64,
    /// Memory for states and outcomes, by an estimate.
    pub bytes: usize,
    /// Merge equal states, skip orders that commute, and run each call once from each state.
    pub reductions: bool,
}

impl Default for Limits {
    fn default() -> Limits {
        Limits { work: 200_000_000, bytes: 192 << 20, reductions: true }
    }
}

#[derive(Clone, Copy)]
pub enum Goal<'g> {
    Everything,
    /// One fault, other than these.
    FaultBut(&'g [Violation]),
    /// Whether any run ends. What runs print is dropped, and each repeated state is noticed at once.
    AnyEnd,
    /// Everything, and states merge only if they are equally far from the start. So a run that goes
    /// round in a circle is never taken for one that joins another.
    EverythingUnrolled,
}

/// Why a search is not complete.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cut {
    Work,
    Memory,
    Obstacle(Obstacle),
}

pub struct Outcome {
    pub ending: Ending,
    pub memory: Memory,
    pub output: Vec<u8>,
    pub choices: Vec<Choice>,
}

#[derive(Default)]
pub struct Findings {
    pub outcomes: Vec<Outcome>,
    pub faults: BTreeMap<Violation, Vec<Choice>>,
    pub cut: Option<Cut>,
    /// Some run was seen to come back to a state that it had been in.
    pub endless: bool,
    known_outcomes: FxHashSet<Fingerprint>,
    /// Roughly what the outcomes will take up, once they are written out.
    bytes: usize,
}

pub fn search(machine: &Machine, start: &State, limits: Limits, goal: Goal) -> Findings {
    let (mut findings, mut postponed) = (Findings::default(), Postponed::default());
    let limits = Limits { work: limits.work.min(u64::from(u32::MAX / 4)), ..limits };
    let deadline = machine.work() + limits.work;
    loop {
        let plan = round::Plan { machine, limits, deadline, goal };
        match round::run(plan, start, &postponed, &mut findings) {
            Some(more) if more.count() > postponed.count() && limits.reductions => postponed = more,
            _ => break,
        }
    }
    findings.cut = findings.cut.or(machine.doubt.get().map(Cut::Obstacle));
    findings
}

impl Findings {
    pub fn cut_by(cut: Cut) -> Findings {
        Findings { cut: Some(cut), ..Findings::default() }
    }
}
