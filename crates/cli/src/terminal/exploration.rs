//! The answer to `explore`.

use report::words::count;
use report::{Exploration, Outcome};
use source::Sources;

use super::{Snippet, printable, run_lines, values};

/// With more outcomes than this, only the first and the last show their runs.
const MOST_RUNS: usize = 6;

pub fn exploration(sources: &Sources, exploration: &Exploration) -> String {
    let Exploration { outcomes, undefined, .. } = exploration;
    let mut text = String::new();
    for (index, outcome) in outcomes.iter().enumerate() {
        text += &headline(outcome);
        let is_at_an_end = index == 0 || index + 1 == outcomes.len();
        if outcomes.len() > 1 && (outcomes.len() <= MOST_RUNS || is_at_an_end) {
            text += &run_lines(&outcome.steps);
        }
    }
    for fault in undefined {
        let title = format!("{} (C11 {})", fault.message, fault.clause);
        let (label, place) = ("undefined", &fault.place);
        let snippet = Snippet { label, is_error: true, title: &title, place, related: Vec::new() };
        text += &format!("\n{}{}", snippet.render(sources, None), run_lines(&fault.steps));
    }
    if exploration.endless {
        text += "some order never ends\n";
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

fn headline(outcome: &Outcome) -> String {
    let mut line = match (&outcome.ended_by, &outcome.result) {
        (Some(call), serde_json::Value::Null) => format!("stopped by `{call}`"),
        (Some(call), status) => format!("stopped by `{call}` with status {status}"),
        (None, serde_json::Value::Null) => "returns".to_owned(),
        (None, result) => format!("result {}", printable(&result.to_string())),
    };
    if !outcome.globals.is_empty() {
        line += &format!(" with {}", values(&outcome.globals));
    }
    if !outcome.streams.output.is_empty() {
        line += &format!(", printing {:?}", outcome.streams.output);
    }
    line + "\n"
}
