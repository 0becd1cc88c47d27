//! Steps that need a lemma: a fact about a recursive logic function that takes induction.

mod guesses;

use c::{BinaryOp, Clause, ExprKind, FunctionId, LogicId, Stmt, StmtKind, Term, TermKind};
use report::{Advice, AdviceKind, Obligation, ReasonKind};

use super::trial::Effort;
use super::{Adviser, Failing};
use guesses::recursive;

const MOST_SEARCHES: usize = 2;

fn is_product(term: &Term) -> bool {
    let varies = |it: &Term| !matches!(it.kind, TermKind::Int(_));
    matches!(&term.kind, TermKind::Binary(BinaryOp::Mul, a, b) if varies(a) && varies(b))
}

impl<'a> Adviser<'a> {
    pub fn lemmas(&mut self, failing: &[Failing]) -> Vec<Advice> {
        let (mut advice, mut searches) = (Vec::<Advice>::new(), 0..MOST_SEARCHES);
        for &failing in failing {
            let clauses = self.clauses_around(failing.id);
            let functions = recursive(self.program, clauses.iter().map(|it| &it.term));
            let found = match !functions.is_empty() && searches.next().is_some() {
                true => self.lemma(failing, &clauses, &functions),
                false => None,
            };
            advice.extend(found.or_else(|| self.hard_step(failing, &clauses, &functions)));
        }
        advice
    }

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

    fn lemma(
        &mut self,
        failing: Failing,
        clauses: &[&Clause],
        functions: &[LogicId],
    ) -> Option<Advice> {
        let mut kept = self.guesses(failing, clauses, functions);
        let before = self.outcome(&[], Effort::Brief)?;
        let mut after = self.outcome(&kept, Effort::Brief)?;
        // The prover uses only the lemmas that it has proved, so the others change nothing.
        kept.retain(|it| !after.fails_at(&it.text));
        if self.gained(failing, &before, &after).is_empty() {
            return None;
        }
        after = self.outcome(&kept, Effort::Brief)?;
        for at in (0..kept.len()).rev() {
            let mut fewer = kept.clone();
            fewer.remove(at);
            let outcome = self.outcome(&fewer, Effort::Brief);
            if let Some(outcome) = outcome.filter(|it| it.is_no_worse_than(&after)) {
                (kept, after) = (fewer, outcome);
            }
        }
        let gained = self.gained(failing, &before, &after);
        let step = gained.first().filter(|_| after.is_no_worse_than(&before))?;
        let message = format!(
            "This step needs a lemma: a general fact about {}, which unfolding a definition does \
             not give. One was found that is itself proved, and with it {}.",
            self.names(functions),
            failing.achievement(after.proves(&failing.unit.name))
        );
        let advice = failing.advice(AdviceKind::MissingLemma, step.place.clone(), message);
        Some(self.with_clauses(advice, "add the lemma", &kept))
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
