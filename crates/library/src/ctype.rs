//! `<ctype.h>`, in the "C" locale. A test that holds gives the same bit as glibc's.

use crate::call::{Answer, Bodies, Call, int};
use crate::{Host, Result};

pub const fn bodies<'a, H: Host + 'a>() -> Bodies<'a, H> {
    &[
        ("isupper", |call| test(call, 0x100, u8::is_ascii_uppercase)),
        ("islower", |call| test(call, 0x200, u8::is_ascii_lowercase)),
        ("isalpha", |call| test(call, 0x400, u8::is_ascii_alphabetic)),
        ("isdigit", |call| test(call, 0x800, u8::is_ascii_digit)),
        ("isxdigit", |call| test(call, 0x1000, u8::is_ascii_hexdigit)),
        ("isspace", |call| test(call, 0x2000, |byte| is_space(*byte))),
        ("isprint", |call| test(call, 0x4000, |byte| (b' '..=b'~').contains(byte))),
        ("isgraph", |call| test(call, 0x8000, u8::is_ascii_graphic)),
        ("isblank", |call| test(call, 1, |byte| b" \t".contains(byte))),
        ("iscntrl", |call| test(call, 2, u8::is_ascii_control)),
        ("ispunct", |call| test(call, 4, u8::is_ascii_punctuation)),
        ("isalnum", |call| test(call, 8, u8::is_ascii_alphanumeric)),
        ("tolower", |call| int(character(call)?.map_or(-1, |it| it.to_ascii_lowercase().into()))),
        ("toupper", |call| int(character(call)?.map_or(-1, |it| it.to_ascii_uppercase().into()))),
        ("isascii", |call| int((0..128).contains(&call.int(0)))),
        ("toascii", |call| int(call.int(0) & 127)),
    ]
}

pub fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

fn test<H: Host>(call: &Call<H>, bit: i32, holds: fn(&u8) -> bool) -> Answer<H> {
    int(if character(call)?.as_ref().is_some_and(holds) { bit } else { 0 })
}

/// None for `EOF`.
fn character<H: Host>(call: &Call<H>) -> Result<Option<u8>> {
    match call.int(0) {
        -1 => Ok(None),
        value @ 0..=255 => Ok(Some(value as u8)),
        value => {
            let is_char = (-128..0).contains(&value);
            let advice = if is_char { "; cast a `char` to `unsigned char` first" } else { "" };
            call.invalid(format!("needs `EOF` or a value from 0 to 255, and gets {value}{advice}"))
        }
    }
}
