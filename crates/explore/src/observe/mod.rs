//! The values that terms take in real runs, from which invariants are guessed.
//!
//! Each run is made twice: first to count its visits, and then to look at a fair share of them.

mod survey;
mod tour;
mod typing;

use c::{CutPoint, FunctionId, Program, Term};
use rustc_hash::FxHashSet;
use survey::Surveyed;
use tour::Tour;

use crate::code::{Code, Setting, states_seen_by};
use crate::refute::Subject;

/// The visits of one place that are looked at, and the samples that are kept of it.
const VISITS: u64 = 480;
const SAMPLES: usize = 300;

/// The operations that the terms of all places may take together.
const TERM_WORK: u64 = 6_000_000;

/// Terms as a clause at that place would hold them: integers or truth values.
#[derive(Clone, Debug)]
pub struct Observed {
    pub at: CutPoint,
    pub terms: Vec<Term>,
}

/// One visit of a place: for each term its value, if it surely has one. Truth is 1 or 0.
pub type Sample = Vec<Option<i128>>;

/// What has been seen at one place.
#[derive(Default)]
struct Harvest {
    samples: Vec<Sample>,
    known: FxHashSet<Sample>,
    work: u64,
}

pub fn observe(program: &Program, unit: FunctionId, places: &[Observed]) -> Vec<Vec<Sample>> {
    if program[unit].body.is_none() || places.is_empty() {
        return vec![Vec::new(); places.len()];
    }
    let mut states = states_seen_by(places.iter().flat_map(|place| &place.terms));
    // Straight code runs past a place unless its state is kept.
    states.extend(places.iter().filter_map(|place| match place.at {
        CutPoint::Label(label) => Some(c::State::Label(label)),
        CutPoint::Loop(repeated) => Some(c::State::LoopEntry(repeated)),
        CutPoint::Return(_) => None,
    }));
    let code = Code::keeping(program, Setting::Annotated, &states);
    let subject = Subject::function(&code, unit);
    let tour = Tour { code: &code, unit, places };
    let runs = survey::survey(&subject, &tour);
    let quotas = Vec::from_iter((0..places.len()).map(|place| quota(&runs, place)));
    let mut harvests = Vec::from_iter(places.iter().map(|_| Harvest::default()));
    let (mut random, share) = (fastrand::Rng::with_seed(0), TERM_WORK / places.len() as u64);
    // Where many visits were alike, a second sweep looks at more.
    let sweeps = [(1, SAMPLES), (4, SAMPLES / 2)];
    for (run, (scale, enough)) in
        sweeps.iter().flat_map(|&it| runs.iter().map(move |run| (run, it)))
    {
        let wanted = |place: usize| match &harvests[place] {
            it if it.samples.len() >= enough || it.work > share => Vec::new(),
            _ if scale > 1 && run.visits[place] <= quotas[place] => Vec::new(),
            _ => thinned(run.visits[place], scale * quotas[place], &mut random),
        };
        let wanted = Vec::from_iter((0..places.len()).map(wanted));
        tour.sample(&run.initial, wanted, |place, visit| {
            let harvest = &mut harvests[place];
            if harvest.work <= share {
                let (sample, work) = visit.values_of(&places[place].terms);
                harvest.work += work;
                if harvest.known.insert(sample.clone()) {
                    harvest.samples.push(sample);
                }
            }
        });
    }
    harvests.into_iter().map(|harvest| harvest.samples).collect()
}

/// The visits of a place that each run may give, so that all give enough together.
fn quota(runs: &[Surveyed], place: usize) -> u64 {
    let total = |quota: u64| runs.iter().map(|run| run.visits[place].min(quota)).sum::<u64>();
    (3..SAMPLES as u64).find(|&quota| total(quota) >= VISITS).unwrap_or(SAMPLES as u64)
}

/// About `quota` of so many visits, the latest first. The first few and the last are among them.
fn thinned(visits: u64, quota: u64, random: &mut fastrand::Rng) -> Vec<u64> {
    if visits <= quota {
        return (0..visits).rev().collect();
    }
    let early = (quota / 3).clamp(1, 12);
    let mut kept = Vec::from_iter((0..early).chain([visits - 1]));
    for turn in early + 1..quota {
        // Every other one is as likely to be of one magnitude as of another.
        let shift = if turn % 2 == 0 { random.u32(..visits.ilog2()) } else { 0 };
        kept.push(random.u64(..visits >> shift));
    }
    kept.sort_unstable_by(|one, other| other.cmp(one));
    kept.dedup();
    kept
}
