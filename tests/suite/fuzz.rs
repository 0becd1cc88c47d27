//! Each fuzzer's check on seeded mutants, with no guidance. `ANYORDER_FUZZ_ROUNDS` and
//! `ANYORDER_FUZZ_SEED` make a longer or another run.

use std::panic::catch_unwind;

use fastrand::Rng;
use fuzz::{Target, targets};

use crate::support::{on_a_deep_stack, setting};

fn try_mutants(target: &'static Target, usual_rounds: u64) {
    let originals = (target.seeds)();
    let first = setting("ANYORDER_FUZZ_SEED", 0);
    let rounds = setting("ANYORDER_FUZZ_ROUNDS", usual_rounds);
    let is_accepted = move |&seed: &u64| {
        let mut rng = Rng::with_seed(seed);
        let [mut text, donor] = [(); 2].map(|()| rng.choice(&originals).unwrap().clone());
        for _ in 0..rng.usize(1..3) {
            text = target.mutant(&mut rng, &text, &donor);
        }
        catch_unwind(|| (target.check)(text.as_bytes()))
            .unwrap_or_else(|_| panic!("--- seed {seed} ---\n{text}"))
    };
    let accepted = on_a_deep_stack(move || (first..first + rounds).filter(is_accepted).count());
    eprintln!("{rounds} mutants, {accepted} accepted");
    assert!(accepted as u64 > rounds / 50, "too few mutants get past the reader");
}

#[test]
fn no_mutant_of_a_case_breaks_the_engine() {
    try_mutants(&targets::files::TARGET, 150);
}

#[test]
fn no_mutant_breaks_the_front_end() {
    try_mutants(&targets::c::TARGET, 2000);
}

#[test]
fn no_mutant_annotation_breaks_the_model() {
    try_mutants(&targets::annotations::TARGET, 500);
}

#[test]
fn no_mutant_breaks_the_reader_of_abs() {
    try_mutants(&targets::abs::TARGET, 500);
}

#[test]
fn a_damaged_link_is_refused_or_read_consistently() {
    try_mutants(&targets::links::TARGET, 500);
}

#[test]
fn no_damaged_reply_breaks_the_reader() {
    try_mutants(&targets::replies::TARGET, 10_000);
}

#[test]
fn the_readers_of_printf_formats_agree() {
    try_mutants(&targets::printf::TARGET, 40);
}

#[test]
fn the_readers_of_scanf_formats_agree() {
    try_mutants(&targets::scanf::TARGET, 40);
}
