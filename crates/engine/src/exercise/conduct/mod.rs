//! What an attempt in C does when it is run, beside what the original does.
//!
//! A proof says nothing of a run that never returns or that overflows, and nothing of code that no
//! run reaches. The solver decides what it can, and finds the inputs that lead into new branches.

mod detours;
mod endings;
mod likeness;
mod marks;
mod measures;
mod overflow;
mod probes;
mod reach;
mod termination;
mod trials;

use c::Program;
use report::Run;

use super::objection::Check;
use super::prover::Prover;
use super::text::Pair;
use trials::Trials;

/// For an attempt that is proved.
pub fn of_proof(pair: &Pair, program: &Program, prover: &mut Prover) -> Check {
    let before = pair.old.document.c.as_ref().map(probes::without_loop_clauses);
    let mut trials = Trials::new(pair, program, before.as_ref());
    trials.sample();
    // What the samples show costs no proof.
    endings::in_runs(&trials)?;
    let probed = probes::of_new_code(&trials, prover, &endings::units_that_must_return(&trials));
    trials.add_runs(probed.runs());
    endings::in_runs(&trials)?;
    overflow::in_runs(&trials)?;
    endings::some_run_returns(&trials)?;
    endings::by_proof(&trials, &probed)?;
    reach::in_some_run(&mut trials, Some(prover))?;
    detours::check(&trials, prover)?;
    termination::check(pair, program, prover)?;
    overflow::by_proof(&trials, prover)
}

/// For an attempt in which nothing depends on the order.
pub fn of_repair(pair: &Pair, prover: &mut Prover) -> Check {
    let Some(program) = pair.new.document.c.as_ref().filter(|_| !pair.has_same_code()) else {
        return Ok(());
    };
    let mut trials = Trials::new(pair, program, pair.old.document.c.as_ref()).in_any_order();
    trials.sample();
    let probed = probes::of_new_code(&trials, prover, &[]);
    trials.add_runs(probed.runs());
    likeness::check(&trials)?;
    endings::in_runs(&trials)?;
    reach::in_some_run(&mut trials, Some(prover))
}

/// For an attempt that is asked for one run only.
pub fn of_run(pair: &Pair, run: &Run) -> Check {
    let Some(program) = pair.new.document.c.as_ref().filter(|_| !pair.has_same_code()) else {
        return Ok(());
    };
    let mut trials = Trials::new(pair, program, pair.old.document.c.as_ref()).in_any_order();
    trials.add_runs([run]);
    reach::in_some_run(&mut trials, None)
}
