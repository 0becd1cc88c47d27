//! Text to tokens.

use logos::{FilterResult, Lexer, Logos};
use source::{Diagnostic, FileId, Span};

use crate::syntax::words::is_keyword;

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\r\n\x0C\u{FEFF}]")]
pub enum Kind {
    #[regex("[a-z_][A-Za-z0-9_]*")]
    Lower,
    #[regex("[A-Z][A-Za-z0-9_]*")]
    Upper,
    /// Takes in any letters that follow, so that `0x1F` is refused as a whole.
    #[regex("[0-9][A-Za-z0-9_]*")]
    Int,
    #[regex(r"[0-9]*\.[0-9]+([eE][+-]?[0-9]+)?")]
    Float,
    #[token("\"", string)]
    String,
    /// Punctuation, a keyword, or `_`.
    #[regex(r"[-+*/%<>=!&|?:;,.(){}\[\]]|[<>=!]=|=>|&&|\|\|")]
    #[regex(r"==>|<==>|\+\+|[-+*/%]=")]
    #[token("//", line_comment)]
    #[token("/*", block_comment)]
    Symbol,
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub span: Span,
}

fn line_comment(lexer: &mut Lexer<Kind>) -> logos::Skip {
    let rest = lexer.remainder();
    lexer.bump(rest.find(['\n', '\r']).unwrap_or(rest.len()));
    logos::Skip
}

fn block_comment(lexer: &mut Lexer<Kind>) -> FilterResult<(), ()> {
    let Some(end) = lexer.remainder().find("*/") else { return FilterResult::Error(()) };
    lexer.bump(end + 2);
    FilterResult::Skip
}

fn string(lexer: &mut Lexer<Kind>) -> bool {
    let mut escaped = false;
    for (at, byte) in lexer.remainder().bytes().enumerate() {
        match byte {
            b'\n' | b'\r' => break,
            b'"' if !escaped => {
                lexer.bump(at + 1);
                return true;
            }
            _ => escaped = byte == b'\\' && !escaped,
        }
    }
    false
}

/// The tokens of a text. The last is [`Kind::End`].
pub fn tokens(text: &str, file: FileId) -> Result<Vec<Token<'_>>, Diagnostic> {
    let mut tokens = Vec::with_capacity(text.len() / 4);
    for (kind, bytes) in Kind::lexer(text).spanned() {
        let kind = kind.map_err(|()| unreadable(text, bytes.start, file))?;
        let text = &text[bytes.clone()];
        let is_symbol = kind == Kind::Lower && (text == "_" || is_keyword(text));
        let kind = if is_symbol { Kind::Symbol } else { kind };
        tokens.push(Token { kind, text, span: Span::new(file, bytes) });
    }
    let end = tokens.last().map_or(0, |last| last.span.end as usize);
    tokens.push(Token { kind: Kind::End, text: "", span: Span::new(file, end..end) });
    Ok(tokens)
}

/// Where the tokens of any text lie. What cannot be read counts as one.
pub fn token_spans(text: &str) -> Vec<Span> {
    Kind::lexer(text).spanned().map(|(_, bytes)| Span::new(FileId::MAIN, bytes)).collect()
}

fn unreadable(text: &str, at: usize, file: FileId) -> Diagnostic {
    let first = text[at..].chars().next().unwrap_or_default();
    let error =
        |message: &str| Diagnostic::error(Span::new(file, at..at + first.len_utf8()), message);
    match first {
        '"' => error("this string does not end on its line"),
        '/' => error("this comment never ends").with_hint("close it with `*/`"),
        '`' => error("template strings are not supported")
            .with_hint("join strings in double quotes with `+`"),
        '\'' => error("ABS has no character literals").with_hint("write a string in double quotes"),
        '^' | '~' => error("ABS has no bit operators"),
        '#' => error("unexpected `#`").with_hint("this text is read as ABS, not as C"),
        _ if first.is_ascii_graphic() => error(&format!("unexpected `{first}`")),
        _ => error(&format!("unexpected character U+{:04X}", first as u32))
            .with_hint("outside comments and strings, ABS is written in ASCII"),
    }
}
