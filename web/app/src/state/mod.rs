//! All that the page knows, as plain data. Nothing here touches the browser.

mod advice;
pub mod answers;
pub mod appearance;
pub mod arguments;
pub mod catalog;
pub mod console;
pub mod diagram;
pub mod document;
pub mod drafts;
pub mod embed_edits;
pub mod exploring;
mod file;
pub mod focus;
mod inference;
pub mod labels;
pub mod lines;
pub mod marks;
pub mod memory;
mod mistakes;
pub mod ordering;
mod progress;
mod questions;
pub mod repair;
pub mod route;
pub mod setup;
pub mod sign;
pub mod snippets;
mod stepping;
pub mod store;
pub mod summary;
#[cfg(test)]
mod tests;
pub mod tour;
mod update;

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use report::{Place, Unit};

use advice::Hint;
use answers::Answers;
use appearance::Appearance;
use catalog::Catalog;
use document::Document;
use drafts::Draft;
use embed_edits::Version;
use exploring::Exploring;
pub use exploring::{Call, Ending};
use focus::{Focus, Position};
use inference::Ghosts;
use progress::Progress;
use repair::{Repaired, Rewrite};
use setup::Setup;
use tour::{LessonStart, Score};
pub use update::Action;

#[derive(Debug, Default)]
pub struct State {
    pub document: Document,
    /// Grows whenever the editor must take its text from `document`. It is 0 until a text is open.
    pub opened: u64,
    /// Grows with every change that could change an answer.
    pub revision: u64,
    /// The document has changed since it was opened.
    pub changed: bool,
    /// No question is asked until the typing pauses.
    pub typing: bool,
    pub focus: Focus,
    /// The question that looks for the step to go to.
    pub seeking: Option<answers::Question>,
    pub answers: Answers,
    pub exploring: Exploring,
    pub solver: Solver,
    pub progress: Progress,
    /// The user asked for this, and its answer has not come yet.
    pub download: Option<Download>,

    /// The compact layout.
    pub embed: bool,
    /// In a frame or an embed, the page keeps away from the drafts and the history.
    pub guest: bool,
    pub appearance: Appearance,
    pub catalog: Option<Rc<Catalog>>,
    pub score: Score,
    pub lesson_start: Option<LessonStart>,
    pub setup: Setup,
    /// The lecturer is trying the exercise that they are setting.
    pub is_trial: bool,
    pub keeping: Keeping,
    pub dialog: Option<Dialog>,
    pub notice: Option<String>,
    pub toast: Option<String>,
    /// The sections that the user has opened or closed, by name.
    pub sections: BTreeMap<String, bool>,

    /// What the mouse points at, in either editor.
    pub pointer: Option<Probe>,
    /// The cursor of the editor that was used last.
    pub caret: Option<Probe>,
    /// The places of what is pointed at in a view.
    pub lit: Vec<Place>,
    pub jump: Option<Jump>,
    pub rewrite: Option<Rewrite>,
    repaired: Option<Repaired>,
    ghosts: Option<Ghosts>,
    pub hint: Option<Hint>,
    /// The id of the element that takes the keyboard's focus next.
    pub attention: Option<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Solver {
    #[default]
    Absent,
    Loading {
        loaded: f64,
        total: f64,
    },
    Ready,
}

/// The user's work that is not in the editor, and whether what is there is safe.
#[derive(Debug, Default)]
pub struct Keeping {
    /// The last save did not go through.
    pub has_failed: bool,
    /// That holds for the text that is open.
    pub warning_is_dismissed: bool,
    /// An earlier attempt at the exercise that is open.
    pub attempt: Option<Draft>,
    /// What other tabs and earlier visits left in this embed.
    pub versions: Vec<Version>,
    /// What stood in this embed before its last reset.
    pub before_reset: Option<Document>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Download {
    Source,
    Model,
    Smt,
    Report,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Dialog {
    Gallery,
    /// With the ids of those that were deleted since it opened.
    Drafts(Vec<Draft>, BTreeSet<String>),
    Versions,
    Link,
    Embed,
    Exercise,
    Help,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    Source,
    Model,
}

impl Pane {
    /// Of its editor's element.
    pub fn id(self) -> &'static str {
        if self == Pane::Source { "source-text" } else { "model-text" }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Probe {
    pub pane: Pane,
    pub at: Position,
}

/// A request to put an editor's cursor somewhere.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Jump {
    pub pane: Pane,
    pub place: Place,
    /// Tells a second jump to the same place from the first.
    pub count: u64,
    pub takes_focus: bool,
}

/// The section that holds an embed's views.
pub const DETAILS: &str = "details";
/// The section that stands for the model's being folded.
pub const FOLDED: &str = "folded";

impl State {
    pub fn is_open(&self, section: &str, by_default: bool) -> bool {
        self.sections.get(section).copied().unwrap_or(by_default)
    }

    /// A text is open, or the page has to say why not.
    pub fn has_started(&self) -> bool {
        self.opened > 0 || self.notice.is_some()
    }

    pub fn shows_views(&self) -> bool {
        !self.embed || self.is_open(DETAILS, false)
    }

    /// ABS is only verified, so it has only results.
    pub fn view(&self) -> focus::View {
        let has_views = self.document.is_c() && self.shows_views();
        if has_views { self.focus.view } else { focus::View::Results }
    }
}

pub fn unit_section(unit: &Unit) -> String {
    format!("unit {}", unit.name)
}
