//! ABS: syntax, printer and type checker.
//!
//! [`parse`] reads text into a [`syntax::Tree`], [`print()`] writes a tree as text, and [`check`]
//! turns a tree into the [`program::Program`] that the prover and the deadlock analysis read.
//! This crate knows nothing of C or of solvers.

mod check;
mod parser;
mod printer;
pub mod program;
pub mod syntax;

pub use check::{Checked, check};
pub use parser::parse;
pub use printer::{Printed, print, print_expr, quote};
use source::{Diagnostic, Span};
pub use syntax::words::is_reserved;

/// The error is boxed to keep the frames of recursive functions small.
type Outcome<T> = Result<T, Box<Diagnostic>>;

#[cold]
fn fail<T>(span: Span, message: impl Into<String>) -> Outcome<T> {
    Err(Box::new(Diagnostic::error(span, message)))
}
