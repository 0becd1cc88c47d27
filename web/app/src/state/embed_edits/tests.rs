use super::*;
use crate::state::drafts::Drafts;
use crate::state::store::memory::Memory;

fn document(text: &str) -> Document {
    Document::named("a.c", text)
}

fn name(id: &str, former_id: &str) -> EmbedName {
    EmbedName { id: id.into(), former_id: former_id.into(), has_bare_lock: false }
}

#[derive(Default)]
struct Browser(Rc<Memory>);

impl Browser {
    fn tab_at(&self, host: &str, name: &EmbedName, start: &Document) -> EmbedEdits {
        EmbedEdits::new([Rc::new(Memory::default()), self.0.clone()], host, name, start)
    }

    fn tab(&self, start: &Document) -> EmbedEdits {
        self.tab_at("a.org", &name("1", "1"), start)
    }
}

fn others(edits: &EmbedEdits, shown: &str) -> Vec<String> {
    edits.others(shown).iter().map(|it| it.document.text.to_string()).collect()
}

#[test]
fn an_embed_takes_its_hosts_new_input_unless_the_user_typed_their_own() {
    let browser = Browser::default();
    let with = |stdin: &str, text| Document {
        setting: Setting { stdin: stdin.into(), ..Setting::default() },
        ..document(text)
    };
    let (old, new) = (with("old", "start"), with("new", "start"));
    browser.tab(&old).save(&with("old", "edited"), 1);
    assert_eq!(browser.tab(&new).resume(), Some(with("new", "edited")));
    browser.tab(&old).save(&with("mine", "edited"), 2);
    assert_eq!(browser.tab(&new).resume(), Some(with("mine", "edited")));
}

#[test]
fn an_option_that_the_host_adds_holds_for_earlier_edits_too() {
    let browser = Browser::default();
    let with =
        |on, text| Document { no_infer: on, overflow: on, check_input: on, ..document(text) };
    let (before, after) = (with(false, "start"), with(true, "start"));
    browser.tab(&before).save(&with(false, "edited"), 1);
    assert_eq!(browser.tab(&after).resume(), Some(with(true, "edited")));
    browser.tab(&after).save(&with(false, "edited"), 2);
    assert_eq!(browser.tab(&after).resume(), Some(with(false, "edited")));
}

#[test]
fn an_embeds_edits_are_seen_by_no_other_embed_host_or_list() {
    let (browser, start) = (Browser::default(), document("start"));
    let embed = |host, id| browser.tab_at(host, &name(id, id), &start);
    embed("a.org", "1").save(&document("edited"), 1);
    assert_eq!(embed("a.org", "1").resume(), Some(document("edited")));
    assert_eq!(embed("a.org", "2").resume(), None);
    assert_eq!(embed("b.org", "1").resume(), None);
    assert!(Drafts::new(browser.0.clone(), String::new()).list().is_empty());
    embed("a.org", "1").forget("edited");
    assert_eq!(browser.0.keys(), [""; 0]);
}

#[test]
fn each_tab_keeps_one_version_and_resets_only_its_own() {
    let (browser, start) = (Browser::default(), document("start"));
    let (mut first, mut second) = (browser.tab(&start), browser.tab(&start));
    for (at, text) in [(1, "a"), (2, "aa")] {
        first.save(&document(text), at);
        second.save(&document(&text.replace('a', "b")), at);
    }
    assert_eq!(others(&browser.tab(&start), ""), ["bb", "aa"]);
    assert_eq!(first.resume(), Some(document("aa")));
    second.forget("bb");
    assert_eq!((second.resume(), others(&second, "start")), (None, vec!["aa".to_owned()]));
}

#[test]
fn a_page_with_a_query_reads_only_what_the_first_release_saved_without_it() {
    let (browser, start) = (Browser::default(), document("start"));
    let with_query = || browser.tab_at("a.org", &name("1?week=2", "1"), &start);
    let mut plain = browser.tab(&start);
    plain.save(&document("new"), 1);
    assert_eq!(with_query().resume(), None);

    browser.0.set(&plain.key, r#"{"version":1,"document":{"text":"old"}}"#);
    assert_eq!(with_query().resume(), Some(document("old")));
    with_query().forget("old");
    assert_eq!(with_query().resume(), None);
    assert_eq!(browser.tab(&start).resume(), Some(document("old")));
}

#[test]
fn a_full_store_is_reported() {
    let browser = Browser(Rc::new(Memory { full: true, ..Memory::default() }));
    assert!(!browser.tab(&document("start")).save(&document("edited"), 1));
}
