//! ABS: syntax, printer and type checker.
//!
//! [`parse`] reads text into a [`syntax::Tree`], [`print`] writes a tree as text, and [`check`]
//! turns a tree into the [`program::Program`] that the prover and the deadlock analysis read.
//! This crate knows nothing of C or of solvers.

pub mod program;
pub mod syntax;

use source::{Diagnostic, FileId, Span};

pub struct Printed {
    pub text: String,
    /// Where each declaration, parameter, annotation, statement and expression went, and its span
    /// in the tree. A node comes before the nodes inside it, and its range is exactly the span that
    /// [`parse`] gives it when it reads `text`.
    pub placed: Vec<(std::ops::Range<usize>, Span)>,
}

pub struct Checked {
    /// `None` if any diagnostic is an error.
    pub program: Option<program::Program>,
    pub diagnostics: Vec<Diagnostic>,
}

pub fn parse(_text: &str, file: FileId) -> Result<syntax::Tree, Diagnostic> {
    Err(Diagnostic::error(Span::new(file, 0..0), "ABS cannot be read yet"))
}

pub fn print(_tree: &syntax::Tree) -> Printed {
    Printed { text: String::new(), placed: Vec::new() }
}

pub fn check(_tree: &syntax::Tree) -> Checked {
    let refusal = Diagnostic::error(Span::default(), "ABS cannot be checked yet");
    Checked { program: None, diagnostics: vec![refusal] }
}

pub use syntax::words::is_reserved;
