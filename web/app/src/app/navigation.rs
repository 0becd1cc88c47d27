//! Opens texts: from the address bar, the catalog, the drafts, the disk and the parent page.

use report::protocol::Lang;

use super::App;
use super::sources::{catalog_or_fetch, find, lesson, read};
use crate::browser::{dom, frame, history};
use crate::message::{Arrival, Command, Destination, Message, Way};
use crate::state::document::{Document, Origin};
use crate::state::drafts::Draft;
use crate::state::focus::Focus;
use crate::state::route::{Route, Source};
use crate::state::summary::sentence;
use crate::state::{Action, DETAILS, Pane};

impl App {
    pub(super) fn follow_address(&mut self) {
        self.save_changes();
        self.timers.address = None;
        self.state.notice = None;
        let fragment = history::fragment();
        let route = Route::parse(&fragment);
        self.keeps_address = route.is_err();
        self.state.embed = route.as_ref().map_or(fragment.contains("embed=1"), Route::is_embed);
        self.state.guest = self.state.embed || frame::is_framed();
        match route {
            Ok(route) => self.follow(route),
            Err(error) => self.fail_to_open(sentence(&error.to_string())),
        }
    }

    fn follow(&mut self, route: Route) {
        let appearance = &mut self.state.appearance;
        appearance.theme = route.theme().or(appearance.theme);
        appearance.large |= route.is_large();
        if route.names_a_view() {
            self.state.sections.insert(DETAILS.to_owned(), true);
        }
        match self.draft_for(&route) {
            Some(draft) => self.open_draft(draft, route.focus, Way::Address),
            None if route.source == Source::Home && self.state.embed => {}
            None => self.load(route, Way::Address),
        }
    }

    /// The draft that an address stands for. If another tab has written to it since, the text in
    /// the address is the one that this tab had.
    fn draft_for(&self, route: &Route) -> Option<Draft> {
        let is_home = route.source == Source::Home;
        let before_reload = || history::entry_before_reload().filter(|_| self.navigation == 0);
        let entry = match history::entry() {
            Some(entry) if entry.draft.is_some() => Some(entry),
            without_draft => before_reload().or(without_draft),
        };
        match entry {
            _ if self.state.guest => None,
            Some(entry) => {
                self.drafts.get(&entry.draft?).filter(|draft| is_home || self.drafts.is_mine(draft))
            }
            None if is_home => self.drafts.list().into_iter().next(),
            None => None,
        }
    }

    /// Says why, and leaves what is open alone. If nothing is, opens what a bare address would.
    pub(super) fn fail_to_open(&mut self, why: String) {
        let is_first_try = self.state.notice.replace(why).is_none();
        self.state.dialog = None;
        if self.state.revision == 0 && is_first_try {
            self.keeps_address = true;
            self.follow(Route::to(Source::Home));
        }
    }

    pub(super) fn go(&mut self, destination: Destination) {
        let examples = self.services.examples();
        let catalog = self.state.catalog.clone();
        let lesson = |id: String, solved| async move {
            let catalog = catalog_or_fetch(catalog, &examples).await?;
            lesson(&catalog, &examples, &id, solved).await
        };
        match destination {
            Destination::Example(id) => self.load(Route::to(Source::Example(id)), Way::Choice),
            Destination::Lesson(id) => self.load(Route::to(Source::Lesson(id)), Way::Choice),
            Destination::LessonAfresh(id) => {
                let start = lesson(id, false);
                let afresh = async { Ok(Arrival { supersedes: true, ..start.await? }) };
                self.await_arrival(afresh, Way::Choice);
            }
            Destination::Solution(id) => self.await_arrival(lesson(id, true), Way::Choice),
            Destination::Text(document) => {
                self.arrive(Arrival::at(*document), Way::Choice);
                self.state.attention = Some(Pane::Source.id().to_owned());
            }
            Destination::Draft(id) => match self.drafts.get(&id) {
                Some(draft) => self.open_draft(draft, Focus::default(), Way::Choice),
                None => self.fail_to_open("That draft was deleted in another tab.".to_owned()),
            },
            Destination::File(file) => {
                self.await_arrival(read(file, self.state.document.clone()), Way::Choice)
            }
        }
    }

    fn load(&mut self, route: Route, way: Way) {
        // Back and Forward lead to a lesson as it was in that entry.
        let entry = history::entry().filter(|_| way == Way::Address);
        let is_return = entry.is_some();
        let known_origin = entry.and_then(|entry| entry.origin);
        let resumes = self.state.guest || matches!(route.source, Source::Lesson(_)) && !is_return;
        let (examples, catalog) = (self.services.examples(), self.state.catalog.clone());
        let arrival = async move {
            let found = find(&route.source, &examples, catalog).await?;
            let has_focus = route.names_a_view() || route.focus != Focus::default();
            let mut document = route.dress(found.document);
            let own = known_origin.filter(|_| matches!(document.origin, Origin::Shared(_)));
            let is_edited = matches!(own, Some(Origin::Lesson(_)));
            document.origin = own.unwrap_or(document.origin);
            Ok(Arrival {
                mistakes: route.mistakes(&document.text),
                document,
                is_edited,
                focus: if has_focus { route.focus.clone() } else { found.focus },
                resumes,
                supersedes: false,
                embed_name: route.embed_name(),
            })
        };
        self.await_arrival(arrival, way);
    }

    fn await_arrival(
        &mut self,
        arrival: impl Future<Output = Result<Arrival, String>> + 'static,
        way: Way,
    ) {
        self.navigation += 1;
        let navigation = self.navigation;
        self.scope.send_future(async move {
            Command::Arrive { navigation, way, arrival: arrival.await.map(Box::new) }
        });
    }

    pub(super) fn arrive(&mut self, mut arrival: Arrival, way: Way) {
        let (mistakes, supersedes) = (arrival.mistakes.take(), arrival.supersedes);
        if self.state.guest {
            self.arrive_as_guest(arrival, way);
        } else {
            let Arrival { document, focus, resumes, is_edited, .. } = arrival;
            let own = document.lesson().and_then(|id| self.drafts.at_lesson(id));
            // A link to the user's own attempt, such as a bookmark, is nobody else's.
            let is_own = |own: &Draft| {
                matches!(document.origin, Origin::Shared(_)) && own.document.text == document.text
            };
            match own.filter(|own| resumes || is_own(own)) {
                Some(draft) => self.open_draft(draft, focus, way),
                None => {
                    self.open(document, focus, way, None);
                    if is_edited {
                        self.state.changed = true;
                        self.write_address();
                    }
                }
            }
        }
        self.state.notice = mistakes.or(self.state.notice.take());
        if supersedes
            || way == Way::Choice && !self.state.guest && self.state.document.is_only_here()
        {
            self.save();
        }
    }

    fn open_draft(&mut self, draft: Draft, focus: Focus, way: Way) {
        self.open(draft.document, focus, way, Some(draft.id));
    }

    pub(super) fn open(
        &mut self,
        document: Document,
        focus: Focus,
        way: Way,
        draft: Option<String>,
    ) {
        self.save_changes();
        self.navigation += 1;
        if way == Way::Choice {
            self.add_history_entry();
            self.state.notice = None;
        }
        let offers_attempt = draft.is_none() && !self.state.guest;
        self.state.keeping.attempt =
            offers_attempt.then(|| self.drafts.attempt_at(&document)).flatten();
        let setup = self.follow_trial(&document);
        dom::set_title(&document.name);
        self.state.open(document, focus);
        if let Some(setup) = setup {
            self.state.setup = setup;
        }
        self.state.changed = draft.is_some();
        self.saved = self.state.revision;
        self.drafts.hold(draft.as_deref());
        self.enter_lesson();
        self.write_address();
    }

    /// The parent's text takes the place of the user's, in the same exercise if there is one.
    pub(super) fn open_from_parent(
        &mut self,
        code: &str,
        lang: Option<Lang>,
        overflow: Option<bool>,
    ) {
        let mut document = self.state.document.with_text(code);
        // What the message leaves out stays as the exercise was set.
        let set = document.assignment.as_ref().map(|_| (document.lang, document.overflow));
        let set = set.unwrap_or_default();
        (document.lang, document.overflow) = (lang.unwrap_or(set.0), overflow.unwrap_or(set.1));
        self.open(
            document,
            Focus { view: self.state.focus.view, ..Focus::default() },
            Way::Address,
            None,
        );
        self.state.apply(Action::AskAgain);
    }

    pub(super) fn fetch_catalog(&self) {
        if self.state.catalog.is_none() {
            let examples = self.services.examples();
            self.scope.send_future(async move {
                match catalog_or_fetch(None, &examples).await {
                    Ok(catalog) => Message::from(Command::SetCatalog(catalog)),
                    Err(why) => Command::Fail(why).into(),
                }
            });
        }
    }
}
