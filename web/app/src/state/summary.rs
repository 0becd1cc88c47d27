//! The verdict on the whole text, as the banner shows it.

pub use report::words::{capitalised, count, sentence};
use report::{Diagnostic, OrderReport, OrderVerdict, Place, Report, Standing, Verdict};

use super::answers::{Failure, Shown, Topic};
use super::ordering::OrderAnswer;
use super::sign::Sign;
use super::{Solver, State};

/// The Results view lists them all.
const MOST_IN_BANNER: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Pending,
    Stopped,
    Failed,
    Answered(Sign),
}

impl Status {
    pub fn name(self) -> &'static str {
        match self {
            Status::Pending => "pending",
            Status::Stopped => "stopped",
            Status::Failed => "failed",
            Status::Answered(sign) => sign.name(),
        }
    }
}

/// Code stands in backticks.
#[derive(Debug, PartialEq, Eq)]
pub struct Summary {
    pub status: Status,
    /// There is none for a text with no unit.
    pub verdict: Option<Verdict>,
    pub title: String,
    pub detail: String,
    /// How far a proof reaches: a label and a sentence for each list of [`reach`].
    pub reach: Vec<(&'static str, String)>,
}

/// What a report proves, assumes and leaves unchecked, without the lists that are empty.
pub fn reach(report: &Report) -> impl Iterator<Item = (&'static str, &[String])> {
    let lists = [
        ("Proved", &report.summary.proved[..]),
        ("Assumed", &report.assumptions),
        ("Not checked", &report.summary.unchecked),
    ];
    lists.into_iter().filter(|(_, items)| !items.is_empty())
}

fn in_short(items: &[String], view: &str) -> String {
    let rest = items.len().saturating_sub(MOST_IN_BANNER);
    let more = if rest > 0 { format!("; and {rest} more, under {view}") } else { String::new() };
    format!("{}{more}.", items[..items.len() - rest].join("; "))
}

/// What the banner says about the order, beside the verdict.
#[derive(Debug, PartialEq, Eq)]
pub struct OrderLine {
    pub verdict: OrderVerdict,
    pub sign: Sign,
    /// There is none if the verdict's title says it.
    pub headline: Option<String>,
    /// Where a press leads, and its label.
    pub way_on: Option<(Place, &'static str)>,
    /// What the verdict's own assumptions leave out.
    pub assumed: Option<String>,
}

impl OrderLine {
    pub fn beside(summary: &Summary, answer: OrderAnswer) -> Option<OrderLine> {
        let order = answer.report;
        if order.verdict == OrderVerdict::Error || !answer.is_decided(order.verdict) {
            return None;
        }
        let worst = answer.worst();
        let sign = worst.map_or(Sign::Independent, |it| answer.rank(it));
        let named = order.expressions.iter().filter(|it| answer.rank(it) == sign);
        let mut headline = OrderReport::headline_of(named);
        let is_said = summary.title.to_lowercase().contains(&headline.to_lowercase());
        if sign == Sign::Allowed {
            headline += ", which a contract allows for";
        }
        let way_on = worst.map(|it| {
            let label = match it.runs.len() {
                0 => "See why",
                1 => "See the run",
                _ => "See both runs",
            };
            (it.place.clone(), label)
        });
        let is_new = |item: &&String| !summary.reach.iter().any(|(_, said)| said.contains(*item));
        let assumed = Vec::from_iter(order.assumptions.iter().filter(is_new).cloned());
        Some(OrderLine {
            verdict: order.verdict,
            sign,
            headline: (!is_said).then(|| sentence(&headline)),
            way_on,
            assumed: (!assumed.is_empty()).then(|| in_short(&assumed, "Order")),
        })
    }
}

impl Summary {
    fn new(status: Status, title: &str, detail: &str) -> Summary {
        Summary {
            status,
            verdict: None,
            title: title.into(),
            detail: detail.into(),
            reach: Vec::new(),
        }
    }

    pub fn of(report: &Report) -> Summary {
        let report::Summary { standing, title, headline, .. } = &report.summary;
        let sign = match standing {
            Standing::Plain => report.verdict.into(),
            Standing::Qualified => Sign::Qualified,
            Standing::Blank => Sign::Blank,
        };
        let reach = reach(report).filter(|_| report.verdict == Verdict::Proved);
        let reach = reach.map(|(label, items)| (label, in_short(items, "Results")));
        let has_verdict = sign != Sign::Blank || !report.units.is_empty();
        Summary {
            verdict: has_verdict.then_some(report.verdict),
            reach: reach.collect(),
            ..Summary::new(Status::Answered(sign), title, headline)
        }
    }
}

impl State {
    /// The complaints about the text as it is now.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        let of_model = || Some(&self.extraction().and_then(Shown::if_current)?.diagnostics);
        let of_reading = || Some(&self.outline().and_then(Shown::if_current)?.diagnostics);
        let report = self.current_report().map(|report| &report.diagnostics);
        report.or_else(of_model).or_else(of_reading).map_or(&[], Vec::as_slice)
    }

    pub fn summary(&self) -> Summary {
        let summary = Summary::new;
        if let Some(errors) = report::Summary::of_errors(self.diagnostics()) {
            let refusal = summary(Status::Answered(Sign::Error), &errors.title, &errors.headline);
            return Summary { verdict: Some(Verdict::Error), ..refusal };
        }
        if self.revision == 0 && self.embed {
            let blank = Sign::Blank;
            return summary(Status::Answered(blank), blank.title(), "There is no text yet.");
        }
        if let Some(report) = self.current_report() {
            return Summary::of(report);
        }
        match (self.failure(Topic::Verify), self.solver) {
            (Some(Failure::Stopped), _) => {
                let detail = self.progress_in_words("No verdict on");
                let detail = detail.as_deref().unwrap_or("This text has no verdict yet.");
                summary(Status::Stopped, "Stopped", detail)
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
            (None, _) => {
                let detail = self.progress_in_words("Still working on").unwrap_or_default();
                summary(Status::Pending, "Checking…", &detail)
            }
        }
    }
}

fn loading(loaded: f64, total: f64) -> String {
    if loaded >= total {
        return "Starting Z3.".to_owned();
    }
    format!("{:.1} of {:.1} MB, only this once.", loaded / 1e6, total / 1e6)
}
