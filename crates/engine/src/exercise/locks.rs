//! Finding the locked lines of an exercise again in an attempt, where they may have moved.

use std::collections::BTreeMap;

/// For each locked line of the original, its line in the attempt.
pub type Moves = BTreeMap<u32, u32>;

/// Line ends and trailing blanks are an editor's business, and do not count as changes.
fn lines(text: &str) -> Vec<&str> {
    let pieces = text.split('\n').flat_map(|line| line.trim_end_matches('\r').split('\r'));
    pieces.map(str::trim_end).collect()
}

/// Each run of locked lines must stand whole in the attempt, and in the same order. The error is
/// the first line of a run that does not.
pub fn follow(original: &str, attempt: &str, locked: &[(u32, u32)]) -> Result<Moves, u32> {
    let (original, attempt) = (lines(original), lines(attempt));
    let is_locked = |index: &usize| {
        locked.iter().any(|&(first, last)| (first..=last).contains(&(*index as u32 + 1)))
    };
    let indices: Vec<usize> = (0..original.len()).filter(is_locked).collect();
    let mut moves = Moves::new();
    let mut searched = 0;
    for run in indices.chunk_by(|one, next| one + 1 == *next) {
        let wanted = &original[run[0]..][..run.len()];
        let found = attempt[searched..].windows(run.len()).position(|lines| lines == wanted);
        let start = searched + found.ok_or(run[0] as u32 + 1)?;
        moves.extend(run.iter().zip(start..).map(|(&old, new)| (old as u32 + 1, new as u32 + 1)));
        searched = start + run.len();
    }
    Ok(moves)
}
