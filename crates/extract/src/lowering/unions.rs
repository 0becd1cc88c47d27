//! In the model each member of a union has cells of its own.

use c::{Program, StructId};

use crate::analysis::lengths::innermost;

/// Counts the cells of each struct anew, inner ones first.
pub fn count_all_members(program: &mut Program) {
    let mut is_counted = vec![false; program.structs.len()];
    let mut pending = Vec::from_iter((0..program.structs.len() as u32).map(StructId));
    while let Some(&id) = pending.last() {
        let types = || program[id].members.iter().map(|it| &it.ty);
        let inner = types().filter_map(|it| innermost(it).as_struct());
        let uncounted = Vec::from_iter(inner.filter(|it| !is_counted[it.index()]));
        if uncounted.is_empty() {
            program[id].cells = types().map(|it| program.cells(it)).fold(0, u64::saturating_add);
            is_counted[id.index()] = true;
            pending.pop();
        }
        pending.extend(uncounted);
    }
}
