//! The tests that a program lacks where it trusts its input, or an allocation.
//!
//! A guard is taken if a counterexample does no harm with it. The search then looks for another
//! counterexample, and so on. At the end the text with the guards is verified.

mod candidates;
mod writing;

use std::collections::BTreeSet;

use c::{Check, Undefined};
use candidates::{Guard, Test};
use explore::{Effort, Explorer, Question, Violation};
use report::words::list;
use report::{Advice, AdviceKind, Counterexample, Run, Verdict};
use source::Span;

use super::trial::Trial;
use super::{Adviser, Failing};
use crate::annotate::Writing;

/// How often the search looks for a counterexample that gets past the guards so far.
const MOST_ROUNDS: usize = 6;
/// The explorer's operations for the guards of a file, and what reading a text counts for.
const WORK: u64 = 24_000_000;
const WORK_FOR_A_TEXT: u64 = 100_000;

/// What is broken, and where in the text as it was. There is no place for a fault of a guard.
type Fault = (Check, Option<Span>);

struct Witness {
    fault: Fault,
    run: Run,
    stdin: String,
}

struct Hunt<'h, 'a> {
    adviser: &'h Adviser<'a>,
    failing: Failing<'h>,
    candidates: Vec<Guard>,
    chosen: BTreeSet<usize>,
    /// The counterexamples that those guard against.
    cured: Vec<Witness>,
    /// Some counterexample to each gets past every guard.
    incurable: Vec<Fault>,
    work_left: &'h mut u64,
}

impl Adviser<'_> {
    pub fn guards(&mut self, failing: &[Failing]) -> Vec<Advice> {
        let mut work_left = WORK;
        let advice = failing.iter().filter_map(|&failing| {
            let guards = self.needed_guards(failing, &mut work_left)?;
            self.guarded(failing, &guards)
        });
        advice.collect()
    }

    fn needed_guards(&self, failing: Failing, work_left: &mut u64) -> Option<Vec<Guard>> {
        let examples = failing.refuted().flat_map(|it| &it.counterexample);
        let examples = examples.filter(|it| it.stdin.is_some() || self.document.input.check_malloc);
        let examples = Vec::from_iter(examples.cloned());
        examples.first()?;
        let candidates = candidates::of(self.document, self.program, &self.calls, failing.id);
        candidates.first()?;
        let (chosen, cured, incurable) = Default::default();
        Hunt { adviser: self, failing, candidates, chosen, cured, incurable, work_left }
            .run(examples)
    }

    /// What the report on the text with the guards bears out.
    fn guarded(&mut self, failing: Failing, guards: &[Guard]) -> Option<Advice> {
        let (edits, clauses) = writing::write(self.document, &Vec::from_iter(guards));
        self.solver.renew_for_a_glance();
        let trial = self.trial_of(edits.clone())?;
        let verification = trial.document.verify(&mut self.solver, self.cache, &mut |_| {});
        let unit = verification.report().units.iter().find(|it| it.name == failing.unit.name)?;
        let refuted = unit.obligations.iter().filter(|it| it.verdict == Verdict::Refuted);
        let was = |it: &report::Obligation| Some(self.document.place(trial.span_of(&it.place)?));
        let still: Vec<_> = refuted.map(was).collect::<Option<_>>()?;
        failing.refuted().find(|it| !still.contains(&it.place))?;
        let name = &unit.name;
        let gain = match unit.verdict {
            Verdict::Proved if !unit.has_caveat() => failing.achievement(true),
            Verdict::Refuted => format!("one fault of `{name}` is gone, and another is left"),
            _ => format!("no run was found that breaks `{name}`"),
        };
        let trusts = indexmap::IndexSet::<_>::from_iter(guards.iter().map(Guard::trust));
        let message = format!(
            "`{name}` takes for granted {}. With {}, {gain}.",
            list(&Vec::from_iter(trusts), 4),
            if clauses.len() == 1 { "a test of that" } else { "tests of that" },
        );
        let place = self.document.place(guards.first()?.source);
        let title = if clauses.len() == 1 { "add the test" } else { "add the tests" };
        let fix = self.document.fix_of(title, &Writing { edits, ..Writing::default() });
        let advice = failing.advice(AdviceKind::MissingGuard, place, message);
        Some(Advice { clauses, fix: Some(fix), ..advice })
    }
}

impl Hunt<'_, '_> {
    fn run(mut self, examples: Vec<Counterexample>) -> Option<Vec<Guard>> {
        let mut pending = Vec::new();
        for example in examples {
            let run = example.run?;
            let stdin = example.stdin.unwrap_or_default();
            let faults = self.faults(&BTreeSet::new(), &run)?;
            let witness = |fault| Witness { fault, run: run.clone(), stdin: stdin.clone() };
            pending.extend(faults.into_iter().map(witness));
        }
        for _ in 0..MOST_ROUNDS {
            let before = self.chosen.len();
            pending.into_iter().try_for_each(|witness| self.cure(witness))?;
            if self.chosen.len() == before {
                break;
            }
            // If no work is left, the verification at the end still looks.
            pending = self.search().unwrap_or_default();
        }
        self.cured.retain(|it| !self.incurable.contains(&it.fault));
        self.cured.iter().find(|it| it.fault.1.is_some())?;
        for guard in self.chosen.clone() {
            let fewer = &self.chosen - &BTreeSet::from([guard]);
            if !fewer.is_empty() && self.suffice(&fewer) == Some(true) {
                self.chosen = fewer;
            }
        }
        Some(self.chosen.iter().map(|&it| self.candidates[it].clone()).collect())
    }

    fn suffice(&mut self, guards: &BTreeSet<usize>) -> Option<bool> {
        for at in 0..self.cured.len() {
            let (fault, run) = (self.cured[at].fault, self.cured[at].run.clone());
            if self.faults(guards, &run)?.iter().any(|it| *it == fault || it.1.is_none()) {
                return Some(false);
            }
        }
        Some(true)
    }

    /// Adds the first guard with which the witness does no harm. None once the work is spent.
    fn cure(&mut self, witness: Witness) -> Option<()> {
        if self.incurable.contains(&witness.fault) {
            return Some(());
        }
        let further = (0..self.candidates.len()).filter(|it| !self.chosen.contains(it));
        let further = further.filter(|&it| suits(&self.candidates[it], &witness)).map(Some);
        let none = (!self.chosen.is_empty()).then_some(None);
        for guard in Vec::from_iter(none.into_iter().chain(further)) {
            let guards = BTreeSet::from_iter(self.chosen.iter().copied().chain(guard));
            let is_harm = |it: &Fault| {
                *it == witness.fault || it.1.is_none() || matches!(it.0, Check::Ensures)
            };
            match self.faults(&guards, &witness.run) {
                Some(faults)
                    if !faults.iter().any(is_harm)
                        && guard.is_none_or(|it| self.is_tight(it, &witness)) =>
                {
                    self.chosen = guards;
                    self.cured.push(witness);
                    return Some(());
                }
                None if *self.work_left == 0 => return None,
                Some(_) | None => {}
            }
        }
        self.incurable.push(witness.fault);
        Some(())
    }

    /// A counterexample is as small as can be, so a real bound is just what it passes. Any other
    /// would only hide the fault.
    fn is_tight(&mut self, guard: usize, witness: &Witness) -> bool {
        let mut looser = self.candidates[guard].clone();
        let Test::AtMost { excess, least_refused, .. } = &mut looser.test else { return true };
        *excess = format!("> {least_refused}");
        let mut guards = self.chosen.clone();
        guards.insert(self.candidates.len());
        self.candidates.push(looser);
        let faults = self.faults(&guards, &witness.run);
        self.candidates.pop();
        faults.is_some_and(|it| it.contains(&witness.fault))
    }

    fn with<T>(
        &mut self,
        guards: &BTreeSet<usize>,
        ask: impl FnOnce(&Explorer, &Question, &dyn Fn(&Violation) -> Fault) -> (T, u64),
    ) -> Option<T> {
        self.work_left.checked_sub(1)?;
        *self.work_left = self.work_left.saturating_sub(WORK_FOR_A_TEXT);
        let document = self.adviser.document;
        let guards = Vec::from_iter(guards.iter().map(|&it| &self.candidates[it]));
        let trial = Trial::of(document, writing::write(document, &guards).0);
        let explorer = Explorer::new(trial.document.c.as_ref()?, &trial.document.sources);
        let question = document.question(explore::Unit::Function(self.failing.id));
        let (answer, work) =
            ask(&explorer, &question, &|it| (it.check, trial.as_it_was(it.clause)));
        *self.work_left = self.work_left.saturating_sub(work);
        Some(answer)
    }

    /// Those of the runs from the start of this one.
    fn faults(&mut self, guards: &BTreeSet<usize>, run: &Run) -> Option<Vec<Fault>> {
        self.with(guards, |explorer, question, fault| {
            let (violations, work) = explorer.violations_from(question, run);
            (violations.map(|all| all.iter().map(fault).collect()), work)
        })?
    }

    fn search(&mut self) -> Option<Vec<Witness>> {
        self.with(&self.chosen.clone(), |explorer, question, fault| {
            let (refutations, work) = explorer.refute_with(question, Effort::Brief);
            let witnesses = refutations.into_iter().filter_map(|it| {
                let Counterexample { run, stdin, .. } = it.counterexample;
                let stdin = stdin.unwrap_or_default();
                Some(Witness { fault: fault(&it.violation), run: run?, stdin })
            });
            (witnesses.collect(), work)
        })
    }
}

/// The input has what the guard is to refuse.
fn suits(guard: &Guard, witness: &Witness) -> bool {
    let is_overrun = witness.fault.0 == Check::Undefined(Undefined::OutOfBounds);
    let mut words = witness.stdin.split(|it: char| !it.is_ascii_digit() && it != '-');
    match guard.test {
        Test::AtMost { least_refused, .. } => {
            is_overrun && words.any(|it| it.parse() == Ok(least_refused))
        }
        Test::Width { .. } | Test::Room { .. } => is_overrun,
        Test::NotNegative { .. } => words.any(|it| it == "-1"),
        Test::NotZero { .. } => words.any(|it| it == "0"),
        Test::Succeeds { .. } | Test::Allocated { .. } => true,
    }
}
