//! The states that wait for their turn in a search of all runs.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::ends::Course;
use crate::memory::Fingerprint;
use crate::search::{Trail, Trails, Turn};
use crate::state::State;

/// What the states that wait for their turn may take up, with the record of those that had it.
const MOST_BYTES: usize = 96 << 20;

pub struct Walk {
    pub state: State,
    pub trail: Trail,
    pub bytes: usize,
}

#[derive(Default)]
pub struct Agenda {
    pub trails: Trails,
    /// Runs to go on with, those with the fewest choices first.
    pub walks: VecDeque<Walk>,
    /// Visits that lie within a call of another visit.
    pub nested: Vec<Walk>,
    pub seen: FxHashSet<Fingerprint>,
    pub bytes: usize,
    pub has_gaps: bool,
}

impl Agenda {
    pub fn extend(&mut self, mut trail: Trail, course: &Course) -> Trail {
        for taken in course.taken.iter().filter(|it| it.departs) {
            self.trails.extend(&mut trail, taken.tick, Turn::Took(taken.node));
        }
        trail
    }

    pub fn is_full(&self) -> bool {
        self.bytes + self.trails.bytes() + 2 * size_of::<Fingerprint>() * self.seen.len()
            > MOST_BYTES
    }

    /// None if there is no room for it.
    pub fn keep(&mut self, trail: Trail, course: &Course) -> Option<Walk> {
        self.has_gaps |= self.is_full();
        (!self.is_full()).then(|| {
            let bytes = course.state.bytes();
            self.bytes += bytes;
            Walk { state: course.state.clone(), trail: self.extend(trail, course), bytes }
        })
    }
}
