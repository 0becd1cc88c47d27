//! C and ACSL, from text to a typed program.
//!
//! [`compile`] preprocesses, parses and type-checks. What it returns, a [`Program`], no longer
//! holds macros, typedefs, enums, `sizeof`, qualifiers, implicit conversions or names to look up.
//! Whatever the front end does not understand, it refuses: nothing in the text is skipped.

mod acsl;
mod arithmetic;
mod checker;
mod literal;
mod preprocess;
mod program;
mod refusal;
mod syntax;
mod token;

pub use program::*;
use source::{Diagnostic, Sources};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// Macros as `-D` gives them: `NAME` or `NAME=VALUE`.
    pub defines: Vec<String>,
}

/// An `#include` to resolve.
#[derive(Clone, Copy, Debug)]
pub struct Include<'a> {
    pub name: &'a str,
    /// `<name>` rather than `"name"`.
    pub angled: bool,
    /// The name of the file that holds the directive.
    pub from: &'a str,
}

#[derive(Clone, Debug)]
pub struct Header {
    /// Shown in diagnostics. One file must always get the same name, for `#pragma once`.
    pub name: String,
    pub text: String,
}

/// Finds the user's own headers. The standard ones are built in.
pub trait Headers {
    fn find(&mut self, include: Include<'_>) -> Option<Header>;
}

/// For a program that is one file.
pub struct NoHeaders;

impl Headers for NoHeaders {
    fn find(&mut self, _: Include<'_>) -> Option<Header> {
        None
    }
}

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
            Ok(checker::check(syntax::Cursor::new(&tokens, sources)?, &mut diagnostics))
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
