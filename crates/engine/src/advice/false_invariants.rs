//! Invariants that a run breaks, and the bound that is off by one in many of them.

use c::{Check, Clause, Stmt, Term, TermKind};
use report::words::list;
use report::{Advice, AdviceKind, Obligation, Place};
use source::Span;

use super::quoting::one_line;
use super::trial::Effort;
use super::{Adviser, Failing};
use crate::annotate::Writing;

/// For one invariant. Each takes a proof.
const MOST_CORRECTIONS: usize = 10;

/// When the run breaks it, and when it has to hold. None if the claim is no invariant.
fn occasion(claim: &Obligation) -> Option<(&'static str, &'static str)> {
    Some(match Check::named(&claim.kind)? {
        Check::LoopInvariantOnEntry => ("when the loop is reached", "before the first round"),
        Check::LoopInvariantKept => ("after a round", "after every round, the last one too"),
        Check::Invariant => ("at its label", "each time that a run comes there"),
        _ => return None,
    })
}

/// " with `n = 1`".
fn start(claim: &Obligation) -> String {
    let inputs = claim.counterexample.iter().flat_map(|it| &it.inputs);
    let numbers = inputs.filter(|(_, value)| value.is_number());
    let numbers = Vec::from_iter(numbers.map(|(name, value)| format!("`{name} = {value}`")));
    if numbers.is_empty() { String::new() } else { format!(" with {}", list(&numbers, 4)) }
}

impl Adviser<'_> {
    /// Those that a precondition would make true are `excused`.
    pub fn false_invariants(&mut self, failing: Failing, excused: &[Place]) -> Vec<Advice> {
        let mut all = Vec::<Advice>::new();
        for claim in failing.refuted().filter(|it| !excused.contains(&it.place)) {
            let is_new = all.iter().all(|earlier| earlier.place != claim.place);
            let Some((when, duty)) = occasion(claim).filter(|_| is_new) else { continue };
            let message = format!(
                "This invariant is false: a run{} breaks it {when}. It must hold {duty}.",
                start(claim)
            );
            let mut advice =
                failing.advice(AdviceKind::FalseInvariant, claim.place.clone(), message);
            if self.correct(failing, &mut advice).is_none() {
                advice.message += " A further invariant cannot help: change this one, the code, or the \
                                   precondition.";
            }
            all.push(advice);
        }
        all
    }

    /// No correction is offered that leaves a refuted claim open, since the code may be at fault.
    fn correct(&mut self, failing: Failing, advice: &mut Advice) -> Option<()> {
        let mut clauses = self.statements(failing.id).into_iter().flat_map(Stmt::clauses);
        let clause = clauses.find(|it| self.document.place(it.span) == advice.place)?;
        let before = self.outcome(&[], Effort::Brief).filter(|_| self.may_cure(failing))?;
        let (edit, after) = self.corrections(clause).into_iter().find_map(|edit| {
            let trial = self.trial_of(vec![edit.clone()])?;
            let after = self.outcome_of(&trial, Effort::Brief)?;
            let is_cured = failing.refuted().all(|it| !self.leaves_open(&after, failing, it));
            (is_cured && after.is_no_worse_than(&before)).then_some((edit, after))
        })?;
        let text = |start, end| self.document.sources.text(Span { start, end, ..clause.span });
        let (head, tail) =
            (text(clause.span.start, edit.span.start), text(edit.span.end, clause.span.end));
        advice.clauses = vec![one_line(&format!("{head}{}{tail}", edit.text))? + ";"];
        let achievement = failing.achievement(after.proves(&failing.unit.name));
        advice.message += &format!(" With one of its bounds moved by one, {achievement}.");
        let writing = Writing { edits: vec![edit], ..Writing::default() };
        advice.fix = Some(self.document.fix_of("correct the invariant", &writing));
        Some(())
    }

    /// Each moves one bound by one: first by its operator, and then by its number.
    fn corrections(&self, clause: &Clause) -> Vec<repair::Edit> {
        let compared = Vec::from_iter(clause.term.walk().filter_map(|it| match &it.kind {
            TermKind::Compare(_, left, right) => Some([&**left, &**right]),
            _ => None,
        }));
        let operators = compared.iter().filter_map(|&sides| self.other_operator(sides));
        let numbers = compared.iter().flatten().flat_map(|it| {
            let number = self.document.sources.text(it.span).parse::<i32>().map(i64::from);
            let neighbours = number.into_iter().flat_map(|it| [it - 1, it + 1]);
            neighbours.map(|new| repair::Edit { span: it.span, text: new.to_string() })
        });
        let within = operators.chain(numbers).filter(|it| clause.span.contains(it.span));
        within.take(MOST_CORRECTIONS).collect()
    }

    /// `<=` for `<`, and so on.
    fn other_operator(&self, [left, right]: [&Term; 2]) -> Option<repair::Edit> {
        let are_apart = left.span.file == right.span.file && left.span.end < right.span.start;
        let gap = are_apart.then_some(Span {
            start: left.span.end,
            end: right.span.start,
            ..left.span
        })?;
        let between = self.document.sources.text(gap);
        let pairs = [("<=", "<"), (">=", ">"), ("<", "<="), (">", ">=")];
        pairs.into_iter().find_map(|(old, new)| {
            let start = gap.start + between.find(old)? as u32;
            let span = Span { start, end: start + old.len() as u32, ..gap };
            Some(repair::Edit { span, text: new.to_owned() })
        })
    }
}
