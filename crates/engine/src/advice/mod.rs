//! Why a proof fails, and what would help. `docs/advice.md` lists the kinds.
//!
//! Each kind guesses clauses, and a `trial` writes them into the text and proves that. What is
//! said of them is what the trial has shown.

mod contracts;
mod false_invariants;
mod guards;
mod inferred;
mod lemmas;
mod quoting;
mod ration;
mod requires;
mod trial;
mod walk;

use std::collections::BTreeSet;

use c::{CallGraph, Clause, FunctionId, Program, Stmt};
use report::protocol::Rules;
use report::{Advice, AdviceKind, Obligation, Place, ReasonKind, Report, Unit, Verdict};

use crate::annotate::Addition;
use crate::{Cache, Document, Solver, Verification};
use ration::Ration;

/// Beyond these, the first advice is enough to go on with.
const MOST_UNITS: usize = 8;

/// What the solver may waste on a verification and its advice together, as [`Cache::wasted`] counts
/// it, and what the advice gets in any case.
const WASTE_IN_ALL: u64 = 16_000_000;
const LEAST_WASTE: u64 = 2_000_000;

/// A function with claims that are not proved.
#[derive(Clone, Copy)]
struct Failing<'a> {
    id: FunctionId,
    unit: &'a Unit,
}

struct Adviser<'a> {
    document: &'a Document,
    program: &'a Program,
    report: &'a Report,
    calls: CallGraph,
    /// If set, a trial has the bodies of these functions alone, and so only guides a search.
    focus: Option<BTreeSet<FunctionId>>,
    solver: Ration<'a>,
    cache: &'a mut Cache,
    /// No trial starts once [`Cache::wasted`] is this.
    most_wasted: u64,
}

impl Document {
    /// What would help the claims that the verification has not proved. Each clause was checked.
    pub fn advise(
        &self,
        verification: &Verification,
        solver: &mut dyn Solver,
        cache: &mut Cache,
    ) -> Vec<Advice> {
        let report = verification.report();
        let is_open = matches!(report.verdict, Verdict::Unknown | Verdict::Refuted);
        let Some(program) = self.c.as_ref().filter(|_| is_open) else { return Vec::new() };
        let failing = report.units.iter().filter(|it| it.verdict != Verdict::Proved);
        let failing = failing.filter_map(|unit| {
            let id = program.function_ids().find(|&id| {
                program[id].name == unit.name && self.place(program[id].span) == unit.place
            });
            Some(Failing { id: id?, unit })
        });
        let failing = Vec::from_iter(failing.take(MOST_UNITS));
        let (calls, solver) = (CallGraph::new(program), Ration::new(solver));
        let left = self.scaled(WASTE_IN_ALL).saturating_sub(verification.wasted);
        let most_wasted = cache.wasted() + left.max(LEAST_WASTE);
        let mut adviser = Adviser {
            document: self,
            program,
            report,
            calls,
            focus: None,
            solver,
            cache,
            most_wasted,
        };
        let mut advice = adviser.advise(&failing);
        advice.sort_by(|one, other| one.place.cmp(&other.place));
        // Two callers may need the same of one callee.
        advice.dedup_by(|later, earlier| later.fix.is_some() && later.fix == earlier.fix);
        advice
    }
}

impl<'a> Failing<'a> {
    fn refuted(&self) -> impl Iterator<Item = &'a Obligation> + use<'a> {
        self.unit.obligations.iter().filter(|it| it.verdict == Verdict::Refuted)
    }

    /// With no clauses.
    fn advice(&self, kind: AdviceKind, place: Place, message: String) -> Advice {
        let unit = self.unit.name.clone();
        Advice { kind, unit, place, message, clauses: Vec::new(), fix: None }
    }

    /// The end of a sentence on what some clauses achieve.
    fn achievement(&self, is_whole: bool) -> String {
        match is_whole {
            true => format!("`{}` is proved", self.unit.name),
            false => format!("more of `{}` is proved", self.unit.name),
        }
    }
}

impl<'a> Adviser<'a> {
    /// What a run shows comes first. A function gets the first kind of advice that helps it.
    fn advise(&mut self, failing: &[Failing]) -> Vec<Advice> {
        let mut waiting = Vec::from_iter(failing.iter().copied().filter(|&it| self.may_cure(it)));
        let (mut advice, excused) = self.preconditions(&waiting);
        advice.extend(self.guards(failing));
        self.solver.renew();
        advice.extend(failing.iter().flat_map(|&it| self.false_invariants(it, &excused)));
        for search in [Self::inferred, Self::weak_contracts, Self::lemmas] {
            waiting.retain(|it| {
                it.unit.open_obligations().any(|claim| claim.verdict == Verdict::Unknown)
                    && advice.iter().all(|earlier| earlier.unit != it.unit.name)
            });
            self.solver.renew();
            advice.extend(search(self, &waiting));
        }
        advice
    }

    /// What trials may still waste, if anything.
    fn allowance(&self) -> Option<u64> {
        let left = self.most_wasted.saturating_sub(self.cache.wasted());
        (left > 0 && !self.solver.is_out_of_time()).then_some(left)
    }

    /// No clause helps against a broken solver, or with code that the prover leaves out.
    fn may_cure(&self, failing: Failing) -> bool {
        self.document.input.rules == Rules::All
            && failing.unit.open_obligations().all(|it| {
                let reason = it.reason.as_ref().map(|reason| reason.kind);
                it.kind != Obligation::UNSUPPORTED && reason != Some(ReasonKind::SolverFault)
            })
    }

    /// With those of the callees that are checked inside it.
    fn statements(&self, id: FunctionId) -> Vec<&'a Stmt> {
        let program = self.program;
        let is_inlined = |&it: &FunctionId| !extract::is_unit(program, &self.calls, it);
        let reached = self.calls.reached_from([id]).into_iter();
        let bodies = reached.filter(|it| *it == id || is_inlined(it));
        bodies.flat_map(|it| &program[it].body).flat_map(|it| it.walk()).collect()
    }

    /// Those that the proof of a function owes or knows.
    fn clauses_around(&self, id: FunctionId) -> Vec<&'a Clause> {
        let program = self.program;
        let functions = self.calls.reached_from([id]).into_iter();
        let behaviors =
            functions.flat_map(|it| &program[it].contract).flat_map(|it| it.all_behaviors());
        let stated = behaviors.flat_map(|it| [&it.assumes, &it.requires, &it.ensures]).flatten();
        stated.chain(self.statements(id).into_iter().flat_map(Stmt::clauses)).collect()
    }

    fn with_clauses(&self, advice: Advice, title: &str, additions: &[Addition]) -> Advice {
        let fix = self.document.fix_of(title, &self.document.writing(additions, |_| true));
        let clauses = additions.iter().map(|it| it.text.clone()).collect();
        Advice { clauses, fix: Some(fix), ..advice }
    }
}
