//! From text to tokens: line splices, comments, and the borders of annotations.

use source::{Diagnostic, FileId, Span};

use crate::refusal::{Result, refuse};
use crate::token::{Kind, Token};

/// Longest first. Those of ACSL are never valid C, so one table serves both.
const PUNCTUATORS: &[&str] = &[
    "<==>", "==>", "...", "<<=", ">>=", "->", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&",
    "||", "^^", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "##", "..",
];
const SINGLE_PUNCTUATORS: &str = "()[]{}.,;:?~!%^&*-+=<>|/#";
const LINE_ENDS: [char; 2] = ['\n', '\r'];

pub fn lex(file: FileId, text: &str, warnings: &mut Vec<Diagnostic>) -> Result<Vec<Token>> {
    let (text, splices) = splice(text);
    let mut lexer = Lexer {
        file,
        text: &text,
        splices,
        at: 0,
        end: text.len(),
        starts_line: true,
        after_blank: false,
        tokens: Vec::new(),
        warnings,
    };
    lexer.code()?;
    Ok(lexer.tokens)
}

/// Joins lines that end in a backslash. Also gives, for each joint, its offset in the result and
/// the number of bytes removed up to there.
fn splice(text: &str) -> (String, Vec<(usize, usize)>) {
    let mut pieces = text.split('\\');
    let mut joined = pieces.next().unwrap_or_default().to_owned();
    let (mut splices, mut removed) = (Vec::new(), 0);
    for piece in pieces {
        let rest = piece.trim_start_matches([' ', '\t']);
        if let Some(next_line) = rest.strip_prefix("\r\n").or(rest.strip_prefix(LINE_ENDS)) {
            removed += 1 + piece.len() - next_line.len();
            splices.push((joined.len(), removed));
            joined += next_line;
        } else {
            joined.push('\\');
            joined += piece;
        }
    }
    (joined, splices)
}

/// No-break and zero-width spaces come with text pasted from slides.
fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200B}' | '\u{FEFF}')
}

fn is_word_part(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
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
        other => is_word_part(other.into()),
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
        _ if is_word_part(first) => (Kind::Word, word_length(text)),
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

/// A plain comment that its author probably took for an annotation.
fn resembles_annotation(comment: &str) -> bool {
    let Some(rest) =
        comment.trim_start_matches(['*', '/', ' ', '\t', '\n', '\r']).strip_prefix('@')
    else {
        return false;
    };
    let rest = rest.trim_start();
    let keywords = [
        "requires",
        "ensures",
        "assigns",
        "assert",
        "loop",
        "ghost",
        "predicate",
        "logic",
        "lemma",
    ];
    keywords.contains(&&rest[..word_length(rest)]) && rest.contains(';')
}

struct Lexer<'a> {
    file: FileId,
    text: &'a str,
    splices: Vec<(usize, usize)>,
    at: usize,
    /// The end of the text, or of the comment that is being read as an annotation.
    end: usize,
    starts_line: bool,
    after_blank: bool,
    tokens: Vec<Token>,
    warnings: &'a mut Vec<Diagnostic>,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..self.end]
    }

    fn span(&self, length: usize) -> Span {
        let typed = |offset: usize| {
            let passed = self.splices.partition_point(|&(joint, _)| joint <= offset);
            offset + passed.checked_sub(1).map_or(0, |last| self.splices[last].1)
        };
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

    fn code(&mut self) -> Result<()> {
        while let Some(first) = self.rest().chars().next() {
            let rest = self.rest();
            if is_blank(first) {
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
        if resembles_annotation(comment) {
            let warning =
                Diagnostic::warning(self.span(2), "this is a plain comment, so it is not checked");
            self.warnings
                .push(warning.with_hint("an annotation starts with `/*@` or `//@`, with no blank"));
        }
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
            self.skip(gap);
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
            if rest.starts_with("//") {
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
            } else if is_blank(first) || first == '@' {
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
