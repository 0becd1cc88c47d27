//! Syntax errors, in words that a beginner can act on.

use std::collections::HashSet;

use source::Diagnostic;

use super::IsTypedef;
use crate::preprocess::headers;
use crate::refusal::{Result, error, misspelt, refuse};
use crate::token::{Kind, TYPE_WORDS, Token, keywords};

pub fn missing_semicolon(previous: &Token, found: &Token) -> Box<Diagnostic> {
    let (after, found) = (previous.describe(), found.describe());
    error(previous.span, format_args!("expected `;` after {after}, but found {found}"), None)
}

/// Refuses what belongs to annotations.
pub fn refuse_foreign(tokens: &[Token]) -> Result<()> {
    for token in tokens {
        if token.kind == Kind::Open {
            refuse!(token.span, "an annotation cannot stand inside an expression or a declaration";
                "put it before or after the statement");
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
fn unknown_type(word: &Token) -> Box<Diagnostic> {
    let name = &*word.text;
    let message = format!("`{name}` is not a type or a keyword");
    let hint = match (headers::declaring(name), name) {
        (Some(header), _) => format!("add `#include <{header}>`"),
        (_, "integer" | "boolean") => "code, ghost code too, uses C types such as `int`".to_owned(),
        (_, "FILE") => "files are not supported".to_owned(),
        (_, "string" | "String") => "a string is an array of `char`".to_owned(),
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
    is_typedef: IsTypedef,
) -> Box<Diagnostic> {
    // lang-c may have read a whole word before it rejected it.
    let found = tokens.get(at).unwrap_or(next);
    if let Some(word) = misused_as_type(tokens, at, is_typedef) {
        return unknown_type(word);
    }
    let Some(previous) = at.checked_sub(1).map(|before| &tokens[before]) else {
        return error(
            found.span,
            format_args!("{} cannot start a statement or a declaration", found.describe()),
            None,
        );
    };
    let wanted = match [";", ")", "]", "}", ":"]
        .into_iter()
        .find(|closer| expected.contains(closer))
    {
        Some(";") if !previous.is_any(TYPE_WORDS) && at < tokens.len() => {
            return missing_semicolon(previous, found);
        }
        _ if previous.is_any(TYPE_WORDS) || previous.is_any(&[".", "->"]) => "a name".to_owned(),
        _ if expected.contains("~") => "an expression".to_owned(),
        Some(closer) if expected.contains(",") && closer != ":" => format!("`,` or `{closer}`"),
        Some(closer) => format!("`{closer}`"),
        None => "a name or a type".to_owned(),
    };
    let span = if at < tokens.len() { found.span } else { previous.span };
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

/// The first of two names in a row near the fault, as in `bool done` or `retrun x`.
fn misused_as_type<'a>(tokens: &'a [Token], at: usize, is_typedef: IsTypedef) -> Option<&'a Token> {
    (at.saturating_sub(1)..=at).find_map(|index| {
        let (word, following) = (tokens.get(index)?, tokens.get(index + 1)?);
        let before = index.checked_sub(1).map(|before| &tokens[before]);
        let starts = before.is_none_or(|before| {
            before.is_any(&["(", ",", "{", ";", "const", "static", "extern", "typedef", "inline"])
        });
        let continues = following.kind == Kind::Word
            || (index == 0 && following.kind == Kind::Number)
            || following.is("*");
        let is_name = word.is_identifier() && !is_typedef(&word.text);
        (starts && is_name && continues && !following.starts_line).then_some(word)
    })
}
