//! Hands one declaration or expression to lang-c, and maps its offsets back to tokens.

use std::borrow::Cow;

use lang_c::ast::{BlockItem, Expression, ExternalDeclaration, Statement};
use lang_c::driver::{Config, Flavor, parse_preprocessed};
use lang_c::span::Node;
use rustc_hash::FxHashSet;
use source::Span;

use super::{Names, complaint, guard};
use crate::refusal::{Result, refuse};
use crate::token::{Kind, TYPE_WORDS, Token};

#[derive(Default)]
pub struct Fragment<'a> {
    /// Never empty once parsed.
    tokens: &'a [Token],
    /// The offset of each token in the text that lang-c read.
    starts: Vec<usize>,
    /// For a `(`, the index of its `)`.
    closers: Vec<usize>,
    calls: usize,
    /// The position of its first token in the file.
    pub at: usize,
}

impl<'a> Fragment<'a> {
    fn first_and_last<T>(&self, node: &Node<T>) -> (usize, usize) {
        let index = |offset| self.starts.partition_point(|&start| start < offset);
        let first = index(node.span.start).min(self.tokens.len() - 1);
        (first, index(node.span.end).saturating_sub(1).max(first))
    }

    /// Those of the tokens of a node, in the file.
    pub fn positions<T>(&self, node: &Node<T>) -> std::ops::Range<usize> {
        let (first, last) = self.first_and_last(node);
        self.at + first..self.at + last + 1
    }

    /// The tokens of a node, without the parentheses around it.
    pub fn tokens_of<T>(&self, node: &Node<T>) -> &'a [Token] {
        let (mut first, mut last) = self.first_and_last(node);
        while self.closers[first] == last && first + 1 < last {
            (first, last) = (first + 1, last - 1);
        }
        &self.tokens[first..=last]
    }

    /// No fewer than the calls in it.
    pub fn calls(&self) -> usize {
        self.calls
    }

    pub fn first_token<T>(&self, node: &Node<T>) -> &'a Token {
        &self.tokens_of(node)[0]
    }

    pub fn span<T>(&self, node: &Node<T>) -> Span {
        let tokens = self.tokens_of(node);
        tokens[0].span.to(tokens[tokens.len() - 1].span)
    }
}

/// Parses a declaration, given without its `;`. The head of a function definition is one too.
/// `next` is the token that follows.
pub fn declaration<'a>(
    tokens: &'a [Token],
    next: &Token,
    names: &dyn Names,
) -> Result<(Fragment<'a>, ExternalDeclaration)> {
    parse(tokens, next, names, "", ";")
}

pub fn expression<'a>(
    tokens: &'a [Token],
    next: &Token,
    names: &dyn Names,
) -> Result<(Fragment<'a>, Box<Node<Expression>>)> {
    let (fragment, wrapper) = parse(tokens, next, names, "void __anyorder(){return ", ";}")?;
    if let ExternalDeclaration::FunctionDefinition(function) = wrapper
        && let Statement::Compound(items) = function.node.statement.node
        && let Ok([Node { node: BlockItem::Statement(only), .. }]) = <[_; 1]>::try_from(items)
        && let Statement::Return(Some(expression)) = only.node
    {
        return Ok((fragment, expression));
    }
    refuse!(tokens[0].span, "expected one expression here")
}

fn parse<'a>(
    tokens: &'a [Token],
    next: &Token,
    names: &dyn Names,
    before: &str,
    after: &str,
) -> Result<(Fragment<'a>, ExternalDeclaration)> {
    if tokens.is_empty() {
        refuse!(next.span, "expected an expression, but found {}", next.describe());
    }
    complaint::refuse_foreign(tokens)?;
    guard::measure(tokens, names)?;
    let mut text = String::new();
    let mut typedefs = FxHashSet::default();
    for word in tokens.iter().filter(|token| token.kind == Kind::Word) {
        if names.is_typedef(&word.text) && typedefs.insert(&word.text) {
            text.extend(["typedef int ", &ascii_name(&word.text), ";"]);
        }
    }
    text += before;
    let fragment = write_tokens(tokens, names, &mut text);
    let end = text.len();
    text += after;
    let config =
        Config { cpp_command: String::new(), cpp_options: Vec::new(), flavor: Flavor::GnuC11 };
    match parse_preprocessed(&config, text) {
        Ok(parsed) => {
            match <[_; 1]>::try_from(Vec::from_iter(parsed.unit.0.into_iter().skip(typedefs.len())))
            {
                Ok([only]) => Ok((fragment, only.node)),
                Err(_) => refuse!(tokens[0].span, "expected one declaration here"),
            }
        }
        Err(error) => {
            let passed = fragment.starts.partition_point(|&start| start <= error.offset);
            let at = if error.offset >= end { tokens.len() } else { passed.saturating_sub(1) };
            Err(complaint::explain(tokens, at, next, &error.expected, names))
        }
    }
}

/// Whether a `(` after these tokens may start a call: they end in `f` or in `(f)`.
fn may_call(before: &[Token]) -> bool {
    before.iter().rfind(|token| !token.is(")")).is_some_and(Token::is_identifier)
}

/// lang-c takes no other letters, and no `$`.
fn ascii_name(name: &str) -> Cow<'_, str> {
    if name.is_ascii() && !name.contains('$') {
        return name.into();
    }
    name.bytes().fold("__".to_owned(), |text, byte| text + &format!("{byte:02x}")).into()
}

/// Where each `sizeof (type){…}` starts and ends. lang-c needs parentheses around the literal.
fn sized_literals(tokens: &[Token]) -> FxHashSet<usize> {
    let (mut ends, mut open, mut keyword) = (FxHashSet::default(), Vec::new(), None);
    for (at, token) in tokens.iter().enumerate() {
        // The `sizeof` whose type has just ended.
        let waiting = keyword.take().filter(|_| token.is("{"));
        if token.opens() {
            let before =
                at.checked_sub(1).filter(|&before| token.is("(") && tokens[before].is("sizeof"));
            open.push(before.or(waiting));
        } else if let Some(Some(start)) = open.pop_if(|_| token.closes()) {
            if token.is("}") { ends.extend([start, at]) } else { keyword = Some(start) }
        }
    }
    ends
}

/// Literals are read from their tokens, so lang-c gets only a stand-in.
fn write_tokens<'a>(tokens: &'a [Token], names: &dyn Names, text: &mut String) -> Fragment<'a> {
    let mut fragment =
        Fragment { tokens, closers: vec![usize::MAX; tokens.len()], ..Fragment::default() };
    let mut open = Vec::new();
    let literals = sized_literals(tokens);
    let is_type = |at: usize| {
        tokens.get(at).is_some_and(|word| word.is_any(TYPE_WORDS) || names.is_typedef(&word.text))
    };
    for (at, token) in tokens.iter().enumerate() {
        fragment.starts.push(text.len());
        match token.kind {
            Kind::Number | Kind::Character => *text += "1",
            Kind::String => *text += "\"\"",
            _ if token.is("__func__") => *text += "func",
            _ if token.is("_Alignas") => {
                *text +=
                    if is_type(at + 2) { "__attribute__((a(_Alignof" } else { "__attribute__((a" }
            }
            // In a parameter, `int (T)` is a function that takes a `T` (6.7.6.3p11). lang-c would
            // take `T` for the parameter's name, unless a specifier follows.
            Kind::Word
                if open.len() > 1
                    && names.is_typedef(&token.text)
                    && open.last() == Some(&(at - 1))
                    && is_type(at - 2)
                    && tokens.get(at + 1).is_some_and(|next| next.is(")")) =>
            {
                text.extend([&ascii_name(&token.text), " register"])
            }
            Kind::Word => *text += &ascii_name(&token.text),
            // The operand that gcc's `a ?: b` leaves out.
            _ if token.is("?") && tokens.get(at + 1).is_some_and(|next| next.is(":")) => {
                *text += "? 1"
            }
            _ => *text += &token.text,
        }
        if token.is("(") {
            open.push(at);
            fragment.calls += usize::from(may_call(&tokens[..at]));
        } else if let Some(opener) = open.pop_if(|_| token.is(")")) {
            fragment.closers[opener] = at;
            if tokens[..opener].last().is_some_and(|word| word.is("_Alignas")) {
                *text += if is_type(opener + 1) { ")))" } else { "))" };
            }
        }
        if literals.contains(&at) {
            *text += if token.is("sizeof") { "(" } else { ")" };
        }
        text.push(' ');
    }
    fragment
}
