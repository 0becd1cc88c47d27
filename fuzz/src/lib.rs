//! What each of our readers must do with any input, and inputs to start from.
//!
//! `make fuzz` gives each [`Target`] to libFuzzer. `tests/suite/fuzz.rs` runs it on seeded mutants.

// For the file that is shared with the tests of `abs`.
extern crate abs as anyorder_abs;

pub mod guided;
mod mutation;
mod seeds;
pub mod targets;

pub use seeds::cases_in;

pub struct Target {
    /// Panics if the reader breaks a promise. Tells whether it accepted the input.
    pub check: fn(&[u8]) -> bool,
    pub seeds: fn() -> Vec<String>,
    /// The dictionary, in groups whose words are parted by blanks.
    pub words: &'static [&'static str],
    /// Words are strewn just after these characters, where the input has any.
    pub signs: &'static str,
}

impl Target {
    fn dictionary(&self) -> Vec<&'static str> {
        self.words.iter().flat_map(|group| group.split(' ')).filter(|it| !it.is_empty()).collect()
    }
}
