//! Files as the user typed them, and places in them.

/// A file in a [`Sources`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(pub u32);

impl FileId {
    /// The file that the user asked about: the first one added.
    pub const MAIN: FileId = FileId(0);
}

/// A range of bytes in one file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(file: FileId, bytes: std::ops::Range<usize>) -> Span {
        let narrow = |offset| u32::try_from(offset).unwrap_or(u32::MAX);
        Span { file, start: narrow(bytes.start), end: narrow(bytes.end) }
    }

    /// The smallest span that covers both, or `self` if they lie in different files.
    pub fn to(self, other: Span) -> Span {
        if self.file != other.file {
            return self;
        }
        Span { file: self.file, start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    pub fn contains(self, inner: Span) -> bool {
        self.file == inner.file && self.start <= inner.start && inner.end <= self.end
    }

    pub fn bytes(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// Both count from 1. A column counts Unicode scalar values, so a tab is one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    pub line: u32,
    pub column: u32,
}

/// Bytes between two entries of [`File::chars_before`].
const STRIDE: usize = 256;

#[derive(Clone, Debug)]
pub struct File {
    name: String,
    text: String,
    line_starts: Vec<usize>,
    /// Characters before every `STRIDE`th byte, so that a column on a very long line is cheap.
    chars_before: Vec<usize>,
}

fn count_chars(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count()
}

impl File {
    fn new(name: String, text: String) -> File {
        let bytes = text.as_bytes();
        let ends_line = |at: &usize| match bytes[*at] {
            b'\n' => true,
            b'\r' => bytes.get(at + 1) != Some(&b'\n'),
            _ => false,
        };
        let after_breaks = (0..bytes.len()).filter(ends_line).map(|at| at + 1);
        let line_starts = std::iter::once(0).chain(after_breaks).collect();
        let running_counts = bytes.chunks(STRIDE).scan(0, |total, chunk| {
            *total += count_chars(chunk);
            Some(*total)
        });
        let chars_before = std::iter::once(0).chain(running_counts).collect();
        File { name, text, line_starts, chars_before }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    fn char_index(&self, offset: usize) -> usize {
        let stride = offset / STRIDE;
        self.chars_before[stride] + count_chars(&self.text.as_bytes()[stride * STRIDE..offset])
    }

    /// Where a byte is. LF, CR LF and a lone CR each end a line.
    pub fn position(&self, offset: u32) -> Position {
        let offset = (offset as usize).min(self.text.len());
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let column = self.char_index(offset) - self.char_index(self.line_starts[line - 1]) + 1;
        Position { line: line as u32, column: column as u32 }
    }

    /// The byte at a position, or the nearest one if the position lies outside the text.
    pub fn offset(&self, position: Position) -> u32 {
        let line = (position.line.max(1) - 1) as usize;
        let Some(&start) = self.line_starts.get(line) else { return self.text.len() as u32 };
        let on_line = self.text[start..].chars().take_while(|&c| c != '\n' && c != '\r');
        let skipped = on_line.take((position.column.max(1) - 1) as usize);
        (start + skipped.map(char::len_utf8).sum::<usize>()) as u32
    }
}

/// The main file and all that it includes.
#[derive(Clone, Debug, Default)]
pub struct Sources {
    files: Vec<File>,
}

impl Sources {
    /// Sources that hold one file, [`FileId::MAIN`].
    pub fn with_main(name: impl Into<String>, text: impl Into<String>) -> Sources {
        let mut sources = Sources::default();
        sources.add(name, text);
        sources
    }

    pub fn add(&mut self, name: impl Into<String>, text: impl Into<String>) -> FileId {
        self.files.push(File::new(name.into(), text.into()));
        FileId(self.files.len() as u32 - 1)
    }

    pub fn file(&self, id: FileId) -> &File {
        &self.files[id.0 as usize]
    }

    pub fn files(&self) -> &[File] {
        &self.files
    }

    pub fn start(&self, span: Span) -> Position {
        self.file(span.file).position(span.start)
    }

    pub fn end(&self, span: Span) -> Position {
        self.file(span.file).position(span.end)
    }

    pub fn text(&self, span: Span) -> &str {
        self.file(span.file).text.get(span.bytes()).unwrap_or_default()
    }

    /// The text of a span on one line, cut to `width` characters, for use inside a sentence.
    pub fn quote(&self, span: Span, width: usize) -> String {
        let words = self.text(span).split_whitespace();
        let mut spaced = words.flat_map(|word| std::iter::once(' ').chain(word.chars())).skip(1);
        let mut quoted: String = spaced.by_ref().take(width).collect();
        if spaced.next().is_some() {
            quoted.push('…');
        }
        quoted
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_line_end_counts_once() {
        let file = File::new(String::new(), "a\r\nb\rc\nd".into());
        let lines = [0, 3, 5, 7].map(|offset| file.position(offset).line);
        assert_eq!(lines, [1, 2, 3, 4]);
    }

    #[test]
    fn columns_count_characters_on_long_lines() {
        let text = format!("first\n{}x", "ä🙂".repeat(300));
        let file = File::new(String::new(), text.clone());
        let offset = text.len() as u32 - 1;
        assert_eq!(file.position(offset), Position { line: 2, column: 601 });
        assert_eq!(file.offset(Position { line: 2, column: 601 }), offset);
    }

    #[test]
    fn a_position_past_the_end_is_clamped() {
        let file = File::new(String::new(), "ab\ncd".into());
        assert_eq!(file.offset(Position { line: 1, column: 9 }), 2);
        assert_eq!(file.offset(Position { line: 9, column: 1 }), 5);
    }

    #[test]
    fn a_quote_is_one_short_line() {
        let sources = Sources::with_main("a.c", "x  +\n  y + z");
        let whole = Span::new(FileId::MAIN, 0..12);
        assert_eq!(sources.quote(whole, 20), "x + y + z");
        assert_eq!(sources.quote(whole, 5), "x + y…");
    }
}
