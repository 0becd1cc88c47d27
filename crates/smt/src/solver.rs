//! The only door from the core to the outside world.

/// An SMT-LIB 2 solver that keeps its state from one call to the next.
pub trait Solver {
    /// Runs whole commands and returns all that they print.
    ///
    /// After a fault the solver has lost its state, and the next call meets a fresh one.
    fn run(&mut self, commands: &str) -> Result<String, SolverFault>;
}

/// Why a solver gave no reply.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum SolverFault {
    #[error("the solver could not be started: {0}")]
    Unavailable(String),
    #[error("the solver stopped without an answer: {0}")]
    Died(String),
    #[error("the solver reached its time limit")]
    TimedOut,
}
