//! A set of line numbers, written as `1-3,7`.

use std::fmt;

use serde::{Deserialize, Serialize};

/// The first and last line of each run, in order and apart.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Lines(Vec<(u32, u32)>);

impl Lines {
    pub fn parse(text: &str) -> Option<Lines> {
        let run = |part: &str| {
            let (first, last) = part.split_once(['-', '–']).unwrap_or((part, part));
            let (first, last) = (first.trim().parse().ok()?, last.trim().parse().ok()?);
            (1..=last).contains(&first).then_some((first, last))
        };
        let parts = text.split(',').filter(|part| !part.trim().is_empty());
        parts.map(run).collect::<Option<_>>().map(Lines::merged)
    }

    pub fn of(numbers: &[u32]) -> Lines {
        Lines::merged(numbers.iter().map(|&number| (number, number)).collect())
    }

    fn merged(mut runs: Vec<(u32, u32)>) -> Lines {
        runs.sort_unstable();
        runs.dedup_by(|next, run| {
            let touches = next.0 <= run.1.saturating_add(1);
            if touches {
                run.1 = run.1.max(next.1);
            }
            touches
        });
        Lines(runs)
    }

    pub fn runs(&self) -> &[(u32, u32)] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn contains(&self, line: u32) -> bool {
        self.0.iter().any(|&(first, last)| (first..=last).contains(&line))
    }

    /// The numbers in the set that are lines of `text`.
    pub fn within(&self, text: &str) -> Vec<u32> {
        let count = text.split('\n').count() as u32;
        self.0.iter().flat_map(|&(first, last)| first..=last.min(count)).collect()
    }
}

impl fmt::Display for Lines {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let runs = self.0.iter().map(|&(first, last)| {
            if first == last { first.to_string() } else { format!("{first}-{last}") }
        });
        out.write_str(&runs.collect::<Vec<_>>().join(","))
    }
}

#[cfg(test)]
mod tests {
    use super::Lines;

    #[test]
    fn runs_are_sorted_and_merged() {
        assert_eq!(Lines::parse("7, 2-3,1, 3 - 4,").unwrap().to_string(), "1-4,7");
        assert_eq!(Lines::of(&[5, 1, 2]).to_string(), "1-2,5");
    }

    #[test]
    fn nonsense_is_refused() {
        for text in ["0", "3-1", "a", "1-", "99999999999"] {
            assert_eq!(Lines::parse(text), None, "{text}");
        }
    }

    #[test]
    fn a_huge_run_costs_no_more_than_the_text() {
        let lines = Lines::parse("2-4294967295").unwrap();
        assert_eq!(lines.within("a\nb\nc"), [2, 3]);
    }
}
