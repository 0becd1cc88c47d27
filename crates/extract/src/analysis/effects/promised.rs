//! What a contract says of the heap, and of what a function with no body reads.

use c::{Function, TermKind};

use super::Effects;
use crate::analysis::heap;
use crate::analysis::layout::Layout;

pub fn add(layout: &Layout, function: &Function, effects: &mut Effects) {
    let Some(contract) = &function.contract else { return };
    for pointer in heap::promised_new(function) {
        effects.heap.made.extend(heap::pointee(pointer).cloned());
        effects.heap.gives_new |=
            function.body.is_none() && matches!(pointer.kind, TermKind::Result);
    }
    if contract.default.heap.frees.is_some() {
        effects.heap.freed.clear();
    }
    let listed = contract.all_behaviors().flat_map(|it| &it.heap.frees).flat_map(|it| &it.pointers);
    for (pointer, of) in listed.filter_map(|it| Some((it, heap::pointee(it)?))) {
        effects.heap.freed.insert((layout.path_of_term(pointer), of.clone()));
        effects.heap.mortal.insert(of.clone());
    }
    let requires =
        contract.all_behaviors().flat_map(|it| &it.requires).filter(|_| function.body.is_none());
    for part in requires.flat_map(|clause| clause.term.walk()) {
        if let TermKind::Valid { locations, write: false, .. } = &part.kind {
            effects.reads.insert((
                layout.path_of_locations(locations),
                locations.ty.clone(),
                false,
            ));
        }
    }
}
