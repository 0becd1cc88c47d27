//! Native Z3 as a child process.

mod child;

use std::ffi::OsString;
use std::time::Duration;

use smt::{Solver, SolverFault};

use child::Child;
pub use child::Stopper;

/// Names the solver's executable. Without it, `z3` is looked up on the PATH.
pub const PROGRAM_VARIABLE: &str = "ANYORDER_Z3";

/// Queries are bounded by resources. The clock only catches a solver that does not count them.
const PATIENCE: Duration = Duration::from_secs(10);

/// One warm solver, started when first needed and again after each fault.
pub struct Process {
    program: OsString,
    patience: Duration,
    child: Option<Child>,
    stopper: Stopper,
}

impl Default for Process {
    /// The solver that the environment names.
    fn default() -> Process {
        let named = std::env::var_os(PROGRAM_VARIABLE).filter(|name| !name.is_empty());
        Process::new(named.unwrap_or_else(|| "z3".into()))
    }
}

impl Process {
    pub fn new(program: impl Into<OsString>) -> Process {
        Process {
            program: program.into(),
            patience: PATIENCE,
            child: None,
            stopper: Stopper::default(),
        }
    }

    /// Sets how long one call may take before the solver is killed.
    pub fn with_patience(self, patience: Duration) -> Process {
        Process { patience, ..self }
    }

    pub fn stopper(&self) -> Stopper {
        self.stopper.clone()
    }

    /// Starts the solver now, so that it warms up while the caller does other work.
    pub fn start(&mut self) -> Result<(), SolverFault> {
        self.child = Some(self.take_child()?);
        Ok(())
    }

    /// Such as `Z3 5.1.0`.
    pub fn version(&mut self) -> Result<String, SolverFault> {
        let reply = self.run("(get-info :name) (get-info :version)")?;
        let quoted: Vec<&str> = reply.split('"').skip(1).step_by(2).collect();
        match quoted[..] {
            [name, version] if !reply.contains("(error") => Ok(format!("{name} {version}")),
            _ => Err(SolverFault::Died("it does not speak SMT-LIB".into())),
        }
    }

    fn take_child(&mut self) -> Result<Child, SolverFault> {
        self.child.take().map_or_else(|| Child::spawn(&self.program, &self.stopper), Ok)
    }
}

impl Solver for Process {
    fn run(&mut self, commands: &str) -> Result<String, SolverFault> {
        let mut child = self.take_child()?;
        let reply = child.exchange(commands, self.patience)?;
        self.child = Some(child);
        Ok(reply)
    }

    fn identity(&self) -> String {
        self.program.to_string_lossy().into_owned()
    }
}
