//! The link, and the HTML that puts the text in another page.

use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use crate::browser::{files, history};
use crate::state::document::Document;
use crate::state::focus::Focus;
use crate::state::route::full_link;
use crate::state::snippets;
use crate::views::Ui;

pub fn link(ui: &Ui) -> Html {
    let link = full_link(&ui.state.document, &ui.state.focus);
    html! {
        <>
            <p class="muted">{ "The link holds the text, its options and the view. No server sees them." }</p>
            <Copyable label="Link" text={history::page_address() + &link.fragment()} />
        </>
    }
}

pub fn embed(ui: &Ui) -> Html {
    snippets(["As a frame", "As a code block"], &ui.state.document, &ui.state.focus)
}

pub fn snippets([frame, block]: [&'static str; 2], document: &Document, focus: &Focus) -> Html {
    let site = history::page_address();
    let script = files::web_address("embed.js").unwrap_or_default();
    html! {
        <>
            <Copyable label={frame} text={snippets::iframe(&site, document, focus)}
                hint="For sites that allow no scripts, such as most course platforms." />
            <Copyable label={block} text={snippets::code_block(&script, document, focus)}
                hint="One script tag serves all the blocks of a page. They size themselves, and stay code with scripts off." />
        </>
    }
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub label: &'static str,
    pub text: String,
    #[prop_or_default]
    pub hint: Option<&'static str>,
}

/// A text to take away, by its button or by hand.
#[component]
pub fn Copyable(Props { label, text, hint }: &Props) -> Html {
    let field = use_node_ref();
    // The text that the button was last pressed for, and whether it reached the clipboard.
    let tried = use_state(|| None::<(String, bool)>);
    let onclick = {
        let (field, text, tried) = (field.clone(), text.clone(), tried.clone());
        move |_| {
            field.cast::<HtmlTextAreaElement>().inspect(HtmlTextAreaElement::select);
            let (text, tried) = (text.clone(), tried.clone());
            yew::platform::spawn_local(async move {
                let copied = files::copy(&text).await;
                tried.set(Some((text, copied)));
            });
        }
    };
    let outcome = tried
        .as_ref()
        .filter(|(of, _)| of == text)
        .map(|&(_, copied)| if copied { "Copied" } else { "Selected: copy it by hand" });
    html! {
        <div class="copyable">
            <div class="actions">
                <h3 class="grow">{ *label }</h3>
                <span class="muted" role="status">{ outcome }</span>
                <button {onclick}>{ "Copy" }<span class="unseen">{ format!(" {label}") }</span></button>
            </div>
            if let Some(hint) = hint { <p class="muted">{ *hint }</p> }
            <textarea ref={field} readonly=true rows="4" spellcheck="false" aria-label={*label} value={text.clone()} />
        </div>
    }
}
