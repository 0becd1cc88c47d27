//! Why an attempt does not solve its exercise.

use report::{Diagnostic, Run, Severity};

pub struct Objection {
    /// It starts small, and has no full stop.
    pub reason: String,
    /// Otherwise something is only missing, or could not be told.
    pub breaks_a_rule: bool,
    pub run: Option<Run>,
}

pub type Check<T = ()> = Result<T, Box<Objection>>;

impl Objection {
    pub fn foul(reason: String) -> Box<Objection> {
        Box::new(Objection { reason, breaks_a_rule: true, run: None })
    }

    pub fn shortfall(reason: String) -> Box<Objection> {
        Box::new(Objection { reason, breaks_a_rule: false, run: None })
    }

    pub fn shown_by(mut self: Box<Self>, run: impl Into<Option<Run>>) -> Box<Objection> {
        self.run = run.into();
        self
    }
}

/// Objects with the reason, if there is one.
pub fn forbid(reason: Option<String>) -> Check {
    reason.map_or(Ok(()), |it| Err(Objection::foul(it)))
}

pub fn no_error(diagnostics: &[Diagnostic]) -> Check {
    let error = diagnostics.iter().find(|one| one.severity == Severity::Error);
    let reason = error.map(|it| format!("on line {}, {}", it.place.line, it.message));
    reason.map_or(Ok(()), |it| Err(Objection::shortfall(it)))
}
