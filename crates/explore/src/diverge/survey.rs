//! The visits that the runs from one start make.

use c::{Check, Undefined};
use report::Choice;

use super::agenda::{Agenda, Walk};
use super::ends::{Close, Course, End};
use super::ground::{Ground, Runner, Stop};
use super::site::Site;
use super::visit::{Visit, Watcher};
use super::witness::telling_pair;
use crate::machine::Halt;
use crate::search::Trail;
use crate::state::State;

/// Any visit may take this much, if it is made at all.
const LEAST_VISIT_WORK: u64 = 20_000;

/// A visit at which two orders differ, or one has a race.
pub struct Sighting<'g, 'c, 'a> {
    pub site: &'g Site<'c, 'a>,
    /// What led to it.
    pub choices: Vec<Choice>,
    pub before: State,
    pub ends: Vec<End>,
    /// What it took to find them.
    pub work: u64,
}

/// What is known of one expression of the question.
#[derive(Default)]
pub struct Record<'g, 'c, 'a> {
    pub is_wanted: bool,
    pub is_reached: bool,
    /// At some visit its orders were not all seen to end alike.
    pub is_doubted: bool,
    pub sighting: Option<Sighting<'g, 'c, 'a>>,
    spent: u64,
}

impl Record<'_, '_, '_> {
    fn note_visit(&mut self, site: &Site) {
        self.is_reached = true;
        self.is_doubted |= site.is_called_back;
    }
}

pub struct Survey<'s, 'g, 'c, 'a> {
    ground: &'s Ground<'g, 'c, 'a>,
    pub records: Vec<Record<'g, 'c, 'a>>,
    /// How often the run from left to right came to a site.
    pub arrivals: u64,
    pub has_allocated: bool,
    /// Some run had undefined behaviour, and so hid all that follows.
    pub has_faulted: bool,
    wanted: usize,
    agenda: Agenda,
}

impl<'s, 'g, 'c, 'a> Survey<'s, 'g, 'c, 'a> {
    pub fn new(ground: &'s Ground<'g, 'c, 'a>, wanted: &[bool]) -> Self {
        let record = |&is_wanted: &bool| Record { is_wanted, ..Record::default() };
        Survey {
            ground,
            records: wanted.iter().map(record).collect(),
            arrivals: 0,
            has_allocated: false,
            has_faulted: false,
            wanted: wanted.iter().filter(|&&it| it).count(),
            agenda: Agenda::default(),
        }
    }

    /// Visits the wanted expressions along the run from left to right. Tells whether that came to an end.
    pub fn skim(&mut self, mut state: State, work: u64) -> bool {
        let (ground, mut runner) = (self.ground, Runner::new(&state));
        let (deadline, share) =
            (ground.machine.work() + work, work / 2 / self.wanted.max(1) as u64);
        while self.wanted > 0 {
            let site = match ground.run(&mut runner, &mut state, 0, deadline) {
                Stop::At(site) => site,
                Stop::Unfinished => return !ground.is_past(deadline),
                Stop::Back | Stop::Halted(_) | Stop::Endless => break,
            };
            self.arrivals += 1;
            let Some(number) = site.asked.filter(|&it| self.records[it].is_wanted) else {
                continue;
            };
            if let Some(left) = share.checked_sub(self.records[number].spent) {
                // The visits within its calls are to have their turn too.
                let (before, work) = (ground.machine.work(), LEAST_VISIT_WORK.max(left / 8));
                match self.watch(site, &mut state, work) {
                    Some(after) => state = after,
                    None => drop(self.visit(site, &mut state, None, work, false)),
                }
                self.records[number].spent += ground.machine.work() - before;
            }
        }
        true
    }

    /// Makes every visit of every run. Tells whether it got through them all.
    pub fn exhaust(&mut self, state: State, work: u64) -> bool {
        let deadline = self.ground.machine.work() + work;
        self.agenda.walks.push_back(Walk { state, trail: None, bytes: 0 });
        while let Some(walk) = self.agenda.walks.pop_front() {
            self.agenda.bytes -= walk.bytes;
            self.follow(walk, deadline);
            if self.wanted == 0 || self.ground.is_past(deadline) || self.agenda.is_full() {
                return false;
            }
        }
        !self.agenda.has_gaps
    }

    fn follow(&mut self, Walk { mut state, mut trail, .. }: Walk, deadline: u64) {
        let (ground, mut runner) = (self.ground, Runner::new(&state));
        let left = || deadline.saturating_sub(ground.machine.work());
        while self.wanted > 0 && !self.agenda.is_full() {
            let stop = ground.run(&mut runner, &mut state, 0, deadline);
            self.has_allocated |= state.memory.allocations() > 0;
            let Stop::At(site) = stop else {
                self.has_faulted |= matches!(stop, Stop::Halted(Halt::Fault(_)));
                let is_certain = match stop {
                    Stop::Halted(Halt::Fault(it)) => {
                        it.check != Check::Undefined(Undefined::InvalidAccess)
                    }
                    Stop::Halted(Halt::Ended(_)) => true,
                    Stop::Back
                    | Stop::At(_)
                    | Stop::Halted(_)
                    | Stop::Endless
                    | Stop::Unfinished => false,
                };
                self.agenda.has_gaps |= !is_certain || ground.hides_calls(&state, 0);
                return;
            };
            ground.machine.charge(4 + state.weight() / 2);
            if !self.agenda.seen.insert(state.fingerprint(ground.machine.code)) {
                return;
            }
            if let Some(after) = self.watch(site, &mut state, left() / 2) {
                state = after;
                continue;
            }
            let mut ends = self.visit(site, &mut state, trail, left(), true).into_iter();
            let next = ends.find(|end| end.close == Close::Done);
            self.fork(trail, ends);
            self.visit_nested(deadline);
            let Some(End { course, .. }) = next else { return };
            (trail, state) = (self.agenda.extend(trail, &course), course.state);
        }
    }

    fn fork(&mut self, trail: Trail, ends: impl Iterator<Item = End>) {
        for end in ends.filter(|end| end.close == Close::Done) {
            let walk = self.agenda.keep(trail, &end.course);
            self.agenda.walks.extend(walk);
        }
    }

    fn visit_nested(&mut self, deadline: u64) {
        while let Some(Walk { mut state, trail, bytes }) = self.agenda.nested.pop() {
            self.agenda.bytes -= bytes;
            let site = self.ground.sites.at(state.top());
            let Some(site) = site.filter(|_| self.wanted > 0 && !self.ground.is_past(deadline))
            else {
                self.agenda.has_gaps = true;
                continue;
            };
            let left = deadline.saturating_sub(self.ground.machine.work());
            if self.watch(site, &mut state, left / 2).is_some() {
                continue;
            }
            let ends = self.visit(site, &mut state, trail, left, true);
            // The visit around it has seen only one of them.
            if ends.len() > 1 {
                self.agenda.has_gaps = true;
                self.fork(trail, ends.into_iter());
            }
        }
    }

    /// The state after a visit, if one run shows that there is no other.
    fn watch(&mut self, site: &Site, state: &mut State, work: u64) -> Option<State> {
        let deadline = self.ground.machine.work() + work;
        state.printed = Default::default();
        let passes = |site: &Site| {
            site.asked.into_iter().for_each(|number| self.records[number].note_visit(site));
        };
        let after = self.ground.watch(site, state, deadline, passes)?;
        self.has_allocated |= after.memory.allocations() > 0;
        Some(after)
    }

    /// The ends of a visit. If it `nests`, the visits within its calls go on the agenda.
    fn visit(
        &mut self,
        site: &'g Site<'c, 'a>,
        state: &mut State,
        trail: Trail,
        work: u64,
        nests: bool,
    ) -> Vec<End> {
        let (machine, agenda) = (&self.ground.machine, &mut self.agenda);
        state.printed = Default::default();
        let mut note = |course: &Course| {
            machine.charge(4 + course.state.weight());
            // It must not be taken for the fingerprint of a whole state.
            if agenda.is_full()
                || agenda.seen.insert(!course.state.innermost_fingerprint(machine.code))
            {
                let walk = agenda.keep(trail, course);
                agenda.nested.extend(walk);
            }
        };
        let (start, shown) = (machine.work(), machine.has_shown_address.take());
        let mut visit = Visit::new(self.ground, site, state, nests.then_some(&mut note as Watcher));
        visit.search(work);
        let is_wanted = site.asked.is_some_and(|number| self.records[number].is_wanted);
        let differs = is_wanted && telling_pair(&visit).is_some();
        let Visit { ends, has_gaps, .. } = visit;
        machine.has_shown_address.set(shown.or(machine.has_shown_address.get()));
        self.agenda.has_gaps |= has_gaps;
        self.has_allocated |= ends.iter().any(|end| end.state().memory.allocations() > 0);
        self.has_faulted |=
            ends.iter().any(|end| matches!(end.close, Close::Race(_) | Close::Fault(_)));
        let Some(record) = site.asked.map(|number| &mut self.records[number]) else { return ends };
        let races = ends.iter().any(|end| matches!(end.close, Close::Race(_)));
        record.note_visit(site);
        record.is_doubted |= has_gaps || ends.len() != 1 || races;
        if differs {
            let (choices, work) =
                (self.agenda.trails.choices(vec![(trail, 0)]), machine.work() - start);
            let (before, ends) = (state.clone(), ends.clone());
            record.sighting = Some(Sighting { site, choices, before, ends, work });
            (record.is_wanted, self.wanted) = (false, self.wanted - 1);
        }
        ends
    }
}
