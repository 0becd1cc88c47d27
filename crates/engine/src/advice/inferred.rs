//! Where inference is off: the invariants, variants and postconditions that it would have used.

use c::{AssertionKind, CutPoint, Stmt, StmtKind};
use infer::{ClauseKind, InferredClause};
use report::words::{capitalised, list};
use report::{Advice, AdviceKind};

use super::trial::{Effort, Outcome};
use super::{Adviser, Failing};
use crate::annotate::Addition;

impl Adviser<'_> {
    pub fn inferred(&mut self, failing: &[Failing]) -> Vec<Advice> {
        let is_wanted = self.document.input.no_infer && !failing.is_empty();
        let Some(all) = is_wanted.then(|| self.infer(&[])).flatten() else { return Vec::new() };
        let Some(before) = self.outcome(&[], Effort::Brief) else { return Vec::new() };
        let advice = failing.iter().filter_map(|&failing| {
            let reached = self.calls.reached_from([failing.id]);
            let clauses = Vec::from_iter(all.iter().filter(|it| reached.contains(&it.function)));
            self.completion(failing, &clauses, &before)
        });
        advice.collect()
    }

    fn completion(
        &mut self,
        failing: Failing,
        clauses: &[&InferredClause],
        before: &Outcome,
    ) -> Option<Advice> {
        // One clause stands for each place: the first invariant, if there is one.
        let mut firsts = clauses.to_vec();
        firsts.sort_by_key(|it| (it.at, it.kind));
        firsts.dedup_by_key(|it| it.at);
        firsts.sort_by_key(|it| (is_measure(it), it.span));
        let first = *firsts.first()?;
        let additions = Vec::from_iter(clauses.iter().map(|&it| Addition::from(it)));
        let after = self.outcome(&additions, Effort::Full)?;
        if !after.is_no_worse_than(before) || self.gained(failing, before, &after).is_empty() {
            return None;
        }
        let is_whole = after.proves(&failing.unit.name);
        // A caller's proof leans on a callee's invariants, which may be open.
        let is_true = |clause: &InferredClause| {
            is_whole && after.open_in(&self.program[clause.function].name).next().is_none()
        };
        let (kinds, mut lacks): (Vec<_>, Vec<_>) =
            firsts.iter().map(|it| self.lack(it, is_true(it))).unzip();
        if firsts.iter().all(|it| !is_measure(it)) && clauses.iter().any(|it| is_measure(it)) {
            lacks.push("a variant is missing".into());
        }
        let added = report::words::count(clauses.len(), "clause");
        let message = format!(
            "{}. With {added} added, {}.",
            capitalised(&list(&lacks, 4)),
            failing.achievement(is_whole)
        );
        let advice = failing.advice(kinds[0], self.document.place_of(first), message);
        let title = if clauses.len() == 1 { "add the clause" } else { "add the clauses" };
        Some(self.with_clauses(advice, title, &additions))
    }

    /// What is missing where the clause would stand.
    fn lack(&self, clause: &InferredClause, is_true: bool) -> (AdviceKind, String) {
        let function = &self.program[clause.function];
        let (name, line) = (&function.name, self.document.line(clause.span));
        let repeated = match clause.at {
            CutPoint::Label(id) => format!("the loop at `{}` on {line}", self.program[id].name),
            CutPoint::Loop(_) | CutPoint::Return(_) => format!("the loop on {line}"),
        };
        match clause.kind {
            ClauseKind::Variant => (
                AdviceKind::MissingVariant,
                format!("{repeated} has no variant to show that it ends"),
            ),
            ClauseKind::Decreases => (
                AdviceKind::MissingVariant,
                format!("`{name}` has no measure to show that its recursion ends"),
            ),
            ClauseKind::Ensures if function.contract.is_none() => (
                AdviceKind::WeakContract,
                format!("`{name}` has no contract to say what a call does"),
            ),
            ClauseKind::Ensures => (
                AdviceKind::WeakContract,
                format!("a call of `{name}` is known only by its contract, which says too little"),
            ),
            ClauseKind::Invariant | ClauseKind::LoopAssigns | ClauseKind::LoopUnroll => {
                let weakness = if is_true { "is true, but too weak" } else { "says too little" };
                match self.has_invariant(clause) {
                    true => (
                        AdviceKind::WeakInvariant,
                        format!("the invariant of {repeated} {weakness}"),
                    ),
                    false => (AdviceKind::MissingInvariant, format!("{repeated} has no invariant")),
                }
            }
        }
    }

    fn has_invariant(&self, clause: &InferredClause) -> bool {
        let mut statements = self.program[clause.function].body.iter().flat_map(|it| it.walk());
        let is_there = |statement: &&Stmt| match (&statement.kind, clause.at) {
            (StmtKind::Loop(it), CutPoint::Loop(id)) => it.id == id,
            (StmtKind::Label(it), CutPoint::Label(id)) => *it == id,
            _ => false,
        };
        match statements.find(is_there).map(|it| &it.kind) {
            Some(StmtKind::Loop(it)) => !it.invariants.is_empty(),
            _ => statements.next().is_some_and(|it| {
                matches!(it.kind, StmtKind::Assertion(AssertionKind::Invariant, _))
            }),
        }
    }
}

fn is_measure(clause: &InferredClause) -> bool {
    matches!(clause.kind, ClauseKind::Variant | ClauseKind::Decreases)
}
