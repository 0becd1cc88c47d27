//! How the front end says no.

use source::{Diagnostic, Span};

/// The error is boxed to keep the frames of recursive functions small.
pub type Result<T> = std::result::Result<T, Box<Diagnostic>>;

/// Returns an error: `refuse!(span, "message {x}")`, or with `; "hint"` after the message.
macro_rules! refuse {
    ($span:expr, $message:literal $(, $argument:expr)* $(; $hint:expr)?) => {
        return Err($crate::refusal::error(
            $span,
            format_args!($message $(, $argument)*),
            None $(.or(Some(&$hint[..])))?,
        ))
    };
}
pub(crate) use refuse;

#[cold]
#[inline(never)]
pub fn error(span: Span, message: std::fmt::Arguments, hint: Option<&str>) -> Box<Diagnostic> {
    let hint = hint.map(str::to_owned);
    Box::new(Diagnostic { hint, ..Diagnostic::error(span, message.to_string()) })
}

/// An error about a `word` that is not known, which names the nearest one that is.
pub fn misspelt<'a>(
    span: Span,
    message: String,
    word: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> Box<Diagnostic> {
    Box::new(Diagnostic::error(span, message).suggesting(word, known))
}

pub fn too_deep(span: Span) -> Box<Diagnostic> {
    let limit = source::limits::NESTING;
    error(
        span,
        format_args!("this is nested too deeply: the limit on nesting is {limit} levels"),
        Some("split it into smaller parts"),
    )
}

/// `1 argument`, `2 arguments`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
