//! Terms, SMT-LIB, and the solver behind one small trait.

mod solver;

pub use solver::{Solver, SolverFault};
