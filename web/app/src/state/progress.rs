//! How far the verification under way has come: the units that are decided, and the others.

use report::words::list;
use report::{Unit, protocol};

use super::answers::{Shown, Topic};
use super::{Solver, State};

/// The Results view lists them all.
const MOST_IN_BANNER: usize = 3;

#[derive(Debug, Default)]
pub struct Progress {
    /// It has taken long enough to be worth showing.
    pub slow: bool,
    /// It is 0 until the engine has told it.
    total: usize,
    units: Vec<Unit>,
}

impl State {
    pub(super) fn advance(&mut self, ticket: u64, news: protocol::Progress) {
        if !self.answers[Topic::Verify].awaits(ticket) {
            return;
        }
        self.progress.total = news.total;
        let (Some(unit), units) = (news.unit, &mut self.progress.units) else { return };
        // A worker that takes over from a stuck one tells of every unit again.
        match units.iter_mut().find(|told| (&told.name, &told.place) == (&unit.name, &unit.place)) {
            Some(told) => *told = *unit,
            None => units.push(*unit),
        }
    }

    fn shows_progress(&self) -> bool {
        self.progress.slow && self.answers[Topic::Verify].is_about(self.revision)
    }

    pub fn units_so_far(&self) -> &[Unit] {
        if self.shows_progress() { &self.progress.units } else { &[] }
    }

    /// The names of the units that have no verdict yet. Only those of C are known ahead.
    pub fn units_to_come(&self) -> Vec<&str> {
        let has_begun = self.solver == Solver::Ready || self.progress.total > 0;
        let is_shown = has_begun && self.shows_progress();
        let extraction = self.extraction().and_then(Shown::if_current).filter(|_| is_shown);
        let names = extraction.into_iter().flat_map(|it| &it.units).map(String::as_str);
        names.filter(|name| self.progress.units.iter().all(|told| told.name != *name)).collect()
    }

    /// `lead` comes before the names of the units that have no verdict.
    pub(super) fn progress_in_words(&self, lead: &str) -> Option<String> {
        let names = Vec::from_iter(self.units_to_come().iter().map(|name| format!("`{name}`")));
        let (done, total) = (self.units_so_far().len(), self.progress.total);
        let tally = (done > 0).then(|| format!("{done} of {total} done."));
        let rest = (!names.is_empty()).then(|| format!("{lead} {}.", list(&names, MOST_IN_BANNER)));
        tally.into_iter().chain(rest).reduce(|tally, rest| format!("{tally} {rest}"))
    }
}
