//! Floating constants (C11 6.4.4.2).

use num_bigint::BigInt;

use crate::FloatType;
use crate::refusal::{Result, refuse};
use crate::token::{Kind, Token};

/// The most digits of a real literal, and its largest exponent. Every `double` fits.
const REAL_DIGITS: usize = 1200;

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

/// A real literal of ACSL, as a numerator and a denominator. One that ends in `f` or `d` is rounded.
pub fn real(token: &Token) -> Result<(BigInt, BigInt)> {
    let text = token.text.to_ascii_lowercase();
    let bare = text.strip_suffix(['f', 'd', 'l']).unwrap_or(&text);
    let spelt = if text.ends_with('d') { bare } else { &token.text };
    let (value, _) = floating(&Token::new(Kind::Number, spelt, token.span))?;
    let exact = if !text.ends_with(['f', 'd']) {
        exact(bare)
    } else if value.is_finite() {
        let (exponent, fraction) = (value.to_bits() >> 52, value.to_bits() % (1 << 52));
        let digits = fraction | u64::from(exponent > 0) << 52;
        let zeros = digits.trailing_zeros().min(52);
        let scale = if digits == 0 { 0 } else { exponent.max(1) as i64 - 1075 + i64::from(zeros) };
        scaled((digits >> zeros).into(), 2, scale)
    } else {
        None
    };
    match exact {
        Some(quotient) => Ok(quotient),
        None => refuse!(token.span, "this number is too large, too small or too long"),
    }
}

fn exact(text: &str) -> Option<(BigInt, BigInt)> {
    let (text, mark, radix, base, per_digit) = match after_hex_prefix(text) {
        Some(rest) => (rest, 'p', 16, 2, 4),
        None => (text, 'e', 10, 10, 1),
    };
    let (digits, exponent) = text.split_once(mark).unwrap_or((text, "0"));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let fraction = fraction.trim_end_matches('0');
    let digits = Some(format!("0{whole}{fraction}")).filter(|it| it.len() <= REAL_DIGITS)?;
    let scale = i64::from(exponent.parse::<i32>().ok()?) - per_digit * fraction.len() as i64;
    scaled(BigInt::parse_bytes(digits.as_bytes(), radix)?, base, scale)
}

fn scaled(digits: BigInt, base: u32, scale: i64) -> Option<(BigInt, BigInt)> {
    let count = Some(scale.unsigned_abs()).filter(|&count| count <= REAL_DIGITS as u64)?;
    let power = BigInt::from(base).pow(count as u32);
    Some(if scale < 0 { (digits, power) } else { (digits * power, 1.into()) })
}
