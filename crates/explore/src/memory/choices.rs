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
}

impl Hash for Choices {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.cursors.hash(hasher);
    }
}

impl Choices {
    pub fn new(series: &[Series]) -> Choices {
        Choices { series: series.into(), cursors: vec![Cursor::default(); series.len()] }
    }
}

impl Memory {
    pub fn next_choice(&mut self, site: Site) -> Option<i128> {
        let choices = self.choices.as_mut()?;
        let at = choices.series.iter().position(|it| it.site == site)?;
        let (streaks, Cursor { streak, within }) =
            (&choices.series[at].streaks, choices.cursors[at]);
        let &(number, count) = streaks.get(streak)?;
        // With one streak the state stays the same, so that an endless loop shows.
        if streaks.len() > 1 {
            let next = match within + 1 < count {
                true => Cursor { streak, within: within + 1 },
                false => Cursor { streak: (streak + 1) % streaks.len(), within: 0 },
            };
            Rc::make_mut(choices).cursors[at] = next;
        }
        Some(number)
    }
}
