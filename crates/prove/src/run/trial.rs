//! Running tasks to see what they do. Their steps are no part of a path.

use super::Run;
use super::state::State;

/// How the run stood as a trial began.
pub struct Trial {
    state: State,
    was_trial: bool,
    marks: Marks,
}

/// The lengths of the lists that a trial adds to.
#[derive(Clone, Copy)]
pub struct Marks {
    past_maps: usize,
    pub narrowings: usize,
    pub ends: usize,
}

impl Run<'_> {
    pub(super) fn begin_trial(&mut self) -> Trial {
        let marks = Marks {
            past_maps: self.objects.past_maps.len(),
            narrowings: self.conditions.narrowings.len(),
            ends: self.conditions.ends.len(),
        };
        let was_trial = std::mem::replace(&mut self.is_trial, true);
        Trial { state: self.state.clone(), was_trial, marks }
    }

    /// Brings back the state, and keeps what was noted.
    pub(super) fn end_trial(&mut self, trial: Trial) -> Marks {
        (self.state, self.is_trial) = (trial.state, trial.was_trial);
        trial.marks
    }

    pub(super) fn discard_since(&mut self, marks: Marks) {
        self.objects.past_maps.truncate(marks.past_maps);
        self.conditions.narrowings.truncate(marks.narrowings);
        self.conditions.ends.truncate(marks.ends);
    }
}
