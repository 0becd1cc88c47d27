//! A native solver, Z3 or cvc5, as a child process.

mod checkup;
mod child;
mod crew;
mod family;
mod parent;
mod program;

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::time::{Duration, Instant};

use smt::{Dialect, Failure, Reply, Request, Solver, SolverFault};

use checkup::Checkup;
use child::Child;
use crew::Crew;
use family::Family;
pub use family::Stopper;
pub use parent::end_with_this_thread;
pub use program::Brand;
use program::Program;

/// Queries are bounded by resources. The clock only catches a solver that does not count them.
const PATIENCE: Duration = Duration::from_secs(10);

/// One warm solver, started when first needed and again after each fault.
///
/// One that proves broken, or has wasted too much time, is not asked again, and nor are its siblings.
pub struct Process {
    program: Program,
    patience: Duration,
    cores: NonZeroUsize,
    child: Option<Child>,
    family: Family,
}

impl Default for Process {
    fn default() -> Process {
        Process::of(Brand::default())
    }
}

impl Process {
    /// The program that the environment names, or else the one installed with us, or else the one on the PATH.
    pub fn of(brand: Brand) -> Process {
        Process::running(Program::find(brand))
    }

    /// The Z3 at this path.
    pub fn new(path: impl Into<OsString>) -> Process {
        Process::running(Program { brand: Brand::Z3, path: path.into() })
    }

    fn running(program: Program) -> Process {
        Process {
            program,
            patience: PATIENCE,
            cores: NonZeroUsize::MIN,
            child: None,
            family: Family::default(),
        }
    }

    pub fn brand(&self) -> Brand {
        self.program.brand
    }

    /// A sibling, for another thread. It starts a process of its own when it is first needed.
    pub fn another(&self) -> Process {
        let (program, family) = (self.program.clone(), self.family.clone());
        Process { program, patience: self.patience, cores: NonZeroUsize::MIN, child: None, family }
    }

    /// Sets how long one call may take before the solver is killed.
    pub fn with_patience(self, patience: Duration) -> Process {
        Process { patience, ..self }
    }

    /// Lets so many solvers work at once.
    pub fn on_cores(self, cores: NonZeroUsize) -> Process {
        Process { cores, ..self }
    }

    pub fn stopper(&self) -> Stopper {
        Stopper(self.family.clone())
    }

    /// What is wrong with the solver, if it or a sibling has proved broken.
    pub fn breakage(&self) -> Option<SolverFault> {
        self.family.ending().filter(|it| matches!(it, SolverFault::Broken(_)))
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
        self.child.take().map_or_else(|| Child::spawn(&self.program, &self.family), Ok)
    }

    fn checkup(&self) -> Checkup {
        Checkup::start(self.program.clone(), self.family.clone())
    }

    /// After a call that failed: the fault that all calls get from now on, if there is one.
    fn take_stock(&self, started: Instant, checkup: Option<Checkup>) -> Option<SolverFault> {
        if let Err(fault) = checkup.unwrap_or_else(|| self.checkup()).result() {
            self.family.end(fault);
        }
        self.family.note_waste(started.elapsed());
        self.family.ending()
    }
}

impl Solver for Process {
    fn run(&mut self, commands: &str) -> Result<String, SolverFault> {
        let (half, started) = (self.family.next_wait(self.patience)? / 2, Instant::now());
        let mut child = self.take_child()?;
        child.send(commands);
        let (mut reply, mut checkup) = (child.receive(half), None);
        if reply == Err(SolverFault::TimedOut) {
            checkup = Some(self.checkup());
            reply = child.receive(half);
        }
        self.child = reply.is_ok().then_some(child);
        reply.map_err(|fault| self.take_stock(started, checkup).unwrap_or(fault))
    }

    fn identity(&self) -> String {
        self.program.path.to_string_lossy().into_owned()
    }

    fn dialect(&self) -> &'static dyn Dialect {
        self.brand().dialect()
    }

    fn crew(&self) -> Option<Box<dyn smt::Crew>> {
        let size = self.cores.get() - 1;
        (size > 0).then(|| Box::new(Crew { model: self.another(), size }) as _)
    }

    fn is_out_of_time(&self) -> bool {
        self.family.ending() == Some(SolverFault::OutOfTime)
    }

    fn submit(&mut self, request: &Request) -> Result<Reply, Failure> {
        if self.family.is_endless(&request.check) {
            return Err(SolverFault::TimedOut.into());
        }
        let started = Instant::now();
        Unwatched(self).submit(request).map_err(|failure| match failure {
            Failure::Unreadable(_) => {
                self.take_stock(started, None).map_or(failure, Failure::Fault)
            }
            Failure::Fault(SolverFault::TimedOut) => {
                self.family.note_endless(&request.check);
                failure
            }
            Failure::Fault(_) => failure,
        })
    }
}

/// Gives access to the trait's own `submit`.
struct Unwatched<'a>(&'a mut Process);

impl Solver for Unwatched<'_> {
    fn run(&mut self, commands: &str) -> Result<String, SolverFault> {
        self.0.run(commands)
    }

    fn dialect(&self) -> &'static dyn Dialect {
        self.0.dialect()
    }
}
