//! Runs the prover, and puts the report together.

use std::collections::BTreeMap;

use abs::program::UnitKind;
use prove::Cache;
use report::protocol::{Progress, Rules};
use report::{Report, Verdict};
use smt::Solver;
use source::Diagnostic;

use super::of_c::Runs;
use super::{Reporter, Verification, caveats, distinct, of_abs, of_c, reliance};
use crate::Document;

/// Passes the prover's units to a reporter, and the report's on to the user.
struct Relay<'a> {
    reporter: &'a mut dyn Reporter,
    index_of: &'a BTreeMap<UnitKind, usize>,
    done: usize,
    on_progress: &'a mut dyn FnMut(Progress),
}

impl Relay<'_> {
    fn announce(&mut self, unit: report::Unit) {
        self.done += 1;
        let (done, total) = (self.done, self.reporter.unit_count());
        (self.on_progress)(Progress { done, total, unit: Some(Box::new(unit)) });
    }
}

impl prove::Observer for Relay<'_> {
    fn finished(&mut self, unit: &prove::Unit) {
        let index = self.index_of.get(&unit.kind);
        if let Some(unit) = index.and_then(|&index| self.reporter.add(index, unit)) {
            self.announce(unit);
        }
    }

    fn is_refuted(&mut self, unit: &prove::Unit) -> bool {
        self.index_of.get(&unit.kind).is_some_and(|&index| self.reporter.is_decided(index, unit))
    }
}

impl Verification {
    fn refusal(diagnostics: Vec<report::Diagnostic>) -> Verification {
        Verification { report: Report::refusal(diagnostics), proved: Vec::new(), goals: Vec::new() }
    }
}

impl Document {
    pub fn verify(
        &self,
        solver: &mut dyn Solver,
        cache: &mut Cache,
        on_progress: &mut dyn FnMut(Progress),
    ) -> Verification {
        self.verify_with(Runs::MayProve, solver, cache, on_progress)
    }

    /// As [`Document::verify`], but no unit is proved by running it. So the explorer can judge it.
    pub fn deduce(
        &self,
        solver: &mut dyn Solver,
        cache: &mut Cache,
        on_progress: &mut dyn FnMut(Progress),
    ) -> Verification {
        self.verify_with(Runs::OnlyRefute, solver, cache, on_progress)
    }

    fn verify_with(
        &self,
        runs: Runs,
        solver: &mut dyn Solver,
        cache: &mut Cache,
        on_progress: &mut dyn FnMut(Progress),
    ) -> Verification {
        let mut diagnostics = self.diagnostics();
        let Some(program) = self.abs() else { return Verification::refusal(diagnostics) };
        let mut reporter: Box<dyn Reporter> = match self.c.as_ref().zip(self.model()) {
            Some((c, model)) => Box::new(of_c::OfC::new(self, c, model, program, runs)),
            None => Box::new(of_abs::OfAbs::new(self, program)),
        };
        let rules = match self.input.rules {
            Rules::All => prove::Rules::Chain,
            Rules::Paper => prove::Rules::Paper,
        };
        let index_of = reliance::indices(program);
        let total = reporter.unit_count();
        let mut relay =
            Relay { reporter: &mut *reporter, index_of: &index_of, done: 0, on_progress };
        let proof = prove::prove(program, &prove::Options { rules }, solver, cache, &mut relay);
        let is_refused = proof.diagnostics.iter().any(Diagnostic::is_error);
        let complaints = proof.diagnostics.into_iter().map(|one| self.in_users_text(one));
        diagnostics.extend(self.reported(&complaints.collect::<Vec<_>>()));
        if is_refused {
            return Verification::refusal(diagnostics);
        }
        while let Some(unit) = relay.reporter.next_omitted() {
            relay.announce(unit);
        }

        reporter.search_deeply(solver, cache);
        let mut drafts = reporter.finish();
        if drafts.len() < total {
            diagnostics.push(report::Diagnostic::of_whole_file("the prover left out a unit"));
            return Verification::refusal(diagnostics);
        }
        reliance::trace(&mut drafts, &proof.units, &index_of);
        let empty = self.empty_proofs(&mut drafts, &proof.units);
        let (mut units, goals): (Vec<_>, _) = drafts.into_iter().map(|d| (d.unit, d.goals)).unzip();
        let deadlock = self.waits(&deadlock::analyse(program));
        caveats::add(&mut units, &diagnostics, &deadlock);
        diagnostics.extend_from_slice(&empty.warnings);
        diagnostics.extend(self.nothing_to_prove(&units, &deadlock));
        let order = self.c.is_some().then(|| self.check_order(None, solver, cache));
        let mut report = Report {
            verdict: Verdict::worst(units.iter().map(|unit| unit.verdict)),
            summary: report::Summary::default(),
            assumptions: distinct(units.iter().flat_map(|unit| unit.assumptions.clone())),
            units,
            deadlock,
            order,
            annotate: None,
            advice: Vec::new(),
            diagnostics,
        };
        report.summary = self.summary(&report, &empty);
        Verification { report, proved: proof.units, goals }
    }
}
