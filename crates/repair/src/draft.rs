//! One file with some uses of macros written out, and changes of that text as edits of the file.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::ops::Range;

use c::Tokens;
use source::{FileId, Span};

use crate::macros::{Expansion, Macros, write_out};
use crate::{Code, Edit};

pub type Bytes = Range<usize>;

/// An edit of a draft.
pub struct Change {
    pub bytes: Bytes,
    pub text: String,
}

/// Whether two texts might run into one token.
fn touch(left: &str, right: &str) -> bool {
    let is_word = |c: char| c.is_alphanumeric() || "_$".contains(c);
    let Some((last, first)) = left.chars().next_back().zip(right.chars().next()) else {
        return false;
    };
    (is_word(last) && (is_word(first) || "\"'".contains(first)))
        || (last == first && "+-&|<>/".contains(last))
        || (first == '=' && "+-*/%&|^<>=!".contains(last))
        || matches!((last, first), ('/', '*') | ('-', '>') | ('e' | 'E', '+' | '-')) && {
            let word = left.rsplit(|c| !is_word(c)).next().unwrap_or_default();
            word.is_empty() || word.starts_with(|c: char| c.is_ascii_digit())
        }
}

pub fn push_apart(text: &mut String, more: &str) {
    if touch(text, more) {
        text.push(' ');
    }
    text.push_str(more);
}

/// The text of a file after those of the edits that are for it. They are sorted, and do not overlap.
pub fn apply(file: FileId, text: &str, edits: &[Edit]) -> String {
    let (mut edited, mut done) = (String::new(), 0);
    for Edit { span, text: new } in edits.iter().filter(|edit| edit.span.file == file) {
        edited.extend([text.get(done..span.start as usize).unwrap_or_default(), new]);
        done = span.end as usize;
    }
    edited + text.get(done..).unwrap_or_default()
}

struct WrittenOut {
    expansion: Expansion,
    bytes: Bytes,
    /// Those of each of its tokens.
    tokens: Vec<Bytes>,
}

pub struct Draft<'a> {
    pub text: Cow<'a, str>,
    file: FileId,
    macros: &'a Macros<'a>,
    /// In the order of the text.
    written_out: Vec<WrittenOut>,
}

impl<'a> Draft<'a> {
    /// Each range of tokens that will be asked for starts and ends at one of the `borders`.
    pub fn new<'e>(
        code: Code<'a>,
        macros: &'a Macros<'a>,
        file: FileId,
        expansions: impl Iterator<Item = &'e Expansion>,
        borders: &BTreeSet<usize>,
    ) -> Draft<'a> {
        let original = code.sources.file(file).text();
        let (mut text, mut done, mut written_out) = (String::new(), 0, Vec::new());
        for expansion in expansions.filter(|it| it.span.file == file) {
            let is_border = |at| borders.contains(&(expansion.tokens.start + at));
            let (words, tokens) =
                write_out(&code.written.tokens[expansion.tokens.clone()], is_border);
            text += &original[done..expansion.span.start as usize];
            let start = text.len();
            push_apart(&mut text, &words);
            let shift = text.len() - words.len();
            done = expansion.span.end as usize;
            text.extend(touch(&words, &original[done..]).then_some(' '));
            let tokens = tokens.into_iter().map(|it| it.start + shift..it.end + shift).collect();
            written_out.push(WrittenOut {
                expansion: expansion.clone(),
                bytes: start..text.len(),
                tokens,
            });
        }
        let text = if written_out.is_empty() {
            original.into()
        } else {
            (text + &original[done..]).into()
        };
        Draft { text, file, macros, written_out }
    }

    /// For an offset of the file that lies in no use that is written out.
    fn drafted(&self, offset: u32) -> usize {
        let before = self.written_out.partition_point(|it| it.expansion.span.end <= offset);
        let (from, to) = self.written_out[..before]
            .last()
            .map_or((0, 0), |it| (it.expansion.span.end, it.bytes.end));
        to + (offset - from) as usize
    }

    fn original(&self, offset: usize) -> usize {
        let before = self.written_out.partition_point(|it| it.bytes.end <= offset);
        let (from, to) = self.written_out[..before]
            .last()
            .map_or((0, 0), |it| (it.bytes.end, it.expansion.span.end));
        to as usize + (offset - from)
    }

    fn token_written_out(&self, at: usize) -> Option<Bytes> {
        let start = self.macros.outer_span(at).start;
        let found =
            self.written_out.binary_search_by_key(&start, |it| it.expansion.span.start).ok()?;
        let WrittenOut { expansion, tokens, .. } = &self.written_out[found];
        tokens.get(at.checked_sub(expansion.tokens.start)?).cloned()
    }

    pub fn bytes(&self, range: &Tokens) -> Bytes {
        let (first, last) = (range.start, range.end - 1);
        let [start, end] = [first, last].map(|at| self.token_written_out(at));
        let typed = self.macros.span_of(range).filter(|_| start.is_none() && end.is_none());
        let span = |at| typed.unwrap_or_else(|| self.macros.outer_span(at));
        let start = start.map_or_else(|| self.drafted(span(first).start), |it| it.start);
        start..end.map_or_else(|| self.drafted(span(last).end), |it| it.end)
    }

    /// The text of `bytes` after `changes`, which lie in it, are sorted and do not overlap.
    pub fn changed<'c>(
        &self,
        bytes: Bytes,
        changes: impl IntoIterator<Item = &'c Change>,
    ) -> String {
        let (mut text, mut done) = (String::new(), bytes.start);
        for change in changes {
            push_apart(&mut text, self.text.get(done..change.bytes.start).unwrap_or_default());
            push_apart(&mut text, &change.text);
            done = done.max(change.bytes.end);
        }
        push_apart(&mut text, self.text.get(done..bytes.end).unwrap_or_default());
        text
    }

    /// Changes that start at one place keep their order. No two of the edits touch.
    pub fn edits(&self, mut changes: Vec<Change>) -> Vec<Edit> {
        changes.sort_by_key(|change| (change.bytes.start, !change.bytes.is_empty()));
        let uses = self.written_out.iter().map(|it| it.bytes.clone());
        let mut stretches = Vec::from_iter(changes.iter().map(|it| it.bytes.clone()).chain(uses));
        stretches.sort_by_key(|it| it.start);
        stretches.dedup_by(|next, kept| {
            let joins = next.start <= kept.end;
            kept.end = if joins { kept.end.max(next.end) } else { kept.end };
            joins
        });
        let mut rest = &changes[..];
        let edit = |bytes: Bytes| {
            let inside;
            (inside, rest) = rest.split_at(rest.partition_point(|it| it.bytes.start <= bytes.end));
            let mut text = self.changed(bytes.clone(), inside);
            if touch(&self.text[..bytes.start], &text) {
                text.insert(0, ' ');
            }
            text.extend(touch(&text, &self.text[bytes.end..]).then_some(' '));
            Edit {
                span: Span::new(self.file, self.original(bytes.start)..self.original(bytes.end)),
                text,
            }
        };
        stretches.into_iter().map(edit).collect()
    }
}
