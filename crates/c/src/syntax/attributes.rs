//! Attributes and pragmas. Those that say nothing about what a program does are dropped.

use source::{Diagnostic, Span};

use super::placed;
use crate::refusal::{Result, error, refuse};
use crate::token::{Kind, Token};

const HARMLESS_ATTRIBUTES: &str = "access alloc_align alloc_size always_inline artificial cdecl cold const \
    deprecated externally_visible fallthrough fastcall flatten format format_arg hot leaf malloc maybe_unused \
    no_instrument_function noclone noinline noipa nonnull nonstring noreturn nothrow optimize pure \
    returns_nonnull sentinel stdcall unused used visibility warn_unused_result";

/// Pragmas that change layout, linkage or macros. gcc ignores those that it does not know.
const MEANINGFUL_PRAGMAS: &[&str] =
    &["pack", "weak", "redefine_extname", "scalar_storage_order", "push_macro", "pop_macro"];

pub const KEYWORDS: &[&str] = &["__attribute__", "__attribute"];

/// No list of attributes has more tokens.
const LONGEST: usize = 200;

pub fn allow_pragma(text: &str, span: Span) -> Result<()> {
    let word = text.trim_start().split([' ', '(']).next().unwrap_or_default();
    if MEANINGFUL_PRAGMAS.contains(&word) {
        refuse!(span, "`#pragma {text}` is not supported"; "remove it");
    }
    Ok(())
}

/// The length of what is to be dropped at the start of `tokens`, also where it is refused.
pub fn skip(
    tokens: &[Token],
    output: &mut Vec<Token>,
) -> std::result::Result<Option<usize>, (usize, Box<Diagnostic>)> {
    match tokens {
        [word, ..] if word.is("__extension__") => Ok(Some(1)),
        [word, open, text, close, ..]
            if word.is("_Pragma") && open.is("(") && text.kind == Kind::String && close.is(")") =>
        {
            allow_pragma(text.text.trim_matches('"'), word.span)
                .map(|()| Some(4))
                .map_err(|error| (4, error))
        }
        [word, ..] if word.is_any(KEYWORDS) => {
            let Some((names, length)) = attribute_names(tokens) else { return Ok(None) };
            for at in names {
                let name = &tokens[at];
                let word = name.text.trim_matches('_');
                if word == "aligned"
                    && placed::align(output, &tokens[at..length], &tokens[length..])
                {
                    continue;
                } else if !HARMLESS_ATTRIBUTES.split(' ').any(|known| known == word) {
                    return Err((
                        length,
                        error(
                            name.span,
                            format_args!("the attribute `{word}` is not supported"),
                            Some("remove it"),
                        ),
                    ));
                } else if word == "noreturn" {
                    placed::mark_noreturn(output, &tokens[length..], name.span);
                }
            }
            Ok(Some(length))
        }
        _ => Ok(None),
    }
}

/// The positions of those in `__attribute__((a, b(1)))`, and the length of it all.
fn attribute_names(tokens: &[Token]) -> Option<(Vec<usize>, usize)> {
    let (mut names, mut depth) = (Vec::new(), 0);
    for (at, token) in tokens.iter().enumerate().skip(1).take(LONGEST) {
        depth += i32::from(token.is("(")) - i32::from(token.is(")"));
        if (at <= 2 && !token.is("(")) || matches!(token.kind, Kind::Open | Kind::Close | Kind::End)
        {
            break;
        } else if depth == 0 {
            return Some((names, at + 1));
        } else if depth <= 2 && !token.is_any(&["(", ")", ","]) {
            names.push(at);
        }
    }
    None
}
