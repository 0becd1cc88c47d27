//! Edits of C text after which a full expression has only one order.
//!
//! `schedule` chooses the parts that go into temporaries, `site` where those are declared, and
//! `names` what they are called. That makes a `plan`, which `rewrite` turns into edits.

#![warn(clippy::wildcard_enum_match_arm)]

mod draft;
mod layout;
mod macros;
mod names;
mod plan;
mod rewrite;
mod schedule;
mod scopes;
mod site;
mod tokens;

use c::{Event, Full, Program, Written};
pub use draft::apply;
pub use rewrite::Repairs;
use source::{Sources, Span};

/// A program that compiled, with its text.
#[derive(Clone, Copy)]
pub struct Code<'a> {
    pub program: &'a Program,
    pub written: &'a Written,
    pub sources: &'a Sources,
}

/// An expression, and the order that it is to have.
#[derive(Clone, Copy)]
pub struct Wanted<'a> {
    pub full: &'a Full<'a>,
    /// All the pairs of its events that conflict.
    pub conflicts: &'a [(Event<'a>, Event<'a>)],
    pub order: Order<'a>,
    /// No call stays beside a temporary, whose reading might else be taken to conflict with it.
    pub moves_all_calls: bool,
}

#[derive(Clone, Copy)]
pub enum Order<'a> {
    LeftToRight,
    RightToLeft,
    /// That of a run. Events that it skipped or never reached are fitted in.
    Taken(&'a [Event<'a>]),
}

/// Puts a text in the stead of a span, which may be empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

/// Why nothing is changed, as a clause such as "it has a ghost argument".
pub type Refusal = String;
