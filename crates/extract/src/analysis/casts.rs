//! Casts from and to `void *`.

use std::collections::BTreeSet;

use c::{Block, Constant, ExprKind, Primitive, Program, Term, TermKind, Type};

use super::all_terms;
use super::layout::c_type;

/// A cast between pointer types in an annotation.
pub struct Cast<'t> {
    pub pointer: &'t Term,
    /// What the pointer points to, before and after.
    pub from: &'t Type,
    pub to: &'t Type,
}

impl<'t> Cast<'t> {
    pub fn of(program: &Program, term: &'t Term) -> Option<Cast<'t>> {
        let TermKind::Call { function, arguments, .. } = &term.kind else { return None };
        let pointer = arguments
            .first()
            .filter(|_| program.primitives.contains(&(*function, Primitive::Cast)))?;
        let [from, to] = [pointer, term].map(|it| c_type(&it.ty).and_then(Type::pointee));
        Some(Cast { pointer, from: from?, to: to? })
    }

    /// Those from `void *` in a term.
    pub fn restoring(program: &Program, whole: &'t Term) -> Vec<Cast<'t>> {
        whole
            .walk()
            .filter_map(|it| Cast::of(program, it))
            .filter(|it| *it.from == Type::Void)
            .collect()
    }
}

/// A claim with no connective. It can be made to say that its casts have the right types.
pub fn is_atom(term: &Term) -> bool {
    let binds = |it: &Term| matches!(it.kind, TermKind::Let(..) | TermKind::Quantified(..));
    let is_claim = matches!(term.kind, TermKind::Compare(..) | TermKind::Call { .. })
        || !term.locations().is_empty();
    is_claim && term.ty == c::LogicType::Bool && !term.walk().any(binds)
}

/// The types of the objects that a `void *` is made to point to.
pub fn erased_types(program: &Program) -> BTreeSet<&Type> {
    let is_untyped = |ty: &Type| ty.pointee() == Some(&Type::Void);
    let code = program.functions.iter().flat_map(|it| &it.body).flat_map(Block::walk_expressions);
    let in_code = code.filter_map(|it| {
        let ExprKind::PointerCast(inner) = &it.kind else { return None };
        inner.ty.pointee().filter(|_| is_untyped(&it.ty))
    });
    let at_start = program.variables.iter().flat_map(|variable| {
        variable.initial.iter().filter_map(|(cell, value)| {
            let (Constant::Address(id, path) | Constant::After(id, path)) = value else {
                return None;
            };
            program.type_at(&variable.ty, cell).filter(|it| is_untyped(it))?;
            program.type_at(&program[*id].ty, path)
        })
    });
    let in_terms = all_terms(program).flat_map(Term::walk).filter_map(|it| Cast::of(program, it));
    let in_terms = in_terms.filter(|it| *it.to == Type::Void).map(|it| it.from);
    in_code.chain(at_start).chain(in_terms).collect()
}
