//! The directives of `scanf` (C11 7.21.6.2) and of `printf` (7.21.6.1).

use c::{FloatType, IntType, Type};

/// No format of a first course has more. Each is a level of the expression that a `scanf` becomes.
const MOST_DIRECTIVES: usize = 32;
/// The greatest width or precision that C promises to print.
const WIDEST: usize = 4095;

struct Reader<'f> {
    rest: &'f [u8],
}

impl<'f> Reader<'f> {
    fn eat(&mut self, byte: u8) -> bool {
        self.rest.strip_prefix(&[byte]).map(|rest| self.rest = rest).is_some()
    }

    fn take(&mut self, class: &[u8]) -> &'f [u8] {
        let taken;
        (taken, self.rest) =
            self.rest.split_at(self.rest.iter().take_while(|it| class.contains(it)).count());
        taken
    }

    /// None if it is too large. No digits are 0.
    fn number(&mut self) -> Option<usize> {
        let mut digits = self.take(b"0123456789").iter().map(|digit| usize::from(digit - b'0'));
        let number = digits.try_fold(0_usize, |sum, it| sum.checked_mul(10)?.checked_add(it))?;
        (number <= i32::MAX as usize).then_some(number)
    }

    /// The length modifier and the letter.
    fn conversion(&mut self) -> Option<(&'f [u8], u8)> {
        Some((self.take(b"hljztL"), *self.rest.split_off_first()?))
    }
}

fn integer(length: &[u8], letter: u8) -> Option<IntType> {
    use IntType::*;
    let (signed, unsigned) = match length {
        b"" => (Int, UnsignedInt),
        b"hh" => (SignedChar, UnsignedChar),
        b"h" => (Short, UnsignedShort),
        b"ll" => (LongLong, UnsignedLongLong),
        b"l" | b"j" | b"z" | b"t" => (Long, UnsignedLong),
        _ => return None,
    };
    b"diuoxX".contains(&letter).then_some(if b"di".contains(&letter) { signed } else { unsigned })
}

fn is_floating(letter: u8) -> bool {
    b"aAeEfFgG".contains(&letter)
}

/// What one directive of `scanf` stores.
pub enum Scanned {
    Number(Type),
    Character,
    /// `%s` or `%[`, with the most characters that it takes.
    Word(Option<usize>),
}

pub struct ScanFormat {
    pub stored: Vec<Scanned>,
    /// It may stop before its first store though the input goes on, and then gives 0.
    pub may_mismatch_first: bool,
}

/// None if it is malformed, or has a directive that no contract describes.
pub fn scanned(format: &[u8]) -> Option<ScanFormat> {
    let (mut reader, mut stored, mut may_mismatch_first) =
        (Reader { rest: format }, Vec::new(), false);
    while let Some(&byte) = reader.rest.split_off_first() {
        if byte != b'%' || reader.eat(b'%') {
            may_mismatch_first |= stored.is_empty() && !b" \t\n\x0b\x0c\r".contains(&byte);
            continue;
        }
        let is_skipped = reader.eat(b'*');
        let has_width = reader.rest.first().is_some_and(u8::is_ascii_digit);
        let width = Some(reader.number()?).filter(|_| has_width);
        let (length, letter) = reader.conversion()?;
        let what = match (length, letter) {
            _ if width == Some(0) => return None,
            (b"", b'c') if is_skipped || width.unwrap_or(1) == 1 => Scanned::Character,
            (b"", b's') => Scanned::Word(width),
            (b"", b'[') => {
                reader.eat(b'^');
                let end = reader.rest.iter().skip(1).position(|&it| it == b']')?;
                reader.rest = &reader.rest[end + 2..];
                Scanned::Word(width)
            }
            (b"", _) if is_floating(letter) => Scanned::Number(Type::Float(FloatType::Float)),
            (b"l", _) if is_floating(letter) => Scanned::Number(Type::Float(FloatType::Double)),
            (b"L", _) if is_floating(letter) => Scanned::Number(Type::Float(FloatType::LongDouble)),
            _ => Scanned::Number(Type::Int(integer(length, letter)?)),
        };
        may_mismatch_first |= stored.is_empty() && (is_skipped || !b"cs".contains(&letter));
        stored.extend((!is_skipped).then_some(what));
    }
    let may_mismatch_first = may_mismatch_first || stored.is_empty();
    (stored.len() <= MOST_DIRECTIVES).then_some(ScanFormat { stored, may_mismatch_first })
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Printed {
    Integer(IntType),
    Floating(FloatType),
    Character,
    String,
    Address,
}

/// A width or a precision.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Amount {
    Written(usize),
    /// `*`
    Passed,
}

pub struct Directive {
    pub printed: Printed,
    pub letter: u8,
    /// A sign or a prefix may stand before a number that is not negative.
    pub is_marked: bool,
    pub width: Amount,
    pub precision: Option<Amount>,
}

pub struct PrintFormat {
    pub directives: Vec<Directive>,
    /// The bytes outside them.
    pub plain: usize,
}

fn amount(reader: &mut Reader) -> Option<Amount> {
    if reader.eat(b'*') {
        return Some(Amount::Passed);
    }
    reader.number().filter(|&it| it <= WIDEST).map(Amount::Written)
}

/// None if it is malformed, or has a directive that no contract describes.
pub fn printed(format: &[u8]) -> Option<PrintFormat> {
    let (mut reader, mut directives, mut plain) = (Reader { rest: format }, Vec::new(), 0);
    while let Some(&byte) = reader.rest.split_off_first() {
        if byte != b'%' || reader.eat(b'%') {
            plain += 1;
            continue;
        }
        let (flags, width) = (reader.take(b"-+ #0"), amount(&mut reader)?);
        let precision = if reader.eat(b'.') { Some(amount(&mut reader)?) } else { None };
        let (length, letter) = reader.conversion()?;
        let printed = match (length, letter) {
            (b"", b'c') if precision.is_none() => Printed::Character,
            (b"", b'p') if precision.is_none() => Printed::Address,
            (b"", b's') => Printed::String,
            (b"" | b"l", _) if is_floating(letter) => Printed::Floating(FloatType::Double),
            (b"L", _) if is_floating(letter) => Printed::Floating(FloatType::LongDouble),
            _ => Printed::Integer(integer(length, letter)?),
        };
        let forbids = |flag, letters: &[u8]| flags.contains(&flag) && letters.contains(&letter);
        if forbids(b'#', b"diucsp") || forbids(b'0', b"csp") {
            return None;
        }
        let is_marked = flags.iter().any(|flag| b"+ #".contains(flag));
        directives.push(Directive { printed, letter, is_marked, width, precision });
    }
    (directives.len() <= MOST_DIRECTIVES).then_some(PrintFormat { directives, plain })
}
