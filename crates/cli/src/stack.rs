//! A thread with room for the engine.

use std::thread::{Builder, JoinHandle};

use source::limits::STACK_BYTES;

pub fn spawn<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
) -> Result<JoinHandle<T>, String> {
    Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(work)
        .map_err(|error| format!("cannot start a thread: {error}"))
}
