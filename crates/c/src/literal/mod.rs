//! The values of integer, character and string literals (C11 6.4.4, 6.4.5).

mod floating;

pub use floating::{floating, is_floating, real};
use num_bigint::BigInt;

use source::Diagnostic;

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
    if is_floating(token) {
        refuse!(token.span, "floating point is not supported here"; "use integers, scaled if need be");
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
        return character(token);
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
    Ok(if token.kind == Kind::Character {
        character(token)?.0.into()
    } else {
        integer(token)?.value
    })
}

/// The type of the elements of adjacent literals, by the prefix `L`, `u` or `U`.
pub fn element_type(tokens: &[Token]) -> IntType {
    let wide = |token: &Token| match token.text.split(['"', '\'']).next()? {
        "L" => Some(IntType::Int),
        "u" => Some(IntType::UnsignedShort),
        "U" => Some(IntType::UnsignedInt),
        _ => None,
    };
    tokens.iter().find_map(wide).unwrap_or(IntType::Char)
}

fn character(token: &Token) -> Result<(i128, IntType)> {
    match elements(std::slice::from_ref(token))? {
        (units, IntType::Char) if units.len() == 1 => {
            Ok((IntType::Char.convert(units[0].into()), IntType::Int))
        }
        (units, IntType::Char) if !units.is_empty() => {
            let value = units.iter().fold(0, |value, unit| (value << 8) | unit);
            Ok((IntType::Int.convert(value.into()), IntType::Int))
        }
        (units, ty) if units.len() == 1 => Ok((ty.convert(units[0].into()), ty)),
        _ => {
            refuse!(token.span, "a character constant holds exactly one character"; "a string takes double quotes")
        }
    }
}

/// What gcc accepts in a literal, but warns of.
pub fn oddity(token: &Token) -> Option<Diagnostic> {
    let ty = element_type(std::slice::from_ref(token));
    let Decoded { units, odd_escape } = decode(token, ty).ok()?;
    if let Some(escape) = odd_escape {
        let message = format!("the escape that starts with `\\{escape}` is not valid");
        return Some(
            Diagnostic::warning(token.span, message).with_hint("write `\\\\` for a backslash"),
        );
    }
    let message = format!("{} takes several bytes, so it is no `char`", token.text);
    let hint = match token.text.is_ascii() {
        true => "a string takes double quotes",
        false => "text is read as UTF-8, also from a Latin-1 file: write one byte as in `'\\xE9'`",
    };
    let is_several = token.kind == Kind::Character && ty == IntType::Char && units.len() > 1;
    is_several.then(|| Diagnostic::warning(token.span, message).with_hint(hint))
}

/// The bytes of adjacent string literals, in UTF-8, with no zero added.
pub fn string(tokens: &[Token]) -> Result<Vec<u8>> {
    Ok(units(tokens, IntType::Char)?.into_iter().map(|unit| unit as u8).collect())
}

/// The elements of adjacent literals, with no zero added, and their type.
pub fn elements(tokens: &[Token]) -> Result<(Vec<u32>, IntType)> {
    let ty = element_type(tokens);
    Ok((units(tokens, ty)?, ty))
}

fn units(tokens: &[Token], ty: IntType) -> Result<Vec<u32>> {
    Ok(tokens
        .iter()
        .map(|token| Ok(decode(token, ty)?.units))
        .collect::<Result<Vec<_>>>()?
        .concat())
}

#[derive(Default)]
struct Decoded {
    units: Vec<u32>,
    /// The first character of an escape that is unknown or too large.
    odd_escape: Option<char>,
}

impl Decoded {
    fn push_text(&mut self, text: &str, ty: IntType) {
        match ty.bits() {
            8 => self.units.extend(text.bytes().map(u32::from)),
            16 => self.units.extend(text.encode_utf16().map(u32::from)),
            _ => self.units.extend(text.chars().map(u32::from)),
        }
    }

    /// Appends what the text after a backslash stands for, and returns its length.
    fn push_escape(&mut self, text: &str, ty: IntType) -> Option<usize> {
        let number = |from: usize, radix: u32, most: usize| {
            let length = text[from..].chars().take(most).take_while(|c| c.is_digit(radix)).count();
            Some((u128::from_str_radix(&text[from..from + length], radix).ok()?, from + length))
        };
        let letter = text.chars().next()?;
        let (value, length) = match (letter, "abefnrtv\\'\"?".find(letter)) {
            ('0'..='7', _) => number(0, 8, 3)?,
            ('x', _) => number(1, 16, usize::MAX)?,
            ('u' | 'U', _) => {
                let digits = if letter == 'u' { 4 } else { 8 };
                let (value, length) =
                    number(1, 16, digits).filter(|(_, length)| *length > digits)?;
                let is_allowed = |c: &char| *c >= '\u{A0}' || matches!(c, '$' | '@' | '`');
                self.push_text(&char::from_u32(value as u32).filter(is_allowed)?.to_string(), ty);
                return Some(length);
            }
            (_, Some(index)) => (b"\x07\x08\x1B\x0C\n\r\t\x0B\\'\"?"[index].into(), 1),
            (_, None) => {
                self.odd_escape.get_or_insert(letter);
                return Some(0);
            }
        };
        let kept = value % (1 << ty.bits());
        self.odd_escape = self.odd_escape.or((kept != value).then_some(letter));
        self.units.push(kept as u32);
        Some(length)
    }
}

fn decode(token: &Token, ty: IntType) -> Result<Decoded> {
    let quoted = token.text.trim_start_matches(['L', 'u', 'U', '8']);
    let (mut rest, mut decoded) = (&quoted[1..quoted.len() - 1], Decoded::default());
    while let Some((plain, escape)) = rest.split_once('\\') {
        decoded.push_text(plain, ty);
        let Some(length) = decoded.push_escape(escape, ty) else {
            let shown: String = escape.chars().take(1).collect();
            refuse!(token.span, "the escape that starts with `\\{shown}` is not valid"; "write `\\\\` for a backslash");
        };
        rest = &escape[length..];
    }
    decoded.push_text(rest, ty);
    Ok(decoded)
}
