//! What annotations ask of strings and of the heap.

use c::{IntType, MemoryQuery, State, Term, Type};

use super::Spec;
use crate::analysis::layout::Slot;
use crate::build::*;
use crate::cells::{Cells, Range};

impl Spec<'_> {
    pub(super) fn query(&mut self, query: MemoryQuery, pointer: &Term, state: State) -> Expr {
        let value = self.term(pointer);
        match query {
            MemoryQuery::StringLength => self.string_length(value, state),
            MemoryQuery::Freeable | MemoryQuery::Unallocated | MemoryQuery::AllocatedSize => {
                self.cx.cannot_read(Some(pointer.span));
                int(0)
            }
        }
    }

    pub fn string_length(&mut self, string: Expr, state: State) -> Expr {
        self.uses.has_quantifier = true;
        call("string_length", [self.slot(Slot::Memory(Type::Int(IntType::Char)), state), string])
    }

    /// That the scalars from `first` to `last` further on can be read, and have values.
    pub fn can_read(&mut self, first: &Expr, last: Expr) -> Expr {
        let rights = self.slot(Slot::Rights, State::Here);
        let cells = Cells::new(first.clone(), Range::Between(int(0), last.clone()));
        let are_set = (self.cx.layout.tracks_unset())
            .then(|| self.each(&cells, |spec, cell| spec.is_initialised(cell, State::Here)));
        and([call("readable", [rights, first.clone(), int(0), last])].into_iter().chain(are_set))
    }
}
