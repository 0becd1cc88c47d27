//! The sign that stands for a claim, a unit or the whole text.

use report::{Obligation, Unit, Verdict};

/// Ordered from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sign {
    /// There is nothing to prove.
    Blank,
    Proved,
    /// Proved only if the open claims beside it hold.
    Conditional,
    /// Proved, but the proof is empty, there is a warning, or a deadlock is not ruled out.
    Qualified,
    Unknown,
    Refuted,
    Error,
}

impl From<Verdict> for Sign {
    fn from(verdict: Verdict) -> Sign {
        match verdict {
            Verdict::Proved => Sign::Proved,
            Verdict::Unknown => Sign::Unknown,
            Verdict::Refuted => Sign::Refuted,
            Verdict::Error => Sign::Error,
        }
    }
}

impl Sign {
    pub fn of_unit(unit: &Unit) -> Sign {
        match unit.verdict {
            Verdict::Proved if unit.has_caveat() => Sign::Qualified,
            Verdict::Proved if unit.obligations.is_empty() => Sign::Blank,
            verdict => verdict.into(),
        }
    }

    pub fn of_claim(owed: &Obligation, unit: &Unit) -> Sign {
        match owed.verdict {
            Verdict::Proved if unit.has_caveat() => Sign::Qualified,
            Verdict::Proved if owed.conditional => Sign::Conditional,
            verdict => verdict.into(),
        }
    }

    /// Its class in the style sheets.
    pub fn name(self) -> &'static str {
        match self {
            Sign::Blank => "blank",
            Sign::Proved => "proved",
            Sign::Conditional => "conditional",
            Sign::Qualified => "qualified",
            Sign::Unknown => "unknown",
            Sign::Refuted => "refuted",
            Sign::Error => "error",
        }
    }

    /// A shape, so that colour is never the only sign.
    pub fn symbol(self) -> &'static str {
        match self {
            Sign::Blank => "–",
            Sign::Proved | Sign::Conditional => "✓",
            Sign::Unknown => "?",
            Sign::Refuted => "✕",
            Sign::Qualified | Sign::Error => "!",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Sign::Blank => "Nothing to prove",
            Sign::Proved => "Proved",
            Sign::Conditional => "Proved if the open claims hold",
            Sign::Qualified => "Proved, with a caveat",
            Sign::Unknown => "Unknown",
            Sign::Refuted => "Refuted",
            Sign::Error => "Error",
        }
    }
}
