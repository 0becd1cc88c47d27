//! The user's edits, kept in the browser. `docs/page.md` gives the format.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::console::Setting;
use super::document::Document;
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
}

/// The edits made in one embed. They are kept apart from the drafts, and from other sites' embeds.
pub struct EmbedEdits {
    /// The tab's own store comes first, so that a reload never shows another tab's text.
    stores: [Rc<dyn Store>; 2],
    key: String,
    given: Setting,
    given_no_infer: bool,
}

#[derive(Serialize, Deserialize)]
struct Edits {
    document: Document,
    /// What the host gave, to tell whether the user changed it.
    #[serde(default)]
    given: Setting,
    #[serde(default)]
    given_no_infer: bool,
}

impl EmbedEdits {
    pub fn new(stores: [Rc<dyn Store>; 2], host: &str, id: &str, start: &Document) -> EmbedEdits {
        let locked = start.assignment.as_ref().map(|task| task.locked.to_string());
        let hash = fnv1a(&[id, &start.text, &locked.unwrap_or_default()].join("\0"));
        let key = format!("anyorder:embed:{host}:{hash:016x}");
        EmbedEdits { stores, key, given: start.setting.clone(), given_no_infer: start.no_infer }
    }

    /// The document as the user left it. The task's wording is the host's, which may have changed,
    /// and so are the input and the choice of inference, unless the user has touched them.
    pub fn restore(&self, start: &Document) -> Option<Document> {
        let json = self.stores.iter().find_map(|store| store.get(&self.key))?;
        let Edits { mut document, given, given_no_infer } = read_versioned(&json)?;
        if document.setting == given {
            document.setting = start.setting.clone();
        }
        if document.no_infer == given_no_infer {
            document.no_infer = start.no_infer;
        }
        let locked = document.assignment.take().map(|saved| saved.locked).unwrap_or_default();
        document.assignment = start.assignment.clone();
        if let Some(assignment) = &mut document.assignment {
            assignment.locked = locked;
        }
        Some(document)
    }

    pub fn save(&self, document: &Document) {
        let (given, given_no_infer) = (self.given.clone(), self.given_no_infer);
        let json = write_versioned(&Edits { document: document.clone(), given, given_no_infer });
        for store in &self.stores {
            store.set(&self.key, &json);
        }
    }

    pub fn forget(&self) {
        self.stores.iter().for_each(|store| store.remove(&self.key));
    }
}

/// The standard library's hashes may change between releases, and stored keys may not.
fn fnv1a(text: &str) -> u64 {
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    text.bytes().fold(0xcbf2_9ce4_8422_2325, step)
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
    fn an_embed_takes_its_hosts_new_input_unless_the_user_typed_their_own() {
        let store = Rc::new(Memory::default());
        let with = |stdin: &str, text| Document {
            setting: Setting { stdin: stdin.into(), ..Setting::default() },
            ..document(text)
        };
        let embed = |start| EmbedEdits::new([store.clone(), store.clone()], "a.org", "1", start);
        let (old, new) = (with("old", "start"), with("new", "start"));
        embed(&old).save(&with("old", "edited"));
        assert_eq!(embed(&new).restore(&new), Some(with("new", "edited")));
        embed(&old).save(&with("mine", "edited"));
        assert_eq!(embed(&new).restore(&new), Some(with("mine", "edited")));
    }

    #[test]
    fn a_host_that_turns_inference_off_does_so_for_earlier_edits_too() {
        let store = Rc::new(Memory::default());
        let with = |no_infer, text| Document { no_infer, ..document(text) };
        let embed = |start| EmbedEdits::new([store.clone(), store.clone()], "a.org", "1", start);
        let (on, off) = (with(false, "start"), with(true, "start"));
        embed(&on).save(&with(false, "edited"));
        assert_eq!(embed(&off).restore(&off), Some(with(true, "edited")));
        embed(&off).save(&with(false, "edited"));
        assert_eq!(embed(&off).restore(&off), Some(with(false, "edited")));
    }

    #[test]
    fn an_embeds_edits_are_seen_by_no_other_embed_host_or_list() {
        let lasting = Rc::new(Memory::default());
        let start = document("start");
        let embed = |host, id| {
            EmbedEdits::new([Rc::new(Memory::default()), lasting.clone()], host, id, &start)
        };
        embed("a.org", "1").save(&document("edited"));
        assert_eq!(embed("a.org", "1").restore(&start), Some(document("edited")));
        assert_eq!(embed("a.org", "2").restore(&start), None);
        assert_eq!(embed("b.org", "1").restore(&start), None);
        assert!(Drafts::new(lasting.clone(), String::new()).list().is_empty());
        embed("a.org", "1").forget();
        assert_eq!(embed("a.org", "1").restore(&start), None);
    }
}
