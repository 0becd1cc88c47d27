//! How one obligation was proved, or tried.

use serde::{Deserialize, Serialize};

use crate::{Binding, Place};

/// An obligation has one goal for each place in the model that owes it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Proof {
    pub goals: Vec<Goal>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Goal {
    /// The ABS unit that owes it.
    pub unit: String,
    /// Where in the ABS.
    pub abs: Place,
    /// Such as "closed by the simplifier" or "Z3 answered `unsat`".
    pub outcome: String,
    pub rules: Vec<RuleUse>,
    /// Variables and fields, as terms over the unknowns.
    pub state: Vec<Binding>,
    pub facts: Vec<String>,
    pub claim: String,
    /// What was sent to the solver, if it was asked.
    pub smt: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct RuleUse {
    pub rule: String,
    pub explanation: String,
    /// The ABS that it was applied to.
    pub text: String,
    pub abs: Place,
}
