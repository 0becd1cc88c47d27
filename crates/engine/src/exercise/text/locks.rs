//! Finding the locked tokens of an exercise again in an attempt, wherever they have moved.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::Text;
use super::outline::{Item, Kind};
use super::tokens::Layer;

/// The characters that stand for one token in a [`Spelling`].
const WIDTH: usize = 4;

/// Of the places where a run of locked tokens could stand, so many are weighed.
const MOST_CANDIDATES: usize = 64;

/// Each token as the same number of characters, so that a search for many takes linear time.
struct Spelling {
    text: String,
    /// For each token, the braces around it.
    depths: Vec<u32>,
}

/// What a locked token must keep: its meaning, its function, and whether it is in parentheses.
type Setting<'t> = ((&'t str, Layer), Option<(Option<&'t str>, &'t str)>, bool);

impl Spelling {
    fn new<'t>(
        text: &'t Text,
        known: &HashSet<&str>,
        numbers: &mut HashMap<Setting<'t>, usize>,
    ) -> Spelling {
        let mut spelling = Spelling { text: String::new(), depths: Vec::new() };
        // A head that is left to the student may get any new name.
        let owner = |item: &'t Item| {
            let name = if known.contains(item.name()) { item.name() } else { "" };
            let is_owner = item.kind == Kind::Function || item.class.is_some();
            let class = item.class.as_deref().filter(|it| known.contains(it));
            is_owner.then_some((class, if item.kind == Kind::Function { name } else { ";" }))
        };
        for item in &text.items {
            let (mut braces, mut parentheses) = (0_u32, 0_u32);
            for token in &text.tokens[item.tokens.clone()] {
                let is_directive = token.layer == Layer::Directive;
                let setting = match is_directive {
                    true => (token.meaning(), None, false),
                    false => (token.meaning(), owner(item), parentheses > 0),
                };
                let fresh = numbers.len();
                let number = *numbers.entry(setting).or_insert(fresh);
                // Only the first is 64 or more, so a match never starts inside a token.
                let digits =
                    [64 | number >> 18 & 63, number >> 12 & 63, number >> 6 & 63, number & 63];
                spelling.text.extend(digits.map(|it| char::from(it as u8)));
                spelling.depths.push(braces);
                for (depth, [open, close]) in
                    [(&mut braces, ["{", "}"]), (&mut parentheses, ["(", ")"])]
                {
                    if !is_directive {
                        *depth = (*depth + u32::from(token.is(open)))
                            .saturating_sub(u32::from(token.is(close)));
                    }
                }
            }
        }
        spelling
    }

    fn of(&self, tokens: Range<usize>) -> &str {
        self.text.get(tokens.start * WIDTH..tokens.end * WIDTH).unwrap_or_default()
    }
}

/// The tokens of each run of locked lines. A run may have none.
fn locked_runs(original: &Text, locked: &[(u32, u32)]) -> Vec<Range<usize>> {
    let mut lines = locked.to_vec();
    lines.sort_unstable();
    lines.dedup_by(|next, run| {
        let joins = next.0 <= run.1.saturating_add(1);
        run.1 = if joins { run.1.max(next.1) } else { run.1 };
        joins
    });
    let tokens = &original.tokens;
    let run = |&(first, last): &(u32, u32)| {
        let start = tokens.partition_point(|it| original.line(it.span) < first);
        start..tokens.partition_point(|it| original.line(it.span) <= last)
    };
    lines.iter().map(run).filter(|it| !it.is_empty()).collect()
}

/// Each run must stand whole in the attempt, and in the same order. Marks its tokens in both texts.
/// The error is the first locked line that was not found.
pub fn pair_up<'a>(
    original: &mut Text<'a>,
    attempt: &mut Text<'a>,
    locked: &[(u32, u32)],
) -> Result<(), u32> {
    let runs = locked_runs(original, locked);
    let starts = find(original, attempt, &runs)?;
    for (run, &start) in runs.iter().zip(&starts) {
        for (old, new) in run.clone().zip(start..) {
            (original.tokens[old].twin, attempt.tokens[new].twin) = (Some(new), Some(old));
        }
    }
    for (text, starts) in [(original, runs.iter().map(|it| it.start).collect()), (attempt, starts)]
    {
        for (at, token) in text.tokens.iter_mut().enumerate() {
            token.gap = starts.partition_point(|&start| start <= at);
        }
    }
    Ok(())
}

fn find(original: &Text, attempt: &Text, runs: &[Range<usize>]) -> Result<Vec<usize>, u32> {
    let owners = original.items.iter().filter(|it| matches!(it.kind, Kind::Function | Kind::Class));
    let (known, mut numbers) = (owners.map(Item::name).collect(), HashMap::new());
    let old = Spelling::new(original, &known, &mut numbers);
    let new = Spelling::new(attempt, &known, &mut numbers);
    let (mut from, mut end) = (0, attempt.tokens.len());
    for run in runs {
        let first = |tokens| new.of(from..end).find(old.of(tokens));
        let Some(found) = first(run.clone()) else {
            let kept = Vec::from_iter(run.clone())
                .partition_point(|&at| first(run.start..at + 1).is_some());
            return Err(original.line(original.tokens[run.start + kept].span));
        };
        from += found / WIDTH + run.len();
    }
    // Where each run must have ended, if the later ones are to fit.
    let mut ends = vec![0; runs.len()];
    for (run, latest) in runs.iter().zip(&mut ends).rev() {
        end = new.of(0..end).rfind(old.of(run.clone())).unwrap_or_default() / WIDTH;
        *latest = end + run.len();
    }
    let (mut starts, mut from, mut before) = (Vec::new(), 0, 0);
    for (run, end) in runs.iter().zip(ends) {
        // An open line may repeat a locked one. The likelier has the same surroundings.
        let unlikeness = |&start: &usize| {
            let side = |it: &Spelling, at: usize| it.of(at.saturating_sub(1)..at).to_owned();
            let differences = [
                old.depths[run.start] != new.depths[start],
                side(&old, run.start) != side(&new, start),
                side(&old, run.end + 1) != side(&new, start + run.len() + 1),
            ];
            (
                differences.iter().filter(|&&it| it).count(),
                (start - from).abs_diff(run.start - before),
            )
        };
        let found = new.of(from..end).match_indices(old.of(run.clone())).take(MOST_CANDIDATES);
        let start = found.map(|(at, _)| from + at / WIDTH).min_by_key(unlikeness).unwrap_or(from);
        starts.push(start);
        (from, before) = (start + run.len(), run.end);
    }
    Ok(starts)
}
