//! The ways into the members of unions.
//!
//! Members are separate parts, and a write to one gives the others any value. So each write has to
//! show which unions it goes through, and a pointer into a member must not be kept.

use c::{
    Constant, Expr, ExprKind, LocationRoot, LocationStep, Locations, Place, PlaceKind, Program,
    Step, StructId, Term, TermKind, TermPlace, TermPlaceKind, Type, VarId,
};

use super::layout::Layout;
use super::paths::AccessPath;
use super::steps_along;
use crate::cells::PartOf;

/// A step from a union into one of its members.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    pub union: StructId,
    pub member: usize,
    /// How many parts lie between the union and the object at hand.
    pub depth: usize,
}

impl Entry {
    fn of(program: &Program, outer: &Type, member: usize, depth: usize) -> Option<Entry> {
        let union = outer.as_struct().filter(|&id| program[id].is_union)?;
        Some(Entry { union, member, depth })
    }

    /// The other members.
    pub fn others<'l>(self, layout: &'l Layout) -> impl Iterator<Item = (PartOf, &'l Type)> {
        let members = layout.program[self.union].members.iter().enumerate();
        let others = members.filter(move |(index, _)| *index != self.member);
        others.map(move |(index, it)| (layout.member(&Type::Struct(self.union), index), &it.ty))
    }
}

/// Whether two ways go into different members of one type of union.
pub fn differ(one: &[Entry], other: &[Entry]) -> bool {
    one.iter().any(|a| other.iter().any(|b| a.union == b.union && a.member != b.member))
}

/// The object that a pointer plainly leads to or into, and how many parts further out that is.
fn target(mut pointer: &Expr) -> Option<(&Place, usize)> {
    while let ExprKind::PointerAdd { pointer: inner, .. } = &pointer.kind {
        pointer = inner;
    }
    let place = pointer
        .place()
        .filter(|_| matches!(pointer.kind, ExprKind::AddressOf(_) | ExprKind::Decay(_)))?;
    Some((place, usize::from(matches!(pointer.kind, ExprKind::Decay(_)))))
}

/// Each with the place of its union, innermost first.
pub fn around<'e>(
    program: &Program,
    mut next: Option<(&'e Place, usize)>,
) -> Vec<(Entry, &'e Place)> {
    let mut found = Vec::new();
    while let Some((place, depth)) = next {
        next = match &place.kind {
            PlaceKind::Variable(_) => None,
            PlaceKind::Deref(pointer) => target(pointer).map(|(outer, more)| (outer, depth + more)),
            PlaceKind::Member(outer, index) => {
                found.extend(
                    Entry::of(program, &outer.ty, *index, depth + 1).map(|it| (it, &**outer)),
                );
                Some((outer, depth + 1))
            }
        };
    }
    found
}

pub fn of_place(program: &Program, place: &Place) -> Vec<Entry> {
    around(program, Some((place, 0))).into_iter().map(|it| it.0).collect()
}

pub fn of_pointer(program: &Program, pointer: &Expr) -> Vec<Entry> {
    around(program, target(pointer)).into_iter().map(|it| it.0).collect()
}

/// Whether it takes a part out of the value of a union.
pub fn is_in_union_value(program: &Program, part: &Expr) -> bool {
    let wholes = std::iter::successors(Some(part), |it| {
        if let ExprKind::Member(whole, _) = &it.kind { Some(whole) } else { None }
    });
    wholes.skip(1).any(|it| it.ty.as_struct().is_some_and(|id| program[id].is_union))
}

fn term_target(mut pointer: &Term) -> Option<(&TermPlace, usize)> {
    while let TermKind::PointerAdd(inner, _) = &pointer.kind {
        pointer = inner;
    }
    let place = pointer.place().filter(|_| !matches!(pointer.kind, TermKind::Read(..)))?;
    Some((place, usize::from(matches!(pointer.kind, TermKind::Decay(_)))))
}

pub fn of_term_pointer(program: &Program, pointer: &Term) -> Vec<Entry> {
    let (mut found, mut next) = (Vec::new(), term_target(pointer));
    while let Some((place, depth)) = next {
        next = match &place.kind {
            TermPlaceKind::Variable(_) => None,
            TermPlaceKind::Deref(pointer) => {
                term_target(pointer).map(|(outer, more)| (outer, depth + more))
            }
            TermPlaceKind::Member(outer, index) => {
                found.extend(Entry::of(program, &outer.ty, *index, depth + 1));
                Some((outer, depth + 1))
            }
        };
    }
    found
}

pub fn of_locations(program: &Program, locations: &Locations) -> Vec<Entry> {
    let steps = steps_along(program, locations).into_iter().rev().zip(1..);
    let mut found = Vec::from_iter(steps.filter_map(|((outer, step), depth)| {
        let LocationStep::Member(index) = step else { return None };
        Entry::of(program, outer, *index, depth)
    }));
    if let LocationRoot::Pointer(pointer, _) = &locations.root {
        let outer = of_term_pointer(program, pointer).into_iter();
        found.extend(outer.map(|it| Entry { depth: it.depth + locations.steps.len(), ..it }));
    }
    found
}

/// On the way to a part of an object of the type `whole`.
pub fn on_path(program: &Program, whole: &Type, path: &[Step]) -> Vec<Entry> {
    let entry = |at: usize| {
        let Step::Member(index) = path[at] else { return None };
        Entry::of(program, program.type_at(whole, &path[..at])?, index, path.len() - at)
    };
    (0..path.len()).rev().filter_map(entry).collect()
}

/// The members in which a static variable starts with more than zeros, each with the way to its union.
pub fn entered_at_start(program: &Program, id: VarId) -> Vec<(&[Step], Entry)> {
    let mut found = Vec::new();
    for (path, value) in &program[id].initial {
        if !matches!(value, Constant::Int(0) | Constant::Null) {
            let entries = on_path(program, &program[id].ty, path).into_iter();
            found.extend(
                entries.map(|it| (&path[..path.len() - it.depth], Entry { depth: 1, ..it })),
            );
        }
    }
    found.dedup();
    found
}

/// Whether a cell of a static variable lies beside such a member.
pub fn is_overlaid(entered_at_start: &[(&[Step], Entry)], cell: &[Step]) -> bool {
    entered_at_start.iter().any(|(union, entry)| {
        cell.starts_with(union) && cell.get(union.len()) != Some(&Step::Member(entry.member))
    })
}

/// The other members that this node changes, by its own store or by a pointer that it hands to a call.
pub fn overlaid_by(layout: &Layout, expr: &Expr) -> Vec<(AccessPath, Type)> {
    let program = layout.program;
    let mut entered = around(program, expr.written_place().map(|it| (it, 0)));
    if let ExprKind::Call(callee, arguments) = &expr.kind {
        let lent = Vec::from_iter(arguments.iter().flat_map(|it| around(program, target(it))));
        if !lent.is_empty() && may_write_through_pointers(program, *callee) {
            entered.extend(lent);
        }
    }
    let others = entered.into_iter().flat_map(|(entry, union)| {
        entry.others(layout).map(|(part, of)| (layout.path_of_place(union).part(part), of.clone()))
    });
    others.collect()
}

/// The function, and all that it calls by name at any remove.
pub fn reached_from(
    program: &Program,
    roots: impl IntoIterator<Item = c::FunctionId>,
) -> Vec<&c::Function> {
    let (mut seen, mut pending) = (std::collections::BTreeSet::new(), Vec::from_iter(roots));
    while let Some(id) = pending.pop() {
        if seen.insert(id) {
            pending.extend(
                program[id].body.iter().flat_map(c::Block::walk_expressions).filter_map(callee),
            );
        }
    }
    seen.into_iter().map(|id| &program[id]).collect()
}

pub fn callee(expr: &Expr) -> Option<c::FunctionId> {
    if let ExprKind::Call(id, _) = expr.kind { Some(id) } else { None }
}

pub fn may_write_through_pointers(program: &Program, id: c::FunctionId) -> bool {
    reached_from(program, [id]).into_iter().any(|function| match &function.body {
        Some(body) => body.walk_expressions().any(|it| {
            it.written_place().is_some_and(|place| place.pointer().is_some())
                || matches!(it.kind, ExprKind::Builtin(c::Builtin::Library(_), _))
                    && it.operands().iter().any(|it| it.ty.pointee().is_some())
        }),
        None => {
            let assigns = function.contract.as_ref().and_then(|it| it.default.assigns.as_ref());
            assigns.is_none_or(|it| {
                it.locations.iter().any(|set| matches!(set.root, LocationRoot::Pointer(..)))
            })
        }
    })
}
