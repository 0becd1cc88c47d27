//! Holds the prover, the explorer and the oracle against each other on one program.

use std::collections::BTreeSet;

use engine::{Cache, Document, Solver, Verification};
use explore::{Decision, Explorer, Limits, Question};
use report::protocol::Input;
use report::{Obligation, Severity, Verdict};
use source::Span;

use super::script::{Role, Sample};
use crate::support::{c, call, typed};

/// The kinds of obligation that the rest of their unit does not take for granted.
const ONLY_OWED: &[&str] = &[
    "check",
    "ensures",
    "assigns",
    "complete-behaviors",
    "disjoint-behaviors",
    "loop-variant",
    "lemma",
];

#[derive(Default)]
pub struct Judgement {
    /// Why the program was not accepted.
    pub refusal: Option<String>,
    /// Of each annotation that the run passes.
    pub verdicts: Vec<Verdict>,
    /// The units that runs alone prove.
    pub decided: usize,
    pub compared_output: bool,
    /// Each with its line.
    pub disagreements: BTreeSet<(u32, &'static str)>,
}

/// The line of the clause or the statement.
fn line_of(obligation: &Obligation) -> u32 {
    let clause = obligation.related.as_ref().filter(|_| obligation.kind == "requires");
    clause.unwrap_or(&obligation.place).line
}

/// The obligations of a unit that the prover left open. The report does not tell, since a run
/// turns even a proved one to `refuted`, which would hide the very proofs that are sought.
fn open<'v>(document: &Document, done: &'v Verification, unit: usize) -> Vec<&'v Obligation> {
    let is_open = |&(index, obligation): &(usize, &Obligation)| match obligation.verdict {
        Verdict::Refuted => {
            let goals = document.proof(done, unit, index).unwrap().goals;
            goals.iter().any(|goal| !goal.outcome.starts_with("closed"))
        }
        verdict => verdict != Verdict::Proved,
    };
    let obligations = done.report().units[unit].obligations.iter();
    obligations.enumerate().filter(is_open).map(|(_, obligation)| obligation).collect()
}

pub fn judge(sample: &Sample, overflow: bool, solver: &mut dyn Solver) -> Judgement {
    let document = Document::open(Input { overflow, ..c(&sample.code) });
    let done = document.deduce(solver, &mut Cache::default(), &mut |_| {});
    let (report, mut judgement) = (done.report(), Judgement::default());
    if let Some(error) = report.diagnostics.iter().find(|it| it.severity == Severity::Error) {
        judgement.refusal = Some(error.message.clone());
        if error.message.contains("of the model of this code") {
            judgement.disagreements.insert((error.place.line, "the model is not valid ABS"));
        }
        return judgement;
    }
    let (program, sources) = typed(&sample.code);
    let explorer = Explorer::new(&program, &sources);
    let (mut open_lines, mut refuted, mut refuted_in_main) =
        <(BTreeSet<_>, BTreeSet<_>, BTreeSet<_>)>::default();
    for (index, unit) in report.units.iter().enumerate() {
        let open = open(&document, &done, index);
        let is_firm = open.iter().all(|it| ONLY_OWED.contains(&it.kind.as_str()))
            && unit.rests_on.iter().all(|callee| callee.verdict == Verdict::Proved);
        // Where the prover does not understand the model it stops, and lists no more claims.
        let has_stopped = open.iter().any(|it| it.kind == "model");
        let mut open = BTreeSet::from_iter(open.into_iter().map(line_of));
        open.extend(sample.claims.iter().map(|(line, _)| line).filter(|_| has_stopped));
        let broken = unit.obligations.iter().filter(|it| it.verdict == Verdict::Refuted);
        let mut broken = BTreeSet::from_iter(broken.map(line_of));
        // The engine's search ends with the open claims. No run breaks this doubt, so ours goes on.
        let function = program.function_named(&unit.name);
        if let Some(function) = function.filter(|_| unit.name == "main" || open.is_empty()) {
            let (unit, doubts) = (explore::Unit::Function(function), vec![Span::default()]);
            let question = Question { check_overflow: overflow, doubts, ..Question::about(unit) };
            let found = explorer.refute(&question);
            broken.extend(found.iter().map(|it| sources.start(it.violation.clause).line));
        }
        for &line in broken.difference(&open).filter(|_| is_firm) {
            judgement.disagreements.insert((line, "proved, but the explorer breaks it"));
        }
        if function.is_some_and(|it| explorer.decide(it, 200_000).0 == Decision::Holds) {
            judgement.decided += 1;
            let owed = BTreeSet::from_iter(unit.obligations.iter().map(line_of));
            let failed =
                sample.events.iter().filter(|it| it.forbids_proof() && unit.name == "main");
            let failed = failed.map(|it| sample.claims[it.claim].0).filter(|it| owed.contains(it));
            let wrong = failed.chain(broken.iter().copied());
            judgement.disagreements.extend(wrong.map(|line| (line, "proved by runs, but false")));
        }
        if unit.name == "main" {
            refuted_in_main.clone_from(&broken);
        }
        open_lines.extend(open);
        refuted.extend(broken);
    }
    judgement.proofs(sample, &open_lines);
    judgement.refutations(sample, &refuted_in_main);
    judgement.ending(sample, &explorer);
    for (index, (line, role)) in sample.claims.iter().enumerate() {
        if *role != Role::Defined && sample.events.iter().any(|event| event.claim == index) {
            judgement.verdicts.push(match open_lines.contains(line) {
                _ if refuted.contains(line) => Verdict::Refuted,
                true => Verdict::Unknown,
                false => Verdict::Proved,
            });
        }
    }
    judgement
}

impl Judgement {
    /// A proved claim holds in the run, for as long as all that proofs take for granted has held.
    fn proofs(&mut self, sample: &Sample, open: &BTreeSet<u32>) {
        let mut broken_promise = None;
        for event in &sample.events {
            let (line, role) = sample.claims[event.claim];
            if broken_promise.is_some_and(|promise| promise != role) {
                return;
            }
            if event.forbids_proof() && !open.contains(&line) {
                let what = match role {
                    Role::Defined => "proved, but undefined",
                    _ if event.allows_refutation() => "proved, but false in the compiler's run",
                    _ => "proved, but it depends on an unknown value",
                };
                self.disagreements.insert((line, what));
            }
            match role {
                _ if event.holds() => {}
                Role::Owed => {}
                Role::Promised(_) => broken_promise = Some(role),
                Role::Assumed | Role::Defined => return,
            }
        }
    }

    /// `main` has one run, so what is refuted in it fails in the oracle's.
    fn refutations(&mut self, sample: &Sample, refuted: &BTreeSet<u32>) {
        if sample.ending.is_none() && sample.events.last().is_some_and(|last| last.unsure) {
            return;
        }
        for &line in refuted {
            let mut events = sample.events.iter().filter(|it| sample.claims[it.claim].0 == line);
            if !events.any(|event| event.allows_refutation()) {
                self.disagreements.insert((line, "refuted, but not false in the compiler's run"));
            }
        }
    }

    fn ending(&mut self, sample: &Sample, explorer: &Explorer) {
        let found = explorer.explore(&call("main", &[]), Limits::default()).unwrap();
        let endings =
            found.outcomes.iter().map(|it| (it.streams.output.clone(), it.result.as_i64()));
        let endings = Vec::from_iter(endings);
        match (&sample.ending, sample.events.last(), found.undefined.first()) {
            (Some(_), _, Some(fault)) => {
                self.disagreements.insert((fault.place.line, "defined, but not to the explorer"));
            }
            // The search stops where C leaves a comparison of addresses open.
            (Some(_), _, None) if !found.complete && endings.is_empty() => {}
            (Some((output, result)), _, None) => {
                self.compared_output = !output.is_empty();
                if endings != [(output.clone(), Some(*result))] {
                    self.disagreements
                        .insert((0, "the output or the result is not the compiler's"));
                }
            }
            (None, Some(last), None) if !last.unsure => {
                let line = sample.claims[last.claim].0;
                self.disagreements.insert((line, "undefined, but not to the explorer"));
            }
            (None, ..) => {}
        }
    }
}
