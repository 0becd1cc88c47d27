//! C and ACSL, from text to a typed program.
//!
//! [`compile`] preprocesses, parses and type-checks. What it returns, a [`Program`], no longer
//! holds macros, typedefs, enums, `sizeof`, implicit conversions or names to look up.
//! Whatever the front end does not understand, it refuses: nothing in the text is skipped.

mod acsl;
mod arithmetic;
mod checker;
mod complaints;
mod headers;
mod literal;
mod options;
pub mod plain;
mod preprocess;
mod program;
mod refusal;
mod syntax;
mod token;
mod written;

pub use options::{Header, Headers, Include, NoHeaders, Options};
pub use program::*;
use source::{Diagnostic, FileId, Sources};
pub use token::{Abbreviation, Kind as TokenKind, Token};
pub use written::*;

#[derive(Debug)]
pub struct Compiled {
    /// Present unless one of the diagnostics is an error.
    pub program: Option<Program>,
    pub written: Written,
    /// The errors by place, then the warnings by place.
    pub diagnostics: Vec<Diagnostic>,
}

/// The tokens of a text as it was typed, directives and all, up to a comment that is never closed.
pub fn typed_tokens(text: &str) -> Vec<Token> {
    preprocess::lex(FileId::MAIN, text, &mut complaints::Complaints::default()).0
}

/// Compiles [`FileId::MAIN`], and adds to `sources` each file that it includes.
pub fn compile(sources: &mut Sources, options: &Options, headers: &mut dyn Headers) -> Compiled {
    compile_files(sources, &[FileId::MAIN], options, headers)
}

/// Compiles each of `files` with its own macros and scopes, and links them.
pub fn compile_files(
    sources: &mut Sources,
    files: &[FileId],
    options: &Options,
    headers: &mut dyn Headers,
) -> Compiled {
    let mut complaints = complaints::Complaints::default();
    let mut texts = Vec::new();
    for &file in files {
        let (tokens, included, macros) =
            preprocess::preprocess(sources, file, options, headers, &mut complaints);
        let tokens = syntax::screen(tokens, sources, &mut complaints);
        texts.push((file, syntax::Paired::new(tokens, sources, &mut complaints), included, macros));
        if complaints.cut_short {
            break;
        }
    }
    let units = texts.iter().map(|(file, text, included, macros)| checker::Unit {
        file: *file,
        cursor: text.cursor(),
        included,
        macros,
    });
    let (program, mut written) = checker::check(&Vec::from_iter(units), sources, &mut complaints);
    for (_, text, _, macros) in texts {
        let (names, uses) = macros.into_parts();
        written.tokens.append(&mut text.into_tokens());
        written.names.extend(names);
        written.macro_uses.extend(uses);
    }
    written.macro_uses.sort_by_key(|it| (it.span.file, it.span.start, !it.span.end));
    Compiled {
        program: (!complaints.has_errors()).then_some(program),
        written,
        diagnostics: complaints.sorted(),
    }
}
