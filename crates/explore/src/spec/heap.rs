//! Strings, and the blocks of the heap.

use c::{MemoryQuery, State, Term};

use super::{Evaluator, LogicValue, Source};
use crate::memory::{BlockId, Pointer};

/// How many characters are scanned for the price of one term.
const BYTES_PER_TERM: u32 = 8;

impl Evaluator<'_> {
    #[inline(never)]
    pub(super) fn memory_query(
        &mut self,
        query: MemoryQuery,
        pointer: &Term,
        state: State,
    ) -> Option<LogicValue> {
        if query == MemoryQuery::StringLength {
            return self
                .string_length(pointer, state)?
                .map(|length| LogicValue::Int(length.into()));
        }
        let memory = self.view(state)?.memory;
        let on_heap = self.target(pointer)?.filter(|it| it.block.is_heap());
        let freeable = on_heap.filter(|it| it.offset == 0 && !memory.is_freed(it.block));
        Some(match query {
            MemoryQuery::Unallocated => {
                LogicValue::Bool(on_heap.is_some_and(|it| memory.is_freed(it.block)))
            }
            MemoryQuery::Freeable => LogicValue::Bool(freeable.is_some()),
            MemoryQuery::AllocatedSize | MemoryQuery::StringLength => {
                LogicValue::Int(memory.size_of(freeable?.block).into())
            }
        })
    }

    /// `Some(None)` for a pointer that leads to no object.
    fn target(&mut self, pointer: &Term) -> Option<Option<Pointer>> {
        Some(if let LogicValue::Pointer(pointer) = self.evaluate(pointer)? {
            Some(pointer)
        } else {
            None
        })
    }

    /// The blocks that these pointers lead to the start of.
    pub fn blocks(&mut self, pointers: &[Term]) -> Option<Vec<BlockId>> {
        let targets = pointers.iter().map(|it| self.target(it)).collect::<Option<Vec<_>>>()?;
        Some(targets.into_iter().flatten().filter(|it| it.offset == 0).map(|it| it.block).collect())
    }

    /// `Some(None)` if there is certainly no string: the bounds, or a byte with no value, come
    /// before any zero.
    #[inline(never)]
    pub(super) fn string_length(&mut self, text: &Term, state: State) -> Option<Option<u32>> {
        let view = self.view(state)?;
        let Some(pointer) = self.target(text)? else { return view.is_here.then_some(None) };
        if !view.is_here && self.is_mortal(pointer.block) {
            return None;
        } else if view.memory.is_freed(pointer.block) {
            return Some(None);
        } else if !pointer.is_within() {
            self.clues.iter_mut().for_each(|clues| clues.want(pointer, 1, 0, 0));
            return Some(None);
        }
        let (contents, start) =
            (&view.memory.block(pointer.block)?.contents, pointer.offset as u32);
        let stop = (start..pointer.end).find(|&at| contents.byte(at).unwrap_or_default() == 0);
        let last = stop.unwrap_or(pointer.end - 1);
        self.spent += u64::from((last - start) / BYTES_PER_TERM);
        for clues in self.clues.iter_mut().filter(|_| view.is_here) {
            clues.read(Source::Memory(pointer.block, last));
            clues.compared(contents.byte(last).unwrap_or_default().cast_signed().into(), 0);
        }
        Some((contents.byte(last) == Some(0)).then_some(last - start))
    }
}
