//! Attributes that C11 has a specifier for. That goes to the start of the declaration, so it must
//! be plain that the attribute is meant for all that is declared.

use source::Span;

use super::attributes::KEYWORDS;
use crate::token::{Kind, TAG_WORDS, Token};

/// No more tokens are searched for either end of the declaration.
const LONGEST: usize = 200;

/// A declaration of one name, up to its initialiser or body.
struct Single {
    start: usize,
    /// Its parentheses outside any bracket, but for those of attributes.
    lists: usize,
    has_brace: bool,
}

fn single(output: &[Token], rest: &[Token]) -> Option<Single> {
    let ends_one = |token: &Token| {
        token.is_any(&[";", "{", "}"]) || matches!(token.kind, Kind::Close | Kind::End)
    };
    let before = output.iter().rev().take(LONGEST).position(ends_one);
    let start = output.len() - before.or((output.len() < LONGEST).then_some(output.len()))?;
    let end = rest.iter().take(LONGEST).position(|it| ends_one(it) || it.is("="))?;
    let (mut depth, mut lists, mut is_attribute) = (0, 0, false);
    for (at, token) in (start..).zip(output[start..].iter().chain(&rest[..=end])) {
        let is_last = at == output.len() + end;
        if (at == output.len() && depth != 0)
            || (depth == 0 && !is_last && token.is_any(&[",", "=", ":", "typedef"]))
        {
            return None;
        }
        lists += usize::from(depth == 0 && token.is("(") && !is_attribute);
        depth += i32::from(token.opens()) - i32::from(token.closes());
        is_attribute = token.is_any(KEYWORDS) || token.is("_Alignas");
    }
    Some(Single { start, lists, has_brace: rest[end].is("{") })
}

/// Where it may be meant for a pointer, or for one name of several, it is dropped.
pub fn mark_noreturn(output: &mut Vec<Token>, rest: &[Token], span: Span) {
    if let Some(Single { start, lists: 1, .. }) = single(output, rest) {
        output.insert(start, Token::new(Kind::Word, "_Noreturn", span));
    }
}

/// `attribute` starts at the word `aligned`. Fails unless it is meant for a variable or a member.
pub fn align(output: &mut Vec<Token>, attribute: &[Token], rest: &[Token]) -> bool {
    let Some(Single { start, lists: 0, has_brace: false }) = single(output, rest) else {
        return false;
    };
    let (earlier, head) = output.split_at(start);
    // What follows a `}` may belong to a struct, or to its `typedef`.
    let is_whole = !earlier.last().is_some_and(|last| last.is("}"))
        || matches!(head, [first, second, ..] if first.starts_line && first.kind == Kind::Word && second.kind == Kind::Word);
    if !is_whole || head.iter().rev().take(1).any(|last| last.is("*") || last.is_any(TAG_WORDS)) {
        return false;
    }
    let token = |kind, text| Token::new(kind, text, attribute[0].span);
    let mut depth = 0;
    let close = attribute[1..].iter().position(|token| {
        depth += i32::from(token.is("(")) - i32::from(token.is(")"));
        depth <= 0
    });
    let operand = match close {
        Some(close @ 1..) => attribute[1..close + 2].to_vec(),
        _ => vec![
            token(Kind::Punctuator, "("),
            token(Kind::Number, "16"),
            token(Kind::Punctuator, ")"),
        ],
    };
    output.splice(start..start, [token(Kind::Word, "_Alignas")].into_iter().chain(operand));
    true
}
