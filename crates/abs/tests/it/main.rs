//! The parser, the printer and the checker, through their public interface.

mod checking;
mod errors;
mod limits;
mod printing;
mod reprinting;
mod round_trip;

use anyorder_abs::program::Program;
use anyorder_abs::syntax::Tree;
use source::{Diagnostic, FileId};

/// Every construct that is accepted, in one file.
const TOUR: &str = include_str!("tour.abs");

#[track_caller]
fn parsed(text: &str) -> Tree {
    anyorder_abs::parse(text, FileId::MAIN).unwrap_or_else(|error| panic!("{error:?}\n{text}"))
}

#[track_caller]
fn checked(text: &str) -> Program {
    let checked = anyorder_abs::check(&parsed(text));
    checked.program.unwrap_or_else(|| panic!("{:?}\n{text}", checked.diagnostics))
}

fn diagnostics(text: &str) -> Vec<Diagnostic> {
    match anyorder_abs::parse(text, FileId::MAIN) {
        Ok(tree) => anyorder_abs::check(&tree).diagnostics,
        Err(error) => vec![error],
    }
}

/// How many random inputs to try: `usual`, unless the environment asks for a longer run.
fn rounds(usual: u64) -> u64 {
    std::env::var("ANYORDER_FUZZ_ROUNDS").map_or(usual, |rounds| rounds.parse().unwrap())
}

struct Dice(fastrand::Rng);

impl Dice {
    fn new(seed: u64) -> Dice {
        Dice(fastrand::Rng::with_seed(seed))
    }

    fn below(&mut self, bound: usize) -> usize {
        self.0.u32(..bound as u32) as usize
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }
}
