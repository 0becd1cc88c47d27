//! Asking for the clauses that a proof lacks, and keeping only those that the prover then proves.

use std::collections::{BTreeSet, HashMap};

use c::{CutPoint, FunctionId};
use extract::UnitKind;
use infer::{ClauseKind, Doubt, Inference, InferredClause};
use prove::{Cache, Oracle};
use report::protocol::Rules;
use report::{Inferred, Method, Verdict};
use smt::Solver;

use super::Draft;
use super::of_c::{Claim, Runs};
use super::pass::Pass;
use crate::Document;
use crate::annotate::Addition;

pub enum Guesser<'a> {
    Own,
    /// It unrolls no loop, since its clauses are for someone who is learning to write invariants.
    Teaching,
    Other(&'a dyn Fn(&c::Program) -> Inference),
}

/// What the prover made of one function, whatever runs have shown.
struct Deduced<'a> {
    unit: &'a extract::Unit,
    function: FunctionId,
    /// Each claim as often as it is owed, and whether it was proved there.
    claims: Vec<(Claim, bool)>,
}

impl Deduced<'_> {
    fn open(&self) -> impl Iterator<Item = &Claim> {
        self.claims.iter().filter(|it| !it.1).map(|it| &it.0)
    }
}

fn is_claim_of(claim: &Claim, clause: &InferredClause) -> bool {
    use c::Check::*;
    let checks: &[c::Check] = match clause.kind {
        ClauseKind::Invariant => &[LoopInvariantOnEntry, LoopInvariantKept, Invariant],
        ClauseKind::LoopAssigns => &[LoopAssigns],
        ClauseKind::LoopUnroll => &[LoopUnroll],
        ClauseKind::Variant => &[LoopVariant],
        ClauseKind::Ensures => &[Ensures],
        ClauseKind::Decreases => &[Decreases],
    };
    claim.span == clause.span && claim.check.is_some_and(|check| checks.contains(&check))
}

impl Pass<'_> {
    fn verdicts(&self) -> HashMap<(&str, &report::Place), Verdict> {
        self.units.iter().map(|it| ((it.name.as_str(), &it.place), it.verdict)).collect()
    }

    fn open_count(&self) -> usize {
        let all = self.units.iter().flat_map(|it| &it.obligations);
        all.filter(|it| it.verdict == Verdict::Unknown).count()
    }
}

impl Document {
    /// Clauses that get more claims proved than what is written does. They are not yet checked.
    pub fn infer(&self, solver: &mut dyn Solver, cache: &mut Cache) -> Option<Inference> {
        let written = self.pass(Runs::OnlyRefute, solver, cache, &mut |_, _| {}).ok()?;
        self.guess(&written, Guesser::Teaching, solver, cache)
    }

    pub(super) fn infers(&self) -> bool {
        self.c.is_some() && !self.input.no_infer && self.input.rules == Rules::All
    }

    pub(crate) fn options(&self) -> extract::Options {
        let report::protocol::Input { overflow: check_overflow, check_input, check_malloc, .. } =
            self.input;
        let (infers, unbounded) = (self.infers(), self.unbounded);
        extract::Options { check_overflow, check_input, check_malloc, infers, unbounded }
    }

    fn clauses(&self) -> &[InferredClause] {
        self.inferred.as_ref().map_or(&[], |it| &it.clauses)
    }

    pub(super) fn is_inferred(&self, claim: &Claim) -> bool {
        self.clauses().iter().any(|clause| is_claim_of(claim, clause))
    }

    fn deduced(&self, proved: &[prove::Unit]) -> Vec<Deduced<'_>> {
        let Some(model) = self.model() else { return Vec::new() };
        let parts = HashMap::<&str, _>::from_iter(proved.iter().map(|it| (&*it.name, it)));
        let deduced = model.units.iter().filter_map(|unit| {
            let UnitKind::Function(function) = unit.kind else { return None };
            let own = unit.parts.iter().filter_map(|it| parts.get(&**it));
            let goals = own.flat_map(|it| &it.obligations);
            let claims = goals.map(|it| (Claim::of(model, it, unit.span), it.status.is_proved()));
            Some(Deduced { unit, function, claims: claims.collect() })
        });
        deduced.collect()
    }

    /// What deduction alone leaves open, with no search for runs. None if there is no model, or the
    /// prover refuses it.
    pub(crate) fn left_open(
        &self,
        solver: &mut dyn Solver,
        cache: &mut Cache,
    ) -> Option<Vec<Claim>> {
        let options = self.proof_options(prove::Rules::Chain);
        let proof = prove::prove(self.abs()?, &options, solver, cache, &mut ());
        let deduced = self.deduced(&proof.units);
        let is_whole = !proof.diagnostics.iter().any(source::Diagnostic::is_error)
            && deduced.iter().all(|it| it.unit.omission.is_none());
        is_whole.then(|| deduced.iter().flat_map(Deduced::open).copied().collect())
    }

    pub(super) fn guess(
        &self,
        written: &Pass,
        guesser: Guesser,
        solver: &mut dyn Solver,
        cache: &mut Cache,
    ) -> Option<Inference> {
        let is_open = written.units.iter().any(|it| it.verdict == Verdict::Unknown);
        let program =
            self.c.as_ref().filter(|_| is_open && self.infers() && !solver.is_out_of_time())?;
        if let Guesser::Other(guess) = guesser {
            return Some(guess(program)).filter(|it| !it.clauses.is_empty());
        }
        let mut request = infer::Request {
            program,
            sources: &self.sources,
            options: self.options(),
            doubts: Vec::new(),
            omitted: BTreeSet::new(),
            refuted: BTreeSet::new(),
            may_unroll: matches!(guesser, Guesser::Own),
        };
        let verdicts = written.verdicts();
        for it in self.deduced(&written.proved) {
            let doubt =
                |claim: &Claim| Doubt { unit: it.function, span: claim.span, check: claim.check };
            match verdicts.get(&(it.unit.name.as_str(), &self.place(it.unit.span))) {
                _ if it.unit.omission.is_some() => _ = request.omitted.insert(it.function),
                Some(Verdict::Refuted) => _ = request.refuted.insert(it.function),
                Some(Verdict::Unknown) => request.doubts.extend(it.open().map(doubt)),
                _ => {}
            }
        }
        infer::infer(&request, &mut Oracle::new(solver, cache))
    }

    /// Whether deduction proves all that was inferred, and no unit has lost its verdict by it. If
    /// not: fewer clauses that are worth a try.
    pub(super) fn upholds_inferred(
        &self,
        pass: &Pass,
        written: &Pass,
    ) -> Result<(), Option<Vec<InferredClause>>> {
        let (deduced, clauses) = (self.deduced(&pass.proved), self.clauses());
        let is_upheld = |clause: &InferredClause| {
            let is_owed_by =
                |unit: &Deduced| unit.claims.iter().any(|it| is_claim_of(&it.0, clause));
            // Callers learn it, so it must not lean on a claim that is not proved.
            let is_firm = |unit: &Deduced| {
                unit.function == clause.function
                    && is_owed_by(unit)
                    && !unit.open().any(Claim::is_known_once_owed)
            };
            let is_omitted =
                |unit: &Deduced| unit.function == clause.function && unit.unit.omission.is_some();
            !deduced.iter().any(is_omitted)
                && deduced.iter().any(is_owed_by)
                && deduced.iter().flat_map(Deduced::open).all(|claim| !is_claim_of(claim, clause))
                && (clause.kind != ClauseKind::Ensures || deduced.iter().any(is_firm))
        };
        let failed = BTreeSet::<CutPoint>::from_iter(
            clauses.iter().filter(|it| !is_upheld(it)).map(|it| it.at),
        );
        if !failed.is_empty() {
            let rest =
                Vec::from_iter(clauses.iter().filter(|it| !failed.contains(&it.at)).cloned());
            return Err(Some(rest).filter(|it| !it.is_empty()));
        }
        let now = pass.verdicts();
        let is_kept =
            |(unit, &was): (_, &Verdict)| was == Verdict::Unknown || now.get(unit) == Some(&was);
        let is_of_use = pass.open_count() < written.open_count();
        if is_of_use && written.verdicts().iter().all(is_kept) { Ok(()) } else { Err(None) }
    }

    /// None if the text would then be refused, as where a type hides the name of a variable.
    pub(super) fn annotation(&self, written: &Document) -> Option<report::Fix> {
        let clauses = &self.inferred.as_ref()?.clauses;
        let additions = Vec::from_iter(clauses.iter().map(Addition::from));
        let edited = written.edited(&written.writing(&additions, |_| true).edits);
        edited.c.is_some().then(|| written.writing_in(clauses))
    }

    /// Gives each unit the clauses that it owes, and those of the functions that it rests on.
    pub(super) fn list_inferred(&self, drafts: &mut [Draft], proved: &[prove::Unit]) {
        let Some(program) = self.inferred.as_ref().map(|it| &it.written) else { return };
        let calls = c::CallGraph::new(program);
        for it in self.deduced(proved) {
            let place = self.place(it.unit.span);
            let is_own =
                |unit: &&mut report::Unit| unit.place == place && unit.name == it.unit.name;
            let Some(unit) = drafts.iter_mut().map(|it| &mut it.unit).find(is_own) else {
                continue;
            };
            let reached = calls.reached_from([it.function]);
            let is_used = |clause: &&InferredClause| {
                let name = &program[clause.function].name;
                // The functions that one macro makes share their spans.
                let is_inside = match clause.at {
                    CutPoint::Return(id) => id == it.function,
                    _ => reached.contains(&clause.function),
                };
                is_inside && it.claims.iter().any(|it| is_claim_of(&it.0, clause))
                    || clause.kind == ClauseKind::Ensures
                        && unit.rests_on.iter().any(|it| it.name == *name)
            };
            let used =
                self.clauses().iter().filter(|_| unit.method == Method::Deduction).filter(is_used);
            let listed =
                used.map(|it| Inferred { place: self.place_of(it), text: it.text.clone() });
            unit.inferred = listed.collect();
        }
    }
}
