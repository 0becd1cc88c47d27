//! A position in the tokens, whose brackets are known to match.

use source::{Diagnostic, Sources, Span};

use crate::refusal::{Result, error, refuse};
use crate::token::{Kind, Token};

#[derive(Clone)]
pub struct Cursor<'a> {
    /// The last is of kind `End`.
    tokens: &'a [Token],
    /// For an opening bracket, the position of its closing one. For other tokens, their own.
    closers: Vec<usize>,
    pub at: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(tokens: &'a [Token], sources: &Sources) -> Result<Cursor<'a>> {
        Ok(Cursor { tokens, closers: match_brackets(tokens, sources)?, at: 0 })
    }

    pub fn token(&self, at: usize) -> &'a Token {
        &self.tokens[at.min(self.tokens.len() - 1)]
    }

    pub fn tokens(&self, range: std::ops::Range<usize>) -> &'a [Token] {
        &self.tokens[range]
    }

    pub fn peek(&self) -> &'a Token {
        self.token(self.at)
    }

    pub fn ahead(&self, distance: usize) -> &'a Token {
        self.token(self.at + distance)
    }

    pub fn previous(&self) -> &'a Token {
        self.token(self.at.saturating_sub(1))
    }

    /// The position after the token at `at`, or after the whole bracket that it opens.
    pub fn after(&self, at: usize) -> usize {
        self.closers.get(at).map_or(at, |closer| closer + 1)
    }

    /// The first position from here, outside any further bracket, that `stops` or that closes the
    /// present bracket.
    pub fn find(&self, mut stops: impl FnMut(usize, &Token) -> bool) -> usize {
        let mut at = self.at;
        while !(self.token(at).closes()
            || self.token(at).kind == Kind::End
            || stops(at, self.token(at)))
        {
            at = self.after(at);
        }
        at
    }

    pub fn advance(&mut self) -> &'a Token {
        let token = self.peek();
        self.at += usize::from(token.kind != Kind::End);
        token
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.peek().is(text);
        self.at += usize::from(found);
        found
    }

    pub fn eat_kind(&mut self, kind: Kind) -> Option<&'a Token> {
        (self.peek().kind == kind).then(|| self.advance())
    }

    pub fn expect(&mut self, text: &str) -> Result<()> {
        if self.eat(text) {
            return Ok(());
        } else if text == ";" {
            return Err(super::complaint::missing_semicolon(self.previous(), self.peek()));
        }
        Err(self.expected(&format!("`{text}`")))
    }

    pub fn expect_word(&mut self, what: &str) -> Result<&'a Token> {
        self.eat_kind(Kind::Word).ok_or_else(|| self.expected(what))
    }

    pub fn expected(&self, what: &str) -> Box<Diagnostic> {
        let found = self.peek();
        let span = if found.kind == Kind::Close { self.previous().span } else { found.span };
        error(span, format_args!("expected {what}, but found {}", found.describe()), None)
    }

    /// From `start` to the end of the last token read.
    pub fn since(&self, start: Span) -> Span {
        start.to(self.previous().span)
    }
}

fn pair_up(opener: &Token, closer: &Token) -> bool {
    let by_text = matches!((&*opener.text, &*closer.text), ("(", ")") | ("[", "]") | ("{", "}"));
    by_text || (opener.kind == Kind::Open && closer.kind == Kind::Close)
}

fn match_brackets(tokens: &[Token], sources: &Sources) -> Result<Vec<usize>> {
    let mut closers: Vec<usize> = (0..tokens.len()).collect();
    let mut open: Vec<usize> = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        if token.opens() {
            open.push(at);
            continue;
        } else if !token.closes() && token.kind != Kind::End {
            continue;
        }
        match open.pop() {
            None if token.kind == Kind::End => {}
            Some(opener) if pair_up(&tokens[opener], token) => closers[opener] = at,
            Some(opener) if tokens[opener].is("{") && token.kind == Kind::End => {
                let suspect = misaligned_brace(tokens, &closers, opener, sources).unwrap_or(opener);
                refuse!(tokens[suspect].span, "this `{{` is never closed"; "a `}` is missing");
            }
            Some(opener)
                if tokens[opener].is_any(&["(", "["])
                    || matches!(token.kind, Kind::Close | Kind::End) =>
            {
                let (opener, found) = (&tokens[opener], token.describe());
                refuse!(opener.span, "this `{}` is not closed before {found}", opener.text);
            }
            _ => {
                refuse!(token.span, "{} closes nothing", token.describe(); "remove it, or add the bracket that opens it")
            }
        }
    }
    Ok(closers)
}

/// The `{` that took a `}` which, by its indentation, was meant for a block further out.
fn misaligned_brace(
    tokens: &[Token],
    closers: &[usize],
    outer: usize,
    sources: &Sources,
) -> Option<usize> {
    let column = |token: &Token| sources.start(token.span).column;
    let mut indentation = 1;
    let mut suspects = Vec::new();
    for (at, token) in tokens.iter().enumerate().skip(outer + 1) {
        if token.starts_line {
            indentation = column(token);
        }
        let closer = &tokens[closers[at]];
        if token.is("{") && closer.starts_line && column(closer) < indentation {
            suspects.push(at);
        }
    }
    suspects.into_iter().min_by_key(|&at| closers[at])
}
