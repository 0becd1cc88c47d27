//! A repair on its way into the editor, and the lines that it writes.

use std::rc::Rc;

use report::{Edit, Fix, Place};
use serde::Serialize;

use super::State;

/// What the editor is asked to do to its text. It does nothing if its text is no longer `from`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Rewrite {
    pub from: Rc<str>,
    /// With none, the last change is undone.
    pub edits: Option<Vec<Edit>>,
}

/// The repair that was pressed last.
#[derive(Debug)]
pub struct Repaired {
    pub title: String,
    /// Of the text that it gives.
    revision: u64,
    pub lines: Vec<Place>,
}

/// A line that a repair adds or changes.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct NewLine {
    /// In the repaired text.
    pub number: u32,
    /// Each piece, and whether the repair writes it.
    pub pieces: Vec<(String, bool)>,
}

/// The lines that edits would add or change, without the indentation that they share.
pub fn new_lines(text: &str, edits: &[Edit]) -> Vec<NewLine> {
    let text = with_plain_breaks(text);
    let starts =
        Vec::from_iter([0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)));
    let offset = |line: u32, column: u32| {
        let start = starts.get(line.saturating_sub(1) as usize).copied().unwrap_or(text.len());
        let on_line = text[start..].chars().take_while(|&letter| letter != '\n');
        start + on_line.take(column.saturating_sub(1) as usize).map(char::len_utf8).sum::<usize>()
    };
    let mut writer = Writer::default();
    let mut done = 0;
    for Edit { place, text: written } in edits {
        let from = offset(place.line, place.column).max(done);
        writer.add(&text[done..from], false);
        done = offset(place.end_line, place.end_column).max(from);
        writer.is_changed |= done > from;
        writer.add(&with_plain_breaks(written), true);
    }
    writer.add(&text[done..], false);
    writer.end_line();
    dedent(&mut writer.changed);
    writer.changed
}

fn with_plain_breaks(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

#[derive(Default)]
struct Writer {
    changed: Vec<NewLine>,
    ended: u32,
    pieces: Vec<(String, bool)>,
    is_changed: bool,
}

impl Writer {
    fn add(&mut self, text: &str, is_written: bool) {
        for (index, piece) in text.split('\n').enumerate() {
            if index > 0 {
                self.end_line();
            }
            if !piece.is_empty() {
                self.pieces.push((piece.to_owned(), is_written));
                self.is_changed |= is_written;
            }
        }
    }

    fn end_line(&mut self) {
        self.ended += 1;
        let pieces = std::mem::take(&mut self.pieces);
        if std::mem::take(&mut self.is_changed) {
            self.changed.push(NewLine { number: self.ended, pieces });
        }
    }
}

fn indentation(text: impl Iterator<Item = char>) -> usize {
    text.take_while(|letter| matches!(letter, ' ' | '\t')).count()
}

fn dedent(lines: &mut [NewLine]) {
    let of_line = |line: &NewLine| indentation(line.pieces.iter().flat_map(|it| it.0.chars()));
    let shared = lines.iter().map(of_line).min().unwrap_or(0);
    for line in lines {
        let mut left = shared;
        for (piece, _) in &mut line.pieces {
            left -= piece.drain(..left.min(piece.len())).count();
        }
        line.pieces.retain(|(piece, _)| !piece.is_empty());
    }
}

impl State {
    /// In an exercise a repair would be the solution.
    pub fn offers_repairs(&self) -> bool {
        self.document.assignment.is_none()
    }

    /// The repair that made the text as it is now.
    pub fn repaired(&self) -> Option<&Repaired> {
        self.repaired.as_ref().filter(|repaired| repaired.revision == self.revision)
    }

    /// `revision` is that of the text which the fix was made for.
    pub(super) fn repair(&mut self, revision: u64, Fix { title, edits, .. }: Fix) {
        let is_here = edits.iter().all(|edit| edit.place.file.is_none());
        if revision != self.revision || !self.offers_repairs() || !is_here {
            return;
        }
        let whole = |NewLine { number: line, .. }| Place {
            file: None,
            line,
            column: 1,
            end_line: line,
            end_column: u32::MAX,
        };
        let lines = new_lines(&self.document.text, &edits).into_iter().map(whole).collect();
        self.repaired = Some(Repaired { title, revision: revision + 1, lines });
        self.rewrite = Some(Rewrite { from: self.document.text.clone(), edits: Some(edits) });
    }

    pub(super) fn undo_repair(&mut self) {
        if self.repaired().is_some() {
            self.rewrite = Some(Rewrite { from: self.document.text.clone(), edits: None });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn edit(line: u32, column: u32, end_column: u32, text: &str) -> Edit {
        let place = Place { file: None, line, column, end_line: line, end_column };
        Edit { place, text: text.into() }
    }

    fn shown(text: &str, edits: &[Edit]) -> Vec<String> {
        let piece =
            |(text, is_new): (String, bool)| if is_new { format!("<{text}>") } else { text };
        let line = |NewLine { number, pieces }| {
            format!("{number} {}", String::from_iter(pieces.into_iter().map(piece)))
        };
        new_lines(text, edits).into_iter().map(line).collect()
    }

    #[test]
    fn only_the_lines_that_change_are_shown_and_columns_count_characters() {
        let edits = [edit(2, 3, 3, "int a = f();\r\n  "), edit(2, 9, 12, "a"), edit(4, 3, 4, "")];
        assert_eq!(
            shown("{\r\n  g(\"😀\",f());\r\n  h();\r  ;;\n}", &edits),
            ["2 <int a = f();>", "3 g(\"😀\",<a>);", "5 ;"]
        );
    }

    #[test]
    fn places_outside_the_text_do_no_harm() {
        assert_eq!(shown("ö", &[edit(9, 9, 1, "a"), edit(0, 0, 0, "b")]), ["1 ö<a><b>"]);
    }
}
