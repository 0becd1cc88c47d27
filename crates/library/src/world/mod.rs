//! What the library keeps between calls.

mod files;
mod generator;
mod streams;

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
