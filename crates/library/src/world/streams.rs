//! Streams. A `FILE *` is a number: 1 to 3 for the standard ones, and from 16 for each opened.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::files::{Contents, FileId, Files};
use crate::Result;
use crate::fault::unsupported;

pub type StreamId = u64;

pub const STDIN: StreamId = 1;
pub const STDOUT: StreamId = 2;
pub const STDERR: StreamId = 3;
pub const FIRST_OPENED: StreamId = 16;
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
    pub outputs: Option<Rc<[Stream; 2]>>,
    disk: Option<Rc<Disk>>,
}

#[derive(Clone, Debug, Default, Hash)]
pub struct Disk {
    pub files: Files,
    opened: BTreeMap<StreamId, Stream>,
    pub ever_opened: u64,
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

    pub fn existing_disk(&self) -> Option<&Disk> {
        self.disk.as_deref()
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

    pub fn unwritten(&self) -> u64 {
        self.all().map(|(_, stream)| stream.unwritten.len()).sum()
    }

    pub fn disk(&mut self) -> &mut Disk {
        Rc::make_mut(self.disk.get_or_insert_default())
    }

    pub fn get(&mut self, id: StreamId) -> Option<&mut Stream> {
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
