//! A task that a lecturer sets, and how an attempt at it is judged.

use serde::{Deserialize, Serialize};

use crate::Bytes;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Exercise {
    pub goal: ExerciseGoal,
    /// The text as the lecturer gave it.
    pub original: String,
    /// The first and last of each run of lines in `original` that may not change.
    pub locked: Vec<(u32, u32)>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum ExerciseGoal {
    /// Make the file `proved`.
    Proved,
    /// Make every order of this call end alike, with nothing undefined.
    SameResult {
        entry: String,
        args: Vec<String>,
        #[serde(default)]
        stdin: Bytes,
    },
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Judgement {
    pub solved: bool,
    /// The goal is met, but in a way that does not count.
    pub disqualified: bool,
    pub message: String,
}
