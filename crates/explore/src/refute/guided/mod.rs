//! The search for faults that small starts miss. It keeps the starts that do something new, and
//! changes them so that comparisons go the other way.

mod aim;
mod sweep;

use std::rc::Rc;

use c::FunctionId;
use rustc_hash::FxHashSet;

use super::generate::{Generator, Growth};
use super::input_search::InputSearch;
use super::shrink::drop_unreachable;
use super::{Effort, RUN_WORK, hint};
use crate::gauges::{BOTH_OUTCOMES, Gauge, Gauges};
use crate::start::Inputs;

/// It gives up after so many operations, or so many runs, that show nothing new.
const STALE_WORK: u64 = 4_000_000;
const STALE_RUNS: u32 = 4_000;

/// With one fault in hand, it gives up sooner on the next.
const STALE_WORK_AFTER_FAULT: u64 = 1_500_000;

const FIRST_STARTS: u32 = 24;

/// A comparison that is met more often than this is not new for that.
const MOST_COUNTED: u32 = 1 << 12;

/// A start, and what its runs did.
struct Trial {
    inputs: Inputs,
    gauges: Vec<Option<Gauge>>,
    work: u64,
    is_cut: bool,
}

impl Trial {
    fn gauge(&self, comparison: usize) -> Option<Gauge> {
        *self.gauges.get(comparison)?
    }
}

/// What is known of one comparison.
struct Target {
    /// The [`Gauge::outcomes`] of all runs.
    outcomes: u8,
    nearest: Option<(u128, Rc<Trial>)>,
    /// A start that has broken new ground, and has yet to be aimed from.
    fresh: Option<Rc<Trial>>,
    /// The work that aiming at it has taken, and what one run may take.
    spent: u64,
    allowance: u64,
}

pub struct Guide<'g, 'h> {
    search: &'g mut InputSearch<'h>,
    unit: FunctionId,
    generator: Generator<'h>,
    gauges: Rc<Gauges>,
    kept: Vec<Rc<Trial>>,
    /// The latest that took a comparison a new way.
    frontier: Option<Rc<Trial>>,
    targets: Vec<Target>,
    /// Comparisons, each with the sign of a gap and roughly how often one run had it.
    seen: FxHashSet<(usize, usize, u32)>,
    runs: u32,
    /// The work and the runs until the latest that was new.
    fresh: (u64, u32),
}

impl<'g, 'h> Guide<'g, 'h> {
    pub fn new(search: &'g mut InputSearch<'h>, unit: FunctionId) -> Guide<'g, 'h> {
        let (mut generator, fresh) = (Generator::new(search.subject), (search.meter.work(), 0));
        // A deep search need not repeat the brief one.
        generator.random.seed(u64::from(search.effort != Effort::Brief));
        let (gauges, kept, frontier, targets, seen) = Default::default();
        Guide { search, unit, generator, gauges, kept, frontier, targets, seen, runs: 0, fresh }
    }

    pub fn run(mut self) {
        let subject = self.search.subject;
        for attempt in 0..FIRST_STARTS {
            let inputs = self.generator.inputs(attempt);
            self.attempt(inputs, self.search.allowance);
        }
        for hint in &self.search.question.hints {
            self.attempt(hint::inputs(subject, hint), self.search.allowance);
        }
        // Each way to make starts gets its share of the work. Aiming gets two.
        let mut spent = [0; 3];
        while !self.is_over() {
            let (way, before) = ((0..3).min_by_key(|&way| spent[way]).unwrap_or(0), self.work());
            let growth = [Growth::Same, Growth::Same, Growth::Rising, Growth::Random];
            self.generator.growth = growth[self.generator.random.usize(..growth.len())];
            match way {
                0 => self.aim_somewhere(),
                1 => self.vary(),
                _ => self.sweep(),
            }
            self.search.meter.charge(20);
            spent[way] += (self.work() - before) * [1, 2, 3][way];
        }
    }

    fn work(&self) -> u64 {
        self.search.meter.work()
    }

    fn is_over(&self) -> bool {
        let (work, runs) = self.fresh;
        let stale = if self.search.has_failures() { STALE_WORK_AFTER_FAULT } else { STALE_WORK };
        self.search.is_over() || self.work() > work + stale || self.runs > runs + STALE_RUNS
    }

    /// The frontier, or the quicker of two.
    fn some_kept(&mut self) -> Option<Rc<Trial>> {
        if self.generator.random.u8(..3) == 0 {
            return self.frontier.clone();
        }
        let mut draw = || self.generator.random.choice(&self.kept);
        [draw()?, draw()?].into_iter().min_by_key(|trial| trial.work).cloned()
    }

    fn vary(&mut self) {
        let is_new = self.generator.random.u8(..8) == 0;
        let Some(model) = self.some_kept().filter(|_| !is_new) else {
            let inputs = self.generator.inputs(self.runs);
            self.attempt(inputs, self.search.allowance);
            return;
        };
        let mut inputs = model.inputs.clone();
        for _ in 0..self.generator.random.u8(1..=2) {
            match self.generator.random.u8(..8) {
                0..3 => self.generator.vary(&mut inputs),
                3 => self.generator.deal_solutions(&mut inputs),
                4 if !inputs.choices.is_empty() => self.generator.change_late(&mut inputs),
                _ => self.generator.turn(&mut inputs),
            }
        }
        drop_unreachable(&mut inputs);
        let usual = self.search.allowance.max(if model.is_cut { 0 } else { 2 * model.work });
        let is_long = self.generator.random.u8(..16) == 0;
        self.attempt(inputs, if is_long { 8 * usual } else { usual });
    }

    /// None if the inputs cannot be made to meet the premises, or the search is over.
    fn attempt(&mut self, inputs: Inputs, allowance: u64) -> Option<Rc<Trial>> {
        if self.is_over() {
            return None;
        }
        self.runs += 1;
        let (inputs, before) = (self.search.subject.with_command_line(inputs), self.work());
        let (inputs, initial) = self.generator.repair(&self.search.meter, inputs)?;
        let is_cut = self.search.try_start(&inputs, &initial, allowance, Some(&self.gauges));
        let gauges = self.gauges.take();
        self.search.meter.charge(gauges.len() as u64);
        let trial = Rc::new(Trial { inputs, gauges, work: self.work() - before, is_cut });
        self.learn_from(&trial);
        Some(trial)
    }

    fn learn_from(&mut self, trial: &Rc<Trial>) {
        let (known, mut is_frontier) = (self.seen.len(), false);
        let unmet = || Target {
            outcomes: 0,
            nearest: None,
            fresh: None,
            spent: 0,
            allowance: 4 * RUN_WORK,
        };
        self.targets.resize_with(trial.gauges.len(), unmet);
        for (comparison, (target, gauge)) in self.targets.iter_mut().zip(&trial.gauges).enumerate()
        {
            let Some(gauge) = gauge else { continue };
            for (sign, &count) in gauge.counts.iter().enumerate().filter(|(_, count)| **count > 0) {
                self.seen.insert((comparison, sign, count.min(MOST_COUNTED).ilog2().div_ceil(2)));
            }
            is_frontier |= gauge.outcomes() & !target.outcomes != 0;
            target.outcomes |= gauge.outcomes();
            let distance = gauge.gap.unsigned_abs();
            let is_nearer =
                |(least, other): &(u128, Rc<Trial>)| (distance, trial.work) < (*least, other.work);
            if !gauge.went_both_ways() && target.nearest.as_ref().is_none_or(is_nearer) {
                target.nearest = Some((distance, trial.clone()));
            }
        }
        if is_frontier {
            self.frontier = Some(trial.clone());
            let met = self.targets.iter_mut().zip(&trial.gauges).filter(|(_, it)| it.is_some());
            for (target, _) in met.filter(|(target, _)| target.outcomes != BOTH_OUTCOMES) {
                (target.fresh, target.spent) = (Some(trial.clone()), target.spent / 4);
            }
        }
        if self.seen.len() > known {
            self.kept.push(trial.clone());
            self.fresh = (self.work(), self.runs);
        }
    }
}
