//! Whether an attempt meets a goal, by whatever means.

use c::Check as Owed;
use report::{
    FailedClaim, Invocation, Obligation, OrderReport, OrderVerdict, Outcome, ReasonKind, Report,
    Standing, Tally, Verdict,
};

use super::objection::{Check, Objection, forbid, no_error};
use super::prover::Prover;
use super::text::Text;
use crate::Document;

fn obligations(report: &Report) -> impl Iterator<Item = &Obligation> + Clone {
    report.units.iter().flat_map(|unit| &unit.obligations)
}

fn count<'r>(claims: impl Iterator<Item = &'r Obligation> + Clone) -> Tally {
    let failed = claims.clone().filter(|it| it.verdict != Verdict::Proved);
    let first = failed.clone().min_by_key(|it| (&it.place.file, it.place.line, it.place.column));
    let total = claims.count();
    Tally {
        proved: total - failed.count(),
        total,
        first_failed: first
            .map(|it| FailedClaim { place: it.place.clone(), text: it.title().into() }),
    }
}

pub fn tally(report: &Report) -> Option<Tally> {
    (report.verdict != Verdict::Error).then(|| count(obligations(report)))
}

pub fn run_of(obligation: &Obligation) -> Option<report::Run> {
    obligation.counterexample.as_ref()?.run.clone()
}

pub fn is_attempted(attempt: &Document) -> Check {
    let text = Text::new(attempt);
    let blank = text.tokens.iter().find(|it| it.is_blank).filter(|_| !attempt.is_accepted());
    let reason = blank.map(|it| format!("line {} has a `???` to fill in", text.line(it.span)));
    reason.map_or(Ok(()), |it| Err(Objection::shortfall(it)))
}

pub fn is_proved(report: &Report) -> Check<String> {
    no_error(&report.diagnostics)?;
    if let Some(unit) = report.units.iter().find(|unit| unit.verdict != Verdict::Proved) {
        let reason = format!("`{}` is {}", unit.name, unit.verdict.name());
        return Err(Objection::shortfall(reason).shown_by(unit.obligations.iter().find_map(run_of)));
    }
    Ok(match report.summary.standing {
        Standing::Plain => "every claim is proved".to_owned(),
        Standing::Qualified | Standing::Blank => {
            let caveat = report.summary.headline.trim_end_matches('.');
            format!("the verdict is `proved`, with a caveat. {caveat}")
        }
    })
}

pub fn is_not_vacuous(report: &Report) -> Check {
    let unit = report.units.iter().find(|unit| unit.vacuous);
    forbid(unit.map(|it| format!("the preconditions of `{}` are contradictory", it.name)))
}

/// The one outcome of the call.
pub fn ends_alike(attempt: &Document, call: &Invocation) -> Check<Outcome> {
    let mut found = attempt.explore(call);
    no_error(&found.diagnostics)?;
    let unfinished = found.unfinished.map(|it| it.run);
    let (reason, run) = match (found.outcomes.len(), found.undefined.first()) {
        (_, Some(it)) => {
            (format!("on line {}, {}", it.place.line, it.message), Some(it.run.clone()))
        }
        (several @ 2.., _) => (format!("there are {several} outcomes"), None),
        _ if !found.complete && !found.endless => {
            ("a limit cut the search of the orders short".into(), unfinished)
        }
        (1, _) if !found.endless => return Ok(found.outcomes.remove(0)),
        _ => (format!("`{}` does not return", call.entry), unfinished),
    };
    Err(Objection::shortfall(reason).shown_by(run))
}

pub fn is_independent(order: &OrderReport) -> Check {
    no_error(&order.diagnostics)?;
    let run = order.open_expressions().find_map(|it| it.runs.last()).map(|it| it.run.clone());
    match order.verdict {
        OrderVerdict::Independent => Ok(()),
        _ => Err(Objection::shortfall(order.headline.clone()).shown_by(run)),
    }
}

/// C's `assert` is none: it may state what a function expects of its callers.
fn is_annotation(obligation: &&Obligation) -> bool {
    let kind = Owed::named(&obligation.kind);
    kind.is_some_and(|it| !matches!(it, Owed::Undefined(_) | Owed::CAssert | Owed::ReachError))
}

/// For the goals that ask for no proof. So a claim may stay `unknown`, unless the original proves it.
pub fn keeps_its_contracts(
    attempt: &Document,
    original: &Document,
    prover: &mut Prover,
    claims: &mut Option<Tally>,
) -> Check {
    if !attempt.compilation.written.tokens.iter().any(|it| it.kind == c::TokenKind::Open) {
        return Ok(());
    }
    let report = prover.verify(attempt);
    no_error(&report.diagnostics)?;
    *claims = Some(count(obligations(&report).filter(is_annotation)));
    is_not_vacuous(&report)?;
    let with = |verdict| {
        let units = report.units.iter();
        let owed = units.flat_map(|unit| {
            unit.obligations.iter().filter(is_annotation).map(move |it| (unit, it))
        });
        owed.filter(move |(_, it)| it.verdict == verdict)
    };
    let mut before = None;
    let mut is_lost = |(unit, claim): &(&report::Unit, &Obligation)| {
        let before = before.get_or_insert_with(|| prover.verify(original));
        claim.reason.as_ref().is_some_and(|it| it.kind == ReasonKind::SolverFault)
            || before.units.iter().any(|it| it.name == unit.name && it.verdict == Verdict::Proved)
    };
    match with(Verdict::Refuted).next().or_else(|| with(Verdict::Unknown).find(&mut is_lost)) {
        Some((_, claim)) => Err(Objection::shortfall(claim.title().into()).shown_by(run_of(claim))),
        None => Ok(()),
    }
}
