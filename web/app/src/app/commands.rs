//! Carries out a command.

use super::App;
use crate::browser::frame::{Incoming, Switch};
use crate::browser::{files, history, storage};
use crate::message::{Command, Destination, Message, Way};
use crate::state::document::Document;
use crate::state::route::full_link;
use crate::state::{Action, Dialog};

impl App {
    pub(super) fn obey(&mut self, command: Command) {
        match command {
            Command::Open(destination) => self.go(destination),
            Command::StartTour => self.resume_tour(),
            Command::EditModel => self.edit_model(),
            Command::Reset if self.state.embed => self.reset_embed(),
            Command::Reset => self.start_over(),
            Command::UndoReset => self.undo_reset(),
            Command::ResumeAttempt => self.resume_attempt(),
            Command::OpenVersion(version) => self.open_version(&version),
            Command::TryExercise => self.try_exercise(),
            Command::EndTrial => self.end_trial(),
            Command::CopyLink => self.copy_link(),
            Command::ShowGallery => {
                self.fetch_catalog();
                self.state.dialog = Some(Dialog::Gallery);
            }
            Command::ShowDrafts => self.show_drafts(),
            Command::DeleteDraft(id) => self.delete_draft(id),
            Command::PutDraftBack(id) => self.put_draft_back(&id),
            Command::SetAppearance(appearance) => {
                self.state.appearance = appearance;
                if !self.state.guest {
                    appearance.save(&*storage::lasting());
                }
            }

            Command::FollowAddress => self.follow_address(),
            Command::WriteAddress => self.write_address(),
            Command::TakeMail => {}
            Command::StorageChanged => self.follow_storage(),
            Command::Receive(Incoming::Load { code, lang, overflow }) => {
                self.open_from_parent(&code, lang, overflow.map(Switch::is_on));
            }
            Command::Receive(Incoming::Theme { theme }) => {
                self.state.appearance.theme = Some(theme)
            }
            Command::Receive(Incoming::Kept { kept }) => self.keep_edits_with_parent(kept),
            Command::Receive(Incoming::Shared { kept }) => {
                self.host_stores.iter().for_each(|stores| stores.share(kept.clone()));
                self.follow_other_tabs();
            }
            Command::Receive(Incoming::Stored { stored }) => {
                self.state.keeping.has_failed = !stored
            }
            Command::Arrive { navigation, .. } if navigation != self.navigation => {}
            Command::Arrive { way, arrival: Ok(arrival), .. } => self.arrive(*arrival, way),
            Command::Arrive { way, arrival: Err(why), .. } => {
                self.keeps_address |= way == Way::Address;
                self.fail_to_open(why);
            }
            Command::SetCatalog(catalog) => self.state.catalog = Some(catalog),
            Command::SetLessonStart(start) if self.state.document.lesson() == Some(&start.id) => {
                self.state.lesson_start = Some(start);
            }
            Command::SetLessonStart(_) => {}
            Command::Fail(why) => self.fail_to_open(why),
        }
    }

    fn edit_model(&mut self) {
        let extraction = self.state.model().and_then(|shown| shown.if_current());
        if let Some(model) = extraction.and_then(|extraction| extraction.model.as_deref()) {
            let name = format!("{}.abs", self.state.document.stem());
            let document = Document::named(&name, model).checked_like(&self.state.document);
            self.go(Destination::Text(Box::new(document)));
            self.state.changed = true;
        }
    }

    /// Where the browser keeps the clipboard closed, the link is shown to be copied by hand.
    fn copy_link(&mut self) {
        let link = history::page_address()
            + &full_link(&self.state.document, &self.state.focus).fragment();
        self.scope.send_future(async move {
            Message::from(if files::copy(&link).await {
                Action::SetToast(Some("Link copied".to_owned()))
            } else {
                Action::SetDialog(Some(Dialog::Link))
            })
        });
    }
}
