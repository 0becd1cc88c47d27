//! A task that a lecturer sets, and how an attempt at it is judged.

use serde::{Deserialize, Serialize};

use crate::{Bytes, Place, Run};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Exercise {
    pub goal: ExerciseGoal,
    /// The text as the lecturer gave it.
    pub original: String,
    /// The first and last of each run of lines in `original` that may not change.
    pub locked: Vec<(u32, u32)>,
    /// The code may not change anywhere, on open lines either.
    #[serde(default)]
    pub only_annotations: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum ExerciseGoal {
    /// Make the file `proved`.
    Proved,
    /// Make every order of this call end alike, as some order of the original could.
    SameResult {
        entry: String,
        args: Vec<String>,
        #[serde(default)]
        stdin: Bytes,
    },
    /// Make every expression independent of the order, for all inputs.
    Independent,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Judgement {
    pub solved: bool,
    /// The goal is met, but in a way that does not count.
    pub disqualified: bool,
    pub message: String,
    /// A run of the attempt that shows what the message objects to.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub run: Option<Run>,
    /// None if no proof was tried.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub claims: Option<Tally>,
}

/// How the claims of an attempt have fared.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tally {
    pub proved: usize,
    pub total: usize,
    /// The first in the text of those that are not proved.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub first_failed: Option<FailedClaim>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct FailedClaim {
    #[serde(flatten)]
    pub place: Place,
    /// What goes wrong, or may.
    pub text: String,
}
