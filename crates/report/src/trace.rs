//! A run to step through, and two side by side.

use serde::{Deserialize, Serialize};

use crate::{Bytes, Choice, Picture, Place, Related, Run, Step};

/// A run to step through. A long one comes a stretch at a time.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Trace {
    pub run: Run,
    /// The number of moments in the whole run, or those that were counted if it `goes_on`.
    pub length: usize,
    /// The run was not followed to its end, and may have none.
    pub goes_on: bool,
    /// The number of moments before `moments`.
    pub first: usize,
    pub moments: Vec<Moment>,
    /// The moment that was asked for. If a goal was not met, the one that the search began at.
    pub at: usize,
    /// Why the goal was not met.
    pub missed: Option<String>,
    /// Such as "`main` returns 2", or the fault.
    pub ending: String,
    /// The run ends in undefined behaviour or a broken annotation, here.
    pub fault: Option<Place>,
    pub related: Vec<Related>,
    /// What was written before `moments`. Of a long text, only the end.
    pub output: String,
    pub stderr: String,
    pub stdin: Bytes,
    /// The bytes of `stdin` that were read before `moments`.
    pub consumed: usize,
}

impl Trace {
    pub fn is_over_at(&self, moment: usize) -> bool {
        !self.goes_on && moment.saturating_add(1) >= self.length
    }
}

/// A moment to look for, from another one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum StepGoal {
    /// The nearest later moment that ends a line.
    NextLine,
    PreviousLine,
    /// The nearest later moment that ends this line of the main file.
    Line(u32),
    /// The last moment, or a far later one if the run still goes on there.
    End,
}

/// A step, and the state after it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Moment {
    pub step: Step,
    /// The run now leaves the line or the call, or has just decided where to go.
    #[serde(default)]
    pub ends_line: bool,
    /// How many choices were made before this step.
    pub choices_before: usize,
    /// What could have gone in its stead.
    pub alternatives: Vec<Alternative>,
    /// It is empty in a [`Comparison`].
    #[serde(default)]
    pub picture: Picture,
    /// What this step writes.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub output: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub stderr: String,
    /// The bytes of the input that have been read so far.
    #[serde(default)]
    pub consumed: usize,
    /// By now the run has asked for more input than there is.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub lacks_input: bool,
}

impl Moment {
    pub fn of(step: Step) -> Moment {
        Moment {
            step,
            ends_line: false,
            choices_before: 0,
            alternatives: Vec::new(),
            picture: Picture::default(),
            output: String::new(),
            stderr: String::new(),
            consumed: 0,
            lacks_input: false,
        }
    }
}

/// To take it, cut the run's choices to `choices_before` and add `choice`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Alternative {
    #[serde(flatten)]
    pub place: Place,
    pub text: String,
    pub choice: Choice,
}

/// Two runs side by side.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Comparison {
    pub left: Trace,
    pub right: Trace,
    /// The first moment at which they differ, counted from the start. Both stretches hold it.
    pub part_at: Option<usize>,
}
