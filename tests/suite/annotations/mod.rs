//! Random annotations in random programs. Since the prover and the explorer share the front end,
//! the C compiler gives a third opinion: each term is also written as plain C, for `oracle.h`.
//!
//! `ANYORDER_PROGRAMS` and `ANYORDER_FUZZ_SEED` make a longer or another run. A run of one program
//! prints it.

mod code;
mod contracts;
mod functions;
mod judge;
mod logic;
mod oracle;
mod places;
mod printing;
mod script;
mod terms;
mod variables;
mod writer;

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Mutex;

use engine::{Solver, SolverFault};
use fastrand::Rng;
use report::Verdict;

use crate::support::seeds;
use judge::{Judgement, judge};

/// The programs in one run of the compiler.
const BATCH: usize = 50;

/// The solver's budget for one query. With less it can only leave more `unknown`.
const BUDGET: u32 = 40_000;

/// Z3 on a small budget, or else a few hopeless queries would take most of the time.
#[derive(Default)]
struct Frugal(z3::Process);

impl Solver for Frugal {
    fn run(&mut self, commands: &str) -> Result<String, SolverFault> {
        let lowered = format!("(set-option :rlimit {BUDGET})\n(check-sat)");
        self.0.run(&commands.replace("(check-sat)", &lowered))
    }
}

#[derive(Default)]
struct Tally {
    programs: usize,
    verdicts: BTreeMap<Verdict, usize>,
    /// The seeds, by the message without its numbers.
    refusals: BTreeMap<String, Vec<u64>>,
    outputs: usize,
    decided: usize,
    disagreements: usize,
}

impl Tally {
    fn add(&mut self, seed: u64, code: &str, judgement: Judgement, always_print: bool) {
        self.programs += 1;
        self.decided += judgement.decided;
        self.outputs += usize::from(judgement.compared_output);
        self.disagreements += judgement.disagreements.len();
        for verdict in judgement.verdicts {
            *self.verdicts.entry(verdict).or_default() += 1;
        }
        if let Some(refusal) = judgement.refusal {
            self.refusals.entry(refusal.replace(char::is_numeric, "")).or_default().push(seed);
        }
        for &(line, what) in &judgement.disagreements {
            let text = line.checked_sub(1).and_then(|index| code.lines().nth(index as usize));
            eprintln!("seed {seed}, line {line}: {what}: {}", text.unwrap_or_default());
        }
        if always_print || !judgement.disagreements.is_empty() {
            eprintln!("--- seed {seed} ---\n{code}---");
        }
    }

    fn count(&self, verdict: Verdict) -> usize {
        self.verdicts.get(&verdict).copied().unwrap_or_default()
    }
}

#[test]
fn no_verdict_contradicts_the_explorer_or_the_compiler() {
    let seeds = Vec::from_iter(seeds(100));
    let (batches, tally) = (Mutex::new(seeds.chunks(BATCH)), Mutex::new(Tally::default()));
    let next_batch = || batches.lock().unwrap().next();
    let work = || {
        let mut solver = Frugal::default();
        while let Some(batch) = next_batch() {
            let scripts = Vec::from_iter(batch.iter().map(|&seed| functions::program(seed)));
            for ((&seed, script), run) in batch.iter().zip(&scripts).zip(oracle::run(&scripts)) {
                let sample = script.settle(run, &mut Rng::with_seed(!seed));
                let overflow = seed.is_multiple_of(4);
                let judged =
                    catch_unwind(AssertUnwindSafe(|| judge(&sample, overflow, &mut solver)));
                let judgement = judged.unwrap_or_else(|_| {
                    solver = Frugal::default();
                    Judgement { disagreements: [(0, "a panic")].into(), ..Judgement::default() }
                });
                tally.lock().unwrap().add(seed, &sample.code, judgement, seeds.len() == 1);
            }
        }
    };
    std::thread::scope(|scope| {
        for _ in 0..std::thread::available_parallelism().map_or(1, usize::from) {
            std::thread::Builder::new().stack_size(64 << 20).spawn_scoped(scope, work).unwrap();
        }
    });

    let tally = tally.into_inner().unwrap();
    let Tally { programs, outputs, decided, disagreements, .. } = tally;
    for (message, seeds) in &tally.refusals {
        eprintln!("{} refused, such as seed {}: {message}", seeds.len(), seeds[0]);
    }
    let refused: usize = tally.refusals.values().map(Vec::len).sum();
    let [proved, refuted, unknown] =
        [Verdict::Proved, Verdict::Refuted, Verdict::Unknown].map(|verdict| tally.count(verdict));
    let claims = proved + refuted + unknown;
    eprintln!(
        "{programs} programs, {claims} claims: {proved} proved, {refuted} refuted, {unknown} unknown; \
         {refused} programs refused, {outputs} outputs compared, {decided} units proved by runs, \
         {disagreements} disagreements"
    );
    assert_eq!(disagreements, 0);
    assert_eq!(programs, seeds.len());
    if programs >= 2 * BATCH {
        assert!(refused < programs / 5, "too many programs are refused");
        assert!(proved > claims / 4 && refuted > claims / 5, "too few claims are decided");
        assert!(outputs > programs / 20, "too few programs print");
    }
}
