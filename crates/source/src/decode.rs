//! From the bytes of a saved file to text.

/// Reads UTF-8 or UTF-16, with or without a byte order mark, and anything else as Windows-1252,
/// which includes Latin-1. The mark is dropped; line ends stay as they are.
pub fn decode(bytes: &[u8]) -> String {
    let encoding = match encoding_rs::Encoding::for_bom(bytes) {
        Some((marked, _)) => marked,
        None => guess(bytes),
    };
    encoding.decode(bytes).0.into_owned()
}

fn guess(bytes: &[u8]) -> &'static encoding_rs::Encoding {
    // Source text is mostly ASCII, so in UTF-16 most high bytes are zero.
    let mostly_zero_from = |first: usize| {
        bytes.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count() * 4 > bytes.len()
    };
    match (mostly_zero_from(0), mostly_zero_from(1)) {
        (false, true) => encoding_rs::UTF_16LE,
        (true, false) => encoding_rs::UTF_16BE,
        _ if std::str::from_utf8(bytes).is_ok() => encoding_rs::UTF_8,
        _ => encoding_rs::WINDOWS_1252,
    }
}

#[cfg(test)]
mod tests {
    use super::decode;

    const TEXT: &str = "int größe; // “x”\r\n";

    #[test]
    fn reads_unicode_with_and_without_a_mark() {
        for text in [TEXT.to_owned(), format!("\u{FEFF}{TEXT}")] {
            let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [text.as_bytes(), &little, &big] {
                assert_eq!(decode(bytes), TEXT);
            }
        }
    }

    #[test]
    fn reads_other_bytes_as_windows_1252() {
        assert_eq!(decode(b"int gr\xF6\xDFe; // \x93x\x94\r\n"), TEXT);
    }
}
