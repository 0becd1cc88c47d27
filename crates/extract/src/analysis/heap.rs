//! Which calls allocate and free, and the types of their blocks.

use std::collections::BTreeSet;

use c::{Block, Builtin, Expr, ExprKind, Function, MemoryQuery, Program, Term, TermKind, Type};

use super::all_terms;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operation {
    Allocate,
    AllocateZeros,
    Reallocate,
    Free,
}

impl Operation {
    pub fn allocates(self) -> bool {
        self != Operation::Free
    }

    /// What its first argument points to.
    pub fn frees(self) -> bool {
        matches!(self, Operation::Reallocate | Operation::Free)
    }
}

/// What a call does, and the type of the elements. Only a null pointer is freed with no type.
pub fn operation(expr: &Expr) -> Option<(Operation, &Type)> {
    let ExprKind::Builtin(Builtin::Library(function), arguments) = &expr.kind else { return None };
    let (operation, pointer) = match (function.name(), &arguments[..]) {
        ("malloc", _) => (Operation::Allocate, expr),
        ("calloc", _) => (Operation::AllocateZeros, expr),
        ("realloc", _) => (Operation::Reallocate, expr),
        ("free", [pointer]) => (Operation::Free, pointer),
        _ => return None,
    };
    let is_typed = |it: &&Type| **it != Type::Void || matches!(pointer.kind, ExprKind::Null);
    Some((operation, pointer.ty.pointee().filter(is_typed)?))
}

pub fn operations(program: &Program) -> impl Iterator<Item = (Operation, &Type)> {
    let bodies = program.functions.iter().flat_map(|it| &it.body);
    bodies.flat_map(Block::walk_expressions).filter_map(operation)
}

pub fn pointee(pointer: &Term) -> Option<&Type> {
    if let c::LogicType::C(ty) = &pointer.ty { ty.pointee() } else { None }
}

/// The pointers that a contract says are new.
pub fn promised_new(function: &Function) -> impl Iterator<Item = &Term> {
    let behaviors = || function.contract.iter().flat_map(|it| it.all_behaviors());
    let parts = behaviors().flat_map(|it| &it.ensures).flat_map(|clause| clause.term.walk());
    let fresh = parts.filter_map(|part| {
        let TermKind::Memory(MemoryQuery::Unallocated, pointer, _) = &part.kind else {
            return None;
        };
        Some(&**pointer)
    });
    fresh.chain(behaviors().flat_map(|it| &it.heap.allocates).flat_map(|it| &it.pointers))
}

/// The types of the elements of all blocks that code or annotations speak of. The position of
/// one is its `kind` in the model.
pub fn kinds(program: &Program) -> Vec<Type> {
    let asked = all_terms(program).flat_map(Term::walk).filter_map(|term| {
        let TermKind::Memory(query, pointer, _) = &term.kind else { return None };
        pointee(pointer).filter(|_| *query != MemoryQuery::StringLength)
    });
    let all = BTreeSet::from_iter(operations(program).map(|(_, of)| of).chain(asked));
    all.into_iter().filter(|it| **it != Type::Void).cloned().collect()
}
