//! From the prover's answers to a report.

mod assumed;
mod headline;
mod of_abs;
mod of_c;
mod proofs;
mod reasons;
mod reliance;
mod waits;

use std::collections::BTreeMap;

use abs::program::UnitKind;
use prove::Cache;
use report::protocol::{Progress, Rules};
use report::{Report, Verdict};
use smt::Solver;
use source::{Diagnostic, Span};

use crate::Document;
use assumed::assumption_text;

/// A report, and the proofs behind it.
pub struct Verification {
    report: Report,
    /// The units of the ABS.
    proved: Vec<prove::Unit>,
    /// By unit and obligation of the report.
    goals: Vec<Vec<Vec<GoalId>>>,
}

impl Verification {
    pub fn report(&self) -> &Report {
        &self.report
    }

    fn refusal(diagnostics: Vec<report::Diagnostic>) -> Verification {
        Verification { report: Report::refusal(diagnostics), proved: Vec::new(), goals: Vec::new() }
    }
}

/// One of the prover's obligations. Several may make up one of the report's.
#[derive(Clone, Copy)]
struct GoalId {
    unit: usize,
    index: usize,
}

/// A unit of the report, in the making.
struct Draft {
    unit: report::Unit,
    /// By obligation.
    goals: Vec<Vec<GoalId>>,
    /// The units of the ABS that make it up.
    parts: Vec<usize>,
}

/// What differs between a report on C and one on ABS.
trait Reporter {
    fn unit_count(&self) -> usize;

    /// Takes in the unit of the ABS with this index. Returns the report's unit if that is now whole.
    fn add(&mut self, index: usize, unit: &prove::Unit) -> Option<report::Unit>;

    /// Whether a real run breaks the unit, which the prover is not done with.
    fn is_refuted(&mut self, _index: usize, _unit: &prove::Unit) -> bool {
        false
    }

    fn finish(self: Box<Self>, solver: &mut dyn Solver, cache: &mut Cache) -> Vec<Draft>;
}

/// Passes the prover's units to a reporter, and the report's on to the user.
struct Relay<'a> {
    reporter: &'a mut dyn Reporter,
    index_of: &'a BTreeMap<UnitKind, usize>,
    done: usize,
    on_progress: &'a mut dyn FnMut(Progress),
}

impl prove::Observer for Relay<'_> {
    fn finished(&mut self, unit: &prove::Unit) {
        let index = self.index_of.get(&unit.kind);
        if let Some(unit) = index.and_then(|&index| self.reporter.add(index, unit)) {
            self.done += 1;
            let (done, total) = (self.done, self.reporter.unit_count());
            (self.on_progress)(Progress { done, total, unit: Some(Box::new(unit)) });
        }
    }

    fn is_refuted(&mut self, unit: &prove::Unit) -> bool {
        self.index_of.get(&unit.kind).is_some_and(|&index| self.reporter.is_refuted(index, unit))
    }
}

impl Document {
    pub fn verify(
        &self,
        solver: &mut dyn Solver,
        cache: &mut Cache,
        on_progress: &mut dyn FnMut(Progress),
    ) -> Verification {
        let mut diagnostics = self.diagnostics();
        let Some(program) = self.abs() else { return Verification::refusal(diagnostics) };
        let mut reporter: Box<dyn Reporter> = match self.c.as_ref().zip(self.model()) {
            Some((c, model)) => Box::new(of_c::OfC::new(self, c, model, program)),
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

        let mut drafts = reporter.finish(solver, cache);
        if drafts.len() < total {
            diagnostics.push(report::Diagnostic::of_whole_file("the prover left out a unit"));
            return Verification::refusal(diagnostics);
        }
        reliance::trace(&mut drafts, &proof.units, &index_of);
        let (units, goals): (Vec<_>, _) = drafts.into_iter().map(|d| (d.unit, d.goals)).unzip();
        diagnostics.extend(units.iter().filter(|unit| unit.vacuous).map(vacuity_warning));
        let report = Report {
            verdict: Verdict::worst(units.iter().map(|unit| unit.verdict)),
            assumptions: distinct(units.iter().flat_map(|unit| unit.assumptions.clone())),
            units,
            deadlock: self.waits(&deadlock::analyse(program)),
            diagnostics,
        };
        Verification { report, proved: proof.units, goals }
    }

    /// The head of a statement, without its body.
    fn first_line_of(&self, span: Span) -> Span {
        let head = self.sources.text(span).split(['\n', '\r']).next().unwrap_or_default();
        Span { end: span.start + head.trim_end().len() as u32, ..span }
    }

    /// "line 4", or "line 4 of `stack.h`".
    fn line(&self, span: Span) -> String {
        let report::Place { file, line, .. } = self.place(span);
        format!("line {line}{}", file.map(|name| format!(" of `{name}`")).unwrap_or_default())
    }
}

fn vacuity_warning(unit: &report::Unit) -> report::Diagnostic {
    report::Diagnostic {
        severity: report::Severity::Warning,
        message: format!(
            "the preconditions of `{}` are contradictory: no call can meet them, so its proof says nothing",
            unit.name
        ),
        place: unit.place.clone(),
        hint: None,
    }
}

/// In the order in which they first come.
fn distinct<T: std::hash::Hash + Eq>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    items.into_iter().collect::<indexmap::IndexSet<T>>().into_iter().collect()
}

/// Sets the unit's verdict, and marks the proofs that may lean on a claim that is not proved.
fn conclude(unit: &mut report::Unit, is_known_once_owed: impl Fn(usize) -> bool) {
    let obligations = &mut unit.obligations;
    let mut open = obligations.iter().enumerate().filter(|(_, one)| one.verdict != Verdict::Proved);
    let is_shaky = open.any(|(index, _)| is_known_once_owed(index));
    for obligation in obligations.iter_mut() {
        obligation.conditional = is_shaky && obligation.verdict == Verdict::Proved;
    }
    unit.verdict = Verdict::worst(obligations.iter().map(|one| one.verdict));
}
