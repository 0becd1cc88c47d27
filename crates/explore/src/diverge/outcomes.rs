//! What the user sees of a difference once the runs are over.

use c::{Check, Undefined};
use source::Sources;

use crate::violation::Violation;

/// The characters of output that a phrase quotes, and those of them that lead up to a difference.
const QUOTED: usize = 48;
const LEAD: usize = 16;

/// What the fault is, as a phrase such as "divides by zero on line 4".
pub fn fault(sources: &Sources, violation: &Violation) -> String {
    let Check::Undefined(kind) = violation.check else {
        return "has undefined behaviour".to_owned();
    };
    let known = [
        (Undefined::Unsequenced, "makes unsequenced accesses"),
        (Undefined::DivisionByZero, "divides by zero"),
        (Undefined::InvalidShift, "makes an undefined shift"),
        (Undefined::SignedOverflow, "overflows"),
        (Undefined::NullPointer, "follows a null pointer"),
        (Undefined::OutOfBounds, "goes out of bounds"),
        (Undefined::DanglingPointer, "uses a dangling pointer"),
        (Undefined::Uninitialised, "reads what has no value"),
        (Undefined::UseAfterFree, "uses a freed block"),
        (Undefined::DoubleFree, "frees a block twice"),
    ];
    let phrase = known.iter().find(|it| it.0 == kind).map_or("has undefined behaviour", |it| it.1);
    let place = report::Place::of(sources, violation.clause);
    let file = place.file.map(|file| format!(" of {file}")).unwrap_or_default();
    format!("{phrase} on line {}{file}", place.line)
}

fn shared(one: &[char], other: &[char]) -> usize {
    one.iter().zip(other).take_while(|(one, other)| one == other).count()
}

/// Of one of several texts, the lines that tell it from the others, quoted unless they are numbers.
pub fn excerpt(own: &[u8], all: &[&[u8]]) -> String {
    let characters = |text: &[u8]| Vec::from_iter(String::from_utf8_lossy(text).chars());
    let (own, all) = (characters(own), Vec::from_iter(all.iter().map(|it| characters(it))));
    let partings = || all.iter().filter(|it| **it != own).map(|other| shared(&own, other));
    let (first, last) =
        (partings().min().unwrap_or_default(), partings().max().unwrap_or_default());
    if first >= own.len() {
        return if own.is_empty() { "nothing" } else { "nothing more" }.to_owned();
    }
    let line = own[..first].iter().rposition(|&it| it == '\n').map_or(0, |at| at + 1);
    let line_end = own[last..].iter().position(|&it| it == '\n').map_or(own.len(), |at| last + at);
    // A line that ends where another goes on is told by its end.
    let line_end = if line_end == line { line_end + 1 } else { line_end };
    let start = if line_end - line > QUOTED { line.max(first.saturating_sub(LEAD)) } else { line };
    let end = line_end.min(start + QUOTED);
    let text = String::from_iter(&own[start..end]);
    if (start, end) == (line, line_end) && text.split(' ').all(|word| word.parse::<f64>().is_ok()) {
        return text;
    }
    let escaped =
        |it: char| if it.is_control() { it.escape_default().to_string() } else { it.to_string() };
    let dots = |is_cut| if is_cut { "…" } else { "" };
    format!(
        "\"{}{}{}\"",
        dots(start > line),
        String::from_iter(text.chars().map(escaped)),
        dots(end < line_end)
    )
}
