//! The user's edits, kept in the browser. `docs/page.md` gives the format.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::document::{Document, Origin};
use super::store::{Store, read_versioned, write_versioned};

const PREFIX: &str = "anyorder:draft:";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Draft {
    #[serde(skip)]
    pub id: String,
    /// Milliseconds since 1970.
    pub saved_at: u64,
    /// The tab that wrote it last.
    pub tab: String,
    pub document: Document,
}

/// One tab's view of the drafts.
pub struct Drafts {
    store: Rc<dyn Store>,
    tab: String,
    /// The draft that edits go to, and its JSON when this tab last saw it.
    held: Option<(String, String)>,
}

impl Drafts {
    pub fn new(store: Rc<dyn Store>, tab: String) -> Drafts {
        Drafts { store, tab, held: None }
    }

    fn json(&self, id: &str) -> Option<String> {
        self.store.get(&format!("{PREFIX}{id}"))
    }

    pub fn get(&self, id: &str) -> Option<Draft> {
        Some(Draft { id: id.to_owned(), ..read_versioned(&self.json(id)?)? })
    }

    /// The newest first.
    pub fn list(&self) -> Vec<Draft> {
        let keys = self.store.keys();
        let ids = keys.iter().filter_map(|key| key.strip_prefix(PREFIX));
        let mut drafts: Vec<_> = ids.filter_map(|id| self.get(id)).collect();
        drafts.sort_by_key(|draft| std::cmp::Reverse(draft.saved_at));
        drafts
    }

    pub fn is_mine(&self, draft: &Draft) -> bool {
        draft.tab == self.tab
    }

    pub fn held(&self) -> Option<&str> {
        self.held.as_ref().map(|(id, _)| id.as_str())
    }

    /// Sends later edits to a draft, or with `None` to a new one.
    pub fn hold(&mut self, id: Option<&str>) {
        self.held = id.and_then(|id| Some((id.to_owned(), self.json(id)?)));
    }

    /// Another tab has written other text to the draft that this one holds.
    pub fn is_overwritten(&self) -> bool {
        self.held.as_ref().is_some_and(|(id, seen)| self.json(id).is_some_and(|now| now != *seen))
    }

    /// Tells whether it was saved. What another tab wrote is never replaced unseen: the text then
    /// goes to a new draft.
    pub fn save(&mut self, document: &Document, now: u64) -> bool {
        let id = match self.held().filter(|_| !self.is_overwritten()) {
            Some(id) => id.to_owned(),
            None => self.unused_id(now),
        };
        let draft = Draft { id, saved_at: now, tab: self.tab.clone(), document: document.clone() };
        let json = write_versioned(&draft);
        let saved = self.store.set(&format!("{PREFIX}{}", draft.id), &json);
        // After a failure the stored text is out of date, and must not be taken for this one.
        self.held = saved.then_some((draft.id, json));
        saved
    }

    fn unused_id(&self, now: u64) -> String {
        let mut ids = (now..).map(|stamp| format!("{stamp}-{}", self.tab));
        ids.find(|id| self.json(id).is_none()).unwrap_or_default()
    }

    pub fn delete(&mut self, id: &str) {
        self.store.remove(&format!("{PREFIX}{id}"));
        self.held.take_if(|(held, _)| held == id);
    }

    /// Undoes [`Drafts::delete`], and tells whether there was room.
    pub fn put_back(&self, draft: &Draft) -> bool {
        self.store.set(&format!("{PREFIX}{}", draft.id), &write_versioned(draft))
    }

    /// The latest attempt at the exercise that `document` is, unless that is the same text.
    pub fn attempt_at(&self, document: &Document) -> Option<Draft> {
        let set = document.assignment.as_ref()?;
        let is_attempt = |Draft { document: saved, .. }: &Draft| {
            saved.assignment.as_ref().is_some_and(|it| it.is_like(set))
                && saved.text != set.original
        };
        self.list().into_iter().find(is_attempt).filter(|it| it.document.text != document.text)
    }

    pub fn at_lesson(&self, id: &str) -> Option<Draft> {
        let origin = Origin::Lesson(id.to_owned());
        self.list().into_iter().find(|draft| draft.document.origin == origin)
    }
}

#[cfg(test)]
mod tests {
    use super::super::store::memory::Memory;
    use super::*;

    fn document(text: &str) -> Document {
        Document::named("a.c", text)
    }

    fn texts(drafts: &Drafts) -> Vec<String> {
        drafts.list().iter().map(|draft| draft.document.text.to_string()).collect()
    }

    #[test]
    fn edits_go_to_one_draft_until_another_text_is_opened() {
        let mut drafts = Drafts::new(Rc::new(Memory::default()), "tab".into());
        drafts.save(&document("a"), 1);
        drafts.save(&document("ab"), 1);
        drafts.hold(None);
        drafts.save(&document("c"), 1);
        assert_eq!(texts(&drafts), ["ab", "c"]);
    }

    #[test]
    fn two_tabs_on_one_draft_both_keep_their_text() {
        let store = Rc::new(Memory::default());
        let [mut first, mut second] = ["1", "2"].map(|tab| Drafts::new(store.clone(), tab.into()));
        first.save(&document("start"), 1);
        second.hold(first.held());
        second.save(&document("second"), 2);
        assert!(first.is_overwritten());
        first.save(&document("first"), 3);
        assert_eq!(texts(&second), ["first", "second"]);
        assert!(!first.is_overwritten() && !second.is_overwritten());
    }

    #[test]
    fn the_first_format_is_read_and_later_ones_are_left_alone() {
        let store = Rc::new(Memory::default());
        let first = r#"{"version":1,"saved_at":5,"tab":"t","document":{"text":"x","lang":"abs"}}"#;
        store.set("anyorder:draft:old", first);
        store.set("anyorder:draft:new", &first.replace(":1,", ":2,"));
        store.set("anyorder:draft:broken", "{");
        let mut drafts = Drafts::new(store.clone(), "tab".into());
        drafts.save(&document("y"), 6);
        assert_eq!(texts(&drafts), ["y", "x"]);
        assert_eq!(store.keys().len(), 4);
    }

    #[test]
    fn a_full_store_is_reported() {
        let mut drafts =
            Drafts::new(Rc::new(Memory { full: true, ..Memory::default() }), "".into());
        assert!(!drafts.save(&document("a"), 1));
        assert_eq!(drafts.held(), None);
    }

    #[test]
    fn a_deleted_draft_comes_back_as_it_was() {
        let mut drafts = Drafts::new(Rc::new(Memory::default()), "tab".into());
        drafts.save(&document("a"), 1);
        let before = drafts.list();
        drafts.delete(&before[0].id);
        assert_eq!(drafts.list(), []);
        assert!(drafts.put_back(&before[0]));
        assert_eq!(drafts.list(), before);
    }
}
