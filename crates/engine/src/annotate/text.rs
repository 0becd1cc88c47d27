//! The tokens of a program, and the lines that they were typed on.

use c::{Program, Token, Written};
use source::{Sources, Span};

use crate::Document;

pub const LINE_ENDS: [char; 2] = ['\n', '\r'];

pub struct Text<'a> {
    pub program: &'a Program,
    pub tokens: &'a [Token],
    written: &'a Written,
    sources: &'a Sources,
}

impl<'a> Text<'a> {
    pub fn of(document: &'a Document) -> Option<Text<'a>> {
        let (written, sources) = (&document.compilation.written, &document.sources);
        Some(Text { program: document.c.as_ref()?, tokens: &written.tokens, written, sources })
    }

    /// The first token that starts where the span does.
    pub fn token_at(&self, span: Span) -> Option<usize> {
        self.tokens.iter().position(|it| it.span.file == span.file && it.span.start == span.start)
    }

    /// The bracket that pairs with the one at `at`.
    pub fn partner(&self, at: usize) -> Option<usize> {
        let mut depth = 0;
        let balances = |&index: &usize| {
            let token = &self.tokens[index];
            depth += isize::from(token.opens()) - isize::from(token.closes());
            depth == 0
        };
        match self.tokens.get(at)?.opens() {
            true => (at..self.tokens.len()).find(balances),
            false => (0..=at).rev().find(balances),
        }
    }

    fn macro_around(&self, at: usize) -> Option<Span> {
        let token = self.tokens[at].span;
        let mut uses = self.written.macro_uses.iter().map(|it| it.span);
        uses.find(|it| it.contains(token) && token.start < it.end)
    }

    /// No macro made it, or took it as an argument.
    pub fn is_typed(&self, at: usize) -> bool {
        self.macro_around(at).is_none()
    }

    /// Where to type what is to come just before a token. Inside a macro there is no such place.
    pub fn before(&self, at: usize) -> Option<Span> {
        let Some(whole) = self.macro_around(at) else {
            return Some(start_of(self.tokens[at].span));
        };
        let is_first = at == 0 || self.macro_around(at - 1) != Some(whole);
        is_first.then_some(start_of(whole))
    }

    /// The line that a span starts on, up to there.
    pub fn line_before(&self, span: Span) -> &'a str {
        let before = &self.sources.file(span.file).text()[..span.start as usize];
        let line = before.rsplit(LINE_ENDS).next().unwrap_or_default();
        line.trim_start_matches('\u{FEFF}')
    }

    /// All the text after a span.
    pub fn after(&self, span: Span) -> &'a str {
        &self.sources.file(span.file).text()[span.end as usize..]
    }

    pub fn line_after(&self, span: Span) -> &'a str {
        self.after(span).split(LINE_ENDS).next().unwrap_or_default()
    }

    /// What ends the line of a span, or else the first line.
    pub fn newline(&self, span: Span) -> &'static str {
        let texts = [self.after(span), self.sources.file(span.file).text()];
        let end = texts.into_iter().find_map(|it| Some(&it[it.find(LINE_ENDS)?..]));
        ["\r\n", "\r"].into_iter().find(|it| end.unwrap_or("").starts_with(it)).unwrap_or("\n")
    }
}

pub fn start_of(span: Span) -> Span {
    Span { end: span.start, ..span }
}

pub fn end_of(span: Span) -> Span {
    Span { start: span.end, ..span }
}
