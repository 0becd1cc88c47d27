//! The verdict on the whole text, in a word and a sentence.

use report::{Diagnostic, Obligation, Report, Severity, Verdict};

use super::answers::{Failure, Shown, Topic};
use super::{Solver, State};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Pending,
    Stopped,
    Failed,
    /// The text is accepted, and claims nothing.
    Empty,
    Verdict(Verdict),
}

impl Status {
    pub fn name(self) -> &'static str {
        match self {
            Status::Pending => "pending",
            Status::Stopped => "stopped",
            Status::Failed => "failed",
            Status::Empty => "blank",
            Status::Verdict(verdict) => verdict.name(),
        }
    }
}

#[derive(Debug, PartialEq, Eq)]
pub struct Summary {
    pub status: Status,
    pub title: &'static str,
    /// Code stands in backticks.
    pub detail: String,
}

/// A shape for each verdict, so that colour is never the only sign.
pub fn symbol(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Proved => "✓",
        Verdict::Unknown => "?",
        Verdict::Refuted => "✕",
        Verdict::Error => "!",
    }
}

pub fn title(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Proved => "Proved",
        Verdict::Unknown => "Unknown",
        Verdict::Refuted => "Refuted",
        Verdict::Error => "Error",
    }
}

/// The title of a claim that is proved only if the open claims beside it hold.
pub const CONDITIONAL: &str = "Proved if the open claims hold";

pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// Makes a sentence of one of the engine's messages, which start small and end with no full stop.
pub fn sentence(message: &str) -> String {
    let stop = if message.is_empty() || message.ends_with(['.', '?', '!']) { "" } else { "." };
    capitalised(message) + stop
}

pub fn capitalised(message: &str) -> String {
    let mut letters = message.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

fn first_error(diagnostics: &[Diagnostic]) -> Option<&Diagnostic> {
    diagnostics.iter().find(|diagnostic| diagnostic.severity == Severity::Error)
}

impl State {
    /// The complaints about the text as it is now.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        let early = || Some(&self.extraction().and_then(Shown::if_current)?.diagnostics);
        let report = self.current_report().map(|report| &report.diagnostics);
        report.or_else(early).map_or(&[], Vec::as_slice)
    }

    pub fn summary(&self) -> Summary {
        let summary =
            |status, title, detail: &str| Summary { status, title, detail: detail.into() };
        if let Some(error) = first_error(self.diagnostics()) {
            let detail = format!("Line {}: {}", error.place.line, error.message);
            return summary(Status::Verdict(Verdict::Error), "Error", &sentence(&detail));
        }
        if self.revision == 0 && self.embed {
            return summary(Status::Empty, "Nothing to prove", "There is no text yet.");
        }
        if let Some(report) = self.current_report() {
            return self.summary_of(report);
        }
        match (self.failure(Topic::Verify), self.solver) {
            (Some(Failure::Stopped), _) => {
                summary(Status::Stopped, "Stopped", "This text has no verdict yet.")
            }
            (Some(Failure::Download(why)), _) => {
                let detail = format!("{} Exploring works without it.", sentence(why));
                summary(Status::Failed, "The prover did not load", &detail)
            }
            (Some(Failure::Fault(why)), _) => {
                let detail = format!("{} Your text is safe.", sentence(why));
                summary(Status::Failed, "No answer", &detail)
            }
            (None, Solver::Loading { loaded, total }) => {
                summary(Status::Pending, "Loading the prover…", &loading(loaded, total))
            }
            (None, _) if self.progress.slow && self.progress.total > 0 => {
                let detail = format!("{} of {} done.", self.progress.done, self.progress.total);
                summary(Status::Pending, "Checking…", &detail)
            }
            (None, _) => summary(Status::Pending, "Checking…", ""),
        }
    }

    fn summary_of(&self, report: &Report) -> Summary {
        let owed: Vec<&Obligation> = report.units.iter().flat_map(|u| &u.obligations).collect();
        let verdict = report.verdict;
        let mut worst = owed.iter().filter(|owed| owed.verdict == verdict);
        let mut detail = match (verdict, worst.next()) {
            (Verdict::Proved, _) if report.units.is_empty() && report.deadlock.free => {
                let detail = "Write a function with a contract, or open an example.".to_owned();
                return Summary { status: Status::Empty, title: "Nothing to prove", detail };
            }
            (Verdict::Proved, _) => self.all_hold(report, owed.len()),
            (Verdict::Refuted, Some(first)) => {
                format!("A real run breaks the claim that {}.", first.description)
            }
            (_, Some(first)) => format!("It could not be shown that {}.", first.description),
            (_, None) => String::new(),
        };
        let others = owed.iter().filter(|owed| owed.verdict != Verdict::Proved).count();
        if others > 1 {
            let verb = if others == 2 { "is" } else { "are" };
            detail += &format!(" {} {verb} not proved.", count(others - 1, "other claim"));
        }
        if !report.deadlock.unresolved.is_empty() {
            detail += " A deadlock could not be ruled out.";
        }
        Summary { status: Status::Verdict(verdict), title: title(verdict), detail }
    }

    fn all_hold(&self, report: &Report, claims: usize) -> String {
        if let Some(unit) = report.units.iter().find(|unit| unit.vacuous) {
            let name = &unit.name;
            return format!(
                "But no call of `{name}` meets its `requires`, so its proof says nothing."
            );
        }
        let scope = if self.document.is_c() { "evaluation order" } else { "schedule" };
        match claims {
            0 => format!("Nothing can go wrong, for any input or {scope}. There is no contract."),
            1 => format!("The one claim holds for every input and every {scope}."),
            _ => format!("All {claims} claims hold for every input and every {scope}."),
        }
    }
}

fn loading(loaded: f64, total: f64) -> String {
    if loaded >= total {
        return "Starting Z3.".to_owned();
    }
    format!("{:.1} of {:.1} MB, only this once.", loaded / 1e6, total / 1e6)
}
