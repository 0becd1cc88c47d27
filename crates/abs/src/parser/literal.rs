//! Numbers and strings.

use num_bigint::BigInt;
use source::{Diagnostic, limits};

use super::lexer::{Kind, Token};
use crate::error::{Outcome, fail};
use crate::syntax::Literal;

/// The value of a number or a string.
pub fn literal(token: Token) -> Outcome<Literal> {
    match token.kind {
        Kind::String => unescape(token).map(Literal::String),
        _ if token.text.len() > limits::ABS_DIGITS => {
            let limit = limits::ABS_DIGITS;
            fail(token.span, format!("this number exceeds the limit of {limit} digits"))
        }
        Kind::Float => float(token),
        _ => integer(token).map(Literal::Int),
    }
}

fn float(Token { text, span, .. }: Token) -> Outcome<Literal> {
    let exponent = text.split_once(['e', 'E']).map_or("0", |(_, exponent)| exponent);
    if exponent.parse().map_or(usize::MAX, isize::unsigned_abs) > limits::ABS_EXPONENT {
        return fail(span, format!("this exponent exceeds the limit of {}", limits::ABS_EXPONENT));
    }
    Ok(Literal::Float(text.into()))
}

fn integer(Token { text, span, .. }: Token) -> Outcome<BigInt> {
    let is_decimal = text.bytes().all(|byte| byte.is_ascii_digit());
    match text.parse() {
        Ok(value) if is_decimal && (text == "0" || !text.starts_with('0')) => Ok(value),
        _ => Err(Diagnostic::error(span, "this is not a number")
            .with_hint("integers are decimal, with no leading zero and no suffix")
            .into()),
    }
}

fn unescape(token: Token) -> Outcome<String> {
    let mut chars = token.text[1..token.text.len() - 1].chars();
    let mut value = String::new();
    while let Some(next) = chars.next() {
        value.push(match (next == '\\').then(|| chars.next()).flatten() {
            None => next,
            Some('n') => '\n',
            Some('r') => '\r',
            Some('t') => '\t',
            Some(quoted @ ('"' | '\\')) => quoted,
            Some(other) => {
                return Err(Diagnostic::error(token.span, format!("unknown escape `\\{other}`"))
                    .with_hint(r#"the escapes are `\n`, `\r`, `\t`, `\"` and `\\`"#)
                    .into());
            }
        });
    }
    Ok(value)
}
