//! What solvers that stem from one another share: their end, and the time that they have wasted.

use std::collections::HashSet;
use std::process::ExitStatus;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::time::Duration;

use smt::SolverFault;

/// So many whole waits may be wasted before waits get shorter, and before the solver is given up.
const LONG_WAITS: u32 = 2;
const ALL_WAITS: u32 = 3;

/// A short wait is this part of a whole one.
const SHORT_WAITS_IN_ONE: u32 = 5;

pub type Handle = Arc<Mutex<std::process::Child>>;

/// Ends a solver and all its siblings from another thread when their time is up, and lets no other start in their stead.
#[derive(Clone, Default)]
pub struct Stopper(pub(crate) Family);

impl Stopper {
    /// The processes are gone when this returns.
    pub fn stop(&self) {
        self.0.end(SolverFault::OutOfTime);
    }
}

#[derive(Clone, Default)]
pub struct Family(Arc<Mutex<State>>);

#[derive(Default)]
struct State {
    processes: Vec<Weak<Mutex<std::process::Child>>>,
    /// What every call gets from now on.
    ending: Option<SolverFault>,
    /// Spent on calls that ended in a fault.
    wasted: Duration,
    /// The queries on which a solver hung.
    endless: HashSet<String>,
}

impl Family {
    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The lock is held while it starts, so that no process escapes [`Family::end`].
    pub fn adopt(
        &self,
        start: impl FnOnce() -> Result<std::process::Child, SolverFault>,
    ) -> Result<Handle, SolverFault> {
        let mut state = self.state();
        state.ending.clone().map_or(Ok(()), Err)?;
        let process = Arc::new(Mutex::new(start()?));
        state.processes.retain(|it| it.strong_count() > 0);
        state.processes.push(Arc::downgrade(&process));
        Ok(process)
    }

    /// The first reason stands.
    pub fn end(&self, reason: SolverFault) {
        let mut state = self.state();
        state.ending.get_or_insert(reason);
        for process in state.processes.iter().filter_map(Weak::upgrade) {
            let _ = kill(&process);
        }
    }

    pub fn ending(&self) -> Option<SolverFault> {
        self.state().ending.clone()
    }

    /// How long the next call may take, if a whole wait is `patience`.
    pub fn next_wait(&self, patience: Duration) -> Result<Duration, SolverFault> {
        let state = self.state();
        state.ending.clone().map_or(Ok(()), Err)?;
        if state.wasted >= patience.saturating_mul(ALL_WAITS) {
            return Err(SolverFault::GivenUp);
        }
        let is_long = state.wasted < patience.saturating_mul(LONG_WAITS);
        Ok(if is_long { patience } else { patience / SHORT_WAITS_IN_ONE })
    }

    pub fn note_waste(&self, time: Duration) {
        self.state().wasted += time;
    }

    pub fn note_endless(&self, query: &str) {
        self.state().endless.insert(query.into());
    }

    pub fn is_endless(&self, query: &str) -> bool {
        self.state().endless.contains(query)
    }
}

/// It may have closed its pipes and still be running.
pub fn kill(process: &Handle) -> std::io::Result<ExitStatus> {
    let mut process = process.lock().unwrap_or_else(PoisonError::into_inner);
    // This fails only if the process is gone already.
    let _ = process.kill();
    process.wait()
}
