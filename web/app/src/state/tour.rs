//! How far the user has come in the tour, and the goal of the lesson that is open.

use std::collections::BTreeSet;
use std::rc::Rc;

use report::Exercise;
use serde::{Deserialize, Serialize};

use super::State;
use super::catalog::Lesson;
use super::document::Origin;
use super::lines::Lines;
use super::store::{Store, read_versioned, write_versioned};

const KEY: &str = "anyorder:tour";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Score {
    /// The ids of lessons.
    pub solved: BTreeSet<String>,
    pub last_opened: Option<String>,
}

impl Score {
    /// Adds what other tabs have stored. Nothing takes a tick away.
    pub fn catch_up(&mut self, store: &dyn Store) {
        let stored: Score = store.get(KEY).and_then(|it| read_versioned(&it)).unwrap_or_default();
        self.solved.extend(stored.solved);
        self.last_opened = self.last_opened.take().or(stored.last_opened);
    }

    pub fn save(&mut self, store: &dyn Store) {
        self.catch_up(store);
        store.set(KEY, &write_versioned(self));
    }
}

/// The text that a lesson begins with.
#[derive(Clone, Debug)]
pub struct LessonStart {
    pub id: String,
    pub text: Rc<str>,
}

impl State {
    /// The lesson that is open, and its index in the tour.
    pub fn lesson(&self) -> Option<(usize, &Lesson)> {
        self.catalog.as_ref()?.lesson(self.document.lesson()?)
    }

    pub fn lesson_start(&self) -> Option<&str> {
        let start = self.lesson_start.as_ref()?;
        (self.document.lesson() == Some(&start.id)).then_some(&start.text)
    }

    /// What the text is judged by. A lesson locks nothing in the editor, so that all can be tried.
    pub fn exercise(&self) -> Option<Exercise> {
        if let Some(assignment) = &self.document.assignment {
            return Some(assignment.exercise());
        }
        let (_, lesson) = self.lesson()?;
        Some(Exercise {
            goal: lesson.goal.clone(),
            original: self.lesson_start()?.to_owned(),
            locked: Lines::parse(&lesson.keep)?.runs().to_vec(),
            only_annotations: lesson.only_annotations,
        })
    }

    /// A solution that is shown, or that came by a link, earns no tick.
    pub fn newly_solved_lesson(&self) -> Option<&str> {
        let Origin::Lesson(id) = &self.document.origin else { return None };
        let is_solved =
            self.document.assignment.is_none() && self.judgement()?.if_current()?.solved;
        (is_solved && !self.score.solved.contains(id)).then_some(id)
    }
}

#[cfg(test)]
mod tests {
    use super::super::store::memory::Memory;
    use super::*;

    #[test]
    fn two_tabs_add_up_their_ticks() {
        let store = Memory::default();
        for id in ["loops", "arrays"] {
            Score { solved: [id.to_owned()].into(), last_opened: Some(id.into()) }.save(&store);
        }
        let mut score = Score::default();
        score.catch_up(&store);
        assert_eq!((score.solved.len(), score.last_opened.as_deref()), (2, Some("arrays")));
    }
}
