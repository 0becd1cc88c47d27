//! `free` of a `void *`, where only one type of block is ever made one.

use std::collections::BTreeSet;

use c::{ExprKind, Program, Type};

use super::build::expr;
use super::{library_function, walk};
use crate::analysis::casts::erased_types;
use crate::analysis::heap;

/// The cast owes that the pointer has that type.
pub fn cast_what_is_freed(program: &mut Program) {
    let allocated = heap::operations(program).filter(|it| it.0.allocates()).map(|it| it.1);
    let candidates = &BTreeSet::from_iter(allocated) & &erased_types(program);
    let [only] = Vec::from_iter(candidates)[..] else { return };
    let typed = only.clone().pointer_to();
    for body in program.functions.iter_mut().flat_map(|it| &mut it.body) {
        walk::expressions(body, &mut |call, _| {
            let is_free = library_function(call).is_some_and(|it| it.name() == "free");
            if let ExprKind::Builtin(_, arguments) = &mut call.kind
                && let [pointer] = &mut arguments[..]
                && is_free
                && pointer.ty.pointee() == Some(&Type::Void)
            {
                *pointer = expr(
                    ExprKind::PointerCast(pointer.clone().into()),
                    typed.clone(),
                    pointer.span,
                );
            }
        });
    }
}
