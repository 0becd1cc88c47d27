//! The report for a caller who may stop waiting for a verification.

use report::{Method, Obligation, Reason, ReasonKind, Report, Unit, Verdict};
use smt::SolverFault;
use source::Span;

use crate::Document;

impl Document {
    /// Each unit is `unknown` for lack of time. It has no summary.
    pub fn unfinished_report(&self) -> Report {
        let Some(program) = self.abs() else { return Report::refusal(self.diagnostics()) };
        let units = match self.model() {
            Some(model) => {
                model.units.iter().map(|it| self.unfinished(&it.name, it.span)).collect()
            }
            None => program.units.iter().map(|it| self.unfinished(&it.name, it.span)).collect(),
        };
        Report {
            verdict: Verdict::Unknown,
            units,
            deadlock: self.waits(&deadlock::analyse(program)),
            ..Report::refusal(self.diagnostics())
        }
    }

    fn unfinished(&self, name: &str, span: Span) -> Unit {
        let reason = Reason {
            kind: ReasonKind::Limit,
            message: SolverFault::OutOfTime.to_string(),
            suspects: Vec::new(),
            state: Vec::new(),
            path: Vec::new(),
        };
        let obligation = Obligation {
            kind: Obligation::UNFINISHED.into(),
            place: self.place(self.first_line_of(span)),
            verdict: Verdict::Unknown,
            description: "its claims hold".into(),
            headline: Some("the claims were not decided".into()),
            conditional: false,
            related: None,
            clause: None,
            reason: Some(reason),
            counterexample: None,
        };
        Unit {
            name: name.into(),
            verdict: Verdict::Unknown,
            place: self.place(span),
            method: Method::Deduction,
            inferred: Vec::new(),
            obligations: vec![obligation],
            assumptions: Vec::new(),
            rests_on: Vec::new(),
            vacuous: false,
            caveats: Vec::new(),
        }
    }
}
