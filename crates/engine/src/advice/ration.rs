//! The budget of a search for advice, in the solver's units.

use std::cell::Cell;

use smt::{Answer, Dialect, Failure, Reply, Request, Solver, SolverFault};

/// For each kind of advice. A few million take a second.
const ALLOWANCE: u64 = 6_000_000;

/// What a query that is answered is taken to cost.
const PER_ANSWER: u64 = 5_000;

/// Reading a text and running its model take time too.
const PER_BYTE: u64 = 4;

/// A solver that refuses to work once its allowance is spent. No refusal is ever cached.
pub struct Ration<'a> {
    solver: &'a mut dyn Solver,
    left: Cell<u64>,
}

impl<'a> Ration<'a> {
    pub fn new(solver: &'a mut dyn Solver) -> Ration<'a> {
        Ration { solver, left: ALLOWANCE.into() }
    }

    pub fn renew(&mut self) {
        self.left.set(ALLOWANCE);
    }

    /// For a proof that only adds to what runs have shown.
    pub fn renew_for_a_glance(&mut self) {
        self.left.set(ALLOWANCE / 3);
    }

    /// If so, the latest proof may lack answers, and shows nothing.
    pub fn is_spent(&self) -> bool {
        self.left.get() == 0
    }

    /// For inference, which has a budget of its own.
    pub fn unmetered(&mut self) -> &mut dyn Solver {
        self.solver
    }

    pub fn pay_for_text(&self, text: &str) {
        self.pay(PER_BYTE * text.len() as u64);
    }

    fn pay(&self, units: u64) {
        self.left.set(self.left.get().saturating_sub(units));
    }
}

impl Solver for Ration<'_> {
    fn run(&mut self, commands: &str) -> Result<String, SolverFault> {
        self.solver.run(commands)
    }

    fn identity(&self) -> String {
        self.solver.identity()
    }

    fn dialect(&self) -> &'static dyn Dialect {
        self.solver.dialect()
    }

    fn is_out_of_time(&self) -> bool {
        self.solver.is_out_of_time()
    }

    fn submit(&mut self, request: &Request) -> Result<Reply, Failure> {
        if self.is_spent() {
            return Err(SolverFault::TimedOut.into());
        }
        let reply = self.solver.submit(request);
        self.pay(match reply.as_ref().map(|it| it.answer) {
            Ok(Answer::Sat | Answer::Unsat) => PER_ANSWER,
            Ok(Answer::Unknown) => request.budget.units().into(),
            Err(_) => ALLOWANCE,
        });
        reply
    }
}
