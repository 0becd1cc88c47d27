//! The edits made in one embed. They are kept apart from the drafts, and from other sites' embeds.
//! `docs/page.md` gives the format.

#[cfg(test)]
mod tests;

use std::rc::Rc;

use report::protocol::{Lang, Rules};
use serde::{Deserialize, Serialize};

use super::console::Setting;
use super::document::Document;
use super::store::{Store, read_versioned, write_versioned};

/// Each visit that edits leaves a version, and a browser's storage is small.
const MOST_OTHERS: usize = 20;

/// What tells an embed from another of the same text.
#[derive(Clone, Debug, Default)]
pub struct EmbedName {
    pub id: String,
    /// As the first release had it, without the query of the host's address.
    pub former_id: String,
    /// The first release took `data-lock=""` for a lock on line 1.
    pub has_bare_lock: bool,
}

/// A text as one tab left it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Version {
    pub document: Document,
    /// Milliseconds since 1970. The first release kept no time.
    #[serde(default)]
    pub saved_at: Option<u64>,
    /// What the host gave at that time, to tell whose change a difference is.
    #[serde(default)]
    given: Setting,
    #[serde(default)]
    given_no_infer: bool,
    #[serde(default)]
    given_options: Options,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct Options {
    lang: Lang,
    overflow: bool,
    check_input: bool,
    rules: Rules,
}

#[derive(Default, Serialize, Deserialize)]
struct Record {
    /// There is none after a reset.
    #[serde(flatten)]
    latest: Option<Version>,
    /// The newest first.
    #[serde(default)]
    others: Vec<Version>,
}

pub struct EmbedEdits {
    of_this_tab: Rc<dyn Store>,
    of_all_tabs: Rc<dyn Store>,
    key: String,
    former_key: String,
    start: Document,
    /// The text that this tab saved last, which is the only one that it may replace.
    mine: Option<Rc<str>>,
}

impl EmbedEdits {
    pub fn new(
        [of_this_tab, of_all_tabs]: [Rc<dyn Store>; 2],
        host: &str,
        name: &EmbedName,
        start: &Document,
    ) -> EmbedEdits {
        let locked = start.assignment.as_ref().map(|task| task.locked.to_string());
        let key = |id: &str, locked: Option<&str>| {
            let hash = fnv1a(&[id, &start.text, locked.unwrap_or_default()].join("\0"));
            format!("anyorder:embed:{host}:{hash:016x}")
        };
        let locked = locked.as_deref();
        let former_locked = locked.map(|it| if name.has_bare_lock { "1" } else { it });
        let (key, former_key) = (key(&name.id, locked), key(&name.former_id, former_locked));
        EmbedEdits { of_this_tab, of_all_tabs, key, former_key, start: start.clone(), mine: None }
    }

    pub fn start(&self) -> &Document {
        &self.start
    }

    /// The document as the user left it. A reload never shows another tab's text.
    pub fn resume(&mut self) -> Option<Document> {
        let own = read(&self.of_this_tab, &self.key);
        self.mine = own.as_ref().and_then(|it| Some(it.latest.as_ref()?.document.text.clone()));
        let version = match own.or_else(|| read(&self.of_all_tabs, &self.key)) {
            Some(record) => record.latest,
            None => self.former(),
        };
        Some(self.restored(&version?))
    }

    /// What has a time was saved since, by the page whose own key that is.
    fn former(&self) -> Option<Version> {
        let records = [&self.of_this_tab, &self.of_all_tabs].map(|it| read(it, &self.former_key));
        let versions = records.into_iter().flatten().flat_map(Record::versions);
        versions.into_iter().find(|version| version.saved_at.is_none())
    }

    /// What the host has changed since wins, but for an input that the user typed. An exercise is
    /// always as the host sets it now.
    pub fn restored(&self, version: &Version) -> Document {
        fn merged<T: PartialEq>(given: T, now: T, saved: T) -> T {
            if now == given { saved } else { now }
        }
        let Version { document: saved, given, given_no_infer, given_options: then, .. } = version;
        let start = &self.start;
        let has_typed = (&saved.setting.stdin, saved.setting.eof) != (&given.stdin, given.eof);
        let input = if has_typed { &saved.setting } else { &start.setting };
        let check_malloc =
            merged(given.check_malloc, start.setting.check_malloc, saved.setting.check_malloc);
        let document = Document {
            lang: merged(then.lang, start.lang, saved.lang),
            overflow: merged(then.overflow, start.overflow, saved.overflow),
            check_input: merged(then.check_input, start.check_input, saved.check_input),
            rules: merged(then.rules, start.rules, saved.rules),
            no_infer: merged(*given_no_infer, start.no_infer, saved.no_infer),
            setting: Setting { check_malloc, ..input.clone() },
            name: start.name.clone(),
            ..saved.clone()
        };
        match start.assignment {
            Some(_) => start.with_attempt(&document),
            None => Document { assignment: None, ..document },
        }
    }

    /// What other tabs and earlier visits left, the newest first.
    pub fn others(&self, shown: &str) -> Vec<Version> {
        let mut versions = match read(&self.of_all_tabs, &self.key) {
            Some(record) => Vec::from_iter(record.versions()),
            None => Vec::from_iter(self.former()),
        };
        versions.retain(|Version { document: Document { text, .. }, .. }| {
            **text != *shown && *text != self.start.text && self.mine.as_ref() != Some(text)
        });
        versions.truncate(MOST_OTHERS);
        versions
    }

    /// Tells whether it will outlast the tab.
    pub fn save(&mut self, document: &Document, now: u64) -> bool {
        let Document { lang, overflow, check_input, rules, no_infer, .. } = self.start;
        let latest = Version {
            document: document.clone(),
            saved_at: Some(now),
            given: self.start.setting.clone(),
            given_no_infer: no_infer,
            given_options: Options { lang, overflow, check_input, rules },
        };
        let saved =
            self.write(&Record { others: self.others(&document.text), latest: Some(latest) });
        if saved {
            self.mine = Some(document.text.clone());
        }
        saved
    }

    /// What this tab saved is not where a later visit would look: another tab has reset it, or there
    /// was no room.
    pub fn is_lost(&self) -> bool {
        let versions = read(&self.of_all_tabs, &self.key).into_iter().flat_map(Record::versions);
        let mut texts = versions.map(|it| it.document.text);
        self.mine
            .as_ref()
            .is_some_and(|mine| *mine != self.start.text && !texts.any(|it| it == *mine))
    }

    /// What this tab saved stays as another version when it next saves.
    pub fn let_go(&mut self) {
        self.mine = None;
    }

    /// Forgets the text on show, and no other.
    pub fn forget(&mut self, shown: &str) {
        let record = Record { latest: None, others: self.others(shown) };
        // With no record at all, the former one would come back.
        if record.others.is_empty() && (self.key == self.former_key || self.former().is_none()) {
            self.of_this_tab.remove(&self.key);
            self.of_all_tabs.remove(&self.key);
        } else {
            self.write(&record);
        }
        self.let_go();
    }

    fn write(&self, record: &Record) -> bool {
        let json = write_versioned(record);
        // What the tab saved before is out of date, and must not be taken for this.
        if !self.of_this_tab.set(&self.key, &json) {
            self.of_this_tab.remove(&self.key);
        }
        self.of_all_tabs.set(&self.key, &json)
    }
}

impl Record {
    fn versions(self) -> impl Iterator<Item = Version> {
        self.latest.into_iter().chain(self.others)
    }
}

fn read(store: &Rc<dyn Store>, key: &str) -> Option<Record> {
    read_versioned(&store.get(key)?)
}

/// The standard library's hashes may change between releases, and stored keys may not.
fn fnv1a(text: &str) -> u64 {
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    text.bytes().fold(0xcbf2_9ce4_8422_2325, step)
}
