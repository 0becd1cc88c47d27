//! One run of the prover over one model, with the quick searches for runs that decide a unit.

use std::collections::{BTreeMap, BTreeSet};

use abs::program::UnitKind;
use prove::Cache;
use report::protocol::Rules;
use smt::Solver;
use source::{Diagnostic, FileId};

use super::of_c::Runs;
use super::{Reporter, of_abs, of_c, reliance};
use crate::Document;

const SHORT_TEXT_LINES: u64 = 100;

pub struct Pass<'a> {
    pub reporter: Box<dyn Reporter + 'a>,
    /// The units of the ABS.
    pub proved: Vec<prove::Unit>,
    /// Those of the report, as they stand.
    pub units: Vec<report::Unit>,
    pub diagnostics: Vec<report::Diagnostic>,
}

/// Passes the prover's units to a reporter, and the report's on.
struct Relay<'a> {
    reporter: &'a mut dyn Reporter,
    index_of: BTreeMap<UnitKind, usize>,
    on_unit: &'a mut dyn FnMut(report::Unit, usize),
}

impl prove::Observer for Relay<'_> {
    fn finished(&mut self, unit: &prove::Unit) {
        let index = self.index_of.get(&unit.kind);
        if let Some(unit) = index.and_then(|&index| self.reporter.add(index, unit)) {
            (self.on_unit)(unit, self.reporter.unit_count());
        }
    }

    fn is_refuted(&mut self, unit: &prove::Unit) -> bool {
        self.index_of.get(&unit.kind).is_some_and(|&index| self.reporter.is_decided(index, unit))
    }
}

impl Document {
    /// A longer text may take longer.
    pub(crate) fn proof_options(&self, rules: prove::Rules) -> prove::Options {
        prove::Options { rules, allowance: self.scaled(prove::Options::default().allowance) }
    }

    /// So much effort for each hundred lines, and no less for fewer.
    pub(crate) fn scaled(&self, effort: u64) -> u64 {
        let bodies = self.c.iter().flat_map(|it| &it.functions).filter(|it| it.body.is_some());
        let files = BTreeSet::from_iter(bodies.map(|it| it.span.file).chain([FileId::MAIN]));
        let lines: usize =
            files.into_iter().map(|it| self.sources.file(it).text().lines().count()).sum();
        effort / SHORT_TEXT_LINES * SHORT_TEXT_LINES.max(lines as u64)
    }

    /// `on_unit` gets each unit, and the number of all. A refusal is its diagnostics.
    pub(super) fn pass(
        &self,
        runs: Runs,
        solver: &mut dyn Solver,
        cache: &mut Cache,
        on_unit: &mut dyn FnMut(&report::Unit, usize),
    ) -> Result<Pass<'_>, Vec<report::Diagnostic>> {
        let mut diagnostics = self.diagnostics();
        let Some(program) = self.abs() else { return Err(diagnostics) };
        let mut reporter: Box<dyn Reporter> = match self.c.as_ref().zip(self.model()) {
            Some((c, model)) => Box::new(of_c::OfC::new(self, c, model, program, runs)),
            None => Box::new(of_abs::OfAbs::new(self, program)),
        };
        let rules = match self.input.rules {
            Rules::All => prove::Rules::Chain,
            Rules::Paper => prove::Rules::Paper,
        };
        let mut units = Vec::new();
        let on_unit = &mut |unit, total| {
            on_unit(&unit, total);
            units.push(unit);
        };
        let mut relay =
            Relay { reporter: &mut *reporter, index_of: reliance::indices(program), on_unit };
        let proof = prove::prove(program, &self.proof_options(rules), solver, cache, &mut relay);
        let is_refused = proof.diagnostics.iter().any(Diagnostic::is_error);
        let complaints = proof.diagnostics.into_iter().map(|one| self.in_users_text(one));
        diagnostics.extend(self.reported(&complaints.collect::<Vec<_>>()));
        if is_refused {
            return Err(diagnostics);
        }
        while let Some(unit) = reporter.next_omitted() {
            on_unit(unit, reporter.unit_count());
        }
        Ok(Pass { reporter, proved: proof.units, units, diagnostics })
    }
}
