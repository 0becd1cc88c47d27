//! Attributes and pragmas. Those that say nothing about what a program does are dropped.

use source::{Diagnostic, Span};

use crate::refusal::{Result, error, refuse};
use crate::token::{Kind, Token};

const HARMLESS_ATTRIBUTES: &str = "access alloc_align alloc_size always_inline artificial cdecl cold const \
    deprecated externally_visible fallthrough fastcall flatten format format_arg hot leaf malloc maybe_unused \
    no_instrument_function noclone noinline noipa nonnull nonstring noreturn nothrow optimize pure \
    returns_nonnull sentinel stdcall unused used visibility warn_unused_result";

/// Pragmas that change layout, linkage or macros. gcc ignores those that it does not know.
const MEANINGFUL_PRAGMAS: &[&str] =
    &["pack", "weak", "redefine_extname", "scalar_storage_order", "push_macro", "pop_macro"];

const KEYWORDS: &[&str] = &["__attribute__", "__attribute"];

/// No list of attributes has more tokens, nor has the head of a function that gets one.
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
            for name in names {
                let word = name.text.trim_matches('_');
                if !HARMLESS_ATTRIBUTES.split(' ').any(|known| known == word) {
                    return Err((
                        length,
                        error(
                            name.span,
                            format_args!("the attribute `{word}` is not supported"),
                            Some("remove it"),
                        ),
                    ));
                } else if word == "noreturn" {
                    mark_noreturn(output, &tokens[length..], name.span);
                }
            }
            Ok(Some(length))
        }
        _ => Ok(None),
    }
}

/// Those in `__attribute__((a, b(1)))`, and the length of it all.
fn attribute_names(tokens: &[Token]) -> Option<(Vec<&Token>, usize)> {
    let (mut names, mut depth) = (Vec::new(), 0);
    for (at, token) in tokens.iter().enumerate().skip(1).take(LONGEST) {
        depth += i32::from(token.is("(")) - i32::from(token.is(")"));
        if (at <= 2 && !token.is("(")) || matches!(token.kind, Kind::Open | Kind::Close | Kind::End)
        {
            break;
        } else if depth == 0 {
            return Some((names, at + 1));
        } else if depth <= 2 && !token.is_any(&["(", ")", ","]) {
            names.push(token);
        }
    }
    None
}

/// Puts a `_Noreturn` at the start of the declaration, if that plainly declares one function.
/// Elsewhere the attribute may be meant for a pointer or for one name of several, and is dropped.
fn mark_noreturn(output: &mut Vec<Token>, rest: &[Token], span: Span) {
    let ends_one = |token: &Token| {
        token.is_any(&[";", "{", "}"]) || matches!(token.kind, Kind::Close | Kind::End)
    };
    let Some(before) = output
        .iter()
        .rev()
        .take(LONGEST)
        .position(ends_one)
        .or((output.len() < LONGEST).then_some(output.len()))
    else {
        return;
    };
    let Some(after) = rest.iter().take(LONGEST).position(ends_one) else { return };
    let start = output.len() - before;
    let head = &output[start..];
    let is_outside =
        head.iter().filter(|it| it.opens()).count() == head.iter().filter(|it| it.closes()).count();
    if is_outside && is_one_function(head.iter().chain(&rest[..after])) {
        output.insert(start, Token::new(Kind::Word, "_Noreturn", span));
    }
}

/// Whether it has one list in parentheses, attributes aside, and no other declarator.
fn is_one_function<'t>(declaration: impl Iterator<Item = &'t Token>) -> bool {
    let (mut depth, mut lists) = (0, 0);
    let mut previous: Option<&Token> = None;
    for token in declaration {
        if depth == 0 && token.is_any(&[",", "=", "typedef"]) {
            return false;
        }
        let is_attribute = previous.is_some_and(|word| word.is_any(KEYWORDS));
        lists += i32::from(depth == 0 && token.is("(") && !is_attribute);
        depth += i32::from(token.opens()) - i32::from(token.closes());
        previous = Some(token);
    }
    lists == 1
}
