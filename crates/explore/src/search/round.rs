//! One pass over all runs, with a fixed set of postponed nodes.

use std::cell::Cell;
use std::collections::VecDeque;
use std::rc::Rc;

use c::{Check, Undefined};
use rustc_hash::{FxHashMap, FxHashSet};

use super::calls::Call;
use super::combining::{Combiner, LazyCombination};
use super::endless::{Laps, recursive_call};
use super::reduction::{Postponed, Reduction};
use super::trail::{Trail, Trails, Turn};
use super::watch::Watches;
use super::{Cut, Findings, Goal, Limits};
use crate::code::Action;
use crate::machine::{Halt, Machine, Move, OTHER_WAY, Obstacle, STEPS_PER_WORK};
use crate::memory::{Fingerprint, fingerprint};
use crate::state::{Frame, State};

#[derive(Clone, Copy)]
pub struct Plan<'p> {
    pub machine: &'p Machine<'p>,
    pub limits: Limits,
    /// The [`Machine::work`] at which to give up.
    pub deadline: u64,
    /// The work after which a run lets the others go first.
    pub slice: u64,
    pub goal: Goal<'p>,
    /// Wherever the order matters, only the rightmost evaluation is tried.
    pub is_mirrored: bool,
}

/// A run in progress, from the start of one [`Call`].
#[derive(Clone)]
pub struct Walk {
    pub state: State,
    pub call: u32,
    pub trail: Trail,
    pub watches: Watches,
}

impl Walk {
    pub fn new(state: State, call: u32) -> Walk {
        Walk { state, call, trail: None, watches: Watches::default() }
    }
}

/// A walk that waits its turn, and counts against the limit on memory while it does.
pub struct Kept {
    pub walk: Walk,
    pub combination: LazyCombination,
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
    pub combiner: Combiner,
    pub trails: Trails,
    /// The links from here on belong to the walk being followed.
    own_links: usize,
    visited: FxHashSet<Fingerprint>,
    /// Taken from the back.
    tasks: VecDeque<(Rc<Kept>, Next)>,
    pub kept_bytes: Rc<Cell<usize>>,
    pub stopped: bool,
    pub may_restart: bool,
    /// The [`Postponed::contested`] that it began with.
    known: usize,
}

/// The nodes to postpone from now on, unless the goal or the limit on memory was reached.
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
        combiner: Combiner::default(),
        trails: Trails::default(),
        own_links: 0,
        visited: FxHashSet::default(),
        tasks: VecDeque::new(),
        kept_bytes: Rc::default(),
        stopped: false,
        may_restart: false,
        known: postponed.contested(),
    };
    let first = round.keep(Walk::new(start.clone(), 0));
    round.schedule(first, Next::GoOn);
    while let Some((kept, next)) = round.tasks.pop_back() {
        if !round.repeats(&kept, next) {
            round.perform(&kept.walk, next);
        }
        round.release(kept.walk.call);
        if round.bytes() > plan.limits.bytes {
            round.stop(Cut::Memory);
        }
        if round.stopped || round.is_scouting() {
            return (!round.stopped || round.may_restart).then_some(round.postponed);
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
        let parts = self.trails.bytes() + self.combiner.bytes() + self.findings.bytes;
        self.kept_bytes.get() + parts + table + lists
    }

    /// An expression has been contested, so the round will be done again. The run that is under way
    /// goes on from left to right, to find the others that must be.
    fn is_scouting(&self) -> bool {
        self.postponed.contested() > self.known
    }

    pub fn stop(&mut self, why: Cut) {
        // The rest of the search was only a last chance after this.
        if !matches!(
            self.findings.cut,
            Some(Cut::Obstacle(Obstacle::DeepCalls | Obstacle::LargeMemory))
        ) {
            self.findings.cut = Some(why);
        }
        self.stopped = true;
    }

    pub fn keep(&self, walk: Walk) -> Rc<Kept> {
        let (bytes, meter) = (walk.state.bytes(), self.kept_bytes.clone());
        meter.set(meter.get() + bytes);
        Rc::new(Kept { walk, combination: LazyCombination::new(), bytes, meter })
    }

    pub fn schedule(&mut self, kept: Rc<Kept>, next: Next) {
        self.calls[kept.walk.call as usize].unfinished += 1;
        self.tasks.push_back((kept, next));
    }

    /// A run that may never end lets all others go first.
    pub fn schedule_last(&mut self, walk: Walk) {
        self.schedule(self.keep(walk), Next::GoOn);
        self.tasks.rotate_right(1);
    }

    /// If it is not new, the walk being followed must end.
    pub fn is_new(&mut self, fingerprint: Fingerprint) -> bool {
        let is_new = !self.plan.limits.reductions || self.visited.insert(fingerprint);
        if !is_new {
            self.trails.truncate(self.own_links);
        }
        is_new
    }

    /// `context` tells apart states that are alike but have different callers.
    pub fn fingerprint(&self, state: &State, context: [u32; 2]) -> Fingerprint {
        self.plan.machine.charge(state.weight() / 2);
        fingerprint(&(context, state.fingerprint(self.plan.machine.code), &state.printed))
    }

    pub fn is_new_state(&mut self, state: &State, context: [u32; 2]) -> bool {
        let age = if self.plan.goal.is_unrolled() { state.ticks } else { 0 };
        self.is_new(self.fingerprint(state, context) ^ Fingerprint::from(age))
    }

    fn visit(&mut self, walk: &Walk) -> bool {
        !self.plan.limits.reductions || self.is_new_state(&walk.state, [walk.call, 0])
    }

    fn perform(&mut self, kept: &Walk, next: Next) {
        let machine = self.plan.machine;
        machine.charge(kept.state.weight() / 2);
        if machine.work() > self.plan.deadline {
            return self.run_out_of_work(kept, next);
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
        let Plan { machine, limits, deadline, slice, goal, .. } = self.plan;
        // The first slice of a run is short, so that a loop that cannot end is soon seen.
        let pause = deadline
            .min(machine.work() + if walk.state.ticks < slice / 4 { slice / 4 } else { slice });
        let (mut laps, seeks_end) = (Laps::new(&walk.state), matches!(goal, Goal::AnyEnd));
        while machine.work() <= pause {
            if seeks_end {
                walk.state.printed = Default::default();
            }
            if (walk.state.ticks >= laps.next
                || (seeks_end && walk.state.top().jumps_back(machine.code).is_some()))
                && let Some((period, waits)) = laps.look(machine, &walk.state)
            {
                let cut = waits.then_some(Cut::Obstacle(Obstacle::Clock));
                self.findings.endless |= !waits;
                self.findings.cut = self.findings.cut.take().or(cut.clone());
                self.blame_loop(&walk, cut, period);
                return self.abandon(&mut walk, false);
            }
            // A watched run must go on to the end of its expression, so it joins no other until then.
            let may_join = forked && walk.state.footprint.is_none();
            let most = STEPS_PER_WORK * (pause + 1).saturating_sub(machine.work());
            let most = most.min(laps.next + 256 - walk.state.ticks.min(laps.next));
            if limits.reductions
                && !may_join
                && !seeks_end
                && machine.run_straight(&mut walk.state, most)
            {
                continue;
            }
            let leftmost = machine.default_move(&walk.state);
            let frame = walk.state.top();
            let action = &frame.instruction(machine.code).action;
            let chosen = if frame.is_evaluating() {
                self.only_node(&mut walk, leftmost)
            } else if matches!(action, Action::Answer) {
                None
            } else if !matches!(action, Action::Return(_))
                && may_join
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
        self.pause(walk);
    }

    /// A node whose running first stands for all orders.
    #[inline]
    fn only_node(&mut self, walk: &mut Walk, leftmost: Move) -> Option<Move> {
        let (machine, frame) = (self.plan.machine, walk.state.top());
        let graph = machine.graph(frame);
        let node = if !self.plan.limits.reductions {
            return None;
        } else if walk.watches.is_on_top(&walk.state)
            || (!frame.has_begun && self.is_watched(frame))
        {
            walk.watches.before(&mut walk.state, leftmost);
            leftmost
        } else if self.is_scouting() {
            leftmost
        } else {
            self.reduction.sufficient(machine, frame, leftmost)?
        };
        (!machine.has_two_ways(graph, node)).then_some(node)
    }

    fn is_watched(&self, frame: &Frame) -> bool {
        self.reduction.is_watched(self.plan.machine, frame) && !self.postponed.is_contested(frame)
    }

    /// What is being watched cannot be settled by this run alone.
    pub fn contest(&mut self, walk: &mut Walk) {
        walk.watches
            .depths()
            .filter_map(|depth| walk.state.frames.get(depth))
            .for_each(|frame| self.postponed.contest(frame));
        walk.watches.clear(&mut walk.state);
    }

    fn only_move(&self, state: &State) -> Option<Move> {
        if let [only] = self.plan.machine.moves(state)[..] { Some(only) } else { None }
    }

    fn fork(&mut self, mut walk: Walk) {
        self.contest(&mut walk);
        if self.visit(&walk) {
            let mut moves = self.plan.machine.moves(&walk.state);
            if walk.state.top().is_evaluating() {
                let rightmost = moves.last().map(|last| last % OTHER_WAY);
                let is_rightmost = |chosen: &Move| Some(chosen % OTHER_WAY) == rightmost;
                self.findings.has_forked |= !moves.iter().all(is_rightmost);
                moves.retain(|chosen| !self.plan.is_mirrored || is_rightmost(chosen));
            }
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
        if walk.watches.after(machine, &mut walk.state) {
            self.contest(walk);
        }
        // A shared call that waits for itself is how an endless recursion shows.
        let is_shared = |callee| {
            self.reduction.branches(machine.code, callee)
                || (matches!(self.plan.goal, Goal::AnyEnd)
                    && machine.code.calls.is_recursive(callee))
        };
        Ok(walk.state.frames.len() > depth
            && self.plan.limits.reductions
            && !self.is_scouting()
            && is_shared(walk.state.top().function))
    }

    /// None of the nodes that are running will finish.
    pub fn postpone_stack(&mut self, state: &State, races: bool) {
        for (depth, frame) in state.frames.iter().rev().enumerate() {
            self.postponed.note(self.plan.machine, frame, races && depth == 0);
        }
    }

    /// The run goes no further.
    pub fn abandon(&mut self, walk: &mut Walk, races: bool) {
        self.contest(walk);
        self.postpone_stack(&walk.state, races);
    }

    pub fn halted(&mut self, mut walk: Walk, halt: Halt) {
        let races =
            matches!(halt, Halt::Fault(it) if it.check == Check::Undefined(Undefined::Unsequenced));
        self.abandon(&mut walk, races);
        if matches!(self.plan.goal, Goal::Certainty) && !matches!(halt, Halt::Ended(_)) {
            self.plan.machine.is_in_doubt.set(true);
            self.stopped = true;
        }
        match halt {
            Halt::Ended(ending) => self.exit(walk, ending),
            Halt::Discarded(_) => {}
            Halt::Stuck(obstacle) => {
                let (machine, frame) = (self.plan.machine, walk.state.top());
                let active = frame.active.map(|id| machine.graph(frame)[id].span);
                let recursion = || {
                    recursive_call(machine, &walk.state).filter(|_| obstacle == Obstacle::DeepCalls)
                };
                let site = recursion().or(active).unwrap_or(frame.instruction(machine.code).span);
                self.note_unfinished(&walk, Some(Cut::Obstacle(obstacle.clone())), site);
                self.findings.cut.get_or_insert(Cut::Obstacle(obstacle));
            }
            Halt::Fault(violation) => {
                let is_known =
                    matches!(self.plan.goal, Goal::FaultBut(known) if known.contains(&violation));
                if !is_known && !self.findings.faults.contains_key(&violation) {
                    let path = self.path(&walk);
                    self.findings.faults.insert(violation, path);
                    self.findings.input = walk.state.memory.input.clone();
                    self.stopped |= matches!(self.plan.goal, Goal::FaultBut(_));
                }
            }
        }
    }
}
