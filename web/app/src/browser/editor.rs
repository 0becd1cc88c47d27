//! One CodeMirror editor. `web/editor/index.ts` is the other side.

use report::Place;
use report::protocol::Lang;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use super::{Listener, Services, listener, to_js};
use crate::state::focus::Position;
use crate::state::marks::Marks;
use crate::state::repair::Rewrite;

#[wasm_bindgen]
extern "C" {
    pub type View;

    #[wasm_bindgen(method)]
    fn load(this: &View, content: JsValue);
    #[wasm_bindgen(method, js_name = takeOver)]
    fn take_over(this: &View, content: JsValue, handover: JsValue);
    #[wasm_bindgen(method, js_name = setKind)]
    fn set_kind(this: &View, kind: JsValue);
    #[wasm_bindgen(method, js_name = setProblems)]
    fn set_problems(this: &View, problems: JsValue);
    #[wasm_bindgen(method, js_name = setVerdicts)]
    fn set_verdicts(this: &View, verdicts: JsValue);
    #[wasm_bindgen(method, js_name = setPicks)]
    fn set_picks(this: &View, picks: JsValue);
    #[wasm_bindgen(method, js_name = setLights)]
    fn set_lights(this: &View, lights: JsValue);
    #[wasm_bindgen(method, js_name = setGhosts)]
    fn set_ghosts(this: &View, edits: JsValue);
    #[wasm_bindgen(method, js_name = showOnly)]
    fn show_only(this: &View, ranges: JsValue);
    #[wasm_bindgen(method, js_name = scrollTo)]
    fn scroll_to(this: &View, range: JsValue);
    #[wasm_bindgen(method, js_name = goTo)]
    fn go_to(this: &View, range: JsValue, takes_focus: bool);
    #[wasm_bindgen(method)]
    fn rewrite(this: &View, rewrite: JsValue);
    #[wasm_bindgen(method)]
    fn destroy(this: &View);
}

#[derive(Debug, Deserialize)]
#[serde(tag = "type", rename_all = "lowercase")]
pub enum Event {
    Edited {
        text: String,
        locked: Vec<u32>,
    },
    /// The locked lines of a text that was just loaded are not those that were known.
    Located {
        locked: Vec<u32>,
    },
    /// It was typed before the app started, into another text than the one that the app has opened.
    Stranded {
        text: String,
    },
    /// A change to a locked line was turned down.
    Refused,
    /// The lines that a lecturer has ticked, where they are now.
    Picked {
        lines: Vec<u32>,
    },
    Cursor {
        at: Position,
    },
    Pointer {
        at: Option<Position>,
    },
    Gutter {
        line: u32,
    },
}

#[derive(Serialize)]
pub struct Content<'a> {
    /// Of the element that takes the keyboard's focus.
    pub id: &'static str,
    pub text: &'a str,
    pub kind: Kind,
    pub read_only: bool,
    pub exercise: Option<Exercise<'a>>,
    pub cursor: Option<Position>,
}

#[derive(Serialize)]
pub struct Kind {
    pub language: Lang,
    pub label: &'static str,
}

#[derive(Serialize)]
pub struct Exercise<'a> {
    pub original: &'a str,
    /// The runs that are locked in the original.
    pub set: &'a [(u32, u32)],
    /// The locked lines of the text. If they are missing or wrong, the editor looks for them.
    pub known: Vec<u32>,
}

pub struct Editor {
    view: View,
    drawn: Marks,
    _listener: Listener,
}

impl Editor {
    pub fn new(
        services: &Services,
        parent: &web_sys::Element,
        on: impl Fn(Event) + 'static,
    ) -> Self {
        let listener = listener(on);
        let view = services.create_editor(parent, &listener);
        Editor { view, drawn: Marks::default(), _listener: listener }
    }

    pub fn load(&mut self, content: &Content) {
        self.view.load(to_js(content));
        self.drawn = Marks::default();
    }

    /// Takes the place of the editor that stood in while the app loaded, if there is one.
    pub fn take_over(&mut self, services: &Services, content: &Content) {
        self.view.take_over(to_js(content), services.dismiss_stand_in());
        self.drawn = Marks::default();
    }

    pub fn set_kind(&self, kind: &Kind) {
        self.view.set_kind(to_js(kind));
    }

    /// Sends only what differs from the marks that are there.
    pub fn draw(&mut self, marks: &Marks) {
        let (view, drawn) = (&self.view, &self.drawn);
        if marks.problems != drawn.problems {
            view.set_problems(to_js(&marks.problems));
        }
        if marks.verdicts != drawn.verdicts {
            view.set_verdicts(to_js(&marks.verdicts));
        }
        if marks.picks != drawn.picks {
            view.set_picks(to_js(&marks.picks));
        }
        if marks.lights != drawn.lights {
            view.set_lights(to_js(&marks.lights));
        }
        if marks.ghosts != drawn.ghosts {
            view.set_ghosts(to_js(&marks.ghosts));
        }
        if marks.unfolded != drawn.unfolded {
            view.show_only(to_js(&marks.unfolded));
        }
        // Folding moves a place that stays the same.
        let has_moved = marks.centre != drawn.centre || marks.unfolded != drawn.unfolded;
        if let Some(centre) = marks.centre.as_ref().filter(|_| has_moved) {
            view.scroll_to(to_js(centre));
        }
        self.drawn = marks.clone();
    }

    pub fn go_to(&self, place: &Place, takes_focus: bool) {
        self.view.go_to(to_js(place), takes_focus);
    }

    pub fn rewrite(&self, rewrite: &Rewrite) {
        self.view.rewrite(to_js(rewrite));
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        self.view.destroy();
    }
}
