//! How near each comparison of a run came to going the other way.

use std::cell::RefCell;
use std::cmp::Ordering;

use c::CompareOp;
use rustc_hash::FxHashMap;

pub const BOTH_OUTCOMES: u8 = 0b11;

const MOST_CASES: usize = 16;

/// What one run did at one comparison of integers. A gap is the left side minus the right.
#[derive(Clone, Copy, Debug, Default)]
pub struct Gauge {
    /// Whether it holds, in one bit each, where the gap is negative, zero and positive.
    truths: u8,
    /// How often the gap was each of those.
    pub counts: [u32; 3],
    /// The gap that was nearest to zero.
    pub gap: i128,
}

impl Gauge {
    /// One bit if it was false, and one if it was true.
    pub fn outcomes(&self) -> u8 {
        let seen = (0..3).filter(|&sign| self.counts[sign] > 0);
        seen.fold(0, |all, sign| all | 1 << (self.truths >> sign & 1))
    }

    pub fn went_both_ways(&self) -> bool {
        self.outcomes() == BOTH_OUTCOMES
    }

    /// The gap to try for next: zero, and from there one that turns the outcome.
    pub fn goal(&self) -> i128 {
        let turns_upward = (self.truths >> 1 ^ self.truths >> 2) & 1 == 1;
        match self.gap {
            0 if turns_upward => 1,
            0 => -1,
            _ => 0,
        }
    }
}

/// Comparisons are numbered as they are first met, and keep their numbers from run to run.
#[derive(Default)]
pub struct Gauges(RefCell<Table>);

#[derive(Default)]
struct Table {
    /// By the address of the comparison.
    numbers: FxHashMap<usize, usize>,
    gauges: Vec<Option<Gauge>>,
}

pub fn truths_of(op: CompareOp) -> u8 {
    let orders = [Ordering::Greater, Ordering::Equal, Ordering::Less];
    orders.into_iter().fold(0, |all, order| all << 1 | u8::from(op.holds(order)))
}

impl Gauges {
    /// `comparison` is a part of the code, which stays where it is.
    #[inline(never)]
    pub fn note<T>(&self, comparison: &T, truths: u8, gap: i128) {
        let Table { numbers, gauges } = &mut *self.0.borrow_mut();
        let number = *numbers.entry(std::ptr::from_ref(comparison).addr()).or_insert(gauges.len());
        if number == gauges.len() {
            gauges.push(None);
        }
        let gauge = gauges[number].get_or_insert(Gauge { truths, counts: [0; 3], gap });
        let count = &mut gauge.counts[(gap.signum() + 1) as usize];
        *count = count.saturating_add(1);
        if gap.unsigned_abs() < gauge.gap.unsigned_abs() {
            gauge.gap = gap;
        }
    }

    /// A test of whether a number is zero, which is also what a divisor must pass.
    pub fn note_truth<T>(&self, test: &T, number: i128) {
        self.note(test, truths_of(CompareOp::Ne), number);
    }

    /// Each of the first cases is a comparison of its own.
    pub fn note_switch(&self, cases: &[(i128, u32)], value: i128) {
        for case in cases.iter().take(MOST_CASES) {
            self.note(case, truths_of(CompareOp::Eq), value - case.0);
        }
    }

    /// What has been noted since the last time, by number.
    pub fn take(&self) -> Vec<Option<Gauge>> {
        self.0.borrow_mut().gauges.iter_mut().map(Option::take).collect()
    }
}
