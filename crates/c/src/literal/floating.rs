//! Floating constants (C11 6.4.4.2).

use crate::FloatType;
use crate::refusal::{Result, refuse};
use crate::token::{Kind, Token};

fn after_hex_prefix(text: &str) -> Option<&str> {
    text.strip_prefix("0x").or(text.strip_prefix("0X"))
}

pub fn is_floating(token: &Token) -> bool {
    let (digits, radix) =
        after_hex_prefix(&token.text).map_or((&*token.text, 10), |rest| (rest, 16));
    let marks = if radix == 16 { ['.', 'p', 'P'] } else { ['.', 'e', 'E'] };
    token.kind == Kind::Number
        && digits.trim_start_matches(|c: char| c.is_digit(radix)).starts_with(marks)
}

pub fn floating(token: &Token) -> Result<(f64, FloatType)> {
    let text = &*token.text;
    let (number, ty) = match (text.strip_suffix(['f', 'F']), text.strip_suffix(['l', 'L'])) {
        (Some(number), _) => (number, FloatType::Float),
        (_, Some(number)) => (number, FloatType::LongDouble),
        _ => (text, FloatType::Double),
    };
    let value = match after_hex_prefix(number) {
        Some(digits) => hexadecimal(digits, ty),
        None if ty == FloatType::Float => number.parse::<f32>().ok().map(f64::from),
        None => number.parse().ok(),
    };
    match value {
        Some(value) => Ok((value, ty)),
        None => refuse!(token.span, "`{text}` is neither a number nor a name"),
    }
}

/// Rounds once, to the nearest value of `ty`.
fn hexadecimal(text: &str, ty: FloatType) -> Option<f64> {
    let (digits, exponent) = text.split_once(['p', 'P'])?;
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    if whole.is_empty() && fraction.is_empty() {
        return None;
    }
    let (mut bits, mut scale) =
        (0u128, i64::from(exponent.parse::<i32>().ok()?) - 4 * fraction.len() as i64);
    for digit in whole.chars().chain(fraction.chars()) {
        let digit = u128::from(digit.to_digit(16)?);
        // Far digits count only by whether any is set.
        (bits, scale) = if bits >> 100 == 0 {
            (bits * 16 + digit, scale)
        } else {
            (bits | digit.min(1), scale + 4)
        };
    }
    let (precision, least) = if ty == FloatType::Float { (24, -149) } else { (53, -1074) };
    let dropped =
        (i64::from(128 - bits.leading_zeros()) - precision).max(least - scale).clamp(0, 120);
    let (kept, rest, unit) = (bits >> dropped, bits % (1 << dropped), 1u128 << dropped);
    let rounded = kept + u128::from(2 * rest + kept % 2 > unit);
    let scale = (scale + dropped).clamp(-2000, 2000);
    let power = |exponent: i64| f64::from_bits(((exponent + 1023) as u64) << 52);
    Some(ty.round(rounded as f64 * power(scale / 2) * power(scale - scale / 2)))
}
