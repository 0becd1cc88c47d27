//! The values of integer, character and string literals (C11 6.4.4, 6.4.5).

use num_bigint::BigInt;

use crate::IntType;
use crate::refusal::{Result, refuse};
use crate::token::{Kind, Token};

/// Converting more digits than this is slow, and no one types them.
const MOST_DIGITS: usize = 1000;

struct Integer {
    value: BigInt,
    decimal: bool,
    unsigned: bool,
    longs: usize,
}

fn integer(token: &Token) -> Result<Integer> {
    let text = &*token.text;
    let (radix, rest) = match text.get(..2) {
        Some("0x" | "0X") => (16, &text[2..]),
        Some("0b" | "0B") => (2, &text[2..]),
        _ => (if text.starts_with('0') { 8 } else { 10 }, text),
    };
    let (digits, suffix) =
        rest.split_at(rest.find(|c: char| !c.is_digit(radix.max(10))).unwrap_or(rest.len()));
    if text.contains('.') || suffix.starts_with(['e', 'E', 'p', 'P']) {
        refuse!(token.span, "floating point is not supported"; "use integers, scaled if need be");
    } else if digits.len() > MOST_DIGITS {
        refuse!(token.span, "this number is too long: the limit is {MOST_DIGITS} digits");
    }
    let size = suffix.strip_prefix(['u', 'U']).or(suffix.strip_suffix(['u', 'U']));
    let value = BigInt::parse_bytes(digits.as_bytes(), radix);
    match (value, size.unwrap_or(suffix)) {
        (Some(value), longs @ ("" | "l" | "L" | "ll" | "LL")) => Ok(Integer {
            value,
            decimal: radix == 10,
            unsigned: size.is_some(),
            longs: longs.len(),
        }),
        (None, _) if radix == 8 => {
            refuse!(token.span, "`{text}` is not a number"; "a leading 0 makes it octal, with digits up to 7")
        }
        _ => refuse!(token.span, "`{text}` is neither a number nor a name"),
    }
}

/// An integer or character constant in code.
pub fn constant(token: &Token) -> Result<(i128, IntType)> {
    use IntType::*;
    if token.kind == Kind::Character {
        return Ok((character(token)?, Int));
    }
    let Integer { value, decimal, unsigned, longs } = integer(token)?;
    let value = i128::try_from(value).unwrap_or(i128::MAX);
    let allowed = |ty: &IntType| if ty.is_signed() { !unsigned } else { unsigned || !decimal };
    let by_rank = [Int, UnsignedInt, Long, UnsignedLong, LongLong, UnsignedLongLong];
    match by_rank.into_iter().skip(2 * longs).filter(allowed).find(|ty| ty.contains(value)) {
        Some(ty) => Ok((value, ty)),
        None if UnsignedLong.contains(value) => {
            refuse!(token.span, "`{}` is too large for any signed type", token.text; "add the suffix `u`")
        }
        None => refuse!(token.span, "`{}` is too large for any integer type", token.text),
    }
}

/// An integer or character constant in an annotation, where any size will do.
pub fn mathematical(token: &Token) -> Result<BigInt> {
    Ok(if token.kind == Kind::Character { character(token)?.into() } else { integer(token)?.value })
}

fn character(token: &Token) -> Result<i128> {
    match bytes(token)?[..] {
        [byte] => Ok((byte as i8).into()),
        _ if token.text.chars().count() == 3 => {
            refuse!(token.span, "{} takes several bytes in UTF-8, so it is no `char`", token.text;
                "text is read as UTF-8, also from a Latin-1 file: write one byte as in `'\\xE9'`")
        }
        _ => {
            refuse!(token.span, "a character constant holds exactly one byte"; "a string takes double quotes")
        }
    }
}

/// The bytes of adjacent string literals, in UTF-8, with no zero added.
pub fn string(tokens: &[Token]) -> Result<Vec<u8>> {
    Ok(tokens.iter().map(bytes).collect::<Result<Vec<_>>>()?.concat())
}

fn bytes(token: &Token) -> Result<Vec<u8>> {
    let mut rest = &token.text[1..token.text.len() - 1];
    let mut bytes = Vec::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        bytes.extend(plain.bytes());
        let Some(length) = unescape(escape, &mut bytes) else {
            let shown: String = escape.chars().take(1).collect();
            refuse!(token.span, "the escape that starts with `\\{shown}` is not valid"; "write `\\\\` for a backslash");
        };
        rest = &escape[length..];
    }
    bytes.extend(rest.bytes());
    Ok(bytes)
}

/// Appends what the text after a backslash stands for, and returns its length.
fn unescape(text: &str, bytes: &mut Vec<u8>) -> Option<usize> {
    let number = |from: usize, radix: u32, most: usize| {
        let length = text[from..].chars().take(most).take_while(|c| c.is_digit(radix)).count();
        Some((u32::from_str_radix(&text[from..from + length], radix).ok()?, from + length))
    };
    let (value, length) = match text.chars().next()? {
        '0'..='7' => number(0, 8, 3)?,
        'x' => number(1, 16, usize::MAX)?,
        letter @ ('u' | 'U') => {
            let digits = if letter == 'u' { 4 } else { 8 };
            let (value, length) = number(1, 16, digits).filter(|(_, length)| *length > digits)?;
            let is_allowed = |c: &char| *c >= '\u{A0}' || matches!(c, '$' | '@' | '`');
            bytes.extend(char::from_u32(value).filter(is_allowed)?.to_string().bytes());
            return Some(length);
        }
        letter => (b"\x07\x08\x1B\x0C\n\r\t\x0B\\'\"?"["abefnrtv\\'\"?".find(letter)?].into(), 1),
    };
    bytes.push(value.try_into().ok()?);
    Some(length)
}
