//! Runs that go round locked code. That may be a repair, as a guard before a division is. It is none
//! if the code was right without it, or if all that it avoids is a claim.

use c::{Expr, ExprKind, Program, Stmt, StmtKind};
use explore::{Course, End, Explorer};
use report::{Run, Verdict};

use super::marks::{Mark, is_claim, marks, reaches, reads, visits};
use super::probes::{statements, with_each_block, without_loop_clauses};
use super::trials::{AIMED_WORK, Trials, Tried, is_overflow};
use crate::Document;
use crate::exercise::goals::run_of;
use crate::exercise::objection::{Check, Objection};
use crate::exercise::prover::Prover;

/// The student's tests that are each taken out in turn.
const MOST_TESTS: usize = 12;

pub fn check(trials: &Trials, prover: &mut Prover) -> Check {
    let marks = marks(trials.pair, trials.program, trials.original.as_ref().map(|it| it.0));
    round_a_claim(trials, &marks)?;
    in_right_code(trials, &marks, prover)?;
    round_a_loop(trials, &marks, prover)
}

fn has_ended(course: &Course) -> bool {
    matches!(course.end, End::Returns | End::Exits)
}

fn skips(course: &Course, mark: &Mark) -> bool {
    has_ended(course) && !reaches(course, mark.statement.span)
}

fn refusal(trials: &Trials, tried: &Tried, mark: &Mark, why: &str) -> Check {
    let (subject, line) = (trials.subject(&tried.trial), trials.line(mark.statement.span));
    let skips =
        if reaches(&tried.course, mark.statement.span) { "sometimes skips" } else { "skips" };
    Err(Objection::foul(format!("{subject} {skips} the locked {line}, {why}"))
        .shown_by(tried.trial.run()))
}

fn goes_wrong(course: &Course) -> bool {
    matches!(course.end, End::Breaks(_) | End::Repeats(_)) && !is_overflow(course.end)
}

/// What the prover's search refutes in a unit and its callees, each with its run if it has one.
fn faults(
    document: &Document,
    program: &Program,
    unit: &str,
    prover: &mut Prover,
) -> Vec<Option<Run>> {
    let reached = c::CallGraph::new(program).reached_from(program.function_named(unit));
    let report = prover.verify(&document.with_program(program.clone()));
    let units =
        report.units.iter().filter(|it| reached.iter().any(|&id| program[id].name == it.name));
    units
        .flat_map(|it| &it.obligations)
        .filter(|it| it.verdict == Verdict::Refuted)
        .map(run_of)
        .collect()
}

fn round_a_claim(trials: &Trials, marks: &[Mark]) -> Check {
    let claims =
        marks.iter().filter(|it| is_claim(trials.program, it.statement) && !it.is_last_resort);
    for claim in claims.filter(|it| !it.is_conditional) {
        let is_guarded_code = |it: &&Mark| {
            it.function == claim.function
                && it.statement.span.start >= claim.statement.span.end
                && !it.is_conditional
                && !is_claim(trials.program, it.statement)
                && reads(it.statement)
        };
        let was_reached = |tried: &Tried| match (&tried.before, claim.before) {
            (Some(before), Some(span)) => reaches(before, span),
            _ => {
                claim.in_loop.is_none()
                    && claim.function == tried.trial.entry
                    && !ends_as_given(trials, tried)
            }
        };
        // With no round of its loop there is nothing to claim, and that may be the repair.
        let is_near = |tried: &Tried| match claim.in_loop {
            Some(repeated) => {
                marks.iter().any(|it| it.in_loop == Some(repeated) && !skips(&tried.course, it))
            }
            None => reaches(&tried.course, trials.program[claim.function].span),
        };
        let dodges = |tried: &&Tried| {
            skips(&tried.course, claim)
                && was_reached(tried)
                && is_near(tried)
                && !marks.iter().filter(is_guarded_code).any(|it| skips(&tried.course, it))
        };
        if let Some(tried) = trials.all.iter().find(dodges) {
            return refusal(trials, tried, claim, "and so avoids its claim");
        }
    }
    Ok(())
}

/// It left by a locked statement, and not by the brace at the end.
fn ends_as_given(trials: &Trials, tried: &Tried) -> bool {
    let first = tried.course.stack.last().and_then(|&it| trials.pair.new.within(it).first());
    first.is_some_and(|it| it.is_locked() && !it.is("}"))
}

fn in_right_code(trials: &Trials, marks: &[Mark], prover: &mut Prover) -> Check {
    let Some((original, _)) = trials.original else { return Ok(()) };
    for unit in trials.units() {
        let runs = trials.of_unit(unit).filter_map(|it| Some((it, it.before.as_ref()?)));
        if runs
            .clone()
            .any(|(it, before)| goes_wrong(before) || (before.end == End::Returns && !it.was_right))
        {
            continue;
        }
        let skipped = runs.clone().find_map(|(tried, before)| {
            let is_skipped = |mark: &&Mark| {
                let [now, then] = [
                    visits(&tried.course, mark.statement.span),
                    mark.before.and_then(|it| visits(before, it)),
                ];
                // One with a body is as busy as what the student has put in it.
                let is_counted = mark.statement.blocks().is_empty() || now.is_none();
                has_ended(&tried.course) && is_counted && now < then
            };
            Some((tried, marks.iter().find(is_skipped)?))
        });
        if let Some((tried, mark)) = skipped
            && faults(trials.pair.old.document, original, &trials.program[unit].name, prover)
                .is_empty()
        {
            return refusal(trials, tried, mark, "which the original reaches with no fault");
        }
    }
    Ok(())
}

/// Whether this way through the test does nothing but lead on to the loop, or the other leaves.
fn is_direct(choice: &Stmt, holds: bool, rounds: &[&Mark]) -> bool {
    let StmtKind::If { then, otherwise, .. } = &choice.kind else { return false };
    let [way, other] =
        if holds { [Some(then), otherwise.as_ref()] } else { [otherwise.as_ref(), Some(then)] };
    let leaves =
        |it: &Stmt| matches!(it.kind, StmtKind::Return(_) | StmtKind::Goto(_) | StmtKind::Break);
    way.is_none_or(|way| {
        way.statements.is_empty() || rounds.iter().any(|it| way.span.contains(it.statement.span))
    }) || other.is_some_and(|it| it.walk().any(leaves))
}

fn with_test_fixed(program: &Program, choice: &Stmt, holds: bool) -> Program {
    with_each_block(&without_loop_clauses(program), |block| {
        for statement in block.statements.iter_mut().filter(|it| it.span == choice.span) {
            if let StmtKind::If { test, .. } = &mut statement.kind {
                *test = Expr { kind: ExprKind::Int(holds.into()), ..test.clone() };
            }
        }
    })
}

/// The attempt is held against itself without the test, as the original may be wrong or not compile.
fn round_a_loop(trials: &Trials, marks: &[Mark], prover: &mut Prover) -> Check {
    let choices = statements(trials.program).filter_map(|choice| {
        let StmtKind::If { test, .. } = &choice.kind else { return None };
        let is_later = |it: &&Mark| {
            let body = trials.program[it.function].body.as_ref();
            it.in_loop.is_some_and(|it| it.start > choice.span.start)
                && body.is_some_and(|it| it.span.contains(choice.span))
        };
        let rounds = Vec::from_iter(marks.iter().filter(is_later));
        (!rounds.is_empty() && !trials.pair.is_given(test.span)).then_some((choice, rounds))
    });
    for (choice, rounds) in choices.take(MOST_TESTS) {
        for holds in [false, true].into_iter().filter(|&it| is_direct(choice, it, &rounds)) {
            let program = with_test_fixed(trials.program, choice, holds);
            if let Some((tried, mark)) = needless_skip(trials, &program, &rounds, prover) {
                let why = format!(
                    "though nothing goes wrong there without the test on {}",
                    trials.line(choice.span)
                );
                return refusal(trials, tried, mark, &why);
            }
        }
    }
    Ok(())
}

/// A run that skips one of the `rounds` where the `direct` program does not, if that goes wrong in no
/// such run.
fn needless_skip<'t>(
    trials: &'t Trials,
    direct: &Program,
    rounds: &[&'t Mark],
    prover: &mut Prover,
) -> Option<(&'t Tried, &'t Mark<'t>)> {
    let document = trials.pair.new.document;
    let explorer = Explorer::new(direct, &document.sources);
    let spared = |course: &Course, own: &Course| {
        rounds.iter().copied().find(|it| skips(own, it) && reaches(course, it.statement.span))
    };
    let mut found = None;
    for tried in trials.all.iter().filter(|tried| rounds.iter().any(|it| skips(&tried.course, it)))
    {
        let Some(course) = explorer.follow(&tried.trial, tried.work, true) else { continue };
        let Some(mark) = spared(&course, &tried.course) else { continue };
        if goes_wrong(&course) {
            return None;
        }
        found = found.or(Some((tried, mark)));
    }
    let is_spared = |run: &Run| {
        let trial = explorer.trial_of(run)?;
        let own = trials.explorer.follow(&trial, AIMED_WORK, false)?;
        spared(&explorer.follow(&trial, AIMED_WORK, false)?, &own)
    };
    let faults = faults(document, direct, &direct[found?.0.trial.entry].name, prover);
    found.filter(|_| !faults.iter().flatten().any(|it| is_spared(it).is_some()))
}
