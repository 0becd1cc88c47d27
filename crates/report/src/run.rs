//! Runs of C programs: outcomes, counterexamples, and the order within an expression.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::{Binding, Diagnostic, Place, Verdict};

/// What `explore` is asked to run.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Invocation {
    pub entry: String,
    /// Numbers for the entry's parameters. For `main(argc, argv)`, the words after the program's name.
    pub args: Vec<String>,
    pub stdin: Bytes,
    /// Each allocation may also fail.
    pub check_malloc: bool,
    /// More input may follow, so a run that needs it stops there and is ended by "input".
    pub waits: bool,
}

/// In JSON a string if it is UTF-8, and otherwise a list of numbers.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Bytes {
    Text(String),
    Raw(Vec<u8>),
}

impl Bytes {
    pub fn as_slice(&self) -> &[u8] {
        match self {
            Bytes::Text(text) => text.as_bytes(),
            Bytes::Raw(bytes) => bytes,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.as_slice().is_empty()
    }
}

impl Default for Bytes {
    fn default() -> Bytes {
        Bytes::Text(String::new())
    }
}

impl From<Vec<u8>> for Bytes {
    fn from(bytes: Vec<u8>) -> Bytes {
        String::from_utf8(bytes).map_or_else(|error| Bytes::Raw(error.into_bytes()), Bytes::Text)
    }
}

/// The answer to `explore`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Exploration {
    /// Set to `error` if the file or the call was not accepted.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub verdict: Option<Verdict>,
    pub complete: bool,
    /// The limit that cut the search short.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub limit: Option<String>,
    /// Some order never ends.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub endless: bool,
    /// A run that never ends, or that a limit cut short.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unfinished: Option<UnfinishedRun>,
    pub outcomes: Vec<Outcome>,
    pub undefined: Vec<UndefinedRun>,
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    /// `null` if the entry returns nothing. After `exit`, its status.
    pub result: Value,
    /// Set if the entry does not return: "exit", "abort", "assert" for C's failed `assert`, or
    /// "input" if it [waits](Invocation::waits).
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ended_by: Option<String>,
    pub globals: Map<String, Value>,
    /// `result` as C writes it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub result_text: Option<String>,
    /// `globals` as C writes them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub globals_text: Vec<Binding>,
    #[serde(flatten)]
    pub streams: Streams,
    /// Where the blocks were allocated that are live when the entry returns, and that neither a
    /// global nor its result leads to.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub leaks: Vec<Place>,
    pub steps: Vec<Step>,
    pub run: Run,
}

/// What a run did with the standard streams.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Streams {
    #[serde(skip_serializing_if = "String::is_empty")]
    pub output: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub stderr: String,
    /// The first call that asked for more input than there was. At a terminal it would have waited.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub wants_input: Option<Place>,
    /// For each line that was read of a short input, the bytes of output before it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub echoes: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct UnfinishedRun {
    /// The loop, the recursive call, or the operation that met a limit.
    #[serde(flatten)]
    pub place: Place,
    pub message: String,
    #[serde(flatten)]
    pub streams: Streams,
    pub run: Run,
}

/// Another place that a fault concerns.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Related {
    #[serde(flatten)]
    pub place: Place,
    /// Such as "the block was freed here".
    pub text: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct UndefinedRun {
    pub kind: String,
    #[serde(flatten)]
    pub place: Place,
    pub message: String,
    /// Of C11, such as `6.5p2`.
    pub clause: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub related: Vec<Related>,
    /// Until the fault.
    #[serde(flatten)]
    pub streams: Streams,
    pub steps: Vec<Step>,
    pub run: Run,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Counterexample {
    /// Parameters, and the globals that matter.
    pub inputs: Map<String, Value>,
    /// The standard input of the run, if it reads any. It may be empty.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub stdin: Option<String>,
    /// `null` if the run returns nothing or breaks before its end.
    pub result: Value,
    /// What went wrong, in one sentence.
    pub message: String,
    pub steps: Vec<Step>,
    /// There is none for `<globals>` and `<lemmas>`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub run: Option<Run>,
}

/// All that is needed to repeat a run.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Run {
    /// The entry and the state that it starts from. Only the explorer looks inside.
    pub start: Value,
    /// Where the run departs from going left to right.
    pub choices: Vec<Choice>,
}

/// How many operations pass after the previous choice, and which one is then taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Choice(pub u32, pub u32);

/// One line of the short form of a run.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Step {
    #[serde(flatten)]
    pub place: Place,
    /// Such as "read `x`: 0".
    pub text: String,
    /// Calls in progress, the entry not counted.
    pub depth: u32,
    /// The steps just before this one that the short form leaves out.
    #[serde(default)]
    pub skipped: usize,
}

/// The evaluations of one full expression, and which of them C orders.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct OrderGraph {
    pub place: Place,
    /// In an order that C allows.
    pub evaluations: Vec<Evaluation>,
    /// Pairs of indices, the first sequenced before the second. What follows from others is left out.
    pub before: Vec<(usize, usize)>,
    pub conflicts: Vec<Conflict>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Evaluation {
    pub kind: EvaluationKind,
    pub text: String,
    #[serde(flatten)]
    pub place: Place,
    /// The innermost test of `&&`, `||` or `?:` that decides whether it takes place.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub only_if: Option<Condition>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Condition {
    /// The index of the test among the evaluations.
    pub test: usize,
    pub holds: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum EvaluationKind {
    Read,
    Write,
    Call,
    Operation,
}

/// Two evaluations with no order, of which one may change what the other does or whether it runs.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Conflict {
    pub first: usize,
    pub second: usize,
    /// They are unsequenced, which is undefined. Otherwise the order is only unspecified.
    pub undefined: bool,
    /// Both take place whenever the expression does, and reach one object. Otherwise they only may.
    #[serde(default)]
    pub certain: bool,
    pub message: String,
}
