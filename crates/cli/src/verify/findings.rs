//! The report on as much as the engine has found.

use std::collections::HashMap;
use std::time::Duration;

use indexmap::IndexSet;
use report::words::{capitalised, count, sentence};
use report::{Advice, Diagnostic, Report, Severity, Standing, Summary, Unit, Verdict};
use source::Sources;

use super::work::Opened;
use crate::output_file::OutputFile;

#[derive(Default)]
pub struct Findings {
    sources: Sources,
    unfinished: Option<Report>,
    pub decided: Vec<Unit>,
    pub whole: Option<Report>,
    pub advice: Vec<Advice>,
    pub smt: Option<OutputFile>,
    pub script: Option<String>,
    pub ran_out_after: Option<Duration>,
}

impl Findings {
    pub fn open(&mut self, opened: Opened) {
        Opened { sources: self.sources, smt: self.smt, unfinished: self.unfinished } = opened;
    }

    pub fn conclude(self) -> (Sources, Report) {
        let Findings { sources, unfinished, decided, whole, advice, ran_out_after, .. } = self;
        let unread = || Report { verdict: Verdict::Unknown, ..Report::refusal(Vec::new()) };
        let mut report =
            whole.unwrap_or_else(|| in_part(unfinished.unwrap_or_else(unread), decided));
        report.advice = advice;
        if let Some(limit) = ran_out_after.filter(|_| report.verdict != Verdict::Error) {
            note_lack_of_time(&mut report, limit);
        }
        (sources, report)
    }
}

/// It is never `proved`, since nobody has checked what the units rest on.
fn in_part(mut report: Report, decided: Vec<Unit>) -> Report {
    if report.verdict == Verdict::Error {
        return report;
    }
    let key = |unit: &Unit| (unit.name.clone(), unit.place.clone());
    let (done, mut decided) =
        (decided.len(), HashMap::<_, _>::from_iter(decided.into_iter().map(|it| (key(&it), it))));
    for unit in &mut report.units {
        if let Some(found) = decided.remove(&key(unit)) {
            *unit = found;
        }
        if unit.verdict == Verdict::Proved {
            unit.caveats.push("the time ran out before what it rests on was checked".into());
        }
    }
    let assumptions = report.units.iter().flat_map(|it| it.assumptions.clone());
    report.assumptions = IndexSet::<_>::from_iter(assumptions).into_iter().collect();
    report.verdict = Verdict::worst(report.units.iter().map(|it| it.verdict)).max(Verdict::Unknown);
    let headline = match report.units.len() {
        0 => "No unit was decided.".into(),
        all => format!("Of {}, the run got through {done}.", count(all, "unit")),
    };
    let title = capitalised(report.verdict.name());
    Report { summary: Summary { title, headline, ..Summary::default() }, ..report }
}

/// Even beside a whole report, the search for an empty proof or for a dependent line may have been cut short.
fn note_lack_of_time(report: &mut Report, limit: Duration) {
    let message =
        format!("the time ran out after {} s, so some checks were cut short", limit.as_secs_f64());
    let warning = Diagnostic { severity: Severity::Warning, ..Diagnostic::of_whole_file(message) };
    let summary = &mut report.summary;
    summary.headline = format!("{} {}", summary.headline, sentence(&warning.message));
    if report.verdict == Verdict::Proved && summary.standing == Standing::Plain {
        (summary.standing, summary.title) =
            (Standing::Qualified, "Proved, but the time ran out".into());
    }
    report.diagnostics.push(warning);
}

#[cfg(test)]
mod tests {
    use engine::{Cache, Document};
    use report::protocol::Input;

    use super::*;

    #[test]
    fn a_run_that_is_cut_off_is_never_proved() {
        let code = "//@ ensures \\result == n;\nint same(int n) { return n; }\n\
                    //@ ensures \\result == 1;\nint one(void) { return 1; }";
        let document = Document::open(Input { code: code.into(), ..Input::default() });
        let done = document.verify(&mut z3::Process::default(), &mut Cache::default(), &mut |_| {});
        let units = &done.report().units;

        let half = in_part(document.unfinished_report(), units[..1].to_vec());
        let verdicts = Vec::from_iter(half.units.iter().map(|it| it.verdict));
        assert_eq!(verdicts, [Verdict::Proved, Verdict::Unknown]);
        let all = in_part(document.unfinished_report(), units.clone());
        assert!(all.verdict == Verdict::Unknown && all.units.iter().all(Unit::has_caveat));
    }
}
