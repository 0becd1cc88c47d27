//! Streams. A `FILE *` is a number: 1 to 3 for the standard ones, and from 16 for each opened.

use std::collections::BTreeMap;
use std::rc::Rc;

use c::Undefined;

use super::files::{Contents, FileId, Files};
use crate::call::{Call, undefined, unsupported};
use crate::errno::EBADF;
use crate::{Address, Host, Part, Result, Standard};

pub type StreamId = u64;

pub const STDIN: StreamId = 1;
pub const STDOUT: StreamId = 2;
pub const STDERR: StreamId = 3;
const FIRST_OPENED: StreamId = 16;
const OPEN_FILES: usize = 64;

#[derive(Clone, Copy, Debug, Default, PartialEq, Hash)]
pub enum Target {
    /// The standard input, output or error.
    #[default]
    Terminal,
    File(FileId, Mode),
    Closed,
}

#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub struct Mode {
    pub reads: bool,
    pub writes: bool,
    pub appends: bool,
}

#[derive(Clone, Debug, Default, Hash)]
pub struct Stream {
    pub target: Target,
    /// Where the next byte is read, or `unwritten` goes.
    pub position: u64,
    /// What `ungetc` gave back, the next byte last.
    pub pushed: Vec<u8>,
    /// Other streams see it only after a flush.
    pub unwritten: Contents,
    pub is_unbuffered: bool,
    /// It has read, short of the end, and may not write before it is positioned.
    pub is_reading: bool,
    /// It has written, and may not read before it is flushed.
    pub is_writing: bool,
    pub at_end: bool,
    pub has_failed: bool,
}

#[derive(Clone, Debug, Default, Hash)]
pub struct Streams {
    input: Stream,
    /// None while both are as they started.
    outputs: Option<Rc<[Stream; 2]>>,
    disk: Option<Rc<Disk>>,
}

#[derive(Clone, Debug, Default, Hash)]
pub struct Disk {
    pub files: Files,
    opened: BTreeMap<StreamId, Stream>,
    ever_opened: u64,
    pub temporary_names: u64,
}

impl Streams {
    pub fn consumed(&self) -> usize {
        let Stream { target, position, pushed, .. } = &self.input;
        if *target == Target::Terminal {
            (*position as usize).saturating_sub(pushed.len())
        } else {
            0
        }
    }

    pub fn bytes(&self) -> usize {
        let files = self.disk.as_ref().map_or(0, |disk| disk.files.total());
        2 * (files + self.unwritten()) as usize
    }

    pub fn all(&self) -> impl Iterator<Item = (StreamId, &Stream)> {
        let outputs = self.outputs.iter().flat_map(|outputs| (STDOUT..).zip(outputs.iter()));
        let opened = self.disk.iter().flat_map(|disk| &disk.opened).map(|(id, it)| (*id, it));
        [(STDIN, &self.input)].into_iter().chain(outputs).chain(opened)
    }

    fn unwritten(&self) -> u64 {
        self.all().map(|(_, stream)| stream.unwritten.len()).sum()
    }

    pub fn disk(&mut self) -> &mut Disk {
        Rc::make_mut(self.disk.get_or_insert_default())
    }

    fn get(&mut self, id: StreamId) -> Option<&mut Stream> {
        match id {
            STDIN => Some(&mut self.input),
            STDOUT | STDERR => {
                Rc::make_mut(self.outputs.get_or_insert_default()).get_mut((id - STDOUT) as usize)
            }
            _ => self.disk().opened.get_mut(&id),
        }
    }

    pub fn add(&mut self, stream: Stream) -> Result<StreamId> {
        let disk = self.disk();
        if disk.opened.len() >= OPEN_FILES {
            return unsupported(format!("the program passes the limit of {OPEN_FILES} open files"));
        }
        let id = FIRST_OPENED + disk.ever_opened;
        disk.ever_opened += 1;
        disk.opened.insert(id, stream);
        Ok(id)
    }

    /// Puts another stream in the place of one that has been flushed.
    pub fn replace(&mut self, id: StreamId, new: Stream) {
        let is_gone = id >= FIRST_OPENED && new.target == Target::Closed;
        let old = self.get(id).map(|stream| std::mem::replace(stream, new).target);
        if is_gone {
            self.disk().opened.remove(&id);
        }
        if let Some(Target::File(file, _)) = old {
            self.release(file);
        }
    }

    /// Drops a file that has no name and no stream.
    pub fn release(&mut self, file: FileId) {
        if !self.all().any(|(_, it)| matches!(it.target, Target::File(open, _) if open == file)) {
            self.disk().files.drop_unless_named(file);
        }
    }
}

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
