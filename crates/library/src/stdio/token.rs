//! The bytes that `scanf` takes for one conversion. Like glibc, it can give back only one, so it
//! keeps what turns out to be no part of a number, as the `e` of `1ex`.

use super::reader::Reader;

pub struct Token<'a> {
    reader: &'a mut Reader,
    width: u64,
    pub text: Vec<u8>,
}

impl<'a> Token<'a> {
    pub fn new(reader: &'a mut Reader, width: u64) -> Self {
        Token { reader, width, text: Vec::new() }
    }

    fn room(&self) -> u64 {
        self.width - self.text.len() as u64
    }

    fn take(&mut self, wanted: impl FnOnce(u8) -> bool) -> bool {
        let byte = if self.room() > 0 { self.reader.next_if(wanted) } else { None };
        self.text.extend(byte);
        byte.is_some()
    }

    fn take_letter(&mut self, letter: u8) -> bool {
        self.take(|byte| byte.to_ascii_lowercase() == letter)
    }

    /// Whether it took any.
    pub fn take_all(&mut self, wanted: impl Fn(u8) -> bool) -> bool {
        let before = self.text.len();
        while self.take(&wanted) {}
        self.text.len() > before
    }

    fn take_sign(&mut self) {
        self.take(|byte| matches!(byte, b'+' | b'-'));
    }

    fn take_digits(&mut self, base: u32) -> bool {
        self.take_all(|byte| char::from(byte).is_digit(base))
    }

    /// The byte that does not match is lost too.
    fn take_word(&mut self, word: &[u8]) -> bool {
        word.iter().all(|letter| {
            self.take(|_| true)
                && self.text.last().is_some_and(|it| it.eq_ignore_ascii_case(letter))
        })
    }

    /// Whether it starts with an integer. The base may be 0.
    pub fn take_integer(&mut self, base: u32) -> bool {
        self.take_sign();
        let has_zero = self.take_letter(b'0');
        let base = match base {
            0 | 16 if has_zero && self.take_letter(b'x') => 16,
            0 if has_zero => 8,
            0 => 10,
            _ => base,
        };
        self.take_digits(base) || has_zero
    }

    /// Whether it starts with a floating number.
    pub fn take_float(&mut self) -> bool {
        self.take_sign();
        if self.take_letter(b'n') {
            return self.take_word(b"an");
        }
        if self.take_letter(b'i') {
            return self.take_word(b"nf") && (!self.take_letter(b'i') || self.take_word(b"nity"));
        }
        let has_zero = self.take_letter(b'0');
        let is_hex = has_zero && self.room() > 1 && self.take_letter(b'x');
        let (base, mark) = if is_hex { (16, b'p') } else { (10, b'e') };
        let mut has_digits = self.take_digits(base) || (has_zero && !is_hex);
        let has_point = self.take_letter(b'.');
        has_digits |= has_point && self.take_digits(base);
        if has_digits && self.take_letter(mark) {
            self.take_sign();
            self.take_digits(10);
        }
        has_digits || (is_hex && has_point)
    }

    /// Whether it is `(nil)`, as `%p` prints null.
    pub fn take_nil(&mut self) -> bool {
        self.take_letter(b'(') && self.take_word(b"nil)")
    }
}
