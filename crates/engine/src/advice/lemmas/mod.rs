//! Steps that need a lemma: a fact about a recursive logic function that takes induction.

mod guesses;

use c::{BinaryOp, Clause, ExprKind, LogicId, Stmt, StmtKind, Term, TermKind};
use report::{Advice, AdviceKind, Obligation, ReasonKind};

use super::{Adviser, Failing};
use guesses::recursive;

fn is_product(term: &Term) -> bool {
    let varies = |it: &Term| !matches!(it.kind, TermKind::Int(_));
    matches!(&term.kind, TermKind::Binary(BinaryOp::Mul, a, b) if varies(a) && varies(b))
}

impl Adviser<'_> {
    pub fn lemmas(&mut self, failing: &[Failing]) -> Vec<Advice> {
        let unrefuted = failing.iter().filter(|it| it.refuted().next().is_none());
        let advice = unrefuted.filter_map(|&failing| {
            let clauses = self.clauses_around(failing.id);
            let functions = recursive(self.program, clauses.iter().map(|it| &it.term));
            let found = self.lemma(failing, &functions);
            found.or_else(|| self.hard_step(failing, &clauses, &functions))
        });
        advice.collect()
    }

    fn lemma(&mut self, failing: Failing, functions: &[LogicId]) -> Option<Advice> {
        let help = self.fewest(failing, self.guesses(failing, functions))?;
        let message = format!(
            "This step needs a lemma: a general fact about {}, which unfolding a definition does \
             not give. With one, which is itself proved, {}.",
            self.names(functions),
            failing.achievement(help.is_whole)
        );
        let advice = failing.advice(AdviceKind::MissingLemma, help.claim.place.clone(), message);
        Some(self.with_clauses(advice, "add the lemma", &help.clauses))
    }

    fn names(&self, functions: &[LogicId]) -> String {
        let names = functions.iter().map(|&it| format!("`{}`", self.program[it].name));
        report::words::list(&Vec::from_iter(names), 3)
    }

    /// What is known where no lemma was found. A loop with no invariant is the likelier cause.
    fn hard_step(
        &self,
        failing: Failing,
        clauses: &[&Clause],
        functions: &[LogicId],
    ) -> Option<Advice> {
        let statements = self.statements(failing.id);
        let is_bare = |it: &&Stmt| matches!(&it.kind, StmtKind::Loop(it) if it.invariants.is_empty() && !it.is_block());
        if statements.iter().any(is_bare) {
            return None;
        }
        let is_constant = |it: &c::Expr| it.walk().all(|it| it.place().is_none());
        let mut code = statements.iter().flat_map(|it| it.expressions()).flat_map(c::Expr::walk);
        let multiplies = clauses.iter().flat_map(|it| it.term.walk()).any(is_product)
            || code.any(|it| {
                matches!(&it.kind, ExprKind::Binary(BinaryOp::Mul, a, b)
                    if !is_constant(a) && !is_constant(b))
            });
        let gave_up =
            |it: &&Obligation| it.reason.as_ref().is_some_and(|it| it.kind == ReasonKind::Limit);
        let step = failing.unit.open_obligations().find(gave_up)?;
        let subject = match functions {
            [] if multiplies => "products of variables".to_owned(),
            [] => return None,
            _ => format!("the recursive {}", self.names(functions)),
        };
        let message = format!(
            "No run was found that breaks this step, and the solver gave up on it. The proof \
             involves {subject}, so if the step is true it may need a lemma, or an `assert` on \
             the way. None was found for it."
        );
        Some(failing.advice(AdviceKind::MissingLemma, step.place.clone(), message))
    }
}
