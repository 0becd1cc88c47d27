//! How the parser and the checker give up.

use source::{Diagnostic, Span};

/// The error is boxed to keep the frames of recursive functions small.
pub type Outcome<T> = Result<T, Box<Diagnostic>>;

#[cold]
pub fn fail<T>(span: Span, message: impl Into<String>) -> Outcome<T> {
    Err(Box::new(Diagnostic::error(span, message)))
}
