//! Multibyte and wide characters in the "C" locale, which has only ASCII.

use c::IntType;

use crate::call::{Answer, Bodies, Call, int, integer, size};
use crate::errno::EILSEQ;
use crate::{Address, Host, Result, Scalar};

pub const fn bodies<'a, H: Host + 'a>() -> Bodies<'a, H> {
    &[
        ("mblen", |call| mbtowc(call, H::Pointer::default(), 0)),
        ("mbtowc", |call| mbtowc(call, call.pointer(0), 1)),
        ("wctomb", |call| match call.int(1) {
            _ if call.pointer(0).is_null() => int(0),
            0..128 => call.host.write_bytes(call.pointer(0), &[call.byte(1)]).and(int(1)),
            _ => call.fail(EILSEQ),
        }),
        ("mbstowcs", |call| convert(call, IntType::Int, IntType::Char)),
        ("wcstombs", |call| convert(call, IntType::Char, IntType::Int)),
    ]
}

fn element<P: Address>(start: P, index: usize, ty: IntType) -> P {
    start.plus(index as i64 * i64::from(ty.bits() / 8))
}

/// At most `most` characters before the first zero. None if one is not ASCII.
pub fn read_ascii<H: Host>(
    host: &mut H,
    at: H::Pointer,
    ty: IntType,
    most: u64,
) -> Result<Option<Vec<u8>>> {
    let mut text = Vec::new();
    while (text.len() as u64) < most {
        match host.read_int(element(at, text.len(), ty), ty)? {
            0 => break,
            value @ 1..128 => text.push(value as u8),
            _ => return Ok(None),
        }
    }
    Ok(Some(text))
}

pub fn write_ascii<H: Host>(host: &mut H, at: H::Pointer, ty: IntType, text: &[u8]) -> Result<()> {
    text.iter().enumerate().try_for_each(|(index, &byte)| {
        host.write(element(at, index, ty), Scalar::Int(byte.into(), ty))
    })
}

fn mbtowc<H: Host>(call: &mut Call<H>, to: H::Pointer, source: usize) -> Answer<H> {
    if call.pointer(source).is_null() {
        return int(0);
    }
    if call.size(source + 1) == 0 {
        return int(-1);
    }
    let Some(text) = read_ascii(call.host, call.pointer(source), IntType::Char, 1)? else {
        return call.fail(EILSEQ);
    };
    if !to.is_null() {
        write_ascii(call.host, to, IntType::Int, &[text.first().copied().unwrap_or(0)])?;
    }
    int(text.len() as u64)
}

fn convert<H: Host>(call: &mut Call<H>, to: IntType, from: IntType) -> Answer<H> {
    let only_counts = call.pointer(0).is_null();
    let most = if only_counts { u64::MAX } else { call.size(2) };
    let Some(mut text) = read_ascii(call.host, call.pointer(1), from, most)? else {
        return call.set_errno(EILSEQ).and(integer(u64::MAX, IntType::UnsignedLong));
    };
    let length = text.len();
    if !only_counts {
        text.extend(((length as u64) < most).then_some(0));
        write_ascii(call.host, call.pointer(0), to, &text)?;
    }
    size(length)
}
