//! Every run from one state.
//!
//! The search goes depth first and merges equal states. A function that can go in several ways is
//! searched once from each state that it is called in, and all its callers share the ways out.

mod calls;
mod reduction;
mod round;
mod trail;

use std::collections::BTreeMap;

pub use calls::shown_globals;
use reduction::Postponed;
use report::Choice;
use rustc_hash::FxHashSet;

use crate::machine::{Ending, Machine, Obstacle, State};
use crate::memory::{Fingerprint, Memory};
use crate::{Limits, Violation};

#[derive(Clone, Copy)]
pub enum Goal<'g> {
    Everything,
    /// One fault, other than these.
    FaultBut(&'g [Violation]),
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
            _ => return findings,
        }
    }
}

impl Findings {
    pub fn cut_by(cut: Cut) -> Findings {
        Findings { cut: Some(cut), ..Findings::default() }
    }
}
