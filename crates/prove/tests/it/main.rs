//! The prover, with the real Z3.

mod annotations;
mod support;
mod twins;
