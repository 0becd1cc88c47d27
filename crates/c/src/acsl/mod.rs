//! ACSL as it is written, and its parser.

mod clauses;
mod definitions;
mod terms;
mod tree;

pub use clauses::{ASSERTION_WORDS, CONTRACT_WORDS, skip_check};
pub use definitions::DEFINITION_WORDS;
pub use tree::*;

use crate::syntax::{Cursor, Names};

pub struct Parser<'p, 'a> {
    cursor: &'p mut Cursor<'a>,
    names: &'p dyn Names,
    depth: usize,
}

impl<'p, 'a> Parser<'p, 'a> {
    pub fn new(cursor: &'p mut Cursor<'a>, names: &'p dyn Names) -> Self {
        Parser { cursor, names, depth: 0 }
    }
}
