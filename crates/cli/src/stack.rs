//! A thread with room for the engine.

use std::thread::{Builder, JoinHandle};

/// The limits on nesting fit a far smaller stack in a release build, but not in a debug build.
const STACK_BYTES: usize = 256 << 20;

pub fn spawn<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
) -> Result<JoinHandle<T>, String> {
    Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(work)
        .map_err(|error| format!("cannot start a thread: {error}"))
}
