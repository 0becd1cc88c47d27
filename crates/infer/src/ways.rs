//! The ways in which a unit is searched, the cheapest first.

use smt::{Budget, Search};

use crate::guess::Focus;
use crate::search::Tier;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Way {
    /// The few facts that show that nothing is undefined, where no other claim is open.
    Safe,
    /// The same, with the loops unrolled that take a number apart into its digits.
    Digits,
    /// The same, with facts that have cases.
    SafeInCases,
    /// Facts at the unit's loops, and at the returns of callees that have no contract.
    Plain,
    /// The loops may write what the function may.
    Framed,
    /// A loop that could be unrolled often has an invariant with a product, which teaches more.
    Multiplied,
    Unrolled,
    /// As `Plain`, with facts that have cases.
    Cased,
    /// Also what the contracts of callees leave unsaid.
    Callees,
    Thorough,
}

impl Way {
    pub const ALL: [Way; 10] = {
        use Way::*;
        [Safe, Digits, SafeInCases, Plain, Framed, Multiplied, Unrolled, Cased, Callees, Thorough]
    };

    pub fn focus(self) -> Focus {
        if matches!(self, Way::Safe | Way::Digits | Way::SafeInCases) {
            Focus::Safety
        } else {
            Focus::All
        }
    }

    /// Each with the most that it may spend. A way goes on from what earlier ones have settled.
    pub fn tiers(self) -> &'static [(Tier, u32)] {
        use Tier::*;
        const QUICK: [(Tier, u32); 5] = [
            (Linear, 3_000_000),
            (Hard, 3_000_000),
            (Mixed, 1_500_000),
            (Cases, 400_000),
            (Horn(Budget::Full, Search::Plain), 1_000_000),
        ];
        match self {
            Way::Safe | Way::Digits => &[(Linear, 3_000_000)],
            Way::Plain | Way::Framed | Way::Unrolled => &QUICK[..3],
            Way::Multiplied => &[(HiddenProducts, 300_000)],
            Way::SafeInCases | Way::Cased => &QUICK[3..],
            Way::Callees => &QUICK,
            Way::Thorough => &[
                (Slopes, 1_000_000),
                (Cases, 1_200_000),
                (Phases, 800_000),
                (Horn(Budget::Wide, Search::Generalising), 4_000_000),
                (HiddenProducts, 1_000_000),
            ],
        }
    }
}
