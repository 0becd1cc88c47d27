//! What a link's fragment asks the page to open, and the link to what is open.

use link::{Link, LinkError};
use report::protocol::{Lang, Rules};
use report::{Bytes, ExerciseGoal};

use super::appearance::Theme;
use super::arguments;
use super::console::Setting;
use super::document::{Assignment, Document, Origin};
use super::embed_edits::EmbedName;
use super::focus::Focus;
use super::lines::Lines;
use super::mistakes;

/// Packing a longer text after each pause in the typing would be felt.
const LONGEST_IN_ADDRESS: usize = 32_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Source {
    /// The link names no text.
    Home,
    Code(String),
    Url(String),
    Example(String),
    Lesson(String),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Route {
    pub source: Source,
    pub focus: Focus,
    link: Link,
}

impl Route {
    pub fn parse(fragment: &str) -> Result<Route, LinkError> {
        let mut link = Link::parse(fragment)?;
        let code = link.code.take();
        let named = |name| link.get(name).map(str::to_owned);
        let source = (code.map(Source::Code))
            .or_else(|| named("url").map(Source::Url))
            .or_else(|| named("example").map(Source::Example))
            .or_else(|| named("lesson").map(Source::Lesson))
            .unwrap_or(Source::Home);
        let route = Route { source, focus: Focus::read(&link)?, link };
        route.exercise_texts()?;
        Setting::default().overridden_by(&route.link)?;
        Ok(route)
    }

    pub fn to(source: Source) -> Route {
        Route { source, focus: Focus::default(), link: Link::default() }
    }

    pub fn is_embed(&self) -> bool {
        self.link.flag("embed")
    }

    pub fn names_a_view(&self) -> bool {
        self.link.get("view").is_some()
    }

    pub fn theme(&self) -> Option<Theme> {
        self.link.get("theme").and_then(Theme::named)
    }

    pub fn is_large(&self) -> bool {
        self.link.get("size") == Some("large")
    }

    pub fn embed_name(&self) -> EmbedName {
        let id = self.link.get("id").unwrap_or_default();
        let former_id = self.link.get("former-id").unwrap_or(id);
        let has_bare_lock = self.link.flag("block") && self.link.get("lock") == Some("");
        EmbedName { id: id.to_owned(), former_id: former_id.to_owned(), has_bare_lock }
    }

    /// What is wrong with the options, for the text that the link led to.
    pub fn mistakes(&self, text: &str) -> Option<String> {
        mistakes::in_options(&self.link, text)
    }

    /// Applies the link's options to the text that it led to.
    pub fn dress(&self, mut document: Document) -> Document {
        let link = &self.link;
        if let Some(name) = link.get("name") {
            document.name = name.to_owned();
        }
        if let Some(lang) = link.get("lang") {
            document.lang = if lang == "abs" { Lang::Abs } else { Lang::C };
        }
        if link.get("overflow").is_some() {
            document.overflow = link.flag("overflow");
        }
        if link.get("check-input").is_some() {
            document.check_input = link.flag("check-input");
        }
        if link.get("rules") == Some("paper") {
            document.rules = Rules::Paper;
        }
        // An exercise that is set wrongly must not give its solution away.
        document.no_infer |= !link.infers() || self.is_broken_exercise();
        if let Some(lesson) = link.get("lesson").filter(|_| document.lesson().is_none()) {
            document.origin = Origin::Shared(lesson.to_owned());
        }
        document.setting = document.setting.overridden_by(link).unwrap_or_default();
        document.assignment = self.assignment(&document.text);
        document
    }

    /// The original text of an attempt, and the input that the goal is about.
    fn exercise_texts(&self) -> Result<[Option<String>; 2], LinkError> {
        let link = &self.link;
        let input = link.get("original-stdin").or(link.get("stdin"));
        let [original, input] = [link.get("original"), input].map(|it| it.map(link::unpack));
        Ok([original.transpose()?, input.transpose()?])
    }

    fn is_broken_exercise(&self) -> bool {
        self.link.get("goal").is_some() && self.assignment("").is_none()
    }

    fn assignment(&self, text: &str) -> Option<Assignment> {
        let link = &self.link;
        let [original, input] = self.exercise_texts().ok()?;
        let goal = match link.get("goal")? {
            "proved" => ExerciseGoal::Proved,
            "independent" => ExerciseGoal::Independent,
            "same-result" => ExerciseGoal::SameResult {
                entry: link.get("entry").filter(|it| !it.is_empty()).unwrap_or("main").to_owned(),
                args: arguments::read(link),
                stdin: Bytes::Text(input.unwrap_or_default()),
            },
            _ => return None,
        };
        let lines = |name| Lines::parse(link.get(name).unwrap_or_default());
        let task = link.get("task").unwrap_or_default().to_owned();
        let mut assignment = Assignment::new(goal, task, text.into(), lines("lock")?);
        assignment.only_annotations = match link.get("only").unwrap_or_default() {
            "" => false,
            "annotations" => true,
            _ => return None,
        };
        if let Some(original) = original {
            assignment.original = original.into();
            assignment.original_locked = lines("original-lock")?;
        }
        Some(assignment)
    }
}

/// A link that holds the text itself, and so needs nothing else to last.
pub fn full_link(document: &Document, focus: &Focus) -> Link {
    let options = [
        ("lang", (!document.is_c()).then(|| "abs".to_owned())),
        ("overflow", document.overflow.then(|| "1".to_owned())),
        ("check-input", document.check_input.then(|| "1".to_owned())),
        ("rules", (document.rules == Rules::Paper).then(|| "paper".to_owned())),
        ("name", (!document.name.is_empty()).then(|| document.name.clone())),
        ("lesson", document.lesson().map(str::to_owned)),
    ];
    let mut parameters: Vec<_> =
        options.into_iter().filter_map(|(name, value)| Some((name, value?))).collect();
    let mut focus = focus.clone();
    if let Some(assignment) = &document.assignment {
        if let ExerciseGoal::SameResult { entry, args, stdin } = &assignment.goal {
            (focus.entry, focus.args) = (Some(entry.clone()), args.clone());
            if let Bytes::Text(set) = stdin
                && *set != document.setting.stdin
            {
                parameters.push(("original-stdin", link::pack(set)));
            }
        }
        parameters.extend(exercise_parameters(assignment, &document.text));
    }
    parameters.extend(document.setting.parameters());
    parameters.extend(focus.parameters());
    with_all(Link::new(&*document.text).inferring(!document.no_infer), parameters)
}

/// The fragment for the address bar, unless the text is too long for that. A text that is
/// `as_found` is named by where it was found.
pub fn address(document: &Document, focus: &Focus, as_found: bool) -> Option<String> {
    if as_found && document.is_welcome() && !document.no_infer && focus.parameters().is_empty() {
        return Some(String::new());
    }
    let short = short_link(document, focus).filter(|_| as_found);
    let length = document.text.len() + document.setting.stdin.len();
    let full = || (length <= LONGEST_IN_ADDRESS).then(|| full_link(document, focus));
    Some(short.or_else(full)?.fragment())
}

fn short_link(document: &Document, focus: &Focus) -> Option<Link> {
    let link = match &document.origin {
        _ if document.assignment.is_some() => return None,
        Origin::Own | Origin::Solution(_) | Origin::Shared(_) => return None,
        Origin::Example(id) => Link::default().with("example", id).inferring(!document.no_infer),
        Origin::Lesson(id) => Link::default().with("lesson", id).with("view", focus.view.name()),
        Origin::Url(url) => {
            let options = full_link(&Document { text: "".into(), ..document.clone() }, focus);
            return Some(Link { code: None, ..options }.with("url", url));
        }
    };
    let rest = focus.parameters().into_iter().filter(|(name, _)| link.get(name).is_none());
    Some(with_all(link.clone(), rest))
}

fn with_all(link: Link, parameters: impl IntoIterator<Item = (&'static str, String)>) -> Link {
    parameters.into_iter().fold(link, |link, (name, value)| link.with(name, value))
}

fn exercise_parameters(assignment: &Assignment, text: &str) -> Vec<(&'static str, String)> {
    let mut parameters = vec![
        ("goal", assignment.goal_name().to_owned()),
        ("lock", assignment.locked.to_string()),
        ("only", if assignment.only_annotations { "annotations" } else { "" }.to_owned()),
        ("task", assignment.task.clone()),
    ];
    if *assignment.original != *text {
        parameters.push(("original", link::pack(&assignment.original)));
        parameters.push(("original-lock", assignment.original_locked.to_string()));
    }
    parameters.retain(|(_, value)| !value.is_empty());
    parameters
}

#[cfg(test)]
mod tests {
    use report::{Choice, Run};

    use super::super::focus::View;
    use super::*;

    fn reopened(document: &Document, focus: &Focus) -> (Document, Focus) {
        let route = Route::parse(&full_link(document, focus).fragment()).unwrap();
        let Source::Code(text) = &route.source else { panic!("the link holds no text") };
        (route.dress(Document::named("", text)), route.focus)
    }

    #[test]
    fn a_link_restores_text_options_input_view_and_step() {
        let setting = Setting { stdin: "1 ö\n&".into(), eof: true, check_malloc: true };
        let document = Document {
            setting,
            overflow: true,
            check_input: true,
            rules: Rules::Paper,
            no_infer: true,
            ..Document::named("a&b.c", "int ö;")
        };
        let run = Run { start: serde_json::json!({ "entry": "f" }), choices: vec![Choice(1, 0)] };
        let focus = Focus { view: View::Steps, run: Some(run), step: 4, ..Focus::default() };
        assert_eq!(reopened(&document, &focus), (document, focus));
    }

    #[test]
    fn a_link_to_an_attempt_keeps_the_exercise_as_it_was_set() {
        let lines = |text| Lines::parse(text).unwrap();
        let mut assignment =
            Assignment::new(ExerciseGoal::Proved, "Fix `f`.".into(), "a\nb".into(), lines("2"));
        (assignment.locked, assignment.only_annotations) = (lines("3"), true);
        let document = Document { assignment: Some(assignment), ..Document::named("", "a\nx\nb") };
        assert_eq!(reopened(&document, &Focus::default()).0, document);
    }

    #[test]
    fn no_link_makes_an_exercise_or_a_lesson_infer() {
        let infers = |rest: &str| {
            let route = Route::parse(&(Link::new("int x;").fragment() + rest)).unwrap();
            !route.dress(Document::default()).input().no_infer
        };
        assert!(infers("") && infers("&infer=1"));
        for rest in [
            "&infer=0",
            "&infer=1&goal=proved",
            "&infer=1&goal=same-result",
            "&infer=1&lesson=loops",
        ] {
            assert!(!infers(rest), "{rest}");
        }
    }

    #[test]
    fn text_in_a_link_cannot_claim_to_come_from_an_address() {
        let link = Link::new("int x;").with("url", "https://example.org/a.c");
        let route = Route::parse(&link.fragment()).unwrap();
        assert_eq!(route.source, Source::Code("int x;".into()));
        assert_eq!(route.dress(Document::default()).origin, Origin::Own);
    }

    #[test]
    fn a_link_cut_inside_an_option_is_damaged() {
        let start = Link::new("int x;").fragment();
        for rest in ["&original=q1Yq", "&run=q1Yq", "&stdin=q1Yq"] {
            assert_eq!(Route::parse(&format!("{start}{rest}")), Err(LinkError::Damaged), "{rest}");
        }
    }

    #[test]
    fn an_exercise_that_is_set_wrongly_is_plain_text_and_says_why() {
        let start = Link::new("int x;").fragment();
        for rest in ["&goal=pro", "&goal=proved&lock=3-", "&goal=proved&only=code"] {
            let route = Route::parse(&format!("{start}{rest}")).unwrap();
            let document = route.dress(Document::named("", "int x;"));
            assert!(document.assignment.is_none() && !document.infers(), "{rest}");
            assert!(route.mistakes("int x;").is_some(), "{rest}");
        }
    }

    #[test]
    fn a_short_link_names_the_source() {
        let origin = Origin::Url("https://example.org/a.txt".into());
        let document = Document { origin, lang: Lang::Abs, ..Document::default() };
        let link = short_link(&document, &Focus::default()).unwrap();
        let route = Route::parse(&link.fragment()).unwrap();
        assert_eq!(route.source, Source::Url("https://example.org/a.txt".into()));
        assert_eq!(route.dress(Document::default()).lang, Lang::Abs);
    }
}
