//! A few words for each ending of an exploration, which tell it from the others.

use std::collections::BTreeMap;

use report::words::{capitalised, count};
use report::{Outcome, Place};

use super::console::boundary;
use super::exploring::Ending;

/// How many bytes of a text or a value a label quotes in one piece.
const QUOTED: usize = 28;
/// How many bytes it quotes before the first that differs.
const CONTEXT: usize = 10;
const MOST_PHRASES: usize = 4;

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Phrase {
    pub words: String,
    pub code: String,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Label(pub Vec<Phrase>);

impl Label {
    pub fn plain(&self) -> String {
        let text = |Phrase { words, code }: &Phrase| format!("{words}{code}");
        self.0.iter().map(text).collect::<Vec<_>>().join(", ")
    }
}

fn phrase(words: impl Into<String>, code: impl Into<String>) -> Phrase {
    Phrase { words: words.into(), code: code.into() }
}

pub fn line_of(place: &Place) -> String {
    match &place.file {
        Some(file) => format!("{file}:{}", place.line),
        None => format!("line {}", place.line),
    }
}

pub fn of(endings: &[Ending]) -> Vec<Label> {
    let outcomes = endings.iter().filter_map(|ending| match ending {
        Ending::Outcome(outcome) => Some(*outcome),
        Ending::Undefined(_) | Ending::Unfinished(_) => None,
    });
    let mut differences = differences(&outcomes.collect::<Vec<_>>()).into_iter();
    let label = |&ending: &Ending| {
        let is_outcome = matches!(ending, Ending::Outcome(_));
        let phrases = is_outcome.then(|| differences.next()).flatten();
        let mut phrases = phrases.filter(|it| !it.is_empty()).unwrap_or_else(|| vec![end(ending)]);
        phrases[0].words = capitalised(&phrases[0].words);
        Label(phrases)
    };
    endings.iter().map(label).collect()
}

/// How a run ends.
pub fn end(ending: Ending) -> Phrase {
    let at = |words: &str, place| phrase(format!("{words} on {}", line_of(place)), "");
    let outcome = match (ending, ending.waits_at()) {
        (_, Some(place)) => return at("waits for input", place),
        (Ending::Undefined(undefined), _) => return at("undefined", &undefined.place),
        (Ending::Unfinished(unfinished), _) => return at("unfinished", &unfinished.place),
        (Ending::Outcome(outcome), _) => outcome,
    };
    let result = outcome.result_text.clone().unwrap_or_else(|| outcome.result.to_string());
    match outcome.ended_by.as_deref() {
        Some("exit") => phrase("exits with ", result),
        Some("assert") => phrase("fails an ", "assert"),
        Some(_) => phrase("aborts", ""),
        None if outcome.result.is_null() && outcome.result_text.is_none() => phrase("returns", ""),
        None => phrase("returns ", result),
    }
}

/// For each outcome, a phrase on every aspect that tells apart some that the earlier ones did not.
fn differences(outcomes: &[&Outcome]) -> Vec<Vec<Phrase>> {
    let ends = outcomes.iter().map(|outcome| end(Ending::Outcome(outcome))).collect();
    let stream = |words: &'static str, nothing: &'static str, of: fn(&Outcome) -> &str| {
        let quotes = excerpts(&outcomes.iter().map(|outcome| of(outcome)).collect::<Vec<_>>());
        let quote = |text: String| match text.as_str() {
            "" => phrase(nothing, ""),
            _ => phrase(words, format!("{text:?}")),
        };
        quotes.into_iter().map(quote).collect::<Vec<_>>()
    };
    let streams = [
        stream("prints ", "prints nothing", |it| &it.streams.output),
        stream("on stderr ", "nothing on stderr", |it| &it.streams.stderr),
    ];
    let names = outcomes.first().map_or(&[][..], |first| &first.globals_text).iter().enumerate();
    let globals = names.map(|(index, global)| {
        let values =
            outcomes.iter().map(|it| it.globals_text.get(index).map_or("", |it| &it.value));
        let values = excerpts(&values.collect::<Vec<_>>()).into_iter();
        values.map(|value| phrase("", format!("{} = {value}", global.name))).collect()
    });
    let leaks = outcomes.iter().map(|outcome| match &outcome.leaks[..] {
        [] => phrase("no leak", ""),
        [only] => phrase(format!("a leak from {}", line_of(only)), ""),
        leaks => phrase(count(leaks.len(), "leak"), ""),
    });

    let mut labels = vec![Vec::new(); outcomes.len()];
    let (mut groups, mut distinct) = (vec![0; outcomes.len()], 1);
    for aspect in [ends].into_iter().chain(streams).chain(globals).chain([leaks.collect()]) {
        if distinct >= outcomes.len() || labels[0].len() == MOST_PHRASES {
            break;
        }
        let mut seen = BTreeMap::new();
        for (group, said) in groups.iter_mut().zip(&aspect) {
            let next = seen.len();
            *group = *seen.entry((*group, said)).or_insert(next);
        }
        if seen.len() > std::mem::replace(&mut distinct, seen.len()) {
            labels.iter_mut().zip(aspect).for_each(|(label, said)| label.push(said));
        }
    }
    labels
}

fn shared(one: &str, other: &str) -> usize {
    one.bytes().zip(other.bytes()).take_while(|(one, other)| one == other).count()
}

/// Of each text, the part where they first differ, and the part where it parts from the likest.
fn excerpts(texts: &[&str]) -> Vec<String> {
    let mut sorted = texts.to_vec();
    sorted.sort_unstable();
    sorted.dedup();
    let by_all = sorted.first().zip(sorted.last()).map_or(0, |(first, last)| shared(first, last));
    let excerpt = |&text: &&str| {
        let index = sorted.binary_search(&text).unwrap_or_default();
        let neighbours = [index.wrapping_sub(1), index + 1].map(|index| sorted.get(index));
        let own = neighbours.iter().flatten().map(|other| shared(text, other)).max().unwrap_or(0);
        let start = if text.len() <= QUOTED { 0 } else { by_all.saturating_sub(CONTEXT) };
        let mut parts = vec![(start, start + QUOTED)];
        if own >= start + QUOTED {
            parts.push(((own - CONTEXT).max(start + QUOTED), own + CONTEXT));
        }
        let (mut quoted, mut done) = (String::new(), 0);
        for (from, to) in parts {
            let (from, to) = (boundary(text, from), boundary(text, to));
            quoted += if from > done { "…" } else { "" };
            quoted += &text[from..to];
            done = to;
        }
        quoted + if done < text.len() { "…" } else { "" }
    };
    texts.iter().map(excerpt).collect()
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn labelled(outcomes: &[(i32, &str, &str)]) -> Vec<String> {
        let outcome = |&(result, output, x): &(i32, &str, &str)| {
            let globals = json!([{ "name": "same", "value": "7" }, { "name": "x", "value": x }]);
            let fields = json!({
                "result": result, "output": output, "globals": {}, "globals_text": globals,
                "steps": [], "run": report::Run::default(),
            });
            serde_json::from_value(fields).unwrap()
        };
        let outcomes: Vec<Outcome> = outcomes.iter().map(outcome).collect();
        let endings: Vec<_> = outcomes.iter().map(Ending::Outcome).collect();
        of(&endings).iter().map(Label::plain).collect()
    }

    #[test]
    fn a_label_says_only_what_differs() {
        assert_eq!(labelled(&[(0, "hi", "1")]), ["Returns 0"]);
        assert_eq!(labelled(&[(1, "a", "1"), (2, "b", "2")]), ["Returns 1", "Returns 2"]);
        assert_eq!(
            labelled(&[(0, "ab\n", "1"), (0, "ab\n", "2"), (0, "", "2")]),
            [r#"Prints "ab\n", x = 1"#, r#"Prints "ab\n", x = 2"#, "Prints nothing, x = 2"]
        );
    }

    #[test]
    fn long_outputs_are_quoted_where_they_differ() {
        let filler = "ö-".repeat(500);
        let texts = ["a1", "a2", "b1"].map(|two| {
            let (early, late) = two.split_at(1);
            format!("{filler}{early}{filler}{late}{filler}")
        });
        let quotes = excerpts(&texts.each_ref().map(String::as_str));
        assert!(quotes[0].contains('a') && quotes[0].contains('1') && quotes[1].contains('2'));
        assert!(quotes[2].contains('b') && quotes.iter().all(|quote| quote.len() < 70));
    }
}
