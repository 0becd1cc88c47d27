//! What annotations ask of strings and of the heap.

use c::{Check, HeapClauses, IntType, MemoryQuery, State, Term, Type, VarId};

use super::Spec;
use crate::Rule;
use crate::analysis::heap;
use crate::analysis::layout::Slot;
use crate::build::*;
use crate::cells::{Cells, Range, block_of, null_pointer};
use crate::code::Mark;

impl Spec<'_> {
    pub(super) fn query(&mut self, query: MemoryQuery, pointer: &Term, state: State) -> Expr {
        let value = self.term(pointer);
        match query {
            MemoryQuery::StringLength => self.string_length(value, state),
            MemoryQuery::Freeable => {
                let (rights, of) = (self.slot(Slot::Rights, state), heap::pointee(pointer));
                self.cx.freeable(rights, value, of.unwrap_or(&Type::Void), pointer.span)
            }
            MemoryQuery::Unallocated => self.is_unallocated(block_of(value), state),
            MemoryQuery::AllocatedSize => call("bytes_in", [block_of(value)]),
        }
    }

    pub(super) fn is_unallocated(&mut self, block: Expr, state: State) -> Expr {
        call("is_unallocated", [self.slot(Slot::Rights, state), block])
    }

    /// That a pointer is as in the state `start`, or null, or leads into a block that is new since.
    pub fn is_same_or_new(&mut self, id: VarId, start: State) -> Expr {
        let [was, is] = [start, State::Here].map(|state| self.variable(id, state));
        let is_new = self.is_unallocated(block_of(is.clone()), start);
        or([equal(is.clone(), was), equal(is, null_pointer()), is_new])
    }

    /// That no block has come or gone since the state `start`, but for those that the clauses list.
    pub fn keeps_heap(&mut self, clauses: &HeapClauses, start: State) -> Vec<(Expr, Mark)> {
        let all = [
            (&clauses.allocates, Check::Allocates, [start, State::Here]),
            (&clauses.frees, Check::Frees, [State::Here, start]),
        ];
        let claims = all.into_iter().filter_map(|(listed, check, [dead, alive])| {
            let (listed, owner) = (listed.as_ref()?, || var("owner"));
            let mark = self.cx.owing(Rule::Frame, listed.span, check);
            if !self.cx.layout.has(&Slot::Rights) {
                return Some((boolean(true), mark));
            }
            self.uses.has_quantifier = true;
            let blocks = self.at(alive, |spec| {
                or(listed.pointers.iter().map(|it| equal(owner(), block_of(spec.term(it)))))
            });
            let [is_dead, stays] = [dead, alive].map(|state| self.is_unallocated(owner(), state));
            Some((forall(param(ty("Block"), "owner"), or([not(is_dead), stays, blocks])), mark))
        });
        claims.collect()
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
