//! Bit-fields. Each is a cell of its declared type, which holds only the values of its width.

use c::{Member, Place, PlaceKind, Program, Step, TermPlace, TermPlaceKind, Type};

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

fn of(member: &Member) -> Option<Bits> {
    let values = member.bit_field_values()?;
    Some(Bits { least: values.start, count: values.end - values.start })
}

fn of_member(program: &Program, owner: &Type, index: usize) -> Option<Bits> {
    of(&program[owner.as_struct()?].members[index])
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
    of(program.member_at(whole, path)?)
}

/// Whether `path` leads to a bit-field of any type.
pub fn is_at(program: &Program, whole: &Type, path: &[Step]) -> bool {
    program.member_at(whole, path).is_some_and(|it| it.bits.is_some())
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
