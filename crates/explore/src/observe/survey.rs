//! Finding starts whose runs reach the places, and counting their visits.

use report::Bytes;

use super::tour::Tour;
use super::typing;
use crate::machine::Machine;
use crate::refute::{Starts, Subject};
use crate::start::{Inputs, StartState};

const MOST_ATTEMPTS: u32 = 1500;

/// The runs that should reach each place.
const ENOUGH_RUNS: usize = 120;

/// The operations of the whole survey, of most runs, and of one that is given time to get further.
const WORK: u64 = 400_000;
const RUN_WORK: u64 = 4_000;
const LONG_RUN_WORK: u64 = 150_000;

/// After so many attempts, a place that no run has reached is no reason to go on.
const PATIENCE: u32 = 600;

pub struct Surveyed {
    inputs: Inputs,
    pub initial: StartState,
    /// For each place.
    pub visits: Vec<u64>,
}

pub fn survey(subject: &Subject, tour: &Tour) -> Vec<Surveyed> {
    let (mut starts, meter) = (Starts::new(subject, &[]), Machine::new(subject.code, None));
    let (mut runs, mut reached) = (Vec::<Surveyed>::new(), vec![0; tour.places.len()]);
    let (mut long_runs, mut cut_runs) = (0, 0);
    let (mut random, reads_numbers) = (fastrand::Rng::with_seed(0), typing::reads_numbers(subject));
    for attempt in 0..MOST_ATTEMPTS {
        let is_lacking = |count: usize| count < ENOUGH_RUNS && (count > 0 || attempt < PATIENCE);
        let lacking = Vec::from_iter((0..reached.len()).filter(|&it| is_lacking(reached[it])));
        if lacking.is_empty() || meter.work() > WORK || starts.are_exhausted() {
            break;
        }
        // A start much like one that has reached a rare place is likely to reach it too.
        let rarest = lacking.iter().filter(|&&it| reached[it] > 0).min_by_key(|&&it| reached[it]);
        let rarest = rarest.filter(|&&it| attempt % 2 == 1 && 3 * reached[it] < attempt as usize);
        let models = runs.iter().filter(|run| rarest.is_some_and(|&it| run.visits[it] > 0));
        let models = Vec::from_iter(models.map(|run| &run.inputs));
        let mut inputs = starts.modest(attempt, &models);
        // What is typed on demand always fits the formats, but seldom makes words and lines.
        let odds = if reads_numbers || !models.is_empty() { 2 } else { 7 };
        if subject.reads_input && random.u8(..8) < odds {
            inputs.vocabulary = None;
            inputs.stdin =
                Bytes::Text(typing::text(reads_numbers, &subject.constants, &mut random));
        }
        let Some((inputs, initial)) = starts.admit(&meter, inputs, false) else { continue };
        let (mut visits, is_cut) = tour.count(&initial, &meter, RUN_WORK);
        cut_runs += usize::from(is_cut);
        let is_usual = 2 * cut_runs > runs.len();
        if is_cut && long_runs < 2 && (is_usual || (attempt > 50 && reached.contains(&0))) {
            long_runs += 1;
            (visits, _) = tour.count(&initial, &meter, LONG_RUN_WORK / long_runs);
        }
        if lacking.iter().any(|&place| visits[place] > 0) {
            reached.iter_mut().zip(&visits).for_each(|(all, &new)| *all += usize::from(new > 0));
            runs.push(Surveyed { inputs, initial, visits });
        }
    }
    runs
}
