//! The blocks of the heap that nothing leads to any more.

use std::collections::BTreeSet;

use source::Span;

use super::value::{BlockId, Pointer, Value};
use super::{Memory, Origin};

impl Memory {
    /// Where the live blocks were allocated that neither `result` nor a lasting object leads to.
    pub fn leaks(&self, result: &Value) -> BTreeSet<Span> {
        if self.heap.is_empty() {
            return BTreeSet::new();
        }
        let mut reached = vec![false; self.heap.len()];
        let mut pending: Vec<BlockId> = (0..self.lasting).map(BlockId).collect();
        let mut reach = |id: BlockId| {
            let seen = reached.get_mut(id.heap_index()?)?;
            (!std::mem::replace(seen, true)).then_some(id)
        };
        pending.extend(result.targets().into_iter().filter_map(&mut reach));
        while let Some(id) = pending.pop() {
            let addresses = self.block(id).into_iter().flat_map(|it| it.contents.addresses());
            let targets = addresses.filter_map(Pointer::split_address);
            pending.extend(targets.filter_map(|(target, _)| reach(target)));
        }
        let lost = self.heap.iter().zip(reached).filter(|(_, reached)| !reached);
        lost.filter_map(|(block, _)| {
            if let Origin::Heap { made, freed: None } = block.origin { Some(made) } else { None }
        })
        .collect()
    }
}
