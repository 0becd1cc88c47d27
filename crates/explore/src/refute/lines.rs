//! Making up a whole input beforehand, for two runs that must share it whatever they read.

use fastrand::Rng;
use report::Bytes;

use crate::start::Inputs;

/// Enough for a count, and then that many numbers, a few times over.
const WORDS: usize = 40;

/// Small numbers at first. Later there are also large ones, and words.
pub fn text(attempt: u32, random: &mut Rng) -> String {
    let largest = [1, 3, 0, 5, 12, 200][attempt as usize % 6];
    let word = |_| match random.u8(..16) {
        _ if attempt <= 6 => largest.to_string(),
        0 if attempt > 24 => "a".repeat(1 << random.u8(..9)),
        1 => (-random.i32(1..=largest + 1)).to_string(),
        _ => random.i32(0..=largest).to_string(),
    };
    (0..WORDS.max(largest as usize + 2)).map(word).map(|word| word + "\n").collect()
}

/// Drops as many of the last lines as it can. `still_fails` gives None once it has no work left.
pub fn shorten(mut inputs: Inputs, mut still_fails: impl FnMut(&Inputs) -> Option<bool>) -> Inputs {
    let text = String::from_utf8_lossy(inputs.stdin.as_slice()).into_owned();
    let lines: Vec<&str> = text.split_inclusive('\n').collect();
    // One line stays, as a run that finds no input at all is rarely what the user had in mind.
    let (mut too_few, mut enough) = (0, lines.len());
    while too_few + 1 < enough {
        let count = usize::midpoint(too_few, enough);
        let shorter = Inputs { stdin: Bytes::Text(lines[..count].concat()), ..inputs.clone() };
        match still_fails(&shorter) {
            Some(true) => (inputs, enough) = (shorter, count),
            Some(false) => too_few = count,
            None => break,
        }
    }
    inputs
}
