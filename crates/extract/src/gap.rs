//! C that runs, and that the model cannot describe yet.

use std::collections::BTreeMap;

use c::FunctionId;
use source::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Gap {
    /// Such as "floating point" or "`scanf`".
    pub construct: String,
    pub span: Span,
    /// How else to write it.
    pub hint: Option<&'static str>,
}

impl Gap {
    pub(crate) fn new(construct: impl Into<String>, span: Span) -> Gap {
        Gap { construct: construct.into(), span, hint: None }
    }

    pub(crate) fn with_hint(self, hint: &'static str) -> Gap {
        Gap { hint: Some(hint), ..self }
    }
}

/// Why the model leaves some code out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Omission {
    pub gap: Gap,
    /// The callee that leads to the gap, if that is not in the code itself.
    pub callee: Option<FunctionId>,
}

impl From<Gap> for Omission {
    fn from(gap: Gap) -> Omission {
        Omission { gap, callee: None }
    }
}

/// The gaps that show only as a program is translated.
#[derive(Default)]
pub struct LateGaps {
    pub in_functions: BTreeMap<FunctionId, Gap>,
    pub elsewhere: Option<Gap>,
}

impl LateGaps {
    /// Keeps the first in each function.
    pub fn add(&mut self, function: Option<FunctionId>, gap: Gap) {
        match function {
            Some(id) => self.in_functions.entry(id).or_insert(gap),
            None => self.elsewhere.get_or_insert(gap),
        };
    }

    /// Whether any is new. One outside functions counts last, as it may go with the code that caused it.
    pub fn learn(&mut self, found: LateGaps) -> bool {
        let known = self.in_functions.len();
        found.in_functions.into_iter().for_each(|(id, gap)| self.add(Some(id), gap));
        if self.in_functions.len() > known {
            return true;
        }
        let is_new = self.elsewhere.is_none() && found.elsewhere.is_some();
        self.elsewhere = self.elsewhere.take().or(found.elsewhere);
        is_new
    }
}
