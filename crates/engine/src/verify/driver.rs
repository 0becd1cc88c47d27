//! Proves what is written, then with what is inferred, and puts the report together.

use std::collections::HashSet;

use infer::Inference;
use prove::Cache;
use report::protocol::Progress;
use report::{Report, Verdict};
use smt::Solver;

use super::inference::Guesser;
use super::of_c::Runs;
use super::pass::Pass;
use super::{Verification, caveats, distinct, reliance};
use crate::Document;

/// Each proves the file again, without the inferred clauses that failed in the last.
const MOST_TRIES: usize = 3;

/// Tells of each unit once.
struct Announcer<'a> {
    told: HashSet<(String, report::Place)>,
    on_progress: &'a mut dyn FnMut(Progress),
}

impl Announcer<'_> {
    fn tell(&mut self, unit: &report::Unit, total: usize) {
        if self.told.len() < total && self.told.insert((unit.name.clone(), unit.place.clone())) {
            let (done, unit) = (self.told.len(), Some(Box::new(unit.clone())));
            (self.on_progress)(Progress { done, total, unit });
        }
    }
}

impl Verification {
    fn refusal(diagnostics: Vec<report::Diagnostic>) -> Verification {
        let report = Report::refusal(diagnostics);
        Verification { report, proved: Vec::new(), goals: Vec::new(), annotated: None, wasted: 0 }
    }
}

impl Document {
    pub fn verify(
        &self,
        solver: &mut dyn Solver,
        cache: &mut Cache,
        on_progress: &mut dyn FnMut(Progress),
    ) -> Verification {
        let before = cache.wasted();
        let done = self.verify_with(Runs::MayProve, Guesser::Own, solver, cache, on_progress);
        Verification { wasted: cache.wasted() - before, ..done }
    }

    /// As [`Document::verify`], but no unit is proved by running it. So the explorer can judge it.
    pub fn deduce(
        &self,
        solver: &mut dyn Solver,
        cache: &mut Cache,
        on_progress: &mut dyn FnMut(Progress),
    ) -> Verification {
        self.verify_with(Runs::OnlyRefute, Guesser::Own, solver, cache, on_progress)
    }

    /// As [`Document::verify`], with clauses from elsewhere. They need not be true.
    pub fn verify_guessing(
        &self,
        guess: &dyn Fn(&c::Program) -> Inference,
        solver: &mut dyn Solver,
        cache: &mut Cache,
    ) -> Verification {
        self.verify_with(Runs::MayProve, Guesser::Other(guess), solver, cache, &mut |_| {})
    }

    fn verify_with(
        &self,
        runs: Runs,
        guesser: Guesser,
        solver: &mut dyn Solver,
        cache: &mut Cache,
        on_progress: &mut dyn FnMut(Progress),
    ) -> Verification {
        let mut announcer = Announcer { told: HashSet::new(), on_progress };
        let on_unit = &mut |unit: &report::Unit, total| {
            if unit.verdict != Verdict::Unknown || !self.infers() {
                announcer.tell(unit, total);
            }
        };
        let written = match self.pass(runs, solver, cache, on_unit) {
            Ok(pass) => pass,
            Err(diagnostics) => return Verification::refusal(diagnostics),
        };
        let mut clauses = self.guess(&written, guesser, solver, cache).map(|it| it.clauses);
        for _ in 0..MOST_TRIES {
            let Some(guessed) = clauses.take() else { break };
            let annotated = self.with_inferred(guessed);
            let Ok(pass) = annotated.pass(runs, solver, cache, &mut |_, _| {}) else { break };
            match annotated.upholds_inferred(&pass, &written) {
                Ok(()) => {
                    let done = annotated.conclude(pass, self, solver, cache, &mut announcer);
                    return Verification { annotated: Some(Box::new(annotated)), ..done };
                }
                Err(rest) => clauses = rest,
            }
        }
        self.conclude(written, self, solver, cache, &mut announcer)
    }

    /// The check of the order uses no annotation, and so is that of the `written` text.
    fn conclude(
        &self,
        Pass { mut reporter, proved, mut diagnostics, .. }: Pass,
        written: &Document,
        solver: &mut dyn Solver,
        cache: &mut Cache,
        announcer: &mut Announcer,
    ) -> Verification {
        let (Some(program), total) = (self.abs(), reporter.unit_count()) else {
            return Verification::refusal(diagnostics);
        };
        reporter.search_deeply(solver, cache);
        let mut drafts = reporter.finish();
        if drafts.len() < total {
            diagnostics.push(report::Diagnostic::of_whole_file("the prover left out a unit"));
            return Verification::refusal(diagnostics);
        }
        reliance::trace(&mut drafts, &proved, &reliance::indices(program));
        self.list_inferred(&mut drafts, &proved);
        drafts.iter().for_each(|draft| announcer.tell(&draft.unit, total));
        let empty = self.empty_proofs(&mut drafts, &proved);
        let (mut units, goals): (Vec<_>, _) = drafts.into_iter().map(|d| (d.unit, d.goals)).unzip();
        let deadlock = self.waits(&deadlock::analyse(program));
        caveats::add(&mut units, &diagnostics, &deadlock);
        diagnostics.extend_from_slice(&empty.warnings);
        diagnostics.extend(self.nothing_to_prove(&units, &deadlock));
        let order = self.c.is_some().then(|| written.check_order(None, solver, cache));
        let assumptions = distinct(units.iter().flat_map(|unit| unit.assumptions.clone()));
        let mut report = Report {
            verdict: Verdict::worst(units.iter().map(|unit| unit.verdict)),
            summary: report::Summary::default(),
            contracts: self.library_contracts(&assumptions),
            assumptions,
            units,
            deadlock,
            order,
            annotate: self.annotation(written),
            advice: Vec::new(),
            diagnostics,
        };
        report.summary = self.summary(&report, &empty);
        Verification { report, proved, goals, annotated: None, wasted: 0 }
    }
}
