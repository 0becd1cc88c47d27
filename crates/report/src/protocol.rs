//! What the page asks its workers, and what they answer. It travels as JSON text, which keeps
//! 64-bit integers whole.

use serde::{Deserialize, Serialize};

use crate::{
    Advice, Comparison, Diagnostic, Exercise, Exploration, Extraction, Invocation, Judgement,
    OrderGraph, OrderReport, Outline, Proof, Report, Run, StepGoal, Trace,
};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Lang {
    #[default]
    C,
    Abs,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Rules {
    /// The paper's rules and ours.
    #[default]
    All,
    /// The paper's rules alone.
    Paper,
}

/// A text, and how to read it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Input {
    pub code: String,
    pub lang: Lang,
    /// Signed overflow is an obligation, not an assumption.
    pub overflow: bool,
    pub rules: Rules,
    /// Only what is written is used: nothing is inferred, and no unit is proved by running it.
    pub no_infer: bool,
    /// A `scanf` or `fgets` whose result is ignored may fail too.
    pub check_input: bool,
    /// Allocation may fail.
    pub check_malloc: bool,
}

/// Each request stands alone, so that a new worker can take over from a dead one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Request {
    pub input: Input,
    #[serde(flatten)]
    pub ask: Ask,
}

/// `verify`, `proved-model`, `advise`, `proof`, `smt` and `judge` need the solver. The others never
/// call it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "ask", rename_all = "kebab-case")]
pub enum Ask {
    Outline,
    /// For ABS this gives only diagnostics.
    Extract,
    Verify,
    /// The model with what the verification inferred.
    ProvedModel,
    /// What would help the claims that the verification left open.
    Advise,
    /// Both are indices into the report on the same input.
    Proof {
        unit: usize,
        obligation: usize,
    },
    /// Every query of the verification, as one script.
    Smt,
    Explore(Invocation),
    Trace {
        run: Run,
        /// The moment that the stretch must hold. Past the end, it is the last one.
        #[serde(default)]
        around: usize,
        /// Where to go from there. The stretch then holds the moment that is found.
        #[serde(default)]
        goal: Option<StepGoal>,
    },
    Compare {
        left: Run,
        right: Run,
    },
    Order {
        line: u32,
        column: u32,
        /// The line and column to take instead, if there is no expression on that line.
        #[serde(default)]
        otherwise: Option<(u32, u32)>,
    },
    /// What runs alone show about the order. Its `unknown` may yet be decided by `verify`.
    EarlyOrder,
    Judge {
        exercise: Exercise,
    },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Response {
    Outline(Outline),
    Extract(Extraction),
    Verify(Report),
    /// There is none if it is the model that `extract` gives.
    ProvedModel(Option<Extraction>),
    Advise(Vec<Advice>),
    Proof(Proof),
    Smt(String),
    Explore(Exploration),
    Trace(Trace),
    Compare(Box<Comparison>),
    /// There is no graph if no full expression lies at the position.
    Order(Option<OrderGraph>),
    EarlyOrder(OrderReport),
    Judge(Judgement),
    /// The request does not fit the input, as when a run is traced in a text that has changed.
    Refused(Diagnostic),
}

/// Sent while a verification runs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    pub done: usize,
    pub total: usize,
    /// A unit whose verdict is now final.
    pub unit: Option<Box<crate::Unit>>,
}
