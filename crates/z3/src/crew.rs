//! A solver for each further core.

use std::sync::{Condvar, Mutex, PoisonError};
use std::thread::{self, Builder};
use std::time::Duration;

use smt::Solver;
use source::limits::STACK_BYTES;

use crate::Process;

/// Most work is done by then, sooner than another solver would start.
const HEAD_START: Duration = Duration::from_millis(25);

pub struct Crew {
    pub model: Process,
    pub size: usize,
}

impl smt::Crew for Crew {
    fn work(&self, most: usize, theirs: &(dyn Fn(&mut dyn Solver) + Sync), own: &mut dyn FnMut()) {
        let (is_done, signal) = (Mutex::new(false), Condvar::new());
        let is_needed = || {
            let is_done = is_done.lock().unwrap_or_else(PoisonError::into_inner);
            let waited = signal.wait_timeout_while(is_done, HEAD_START, |is_done| !*is_done);
            waited.is_ok_and(|(is_done, _)| !*is_done)
        };
        thread::scope(|scope| {
            for _ in 0..self.size.min(most) {
                let mut solver = self.model.another();
                let help = move || is_needed().then(|| theirs(&mut solver));
                // A thread that cannot start leaves its share to the others.
                let _ = Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, help);
            }
            own();
            *is_done.lock().unwrap_or_else(PoisonError::into_inner) = true;
            signal.notify_all();
        });
    }
}
