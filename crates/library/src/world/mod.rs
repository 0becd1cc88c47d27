//! What the library keeps between calls.

mod files;
mod generator;
mod streams;

use std::hash::Hash;
use std::rc::Rc;

pub use generator::Generator;
pub use streams::{FIRST_OPENED, Mode, STDERR, STDIN, STDOUT, Stream, StreamId, Streams, Target};

/// All that the library keeps between calls, beside its own objects.
#[derive(Clone, Debug, Default, Hash)]
pub struct World {
    pub(crate) streams: Streams,
    /// None until it is first used.
    pub(crate) random: Option<Rc<Generator>>,
    pub(crate) handlers: Handlers,
}

impl World {
    /// The bytes of the standard input that have been read.
    pub fn consumed(&self) -> usize {
        self.streams.consumed()
    }

    /// Equal for two worlds whose `rand` will give the same.
    pub fn random_state(&self) -> impl Hash {
        &self.random
    }

    /// Equal for two worlds with the same files, and the same streams on them.
    pub fn file_state(&self) -> impl Hash {
        self.streams.existing_disk()
    }

    /// How many streams have been opened. Each is known by its place in that row.
    pub fn opened(&self) -> u64 {
        self.streams.existing_disk().map_or(0, |disk| disk.ever_opened)
    }

    /// Roughly the bytes that it takes up.
    pub fn bytes(&self) -> usize {
        size_of::<World>() + self.streams.bytes()
    }
}

/// Parts of the [`World`]. Calls that use different ones commute.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Input,
    Files,
    Random,
    Other,
}

#[derive(Clone, Debug, Default, Hash)]
pub struct Handlers {
    /// For each function that has been registered, whether it is for `quick_exit`.
    pub are_quick: Vec<bool>,
    pub are_running: bool,
}
