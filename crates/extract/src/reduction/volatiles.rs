//! The objects that code reaches as `volatile` through a pointer. A term does not show its qualifiers,
//! and must not take what is stored in one for what a read would give.

use std::collections::BTreeSet;

use c::{Block, Expr, PlaceKind, Program, StructId, Term, TermKind, TermPlaceKind, VarId};

#[derive(Default)]
pub struct Volatiles {
    members: BTreeSet<(StructId, usize)>,
    /// The variables that lead to one.
    pointers: BTreeSet<VarId>,
}

impl Volatiles {
    pub fn of(program: &Program) -> Volatiles {
        let code =
            program.functions.iter().flat_map(|it| &it.body).flat_map(Block::walk_expressions);
        let mut found = Volatiles::default();
        for place in code.filter_map(Expr::place).filter(|it| it.is_volatile) {
            match &place.kind {
                PlaceKind::Variable(_) => {}
                PlaceKind::Member(outer, index) => {
                    found.members.extend(outer.ty.as_struct().map(|id| (id, *index)))
                }
                PlaceKind::Deref(pointer) => {
                    let named =
                        pointer.walk().filter(|it| it.ty == pointer.ty).filter_map(Expr::place);
                    for place in named {
                        match &place.kind {
                            PlaceKind::Variable(id) => found.pointers.extend([*id]),
                            PlaceKind::Member(outer, index) => {
                                found.members.extend(outer.ty.as_struct().map(|id| (id, *index)))
                            }
                            PlaceKind::Deref(_) => {}
                        }
                    }
                }
            }
        }
        found
    }

    /// Whether this node reads one, or what a pointer to one leads to.
    pub fn are_read_by(&self, term: &Term) -> bool {
        let TermKind::Read(place, _) = &term.kind else { return false };
        let is_member = |place: &c::TermPlace| {
            let TermPlaceKind::Member(outer, index) = &place.kind else { return false };
            outer.ty.as_struct().is_some_and(|id| self.members.contains(&(id, *index)))
        };
        let leads_there = |it: &Term| match it.place() {
            Some(place) => {
                is_member(place) || place.variable().is_some_and(|id| self.pointers.contains(&id))
            }
            None => matches!(it.kind, TermKind::Parameter(id) if self.pointers.contains(&id)),
        };
        match &place.kind {
            TermPlaceKind::Deref(pointer) => pointer.walk().any(leads_there),
            TermPlaceKind::Member(..) => place.ty.pointee().is_none() && is_member(place),
            TermPlaceKind::Variable(_) => false,
        }
    }
}
