//! Trying one start after another, within a budget.

use c::FunctionId;

use super::ground::{Coverage, Ground};
use super::site::Sites;
use super::survey::{Record, Survey};
use super::witness::Witness;
use crate::machine::Machine;
use crate::refute::{Hint, Starts, Subject, smallest};
use crate::start::{Inputs, StartState};

/// The operations that the search for one unit may take, those that most starts get, and those of a hint.
const UNIT_WORK: u64 = 3_000_000;
const RUN_WORK: u64 = 30_000;
const HINT_WORK: u64 = 400_000;

/// What it takes to make up a start and set it going.
const START_WORK: u64 = 200;

/// Those of a unit that has just one start, for its run from left to right and again for the others.
const ONLY_RUN_WORK: u64 = 60_000_000;

/// The other runs get this much beside a few times what the one from left to right took.
const OTHER_RUNS_WORK: u64 = 12_000_000;

/// Those for shrinking one start, and all of them.
const SHRINKING_WORK: u64 = 400_000;
const ALL_SHRINKING_WORK: u64 = 5 * SHRINKING_WORK;

/// All that a brief search may take.
const BRIEF_WORK: u64 = 80_000;

/// The starts that are tried in search of a clearer witness.
const PATIENCE: u32 = 100;

/// How far a start is looked into.
#[derive(Clone, Copy, PartialEq)]
enum Reach {
    LeftToRight,
    AllRuns,
    /// All runs, to show that the expressions end alike.
    Proof,
}

pub struct Hunt<'g, 'c, 'a> {
    subject: &'c Subject<'c>,
    unit: FunctionId,
    sites: &'g Sites<'c, 'a>,
    /// Counts all the work, and knows whether the latest start looked outside.
    meter: Machine<'c>,
    /// These three have an entry for each expression of the question.
    pub witnesses: Vec<Option<Witness<'g, 'c, 'a>>>,
    pub alike: Vec<bool>,
    /// The starts that it is still to be looked for in.
    patience: Vec<u32>,
    coverage: Coverage,
    /// Some run from left to right has come to its end.
    any_ended: bool,
    is_brief: bool,
}

impl<'g, 'c, 'a> Hunt<'g, 'c, 'a> {
    pub fn new(
        subject: &'c Subject<'c>,
        unit: FunctionId,
        sites: &'g Sites<'c, 'a>,
        count: usize,
        is_brief: bool,
    ) -> Self {
        let mut patience = vec![0; count];
        sites.asked().for_each(|number| patience[number] = PATIENCE);
        Hunt {
            subject,
            unit,
            sites,
            meter: Machine::new(subject.code, None),
            witnesses: (0..count).map(|_| None).collect(),
            alike: vec![false; count],
            patience,
            coverage: Coverage::default(),
            any_ended: false,
            is_brief,
        }
    }

    pub fn run(&mut self, hints: &[Hint]) {
        let subject = self.subject;
        let is_fed = subject.reads_input || !subject.suppliers.is_empty();
        if self.has_fixed_variables() {
            let inputs = subject.with_command_line(Inputs::default());
            let Some(initial) = subject.admitted(&self.meter, &inputs) else { return };
            let reach = if self.has_fixed_library() { Reach::Proof } else { Reach::AllRuns };
            // What has no site is straight code, or lies in a function that it cannot call.
            if subject.reached.iter().all(|&id| subject.code.program[id].body.is_some()) {
                self.alike = self.patience.iter().map(|&it| it == 0).collect();
            }
            let curb = if is_fed { RUN_WORK } else { u64::MAX };
            self.try_start(&inputs, &initial, self.allowance(ONLY_RUN_WORK), reach, curb);
            if !is_fed || !self.meter.has_looked_outside.get() {
                return;
            }
        }
        self.try_many(hints);
        let deadline = self.meter.work() + self.allowance(ALL_SHRINKING_WORK);
        (0..self.witnesses.len()).for_each(|number| self.shrink(number, deadline));
    }

    fn allowance(&self, usual: u64) -> u64 {
        if self.is_brief { BRIEF_WORK } else { usual }
    }

    fn has_fixed_variables(&self) -> bool {
        let c::Function { parameters, body, .. } = &self.subject.code.program[self.unit];
        let places = body.iter().flat_map(c::Block::walk_expressions).filter_map(c::Expr::place);
        let mut variables = places.filter_map(c::Place::variable);
        self.subject.globals.is_empty()
            && (parameters.is_empty()
                || (self.subject.is_main() && !variables.any(|it| parameters.contains(&it))))
    }

    /// No caller can have left the library in a state that matters.
    fn has_fixed_library(&self) -> bool {
        let (code, effects) = (self.subject.code, self.subject.code.effects(self.unit));
        self.subject.is_main() || !(effects.has_state || code.sees_errno || code.exit.is_some())
    }

    fn try_many(&mut self, hints: &[Hint]) {
        // Each start takes at least as long as the first did to come to its input.
        let prologue = self.meter.work().saturating_sub(RUN_WORK).min(ONLY_RUN_WORK / 8);
        let deadline = self.meter.work() + self.allowance(UNIT_WORK + 4 * prologue);
        let mut long_run = RUN_WORK + prologue;
        let (mut starts, mut promising) = (Starts::new(self.subject, hints), Vec::new());
        let (mut proposals, mut tried) = (0, 0u32);
        for attempt in 0.. {
            if self.patience.iter().all(|&it| it == 0)
                || self.meter.work() > deadline
                || starts.are_exhausted()
            {
                return;
            }
            let is_near = proposals > 16 + hints.len() as u32 && attempt % 2 == 1;
            let (inputs, is_hint) = match is_near.then(|| starts.near(&promising)).flatten() {
                Some(inputs) => (inputs, false),
                None => {
                    proposals += 1;
                    starts.propose(proposals - 1, true)
                }
            };
            let Some((inputs, initial)) = starts.admit(&self.meter, inputs, is_hint) else {
                continue;
            };
            let work = if is_hint || (self.any_ended && attempt % 128 == 127) {
                long_run.max(HINT_WORK)
            } else if self.any_ended {
                long_run
            } else if tried.is_multiple_of(8) && long_run < HINT_WORK + 2 * prologue {
                // The unit may only be slow. If it loops for ever, many short runs find more.
                long_run *= 2;
                long_run
            } else {
                RUN_WORK / 8 + prologue
            };
            let reach = if is_hint || tried % 8 < 2 { Reach::AllRuns } else { Reach::LeftToRight };
            tried += 1;
            let covered = self.coverage.borrow().len();
            let work = work.min(deadline.saturating_sub(self.meter.work()) + RUN_WORK);
            let has_improved = self.try_start(&inputs, &initial, work, reach, u64::MAX);
            if has_improved || self.coverage.borrow().len() > covered {
                promising.push(inputs);
            }
        }
    }

    fn ground(&self, curb: u64) -> Ground<'g, 'c, 'a> {
        let machine = Machine::new(self.subject.code, None);
        Ground { machine, sites: self.sites, coverage: self.coverage.clone(), curb }
    }

    /// Tells whether it found a witness that is clearer than those before.
    fn try_start(
        &mut self,
        inputs: &Inputs,
        initial: &StartState,
        work: u64,
        reach: Reach,
        curb: u64,
    ) -> bool {
        let wanted = Vec::from_iter(self.patience.iter().map(|&it| it > 0));
        let (mut ground, mut has_improved) = (self.ground(curb), false);
        let Ok(state) = ground.machine.start(self.unit, &initial.arguments, initial.memory.clone())
        else {
            self.meter.charge(START_WORK);
            return false;
        };
        let mut survey = Survey::new(&ground, &wanted);
        let has_ended = survey.skim(state.clone(), work);
        self.any_ended |= has_ended;
        if has_ended && (reach == Reach::Proof || (reach == Reach::AllRuns && survey.arrivals > 0))
        {
            let work = work.min(OTHER_RUNS_WORK + 8 * ground.machine.work());
            let is_complete = survey.exhaust(state, work);
            let Machine { has_looked_outside, has_shown_address, doubts_alignment, .. } =
                &ground.machine;
            let is_closed = !has_looked_outside.get()
                && has_shown_address.get().is_none()
                && !doubts_alignment.get();
            if reach == Reach::Proof && is_complete && is_closed {
                // What no run reaches here might be reached when an allocation fails, and is
                // reached by a compiled program that lives through a fault.
                let hides_some = survey.has_allocated || survey.has_faulted;
                let records = survey.records.iter();
                let is_alike =
                    |it: &Record| !it.is_doubted && (it.is_reached || !it.is_wanted || !hides_some);
                self.alike = records.map(is_alike).collect();
            }
        }
        let sightings = Vec::from_iter(survey.records.into_iter().map(|record| record.sighting));
        ground.curb = u64::MAX;
        for (number, sighting) in sightings.into_iter().enumerate() {
            let (best, found) = (
                &mut self.witnesses[number],
                sighting.and_then(|it| Witness::new(&ground, inputs, it)),
            );
            if let Some(found) =
                found.filter(|it| best.as_ref().is_none_or(|best| it.flaws < best.flaws))
            {
                (*best, has_improved) = (Some(found), true);
            }
            if let Some(best) = best {
                self.patience[number] =
                    self.patience[number].saturating_sub(1) * u32::from(best.flaws > 0);
            }
        }
        let making = START_WORK + (wanted.len() / 4 + inputs.stdin.as_slice().len()) as u64;
        self.meter.charge(making + ground.machine.work());
        self.meter.has_looked_outside.set(ground.machine.has_looked_outside.get());
        has_improved
    }

    fn shrink(&mut self, number: usize, deadline: u64) {
        let Some(mut best) = self.witnesses[number].take() else { return };
        let deadline = deadline.min(self.meter.work() + SHRINKING_WORK);
        let wanted = Vec::from_iter((0..self.witnesses.len()).map(|it| it == number));
        let inputs = best.inputs.clone();
        let serves = |inputs: &Inputs| {
            let work = deadline
                .checked_sub(self.meter.work())?
                .min(RUN_WORK + best.sighting.before.ticks * 8);
            let ground = self.ground(u64::MAX);
            let find = || {
                let initial = self.subject.admitted(&self.meter, inputs)?;
                let state =
                    ground.machine.start(self.unit, &initial.arguments, initial.memory).ok()?;
                let mut survey = Survey::new(&ground, &wanted);
                survey.skim(state.clone(), work);
                if !best.sighting.choices.is_empty() {
                    survey.exhaust(state, work);
                }
                Witness::new(&ground, inputs, survey.records[number].sighting.take()?)
            };
            let found = find().filter(|it| it.flaws <= best.flaws);
            self.meter.charge(START_WORK + ground.machine.work());
            Some(found.map(|it| best = it).is_some())
        };
        smallest(self.subject, inputs, serves);
        self.witnesses[number] = Some(best);
    }
}
