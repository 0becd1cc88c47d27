//! The format of a `printf`, parsed.

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FormatPiece {
    Text(Vec<u8>),
    Value(Conversion),
}

/// One `%` directive. Its argument has been converted to the type that the directive names.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Conversion {
    pub style: Style,
    pub width: usize,
    /// The least number of digits, or the most bytes of a string.
    pub precision: Option<usize>,
    /// The flag `-`.
    pub left_aligned: bool,
    /// The flag `0`.
    pub zero_padded: bool,
    /// The flag `#`.
    pub alternate: bool,
    /// What stands before a number that is not negative: the flag `+` or a blank.
    pub plus: Option<char>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Style {
    #[default]
    Decimal,
    Octal,
    LowerHex,
    UpperHex,
    Character,
    /// The argument is a `char *`, read up to its zero or to the precision.
    String,
}

impl Conversion {
    /// What is printed for an integer argument.
    pub fn print_int(&self, value: i128) -> Vec<u8> {
        let magnitude = value.unsigned_abs();
        let (mut digits, radix_mark) = match self.style {
            Style::Character | Style::String => return self.pad(&[value as u8]),
            Style::Decimal => (magnitude.to_string(), ""),
            Style::Octal => (format!("{magnitude:o}"), ""),
            Style::LowerHex => (format!("{magnitude:x}"), "0x"),
            Style::UpperHex => (format!("{magnitude:X}"), "0X"),
        };
        if value == 0 && self.precision == Some(0) {
            digits.clear();
        }
        let mut prefix = String::from_iter(if value < 0 { Some('-') } else { self.plus });
        if self.alternate && value != 0 {
            prefix += radix_mark;
        }
        let fills_width = self.zero_padded && !self.left_aligned;
        let filling = if fills_width { self.width.saturating_sub(prefix.len()) } else { 0 };
        let mut least = self.precision.unwrap_or(filling);
        if self.alternate && self.style == Style::Octal && !digits.starts_with('0') {
            least = least.max(digits.len() + 1);
        }
        let zeros = "0".repeat(least.saturating_sub(digits.len()));
        self.pad((prefix + &zeros + &digits).as_bytes())
    }

    /// What is printed for the bytes of a string, already cut to the precision.
    pub fn pad(&self, text: &[u8]) -> Vec<u8> {
        let blanks = vec![b' '; self.width.saturating_sub(text.len())];
        if self.left_aligned { [text, &blanks].concat() } else { [&blanks, text].concat() }
    }
}
