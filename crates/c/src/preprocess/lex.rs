//! From text to tokens: line splices, comments, and the borders of annotations.

use source::{Diagnostic, FileId, Span};

use super::near_miss;
use super::splice::{LINE_ENDS, Spliced, Trigraph};
use crate::complaints::Complaints;
use crate::refusal::{Result, refuse};
use crate::token::{Kind, Token, is_invisible};

/// Longest first. Those of ACSL are never valid C, so one table serves both.
const PUNCTUATORS: &[&str] = &[
    "<==>", "%:%:", "==>", "...", "<<=", ">>=", "->", "++", "--", "<<", ">>", "<=", ">=", "==",
    "!=", "&&", "||", "^^", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "##", "..", "<:", ":>",
    "<%", "%>", "%:",
];
const SINGLE_PUNCTUATORS: &str = "()[]{}.,;:?~!%^&*-+=<>|/#";

/// The tokens, and the fault that ended them early, if one did.
pub fn lex(file: FileId, text: &str, warnings: &mut Complaints) -> (Vec<Token>, Result<()>) {
    let spliced = Spliced::new(text);
    let mut lexer = Lexer {
        file,
        text: &spliced.text,
        spliced: &spliced,
        at: 0,
        end: spliced.text.len(),
        starts_line: true,
        after_blank: false,
        tokens: Vec::new(),
        warnings,
    };
    let ending = lexer.code();
    for Trigraph { typed, meaning, joins_lines } in &spliced.trigraphs {
        let next = lexer.tokens.partition_point(|token| token.span.start as usize <= typed.start);
        let token = lexer.tokens[..next].last();
        // In a comment, a trigraph matters only if it joins two lines.
        if *joins_lines || token.is_some_and(|token| token.span.bytes().contains(&typed.start)) {
            let message = format!("the trigraph `{}` is read as `{meaning}`", &text[typed.clone()]);
            let warning = Diagnostic::warning(Span::new(file, typed.clone()), message);
            let hint = "C11 says so, but many compilers do not: in a string, write `?\\?` for `??`";
            lexer.warnings.push(warning.with_hint(hint));
        }
    }
    (lexer.tokens, ending)
}

/// No-break and zero-width spaces come with text pasted from slides.
fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200B}' | '\u{FEFF}')
}

fn is_word_part(c: char) -> bool {
    // The letters that are left out are ACSL's symbols.
    let is_letter = || c.is_alphabetic() && !is_invisible(c) && !"ℤ𝔹ℝ".contains(c);
    c.is_ascii_alphanumeric() || c == '_' || c == '$' || (!c.is_ascii() && is_letter())
}

fn word_length(text: &str) -> usize {
    text.find(|c| !is_word_part(c)).unwrap_or(text.len())
}

fn line_length(text: &str) -> usize {
    text.find(LINE_ENDS).unwrap_or(text.len())
}

/// A preprocessing number, but that it stops before the `..` of a range.
fn number_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let continues = |at: usize| match bytes[at] {
        b'.' => bytes.get(at + 1) != Some(&b'.'),
        b'+' | b'-' => matches!(bytes[at - 1], b'e' | b'E' | b'p' | b'P'),
        other => other.is_ascii() && is_word_part(other.into()),
    };
    (1..bytes.len()).find(|&at| !continues(at)).unwrap_or(bytes.len())
}

/// A literal that is not closed on its line makes the rest of the line stray.
fn quoted(text: &str, quote: char, kind: Kind) -> (Kind, usize) {
    let mut escaped = false;
    for (at, c) in text.char_indices().skip(1) {
        if LINE_ENDS.contains(&c) {
            break;
        } else if c == quote && !escaped {
            return (kind, at + 1);
        }
        escaped = c == '\\' && !escaped;
    }
    (Kind::Stray, line_length(text))
}

/// The kind and length of the token that starts with `first`.
pub fn scan(text: &str, first: char) -> (Kind, usize) {
    let rest = &text[first.len_utf8()..];
    match first {
        '0'..='9' => (Kind::Number, number_length(text)),
        '.' if rest.starts_with(|c: char| c.is_ascii_digit()) => {
            (Kind::Number, number_length(text))
        }
        '"' => quoted(text, first, Kind::String),
        '\'' => quoted(text, first, Kind::Character),
        '\\' if word_length(rest) > 0 => (Kind::Backslashed, 1 + word_length(rest)),
        _ if is_word_part(first) => {
            let (word, after) = text.split_at(word_length(text));
            match (word, after.chars().next()) {
                ("L" | "u" | "U", Some(quote @ ('"' | '\''))) | ("u8", Some(quote @ '"')) => {
                    match scan(after, quote) {
                        (Kind::Stray, _) => (Kind::Word, word.len()),
                        (kind, length) => (kind, word.len() + length),
                    }
                }
                _ => (Kind::Word, word.len()),
            }
        }
        _ if SINGLE_PUNCTUATORS.contains(first) => {
            let long = PUNCTUATORS.iter().find(|long| text.starts_with(**long));
            (Kind::Punctuator, long.map_or(1, |long| long.len()))
        }
        _ => (Kind::Stray, first.len_utf8()),
    }
}

/// Whether a comment, given without its opening, is an annotation. `@{` and `@}` are Doxygen's.
fn is_annotation(comment: &str) -> bool {
    comment.starts_with('@') && !matches!(comment.trim_end(), "@{" | "@}")
}

struct Lexer<'a> {
    file: FileId,
    text: &'a str,
    spliced: &'a Spliced,
    at: usize,
    /// The end of the text, or of the comment that is being read as an annotation.
    end: usize,
    starts_line: bool,
    after_blank: bool,
    tokens: Vec<Token>,
    warnings: &'a mut Complaints,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..self.end]
    }

    fn span(&self, length: usize) -> Span {
        let typed = |offset| self.spliced.typed(offset);
        let start = typed(self.at);
        Span::new(
            self.file,
            start..if length == 0 { start } else { typed(self.at + length - 1) + 1 },
        )
    }

    fn push(&mut self, kind: Kind, length: usize) {
        let mut token = Token::new(kind, &self.rest()[..length], self.span(length));
        token.starts_line = std::mem::take(&mut self.starts_line);
        token.after_blank = std::mem::take(&mut self.after_blank);
        self.tokens.push(token);
        self.at += length;
    }

    fn skip(&mut self, length: usize) {
        self.after_blank = true;
        self.at += length;
    }

    /// Whether `blank`, which comes next, has no width and stands inside what looks like one token.
    fn splits_token(&self, blank: char) -> bool {
        let (before, after) = (&self.text[..self.at], &self.rest()[blank.len_utf8()..]);
        let joins = |class: fn(char) -> bool| before.ends_with(class) && after.starts_with(class);
        !blank.is_whitespace() && (joins(is_word_part) || joins(|c| "+-*/<=>!&|".contains(c)))
    }

    fn code(&mut self) -> Result<()> {
        while let Some(first) = self.rest().chars().next() {
            let rest = self.rest();
            if is_blank(first) && !self.splits_token(first) {
                self.starts_line |= LINE_ENDS.contains(&first);
                self.skip(first.len_utf8());
            } else if let Some(after) = rest.strip_prefix("/*") {
                let Some(length) = after.find("*/") else {
                    refuse!(self.span(2), "this comment is never closed"; "end it with `*/`");
                };
                self.block_comment(&after[..length])?;
            } else if let Some(after) = rest.strip_prefix("//") {
                self.line_comment(&after[..line_length(after)])?;
            } else {
                let (kind, length) = scan(rest, first);
                self.push(kind, length);
            }
        }
        Ok(())
    }

    fn plain_comment(&mut self, comment: &str, marks: usize) {
        self.warnings.extend(near_miss::warning(comment, self.span(2)));
        self.skip(comment.len() + marks);
    }

    fn block_comment(&mut self, comment: &str) -> Result<()> {
        if !is_annotation(comment) {
            self.plain_comment(comment, 4);
            return Ok(());
        }
        self.push(Kind::Open, 3);
        self.annotation(comment.len() - 1)?;
        self.push(Kind::Close, 2);
        Ok(())
    }

    fn line_comment(&mut self, comment: &str) -> Result<()> {
        if !is_annotation(comment) {
            self.plain_comment(comment, 2);
            return Ok(());
        }
        self.push(Kind::Open, 3);
        loop {
            self.annotation(line_length(self.rest()))?;
            let Some(gap) = self.gap_to_next_annotation_line() else { break };
            let next = self.at + gap;
            while let Some(start) = self.text[self.at..next - "//@".len()].find("//") {
                self.at += start;
                let comment = &self.rest()[2..];
                self.plain_comment(&comment[..line_length(comment)], 2);
            }
            self.skip(next - self.at);
        }
        self.push(Kind::Close, 0);
        Ok(())
    }

    /// From the end of a `//@` line to the text of the next in its run, past any `//` lines.
    fn gap_to_next_annotation_line(&self) -> Option<usize> {
        let mut rest = self.rest();
        loop {
            let line = rest.strip_prefix("\r\n").or(rest.strip_prefix(LINE_ENDS))?;
            let line = line.trim_start_matches(|c| is_blank(c) && !LINE_ENDS.contains(&c));
            let comment = line.strip_prefix("//")?;
            let length = line_length(comment);
            if is_annotation(&comment[..length]) {
                return Some(self.rest().len() - comment.len() + 1);
            }
            rest = &comment[length..];
        }
    }

    /// Reads the next `length` bytes as the inside of an annotation.
    fn annotation(&mut self, length: usize) -> Result<()> {
        self.end = self.at + length;
        while let Some(first) = self.rest().chars().next() {
            let rest = self.rest();
            if rest.starts_with("//@") {
                self.plain_comment(&rest[2..line_length(rest)], 2);
            } else if rest.starts_with("//") {
                self.skip(line_length(rest));
            } else if let Some(after) = rest.strip_prefix("/*") {
                let Some(length) = after.find("*/") else {
                    refuse!(self.span(2), "a `/*` comment cannot stand inside an annotation";
                        "use `//` here, or check that the annotation above ends with `*/`");
                };
                self.skip(length + 4);
            } else if rest.starts_with("/@") {
                self.push(Kind::Open, 2);
            } else if rest.starts_with("@/") && !rest.starts_with("@//") {
                self.push(Kind::Close, 2);
            } else if (is_blank(first) && !self.splits_token(first)) || first == '@' {
                self.skip(first.len_utf8());
            } else {
                let (kind, length) = scan(rest, first);
                self.push(kind, length);
                // ACSL's `assert` is not the macro of <assert.h>.
                if let Some(token) = self.tokens.last_mut() {
                    token.inert = token.is("assert");
                }
            }
        }
        self.end = self.text.len();
        Ok(())
    }
}
