//! Programs with known answers, and random programs run on random schedules.

mod examples;
mod machine;
mod random;

use abs::program::Program;
use fastrand::Rng as Dice;

fn checked(text: &str) -> Program {
    let tree =
        abs::parse(text, source::FileId::MAIN).unwrap_or_else(|error| panic!("{error:?}\n{text}"));
    let checked = abs::check(&tree);
    checked.program.unwrap_or_else(|| panic!("{:?}\n{text}", checked.diagnostics))
}

fn pick<T: Copy>(dice: &mut Dice, choices: &[T]) -> T {
    choices[dice.usize(..choices.len())]
}
