//! How the runs of a program can end, in just the detail that counts for the order.

use std::collections::BTreeSet;

use engine::Document;
use report::Outcome;

use super::programs::Program;
use crate::support::call;

/// Those from one start.
#[derive(Debug)]
pub struct Endings {
    pub outcomes: Vec<Outcome>,
    /// All faults are one ending, and after `exit` the memory does not count.
    distinct: BTreeSet<String>,
    /// By 6.5p2, so that C allows anything.
    pub is_unsequenced: bool,
    is_complete: bool,
}

impl Endings {
    /// For each start of `program`, in a text with the same entry.
    pub fn of(document: &Document, program: &Program) -> Vec<Endings> {
        let from = |arguments: &&[&str]| {
            let found = document.explore(&call(program.entry, arguments));
            assert!(found.verdict.is_none(), "{}{:?}", program.code, found.diagnostics);
            let ending = |it: &Outcome| {
                let memory = it.ended_by.is_none().then_some(&it.globals);
                format!("{} {:?} {:?} {memory:?}", it.result, it.ended_by, it.streams.output)
            };
            let faults = found.undefined.iter().map(|_| "a fault".to_owned());
            Endings {
                distinct: found.outcomes.iter().map(ending).chain(faults).collect(),
                is_unsequenced: found.undefined.iter().any(|it| it.kind == "unsequenced"),
                is_complete: found.complete,
                outcomes: found.outcomes,
            }
        };
        program.starts.iter().map(from).collect()
    }

    pub fn are_several(&self) -> bool {
        self.distinct.len() > 1
    }

    /// Whether one of `repaired` is known not to be among these.
    pub fn lack_one_of(&self, repaired: &Endings) -> bool {
        self.is_complete
            && !self.is_unsequenced
            && (repaired.is_unsequenced || !self.distinct.is_superset(&repaired.distinct))
    }
}
