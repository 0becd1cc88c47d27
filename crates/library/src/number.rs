//! Numbers in text, as `strtol`, `strtod` and `scanf` read them.

use c::FloatType;

use crate::ctype::is_space;

/// The default stands for no number.
#[derive(Default)]
pub struct Parsed<T> {
    pub value: T,
    /// The bytes that it takes, with the blanks before it.
    pub length: usize,
    pub out_of_range: bool,
}

/// Where the digits start, and whether a minus stands before them.
fn after_sign(text: &[u8]) -> (usize, bool) {
    let blanks = text.iter().take_while(|byte| is_space(**byte)).count();
    let sign = text.get(blanks);
    (blanks + usize::from(matches!(sign, Some(b'+' | b'-'))), sign == Some(&b'-'))
}

fn digits(text: &[u8], base: u32) -> impl Iterator<Item = u32> {
    text.iter().map_while(move |&byte| char::from(byte).to_digit(base))
}

fn starts_with(text: &[u8], word: &str) -> bool {
    text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word.as_bytes()))
}

/// The base is 0, or from 2 to 36. A number that no type holds is cut to one that none holds.
pub fn integer(text: &[u8], base: u32) -> Parsed<i128> {
    let (mut start, negative) = after_sign(text);
    let rest = &text[start..];
    let is_hex = starts_with(rest, "0x") && digits(&rest[2..], 16).next().is_some();
    let base = match base {
        0 | 16 if is_hex => {
            start += 2;
            16
        }
        0 if starts_with(rest, "0") => 8,
        0 => 10,
        _ => base,
    };
    let (count, value) = digits(&text[start..], base).fold((0, 0), |(count, value), digit| {
        (count + 1, (value * i128::from(base) + i128::from(digit)).min(1 << 100))
    });
    let length = if count == 0 { 0 } else { start + count };
    Parsed { value: if negative { -value } else { value }, length, out_of_range: false }
}

pub fn float(text: &[u8], ty: FloatType) -> Parsed<f64> {
    let (start, negative) = after_sign(text);
    let rest = &text[start..];
    let Some(parsed) = word(rest).or_else(|| hexadecimal(rest, ty)).or_else(|| decimal(rest, ty))
    else {
        return Parsed::default();
    };
    let value = if negative { -parsed.value } else { parsed.value };
    Parsed { value, length: start + parsed.length, ..parsed }
}

fn word(text: &[u8]) -> Option<Parsed<f64>> {
    let (value, length) = if starts_with(text, "inf") {
        (f64::INFINITY, if starts_with(text, "infinity") { 8 } else { 3 })
    } else if starts_with(text, "nan") {
        let name = text.iter().skip(4).take_while(|it| it.is_ascii_alphanumeric() || **it == b'_');
        let close = 4 + name.count();
        let is_named = starts_with(text, "nan(") && text.get(close) == Some(&b')');
        (f64::NAN, if is_named { close + 1 } else { 3 })
    } else {
        return None;
    };
    Some(Parsed { value, length, out_of_range: false })
}

/// Digits with a point among them, and an exponent.
struct Parts<'a> {
    whole: &'a [u8],
    fraction: &'a [u8],
    exponent: i64,
    length: usize,
}

fn parts<'a>(text: &'a [u8], base: u32, mark: &str) -> Option<Parts<'a>> {
    let run = |from: usize| &text[from..from + digits(&text[from..], base).count()];
    let whole = run(0);
    let has_point = text.get(whole.len()) == Some(&b'.');
    let fraction = if has_point { run(whole.len() + 1) } else { &[] };
    let mut length = whole.len() + usize::from(has_point) + fraction.len();
    let mut exponent = 0;
    if starts_with(&text[length..], mark) && text.get(length + 1).is_some_and(|it| !is_space(*it)) {
        let parsed = integer(&text[length + 1..], 10);
        exponent = parsed.value.clamp(-1 << 40, 1 << 40) as i64;
        length += parsed.length + usize::from(parsed.length > 0);
    }
    (whole.len() + fraction.len() > 0).then_some(Parts { whole, fraction, exponent, length })
}

pub fn least_normal(ty: FloatType) -> f64 {
    if ty == FloatType::Float { f32::MIN_POSITIVE.into() } else { f64::MIN_POSITIVE }
}

fn decimal(text: &[u8], ty: FloatType) -> Option<Parsed<f64>> {
    let Parts { whole, fraction, length, .. } = parts(text, 10, "e")?;
    let number = std::str::from_utf8(&text[..length]).ok()?;
    let value: f64 = match ty {
        FloatType::Float => number.parse::<f32>().ok()?.into(),
        FloatType::Double | FloatType::LongDouble => number.parse().ok()?,
    };
    let is_zero = whole.iter().chain(fraction).all(|&digit| digit == b'0');
    let out_of_range = value.is_infinite() || (value < least_normal(ty) && !is_zero);
    Some(Parsed { value, length, out_of_range })
}

fn hexadecimal(text: &[u8], ty: FloatType) -> Option<Parsed<f64>> {
    let parts = parts(text.get(2..).filter(|_| starts_with(text, "0x"))?, 16, "p")?;
    let mut exponent = parts.exponent - 4 * parts.fraction.len() as i64;
    let mut bits = 0u128;
    for digit in digits(parts.whole, 16).chain(digits(parts.fraction, 16)) {
        if bits >> 100 == 0 {
            bits = bits << 4 | u128::from(digit);
        } else {
            // So far down, a digit can only break a tie.
            bits |= u128::from(digit != 0);
            exponent += 4;
        }
    }
    let (precision, least_exponent) = if ty == FloatType::Float { (24, -149) } else { (53, -1074) };
    let width = i64::from(128 - bits.leading_zeros());
    let dropped = (width - precision).max(least_exponent - exponent).clamp(0, 120);
    let kept = shift_to_nearest(bits, dropped as u32);
    let value = ty.round(libm::scalbn(kept as f64, (exponent + dropped).clamp(-5000, 5000) as i32));
    let underflows = value < least_normal(ty) && kept << dropped != bits;
    Some(Parsed {
        value,
        length: 2 + parts.length,
        out_of_range: value.is_infinite() || underflows,
    })
}

/// A tie goes to the even number.
pub fn shift_to_nearest(bits: u128, count: u32) -> u128 {
    if count == 0 {
        return bits;
    }
    (bits + (1 << (count - 1)) - 1 + (bits >> count & 1)) >> count
}
