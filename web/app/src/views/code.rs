//! An editor, as a component.

use std::rc::Rc;

use report::protocol::Lang;
use yew::prelude::*;

use super::Ui;
use crate::browser::Services;
use crate::browser::editor::{Content, Editor, Event, Exercise, Kind};
use crate::message::{Command, Destination, Message};
use crate::state::document::{Assignment, Document};
use crate::state::focus::Position;
use crate::state::lines::Lines;
use crate::state::marks::Marks;
use crate::state::repair::Rewrite;
use crate::state::setup::Choice;
use crate::state::{Action, Jump, Pane, Probe};

/// The text is taken from here only when `version` changes. In between, the editor owns it.
pub struct Text {
    pub version: u64,
    pub text: Rc<str>,
    pub lang: Lang,
    pub assignment: Option<Assignment>,
    pub cursor: Option<Position>,
}

impl PartialEq for Text {
    fn eq(&self, other: &Text) -> bool {
        (self.version, self.lang) == (other.version, other.lang)
    }
}

pub fn view(ui: &Ui, pane: Pane, text: Text, marks: Marks) -> Html {
    // A proof names lines of the model that was proved, so a jump there waits for that one.
    let is_early = pane == Pane::Model && ui.state.model_is_provisional();
    let jump = ui.state.jump.clone().filter(|jump| jump.pane == pane && !is_early);
    let rewrite = ui.state.rewrite.clone().filter(|_| pane == Pane::Source);
    let takes_over = pane == Pane::Source && ui.state.has_started();
    let services = ui.services.clone();
    html! { <Code {services} {pane} {text} {takes_over} {marks} {jump} {rewrite} send={ui.send.clone()} /> }
}

#[derive(PartialEq, Properties)]
struct Props {
    services: Services,
    pane: Pane,
    text: Text,
    takes_over: bool,
    marks: Marks,
    jump: Option<Jump>,
    rewrite: Option<Rewrite>,
    send: Callback<Message>,
}

#[derive(Default)]
struct Code {
    parent: NodeRef,
    editor: Option<Editor>,
    version: Option<u64>,
    has_taken_over: bool,
    lang: Lang,
    jump: Option<Jump>,
    rewrite: Option<Rewrite>,
}

impl Component for Code {
    type Message = ();
    type Properties = Props;

    fn create(_: &Context<Code>) -> Code {
        Code::default()
    }

    fn view(&self, _: &Context<Code>) -> Html {
        html! { <div class="code" ref={self.parent.clone()} /> }
    }

    fn rendered(&mut self, context: &Context<Code>, _: bool) {
        let Props { services, pane, text, takes_over, marks, jump, rewrite, send } =
            context.props();
        let Some(parent) = self.parent.cast() else { return };
        let editor = self.editor.get_or_insert_with(|| {
            let (pane, send) = (*pane, send.clone());
            Editor::new(services, &parent, move |event| send.emit(message(pane, event)))
        });
        if self.version.replace(text.version) != Some(text.version) {
            editor.load(&content(*pane, text));
        } else if self.lang != text.lang {
            editor.set_kind(&kind(*pane, text.lang));
        }
        if *takes_over && !std::mem::replace(&mut self.has_taken_over, true) {
            editor.take_over(services, &content(*pane, text));
        }
        self.lang = text.lang;
        editor.draw(marks);
        if self.jump != *jump {
            jump.iter().for_each(|jump| editor.go_to(&jump.place, jump.takes_focus));
            self.jump.clone_from(jump);
        }
        if self.rewrite != *rewrite {
            rewrite.iter().for_each(|rewrite| editor.rewrite(rewrite));
            self.rewrite.clone_from(rewrite);
        }
    }
}

fn kind(pane: Pane, language: Lang) -> Kind {
    let label = match (pane, language) {
        (Pane::Model, _) => "ABS model",
        (Pane::Source, Lang::C) => "C source",
        (Pane::Source, Lang::Abs) => "ABS source",
    };
    Kind { language, label }
}

fn content(pane: Pane, text: &Text) -> Content<'_> {
    let exercise = text.assignment.as_ref().map(|assignment| Exercise {
        original: &assignment.original,
        set: assignment.original_locked.runs(),
        known: assignment.locked.within(&text.text),
    });
    Content {
        id: pane.id(),
        text: &text.text,
        kind: kind(pane, text.lang),
        read_only: pane == Pane::Model,
        exercise,
        cursor: text.cursor,
    }
}

fn message(pane: Pane, event: Event) -> Message {
    let action = match event {
        Event::Stranded { text } => {
            return Command::Open(Destination::Text(Box::new(Document::named("", &text)))).into();
        }
        Event::Edited { text, locked } => {
            Action::Edit { text: text.into(), locked: Lines::of(&locked) }
        }
        Event::Located { locked } => Action::SetLocked(Lines::of(&locked)),
        Event::Refused => Action::SetToast(Some("This line is locked".to_owned())),
        Event::Picked { lines } => Action::SetUp(Choice::Locks(Lines::of(&lines).to_string())),
        Event::Cursor { at } => Action::MoveCursor(Probe { pane, at }),
        Event::Pointer { at } => Action::Point(at.map(|at| Probe { pane, at })),
        Event::Gutter { line } => Action::PickLine(line),
    };
    action.into()
}
