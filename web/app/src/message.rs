//! What the views and the browser send to the root component.

use std::rc::Rc;

use crate::browser::frame::Incoming;
use crate::state::Action;
use crate::state::appearance::Appearance;
use crate::state::catalog::Catalog;
use crate::state::document::Document;
use crate::state::embed_edits::{EmbedName, Version};
use crate::state::focus::Focus;
use crate::state::tour::LessonStart;

#[derive(Clone)]
pub enum Message {
    Action(Action),
    Command(Command),
}

impl From<Action> for Message {
    fn from(action: Action) -> Message {
        Message::Action(action)
    }
}

impl From<Command> for Message {
    fn from(command: Command) -> Message {
        Message::Command(command)
    }
}

/// What the user or the browser asks for that is more than a change of state.
#[derive(Clone)]
pub enum Command {
    Open(Destination),
    StartTour,
    EditModel,
    Reset,
    UndoReset,
    /// Opens the attempt that is offered, in the exercise as it is set now.
    ResumeAttempt,
    OpenVersion(Box<Version>),
    TryExercise,
    EndTrial,
    CopyLink,
    ShowGallery,
    ShowDrafts,
    DeleteDraft(String),
    PutDraftBack(String),
    SetAppearance(Appearance),

    FollowAddress,
    WriteAddress,
    /// The next message of the mailbox is due.
    TakeMail,
    StorageChanged,
    Receive(Incoming),
    Arrive {
        navigation: u64,
        way: Way,
        arrival: Result<Box<Arrival>, String>,
    },
    SetCatalog(Rc<Catalog>),
    SetLessonStart(LessonStart),
    Fail(String),
}

/// Something that the user opens from within the page.
#[derive(Clone)]
pub enum Destination {
    Example(String),
    /// A lesson, as the user left it.
    Lesson(String),
    LessonAfresh(String),
    Solution(String),
    Draft(String),
    Text(Box<Document>),
    File(web_sys::File),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Way {
    /// The address bar leads to it already.
    Address,
    /// The user opened it, so it gets an entry in the history.
    Choice,
}

/// A text that is ready to be opened.
#[derive(Clone, Default)]
pub struct Arrival {
    pub document: Document,
    pub focus: Focus,
    /// The user's own edits of it, if there are any, are opened in its place.
    pub resumes: bool,
    /// It takes the place of the user's own edits, though it has none yet.
    pub supersedes: bool,
    /// It is the user's own attempt at a lesson, which only the address has kept.
    pub is_edited: bool,
    pub embed_name: EmbedName,
    /// What is wrong with the options that it came with.
    pub mistakes: Option<String>,
}

impl Arrival {
    pub fn at(document: Document) -> Arrival {
        Arrival { document, ..Arrival::default() }
    }
}
