//! Answers as text for people. Colour is dropped when the output is no terminal.

mod exploration;
mod inference;
mod order;
mod progress;
mod snippet;
mod streams;
mod verification;

use anstyle::{AnsiColor, Style};
use report::{Binding, Diagnostic, Place, Severity, Step, Verdict};
use source::Sources;

pub use exploration::exploration;
pub use inference::shortfalls;
pub use order::order;
pub use progress::Progress;
use snippet::Snippet;
use streams::print_aside;
pub use streams::{finish, json, print, print_bytes, printable, unless_pipe_is_closed};
pub use verification::verification;

const FAINT: Style = Style::new().dimmed();

/// Each quote reads the whole file, and nobody reads more of them than this.
const MOST_EXPLAINED: usize = 50;

pub fn complain(message: &str) {
    print_aside(&format!("{}: {}\n", word(Verdict::Error, false), printable(message)));
}

pub fn warn(message: &str) {
    let style = AnsiColor::Yellow.on_default().bold();
    print_aside(&format!("{style}warning{style:#}: {}\n", printable(message)));
}

pub fn diagnostics(sources: &Sources, diagnostics: &[Diagnostic]) {
    for Diagnostic { severity, message, place, hint } in diagnostics {
        let (label, is_error) = match severity {
            Severity::Error => ("error", true),
            Severity::Warning => ("warning", false),
        };
        let snippet = Snippet { label, is_error, title: message, place, related: Vec::new() };
        print_aside(&(snippet.render(sources, hint.as_deref()) + "\n"));
    }
}

/// Green is only for a `proved` with no caveat.
fn word(verdict: Verdict, has_caveat: bool) -> String {
    let colour = match verdict {
        Verdict::Proved if !has_caveat => AnsiColor::Green,
        Verdict::Proved | Verdict::Unknown => AnsiColor::Yellow,
        Verdict::Refuted | Verdict::Error => AnsiColor::Red,
    };
    let style = colour.on_default().bold();
    format!("{style}{}{style:#}", verdict.name())
}

/// One line of a run or a path, behind its line number.
fn numbered_line(place: &Place, depth: u32, text: &str) -> String {
    const DEEPEST_INDENT: u32 = 8;
    let file = place.file.as_ref().map(|name| format!("{}:", printable(name))).unwrap_or_default();
    let position = format!("{file}{}:{}", place.line, place.column);
    let indent = "  ".repeat(depth.min(DEEPEST_INDENT) as usize);
    format!("  {FAINT}{position:>7}{FAINT:#}  {indent}{}\n", printable(text))
}

pub fn line_of(place: &Place) -> String {
    let file = place.file.as_ref().map(|name| format!(" of `{}`", printable(name)));
    format!("line {}{}", place.line, file.unwrap_or_default())
}

fn run_lines(steps: &[Step]) -> String {
    steps.iter().map(|step| numbered_line(&step.place, step.depth, &step.text)).collect()
}

fn start_lines(inputs: &serde_json::Map<String, serde_json::Value>, stdin: Option<&str>) -> String {
    let inputs = (!inputs.is_empty()).then(|| format!("  with {}\n", values(inputs)));
    let stdin = stdin.map(|it| format!("  with the input {}\n", report::words::input(it)));
    inputs.into_iter().chain(stdin).collect()
}

/// Such as `n = 4, a = [0,1]`.
pub fn values(named: &serde_json::Map<String, serde_json::Value>) -> String {
    let show = |(name, value): (&String, &serde_json::Value)| match value {
        serde_json::Value::String(text) => format!("{name} = {text}"),
        other => format!("{name} = {other}"),
    };
    printable(&named.iter().map(show).collect::<Vec<_>>().join(", "))
}

fn bindings(bindings: &[Binding]) -> String {
    let each = bindings.iter().map(|Binding { name, value }| format!("{name} = {value}"));
    each.collect::<Vec<_>>().join(", ")
}
