//! The answer of the deadlock analysis.

use serde::{Deserialize, Serialize};

use crate::Place;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Deadlock {
    pub free: bool,
    /// The units of the ABS model that could not be shown free of deadlock.
    pub unresolved: Vec<String>,
    /// One for each unresolved unit.
    pub chains: Vec<WaitChain>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct WaitChain {
    pub unit: String,
    /// Why the chain may never end.
    pub message: String,
    /// Each is held up by the waiter of the next.
    pub waits: Vec<Wait>,
    /// If the chain closes in a cycle, the wait whose waiter holds up the last one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub back_to: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Wait {
    /// The unit that waits.
    pub from: String,
    /// The unit that it waits for, unless that is a condition or a future of unknown origin.
    pub to: Option<String>,
    /// The wait holds its cog, as `get` does and `await` does not.
    pub blocking: bool,
    pub message: String,
    #[serde(flatten)]
    pub place: Place,
}
