//! A repair of the order must do one of the things that the original could do.

use std::cell::OnceCell;

use repair::Order;
use report::{Differs, Exploration, Invocation, Outcome};
use serde_json::Value;
use source::{FileId, Span};

use super::objection::{Check, Objection};
use crate::Document;

const MOST_READINGS: usize = 12;
const MOST_NAMED: usize = 4;
const QUOTED_CHARS: usize = 40;

/// An original, and what its unsequenced accesses may have been meant to do.
pub struct Original<'a> {
    document: &'a Document,
    readings: OnceCell<Vec<Document>>,
}

impl<'a> Original<'a> {
    pub fn new(document: &'a Document) -> Original<'a> {
        Original { document, readings: OnceCell::new() }
    }

    /// The original with one order written out: from the left, from the right, or as a repair has it.
    fn readings(&self) -> &[Document] {
        self.readings.get_or_init(|| {
            let (document, order) = (self.document, self.document.check_order_by_running());
            let whole = [Order::LeftToRight, Order::RightToLeft];
            let whole = whole.map(|it| document.put_in_order(it, None, |_| true).text);
            let undefined =
                order.expressions.iter().filter(|it| it.differs == Some(Differs::Undefined));
            let file = document.sources.file(FileId::MAIN);
            let repaired = undefined.flat_map(|it| &it.fixes).map(|fix| fix.applied_to(file));
            let span = Span::new(FileId::MAIN, 0..file.text().len());
            let texts = whole.into_iter().chain(repaired).take(MOST_READINGS);
            texts.map(|text| document.edited(&[repair::Edit { span, text }])).collect()
        })
    }

    /// All that `explore` finds in it, and where that is undefined, in its readings.
    pub fn options(
        &self,
        explore: impl Fn(&Document) -> Option<Exploration>,
    ) -> Option<Exploration> {
        let mut found = explore(self.document).filter(|it| it.verdict.is_none())?;
        if found.undefined.iter().any(|it| it.kind == c::Undefined::Unsequenced.name()) {
            for more in
                self.readings().iter().filter_map(&explore).filter(|it| it.verdict.is_none())
            {
                found.complete &= more.complete;
                found.outcomes.extend(more.outcomes);
                found.undefined.extend(more.undefined);
            }
        }
        Some(found)
    }
}

/// Blocks are numbered as they are allocated, and which address one gets does not count.
fn are_equal(one: &Value, other: &Value) -> bool {
    let unnumbered = |text: &str| {
        let (before, after) = text.split_once("block").unwrap_or((text, ""));
        [before, after.trim_start_matches(|c: char| c.is_ascii_digit())].concat()
    };
    match (one, other) {
        (Value::String(one), Value::String(other)) => unnumbered(one) == unnumbered(other),
        (Value::Array(one), Value::Array(other)) => {
            one.len() == other.len() && one.iter().zip(other).all(|(a, b)| are_equal(a, b))
        }
        (Value::Object(one), Value::Object(other)) => {
            one.iter().all(|(name, a)| other.get(name).is_none_or(|b| are_equal(a, b)))
        }
        _ => one == other,
    }
}

fn shortened(text: String) -> String {
    match text.char_indices().nth(QUOTED_CHARS) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}

fn ending(outcome: &Outcome) -> String {
    let result =
        outcome.result_text.clone().map(|it| format!(" {}", shortened(it))).unwrap_or_default();
    match outcome.ended_by.as_deref() {
        None => format!("returns{result}"),
        Some("exit") => format!("exits with status{result}"),
        Some("assert") => "fails an `assert`".into(),
        Some(_) => "aborts".into(),
    }
}

/// The first thing in which `now` differs from `before`, in the words for each.
fn difference(now: &Outcome, before: &Outcome) -> Option<[String; 2]> {
    let both = [now, before];
    let quoted = |text: &str| shortened(format!("{text:?}"));
    if now.ended_by != before.ended_by || !are_equal(&now.result, &before.result) {
        Some(both.map(ending))
    } else if now.streams.output != before.streams.output {
        Some(both.map(|it| format!("prints {}", quoted(&it.streams.output))))
    } else if now.streams.stderr != before.streams.stderr {
        Some(both.map(|it| format!("prints {} on `stderr`", quoted(&it.streams.stderr))))
    } else {
        // A global that only one of them has is the student's business.
        let mut shared = before
            .globals
            .iter()
            .filter_map(|(name, old)| Some((name, [now.globals.get(name)?, old])));
        let (name, values) = shared.find(|(_, [new, old])| !are_equal(new, old))?;
        Some(values.map(|it| {
            format!("{} and leaves `{name}` as {}", ending(now), shortened(it.to_string()))
        }))
    }
}

/// Such as "returns 0, where the original returns 12 or 21". None if one option is the same,
/// or there is none.
pub fn departure(outcome: &Outcome, options: &[Outcome]) -> Option<String> {
    let differences: Vec<_> =
        options.iter().map(|it| difference(outcome, it)).collect::<Option<_>>()?;
    // The most telling is against an option that ends in the same way.
    let [own, _] = differences.iter().find(|it| it[0] != ending(outcome)).or(differences.first())?;
    let others = differences.iter().filter(|it| it[0] == *own).map(|it| it[1].clone());
    let others = Vec::from_iter(indexmap::IndexSet::<String>::from_iter(others));
    // Each but the first leaves out the words that they share.
    let shared = others[0].rfind(' ').map_or("", |end| &others[0][..=end]);
    let rest = others[1..].iter().map(|it| it.strip_prefix(shared).unwrap_or(it));
    let named = Vec::from_iter([&*others[0]].into_iter().chain(rest).take(MOST_NAMED));
    let more = if others.len() > MOST_NAMED { " or …" } else { "" };
    Some(format!("{own}, where the original {}{more}", named.join(" or ")))
}

pub fn of_call(original: &Document, call: &Invocation, outcome: &Outcome) -> Check {
    let options = Original::new(original).options(|it| Some(it.explore(call))).unwrap_or_default();
    let entry = &call.entry;
    let objection = match departure(outcome, &options.outcomes) {
        Some(how) if options.complete => Objection::foul(format!("`{entry}` {how}")),
        Some(how) => Objection::shortfall(format!("`{entry}` {how}, as far as that could be run")),
        None if options.outcomes.is_empty()
            && options.limit.is_some()
            && options.undefined.is_empty()
            && !options.endless =>
        {
            Objection::shortfall("the original could not be run to its end, to compare with".into())
        }
        // With nothing to compare with, only an end that the exercise itself has written is normal.
        None if options.outcomes.is_empty()
            && outcome
                .ended_by
                .as_ref()
                .is_some_and(|it| it != "exit" || !original.input.code.contains("exit")) =>
        {
            Objection::foul(format!("`{entry}` {}, and does not return", ending(outcome)))
        }
        None => return Ok(()),
    };
    Err(objection.shown_by(outcome.run.clone()))
}
