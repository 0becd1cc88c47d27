//! Members that share storage in C, and have cells of their own in the model.

use c::{Constant, Program, Struct, StructId};

use crate::analysis::lengths::innermost;
use crate::bit_fields;

pub fn share_storage(declared: &Struct) -> bool {
    !declared.is_library
        && (declared.is_union || declared.members.iter().any(|it| it.bits.is_some()))
}

/// An initial value has the declared type of a bit-field, and may not fit its width.
pub fn wrap_initial_values(program: &mut Program) {
    for id in program.variable_ids() {
        let mut initial = std::mem::take(&mut program[id].initial);
        for (path, value) in &mut initial {
            if let (Constant::Int(value), Some(bits)) =
                (value, bit_fields::at(program, &program[id].ty, path))
            {
                *value = bits.wrap(*value);
            }
        }
        program[id].initial = initial;
    }
}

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
