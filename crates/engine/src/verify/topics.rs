//! Which kinds of claim were proved in which units.

use std::collections::{BTreeMap, BTreeSet};

use c::Check;
use indexmap::IndexMap;
use report::protocol::{Input, Lang};
use report::words::list;
use report::{Report, Unit, Verdict};

const MOST_NAMED: usize = 4;

/// A kind of claim, as a summary names it, in the order in which it does.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Topic {
    Postconditions,
    Frames,
    Behaviors,
    Preconditions,
    Assertions,
    GlobalInvariants,
    ObjectInvariants,
    LoopInvariants,
    Measures,
    Termination,
    Lemmas,
    Other,
    /// Nothing undefined in C, and no exception in ABS.
    Safety,
}

impl Topic {
    /// `kind` is that of an obligation in the report.
    fn of(kind: &str) -> Topic {
        match Check::named(kind) {
            Some(Check::Ensures | Check::Exits) => Topic::Postconditions,
            Some(Check::Assigns | Check::LoopAssigns | Check::Allocates | Check::Frees) => {
                Topic::Frames
            }
            Some(Check::Complete | Check::Disjoint) => Topic::Behaviors,
            Some(Check::Requires) => Topic::Preconditions,
            Some(Check::Assert | Check::Check | Check::CAssert | Check::ReachError) => {
                Topic::Assertions
            }
            Some(Check::StrongInvariant | Check::WeakInvariant) => Topic::GlobalInvariants,
            Some(Check::LoopInvariantOnEntry | Check::LoopInvariantKept | Check::Invariant) => {
                Topic::LoopInvariants
            }
            Some(Check::LoopVariant | Check::Decreases | Check::LoopUnroll) => Topic::Measures,
            Some(Check::Terminates) => Topic::Termination,
            Some(Check::Lemma) => Topic::Lemmas,
            Some(Check::Undefined(_)) => Topic::Safety,
            None => match kind {
                "object-invariant" => Topic::ObjectInvariants,
                "pattern-match" | "exception" => Topic::Safety,
                _ => Topic::Other,
            },
        }
    }

    fn name(self, input: &Input) -> &'static str {
        match self {
            Topic::Postconditions => "postconditions",
            Topic::Frames => "`assigns` clauses",
            Topic::Behaviors => "the split into behaviors",
            Topic::Preconditions => "preconditions at calls",
            Topic::Assertions => "assertions",
            Topic::GlobalInvariants => "global invariants",
            Topic::ObjectInvariants => "object invariants",
            Topic::LoopInvariants => "loop invariants",
            Topic::Measures => "measures of termination",
            Topic::Termination => "`terminates` clauses",
            Topic::Lemmas => "lemmas",
            Topic::Other => "other claims",
            Topic::Safety => match (input.lang, input.overflow) {
                (Lang::C, true) => "no undefined behaviour (overflow included)",
                (Lang::C, false) => "no undefined behaviour (overflow aside)",
                (Lang::Abs, _) => "no uncaught exception",
            },
        }
    }
}

/// Phrases such as "postconditions and loop invariants in `f` and `g`". Each topic is in one.
/// `empty` numbers the units whose proofs are.
pub fn proved(report: &Report, input: &Input, empty: &BTreeSet<usize>) -> Vec<String> {
    let mut units_of: BTreeMap<Topic, Vec<String>> = BTreeMap::new();
    let units = report.units.iter().enumerate();
    for (_, unit) in units.filter(|(number, unit)| !empty.contains(number) && is_solid(unit)) {
        let topics: BTreeSet<_> = unit.obligations.iter().map(|it| Topic::of(&it.kind)).collect();
        for topic in topics {
            units_of.entry(topic).or_default().push(format!("`{}`", unit.name));
        }
    }
    let mut topics_of: IndexMap<Vec<String>, Vec<String>> = IndexMap::new();
    for (topic, units) in units_of {
        topics_of.entry(units).or_default().push(topic.name(input).to_owned());
    }
    let phrase = |(units, topics): (Vec<String>, Vec<String>)| {
        format!("{} in {}", list(&topics, usize::MAX), list(&units, MOST_NAMED))
    };
    topics_of.into_iter().map(phrase).collect()
}

fn is_solid(unit: &Unit) -> bool {
    let mut verdicts = unit.rests_on.iter().map(|other| other.verdict).chain([unit.verdict]);
    verdicts.all(|verdict| verdict == Verdict::Proved)
}
