//! How a call finds a stream, and writes to it.

use std::rc::Rc;

use c::Undefined;

use crate::call::Call;
use crate::errno::EBADF;
use crate::fault::undefined;
use crate::world::{FIRST_OPENED, STDERR, STDIN, STDOUT, Stream, StreamId, Streams, Target};
use crate::{Address, Host, Part, Result, Standard};

fn part_of(id: StreamId) -> Part {
    match id {
        STDIN => Part::Input,
        STDOUT | STDERR => Part::Other,
        _ => Part::Files,
    }
}

impl<H: Host> Call<'_, H> {
    pub(super) fn stream_id(&self, index: usize) -> Result<StreamId> {
        let gets = match self.pointer(index).as_number() {
            Some(id @ (STDIN..=STDERR | FIRST_OPENED..)) => return Ok(id),
            Some(0) => {
                let text = format!(
                    "`{}` gets a null pointer for its stream, as `fopen` returns when it fails",
                    self.name
                );
                return undefined(Undefined::NullPointer, text);
            }
            _ => "a pointer that is no stream",
        };
        undefined(Undefined::InvalidStream, format!("`{}` gets {gets}", self.name))
    }

    pub(super) fn stream(&mut self, id: StreamId) -> Result<&mut Stream> {
        let stream = self.host.world(part_of(id)).streams.get(id);
        stream.filter(|stream| stream.target != Target::Closed).map_or_else(
            || {
                let how = if id <= STDERR { ", or that `freopen` could not open" } else { "" };
                let text = format!("a stream is used that has been closed{how}");
                undefined(Undefined::InvalidStream, text)
            },
            Ok,
        )
    }

    /// For what concerns files.
    pub(super) fn streams(&mut self) -> &mut Streams {
        &mut self.host.world(Part::Files).streams
    }

    /// Where a stream prints, unless it has been closed or reopened.
    pub(super) fn terminal(&mut self, id: StreamId) -> Option<Standard> {
        let (index, standard) = match id {
            STDOUT => (0, Standard::Output),
            STDERR => (1, Standard::Error),
            _ => return None,
        };
        let outputs = self.host.peek_world(Part::Other).streams.outputs.as_ref();
        outputs.is_none_or(|outputs| outputs[index].target == Target::Terminal).then_some(standard)
    }

    /// Notes the use of a stream in a direction that it is not open for.
    pub(super) fn refuse(&mut self, id: StreamId) -> Result<()> {
        self.stream(id)?.has_failed = true;
        // `printf` and `getchar` have no effect on `errno`, which keeps more orders alike.
        if id >= FIRST_OPENED { self.set_errno(EBADF) } else { Ok(()) }
    }

    /// False if the stream is not for writing.
    pub fn put(&mut self, id: StreamId, bytes: &[u8]) -> Result<bool> {
        match self.terminal(id) {
            Some(standard) => self.host.print(standard, bytes).and(Ok(true)),
            None => self.put_in_file(id, &bytes.iter().copied().map(Some).collect::<Vec<_>>()),
        }
    }

    pub(super) fn put_in_file(&mut self, id: StreamId, bytes: &[Option<u8>]) -> Result<bool> {
        let stream = self.stream(id)?;
        if !matches!(stream.target, Target::File(_, mode) if mode.writes) {
            return self.refuse(id).and(Ok(false));
        }
        if stream.is_reading {
            let text = "writes straight after a read; call `fseek` between the two";
            return undefined(Undefined::InvalidStream, format!("`{}` {text}", self.name));
        }
        let streams = self.streams();
        let unwritten = streams.unwritten();
        streams.disk().files.require_room(unwritten + bytes.len() as u64)?;
        let stream = self.stream(id)?;
        let is_shared = Rc::strong_count(&stream.unwritten.bytes) > 1;
        let copied = if is_shared { stream.unwritten.len() } else { 0 };
        stream.unwritten.write(stream.unwritten.len(), bytes);
        stream.is_writing = true;
        if stream.is_unbuffered && id >= FIRST_OPENED {
            self.write_out(id)?;
        }
        self.host.charge(bytes.len() as u64 + copied / 32);
        Ok(true)
    }

    /// Hands to its file what a stream has written.
    pub(super) fn write_out(&mut self, id: StreamId) -> Result<()> {
        let stream = self.stream(id)?;
        let (unwritten, position) = (std::mem::take(&mut stream.unwritten), stream.position);
        if let Target::File(file, mode) = stream.target
            && unwritten.len() > 0
        {
            let files = &mut self.streams().disk().files;
            let length = files.contents(file).len();
            let start = if mode.appends { length } else { position };
            files.write(file, start, &unwritten.bytes)?;
            self.host.charge(unwritten.len() + start.saturating_sub(length) / 8);
            self.stream(id)?.position = start + unwritten.len();
        }
        Ok(())
    }

    pub(super) fn flush(&mut self, id: StreamId) -> Result<()> {
        self.write_out(id)?;
        self.stream(id)?.is_writing = false;
        Ok(())
    }
}
