//! What shows only further on in the text. When a reading learns any of it, the text is read again.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use source::Span;

use super::Checker;
use crate::token::Token;

/// Only structs that differ between files, each through the one before, need more than three.
pub const READINGS: usize = 16;

/// A file, the end of a declaration or an expression in it, and a name: the same in each reading.
pub type Mention = (usize, usize, Rc<str>);

#[derive(Clone, Default, PartialEq)]
pub struct Hindsight {
    /// Of arrays that were used before they had one.
    pub lengths: FxHashMap<Mention, u64>,
    /// Calls with no prototype that do not fit the definition.
    pub misfits: FxHashSet<(Mention, Span)>,
    /// Functions that are called before any declaration, and turn out to be `void`.
    pub voids: FxHashSet<Rc<str>>,
    /// Those of SV-COMP's functions that get a contract.
    pub described: FxHashSet<Rc<str>>,
    /// For a tag in a file: how many structs of that tag in earlier files it is not.
    pub unlike: FxHashMap<(usize, Rc<str>), usize>,
}

impl Checker<'_> {
    pub(super) fn mention(&self, name: &Token) -> Mention {
        (self.link.unit, self.cursor.at, name.text.clone())
    }
}
