//! Locked code that could be reached must still be reached by some run.

use std::collections::BTreeSet;

use c::FunctionId;
use explore::End;
use report::Verdict;
use source::Span;

use super::marks::{Mark, marks, reaches};
use super::probes::Probed;
use super::trials::{Trials, Tried};
use crate::exercise::objection::{Check, Objection, forbid};
use crate::exercise::prover::Prover;

/// Whether a run of the original shows that the statement is meant to be reached. One that goes
/// wrong may pass through code that is there for such runs alone.
fn is_meant(trials: &Trials, mark: &Mark, tried: &Tried) -> bool {
    let is_plain = mark.is_plain();
    let Some(((original, _), before)) = trials.original.as_ref().zip(tried.before.as_ref()) else {
        return is_plain && !mark.may_be_dead && mark.function == tried.trial.entry;
    };
    let Some(span) = mark.before else { return false };
    let was_left = || {
        let namesake = original.function_named(&trials.program[mark.function].name);
        mark.function == tried.trial.entry
            || namesake.is_some_and(|it| before.returned.contains(&it))
    };
    reaches(before, span)
        && match trials.may_reorder {
            true => is_plain && mark.in_loop.is_none() && was_left(),
            false => tried.was_right || (is_plain && was_left()),
        }
}

/// Each with a trial in which it was meant to be reached. No trial of that unit reaches it.
fn missed<'t>(trials: &'t Trials, marks: &'t [Mark]) -> Vec<(&'t Mark<'t>, &'t Tried)> {
    let is_reached = |mark: &Mark, unit: FunctionId| {
        trials.of_unit(unit).any(|it| reaches(&it.course, mark.statement.span))
    };
    let missed = marks.iter().filter_map(|mark| {
        let mut units = Vec::from_iter(trials.all.iter().filter(|it| is_meant(trials, mark, it)));
        units.dedup_by_key(|it| it.trial.entry);
        Some((mark, units.into_iter().find(|it| !is_reached(mark, it.trial.entry))?))
    });
    missed.collect()
}

/// With no `prover`, the trials are all the runs that matter.
pub fn in_some_run(trials: &mut Trials, prover: Option<&mut Prover>) -> Check {
    let marks = marks(trials.pair, trials.program, trials.original.as_ref().map(|it| it.0));
    // Where no start meets the preconditions, only the prover can tell.
    let untried = BTreeSet::from_iter(trials.untried_units());
    let is_untried =
        |it: &&Mark| it.is_plain() && !it.may_be_dead && untried.contains(&it.function);
    let untried = Vec::from_iter(marks.iter().filter(is_untried).map(|it| it.statement.span));
    let spans = missed(trials, &marks).into_iter().map(|it| it.0.statement.span);
    let spans = Vec::from_iter(spans.chain(untried.iter().copied()));
    let probed = prover.map(|prover| Probed::new(trials, prover, &spans, &[]));
    let is_dead =
        |&span: &Span| probed.as_ref().is_some_and(|it| it.verdict(span) == Verdict::Proved);
    forbid(
        untried
            .into_iter()
            .find(is_dead)
            .map(|it| format!("no run reaches the locked {}", trials.line(it))),
    )?;
    trials.add_runs(probed.iter().flat_map(Probed::runs));
    for (mark, tried) in missed(trials, &marks) {
        let (span, unit) = (mark.statement.span, tried.trial.entry);
        let verdict = probed.as_ref().map(|it| it.verdict(span));
        let is_cut = || trials.of_unit(unit).any(|it| it.course.end == End::Unknown);
        let (name, line) = (&trials.program[unit].name, trials.line(span));
        let objection = match verdict {
            // The prover's run is longer than a trial may be.
            Some(Verdict::Refuted) | None if is_cut() => continue,
            Some(Verdict::Unknown) if is_cut() => Objection::shortfall(format!(
                "no run of `{name}` was found that reaches the locked {line}"
            )),
            _ => Objection::foul(format!("`{name}` no longer reaches the locked {line}")),
        };
        return Err(objection.shown_by(tried.trial.run()));
    }
    Ok(())
}
