//! The answer to `order`: whether anything depends on the order of evaluation.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::words::list;
use crate::{Diagnostic, Place, Related, Run, Step, Streams};

/// Ordered from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum OrderVerdict {
    Independent,
    Unknown,
    Dependent,
    Error,
}

impl OrderVerdict {
    pub fn name(self) -> &'static str {
        match self {
            OrderVerdict::Independent => "independent",
            OrderVerdict::Unknown => "unknown",
            OrderVerdict::Dependent => "dependent",
            OrderVerdict::Error => "error",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct OrderReport {
    pub verdict: OrderVerdict,
    /// Such as "the same in every order", or "line 7 depends on the order".
    pub headline: String,
    /// Those with a conflict, in the order of the text.
    pub expressions: Vec<OrderedExpression>,
    pub assumptions: Vec<String>,
    pub diagnostics: Vec<Diagnostic>,
}

const MOST_NAMED: usize = 4;

impl OrderReport {
    pub fn new(
        expressions: Vec<OrderedExpression>,
        assumptions: Vec<String>,
        diagnostics: Vec<Diagnostic>,
    ) -> OrderReport {
        let worst = expressions.iter().map(|it| it.verdict).max();
        let verdict = worst.unwrap_or(OrderVerdict::Independent);
        let headline = OrderReport::headline_of(expressions.iter());
        OrderReport { verdict, headline, expressions, assumptions, diagnostics }
    }

    /// It names the lines of the worst of them.
    pub fn headline_of<'e>(
        expressions: impl Iterator<Item = &'e OrderedExpression> + Clone,
    ) -> String {
        let worst = expressions.clone().map(|it| it.verdict).max();
        let places = expressions.filter(|it| Some(it.verdict) == worst).map(|it| &it.place);
        let mut lines = Vec::from_iter(places.map(|place| match &place.file {
            Some(file) => format!("{} of `{file}`", place.line),
            None => place.line.to_string(),
        }));
        lines.dedup();
        let (noun, verb) = match (worst, lines.len()) {
            (Some(OrderVerdict::Dependent), 1) => ("line", "depends"),
            (Some(OrderVerdict::Dependent), _) => ("lines", "depend"),
            (Some(OrderVerdict::Unknown), 1) => ("line", "may depend"),
            (Some(OrderVerdict::Unknown), _) => ("lines", "may depend"),
            _ => return "the same in every order".into(),
        };
        format!("{noun} {} {verb} on the order", list(&lines, MOST_NAMED))
    }

    pub fn refusal(diagnostics: Vec<Diagnostic>) -> OrderReport {
        OrderReport {
            verdict: OrderVerdict::Error,
            headline: "the order was not checked".into(),
            expressions: Vec::new(),
            assumptions: Vec::new(),
            diagnostics,
        }
    }

    /// Those that are not proved independent.
    pub fn open_expressions(&self) -> impl Iterator<Item = &OrderedExpression> {
        self.expressions.iter().filter(|it| it.verdict != OrderVerdict::Independent)
    }
}

/// A full expression, or an initialiser list.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct OrderedExpression {
    #[serde(flatten)]
    pub place: Place,
    pub verdict: OrderVerdict,
    /// The function that it stands in.
    pub function: String,
    /// In whole sentences: what differs, why nothing does, or why that is not known.
    pub message: String,
    pub conflict: ConflictingPair,
    /// Set if it is dependent.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub differs: Option<Differs>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub start: Option<OrderStart>,
    /// Two runs from `start` that differ in it, or one with unsequenced accesses.
    pub runs: Vec<OrderRun>,
    /// One for each behaviour that was found. The first goes from left to right.
    pub fixes: Vec<Fix>,
    /// Why there is no fix, though it is not independent.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub no_fix: Option<String>,
}

/// Two evaluations that C does not order.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ConflictingPair {
    /// Its text is such as "call `pop`".
    pub first: Related,
    pub second: Related,
    /// These two, or others that conflict, may do input or output or end the run.
    #[serde(default)]
    pub has_effects: bool,
    /// Such as "call `pop` and call `pop` may come in either order, and both may change `top`".
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Differs {
    Value,
    Memory,
    /// Input, output, `volatile` accesses, `rand`, or how the run ends.
    Effects,
    /// Unsequenced accesses, or a fault in some orders only.
    Undefined,
}

/// Where two runs start from.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct OrderStart {
    pub unit: String,
    /// Parameters, and the globals that matter.
    pub inputs: Map<String, Value>,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub stdin: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct OrderRun {
    /// What the unit returns, as in an outcome.
    pub result: Value,
    /// The value of the expression, if it has one that is used.
    #[serde(default)]
    pub value: Value,
    /// The order that it takes, such as "the left `pop` first".
    pub order: String,
    /// What tells it from the other run as the expression ends, such as "`stack[0]` is -7".
    pub difference: String,
    /// What the user sees of that in the end, such as "prints -7". Else it is `difference`.
    pub outcome: String,
    /// Of the whole run.
    #[serde(flatten)]
    pub streams: Streams,
    /// From where the runs part to the end of the expression.
    pub steps: Vec<Step>,
    /// The moments of `run` at which the runs part, and at which the expression has ended.
    pub parts_at: usize,
    pub ends_at: usize,
    pub run: Run,
}

impl OrderRun {
    /// Such as "the left `pop` first: prints -7".
    pub fn title(&self) -> String {
        let parts = [&self.order, &self.outcome].into_iter().filter(|it| !it.is_empty());
        Vec::from_iter(parts.map(String::as_str)).join(": ")
    }
}

/// A rewriting that leaves one order.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Fix {
    /// Such as "call the left `pop` first".
    pub title: String,
    /// Such as "prints -7", from the start of the runs.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub outcome: Option<String>,
    /// In the order of the text. They do not overlap, and all places are of the text as it was.
    pub edits: Vec<Edit>,
}

impl Fix {
    /// The text of the first file, after the edits that are for it.
    pub fn applied_to(&self, file: &source::File) -> String {
        let offset = |line, column| file.offset(source::Position { line, column }) as usize;
        let (mut text, mut done) = (String::new(), 0);
        for Edit { place, text: new } in self.edits.iter().filter(|it| it.place.file.is_none()) {
            let kept = file.text().get(done..offset(place.line, place.column));
            text.extend([kept.unwrap_or_default(), new]);
            done = offset(place.end_line, place.end_column);
        }
        text + &file.text()[done..]
    }

    /// The title, and the outcome if that is known.
    pub fn description(&self) -> String {
        self.outcome.iter().fold(self.title.clone(), |title, it| format!("{title}: {it}"))
    }
}

/// Puts a text in the stead of a place, which may be empty.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Edit {
    #[serde(flatten)]
    pub place: Place,
    pub text: String,
}
