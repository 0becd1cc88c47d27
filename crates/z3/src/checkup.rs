//! Tells a broken solver from a hard query: a fresh one gets a question that any solver answers at once.

use std::thread::{Builder, JoinHandle};
use std::time::Duration;

use smt::{Answer, Budget, Dialect, Failure, Query, Solver, SolverFault, Term, Terms};

use crate::child::Child;
use crate::family::Family;
use crate::program::Program;

/// Ample even on a busy machine.
const PATIENCE: Duration = Duration::from_secs(5);

/// It runs beside the query that is in doubt, so that the two cost one wait.
pub struct Checkup(Option<JoinHandle<Result<(), SolverFault>>>);

impl Checkup {
    pub fn start(program: Program, family: Family) -> Checkup {
        // What cannot be started now, for want of memory say, may be started later.
        let work = move || match Child::spawn(&program, &family) {
            Ok(child) => examine(Patient { child, dialect: program.brand.dialect() }),
            Err(_) => Ok(()),
        };
        Checkup(Builder::new().spawn(work).ok())
    }

    pub fn result(self) -> Result<(), SolverFault> {
        self.0.and_then(|thread| thread.join().ok()).unwrap_or(Ok(()))
    }
}

fn examine(mut patient: Patient) -> Result<(), SolverFault> {
    let terms = Terms::default();
    let query = Query::new(&terms, vec![Term::FALSE], Budget::Full);
    Err(SolverFault::Broken(match patient.check(&terms, &query) {
        Ok(Answer::Unsat) => return Ok(()),
        Ok(_) => "it gives the wrong answer".into(),
        Err(Failure::Unreadable(reply)) => format!("it replies {reply:?}"),
        Err(Failure::Fault(SolverFault::Died(how))) => format!("it gives no answer ({how})"),
        Err(Failure::Fault(_)) => format!("it gives no answer in {} s", PATIENCE.as_secs()),
    }))
}

struct Patient {
    child: Child,
    dialect: &'static dyn Dialect,
}

impl Solver for Patient {
    fn run(&mut self, commands: &str) -> Result<String, SolverFault> {
        self.child.send(commands);
        self.child.receive(PATIENCE)
    }

    fn dialect(&self) -> &'static dyn Dialect {
        self.dialect
    }
}
