//! What a run has read and written up to a step.

use report::{Moment, Trace};
use yew::prelude::*;

use super::Ui;
use crate::state::Action;
use crate::state::focus::View;

/// The bytes of input that are shown on each side of where the run has got to.
const INPUT_AROUND: usize = 120;

/// `index` is that of the step among the moments at hand.
pub fn view(ui: &Ui, trace: &Trace, index: usize) -> Html {
    let moments = &trace.moments[..=index];
    let line_start = moments[..index].iter().rposition(|it| it.ends_line).map_or(0, |end| end + 1);
    let (earlier, line) = moments.split_at(line_start);
    let written = |title: &'static str,
                   class: &'static str,
                   before: &str,
                   of: fn(&Moment) -> &str| {
        let old: String = std::iter::once(before).chain(earlier.iter().map(of)).collect();
        let new: String = line.iter().map(of).collect();
        let is_empty = old.is_empty() && new.is_empty();
        html! { if !is_empty { { stream(title, class, html! { <>{ old }{ fresh(new) }</> }) } } }
    };
    let read_before = earlier.last().map_or(trace.consumed, |moment| moment.consumed);
    html! {
        <div class="console">
            { input(trace.stdin.as_slice(), read_before, moments[index].consumed) }
            { written("Printed so far", "printed", &trace.output, |moment| &moment.output) }
            { written("Standard error", "stderr", &trace.stderr, |moment| &moment.stderr) }
            if moments[index].lacks_input && !ui.state.document.setting.eof {
                <p class="where">
                    { "The run met the end of its input. " }
                    <button class="link" onclick={ui.on(Action::Show(View::Explore))}>{ "Give it more in Explore" }</button>
                </p>
            }
        </div>
    }
}

fn fresh(text: String) -> Html {
    html! { if !text.is_empty() { <mark>{ text }</mark> } }
}

fn stream(title: &'static str, class: &'static str, content: Html) -> Html {
    html! {
        <div {class}>
            <h4>{ title }</h4>
            <div class="stream" tabindex="0" role="group" aria-label={title}><pre>{ content }</pre></div>
        </div>
    }
}

/// It stands on one line, so that the place of reading is always in view.
fn input(bytes: &[u8], before: usize, now: usize) -> Html {
    if bytes.is_empty() {
        return Html::default();
    }
    let now = now.min(bytes.len());
    let (start, end) = (now.saturating_sub(INPUT_AROUND / 6), bytes.len().min(now + INPUT_AROUND));
    let before = before.clamp(start, now);
    let text = |from, to| String::from_utf8_lossy(&bytes[from..to]).replace('\n', "↵");
    let dots = |is_cut: bool| is_cut.then_some("…");
    let content = html! {
        <>
            <span class="unseen">{ "Read: " }</span>
            <span class="consumed">{ dots(start > 0) }{ text(start, before) }{ fresh(text(before, now)) }</span>
            <span class="unseen">{ " Not yet read: " }</span>
            <span class="unread">{ text(now, end) }{ dots(end < bytes.len()) }</span>
        </>
    };
    stream("Input", "input", content)
}
