//! The conversions `%f`, `%e`, `%g` and `%a`, with exact digits.

use c::Conversion;

use crate::number::shift_to_nearest;

/// Beyond so many digits, every `double` has only zeros.
const EXACT_DIGITS: usize = 1100;

pub fn print(value: f64, letter: u8, layout: &Conversion) -> Vec<u8> {
    let mut prefix =
        String::from_iter(if value.is_sign_negative() { Some('-') } else { layout.plus });
    let (size, precision) = (value.abs(), layout.precision.unwrap_or(6));
    let (mut digits, exponent) = match letter.to_ascii_lowercase() {
        _ if value.is_nan() => ("nan".to_owned(), String::new()),
        _ if value.is_infinite() => ("inf".to_owned(), String::new()),
        b'f' => (fixed(size, precision), String::new()),
        b'e' => {
            let (digits, exponent) = scientific(size, precision);
            (digits, decimal_exponent(exponent))
        }
        b'g' => general(size, precision.max(1), layout.alternate),
        _ => {
            prefix += "0x";
            hexadecimal(size, layout.precision)
        }
    };
    if value.is_finite() && layout.alternate && !digits.contains('.') {
        digits.push('.');
    }
    if value.is_finite() && layout.zero_padded && !layout.left_aligned {
        let length = prefix.len() + digits.len() + exponent.len();
        prefix += &"0".repeat(layout.width.saturating_sub(length));
    }
    let mut text = prefix + &digits + &exponent;
    if letter.is_ascii_uppercase() {
        text.make_ascii_uppercase();
    }
    layout.pad(text.as_bytes())
}

fn fixed(value: f64, precision: usize) -> String {
    let exact = precision.min(EXACT_DIGITS);
    format!("{value:.exact$}") + &"0".repeat(precision - exact)
}

fn scientific(value: f64, precision: usize) -> (String, i64) {
    let exact = precision.min(EXACT_DIGITS);
    let text = format!("{value:.exact$e}");
    let (digits, exponent) = text.split_once('e').unwrap_or_default();
    (digits.to_owned() + &"0".repeat(precision - exact), exponent.parse().unwrap_or(0))
}

fn decimal_exponent(exponent: i64) -> String {
    format!("e{exponent:+03}")
}

fn general(value: f64, significant: usize, keeps_zeros: bool) -> (String, String) {
    let (digits, exponent) = scientific(value, significant - 1);
    let (digits, exponent) = if (-4..significant as i64).contains(&exponent) {
        (fixed(value, (significant as i64 - 1 - exponent) as usize), String::new())
    } else {
        (digits, decimal_exponent(exponent))
    };
    (if keeps_zeros { digits } else { without_zeros(digits) }, exponent)
}

fn without_zeros(digits: String) -> String {
    if !digits.contains('.') {
        return digits;
    }
    digits.trim_end_matches('0').trim_end_matches('.').to_owned()
}

fn hexadecimal(value: f64, precision: Option<usize>) -> (String, String) {
    let biased = (value.to_bits() >> 52) as i64;
    let bits = value.to_bits() & ((1 << 52) - 1) | u64::from(biased != 0) << 52;
    let exponent = if value == 0.0 { 0 } else { biased.max(1) - 1023 };
    let kept = precision.unwrap_or(13).min(13);
    let bits = shift_to_nearest(bits.into(), 4 * (13 - kept as u32));
    let mut digits = format!("{bits:0width$x}", width = kept + 1);
    if kept > 0 {
        digits.insert(1, '.');
    }
    let digits = match precision {
        Some(precision) => digits + &"0".repeat(precision - kept),
        None => without_zeros(digits),
    };
    (digits, format!("p{exponent:+}"))
}
