//! Why a proof fails, and what would help. `docs/advice.md` lists the kinds.
//!
//! Each kind guesses clauses, and a `trial` writes them into the text and proves that. What is
//! said of them is what the trial has shown.

mod inferred;
mod lemmas;
mod quoting;
mod requires;
mod trial;

use c::{CallGraph, Check, FunctionId, Program};
use report::protocol::Rules;
use report::{Advice, AdviceKind, Obligation, Place, ReasonKind, Unit, Verdict};

use crate::annotate::Addition;
use crate::{Cache, Document, Solver, Verification};

/// Beyond these, the first advice is enough to go on with.
const MOST_UNITS: usize = 8;

/// A function with claims that are not proved.
#[derive(Clone, Copy)]
struct Failing<'a> {
    id: FunctionId,
    unit: &'a Unit,
}

struct Adviser<'a> {
    document: &'a Document,
    program: &'a Program,
    calls: CallGraph,
    solver: &'a mut dyn Solver,
    cache: &'a mut Cache,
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
        let mut curable = failing.clone();
        curable.retain(|it| self.input.rules == Rules::All && it.is_within_reach());

        let calls = CallGraph::new(program);
        let mut adviser = Adviser { document: self, program, calls, solver, cache };
        let (mut advice, excused) = adviser.preconditions(&curable);
        advice.extend(failing.iter().flat_map(|it| it.false_invariants(&excused)));
        let mut helped = Vec::new();
        if self.input.no_infer {
            helped = adviser.inferred(&curable, &mut advice);
        }
        curable.retain(|it| it.unit.verdict == Verdict::Unknown && !helped.contains(&it.id));
        advice.extend(adviser.lemmas(&curable));
        advice.sort_by(|one, other| one.place.cmp(&other.place));
        advice
    }
}

impl<'a> Failing<'a> {
    /// No clause helps against a broken solver, or with code that the prover leaves out.
    fn is_within_reach(&self) -> bool {
        self.unit.open_obligations().all(|it| {
            let reason = it.reason.as_ref().map(|reason| reason.kind);
            it.kind != "unsupported" && reason != Some(ReasonKind::SolverFault)
        })
    }

    fn refuted(&self) -> impl Iterator<Item = &'a Obligation> + use<'a> {
        self.unit.obligations.iter().filter(|it| it.verdict == Verdict::Refuted)
    }

    /// Those that a precondition would make true are `excused`.
    fn false_invariants(&self, excused: &[Place]) -> Vec<Advice> {
        let mut all = Vec::from_iter(self.refuted().filter_map(|claim| {
            let (when, cure) = match Check::named(&claim.kind)? {
                Check::LoopInvariantOnEntry => {
                    ("when the loop is reached", "before the first round")
                }
                Check::LoopInvariantKept => {
                    ("after a round", "after every round, the last one too")
                }
                _ => return None,
            };
            let inputs = &claim.counterexample.as_ref()?.inputs;
            let numbers = inputs.iter().filter(|(_, value)| value.is_number());
            let numbers =
                Vec::from_iter(numbers.map(|(name, value)| format!("`{name} = {value}`")));
            let start = match numbers.is_empty() {
                true => String::new(),
                false => format!(" with {}", report::words::list(&numbers, 4)),
            };
            let message = format!(
                "This invariant is false: a run{start} breaks it {when}. It must hold {cure}, so \
                 a further invariant cannot help."
            );
            let place = claim.place.clone();
            (!excused.contains(&place))
                .then(|| self.advice(AdviceKind::FalseInvariant, place, message))
        }));
        all.dedup_by(|later, earlier| later.place == earlier.place);
        all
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
            false => format!("more of `{}` is proved, though not all", self.unit.name),
        }
    }
}

impl Adviser<'_> {
    fn with_clauses(&self, advice: Advice, title: &str, additions: &[Addition]) -> Advice {
        let fix = self.document.fix_of(title, &self.document.writing(additions, |_| true));
        let clauses = additions.iter().map(|it| it.text.clone()).collect();
        Advice { clauses, fix: Some(fix), ..advice }
    }
}
