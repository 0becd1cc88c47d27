//! The verdict on the whole text. It is in sight whichever view is open.

use report::{Report, Verdict};
use yew::prelude::*;

use super::parts::{self, prose};
use super::{Ui, icons};
use crate::browser::{dom, history};
use crate::message::Command;
use crate::state::answers::Topic;
use crate::state::focus::View;
use crate::state::route::full_link;
use crate::state::sign::Sign;
use crate::state::summary::{OrderLine, Status, Summary};
use crate::state::{Action, DETAILS, Dialog, Solver};

const ANY_ARGUMENTS: &str = "Each function is tried alone, on any arguments and globals, also ones \
    that `main` never gives it. A `requires` rules those out.";

pub fn view(ui: &Ui) -> Html {
    let summary = ui.state.summary();
    let Summary { status, verdict, ref title, ref detail, ref reach } = summary;
    let sign = match status {
        Status::Answered(sign) => parts::mark(sign),
        Status::Pending => html! { <span class="mark busy" /> },
        Status::Failed => html! { <span class="mark error">{ "!" }</span> },
        Status::Stopped => html! { <span class="mark">{ "–" }</span> },
    };
    let line = |(label, text): &(&str, String)| {
        html! { <><strong>{ format!("{label}: ") }</strong>{ prose(text) }{ " " }</> }
    };
    let order = ui.state.current_order().and_then(|answer| OrderLine::beside(&summary, answer));
    let headline = order.as_ref().and_then(|order| order.headline.as_deref()).unwrap_or_default();
    let needs_a_look = order.as_ref().is_some_and(|order| order.sign > Sign::Allowed);
    // Progress would be read out at each key, so only what it ends in is announced.
    let announced = |wanted: bool| {
        wanted.then(|| format!("{title}. {} {headline} {}", plain(detail), plain_reach(&summary)))
    };
    let offers_run = ui.state.view() == View::Results
        && verdict != Some(Verdict::Error)
        && ui.state.is_better_run();
    html! {
        <div class={classes!("verdict", status.name())} data-verdict={verdict.map(Verdict::name)}
            data-order={order.as_ref().map(|order| order.verdict.name())}>
            <span aria-hidden="true">{ sign }</span>
            <div class="grow">
                <h2>{ title }</h2>
                <div class="words">
                    <div>
                        <p class="detail">{ prose(detail) }</p>
                        if ui.state.refutes_only_helpers() { <p class="reach">{ prose(ANY_ARGUMENTS) }</p> }
                        { for order.as_ref().map(|order| order_line(ui, order)) }
                        if !reach.is_empty() { <p class="reach">{ for reach.iter().map(line) }</p> }
                        if let Some(assumed) = order.as_ref().and_then(|order| order.assumed.clone()) {
                            <p class="reach">{ line(&("Assumed for the order", assumed)) }</p>
                        }
                    </div>
                    if status == Status::Pending { { for ui.state.report().map(|last| room_for(last.value)) } }
                </div>
                if status == Status::Pending { { progress(ui) } }
            </div>
            <div class="actions">
                { control(ui, status) }
                if offers_run { <button class={classes!((!needs_a_look).then_some("primary"))} onclick={ui.on(Action::Show(View::Explore))}>{ "Run it" }</button> }
                if ui.state.embed { { embed_controls(ui) } }
            </div>
            <p class="unseen" role="status">{ announced(!matches!(status, Status::Pending | Status::Failed)) }</p>
            if let Some(failure) = announced(status == Status::Failed) { <p class="unseen" role="alert">{ failure }</p> }
        </div>
    }
}

fn order_line(ui: &Ui, OrderLine { sign, headline, way_on, .. }: &OrderLine) -> Html {
    let words = html! {
        if let Some(headline) = headline {
            <span aria-hidden="true">{ parts::mark(*sign) }</span>
            if *sign > Sign::Allowed { <strong>{ prose(headline) }</strong> } else { { prose(headline) } }{ " " }
        }
    };
    let Some((place, label)) = way_on else { return html! { <p class="order-line">{ words }</p> } };
    html! {
        <button class="order-line" onclick={ui.on(Action::ShowOrder(place.clone()))}>
            { words }<span class="link">{ label }</span>
        </button>
    }
}

fn plain(text: &str) -> String {
    text.replace('`', "")
}

fn plain_reach(summary: &Summary) -> String {
    summary.reach.iter().map(|(label, text)| format!("{label}: {} ", plain(text))).collect()
}

/// Holds the height of the last answer unseen, so that the page does not jump at each key.
fn room_for(last: &Report) -> Html {
    let summary = Summary::of(last);
    html! {
        <div class="room" aria-hidden="true" data-detail={plain(&summary.detail)} data-reach={plain_reach(&summary)}>
            if last.order.is_some() { <div /> }
        </div>
    }
}

fn progress(ui: &Ui) -> Html {
    let Solver::Loading { loaded, total } = ui.state.solver else { return Html::default() };
    html! { <progress aria-label="Download of the prover" value={loaded.to_string()} max={total.to_string()} /> }
}

fn control(ui: &Ui, status: Status) -> Html {
    let state = ui.state;
    let is_long = state.progress.slow && state.answers[Topic::Verify].is_waiting();
    let (text, action) = match status {
        Status::Pending if is_long => ("Cancel", Action::Stop(Topic::Verify)),
        Status::Stopped => ("Verify", Action::AskAgain),
        Status::Failed => ("Retry", Action::AskAgain),
        _ => return Html::default(),
    };
    html! { <button onclick={ui.on(action)}>{ text }</button> }
}

fn embed_controls(ui: &Ui) -> Html {
    let state = ui.state;
    let open = state.shows_views();
    html! {
        <>
            <button class="quiet disclosure" aria-expanded={open.to_string()}
                onclick={ui.on(Action::SetSection(DETAILS.to_owned(), !open))}>
                { "Details" }{ icons::DOWN.draw() }
            </button>
            <button class="quiet" aria-label="Reset" title="Reset" onclick={ui.on(Command::Reset)}>
                { icons::RESET.draw() }
            </button>
            { full_page(ui) }
        </>
    }
}

/// Where no tab may be opened, the link is shown to be copied.
fn full_page(ui: &Ui) -> Html {
    let href = history::page_address() + &full_link(&ui.state.document, &ui.state.focus).fragment();
    let address = href.clone();
    let onclick = ui.reading(move |event: MouseEvent| {
        event.prevent_default();
        (!dom::open_tab(&address)).then_some(Action::SetDialog(Some(Dialog::Link)))
    });
    let label = "Open in the full page";
    html! {
        <a class="button quiet" {href} {onclick} aria-label={label} title={label}>{ icons::OUTWARD.draw() }</a>
    }
}
