//! `<time.h>`. The clocks stand still, and local time is UTC.

mod calendar;
mod text;

use c::{FloatType, IntType};

use self::calendar::Time;
use crate::call::{Answer, Bodies, Call, float, int, long, null, pointer, size};
use crate::{Address, Host, Own, Result, Scalar};

/// The start of 2026.
const NOW: i64 = 1_767_225_600;

pub const fn bodies<'a, H: Host + 'a>() -> Bodies<'a, H> {
    &[
        ("time", |call| {
            call.write_unless_null(0, Scalar::Int(NOW.into(), IntType::Long)).and(long(NOW))
        }),
        ("clock", |_| long(0)),
        ("timespec_get", |call| match call.int(1) {
            1 => write_seconds(call, 0, NOW).and(int(1)),
            _ => int(0),
        }),
        ("clock_gettime", |call| {
            write_seconds(call, 1, if call.int(0) == 0 { NOW } else { 0 }).and(int(0))
        }),
        ("gettimeofday", |call| write_seconds(call, 0, NOW).and(int(0))),
        ("difftime", |call| float((call.int(0) - call.int(1)) as f64, FloatType::Double)),
        ("gmtime localtime", |call| {
            let Some(time) = pointed_time(call)? else { return null() };
            let shared = call.host.own(Own::Time);
            write_time(call.host, shared, time).and(pointer(shared))
        }),
        ("mktime", mktime),
        ("asctime", |call| {
            let at = call.pointer(0);
            asctime(call, |host, field| read_field(host, at, field))
        }),
        ("ctime", |call| match pointed_time(call)? {
            Some(time) => asctime(call, |_, field| Ok(time[field as usize])),
            None => null(),
        }),
        ("strftime", |call| {
            let (format, at) = (call.string(2)?, call.pointer(3));
            let text = text::format(&format, &mut |field| read_field(call.host, at, field))?;
            let length = text.len();
            if length as u64 >= call.size(1) {
                return size(0);
            }
            call.write_string(call.pointer(0), text).and(size(length))
        }),
    ]
}

/// The members of `struct tm`, in their order.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Field {
    Second,
    Minute,
    Hour,
    Day,
    Month,
    Year,
    Weekday,
    DayOfYear,
}

fn read_field<H: Host>(host: &mut H, time: H::Pointer, field: Field) -> Result<i64> {
    Ok(host.read_int(time.plus(4 * field as i64), IntType::Int)? as i64)
}

fn write_time<H: Host>(host: &mut H, at: H::Pointer, time: Time) -> Result<()> {
    time.into_iter().zip(0..).try_for_each(|(value, index)| {
        host.write(at.plus(4 * index), Scalar::Int(value.into(), IntType::Int))
    })
}

/// Fills a `struct timespec` or a `struct timeval`.
fn write_seconds<H: Host>(call: &mut Call<H>, index: usize, seconds: i64) -> Result<()> {
    call.host.write(call.pointer(index), Scalar::Int(seconds.into(), IntType::Long))?;
    call.host.write(call.pointer(index).plus(8), Scalar::Int(0, IntType::Long))
}

fn pointed_time<H: Host>(call: &mut Call<H>) -> Result<Option<Time>> {
    Ok(calendar::time_at(call.host.read_int(call.pointer(0), IntType::Long)? as i64))
}

fn mktime<H: Host>(call: &mut Call<H>) -> Answer<H> {
    let at = call.pointer(0);
    let mut read = |field| read_field(call.host, at, field);
    let days =
        calendar::days_until(read(Field::Year)?, read(Field::Month)?) + read(Field::Day)? - 1;
    let minutes = (days * 24 + read(Field::Hour)?) * 60 + read(Field::Minute)?;
    let seconds = minutes * 60 + read(Field::Second)?;
    match calendar::time_at(seconds) {
        Some(time) => write_time(call.host, at, time).and(long(seconds)),
        None => long(-1),
    }
}

fn asctime<H: Host>(call: &mut Call<H>, read: impl Fn(&mut H, Field) -> Result<i64>) -> Answer<H> {
    let text = text::format(b"%c\n", &mut |field| read(call.host, field))?;
    if text.len() > 25 {
        return call.invalid("gets a time whose text is longer than its 26 bytes");
    }
    let shared = call.host.own(Own::Text);
    call.write_string(shared, text).and(pointer(shared))
}
