//! Guards as edits of the text.

use repair::Edit;
use source::Span;

use super::candidates::{Guard, Slot, Test};
use crate::Document;

/// All that is tested at one slot.
struct Tests<'g> {
    slot: &'g Slot,
    /// The call that is the statement, and what it gives if it fails.
    result: Option<(Span, &'g str)>,
    /// Each is a reason to give up.
    conditions: Vec<String>,
}

fn insertion(beside: Span, offset: u32, text: impl Into<String>) -> Edit {
    Edit { span: Span { start: offset, end: offset, ..beside }, text: text.into() }
}

fn tests_at<'t, 'g>(all: &'t mut Vec<Tests<'g>>, slot: &'g Slot) -> &'t mut Tests<'g> {
    let at = all.iter().position(|it| it.slot == slot).unwrap_or(all.len());
    if at == all.len() {
        all.push(Tests { slot, result: None, conditions: Vec::new() });
    }
    &mut all[at]
}

/// The edits in the order of the text, and the code that they make, for showing.
pub fn write(document: &Document, guards: &[&Guard]) -> (Vec<Edit>, Vec<String>) {
    let (mut edits, mut shown, mut all) = (Vec::new(), Vec::new(), Vec::new());
    let has = |is_it: &dyn Fn(&Test) -> bool| guards.iter().any(|it| is_it(&it.test));
    // Lower bounds read better first.
    for guard in guards.iter().rev() {
        let (slot, condition) = match &guard.test {
            Test::Succeeds { slot, failure } => {
                tests_at(&mut all, slot).result = Some((guard.source, failure));
                continue;
            }
            &Test::Width { digits, width, letter } => {
                edits.push(Edit { span: digits, text: width.to_string() });
                let rest = if letter == '[' { "…]" } else { "" };
                shown.push((digits, format!("%{width}{letter}{rest}")));
                continue;
            }
            Test::Room { test, is_loose, condition } => {
                let (open, close) = if *is_loose { ("(", ")") } else { ("", "") };
                edits.push(insertion(*test, test.start, format!("{condition} && {open}")));
                edits.extend(is_loose.then(|| insertion(*test, test.end, close)));
                shown.push((*test, format!("{condition} && …")));
                continue;
            }
            Test::Allocated { slot, pointer } => (slot, format!("{pointer} == NULL")),
            Test::AtMost { slot, value, excess, .. } => (slot, format!("{value} {excess}")),
            Test::NotNegative { slot, value } | Test::NotZero { slot, value } => {
                let own = |at: &Slot, of: &String| at == slot && of == value;
                let negative =
                    has(&|it| matches!(it, Test::NotNegative { slot, value } if own(slot, value)));
                let zero =
                    has(&|it| matches!(it, Test::NotZero { slot, value } if own(slot, value)));
                let relation = if !zero {
                    "<"
                } else if negative {
                    "<="
                } else {
                    "=="
                };
                (slot, format!("{value} {relation} 0"))
            }
        };
        let conditions = &mut tests_at(&mut all, slot).conditions;
        if !conditions.contains(&condition) {
            conditions.push(condition);
        }
    }
    for tests in &all {
        tests.write(document, &mut edits, &mut shown);
    }
    edits.sort_by_key(|it| it.span);
    // Editors differ on the order of two insertions at one place.
    edits.dedup_by(|later, earlier| {
        let is_same_place = later.span == earlier.span;
        if is_same_place {
            earlier.text += &later.text;
        }
        is_same_place
    });
    shown.sort();
    (edits, shown.into_iter().map(|it| it.1).collect())
}

impl Tests<'_> {
    fn write(&self, document: &Document, edits: &mut Vec<Edit>, shown: &mut Vec<(Span, String)>) {
        let &Slot { statement, is_before, is_bare, way_out } = self.slot;
        let file = document.sources.file(statement.file).text();
        let (before, after) = (&file[..statement.start as usize], &file[statement.end as usize..]);
        let lead = before.rsplit('\n').next().unwrap_or_default();
        let newline = if file.contains("\r\n") { "\r\n" } else { "\n" };
        let is_alone = !is_bare && lead.trim().is_empty();
        let gap = if is_alone { format!("{newline}{lead}") } else { " ".to_owned() };
        let mut insert = |offset, text: String| edits.push(insertion(statement, offset, text));
        if is_bare {
            insert(statement.start, "{ ".to_owned());
        }
        if let Some((call, failure)) = self.result {
            let way_out = way_out.trim_end_matches(';');
            insert(call.start, "if (".to_owned());
            insert(call.end, format!(" {failure}) {way_out}"));
            shown.push((
                call,
                format!("if ({} {failure}) {way_out};", document.sources.quote(call, 60)),
            ));
        }
        if !self.conditions.is_empty() {
            let test = format!("if ({}) {way_out}", self.conditions.join(" || "));
            // A comment stays beside the statement that it is about.
            let rest = after.split(['\r', '\n']).next().unwrap_or_default();
            let is_comment = is_alone && rest.trim_start().starts_with("//") && !rest.contains('@');
            let end = statement.end + if is_comment { rest.len() as u32 } else { 0 };
            match is_before {
                true => insert(statement.start, format!("{test}{gap}")),
                false => insert(end, format!("{gap}{test}")),
            }
            shown.push((Span { start: statement.end, ..statement }, test));
        }
        if is_bare {
            insert(statement.end, " }".to_owned());
        }
    }
}
