//! ABS: syntax, printer and type checker.
//!
//! [`parse`] reads text into a [`syntax::Tree`], [`print()`] writes a tree as text, and [`check`]
//! turns a tree into the [`program::Program`] that the prover and the deadlock analysis read.
//! This crate knows nothing of C or of solvers.

mod check;
mod error;
mod parser;
mod printer;
pub mod program;
pub mod syntax;

pub use check::{Checked, check, is_library_name};
pub use parser::{parse, token_spans};
pub use printer::{Printed, print, print_expr, quote};
pub use syntax::words::is_reserved;
