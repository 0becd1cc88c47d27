//! The answer to `explore`.

use report::words::{count, list};
use report::{Exploration, Outcome, Streams};
use source::Sources;

use super::{FAINT, Snippet, bindings, line_of, printable, run_lines};

/// With more outcomes than this, only the first and the last show their runs.
const MOST_RUNS: usize = 6;

const BRIEF_BYTES: usize = 60;

/// At each end of what a run printed that did not finish.
const KEPT_LINES: usize = 15;
const KEPT_CHARACTERS: usize = 1000;

pub fn exploration(sources: &Sources, exploration: &Exploration) -> String {
    let Exploration { outcomes, undefined, unfinished, .. } = exploration;
    let mut text = String::new();
    for (index, outcome) in outcomes.iter().enumerate() {
        text += &headline(outcome);
        if !is_brief(&outcome.streams.output) {
            text += &stream("prints", &outcome.streams.output);
        }
        text += &stream("prints to stderr", &outcome.streams.stderr);
        if !outcome.leaks.is_empty() {
            let lines: Vec<_> = outcome.leaks.iter().map(line_of).collect();
            text += &format!("  leaks what was allocated on {}\n", list(&lines, usize::MAX));
        }
        let is_at_an_end = index == 0 || index + 1 == outcomes.len();
        if outcomes.len() > 1 && (outcomes.len() <= MOST_RUNS || is_at_an_end) {
            text += &run_lines(&outcome.steps);
        }
    }
    for fault in undefined {
        let title = format!("{} (C11 {})", fault.message, fault.clause);
        let (label, place) = ("undefined", &fault.place);
        let related = fault.related.iter().map(|it| (&it.place, it.text.as_str())).collect();
        let snippet = Snippet { label, is_error: true, title: &title, place, related };
        text += &format!("\n{}{}", snippet.render(sources, None), run_lines(&fault.steps));
        text += &printed_before(&fault.streams);
    }
    if let Some(run) = unfinished {
        let (label, title, place) = ("unfinished", &run.message, &run.place);
        let snippet = Snippet { label, is_error: false, title, place, related: Vec::new() };
        text += &format!("\n{}{}", snippet.render(sources, None), printed_before(&run.streams));
    }
    if exploration.endless {
        text += "some order never ends\n";
    }
    let mut streams = (outcomes.iter().map(|it| &it.streams))
        .chain(undefined.iter().map(|it| &it.streams))
        .chain(unfinished.iter().map(|it| &it.streams));
    if let Some(place) = streams.find_map(|it| it.wants_input.as_ref()) {
        text += &format!(
            "\nnote: the call on {} met the end of the input; `--stdin FILE` gives the program its input\n",
            line_of(place)
        );
    }
    let faults = match undefined.len() {
        0 => "nothing undefined".to_owned(),
        number => count(number, "undefined behaviour"),
    };
    let extent = match &exploration.limit {
        _ if exploration.complete => "in every order".to_owned(),
        Some(limit) => format!("before the search was cut short: {limit}"),
        None => "before the search was cut short".to_owned(),
    };
    text + &format!("\n{} and {faults}, {extent}\n", count(outcomes.len(), "outcome"))
}

/// It fits in a headline.
fn is_brief(output: &str) -> bool {
    output.len() <= BRIEF_BYTES && output.lines().count() <= 1
}

fn headline(outcome: &Outcome) -> String {
    let mut line = match (&outcome.ended_by, outcome.result_text.as_deref().map(printable)) {
        (Some(call), None) => format!("stopped by `{call}`"),
        (Some(call), Some(status)) => format!("stopped by `{call}` with status {status}"),
        (None, None) => "returns".to_owned(),
        (None, Some(result)) => format!("result {result}"),
    };
    if !outcome.globals_text.is_empty() {
        line += &format!(" with {}", printable(&bindings(&outcome.globals_text)));
    }
    let output = &outcome.streams.output;
    if !output.is_empty() && is_brief(output) {
        line += &format!(", printing {output:?}");
    }
    line + "\n"
}

fn printed_before(streams: &Streams) -> String {
    let clipped = |label, text| stream(label, &without_middle(text));
    clipped("printed until then", &streams.output) + &clipped("printed to stderr", &streams.stderr)
}

/// A run that does not end may have printed without end.
fn without_middle(text: &str) -> String {
    let start = text.char_indices().nth(KEPT_CHARACTERS).map_or(text.len(), |(at, _)| at);
    let end = text.char_indices().nth_back(KEPT_CHARACTERS).map_or(0, |(at, _)| at);
    let start = text.match_indices('\n').nth(KEPT_LINES - 1).map_or(start, |(at, _)| start.min(at));
    let end = text.rmatch_indices('\n').nth(KEPT_LINES).map_or(end, |(at, _)| end.max(at + 1));
    if end <= start + KEPT_CHARACTERS {
        return text.to_owned();
    }
    format!("{}\n[{} left out]\n{}", &text[..start], count(end - start, "byte"), &text[end..])
}

/// The program's own text stands behind a bar, so that it cannot pass for the command's.
fn stream(label: &str, text: &str) -> String {
    let line = |line: &str| {
        let columns: Vec<_> = line.split('\t').map(printable).collect();
        format!("  {FAINT}|{FAINT:#} {}\n", columns.join("\t"))
    };
    let lines: String = text.split_terminator('\n').map(line).collect();
    if text.is_empty() { lines } else { format!("  {label}:\n{lines}") }
}
