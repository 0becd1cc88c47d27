//! What the views and the browser send to the root component.

use std::rc::Rc;

use crate::browser::frame::Incoming;
use crate::state::Action;
use crate::state::appearance::Appearance;
use crate::state::catalog::Catalog;
use crate::state::document::Document;
use crate::state::focus::Focus;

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
    CopyLink,
    ShowGallery,
    ShowDrafts,
    DeleteDraft(String),
    SetAppearance(Appearance),

    FollowAddress,
    WriteAddress,
    /// The page may be about to go away.
    Save,
    StorageChanged,
    Receive(Incoming),
    Arrive {
        navigation: u64,
        way: Way,
        arrival: Result<Box<Arrival>, String>,
    },
    SetCatalog(Rc<Catalog>),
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
#[derive(Clone)]
pub struct Arrival {
    pub document: Document,
    pub focus: Focus,
    /// The user's own edits of it, if there are any, are opened in its place.
    pub resumes: bool,
    /// Tells apart two embeds of the same text.
    pub embed_id: String,
}

impl Arrival {
    pub fn at(document: Document) -> Arrival {
        Arrival { document, focus: Focus::default(), resumes: false, embed_id: String::new() }
    }
}
