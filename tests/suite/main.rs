//! Tests that cross crates. They need `z3` on the PATH, or named in `ANYORDER_Z3`.

mod cases;
mod examples;
mod exercises;
mod fuzz;
mod limits;
mod reports;
mod session;
mod solver_faults;
mod support;
