//! Deadlock analysis of ABS programs.
