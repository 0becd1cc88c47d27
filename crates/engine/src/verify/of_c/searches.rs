//! When the explorer is asked about the units that deduction leaves open, and for how long.

use explore::Effort;
use extract::UnitKind;
use prove::AssumptionKind;
use prove::Cache;
use report::Verdict;
use smt::Solver;

use super::{Entry, OfC};

/// The explorer's operations for running one unit to its end before anything is inferred.
const BRIEF_PROOF_WORK: u64 = 2_000_000;

/// Those that the last searches of a file share.
const DEEP_WORK: u64 = 18_000_000;

/// What the solver may waste on them, as [`Cache::wasted`] counts it.
const UNROLLING_WASTE: u64 = 2_400_000;

/// What real runs may show.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Runs {
    OnlyRefute,
    MayProve,
}

impl Entry {
    fn is_unknown(&self) -> bool {
        self.draft.unit.verdict == Verdict::Unknown
    }

    fn has_open_claim(&self) -> bool {
        self.draft.unit.obligations.iter().any(|it| it.verdict == Verdict::Unknown)
    }
}

impl OfC<'_> {
    pub(super) fn search_briefly(&self, kind: UnitKind, entry: &mut Entry) {
        if !entry.is_unknown() {
            if self.presumes(entry) {
                self.refute(kind, entry, Effort::Usual);
            }
            return;
        }
        // Only an inference that follows might spare a longer search.
        if !self.document.infers() {
            self.refute(kind, entry, Effort::Usual);
            return;
        }
        if self.runs == Runs::MayProve {
            self.prove_by_running(kind, entry, BRIEF_PROOF_WORK);
        }
        if entry.is_unknown() {
            self.refute(kind, entry, Effort::Brief);
        }
    }

    /// Whether a proof has taken a cell of this program to have a value. Only a run can show that
    /// it has none.
    fn presumes(&self, entry: &Entry) -> bool {
        let mut assumed = self.units(&entry.draft.parts).flat_map(|(_, unit)| &unit.assumptions);
        assumed.any(
            |it| matches!(&it.kind, AssumptionKind::Axiom(name) if self.model.legend.presumption(name).is_some()),
        )
    }

    pub(super) fn search_all_deeply(
        &self,
        mut units: Vec<(UnitKind, &mut Entry)>,
        solver: &mut dyn Solver,
        cache: &mut Cache,
    ) {
        units.retain(|(_, entry)| entry.has_open_claim());
        let (mut left, count) = (DEEP_WORK, units.len() as u64);
        let most_wasted = cache.wasted() + self.document.scaled(UNROLLING_WASTE);
        for (done, (kind, entry)) in (0..).zip(units) {
            if solver.is_out_of_time() {
                break;
            }
            if self.document.infers() {
                let share = left / (count - done);
                let mut spent = 0;
                if self.runs == Runs::MayProve && entry.is_unknown() && share > BRIEF_PROOF_WORK {
                    spent += self.prove_by_running(kind, entry, share);
                }
                if entry.has_open_claim() && matches!(kind, UnitKind::Function(_)) {
                    spent += self.refute(kind, entry, Effort::Deep(share.saturating_sub(spent)));
                }
                left = left.saturating_sub(spent);
                if entry.is_unknown() {
                    self.refute(kind, entry, Effort::Usual);
                }
            }
            if entry.is_unknown() && cache.wasted() < most_wasted {
                self.refute_by_unrolling(kind, entry, solver, cache);
            }
        }
    }
}
