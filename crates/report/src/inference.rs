//! What a proof used that nobody wrote, and what would help one that fails.

use serde::{Deserialize, Serialize};

use crate::{Fix, Place};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Method {
    #[default]
    Deduction,
    /// Every start and every order was run to its end.
    Exploration,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Inferred {
    /// The head of the loop, the label, or the name of the function.
    #[serde(flatten)]
    pub place: Place,
    /// One clause of ACSL, such as `loop invariant 0 <= i <= n;`.
    pub text: String,
}

/// Why some claims are not proved, and what to do.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Advice {
    pub kind: AdviceKind,
    /// The name of the unit that it helps.
    pub unit: String,
    /// The clause, loop or function that it is about.
    #[serde(flatten)]
    pub place: Place,
    /// What is the matter. It gives no clause away.
    pub message: String,
    /// The clauses to add, in ACSL, or the one to put in place of a false invariant, or the C of a
    /// guard. They were checked.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub clauses: Vec<String>,
    /// Writes them in.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fix: Option<Fix>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum AdviceKind {
    FalseInvariant,
    WeakInvariant,
    MissingInvariant,
    MissingVariant,
    WeakContract,
    MissingRequires,
    MissingLemma,
    MissingGuard,
}

impl AdviceKind {
    /// What to do with the clauses of such advice.
    pub fn verb(self) -> &'static str {
        if self == AdviceKind::FalseInvariant { "write instead" } else { "add" }
    }
}
