//! `<string.h>` and `<strings.h>`.

use c::{IntType, Undefined};

use crate::call::{Answer, Bodies, Call, int, nothing, null, pointer, size};
use crate::fault::undefined;
use crate::stdlib::heap::allocate;
use crate::{Address, Host, Own, Result, Scalar, errno};

pub const fn bodies<'a, H: Host + 'a>() -> Bodies<'a, H> {
    &[
        ("memcpy", |call| copy_bytes(call, false)),
        ("memmove", |call| copy_bytes(call, true)),
        ("memset", |call| {
            fill(call, call.byte(1), call.size(2))?;
            pointer(call.pointer(0))
        }),
        ("bzero", |call| fill(call, 0, call.size(1)).and(nothing())),
        ("memcmp", memcmp),
        ("memchr", memchr),
        ("strlen", |call| size(call.string(0)?.len())),
        ("strnlen", |call| size(limited(call, 0, Some(call.size(1)))?.len())),
        ("strcpy", |call| copy_string(call, 0, None).and(pointer(call.pointer(0)))),
        ("stpcpy", |call| pointer(copy_string(call, 0, None)?)),
        ("strncpy", strncpy),
        ("strcat", |call| append(call, None)),
        ("strncat", |call| append(call, Some(call.size(2)))),
        ("strxfrm", |call| {
            let length = call.string(1)?.len();
            if (length as u64) < call.size(2) {
                copy_string(call, 0, None)?;
            }
            size(length)
        }),
        ("strdup", |call| duplicate(call, None)),
        ("strndup", |call| duplicate(call, Some(call.size(1)))),
        ("strcmp strcoll", |call| compare(call, None, false)),
        ("strncmp", |call| compare(call, Some(call.size(2)), false)),
        ("strcasecmp", |call| compare(call, None, true)),
        ("strncasecmp", |call| compare(call, Some(call.size(2)), true)),
        ("strchr", |call| {
            let wanted = call.byte(1);
            let (index, byte) = first(call, call.pointer(0), |byte| byte == wanted)?;
            found(call, (byte == wanted).then_some(index))
        }),
        ("strrchr", |call| {
            let mut text = call.string(0)?;
            text.push(0);
            found(call, text.iter().rposition(|&byte| byte == call.byte(1)))
        }),
        ("strstr", strstr),
        ("strpbrk", |call| {
            let (index, byte) = span(call, call.pointer(0), false)?;
            found(call, (byte != 0).then_some(index))
        }),
        ("strspn", |call| size(span(call, call.pointer(0), true)?.0)),
        ("strcspn", |call| size(span(call, call.pointer(0), false)?.0)),
        ("strtok", |call| {
            let place = call.host.own(Own::Token);
            next_token(call, place)
        }),
        ("strtok_r", |call| next_token(call, call.pointer(2))),
        ("strsep", strsep),
        ("strerror", |call| {
            let message = call.host.own(Own::Message);
            call.write_string(message, errno::message(call.int(0)).into_bytes())?;
            pointer(message)
        }),
    ]
}

fn limited<H: Host>(call: &mut Call<H>, index: usize, most: Option<u64>) -> Result<Vec<u8>> {
    if most == Some(0) {
        call.host.require(call.pointer(index), 0)?;
    }
    call.host.read_string(call.pointer(index), most)
}

fn found<H: Host>(call: &Call<H>, index: Option<usize>) -> Answer<H> {
    index.map_or_else(null, |index| pointer(call.pointer(0).plus(index as i64)))
}

fn copy_bytes<H: Host>(call: &mut Call<H>, may_overlap: bool) -> Answer<H> {
    let (to, from, count) = (call.pointer(0), call.pointer(1), call.size(2));
    call.host.require(from, count)?;
    call.host.require(to, count)?;
    if !may_overlap {
        call.require_apart((to, count), (from, count))?;
    }
    call.host.copy(to, from, count)?;
    pointer(to)
}

fn fill<H: Host>(call: &mut Call<H>, byte: u8, count: u64) -> Result<()> {
    call.host.require(call.pointer(0), count)?;
    call.host.fill(call.pointer(0), byte, count)
}

fn memcmp<H: Host>(call: &mut Call<H>) -> Answer<H> {
    let (left, right, count) = (call.pointer(0), call.pointer(1), call.size(2));
    let mut read =
        |at| call.host.require(at, count).and_then(|()| call.host.read_object(at, count));
    for (index, pair) in read(left)?.into_iter().zip(read(right)?).enumerate() {
        let (Some(left), Some(right)) = pair else {
            let text = format!("`memcmp` compares byte {index}, which is padding or has no value");
            return undefined(Undefined::Uninitialised, text);
        };
        if left != right {
            return int(i32::from(left) - i32::from(right));
        }
    }
    int(0)
}

/// It reads no further than the match, so the count may be too large.
fn memchr<H: Host>(call: &mut Call<H>) -> Answer<H> {
    call.host.require(call.pointer(0), 0)?;
    for index in 0..call.size(2) {
        let at = call.pointer(0).plus(index as i64);
        if call.host.read_int(at, IntType::UnsignedChar)? == call.byte(1).into() {
            return pointer(at);
        }
    }
    null()
}

/// The bytes that were read to get a string of this length.
fn extent(length: usize, most: Option<u64>) -> u64 {
    (length as u64 + 1).min(most.unwrap_or(u64::MAX))
}

/// Copies the second argument to `skip` bytes into the first, and says where its zero went.
fn copy_string<H: Host>(call: &mut Call<H>, skip: usize, most: Option<u64>) -> Result<H::Pointer> {
    let text = limited(call, 1, most)?;
    let end = skip + text.len();
    let source = (call.pointer(1), extent(text.len(), most));
    call.require_apart((call.pointer(0), end as u64 + 1), source)?;
    call.write_string(call.pointer(0).plus(skip as i64), text)?;
    Ok(call.pointer(0).plus(end as i64))
}

fn append<H: Host>(call: &mut Call<H>, most: Option<u64>) -> Answer<H> {
    let length = call.string(0)?.len();
    copy_string(call, length, most)?;
    pointer(call.pointer(0))
}

fn strncpy<H: Host>(call: &mut Call<H>) -> Answer<H> {
    let (to, count) = (call.pointer(0), call.size(2));
    let text = limited(call, 1, Some(count))?;
    call.host.require(to, count)?;
    call.require_apart((to, count), (call.pointer(1), extent(text.len(), Some(count))))?;
    call.host.fill(to, 0, count)?;
    call.host.write_bytes(to, &text)?;
    pointer(to)
}

fn duplicate<H: Host>(call: &mut Call<H>, most: Option<u64>) -> Answer<H> {
    let text = limited(call, 0, most)?;
    let block = allocate(call, text.len() as u64 + 1, false)?;
    if !block.is_null() {
        call.write_string(block, text)?;
    }
    pointer(block)
}

fn compare<H: Host>(call: &mut Call<H>, most: Option<u64>, ignores_case: bool) -> Answer<H> {
    let (mut left, mut right) = (limited(call, 0, most)?, limited(call, 1, most)?);
    if ignores_case {
        left.make_ascii_lowercase();
        right.make_ascii_lowercase();
    }
    let same = left.iter().zip(&right).take_while(|(left, right)| left == right).count();
    let differing = |text: &[u8]| i32::from(text.get(same).copied().unwrap_or(0));
    int(differing(&left) - differing(&right))
}

/// The first byte that is `wanted`, or else the zero at the end, after its index.
fn first<H: Host>(
    call: &mut Call<H>,
    at: H::Pointer,
    wanted: impl Fn(u8) -> bool,
) -> Result<(usize, u8)> {
    let found = call.scan(at, |text, is_whole| {
        let found = text.iter().copied().enumerate().find(|(_, byte)| wanted(*byte));
        found.or(is_whole.then_some((text.len(), 0)))
    })?;
    Ok(found.unwrap_or_default())
}

/// The first byte after those that are, or are not, `among` the second argument's.
fn span<H: Host>(call: &mut Call<H>, at: H::Pointer, among: bool) -> Result<(usize, u8)> {
    let mut set = [false; 256];
    for byte in call.string(1)? {
        set[usize::from(byte)] = true;
    }
    first(call, at, |byte| set[usize::from(byte)] != among)
}

fn strstr<H: Host>(call: &mut Call<H>) -> Answer<H> {
    let needle = call.string(1)?;
    let index = call.scan(call.pointer(0), |text, _| memchr::memmem::find(text, &needle))?;
    found(call, index)
}

/// `place` holds the pointer at which the next call goes on.
fn next_token<H: Host>(call: &mut Call<H>, place: H::Pointer) -> Answer<H> {
    let mut rest = call.pointer(0);
    if rest.is_null() {
        rest = call.host.read_pointer(place)?;
    }
    if rest.is_null() {
        return call.invalid("gets a null pointer before it has been given a string");
    }
    let start = rest.plus(span(call, rest, true)?.0 as i64);
    let (length, delimiter) = span(call, start, false)?;
    let mut end = start.plus(length as i64);
    if delimiter != 0 {
        call.host.write_bytes(end, &[0])?;
        end = end.plus(1);
    }
    call.host.write(place, Scalar::Pointer(end))?;
    if length == 0 { null() } else { pointer(start) }
}

fn strsep<H: Host>(call: &mut Call<H>) -> Answer<H> {
    let start = call.host.read_pointer(call.pointer(0))?;
    if !start.is_null() {
        let (length, delimiter) = span(call, start, false)?;
        let mut rest = H::Pointer::default();
        if delimiter != 0 {
            call.host.write_bytes(start.plus(length as i64), &[0])?;
            rest = start.plus(length as i64 + 1);
        }
        call.host.write(call.pointer(0), Scalar::Pointer(rest))?;
    }
    pointer(start)
}
