//! Runs and expressions, put into words.

mod describe;
mod ending;
mod evaluations;
mod explain;
mod names;
mod paths;
mod picture;
mod player;
mod seek;
mod summary;
mod trace;
mod values;

pub use describe::{Narrator, QUOTE};
pub use ending::{limit_reached, streams, unfinished_message, violation_message};
pub use evaluations::{
    Condition, Evaluation, EvaluationGraph, EvaluationKind, FullExpression, full_expressions,
};
pub use names::{Names, static_name};
pub use player::{End, Player, Stage};
pub use summary::{Summary, steps_until};
pub use trace::Purpose;
