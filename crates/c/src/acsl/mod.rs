//! ACSL as it is written, and its parser.

mod clauses;
mod definitions;
mod terms;
mod tree;

pub use clauses::{ASSERTION_WORDS, CONTRACT_WORDS, LOOP_WORDS};
pub use definitions::DEFINITION_WORDS;
pub use tree::*;

use crate::syntax::{Cursor, IsTypedef};

pub struct Parser<'p, 'a> {
    cursor: &'p mut Cursor<'a>,
    is_typedef: IsTypedef<'p>,
    depth: usize,
}

impl<'p, 'a> Parser<'p, 'a> {
    pub fn new(cursor: &'p mut Cursor<'a>, is_typedef: IsTypedef<'p>) -> Self {
        Parser { cursor, is_typedef, depth: 0 }
    }
}
