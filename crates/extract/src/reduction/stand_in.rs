//! When a contract can stand in for a body that is left out.
//!
//! A contract says nothing of blocks that are freed, of static locals, or of pointers that dangle or
//! were cast. For a body that it reads, the extractor works those out. One that it does not read must
//! be unable to surprise its caller with them.

use c::{Block, Builtin, CallGraph, Expr, ExprKind, FunctionId, Program, Storage, Type, VarId};

use crate::analysis::flow::may_give_nothing;

use crate::added::Added;
use crate::analysis::layout::closure;

/// After one of these, printing may be undefined or fail.
const CLOSING: [&str; 2] = ["fclose", "freopen"];

/// By function.
pub fn contracts_that_suffice(program: &Program, calls: &CallGraph, added: &Added) -> Vec<bool> {
    let mut is_wild = vec![false; program.functions.len()];
    let mut suffices = is_wild.clone();
    for group in calls.components() {
        let wild = group.iter().any(|&id| {
            added.described(id).is_none() && is_wild_itself(program, id)
                || calls.callees(id).iter().any(|it| is_wild[it.index()])
        });
        group.iter().for_each(|id| is_wild[id.index()] = wild);
        // In a larger group, the others would no longer be seen to recurse.
        if let (false, &[id]) = (wild, &group[..]) {
            let function = &program[id];
            suffices[id.index()] = function.contract.is_some()
                && function.name != "main"
                && !may_give_nothing(function)
                && !function.parameters.iter().any(|&it| program[it].is_length)
                && !holds_pointer(program, &function.result)
                && !function
                    .parameters
                    .iter()
                    .any(|&it| leads_to_pointer(program, &program[it].ty));
        }
    }
    suffices
}

fn is_wild_itself(program: &Program, id: FunctionId) -> bool {
    let is_wild = |expr: &Expr| {
        let variable = expr.place().and_then(c::Place::variable);
        variable.is_some_and(|id| is_unlisted_state(program, id))
            || matches!(
                expr.kind,
                ExprKind::Function(_) | ExprKind::CallThrough(..) | ExprKind::IntOfPointer(_)
            )
            || matches!(&expr.kind, ExprKind::PointerOfInt(number) if number.walk().any(|it| it.acts() || it.place().is_some()))
            || matches!(expr.kind, ExprKind::Builtin(Builtin::Library(it), _)
                if it.effects().frees || it.effects().calls_back || CLOSING.contains(&it.name()))
    };
    program[id].body.as_ref().is_none_or(|body| Block::walk_expressions(body).any(is_wild))
}

/// No clause can name it, or a pointer can be left in it or behind it.
fn is_unlisted_state(program: &Program, id: VarId) -> bool {
    let variable = &program[id];
    let is_private = matches!(variable.storage, Storage::StaticLocal(_));
    variable.is_static()
        && (is_private && !variable.is_const || holds_pointer(program, &variable.ty))
}

/// Whether a pointer can be stored through a value of this type.
fn leads_to_pointer(program: &Program, ty: &Type) -> bool {
    ty.pointee() == Some(&Type::Void) || holds_pointer(program, ty.pointee().unwrap_or(ty))
}

fn holds_pointer(program: &Program, ty: &Type) -> bool {
    closure(program, [ty].into_iter(), false).iter().any(|it| it.pointee().is_some())
}
