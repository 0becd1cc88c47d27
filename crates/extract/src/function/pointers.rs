//! The operators on pointers, and what must hold for them to be defined.

use c::{CompareOp, ExprKind, Undefined};

use crate::Assumption;
use crate::analysis::layout::Slot;
use crate::arithmetic::{Condition, Operation, comparison};
use crate::build::*;
use crate::cells::{block_of, index_of, ordering, shift};
use crate::context::Context;

/// A pointer that has been read, which is defined only while its object lives.
pub fn undangling(cx: &Context, pointer: Expr) -> Operation {
    let usable = call("usable", [cx.shared(&Slot::Rights), pointer.clone()]);
    Operation::from(pointer).with(Condition::DefinedInState(Undefined::DanglingPointer, usable))
}

pub fn may_be_zero(offset: &c::Expr) -> bool {
    !matches!(offset.kind, ExprKind::Int(value) if value != 0)
}

pub fn may_be_null(cx: &Context, pointer: &c::Expr) -> bool {
    cx.layout.path_of(pointer).object().is_none()
}

/// With `may_stay_null`, an offset of 0 asks nothing of the pointer.
pub fn moved(
    cx: &Context,
    [pointer, offset]: [&Expr; 2],
    subtract: bool,
    may_stay_null: bool,
) -> Operation {
    let moved =
        shift(pointer.clone(), if subtract { negate(offset.clone()) } else { offset.clone() });
    let in_reach = call("in_reach", [cx.shared(&Slot::Rights), moved.clone()]);
    let stays = may_stay_null.then(|| equal(offset.clone(), int(0)));
    unless_unmoved(moved, Undefined::OutOfBounds, in_reach, stays)
}

pub fn difference(cx: &Context, operands: [&c::Expr; 2], args: &[Expr]) -> Operation {
    let distance = minus(index_of(&args[0]), index_of(&args[1]));
    related(cx, operands, args, call("same_array", args.to_vec()), distance)
}

/// `value`, which is defined only if the operands are `together` in a living object.
fn related(
    cx: &Context,
    operands: [&c::Expr; 2],
    args: &[Expr],
    together: Expr,
    value: Expr,
) -> Operation {
    let are_related = and([together, call("alive", [cx.shared(&Slot::Rights), args[0].clone()])]);
    let may_be_null = operands.iter().all(|it| may_be_null(cx, it));
    let are_equal = may_be_null.then(|| equal(args[0].clone(), args[1].clone()));
    unless_unmoved(value, Undefined::UnrelatedPointers, are_related, are_equal)
}

/// An empty array may lie at a null pointer, and no pointer in hand dangles. So where `unmoved` holds,
/// nothing is owed.
fn unless_unmoved(value: Expr, fault: Undefined, holds: Expr, unmoved: Option<Expr>) -> Operation {
    let mut operation = Operation::from(value);
    operation
        .conditions
        .extend(unmoved.as_ref().map(|_| Condition::Listed(Assumption::NullPlusZero)));
    operation.with(Condition::DefinedInState(fault, or(unmoved.into_iter().chain([holds]))))
}

pub fn compare(cx: &Context, op: CompareOp, operands: [&c::Expr; 2], args: &[Expr]) -> Operation {
    let (left, right) = (args[0].clone(), args[1].clone());
    let has_siblings = operands[0].ty.pointee().is_some_and(|it| cx.shapes.has_siblings(it));
    if let Some(ordered) = ordering("may_precede", op, &left, &right) {
        // The members of a struct and the rows of an array are in order too (6.5.8p5).
        let (together, ordered) = match has_siblings {
            true => (equal(block_of(left), block_of(right)), ordered),
            false => (
                call("same_array", args.to_vec()),
                binary(comparison(op).1, index_of(&left), index_of(&right)),
            ),
        };
        return related(cx, operands, args, together, ordered);
    }
    let is_same = match operands.iter().any(|it| matches!(it.kind, ExprKind::Null)) {
        true => equal(left, right),
        false => cx.same_address(&operands[0].ty, left, right),
    };
    Operation::from(if op == CompareOp::Eq { is_same } else { not(is_same) })
}
