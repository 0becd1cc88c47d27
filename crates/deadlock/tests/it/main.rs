//! Programs with known answers, and random programs run on random schedules.

mod examples;
mod machine;
mod random;

use abs::program::Program;

fn checked(text: &str) -> Program {
    let tree =
        abs::parse(text, source::FileId::MAIN).unwrap_or_else(|error| panic!("{error:?}\n{text}"));
    let checked = abs::check(&tree);
    checked.program.unwrap_or_else(|| panic!("{:?}\n{text}", checked.diagnostics))
}

/// SplitMix64, so that a seed means the same everywhere.
struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }
}
