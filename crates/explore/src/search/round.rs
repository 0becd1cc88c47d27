//! One pass over all runs, with a fixed set of postponed nodes.

use std::cell::Cell;
use std::collections::VecDeque;
use std::rc::Rc;

use c::{Check, Undefined};
use rustc_hash::{FxHashMap, FxHashSet};

use super::calls::Call;
use super::reduction::{Postponed, Reduction};
use super::trail::{Trail, Trails, Turn};
use super::{Cut, Findings, Goal, Limits};
use crate::code::Action;
use crate::machine::{Halt, Machine, Move};
use crate::memory::Fingerprint;
use crate::state::State;

/// The least number of operations between two looks for an endless loop.
const LAP: u64 = 1024;

#[derive(Clone, Copy)]
pub struct Plan<'p> {
    pub machine: &'p Machine<'p>,
    pub limits: Limits,
    /// The [`Machine::work`] at which to give up.
    pub deadline: u64,
    pub goal: Goal<'p>,
}

/// A run in progress, from the start of one [`Call`].
#[derive(Clone)]
pub struct Walk {
    pub state: State,
    pub call: u32,
    pub trail: Trail,
}

/// A walk that waits its turn, and counts against the limit on memory while it does.
pub struct Kept {
    pub walk: Walk,
    bytes: usize,
    meter: Rc<Cell<usize>>,
}

impl Drop for Kept {
    fn drop(&mut self) {
        self.meter.set(self.meter.get() - self.bytes);
    }
}

#[derive(Clone, Copy)]
pub enum Next {
    GoOn,
    Take(Move),
    /// Come back from this call, by this one of its exits.
    Resume(u32, u32),
}

pub struct Round<'r> {
    pub plan: Plan<'r>,
    pub findings: &'r mut Findings,
    reduction: Reduction<'r>,
    pub postponed: Postponed,
    pub calls: Vec<Call>,
    pub call_numbers: FxHashMap<Fingerprint, u32>,
    pub trails: Trails,
    /// The links from here on belong to the walk being followed.
    own_links: usize,
    visited: FxHashSet<Fingerprint>,
    /// Taken from the back.
    tasks: VecDeque<(Rc<Kept>, Next)>,
    pub kept_bytes: Rc<Cell<usize>>,
    pub stopped: bool,
}

/// The nodes to postpone from now on, unless a limit or the goal was reached.
pub fn run(
    plan: Plan,
    start: &State,
    postponed: &Postponed,
    findings: &mut Findings,
) -> Option<Postponed> {
    let mut round = Round {
        plan,
        findings,
        reduction: Reduction::new(plan.machine.code, postponed),
        postponed: postponed.clone(),
        calls: vec![Call::default()],
        call_numbers: FxHashMap::default(),
        trails: Trails::default(),
        own_links: 0,
        visited: FxHashSet::default(),
        tasks: VecDeque::new(),
        kept_bytes: Rc::default(),
        stopped: false,
    };
    let first = round.keep(Walk { state: start.clone(), call: 0, trail: None });
    round.schedule(first, Next::GoOn);
    while let Some((kept, next)) = round.tasks.pop_back() {
        round.perform(&kept.walk, next);
        round.release(kept.walk.call);
        if round.bytes() > plan.limits.bytes {
            round.stop(Cut::Memory);
        }
        if round.stopped {
            return None;
        }
    }
    round.close_remaining();
    Some(round.postponed)
}

impl Round<'_> {
    fn bytes(&self) -> usize {
        let table =
            2 * size_of::<Fingerprint>() * (self.visited.len() + 2 * self.call_numbers.len());
        let lists = size_of::<Call>() * self.calls.capacity() + 24 * self.tasks.capacity();
        self.kept_bytes.get() + self.trails.bytes() + self.findings.bytes + table + lists
    }

    pub fn stop(&mut self, why: Cut) {
        (self.findings.cut, self.stopped) = (Some(why), true);
    }

    pub fn keep(&self, walk: Walk) -> Rc<Kept> {
        let (bytes, meter) = (walk.state.bytes(), self.kept_bytes.clone());
        meter.set(meter.get() + bytes);
        Rc::new(Kept { walk, bytes, meter })
    }

    pub fn schedule(&mut self, kept: Rc<Kept>, next: Next) {
        self.calls[kept.walk.call as usize].unfinished += 1;
        self.tasks.push_back((kept, next));
    }

    /// If it is not new, the walk being followed must end.
    pub fn is_new(&mut self, fingerprint: Fingerprint) -> bool {
        let is_new = !self.plan.limits.reductions || self.visited.insert(fingerprint);
        if !is_new {
            self.trails.truncate(self.own_links);
        }
        is_new
    }

    pub fn fingerprint(&self, state: &State, context: [u32; 2]) -> Fingerprint {
        self.plan.machine.charge(state.weight() / 2);
        state.fingerprint(self.plan.machine.code, context)
    }

    pub fn is_new_state(&mut self, state: &State, context: [u32; 2]) -> bool {
        let age = if matches!(self.plan.goal, Goal::EverythingUnrolled) { state.ticks } else { 0 };
        self.is_new(self.fingerprint(state, context) ^ Fingerprint::from(age))
    }

    fn visit(&mut self, walk: &Walk) -> bool {
        !self.plan.limits.reductions || self.is_new_state(&walk.state, [walk.call, 0])
    }

    fn perform(&mut self, kept: &Walk, next: Next) {
        let machine = self.plan.machine;
        machine.charge(kept.state.weight() / 2);
        if machine.work() > self.plan.deadline {
            return self.stop(Cut::Work);
        }
        self.own_links = self.trails.len();
        let walk = match next {
            Next::GoOn => Some(kept.clone()),
            Next::Take(chosen) => self.take(kept.clone(), chosen),
            Next::Resume(call, exit) => self.resume(kept.clone(), call, exit),
        };
        if let Some(walk) = walk {
            self.follow(walk, !matches!(next, Next::GoOn));
        }
    }

    /// Goes on until the run ends or forks. If `forked`, another run may be about to join it.
    fn follow(&mut self, mut walk: Walk, mut forked: bool) {
        let Plan { machine, limits, deadline, .. } = self.plan;
        let pause = deadline.min(machine.work() + limits.work / 8);
        let (mut laps, mut next_lap) = (FxHashSet::default(), walk.state.ticks + LAP);
        let seeks_end = matches!(self.plan.goal, Goal::AnyEnd);
        while machine.work() <= pause {
            if seeks_end {
                walk.state.output.clear();
            }
            if walk.state.ticks >= next_lap
                || (seeks_end && walk.state.top().jumps_back(machine.code).is_some())
            {
                if !laps.insert(self.fingerprint(&walk.state, [0, 0])) {
                    self.findings.endless = true;
                    return self.postpone_stack(&walk.state, false);
                }
                next_lap += LAP + 8 * walk.state.weight();
            }
            let frame = walk.state.top();
            let leftmost = machine.default_move(&walk.state);
            let action = &frame.instruction(machine.code).action;
            let chosen = if frame.is_evaluating() {
                limits
                    .reductions
                    .then(|| self.reduction.sufficient(machine, frame, leftmost))
                    .flatten()
            } else if matches!(action, Action::Answer) {
                None
            } else if !matches!(action, Action::Return(_))
                && std::mem::take(&mut forked)
                && !self.visit(&walk)
            {
                return;
            } else {
                Some(leftmost)
            };
            let Some(chosen) = chosen.or_else(|| self.only_move(&walk.state)) else {
                return self.fork(walk);
            };
            match self.advance(&mut walk, chosen, leftmost) {
                Ok(false) => {}
                Ok(true) => return self.share_call(walk),
                Err(halt) => return self.halted(walk, *halt),
            }
        }
        // A run that may never end lets all others go first.
        let kept = self.keep(walk);
        self.schedule(kept, Next::GoOn);
        self.tasks.rotate_right(1);
    }

    fn only_move(&self, state: &State) -> Option<Move> {
        if let [only] = self.plan.machine.moves(state)[..] { Some(only) } else { None }
    }

    fn fork(&mut self, walk: Walk) {
        if self.visit(&walk) {
            let moves = self.plan.machine.moves(&walk.state);
            let kept = self.keep(walk);
            moves
                .into_iter()
                .rev()
                .for_each(|chosen| self.schedule(kept.clone(), Next::Take(chosen)));
        }
    }

    fn take(&mut self, mut walk: Walk, chosen: Move) -> Option<Walk> {
        let leftmost = self.plan.machine.default_move(&walk.state);
        match self.advance(&mut walk, chosen, leftmost) {
            Ok(false) => return Some(walk),
            Ok(true) => self.share_call(walk),
            Err(halt) => self.halted(walk, *halt),
        }
        None
    }

    /// Makes a move, and tells whether it entered a function whose runs are to be shared.
    #[inline]
    fn advance(
        &mut self,
        walk: &mut Walk,
        chosen: Move,
        leftmost: Move,
    ) -> Result<bool, Box<Halt>> {
        let (machine, depth) = (self.plan.machine, walk.state.frames.len());
        if chosen != leftmost {
            self.trails.extend(&mut walk.trail, walk.state.ticks, Turn::Took(chosen));
        }
        machine.step(&mut walk.state, chosen)?;
        // A shared call that waits for itself is how an endless recursion shows.
        let is_shared = |callee| {
            self.reduction.branches(machine.code, callee)
                || (matches!(self.plan.goal, Goal::AnyEnd)
                    && machine.code.calls.is_recursive(callee))
        };
        Ok(walk.state.frames.len() > depth
            && self.plan.limits.reductions
            && is_shared(walk.state.top().function))
    }

    /// None of the nodes that are running will finish.
    pub fn postpone_stack(&mut self, state: &State, races: bool) {
        for (depth, frame) in state.frames.iter().rev().enumerate() {
            self.postponed.note(self.plan.machine, frame, races && depth == 0);
        }
    }

    pub fn halted(&mut self, walk: Walk, halt: Halt) {
        let races =
            matches!(halt, Halt::Fault(it) if it.check == Check::Undefined(Undefined::Unsequenced));
        self.postpone_stack(&walk.state, races);
        match halt {
            Halt::Ended(ending) => self.exit(walk, ending),
            Halt::Discarded(_) => {}
            Halt::Stuck(obstacle) => {
                self.findings.cut.get_or_insert(Cut::Obstacle(obstacle));
            }
            Halt::Fault(violation) => {
                let is_known =
                    matches!(self.plan.goal, Goal::FaultBut(known) if known.contains(&violation));
                if !is_known && !self.findings.faults.contains_key(&violation) {
                    let choices = self.choices(&walk);
                    self.findings.faults.insert(violation, choices);
                    self.stopped |= matches!(self.plan.goal, Goal::FaultBut(_));
                }
            }
        }
    }
}
