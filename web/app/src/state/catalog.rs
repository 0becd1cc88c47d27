//! The tour and the gallery, as `examples/index.json` lists them.

use report::{ExerciseGoal, OrderVerdict, Verdict};
use serde::Deserialize;

use super::console::Setting;

#[derive(Debug, Default, Deserialize)]
pub struct Catalog {
    pub tour: Vec<Lesson>,
    pub gallery: Vec<Topic>,
}

#[derive(Debug, Deserialize)]
pub struct Lesson {
    pub id: String,
    pub title: String,
    pub file: String,
    /// Paragraphs, with code in backticks.
    pub text: Vec<String>,
    pub task: String,
    pub goal: ExerciseGoal,
    /// The lines that a solution leaves as they are, as in `1-3,7`.
    pub keep: String,
    #[serde(default)]
    pub only_annotations: bool,
    /// An example of the gallery that goes with it.
    pub see: Option<String>,
    /// For a task that no added clause solves, and so no advice.
    pub hint: Option<String>,
    pub view: Option<String>,
    pub entry: Option<String>,
    #[serde(default)]
    pub args: Vec<String>,
    #[serde(default)]
    pub overflow: bool,
    /// The file that holds one.
    pub solution: String,
}

#[derive(Debug, Deserialize)]
pub struct Topic {
    pub topic: String,
    pub examples: Vec<Example>,
}

#[derive(Debug, Deserialize)]
pub struct Example {
    pub id: String,
    pub title: String,
    pub summary: String,
    pub file: String,
    #[serde(default)]
    pub overflow: bool,
    pub view: Option<String>,
    #[serde(flatten)]
    pub setting: Setting,
    pub verdict: Verdict,
    /// Set where the order qualifies a proof.
    pub order: Option<OrderVerdict>,
    pub deadlock_free: Option<bool>,
}

impl Catalog {
    pub fn example(&self, id: &str) -> Option<&Example> {
        self.gallery.iter().flat_map(|topic| &topic.examples).find(|example| example.id == id)
    }

    /// A lesson, and its index in the tour.
    pub fn lesson(&self, id: &str) -> Option<(usize, &Lesson)> {
        self.tour.iter().enumerate().find(|(_, lesson)| lesson.id == id)
    }
}
