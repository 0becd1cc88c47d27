//! The `printf` family.

use c::{Conversion, FloatType, IntType, Style};

use super::directive::{Cursor, Length, with_article};
use super::float_text;
use crate::call::{Answer, Bodies, Call, int};
use crate::fault::unsupported;
use crate::stdlib::wide::read_ascii;
use crate::world::{STDOUT, StreamId};
use crate::{Address, Host, Result, Scalar};

const TEXT_BYTES: u64 = 16 << 20;

pub const fn bodies<'a, H: Host + 'a>() -> Bodies<'a, H> {
    &[
        ("printf vprintf", |call| to_stream(call, STDOUT, 0)),
        ("fprintf vfprintf", |call| to_stream(call, call.stream_id(0)?, 1)),
        ("sprintf vsprintf", |call| to_string(call, u64::MAX, 1)),
        ("snprintf vsnprintf", |call| to_string(call, call.size(1), 2)),
    ]
}

fn to_stream<H: Host>(call: &mut Call<H>, stream: StreamId, format: usize) -> Answer<H> {
    let text = print(call, format)?.text;
    int(if call.put(stream, &text)? { text.len() as i64 } else { -1 })
}

fn to_string<H: Host>(call: &mut Call<H>, room: u64, format: usize) -> Answer<H> {
    let Printed { mut text, sources } = print(call, format)?;
    let length = text.len() as u64;
    if room > 0 {
        text.truncate(length.min(room - 1) as usize);
        let written = (call.pointer(0), text.len() as u64 + 1);
        sources.into_iter().try_for_each(|source| call.require_apart(written, source))?;
        call.write_string(call.pointer(0), text)?;
    }
    int(length)
}

struct Printed<P> {
    text: Vec<u8>,
    /// The start and the size of each string that was read.
    sources: Vec<(P, u64)>,
}

fn print<H: Host>(call: &mut Call<H>, index: usize) -> Result<Printed<H::Pointer>> {
    let (format, arguments) = (call.string(index)?, call.after_format(index)?);
    let mut printed = Printed {
        text: Vec::with_capacity(format.len() + 16),
        sources: vec![(call.pointer(index), format.len() as u64 + 1)],
    };
    let mut cursor = Cursor::new(&format, &arguments);
    while let Some(byte) = cursor.begin() {
        if byte != b'%' || cursor.eat(b'%') {
            printed.text.push(byte);
            continue;
        }
        let text = convert(call.host, &mut cursor, &mut printed)?;
        call.host.charge(10 + text.len() as u64 / 8);
        printed.text.extend(text);
        within_limit(printed.text.len() as u64)?;
    }
    Ok(printed)
}

fn within_limit(bytes: u64) -> Result<usize> {
    if bytes > TEXT_BYTES {
        return unsupported(format!("one `printf` passes the limit of {} MiB", TEXT_BYTES >> 20));
    }
    Ok(bytes as usize)
}

/// The flags, the width and the precision.
fn layout<P: Copy>(cursor: &mut Cursor<P>) -> Result<Conversion> {
    let mut layout = Conversion::default();
    while let Some(flag @ (b'-' | b'+' | b' ' | b'#' | b'0' | b'\'')) = cursor.rest().first() {
        cursor.next();
        match flag {
            b'-' => layout.left_aligned = true,
            b'+' => layout.plus = Some('+'),
            b' ' => layout.plus = layout.plus.or(Some(' ')),
            b'#' => layout.alternate = true,
            b'0' => layout.zero_padded = true,
            // The "C" locale has no groups of digits.
            _ => {}
        }
    }
    let amount = |cursor: &mut Cursor<P>| match cursor.eat(b'*') {
        true => integer(cursor, IntType::Int),
        false => Ok(i128::from(cursor.number()?.unwrap_or(0))),
    };
    let width = amount(cursor)?;
    layout.left_aligned |= width < 0;
    layout.width = within_limit(width.unsigned_abs() as u64)?;
    if cursor.eat(b'.') {
        layout.precision = usize::try_from(amount(cursor)?.min(i32::MAX.into())).ok();
    }
    Ok(layout)
}

/// An argument of another type is taken if every compiler prints the same for it.
fn integer<P: Copy>(cursor: &mut Cursor<P>, ty: IntType) -> Result<i128> {
    let passed = if ty.bits() < 32 { IntType::Int } else { ty };
    match cursor.argument()? {
        Scalar::Int(value, given)
            if given.bits().max(32) == passed.bits()
                || (passed.contains(value) && (value >= 0 || given.bits() > passed.bits())) =>
        {
            Ok(ty.convert(value))
        }
        other => cursor.mismatch(&with_article(passed.name()), other, advice(other)),
    }
}

fn advice<P>(argument: Scalar<P>) -> &'static str {
    match argument {
        Scalar::Int(_, IntType::Long) => "; `%ld` prints that",
        Scalar::Int(_, IntType::UnsignedLong) => "; `%lu` prints that",
        Scalar::Int(_, IntType::LongLong) => "; `%lld` prints that",
        Scalar::Int(_, IntType::UnsignedLongLong) => "; `%llu` prints that",
        Scalar::Int(_, IntType::UnsignedInt) => "; `%u` prints that",
        Scalar::Int(..) => "; `%d` prints that, or `%c` as a character",
        Scalar::Float(_, FloatType::LongDouble) => "; `%Lf` prints that",
        Scalar::Float(..) => "; `%f` prints that",
        Scalar::Pointer(_) => "; `%p` prints an address, and `%s` a string",
        Scalar::Nothing => "",
    }
}

fn convert<H: Host>(
    host: &mut H,
    cursor: &mut Cursor<H::Pointer>,
    printed: &mut Printed<H::Pointer>,
) -> Result<Vec<u8>> {
    let mut layout = layout(cursor)?;
    let length = cursor.length();
    let letter = cursor.next().unwrap_or(0);
    check(cursor, &layout, letter)?;
    if letter != b's' {
        within_limit(layout.precision.unwrap_or(0) as u64)?;
    }
    let not_ascii = || unsupported("printing wide characters beyond ASCII is not supported");
    match letter {
        b'd' | b'i' | b'u' | b'o' | b'x' | b'X' => {
            let ty = cursor.int_type(length, letter)?;
            layout.plus = layout.plus.filter(|_| ty.is_signed());
            layout.style = match letter {
                b'o' => Style::Octal,
                b'x' => Style::LowerHex,
                b'X' => Style::UpperHex,
                _ => Style::Decimal,
            };
            Ok(layout.print_int(integer(cursor, ty)?))
        }
        b'c' => match (cursor.is_wide(length)?, integer(cursor, IntType::Int)?) {
            (true, ..0 | 128..) => not_ascii(),
            (_, value) => Ok(layout.pad(&[value as u8])),
        },
        b's' => {
            let at = match cursor.argument()? {
                Scalar::Pointer(at) => at,
                other => return cursor.mismatch("a string", other, advice(other)),
            };
            let most = layout.precision.map(|precision| precision as u64);
            if cursor.is_wide(length)? {
                let text = read_ascii(host, at, IntType::Int, most.unwrap_or(u64::MAX))?;
                return text.map_or_else(not_ascii, |text| Ok(layout.pad(&text)));
            }
            let text = host.read_string(at, most)?;
            printed.sources.push((at, (text.len() as u64 + 1).min(most.unwrap_or(u64::MAX))));
            Ok(if layout.width == 0 { text } else { layout.pad(&text) })
        }
        b'p' if length != Length::None => cursor.invalid("is no conversion"),
        b'p' => match cursor.pointer("a pointer")? {
            pointer if pointer.is_null() => Ok(layout.pad(b"(nil)")),
            pointer => {
                let layout = Conversion { style: Style::LowerHex, alternate: true, ..layout };
                Ok(layout.print_int(host.number_of(pointer).into()))
            }
        },
        b'n' => {
            let ty = cursor.int_type(length, letter)?;
            let count = Scalar::Int(ty.convert(printed.text.len() as i128), ty);
            host.write(cursor.pointer("a pointer")?, count).and(Ok(Vec::new()))
        }
        _ => {
            let ty = cursor.float_type(length, FloatType::Double)?;
            let is_long = |ty| ty == FloatType::LongDouble;
            match cursor.argument()? {
                Scalar::Float(value, given) if is_long(given) == is_long(ty) => {
                    Ok(float_text::print(value, letter, &layout))
                }
                other => cursor.mismatch(&with_article(ty.name()), other, advice(other)),
            }
        }
    }
}

/// C defines each flag only for some conversions.
fn check<P: Copy>(cursor: &Cursor<P>, layout: &Conversion, letter: u8) -> Result<()> {
    let among = |letters: &[u8]| letters.contains(&letter);
    if letter == b'm' {
        unsupported("`%m` is not supported; print `strerror(errno)`")
    } else if !among(b"diuoxXcspnfFeEgGaA") {
        cursor.invalid("is no conversion; `%%` prints a percent sign")
    } else if layout.alternate && among(b"diucspn") {
        cursor.invalid("has the flag `#`, which C does not define for it")
    } else if layout.zero_padded && among(b"cspn") {
        cursor.invalid("has the flag `0`, which C defines only for numbers")
    } else if layout.precision.is_some() && among(b"cpn") {
        cursor.invalid("has a precision, which C does not define for it")
    } else if letter == b'n' && *layout != Conversion::default() {
        cursor.invalid("may have no flag and no width")
    } else {
        Ok(())
    }
}
