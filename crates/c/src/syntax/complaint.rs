//! Syntax errors, in words that a beginner can act on.

use std::collections::HashSet;

use source::Diagnostic;

use super::Names;
use crate::headers;
use crate::refusal::{Result, error, misspelt, refuse};
use crate::token::{DECLARATION_WORDS, Kind, TAG_WORDS, TYPE_WORDS, Token, keywords};

pub fn missing_semicolon(previous: &Token, found: &Token) -> Box<Diagnostic> {
    let (after, found) = (previous.describe(), found.describe());
    error(previous.span, format_args!("expected `;` after {after}, but found {found}"), None)
}

pub fn is_missing_semicolon(error: &Diagnostic) -> bool {
    error.message.starts_with("expected `;` after")
}

fn misplaced(found: &Token) -> Box<Diagnostic> {
    error(found.span, format_args!("{} cannot stand here", found.describe()), None)
}

fn misplaced_annotation(open: &Token) -> Box<Diagnostic> {
    let message = format_args!("an annotation cannot stand inside an expression or a declaration");
    error(open.span, message, Some("put it before or after the statement"))
}

/// Refuses what belongs to annotations.
pub fn refuse_foreign(tokens: &[Token]) -> Result<()> {
    for token in tokens {
        if token.kind == Kind::Open {
            return Err(misplaced_annotation(token));
        } else if token.kind == Kind::Spoilt {
            return Err(misplaced(token));
        } else if token.kind == Kind::Backslashed || token.is_any(&["==>", "<==>", "^^", ".."]) {
            refuse!(
                token.span,
                "`{}` belongs to ACSL, and cannot be used in C code or ghost code",
                token.text
            );
        }
    }
    Ok(())
}

/// A word stands where a type or a keyword must have been meant.
fn unknown_type(word: &Token, names: &dyn Names) -> Box<Diagnostic> {
    let name = &*word.text;
    let message = format!("`{name}` is not a type or a keyword");
    let hint = match (names.tag_keyword(name), headers::declaring(name), name) {
        (Some(keyword), ..) => format!("write `{keyword} {name}`"),
        (_, Some(header), _) => format!("add `#include <{header}>`"),
        (.., "integer" | "boolean") => {
            "code, ghost code too, uses C types such as `int`".to_owned()
        }
        (.., "elif" | "elseif" | "elsif") => "write `else if`".to_owned(),
        (.., "using" | "class" | "namespace" | "template") => {
            "this tool reads C, not C++".to_owned()
        }
        (.., "string" | "String") => "a string is an array of `char`".to_owned(),
        _ => return misspelt(word.span, message, name, keywords()),
    };
    Box::new(Diagnostic::error(word.span, message).with_hint(hint))
}

/// Explains why lang-c stopped at `tokens[at]`, or at `next` if that is past their end.
pub fn explain(
    tokens: &[Token],
    at: usize,
    next: &Token,
    expected: &HashSet<&'static str>,
    names: &dyn Names,
) -> Box<Diagnostic> {
    let found = tokens.get(at).unwrap_or(next);
    if let Some(word) = misused_as_type(tokens, at, names) {
        return unknown_type(word, names);
    } else if let Some(second) = second_declaration(&tokens[..tokens.len().min(at + 1)], names) {
        return missing_semicolon(&tokens[second - 1], &tokens[second]);
    }
    let previous = at.checked_sub(1).map(|before| &tokens[before]);
    match (previous, &*found.text) {
        _ if found.kind == Kind::Open && !found.starts_line => misplaced_annotation(found),
        (None, _) => misplaced(found),
        (Some(_), "=") if expected.contains("+") && expected.contains("&&") => error(
            found.span,
            format_args!("what stands left of this `=` cannot be assigned"),
            Some("to compare, write `==`"),
        ),
        (Some(previous), _) => expectation(previous, found, at < tokens.len(), expected),
    }
}

fn expectation(
    previous: &Token,
    found: &Token,
    inside: bool,
    expected: &HashSet<&'static str>,
) -> Box<Diagnostic> {
    let wanted = match [";", ")", "]", "}", ":"]
        .into_iter()
        .find(|closer| expected.contains(closer))
    {
        _ if previous.is_any(TYPE_WORDS) || previous.is_any(&[".", "->"]) => "a name".to_owned(),
        Some(";") if inside => return missing_semicolon(previous, found),
        _ if expected.contains("~") => "an expression".to_owned(),
        Some(closer) if expected.contains(",") && closer != ":" => format!("`,` or `{closer}`"),
        Some(closer) => format!("`{closer}`"),
        None if previous.is_any(&[",", "("]) => "a type".to_owned(),
        None => "a name or a type".to_owned(),
    };
    let span = if inside { found.span } else { previous.span };
    error(
        span,
        format_args!(
            "expected {wanted} after {}, but found {}",
            previous.describe(),
            found.describe()
        ),
        None,
    )
}

/// An unknown word that is used as only a type or a keyword can be: `bool done`, `whlie (x) {`.
fn misused_as_type<'a>(tokens: &'a [Token], at: usize, names: &dyn Names) -> Option<&'a Token> {
    let is_unknown = |word: &Token| word.is_identifier() && !names.is_declared(&word.text);
    let before_name = (at.saturating_sub(1)..=at).find_map(|index| {
        let (word, following) = (tokens.get(index)?, tokens.get(index + 1)?);
        let before = index.checked_sub(1).map(|before| &tokens[before]);
        let starts = before.is_none_or(|before| {
            before.is_any(&["(", ",", "{", ";", "const"]) || before.is_any(DECLARATION_WORDS)
        });
        let continues = following.kind == Kind::Word
            || following.is("*")
            || (index == 0 && following.kind == Kind::Number);
        (starts && is_unknown(word) && continues && !following.starts_line && !tokens[0].is("enum"))
            .then_some(word)
    });
    let resembles_keyword = |word: &Token| {
        word.is_any(&["elif", "elseif", "elsif"])
            || source::nearest(&word.text, keywords()).is_some()
    };
    before_name.or(tokens.first().filter(|first| is_unknown(first) && resembles_keyword(first)))
}

/// Where a new declaration starts outside any bracket, though no `;` has ended the first.
fn second_declaration(tokens: &[Token], names: &dyn Names) -> Option<usize> {
    let mut depth = 0;
    (1..tokens.len()).find(|&at| {
        let (previous, token) = (&tokens[at - 1], &tokens[at]);
        depth += i32::from(previous.opens()) - i32::from(previous.closes());
        let is_tag = at > 1 && tokens[at - 2].is_any(TAG_WORDS);
        let ends_one = previous.closes()
            || (previous.is_identifier() && !is_tag && !names.is_typedef(&previous.text));
        let starts_one = token.is_any(TYPE_WORDS)
            || token.is_any(DECLARATION_WORDS)
            || names.is_typedef(&token.text);
        depth == 0 && ends_one && starts_one && token.starts_line
    })
}
