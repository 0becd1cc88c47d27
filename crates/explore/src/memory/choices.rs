//! The numbers that nondeterministic calls give, as a start lays them down.

use std::hash::{Hash, Hasher};
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use source::Span;

use super::Memory;

/// A call in the text: its file, and where it starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Site(u32, u32);

impl Site {
    pub fn of(call: Span) -> Site {
        Site(call.file.0, call.start)
    }

    /// The call whose series, or one of whose series, this is.
    pub fn call(self) -> Site {
        Site(self.0 & 0xffff, self.1)
    }

    /// One of several series of a call. No link holds these, and the first is the call's own.
    pub(super) fn strand(self, number: u32) -> Site {
        Site(self.0 ^ number << 16, self.1)
    }
}

/// A number, and how often in a row it comes.
pub type Streak = (i128, u32);

/// What one call gives in turn, over and over. A call that has no series gives zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Series {
    pub site: Site,
    pub streaks: Vec<Streak>,
}

#[derive(Clone, Copy, Debug, Default, Hash)]
struct Cursor {
    streak: usize,
    within: u32,
}

#[derive(Clone, Debug)]
pub struct Choices {
    series: Rc<[Series]>,
    cursors: Vec<Cursor>,
    /// How often each has been asked. That does not bear on what comes next.
    calls: Vec<u32>,
}

impl Hash for Choices {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.cursors.hash(hasher);
    }
}

impl Choices {
    pub fn new(series: &[Series]) -> Choices {
        let (cursors, calls) = (vec![Cursor::default(); series.len()], vec![0; series.len()]);
        Choices { series: series.into(), cursors, calls }
    }

    fn position(&self, site: Site) -> Option<usize> {
        self.series.iter().position(|it| it.site == site)
    }
}

impl Memory {
    pub fn next_choice(&mut self, site: Site) -> Option<i128> {
        let choices = Rc::make_mut(self.choices.as_mut()?);
        let at = choices.position(site)?;
        choices.calls[at] = choices.calls[at].saturating_add(1);
        let (streaks, Cursor { streak, within }) =
            (&choices.series[at].streaks, choices.cursors[at]);
        let &(number, count) = streaks.get(streak)?;
        // With one streak the state stays the same, so that an endless loop shows.
        if streaks.len() > 1 {
            let next = match within + 1 < count {
                true => Cursor { streak, within: within + 1 },
                false => Cursor { streak: (streak + 1) % streaks.len(), within: 0 },
            };
            choices.cursors[at] = next;
        }
        Some(number)
    }

    /// The call goes on with its next streak.
    pub fn end_streak(&mut self, site: Site) {
        let Some(choices) = self.choices.as_mut().map(Rc::make_mut) else { return };
        if let Some(at) = choices.position(site) {
            let streak = (choices.cursors[at].streak + 1) % choices.series[at].streaks.len().max(1);
            choices.cursors[at] = Cursor { streak, within: 0 };
        }
    }

    /// Only a call that has a series is counted.
    pub fn calls_at(&self, site: Site) -> u32 {
        let choices = self.choices.as_ref();
        choices.and_then(|it| Some(it.calls[it.position(site)?])).unwrap_or_default()
    }
}
