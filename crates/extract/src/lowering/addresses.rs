//! What only a rewritten call pointed to needs no place in memory.

use std::collections::BTreeSet;

use c::{Block, Constant, ExprKind, Program, Storage, Term, TermKind, Type, VarId};

use crate::analysis::all_terms;

/// A scalar that nothing points to any more becomes a plain variable, and a format a constant.
pub fn forget_unused(program: &mut Program) {
    let pointed_to = pointed_to(program);
    for id in program.variable_ids().filter(|id| !pointed_to.contains(id)) {
        let variable = &mut program[id];
        if variable.storage == Storage::StringLiteral {
            (variable.ty, variable.storage) = (Type::INT, Storage::Global);
            (variable.is_const, variable.address_taken) = (true, false);
            variable.initial.clear();
        } else if variable.ty.is_scalar() && !variable.is_literal {
            variable.address_taken = false;
        }
    }
}

fn pointed_to(program: &Program) -> BTreeSet<VarId> {
    let code = program.functions.iter().flat_map(|it| &it.body).flat_map(Block::walk_expressions);
    let in_code = code.filter_map(|expr| {
        let id = expr.place()?.variable()?;
        let points = matches!(expr.kind, ExprKind::AddressOf(_) | ExprKind::Decay(_));
        (points || !program[id].ty.is_scalar()).then_some(id)
    });
    let in_terms = all_terms(program).flat_map(Term::walk).flat_map(|term| {
        let is_read = matches!(term.kind, TermKind::Read(..));
        let named = term.place().and_then(|it| it.variable());
        let roots = term.locations().iter().filter_map(|set| match set.root {
            c::LocationRoot::Variable(id) => Some(id),
            c::LocationRoot::Pointer(..) => None,
        });
        let is_array = |id: &VarId| !program[*id].ty.is_scalar();
        named.filter(|id| !is_read || is_array(id)).into_iter().chain(roots.filter(is_array))
    });
    let initial = program.variables.iter().flat_map(|it| &it.initial).filter_map(|(_, value)| {
        let (Constant::Address(id, _) | Constant::After(id, _)) = value else { return None };
        Some(*id)
    });
    in_code.chain(in_terms).chain(initial).collect()
}
