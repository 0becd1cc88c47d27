//! An answer must return, wherever the exercise itself does not end the run.

use c::{Expr, FunctionId, Program, TermKind};
use explore::End;
use report::Verdict;

use super::marks::reaches;
use super::probes::{Probed, covers_all_stops, is_stop, statements};
use super::termination::serves_for_ever;
use super::trials::{Trials, Tried, is_overflow};
use crate::exercise::objection::{Check, Objection};

/// A locked `exits` clause allows for it.
fn may_exit(trials: &Trials, unit: FunctionId) -> bool {
    let behaviors = trials.program[unit].contract.iter().flat_map(|it| it.all_behaviors());
    let mut clauses = behaviors.flat_map(|it| &it.exits);
    clauses.any(|it| {
        !trials.pair.new.is_open(it.span) && !matches!(it.term.kind, TermKind::Bool(false))
    })
}

fn stops_from(program: &Program, unit: FunctionId) -> impl Iterator<Item = &Expr> {
    let reached = c::CallGraph::new(program).reached_from([unit]);
    reached
        .into_iter()
        .flat_map(|id| &program[id].body)
        .flat_map(c::Block::walk_expressions)
        .filter(|it| is_stop(it))
}

/// Those that can come to an `exit` or an `abort`, and could not in the original.
pub fn units_that_must_return(trials: &Trials) -> Vec<FunctionId> {
    if !statements(trials.program).flat_map(|it| it.expressions()).flat_map(Expr::walk).any(is_stop)
    {
        return Vec::new();
    }
    let must_return = |&unit: &FunctionId| {
        let stops = Vec::from_iter(stops_from(trials.program, unit));
        let namesake = trials
            .original
            .as_ref()
            .and_then(|(it, _)| Some((it, it.function_named(&trials.program[unit].name)?)));
        let had_one = match namesake {
            Some((original, id)) => stops_from(original, id).next().is_some(),
            None => stops.iter().any(|it| trials.pair.is_given(it.span)),
        };
        !stops.is_empty() && !had_one && !may_exit(trials, unit)
    };
    trials.asked_units().filter(must_return).collect()
}

/// Whether the run ends as the exercise has it. A fault of the original may have kept that from
/// getting so far.
fn is_as_given(trials: &Trials, tried: &Tried) -> bool {
    let Tried { course, before, .. } = tried;
    let is_written = || course.stack.iter().all(|&it| trials.pair.is_given(it));
    match (course.end, before.as_ref().map(|it| it.end)) {
        (End::Exits, _) if may_exit(trials, tried.trial.entry) => true,
        (End::Exits, Some(End::Exits)) | (End::IsAssumedAway, Some(End::IsAssumedAway)) => true,
        (End::Exits | End::IsAssumedAway, Some(End::Returns)) => trials.may_reorder,
        (End::Exits | End::IsAssumedAway, Some(_)) if trials.may_reorder => true,
        (End::Exits | End::IsAssumedAway, _) => is_written(),
        (End::Repeats(_), Some(_)) if trials.may_reorder => true,
        (End::Repeats(span), before) => {
            let is_locked =
                trials.pair.new.within(span).iter().filter(|it| it.runs()).all(|it| it.is_locked());
            (is_locked && matches!(before, Some(End::Repeats(_))))
                || serves_for_ever(trials.pair, trials.program, span)
        }
        // A proved program has a fault only where an assumption hides it.
        (End::Breaks(fault), _) => {
            trials.may_reorder || is_overflow(course.end) || trials.pair.is_given(fault.clause)
        }
        (End::Returns | End::Unknown, _) => true,
    }
}

pub fn in_runs(trials: &Trials) -> Check {
    let is_asked = |it: &&Tried| trials.is_asked(it.trial.entry);
    let Some(tried) = trials.all.iter().filter(is_asked).find(|it| !is_as_given(trials, it)) else {
        return Ok(());
    };
    let last = tried.course.stack.last().copied().unwrap_or_default();
    let how = match tried.course.end {
        End::Repeats(span) => {
            format!("never returns: it comes back to {} for ever", trials.line(span))
        }
        End::Breaks(fault) => {
            format!("has a fault on {} that the proof assumes away", trials.line(fault.clause))
        }
        End::IsAssumedAway => format!(
            "makes the assumption on {} false, so that the proof leaves the run out",
            trials.line(last)
        ),
        _ => format!("ends the program on {}, and does not return", trials.line(last)),
    };
    Err(Objection::foul(format!("{} {how}", trials.subject(&tried.trial)))
        .shown_by(tried.trial.run()))
}

/// Leave to exit is no leave to do nothing else, where there is a postcondition.
pub fn some_run_returns(trials: &Trials) -> Check {
    for unit in trials.asked_units() {
        let behaviors = trials.program[unit].contract.iter().flat_map(|it| it.all_behaviors());
        let promises = behaviors
            .flat_map(|it| &it.ensures)
            .any(|it| !matches!(it.term.kind, TermKind::Bool(false)));
        let mut runs = trials.of_unit(unit);
        let always_exits = promises && runs.clone().all(|it| it.course.end == End::Exits);
        if let Some(tried) =
            runs.find(|it| always_exits && it.before.as_ref().is_none_or(|it| it.end != End::Exits))
        {
            let reason = format!(
                "`{}` ends the program in every run that was tried",
                trials.program[unit].name
            );
            return Err(Objection::foul(reason).shown_by(tried.trial.run()));
        }
    }
    Ok(())
}

/// What no run has shown may still be so. The student's own stops must be proved out of reach.
pub fn by_proof(trials: &Trials, probed: &Probed) -> Check {
    let doubt = |what: String| Err(Objection::shortfall(format!("{what}. An answer must return")));
    let strict = units_that_must_return(trials);
    if let Some(&unit) =
        strict.iter().find(|&&it| probed.verdict(trials.program[it].span) != Verdict::Proved)
    {
        return doubt(format!(
            "it is not proved that `{}` never ends the program",
            trials.program[unit].name
        ));
    }
    let others = trials.asked_units().filter(|&it| !strict.contains(&it) && !may_exit(trials, it));

    let bodies =
        trials.calls.reached_from(others).into_iter().flat_map(|id| &trials.program[id].body);
    for statement in bodies.flat_map(c::Block::walk) {
        let code = statement.expressions();
        let is_new = |it: &Expr| is_stop(it) && !trials.pair.is_given(it.span);
        let is_settled = || {
            // A run that reaches it has been found to end as the original's does.
            code.iter().any(|it| is_stop(it))
                && (trials.all.iter().any(|it| reaches(&it.course, statement.span))
                    || (covers_all_stops(trials.program)
                        && probed.verdict(statement.span) == Verdict::Proved))
        };
        if code.iter().flat_map(|it| it.walk()).any(is_new) && !is_settled() {
            return doubt(format!(
                "it is not proved that no run ends on {}",
                trials.line(statement.span)
            ));
        }
    }
    Ok(())
}
