//! What the runs from one start share, and how one goes on from left to right.

use std::cell::RefCell;
use std::rc::Rc;

use c::FunctionId;
use rustc_hash::FxHashSet;

use super::site::{Site, Sites};
use crate::machine::{Halt, Machine, STEPS_PER_WORK};
use crate::memory::fingerprint;
use crate::search::Laps;
use crate::state::{Frame, State};

/// The instructions that some run has stopped at.
pub type Coverage = Rc<RefCell<FxHashSet<(FunctionId, u32)>>>;

pub struct Ground<'g, 'c, 'a> {
    pub machine: Machine<'c>,
    pub sites: &'g Sites<'c, 'a>,
    pub coverage: Coverage,
    /// All deadlines come at this work at the latest, once a run has looked outside.
    pub curb: u64,
}

pub enum Stop<'g, 'c, 'a> {
    /// The calls that it was to finish have returned.
    Back,
    /// It is about to begin this expression.
    At(&'g Site<'c, 'a>),
    Halted(Halt),
    /// It came back to a state, and showed nothing on the way.
    Endless,
    /// It may go on for ever, or merely for long.
    Unfinished,
}

pub struct Runner {
    laps: Laps,
    /// The tick of its last stop.
    stopped_at: Option<u64>,
}

impl Runner {
    pub fn new(state: &State) -> Runner {
        Runner { laps: Laps::new(state), stopped_at: None }
    }
}

impl<'g, 'c, 'a> Ground<'g, 'c, 'a> {
    pub fn is_past(&self, deadline: u64) -> bool {
        let work = self.machine.work();
        work > deadline || (work > self.curb && self.machine.has_looked_outside.get())
    }

    /// The site that a call is about to begin, if any.
    pub fn arrival(&self, frame: &Frame) -> Option<&'g Site<'c, 'a>> {
        if frame.has_begun {
            return None;
        }
        self.coverage.borrow_mut().insert((frame.function, frame.position));
        frame.is_evaluating().then(|| self.sites.at(frame))?
    }

    /// Goes on until only `depth` calls are in progress, or until the next site.
    pub fn run(
        &self,
        runner: &mut Runner,
        state: &mut State,
        depth: usize,
        deadline: u64,
    ) -> Stop<'g, 'c, 'a> {
        let machine = &self.machine;
        while state.frames.len() > depth {
            if self.is_past(deadline) {
                return Stop::Unfinished;
            }
            if state.ticks >= runner.laps.next
                && let Some((period, waits)) = runner.laps.look(machine, state)
            {
                let is_certain = !waits && self.shows_nothing(state, period, deadline);
                return if is_certain { Stop::Endless } else { Stop::Unfinished };
            }
            let most = STEPS_PER_WORK * (deadline + 1).saturating_sub(machine.work());
            let until_lap = runner.laps.next.saturating_sub(state.ticks);
            if machine.run_straight(state, most.min(until_lap + 256)) {
                continue;
            }
            if runner.stopped_at != Some(state.ticks)
                && let Some(site) = self.arrival(state.top())
            {
                runner.stopped_at = Some(state.ticks);
                return Stop::At(site);
            }
            if let Err(halt) = machine.step(state, machine.default_move(state)) {
                return Stop::Halted(*halt);
            }
        }
        Stop::Back
    }

    fn shows_nothing(&self, state: &State, period: u64, deadline: u64) -> bool {
        let (machine, mut later) = (&self.machine, state.clone());
        let goes_round = (0..period).all(|_| {
            let chosen = machine.default_move(&later);
            !self.is_past(deadline) && machine.step(&mut later, chosen).is_ok()
        });
        goes_round && fingerprint(&later.printed) == fingerprint(&state.printed)
    }
}
