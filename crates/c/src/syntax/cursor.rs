//! A position in the tokens, whose brackets are known to match.

use source::{Diagnostic, Sources, Span};

use crate::complaints::Complaints;
use crate::refusal::{Result, error};
use crate::token::{Kind, Token};

pub struct Paired {
    tokens: Vec<Token>,
    closers: Vec<usize>,
}

impl Paired {
    /// Mends the tokens where their brackets do not match.
    pub fn new(mut tokens: Vec<Token>, sources: &Sources, complaints: &mut Complaints) -> Paired {
        Paired { closers: super::brackets::pair_up(&mut tokens, sources, complaints), tokens }
    }

    pub fn into_tokens(self) -> Vec<Token> {
        self.tokens
    }

    pub fn cursor(&self) -> Cursor<'_> {
        Cursor { tokens: &self.tokens, closers: &self.closers, at: 0 }
    }
}

#[derive(Clone)]
pub struct Cursor<'a> {
    /// The last is of kind `End`.
    tokens: &'a [Token],
    /// For an opening bracket, the position of its closing one. For other tokens, their own.
    closers: &'a [usize],
    pub at: usize,
}

impl<'a> Cursor<'a> {
    pub fn all(&self) -> &'a [Token] {
        self.tokens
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
