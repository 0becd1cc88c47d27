//! The orders of one expression from one state. Whatever it calls runs from left to right.

use c::{Check, Undefined};
use rustc_hash::FxHashSet;

use super::ends::{Close, Course, End, Likeness, Taken};
use super::ground::{Ground, Runner, Stop};
use super::orders::Order;
use super::site::Site;
use crate::code::{NodeId, Op};
use crate::machine::Halt;
use crate::memory::fingerprint;
use crate::state::State;

const MOST_ENDS: usize = 32;
/// Even a long list is to get a few orders.
const LEAST_WORK_PER_NODE: u64 = 64;
/// What the states that wait for their turn may take up.
const MOST_BYTES: usize = 32 << 20;

/// Is told of each site that a call reaches, with the course that led there.
pub type Watcher<'w> = &'w mut dyn FnMut(&Course);

pub struct Visit<'v, 'g, 'c, 'a> {
    ground: &'v Ground<'g, 'c, 'a>,
    site: &'v Site<'c, 'a>,
    before: &'v State,
    watcher: Option<Watcher<'v>>,
    /// No two are the same. Each has the first order that led to it.
    pub ends: Vec<End>,
    /// Some order was not followed to its end.
    pub has_gaps: bool,
}

impl<'v, 'g, 'c, 'a> Visit<'v, 'g, 'c, 'a> {
    pub fn new(
        ground: &'v Ground<'g, 'c, 'a>,
        site: &'v Site<'c, 'a>,
        before: &'v State,
        watcher: Option<Watcher<'v>>,
    ) -> Self {
        Visit { ground, site, before, watcher, ends: Vec::new(), has_gaps: false }
    }

    /// Every order if that takes half of `work` at most, and else some telling ones too.
    pub fn search(&mut self, work: u64) {
        let now = self.ground.machine.work();
        let is_complete = self.try_all(false, now + work / 2)
            // What ends the run hides all that it comes before, though they do not conflict.
            && (self.ends.iter().all(|end| end.close == Close::Done) && !self.has_gaps
                || self.try_all(true, now + work / 2));
        if !is_complete {
            self.has_gaps = true;
            self.try_telling(work / 2);
        }
    }

    pub fn try_telling(&mut self, work: u64) {
        let least = LEAST_WORK_PER_NODE * self.site.graph.nodes.len() as u64;
        let deadline = self.ground.machine.work() + work.max(least);
        if self.site.asked.is_some() && !self.site.graph.too_large {
            self.site.telling_orders().iter().for_each(|order| self.follow(order, deadline));
        }
    }

    fn begin(&self) -> Course {
        self.ground.machine.charge(4 + self.before.weight() / 4);
        Course { state: self.before.clone(), taken: Vec::new(), delayed: None }
    }

    fn copy(&self, course: &Course) -> Course {
        self.ground.machine.charge(4 + course.state.weight() / 4);
        course.clone()
    }

    fn enabled(&self, course: &Course) -> Vec<NodeId> {
        let (machine, frame) = (&self.ground.machine, course.state.top());
        machine.charge(frame.slots.len() as u64 / 8);
        machine.enabled(frame).filter(|&id| id < self.site.end).collect()
    }

    fn follow(&mut self, order: &Order, deadline: u64) {
        let mut next = (!self.ground.is_past(deadline))
            .then(|| Course { delayed: order.delayed, ..self.begin() });
        let (machine, site, mut left) = (&self.ground.machine, self.site, &order.nodes[..]);
        while let Some(course) = next {
            let frame = course.state.top();
            left = &left[left.iter().take_while(|&&id| !frame.is_pending(id)).count()..];
            let may_run = |&id: &NodeId| id < site.end && machine.is_enabled(frame, site.graph, id);
            let Some(first) = left.iter().position(may_run) else { return };
            machine.charge(first as u64 / 8);
            next = self.take(course, left[first], deadline);
        }
    }

    /// Tells whether it got through.
    fn try_all(&mut self, is_careful: bool, deadline: u64) -> bool {
        let machine = &self.ground.machine;
        let (mut seen, mut pending) = (FxHashSet::default(), vec![self.begin()]);
        let most_pending = (MOST_BYTES / self.before.bytes()).max(8);
        while let Some(course) = pending.pop() {
            if self.ground.is_past(deadline)
                || self.ends.len() >= MOST_ENDS
                || pending.len() > most_pending
            {
                return false;
            }
            let mut enabled = self.enabled(&course);
            let inert = enabled.iter().position(|&id| self.is_inert(&course, id, is_careful));
            if enabled.len() == 1 || (inert.is_some() && !is_careful) {
                pending.extend(self.take(course, enabled[inert.unwrap_or_default()], deadline));
                continue;
            }
            if let Some(inert) = inert
                && let Some(next) = self.take(self.copy(&course), enabled.remove(inert), deadline)
            {
                pending.push(next);
                continue;
            }
            machine.charge(4 + course.state.weight() / 2);
            let state = &course.state;
            let own = course.own_volatile(self.site);
            if seen.insert(fingerprint(&(
                state.innermost_fingerprint(machine.code),
                &state.printed,
                own,
            ))) {
                let first = pending.len();
                for node in enabled {
                    if self.ground.is_past(deadline) || pending.len() > most_pending {
                        return false;
                    }
                    pending.extend(self.take(self.copy(&course), node, deadline));
                }
                pending[first..].reverse();
            }
        }
        !self.ground.is_past(deadline)
    }

    /// Its running first stands for all orders, unless it ends the run.
    fn is_inert(&self, course: &Course, id: NodeId, is_careful: bool) -> bool {
        let (node, frame) = (&self.site.graph[id], course.state.top());
        node.dependents.iter().all(|&other| !frame.is_pending(other))
            && !(is_careful
                && (node.op.is_call()
                    || matches!(node.op, Op::Begin { .. })
                    || self.site.graph.is_volatile(id)))
    }

    /// Runs a node, with all that it calls. None if the course is then over.
    fn take(&mut self, mut course: Course, node: NodeId, deadline: u64) -> Option<Course> {
        let (machine, depth) = (&self.ground.machine, self.before.frames.len());
        let departs = node != machine.default_move(&course.state);
        course.taken.push(Taken { tick: course.state.ticks, node, departs });
        let (mut runner, moments) = (Runner::new(&course.state), course.state.moments);
        let mut stop = machine.step(&mut course.state, node).err().map(|halt| Stop::Halted(*halt));
        let close = loop {
            let go_on = || self.ground.run(&mut runner, &mut course.state, depth, deadline);
            match stop.take().unwrap_or_else(go_on) {
                Stop::At(_) => self.watcher.iter_mut().for_each(|watcher| watcher(&course)),
                Stop::Back if course.state.top().cursor < self.site.end => return Some(course),
                Stop::Back => break Some(Close::Done),
                Stop::Halted(halt) => break self.close_of(&course.state, halt),
                Stop::Endless => {
                    course.state.moments = moments + 1;
                    break Some(Close::Endless);
                }
                Stop::Unfinished => break None,
            }
        };
        self.has_gaps |= matches!(close, None | Some(Close::Endless));
        self.add(End { course, close: close? });
        None
    }

    fn close_of(&mut self, state: &State, halt: Halt) -> Option<Close> {
        self.has_gaps |= self.ground.hides_calls(state, self.before.frames.len());
        match halt {
            Halt::Ended(ending) => Some(Close::Ended(ending)),
            // A device may be there.
            Halt::Fault(it) if it.check == Check::Undefined(Undefined::InvalidAccess) => None,
            Halt::Fault(it) => {
                let is_race = it.check == Check::Undefined(Undefined::Unsequenced)
                    && state.frames.len() == self.before.frames.len();
                Some(if is_race { Close::Race(it) } else { Close::Fault(it) })
            }
            Halt::Discarded(_) | Halt::Stuck(_) => None,
        }
    }

    pub fn add(&mut self, end: End) {
        let is_same = |known: &End| self.compare(known, &end) == Likeness::Same;
        if self.ends.len() < MOST_ENDS && !self.ends.iter().any(is_same) {
            self.ends.push(end);
        }
    }

    pub fn compare(&self, one: &End, other: &End) -> Likeness {
        super::ends::compare(&self.ground.machine, self.site, self.before, [one, other])
    }
}

impl Ground<'_, '_, '_> {
    /// The run has ended, and in a frame from `depth` on that is at no site, another order might first
    /// have made a call.
    pub fn hides_calls(&self, state: &State, depth: usize) -> bool {
        let mut frames = state.frames.iter().skip(depth).filter(|it| self.sites.at(it).is_none());
        frames.any(|frame| {
            let graph = self.machine.graph(frame);
            let mut others = graph.ids().filter(|&id| Some(id) != frame.active);
            let enters = |id: NodeId| {
                graph[id].op.is_call()
                    && graph[id].op.builtin().is_none_or(|builtin| {
                        matches!(builtin, c::Builtin::Exit)
                            || matches!(builtin, c::Builtin::Library(it) if it.effects().calls_back)
                    })
            };
            others.clone().any(|id| frame.is_ready(graph, id))
                && others.any(|id| frame.is_pending(id) && enters(id))
        })
    }
}
