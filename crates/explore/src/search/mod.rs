//! Every run from one state.
//!
//! The search goes depth first and merges equal states. A function that can go in several ways is
//! searched once from each state that it is called in, and all its callers share the ways out.

mod calls;
mod combining;
mod endless;
mod reduction;
mod round;
mod trail;
mod unfinished;
mod watch;

use std::collections::{BTreeMap, BTreeSet};

pub use calls::{SHOWN_CELLS, shown_globals};
pub use endless::Laps;
use reduction::Postponed;
use report::Choice;
use rustc_hash::FxHashSet;
use source::Span;
pub use trail::{Trail, Trails, Turn};
pub use watch::Watches;

use crate::machine::{Ending, Machine, Obstacle};
use crate::memory::{Fingerprint, Memory};
use crate::route::Route;
use crate::state::{Printed, State};
use crate::violation::Violation;

/// What cuts a search short. None of it depends on a clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// Operations, over all runs. Those of straight code count for less.
    pub work: u64,
    /// Memory for states and outcomes, by an estimate.
    pub bytes: usize,
    /// Merge equal states, skip orders that commute, run each call once from each state, and use
    /// straight code.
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
    /// The same, until a run does anything but end.
    Certainty,
}

impl Goal<'_> {
    fn is_unrolled(self) -> bool {
        matches!(self, Goal::EverythingUnrolled | Goal::Certainty)
    }
}

/// Why a search is not complete.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cut {
    /// A run is in a loop that nothing leaves, but might still do something undefined there.
    ClosedLoop,
    Work,
    Memory,
    Obstacle(Obstacle),
}

/// One run.
#[derive(Clone, Debug, Default)]
pub struct Path {
    pub choices: Vec<Choice>,
    /// Its [`State::moments`].
    pub moments: u64,
}

pub struct Outcome {
    pub ending: Ending,
    pub memory: Memory,
    pub printed: Printed,
    pub leaks: BTreeSet<Span>,
    pub path: Path,
    /// If set, it holds the choices of the path.
    pub route: Option<Route>,
}

/// A run that was followed no further.
pub struct Unfinished {
    /// None if it came back to a state.
    pub cut: Option<Cut>,
    /// The loop, the recursive call, or the operation that met an obstacle.
    pub site: Span,
    /// None if it lies in a shared call, which does not know what was printed before.
    pub printed: Option<Printed>,
    pub path: Path,
}

#[derive(Default)]
pub struct Findings {
    pub outcomes: Vec<Outcome>,
    pub faults: BTreeMap<Violation, Path>,
    /// The standard input of the run with the latest of them.
    pub input: std::rc::Rc<Vec<u8>>,
    /// The first, of those that say most.
    pub unfinished: Option<Unfinished>,
    pub cut: Option<Cut>,
    /// Some run was seen to come back to a state that it had been in.
    pub endless: bool,
    /// Some run had a choice of orders.
    has_forked: bool,
    known_outcomes: FxHashSet<Fingerprint>,
    /// Roughly what the outcomes will take up, once they are written out.
    bytes: usize,
}

pub fn search(machine: &Machine, start: &State, limits: Limits, goal: Goal) -> Findings {
    let (mut findings, mut postponed) = (Findings::default(), Postponed::default());
    // The ticks of a run must fit in a choice.
    let limits = Limits { work: limits.work.min(u64::from(u32::MAX / 16)), ..limits };
    let mut plan = round::Plan {
        machine,
        limits,
        deadline: machine.work() + limits.work,
        slice: limits.work / 8,
        goal,
        is_mirrored: false,
    };
    let mut is_last_chance = false;
    while let Some(more) = round::run(plan, start, &postponed, &mut findings) {
        if more.count() == postponed.count() || !limits.reductions {
            break;
        }
        postponed = more;
        // The search cannot be complete any more, but other orders may yet end.
        let is_lost = matches!(
            findings.cut,
            Some(Cut::Work | Cut::Obstacle(Obstacle::DeepCalls | Obstacle::LargeMemory))
        );
        if is_lost && !std::mem::replace(&mut is_last_chance, true) {
            (plan.deadline, plan.slice) = (machine.work() + limits.work / 32, limits.work / 256);
        }
    }
    // Going depth first, the search would come to this order last, and it often breaks a bound.
    let is_cut = matches!(findings.cut, Some(Cut::Work | Cut::Memory));
    if matches!(goal, Goal::FaultBut(_))
        && is_cut
        && findings.has_forked
        && findings.faults.is_empty()
    {
        (plan.deadline, plan.is_mirrored) = (machine.work() + limits.work / 4, true);
        let cut = findings.cut.clone();
        round::run(plan, start, &postponed, &mut findings);
        findings.cut = cut;
    }
    let doubt = machine.doubts_alignment.get().then_some(Cut::Obstacle(Obstacle::Alignment));
    let choice = machine.has_chosen.get().then_some(Cut::Obstacle(Obstacle::Choice));
    let is_assumed_away = findings.cut == Some(Cut::Obstacle(Obstacle::Assumption));
    findings.cut = choice.clone().filter(|_| is_assumed_away).or(findings.cut).or(doubt).or(choice);
    findings
}

impl Findings {
    pub fn cut_by(cut: Cut) -> Findings {
        Findings { cut: Some(cut), ..Findings::default() }
    }
}
