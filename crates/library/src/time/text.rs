//! The formats of `strftime`, in the "C" locale.

use c::Undefined;

use super::Field::{self, *};
use super::calendar::iso_week;
use crate::Result;
use crate::fault::undefined;

const DAYS: &str = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday";
const MONTHS: &str =
    "January February March April May June July August September October November December";

/// Only the members that the format needs are read: the others may have no value.
type Read<'a> = &'a mut dyn FnMut(Field) -> Result<i64>;

pub fn format(format: &[u8], read: Read) -> Result<Vec<u8>> {
    let mut text = Vec::new();
    let mut bytes = format.iter().copied();
    while let Some(byte) = bytes.next() {
        if byte != b'%' {
            text.push(byte);
            continue;
        }
        let letter = match bytes.next() {
            Some(b'E' | b'O') => bytes.next(),
            letter => letter,
        };
        match letter.and_then(abbreviated) {
            Some(parts) => text.extend(self::format(parts.as_bytes(), read)?),
            None => text.extend(convert(letter.unwrap_or(b' '), read)?.bytes()),
        }
    }
    Ok(text)
}

fn abbreviated(letter: u8) -> Option<&'static str> {
    Some(match letter {
        b'c' => "%a %b %e %T %Y",
        b'D' | b'x' => "%m/%d/%y",
        b'F' => "%Y-%m-%d",
        b'r' => "%I:%M:%S %p",
        b'R' => "%H:%M",
        b'T' | b'X' => "%H:%M:%S",
        b'n' => "\n",
        b't' => "\t",
        b'z' => "+0000",
        b'Z' => "UTC",
        _ => return None,
    })
}

fn name(names: &str, index: i64, most: usize) -> String {
    let name = usize::try_from(index).ok().and_then(|index| names.split(' ').nth(index));
    name.unwrap_or("?").chars().take(most).collect()
}

fn convert(letter: u8, read: Read) -> Result<String> {
    let two = |value: i64| format!("{value:02}");
    Ok(match letter {
        b'a' => name(DAYS, read(Weekday)?, 3),
        b'A' => name(DAYS, read(Weekday)?, usize::MAX),
        b'b' | b'h' => name(MONTHS, read(Month)?, 3),
        b'B' => name(MONTHS, read(Month)?, usize::MAX),
        b'C' => two((read(Year)? + 1900).div_euclid(100)),
        b'd' => two(read(Day)?),
        b'e' => format!("{:2}", read(Day)?),
        b'g' | b'G' | b'V' => {
            let (year, week) = iso_week(read(Year)?, read(DayOfYear)?, read(Weekday)?);
            match letter {
                b'g' => two(year.rem_euclid(100)),
                b'G' => (year + 1900).to_string(),
                _ => two(week),
            }
        }
        b'H' => two(read(Hour)?),
        b'I' => two((read(Hour)? + 11) % 12 + 1),
        b'j' => format!("{:03}", read(DayOfYear)? + 1),
        b'm' => two(read(Month)? + 1),
        b'M' => two(read(Minute)?),
        b'p' => (if read(Hour)? < 12 { "AM" } else { "PM" }).to_owned(),
        b'S' => two(read(Second)?),
        b'u' => ((read(Weekday)? + 6) % 7 + 1).to_string(),
        b'U' => two((read(DayOfYear)? + 7 - read(Weekday)?) / 7),
        b'w' => read(Weekday)?.to_string(),
        b'W' => two((read(DayOfYear)? + 7 - (read(Weekday)? + 6) % 7) / 7),
        b'y' => two(read(Year)?.rem_euclid(100)),
        b'Y' => (read(Year)? + 1900).to_string(),
        b'%' => "%".to_owned(),
        _ => {
            let text = format!("`%{}` is no conversion of `strftime`", letter.escape_ascii());
            return undefined(Undefined::InvalidFormat, text);
        }
    })
}
