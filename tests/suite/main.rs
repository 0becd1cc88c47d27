//! Tests that cross crates. They need `z3` and `cvc5` on the PATH, or named in `ANYORDER_Z3` and `ANYORDER_CVC5`.

mod annotations;
mod architecture;
mod cases;
mod differential;
mod effort;
mod examples;
mod exercises;
mod fuzz;
mod inference;
mod library;
mod limits;
mod many_orders;
mod order;
mod order_rules;
mod programs;
mod reports;
mod running;
mod second_solver;
mod session;
mod solver_faults;
mod support;
mod surroundings;
