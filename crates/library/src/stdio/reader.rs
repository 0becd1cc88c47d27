//! Reading from a stream or a string, a byte at a time.

use std::rc::Rc;

use c::Undefined;

use crate::call::Call;
use crate::ctype::is_space;
use crate::fault::{undefined, unsupported};
use crate::want::Want;
use crate::world::{STDIN, StreamId, Target};
use crate::{Host, Result};

enum Source {
    Text(Rc<Vec<u8>>),
    File(Rc<Vec<Option<u8>>>),
}

pub struct Reader {
    source: Source,
    position: u64,
    /// The position after the last byte that it has looked at.
    seen: u64,
    pushed: Vec<u8>,
    /// The bytes that it has given.
    pub taken: u64,
    /// It has looked beyond the last byte.
    pub at_end: bool,
    /// It reads what the user types.
    pub is_input: bool,
    /// It has taken for text a byte with no value.
    met_unset: bool,
}

impl Reader {
    fn new(source: Source) -> Reader {
        let (at_end, is_input, met_unset) = (false, false, false);
        Reader {
            source,
            position: 0,
            seen: 0,
            pushed: Vec::new(),
            taken: 0,
            at_end,
            is_input,
            met_unset,
        }
    }

    pub fn of_text(text: Vec<u8>) -> Reader {
        Reader::new(Source::Text(text.into()))
    }

    fn peek_object(&mut self) -> Option<Option<u8>> {
        if let Some(&byte) = self.pushed.last() {
            return Some(Some(byte));
        }
        let position = usize::try_from(self.position).ok().filter(|_| !self.at_end);
        let byte = position.and_then(|position| match &self.source {
            Source::Text(bytes) => bytes.get(position).copied().map(Some),
            Source::File(bytes) => bytes.get(position).copied(),
        });
        self.at_end = byte.is_none();
        self.seen = self.position + u64::from(byte.is_some());
        byte
    }

    fn advance(&mut self) {
        self.taken += 1;
        if self.pushed.pop().is_none() {
            self.position += 1;
        }
    }

    /// The next byte, which may have no value.
    pub fn next_object(&mut self) -> Option<Option<u8>> {
        self.peek_object().inspect(|_| self.advance())
    }

    pub fn peek(&mut self) -> Option<u8> {
        let byte = self.peek_object()?;
        self.met_unset |= byte.is_none();
        byte
    }

    pub fn next_if(&mut self, wanted: impl FnOnce(u8) -> bool) -> Option<u8> {
        self.peek().filter(|&byte| wanted(byte)).inspect(|_| self.advance())
    }

    pub fn next(&mut self) -> Option<u8> {
        self.next_if(|_| true)
    }

    /// At most `most` bytes, up to and with the delimiter.
    pub fn line(&mut self, delimiter: u8, most: u64) -> Vec<u8> {
        let mut line = Vec::new();
        while (line.len() as u64) < most
            && line.last() != Some(&delimiter)
            && let Some(byte) = self.next()
        {
            line.push(byte);
        }
        line
    }
}

impl<H: Host> Call<'_, H> {
    /// Lets `read` take from a stream. One that is not for reading gives nothing.
    pub(super) fn read_from<T>(
        &mut self,
        id: StreamId,
        read: impl FnOnce(&mut Self, &mut Reader) -> Result<T>,
    ) -> Result<T> {
        let stream = self.stream(id)?;
        let (position, at_end, is_writing) = (stream.position, stream.at_end, stream.is_writing);
        let (pushed, target) = (std::mem::take(&mut stream.pushed), stream.target);
        let source = match target {
            Target::Terminal if id == STDIN => Source::Text(self.host.input()),
            Target::File(_, mode) if mode.reads && is_writing => {
                let text = "reads straight after a write; call `fseek` or `rewind` between the two";
                return undefined(Undefined::InvalidStream, format!("`{}` {text}", self.name));
            }
            Target::File(file, mode) if mode.reads => {
                Source::File(self.streams().disk().files.contents(file).bytes)
            }
            Target::Terminal | Target::File(..) | Target::Closed => {
                self.refuse(id)?;
                return read(self, &mut Reader::of_text(Vec::new()));
            }
        };
        let is_input = target == Target::Terminal;
        let mut reader = Reader { position, pushed, at_end, is_input, ..Reader::new(source) };
        let result = read(self, &mut reader);
        if reader.met_unset {
            let text = "reads as text a byte that had no value when it was written to the file";
            return unsupported(format!("`{}` {text}", self.name));
        }
        if is_input {
            self.host.note_input(position..reader.seen);
        }
        self.host.charge(reader.taken);
        reader.at_end &= !(is_input && self.host.is_typing());
        let stream = self.stream(id)?;
        (stream.position, stream.pushed) = (reader.position, reader.pushed);
        (stream.at_end, stream.is_reading) = (reader.at_end, !reader.at_end);
        result
    }

    /// Has more typed, if the input is made on demand and none that is left will do.
    pub(super) fn prompt(
        &mut self,
        reader: &mut Reader,
        part: usize,
        want: &Want,
        next: Option<u8>,
    ) {
        let Source::Text(text) = &reader.source else { return };
        if !reader.is_input || !self.host.is_typing() {
            return;
        }
        let unread = text.get(reader.position as usize..).unwrap_or_default();
        if reader.pushed.iter().chain(unread).all(|&byte| want.skips_blanks() && is_space(byte)) {
            // The text grows in place only while nothing else holds it.
            reader.source = Source::Text(Rc::default());
            self.host.prompt(part, want, next);
            (reader.source, reader.at_end) = (Source::Text(self.host.input()), false);
        }
    }

    /// A read has failed for lack of input.
    pub(super) fn ran_out(&mut self, reader: &Reader) {
        if reader.is_input {
            self.host.note_end_of_input();
        }
    }
}
