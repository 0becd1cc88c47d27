//! A document as a file on the user's disk: its name and its bytes.

use report::protocol::Lang;

use super::document::Document;

const BYTE_ORDER_MARKS: [&[u8]; 3] = [b"\xEF\xBB\xBF", b"\xFF\xFE", b"\xFE\xFF"];

fn language_of(name: &str) -> Lang {
    if name.to_lowercase().ends_with(".abs") { Lang::Abs } else { Lang::C }
}

impl Document {
    /// A file's language is told by its name.
    pub fn named(name: &str, text: &str) -> Document {
        let lang = language_of(name);
        Document { name: name.to_owned(), text: text.into(), lang, ..Document::default() }
    }

    /// The error says why not, as a clause.
    pub fn from_file(name: &str, bytes: &[u8]) -> Result<Document, String> {
        let text = source::decode(bytes);
        if text.contains('\0') {
            return Err("it is not a text file".to_owned());
        }
        let mark = BYTE_ORDER_MARKS.into_iter().find(|mark| bytes.starts_with(mark));
        let byte_order_mark = mark.unwrap_or_default().to_vec();
        Ok(Document { byte_order_mark, ..Document::named(name, &text) })
    }

    /// In UTF-8, unless its mark says otherwise.
    pub fn bytes(&self) -> Vec<u8> {
        source::encode_like(&self.byte_order_mark, &self.text)
    }

    /// A file brings no options of its own, so it is checked as the text before it was.
    pub fn checked_like(mut self, other: &Document) -> Document {
        (self.overflow, self.check_input) = (other.overflow, other.check_input);
        (self.setting.check_malloc, self.no_infer) = (other.setting.check_malloc, other.no_infer);
        self.rules = other.rules;
        self
    }

    pub fn stem(&self) -> &str {
        let stem = self.name.rsplit_once('.').map_or(self.name.as_str(), |(stem, _)| stem);
        if stem.is_empty() { "untitled" } else { stem }
    }

    /// A name keeps its ending, unless that would tell another language.
    pub fn file_name(&self) -> String {
        if self.name.contains('.') && language_of(&self.name) == self.lang {
            return self.name.clone();
        }
        format!("{}.{}", self.stem(), if self.is_c() { "c" } else { "abs" })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_keeps_its_ending_until_the_language_is_switched() {
        for (name, lang, expected) in [
            ("util.h", Lang::C, "util.h"),
            ("util.h", Lang::Abs, "util.abs"),
            ("Bank.ABS", Lang::Abs, "Bank.ABS"),
            ("Bank.ABS", Lang::C, "Bank.c"),
            ("sheet 1", Lang::C, "sheet 1.c"),
            ("", Lang::C, "untitled.c"),
        ] {
            assert_eq!(Document { lang, ..Document::named(name, "") }.file_name(), expected);
        }
    }

    #[test]
    fn a_file_gets_its_bytes_back() {
        let files: [&[u8]; 5] =
            [b"", b"a\r\n\xC3\xB6", b"\xEF\xBB\xBFa", b"\xFF\xFEa\0", b"\xFE\xFF\0a"];
        for bytes in files {
            assert_eq!(Document::from_file("a.c", bytes).unwrap().bytes(), bytes);
        }
    }
}
