//! From the bytes of a saved file to text. A library of all encodings would weigh on a first visit.

/// What Windows-1252 has from 0x80 on, where Latin-1 has control characters.
const WINDOWS_EXTRAS: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

enum Encoding {
    Utf8,
    LittleEndian,
    BigEndian,
    Windows1252,
}

/// With the length of the byte order mark.
fn encoding(bytes: &[u8]) -> (Encoding, usize) {
    // Source text is mostly ASCII, so in UTF-16 most high bytes are zero.
    let mostly_zero_from = |first: usize| {
        bytes.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count() * 4 > bytes.len()
    };
    match (bytes, mostly_zero_from(0), mostly_zero_from(1)) {
        ([0xEF, 0xBB, 0xBF, ..], ..) => (Encoding::Utf8, 3),
        ([0xFF, 0xFE, ..], ..) => (Encoding::LittleEndian, 2),
        ([0xFE, 0xFF, ..], ..) => (Encoding::BigEndian, 2),
        (_, false, true) => (Encoding::LittleEndian, 0),
        (_, true, false) => (Encoding::BigEndian, 0),
        _ if str::from_utf8(bytes).is_ok() => (Encoding::Utf8, 0),
        _ => (Encoding::Windows1252, 0),
    }
}

/// Reads UTF-8 or UTF-16, with or without a byte order mark, and anything else as Windows-1252,
/// which includes Latin-1. The mark is dropped; line ends stay as they are.
pub fn decode(bytes: &[u8]) -> String {
    let (encoding, mark) = encoding(bytes);
    let text = &bytes[mark..];
    match encoding {
        Encoding::Utf8 => String::from_utf8_lossy(text).into_owned(),
        Encoding::LittleEndian => utf16(text, u16::from_le_bytes),
        Encoding::BigEndian => utf16(text, u16::from_be_bytes),
        Encoding::Windows1252 => windows_1252(text),
    }
}

/// An edited text, in the encoding of the `original` and with its mark.
pub fn encode_like(original: &[u8], text: &str) -> Vec<u8> {
    let (encoding, mark) = encoding(original);
    let mut bytes = original[..mark].to_vec();
    let byte = |c: char| {
        let extra = || WINDOWS_EXTRAS.chars().zip(0x80..).find(|&(extra, _)| extra == c);
        u8::try_from(c).unwrap_or_else(|_| extra().map_or(b'?', |(_, byte)| byte))
    };
    match encoding {
        Encoding::Utf8 => bytes.extend(text.bytes()),
        Encoding::LittleEndian => bytes.extend(text.encode_utf16().flat_map(u16::to_le_bytes)),
        Encoding::BigEndian => bytes.extend(text.encode_utf16().flat_map(u16::to_be_bytes)),
        Encoding::Windows1252 => bytes.extend(text.chars().map(byte)),
    }
    bytes
}

/// Whether a file in Latin-1 or Windows-1252 can hold `c`, which takes one byte there.
pub fn is_in_latin_1(c: char) -> bool {
    c <= '\u{FF}' || WINDOWS_EXTRAS.contains(c)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (pairs, odd) = bytes.as_chunks();
    let mut text = String::from_utf16_lossy(&Vec::from_iter(pairs.iter().copied().map(unit)));
    text.extend(odd.iter().map(|_| char::REPLACEMENT_CHARACTER));
    text
}

fn windows_1252(bytes: &[u8]) -> String {
    let extra = |byte: u8| WINDOWS_EXTRAS.chars().nth(byte.checked_sub(0x80)?.into());
    bytes.iter().map(|&byte| extra(byte).unwrap_or(byte.into())).collect()
}

#[cfg(test)]
mod tests {
    use super::{decode, encode_like};

    const TEXT: &str = "int größe; // “x”\r\n";

    #[test]
    fn reads_unicode_with_and_without_a_mark() {
        for text in [TEXT.to_owned(), format!("\u{FEFF}{TEXT}")] {
            let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [text.as_bytes(), &little, &big] {
                assert_eq!(decode(bytes), TEXT);
                assert_eq!(encode_like(bytes, TEXT), bytes);
            }
        }
    }

    #[test]
    fn reads_other_bytes_as_windows_1252() {
        assert_eq!(decode(b"int gr\xF6\xDFe; // \x93x\x94\r\n"), TEXT);
        assert_eq!(decode(b"\x80\x96\x9F\xA0"), "€–Ÿ\u{A0}");
    }
}
