//! Symbolic execution of ABS.
