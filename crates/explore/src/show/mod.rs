//! Runs and expressions, put into words.

mod describe;
mod ending;
mod evaluations;
mod explain;
mod names;
mod picture;
mod player;
mod seek;
mod summary;
mod trace;
mod values;

pub use ending::{limit_reached, streams, unfinished_message, violation_message};
pub use evaluations::{
    Condition, Evaluation, EvaluationGraph, EvaluationKind, FullExpression, full_expressions,
};
pub use names::{Names, static_name};
pub use player::Stage;
pub use summary::Summary;
pub use trace::Purpose;
