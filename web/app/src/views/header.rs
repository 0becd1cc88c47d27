//! The bar across the top of the full page.

use report::protocol::Lang;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::Ui;
use super::icons::{self, Icon};
use crate::browser::dom;
use crate::message::{Command, Destination, Message};
use crate::state::appearance::{Appearance, Theme};
use crate::state::document::Document;
use crate::state::{Action, Dialog, Download};

const FILE_INPUT: &str = "file-input";

pub fn view(ui: &Ui) -> Html {
    html! {
        <header class="top">
            <h1><span class="logo">{ icons::LOGO.draw() }</span>{ "anyorder" }</h1>
            <nav aria-label="Main">
                <button class="quiet" onclick={ui.on(Command::StartTour)}>{ "Tour" }</button>
                <button class="quiet" onclick={ui.on(Command::ShowGallery)}>{ "Examples" }</button>
                { file_menu(ui) }
                { share_menu(ui) }
            </nav>
            <div class="tools">
                { appearance(ui) }
                { icon_button(ui, icons::HELP, "Help", None, Action::SetDialog(Some(Dialog::Help)).into()) }
            </div>
            <button class="primary copy-link" onclick={ui.on(Command::CopyLink)}>
                { icons::LINK.draw() }<span>{ "Copy link" }</span>
            </button>
        </header>
    }
}

fn icon_button(
    ui: &Ui,
    icon: Icon,
    label: &'static str,
    pressed: Option<bool>,
    message: Message,
) -> Html {
    html! {
        <button class="quiet" aria-label={label} title={label} onclick={ui.on(message)}
            aria-pressed={pressed.map(|pressed| pressed.to_string())}>
            { icon.draw() }
        </button>
    }
}

fn appearance(ui: &Ui) -> Html {
    let now = ui.state.appearance;
    let dark = now.theme.unwrap_or_else(dom::system_theme) == Theme::Dark;
    let theme = Some(if dark { Theme::Light } else { Theme::Dark });
    let set = |appearance| Command::SetAppearance(appearance).into();
    html! {
        <>
            { icon_button(ui, icons::MOON, "Dark theme", Some(dark), set(Appearance { theme, ..now })) }
            { icon_button(ui, icons::TYPE, "Large type", Some(now.large), set(Appearance { large: !now.large, ..now })) }
        </>
    }
}

/// Lines part the groups of items.
fn menu(label: &'static str, groups: Vec<Vec<(&'static str, Callback<MouseEvent>)>>) -> Html {
    let id = format!("{}-menu", label.to_lowercase());
    let item = |(text, onclick): (&'static str, Callback<MouseEvent>)| {
        html! { <button class="row" popovertarget={id.clone()} popovertargetaction="hide" {onclick}>{ text }</button> }
    };
    html! {
        <>
            <button class="quiet" popovertarget={id.clone()}>{ label }{ icons::DOWN.draw() }</button>
            <div class="menu" id={id.clone()} popover="auto">
                { for groups.into_iter().map(|group| html! { <div>{ for group.into_iter().map(item) }</div> }) }
            </div>
        </>
    }
}

fn file_menu(ui: &Ui) -> Html {
    let new = |lang| {
        let document = Document { lang, ..Document::default() }.checked_like(&ui.state.document);
        ui.on(Command::Open(Destination::Text(Box::new(document))))
    };
    let download = |what| ui.on(Action::Download(what));
    let mut opening = vec![
        ("New C file", new(Lang::C)),
        ("New ABS file", new(Lang::Abs)),
        ("Open a file…", Callback::from(|_| dom::click(FILE_INPUT))),
    ];
    opening.extend((!ui.state.guest).then(|| ("Drafts…", ui.on(Command::ShowDrafts))));
    let mut saving = vec![("Download the source", download(Download::Source))];
    saving.extend(
        ui.state.document.is_c().then(|| ("Download the model", download(Download::Model))),
    );
    saving.push(("Download the SMT-LIB", download(Download::Smt)));
    saving.push(("Download the report", download(Download::Report)));
    html! {
        <>
            { menu("File", vec![opening, saving]) }
            <input id={FILE_INPUT} type="file" hidden=true onchange={ui.reading(chosen_file)} />
        </>
    }
}

fn chosen_file(event: Event) -> Option<Command> {
    let input: HtmlInputElement = event.target_dyn_into()?;
    let file = input.files()?.get(0)?;
    // Otherwise choosing the same file again would not count as a change.
    input.set_value("");
    Some(Command::Open(Destination::File(file)))
}

fn share_menu(ui: &Ui) -> Html {
    let show = |dialog| ui.on(Action::SetDialog(Some(dialog)));
    let items = vec![
        ("Show the link…", show(Dialog::Link)),
        ("Embed in a page…", show(Dialog::Embed)),
        ("Set an exercise…", show(Dialog::Exercise)),
    ];
    menu("Share", vec![items])
}
