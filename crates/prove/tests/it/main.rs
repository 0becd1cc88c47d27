//! The prover, with the real Z3.

mod annotations;
mod at_claim;
mod premises;
mod seams;
mod support;
mod twins;
mod vacuity;
