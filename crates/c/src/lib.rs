//! C and ACSL, from text to a typed program.
//!
//! [`compile`] preprocesses, parses and type-checks. What it returns, a [`Program`], no longer
//! holds macros, typedefs, enums, `sizeof`, qualifiers, implicit conversions or names to look up.
//! Whatever the front end does not understand, it refuses: nothing in the text is skipped.

mod acsl;
mod arithmetic;
mod checker;
mod headers;
mod literal;
mod options;
mod preprocess;
mod program;
mod refusal;
mod syntax;
mod token;

pub use options::{Header, Headers, Include, NoHeaders, Options};
pub use program::*;
use source::{Diagnostic, Sources};

#[derive(Debug)]
pub struct Compiled {
    /// Present unless one of the diagnostics is an error.
    pub program: Option<Program>,
    pub diagnostics: Vec<Diagnostic>,
}

/// Compiles [`source::FileId::MAIN`], and adds to `sources` each file that it includes.
pub fn compile(sources: &mut Sources, options: &Options, headers: &mut dyn Headers) -> Compiled {
    let mut diagnostics = Vec::new();
    let program = preprocess::preprocess(sources, options, headers, &mut diagnostics)
        .and_then(syntax::screen)
        .and_then(|tokens| {
            Ok(checker::check(syntax::Cursor::new(&tokens, sources)?, sources, &mut diagnostics))
        })
        .map_err(|error| diagnostics.push(*error))
        .ok();
    // A macro or a header that is used twice would repeat its warnings.
    let mut seen = rustc_hash::FxHashSet::default();
    diagnostics.retain(|diagnostic| seen.insert(diagnostic.clone()));
    diagnostics.sort_by_key(|diagnostic| diagnostic.severity);
    Compiled {
        program: program.filter(|_| !diagnostics.iter().any(Diagnostic::is_error)),
        diagnostics,
    }
}
