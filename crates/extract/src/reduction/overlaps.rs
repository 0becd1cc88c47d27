//! The uses of unions that separate members cannot describe.

use c::*;

use crate::Gap;
use crate::analysis::layout::closure;
use crate::analysis::unions::{self, Entry};
use crate::analysis::{blocks, statements, streams};

pub const KEPT_POINTER: &str = "a pointer into a union that is kept or compared";

const PUNNING: &str = "punning through a union";

pub fn in_body(program: &Program, function: &Function) -> Vec<Gap> {
    let body = function.body.as_ref().filter(|_| program.structs.iter().any(|it| it.is_union));
    let Some(body) = body else { return Vec::new() };
    let mut gaps = Vec::from_iter(blocks(function).find_map(|block| punning(program, block)));
    gaps.extend(kept_pointer(program, body));
    gaps.extend(body.walk_expressions().find_map(|it| overlapping_copy(program, it)));
    let behaviors = function.contract.iter().flat_map(Contract::all_behaviors);
    let frames = behaviors.flat_map(|it| &it.assigns);
    gaps.extend(frames.filter_map(|it| mixed_frame(program, it, &body.statements, false)));
    for stmt in body.walk() {
        if let StmtKind::Loop(repeated) = &stmt.kind
            && let Some(assigns) = &repeated.assigns
        {
            gaps.extend(mixed_frame(program, assigns, std::slice::from_ref(stmt), true));
        }
    }
    gaps
}

/// A value may not be stored in an object that it overlaps inexactly (6.5.16.1p3).
fn overlapping_copy(program: &Program, expr: &Expr) -> Option<Gap> {
    let ExprKind::Assign(to, value, _) = &expr.kind else { return None };
    let mut value = value;
    while let ExprKind::Convert(inner) | ExprKind::PointerCast(inner) = &value.kind {
        value = inner;
    }
    let ExprKind::Read(from) = &value.kind else { return None };
    let may_be_one = to.variable().zip(from.variable()).is_none_or(|(one, other)| one == other);
    let differ = unions::differ(&unions::of_place(program, to), &unions::of_place(program, from));
    let gap = Gap::new("an assignment from one member of a union to another", expr.span);
    (may_be_one && differ && !(to.ty == from.ty && is_at_start(to) && is_at_start(from)))
        .then(|| gap.with_hint("copy the value into a variable first"))
}

/// It is a whole member of a variable, or of what a pointer leads to.
fn is_at_start(place: &Place) -> bool {
    matches!(&place.kind, PlaceKind::Member(outer, _) if !matches!(outer.kind, PlaceKind::Member(..)))
}

/// A pointer into a member may be followed at once, or be lent to a call.
fn kept_pointer(program: &Program, body: &Block) -> Option<Gap> {
    let passed_on = body.walk_expressions().flat_map(|expr| {
        let is_free = matches!(
            expr.kind,
            ExprKind::Call(..) | ExprKind::Builtin(..) | ExprKind::PointerAdd { .. }
        );
        let followed = usize::from(expr.place().and_then(Place::pointer).is_some());
        expr.operands().into_iter().skip(if is_free { usize::MAX } else { followed })
    });
    let mut values = body.walk().flat_map(Stmt::expressions).chain(passed_on);
    let kept = values.find(|it| !unions::of_pointer(program, it).is_empty())?;
    Some(Gap::new(KEPT_POINTER, kept.span).with_hint("keep a pointer to the whole union"))
}

/// But for its operands. The model would take two members for apart.
pub fn in_term(program: &Program, term: &Term) -> Option<&'static str> {
    let sets = term.locations().iter().flat_map(|set| unions::of_locations(program, set));
    let pointers = term.operands().into_iter().flat_map(|it| unions::of_term_pointer(program, it));
    let is_followed = term.place().is_some()
        || !term.locations().is_empty()
        || matches!(
            term.kind,
            TermKind::PointerAdd(..) | TermKind::Memory(..) | TermKind::Call { .. }
        );
    let (sets, pointers) = (Vec::from_iter(sets), Vec::from_iter(pointers));
    match is_followed || pointers.is_empty() {
        true => (unions::differ(&sets, &sets) || unions::differ(&pointers, &pointers))
            .then_some("a claim on the places of two members of a union"),
        false => Some(KEPT_POINTER),
    }
}

/// A frame that lists a part of a member lets the other members change, so the code must be seen not to
/// write those itself. `counts_locals`: the frame speaks of them.
fn mixed_frame(
    program: &Program,
    assigns: &Assigns,
    code: &[Stmt],
    counts_locals: bool,
) -> Option<Gap> {
    let listed =
        Vec::from_iter(assigns.locations.iter().flat_map(|it| unions::of_locations(program, it)));
    if listed.is_empty() {
        return None;
    }
    let own = Vec::from_iter(statements(code).flat_map(Stmt::expressions).flat_map(Expr::walk));
    let callees = unions::reached_from(program, own.iter().copied().filter_map(unions::callee));
    let called = callees.iter().flat_map(|it| &it.body).flat_map(Block::walk_expressions);
    let misfits = |entries: Vec<Entry>, ty: &Type| {
        unions::differ(&listed, &entries)
            || listed.iter().any(|it| holds(program, ty, &Type::Struct(it.union)))
    };
    let writes_other = |expr: &Expr| {
        let is_seen = |place: &&Place| {
            counts_locals || place.variable().is_none_or(|id| program[id].is_static())
        };
        let lends = unions::callee(expr).is_some_and(|id| {
            expr.operands()
                .into_iter()
                .any(|it| misfits(unions::of_pointer(program, it), &Type::Void))
                && unions::may_write_through_pointers(program, id)
        });
        lends
            || expr
                .written_place()
                .filter(is_seen)
                .is_some_and(|it| misfits(unions::of_place(program, it), &it.ty))
    };
    let mut stated = callees.iter().flat_map(|it| &it.contract).flat_map(Contract::locations);
    let is_mixed = own.into_iter().chain(called).any(writes_other)
        || stated.any(|it| misfits(unions::of_locations(program, it), &it.ty));
    let gap =
        Gap::new("a frame that lists one member of a union while another is written", assigns.span);
    is_mixed.then(|| gap.with_hint("list the whole union"))
}

fn holds(program: &Program, outer: &Type, wanted: &Type) -> bool {
    closure(program, [outer].into_iter(), false).contains(wanted)
}

/// Where it is plain to see. The model would give such a read any value, and the user no reason.
fn punning(program: &Program, block: &Block) -> Option<Gap> {
    let mut written: Vec<(Named, Entry)> = Vec::new();
    for stmt in &block.statements {
        let nodes = Vec::from_iter(stmt.expressions().into_iter().flat_map(Expr::walk));
        let stores = Vec::from_iter(nodes.iter().filter(|it| it.acts() && !streams::prints(it)));
        let is_store = |it: &Expr| matches!(it.kind, ExprKind::Assign(..));
        // Only a statement whose one store comes last is followed.
        let store = match (&stores[..], &stmt.kind) {
            ([], _) => None,
            ([only], StmtKind::Expr(root)) if std::ptr::eq(**only, root) && is_store(root) => {
                root.place()
            }
            _ => {
                written.clear();
                continue;
            }
        };
        let reads = nodes.iter().filter(|it| matches!(it.kind, ExprKind::Read(_)));
        for place in reads.filter_map(|it| it.place()) {
            let differs = |(union, entry): (Named, Entry)| {
                written.iter().any(|(other, last)| {
                    // A cell of the same type may lie at the same place, and then has the same value.
                    let types = &program[last.union].members[last.member].ty;
                    *other == union
                        && last.member != entry.member
                        && place.ty.is_scalar()
                        && !holds(program, types, &place.ty)
                })
            };
            if members_named(program, place).into_iter().any(differs) {
                return Some(
                    Gap::new(PUNNING, place.span)
                        .with_hint("read only the member that was last written"),
                );
            }
        }
        if !stmt.blocks().is_empty() || matches!(stmt.kind, StmtKind::Label(_)) || store.is_some() {
            written = store.map(|it| members_named(program, it)).unwrap_or_default();
        } else if let StmtKind::Declare(id, Some(Initializer::List(items))) = &stmt.kind {
            let first = items.first().and_then(|it| it.0.get(..1)).unwrap_or_default();
            let entries = unions::on_path(program, &program[*id].ty, first);
            written.extend(entries.into_iter().map(|it| ((*id, Vec::new()), it)));
        }
    }
    None
}

/// A variable, or what it points to, and the members on the way to a union.
type Named = (VarId, Vec<usize>);

fn name_of(place: &Place) -> Option<Named> {
    match &place.kind {
        PlaceKind::Variable(id) => Some((*id, Vec::new())),
        PlaceKind::Deref(pointer) => {
            let ExprKind::Read(Place { kind: PlaceKind::Variable(id), .. }) = pointer.kind else {
                return None;
            };
            Some((id, Vec::new()))
        }
        PlaceKind::Member(outer, index) => {
            name_of(outer).map(|(id, members)| (id, [members, vec![*index]].concat()))
        }
    }
}

fn members_named(program: &Program, place: &Place) -> Vec<(Named, Entry)> {
    let unions = unions::around(program, Some((place, 0))).into_iter();
    unions.filter_map(|(entry, union)| Some((name_of(union)?, entry))).collect()
}
