//! The sign that stands for a claim, an expression, a unit or the whole text.

use report::{Obligation, OrderVerdict, OrderedExpression, Unit, Verdict};

/// Ordered from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sign {
    /// There is nothing to prove.
    Blank,
    /// An expression that is the same in every order.
    Independent,
    Proved,
    /// Proved only if the open claims beside it hold.
    Conditional,
    /// An expression that depends on the order, or may, where a contract allows for that.
    Allowed,
    /// Proved, but the proof is empty, there is a warning, or a deadlock is not ruled out.
    Qualified,
    MayDepend,
    Unknown,
    Dependent,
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

    pub fn of_expression(expression: &OrderedExpression, is_allowed: bool) -> Sign {
        match expression.verdict {
            OrderVerdict::Independent => Sign::Independent,
            _ if is_allowed => Sign::Allowed,
            OrderVerdict::Dependent => Sign::Dependent,
            OrderVerdict::Unknown | OrderVerdict::Error => Sign::MayDepend,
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
            Sign::Independent => "independent",
            Sign::Allowed => "allowed",
            Sign::MayDepend => "may-depend",
            Sign::Dependent => "dependent",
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
            Sign::Independent => "=",
            Sign::Allowed | Sign::MayDepend | Sign::Dependent => "⇄",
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
            Sign::Independent => "The same in every order",
            Sign::Allowed => "A contract allows for every order",
            Sign::MayDepend => "May depend on the order",
            Sign::Dependent => "Depends on the order",
        }
    }
}
