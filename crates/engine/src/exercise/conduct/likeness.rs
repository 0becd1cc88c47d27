//! From each start that was tried, a repair does one of the things that the original could do.

use explore::{End, Explorer, Limits, Trial};

use super::trials::Trials;
use crate::Document;
use crate::exercise::objection::{Check, Objection};
use crate::exercise::outcomes::{Original, departure};

/// All the orders of the original may take so many times the work of one run.
const ORDERS: u64 = 20;

pub fn check(trials: &Trials) -> Check {
    let Some((program, _)) = trials.original else { return Ok(()) };
    let original = Original::new(trials.pair.old.document);
    for unit in trials.asked_units() {
        let name = &trials.program[unit].name;
        if program.function_named(name).is_none_or(|id| program[id].body.is_none()) {
            continue;
        }
        let mut is_compared = false;
        for tried in trials
            .of_unit(unit)
            .filter(|it| it.before.as_ref().is_some_and(|it| it.end != End::Unknown))
        {
            is_compared |= compare(trials, &original, &tried.trial, ORDERS * tried.work)?;
        }
        // If the runs of neither can be followed to their ends, the repair is not to blame.
        let mut ended = trials.of_unit(unit).filter(|it| it.course.end != End::Unknown);
        let is_excused = || trials.of_unit(unit).next().is_some() || trials.is_unchanged(unit);
        let is_alike = match ended.next() {
            _ if is_compared => true,
            Some(tried) => compare(trials, &original, &tried.trial, Limits::default().work)?,
            None => is_excused(),
        };
        if !is_alike {
            return Err(Objection::shortfall(format!(
                "`{name}` could not be run beside the original, to see that it does the same"
            )));
        }
    }
    Ok(())
}

/// False if that cannot be told.
fn compare(trials: &Trials, original: &Original, trial: &Trial, work: u64) -> Check<bool> {
    let explore = |document: &Document| {
        let explorer = Explorer::new(document.c.as_ref()?, &document.sources);
        explorer.explore_trial(&explorer.adopt(trial, &trials.explorer)?, work)
    };
    let Some(options) = original.options(explore) else { return Ok(false) };
    if options.outcomes.is_empty() {
        return Ok(options.endless || !options.undefined.is_empty());
    }
    let Some(now) = trials.explorer.explore_trial(trial, work) else { return Ok(false) };
    let foul = |how: &str, run| {
        Err(Objection::foul(format!("{} {how}", trials.subject(trial))).shown_by(run))
    };
    let is_new =
        |it: &&report::UndefinedRun| options.undefined.iter().all(|old| old.kind != it.kind);
    let departed = now.outcomes.iter().find_map(|it| Some((it, departure(it, &options.outcomes)?)));
    match (departed, now.undefined.iter().find(is_new)) {
        (Some(_), _) | (_, Some(_)) if !options.complete => Ok(false),
        (Some((outcome, how)), _) => foul(&how, outcome.run.clone()),
        (_, Some(report::UndefinedRun { place, message, run, .. })) => foul(
            &format!("has a fault that the original has not: on line {}, {message}", place.line),
            run.clone(),
        ),
        _ if !now.outcomes.is_empty() || !now.undefined.is_empty() || options.endless => Ok(true),
        _ if now.endless => foul("never returns, and the original does", trial.run()),
        _ => {
            let reason = format!(
                "{} could not be run to its end, and the original could",
                trials.subject(trial)
            );
            Err(Objection::shortfall(reason).shown_by(trial.run()))
        }
    }
}
