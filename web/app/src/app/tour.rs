//! Keeps the score of the tour, and fetches what a lesson is judged by.

use super::App;
use super::sources::{catalog_or_fetch, lesson};
use crate::browser::storage;
use crate::message::{Command, Destination, Message};
use crate::state::document::{Origin, WELCOME};
use crate::state::tour::LessonStart;

impl App {
    pub(super) fn resume_tour(&mut self) {
        let last = self.state.score.last_opened.as_deref();
        self.go(Destination::Lesson(last.unwrap_or(WELCOME).to_owned()));
    }

    pub(super) fn enter_lesson(&mut self) {
        if let Origin::Lesson(id) = &self.state.document.origin {
            self.state.score.last_opened = Some(id.clone());
            self.save_score();
        }
        let id = self.state.document.lesson().filter(|_| self.state.lesson_start().is_none());
        let Some(id) = id.map(str::to_owned) else { return };
        let (examples, known) = (self.services.examples(), self.state.catalog.clone());
        self.scope.send_future_batch(async move {
            let catalog = match catalog_or_fetch(known, &examples).await {
                Ok(catalog) => catalog,
                Err(why) => return vec![Command::Fail(why).into()],
            };
            let start = match lesson(&catalog, &examples, &id, false).await {
                Ok(start) => Command::SetLessonStart(LessonStart { id, text: start.document.text }),
                Err(why) => Command::Fail(why),
            };
            vec![Message::from(Command::SetCatalog(catalog)), start.into()]
        });
    }

    pub(super) fn keep_score(&mut self) {
        if let Some(id) = self.state.newly_solved_lesson().map(str::to_owned) {
            self.state.score.solved.insert(id);
            self.save_score();
        }
    }

    fn save_score(&mut self) {
        if !self.state.guest {
            self.state.score.save(&*storage::lasting());
        }
    }
}
