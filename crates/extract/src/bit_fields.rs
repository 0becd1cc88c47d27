//! Bit-fields. Each is a cell of its declared type, which holds only the values of its width.

use c::{IntType, Place, PlaceKind, Program, Step, TermPlace, TermPlaceKind, Type};

use crate::build::*;

/// The values of a bit-field.
#[derive(Clone, Copy)]
pub struct Bits {
    least: i128,
    count: i128,
}

impl Bits {
    pub fn wrap(self, value: i128) -> i128 {
        (value - self.least).rem_euclid(self.count) + self.least
    }

    pub fn fits(self, value: Expr) -> Expr {
        and([at_most(int(self.least), value.clone()), less(value, int(self.least + self.count))])
    }
}

/// None if the member has all the values of its type.
fn of_member(program: &Program, owner: &Type, index: usize) -> Option<Bits> {
    let member = &program[owner.as_struct()?].members[index];
    let declared = member.ty.as_int().filter(|it| *it != IntType::Bool)?;
    let count = 1_i128 << member.bits?.width;
    Some(Bits { least: if declared.is_signed() { -count / 2 } else { 0 }, count })
}

pub fn of_place(program: &Program, place: &Place) -> Option<Bits> {
    let PlaceKind::Member(outer, index) = &place.kind else { return None };
    of_member(program, &outer.ty, *index)
}

pub fn of_term_place(program: &Program, place: &TermPlace) -> Option<Bits> {
    let TermPlaceKind::Member(outer, index) = &place.kind else { return None };
    of_member(program, &outer.ty, *index)
}

/// Of the part that `path` leads to.
pub fn at(program: &Program, whole: &Type, path: &[Step]) -> Option<Bits> {
    let (Step::Member(index), outer) = path.split_last()? else { return None };
    of_member(program, program.type_at(whole, outer)?, *index)
}

/// Whether `path` leads to a bit-field of any type.
pub fn is_at(program: &Program, whole: &Type, path: &[Step]) -> bool {
    let Some((Step::Member(index), outer)) = path.split_last() else { return false };
    let owner = program.type_at(whole, outer).and_then(Type::as_struct);
    owner.is_some_and(|id| program[id].members[*index].bits.is_some())
}

/// What a store of `value` leaves.
pub fn stored(bits: Option<Bits>, value: Expr) -> Expr {
    match (bits, as_int(&value)) {
        (None, _) => value,
        (Some(bits), Some(known)) => int(bits.wrap(known)),
        (Some(Bits { least, count }), None) => {
            call("to_bit_field", [value, int(least), int(count)])
        }
    }
}
