//! What the formats of `printf` and `scanf` share.

use c::{FloatType, IntType, Undefined};

use crate::call::Call;
use crate::fault::{undefined, unsupported};
use crate::{Host, Result, Scalar};

/// The modifier before a conversion's letter.
#[derive(Clone, Copy, PartialEq)]
pub enum Length {
    None,
    /// `hh`, `h`, `l` or `ll`, with the signed and the unsigned type that it names.
    Int(IntType, IntType),
    /// `j`, `z` or `t`.
    Wide,
    LongDouble,
}

pub const LONG: Length = Length::Int(IntType::Long, IntType::UnsignedLong);

/// A place in a format, and the arguments that are left.
pub struct Cursor<'a, P> {
    format: &'a [u8],
    place: usize,
    /// Where the current directive starts.
    start: usize,
    arguments: std::slice::Iter<'a, Scalar<P>>,
}

impl<'a, P: Copy> Cursor<'a, P> {
    pub fn new(format: &'a [u8], arguments: &'a [Scalar<P>]) -> Self {
        Cursor { format, place: 0, start: 0, arguments: arguments.iter() }
    }

    pub fn next(&mut self) -> Option<u8> {
        self.format.get(self.place).copied().inspect(|_| self.place += 1)
    }

    /// The first byte of the next directive.
    pub fn begin(&mut self) -> Option<u8> {
        self.start = self.place;
        self.next()
    }

    pub fn rest(&self) -> &'a [u8] {
        &self.format[self.place..]
    }

    pub fn eat(&mut self, byte: u8) -> bool {
        let is_next = self.format.get(self.place) == Some(&byte);
        self.place += usize::from(is_next);
        is_next
    }

    pub fn number(&mut self) -> Result<Option<u64>> {
        let mut number = None;
        while let Some(digit @ b'0'..=b'9') = self.format.get(self.place) {
            let tens = number.unwrap_or(0u64).saturating_mul(10);
            number = Some(tens.saturating_add((digit - b'0').into()));
            self.place += 1;
        }
        if number.is_some() && self.eat(b'$') {
            return unsupported("numbered arguments, as in `%1$d`, are not supported");
        }
        Ok(number)
    }

    pub fn length(&mut self) -> Length {
        use IntType::*;
        let (length, bytes) = match self.rest() {
            [b'h', b'h', ..] => (Length::Int(SignedChar, UnsignedChar), 2),
            [b'h', ..] => (Length::Int(Short, UnsignedShort), 1),
            [b'l', b'l', ..] => (Length::Int(LongLong, UnsignedLongLong), 2),
            [b'l', ..] => (LONG, 1),
            [b'j' | b'z' | b't', ..] => (Length::Wide, 1),
            [b'L', ..] => (Length::LongDouble, 1),
            _ => (Length::None, 0),
        };
        self.place += bytes;
        length
    }

    /// The type that an integer conversion with this letter is about.
    pub fn int_type(&self, length: Length, letter: u8) -> Result<IntType> {
        let (signed, unsigned) = match length {
            Length::None => (IntType::Int, IntType::UnsignedInt),
            Length::Int(signed, unsigned) => (signed, unsigned),
            Length::Wide => (IntType::Long, IntType::UnsignedLong),
            Length::LongDouble => return self.invalid("is no conversion; `ll` is for `long long`"),
        };
        Ok(if b"din".contains(&letter) { signed } else { unsigned })
    }

    /// `plain` is the type when there is no modifier.
    pub fn float_type(&self, length: Length, plain: FloatType) -> Result<FloatType> {
        match length {
            Length::None => Ok(plain),
            LONG => Ok(FloatType::Double),
            Length::LongDouble => Ok(FloatType::LongDouble),
            Length::Int(..) | Length::Wide => {
                self.invalid("is no conversion; `L` is for `long double`")
            }
        }
    }

    /// Whether a conversion of characters is about `wchar_t`.
    pub fn is_wide(&self, length: Length) -> Result<bool> {
        match length {
            Length::None | LONG => Ok(length == LONG),
            _ => self.invalid("is no conversion"),
        }
    }

    pub fn argument(&mut self) -> Result<Scalar<P>> {
        match self.arguments.next() {
            Some(argument) => Ok(*argument),
            None => self.invalid("has no argument left"),
        }
    }

    pub fn pointer(&mut self, needs: &str) -> Result<P> {
        match self.argument()? {
            Scalar::Pointer(pointer) => Ok(pointer),
            other => self.mismatch(needs, other, ""),
        }
    }

    /// The text goes on from the directive.
    pub fn invalid<T>(&self, text: &str) -> Result<T> {
        undefined(Undefined::InvalidFormat, format!("`{}` {text}", self.directive()))
    }

    pub fn directive(&self) -> String {
        self.format[self.start..self.place.min(self.start + 40)].escape_ascii().to_string()
    }

    pub fn mismatch<T>(&self, needs: &str, gets: Scalar<P>, advice: &str) -> Result<T> {
        let gets = match gets {
            Scalar::Int(value, ty) => format!("the `{}` {value}", ty.name()),
            Scalar::Float(_, ty) => with_article(ty.name()),
            Scalar::Pointer(_) => "a pointer".to_owned(),
            Scalar::Nothing => "a struct".to_owned(),
        };
        self.invalid(&format!("needs {needs}, and gets {gets}{advice}"))
    }
}

pub fn with_article(ty: &str) -> String {
    format!("{} `{ty}`", if ty.starts_with(['i', 'u']) { "an" } else { "a" })
}

impl<'a, H: Host> Call<'a, H> {
    /// What follows the format at `index`: in a `va_list`, if the function's name starts with `v`.
    pub(super) fn after_format(
        &mut self,
        index: usize,
    ) -> Result<std::borrow::Cow<'a, [Scalar<H::Pointer>]>> {
        if self.name.starts_with('v') {
            return Ok(self.host.variadic(self.pointer(index + 1))?.into());
        }
        Ok(self.arguments.get(index + 1..).unwrap_or_default().into())
    }
}
