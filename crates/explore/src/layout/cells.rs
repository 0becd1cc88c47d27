//! The scalars of an object, numbered from 0. Starts and links name them so, not by their bytes.
//! Those of a union are those of its first member.

use c::{Program, Struct, Type};

use super::{Layout, Part};

const MOST_CELLS: u64 = 1 << 30;

/// The first cell of each member that has cells.
pub fn starts(program: &Program, definition: &Struct) -> Vec<u32> {
    let count = if definition.is_union { 1 } else { definition.members.len() };
    let start = |total: &mut u64, member: &c::Member| {
        let next = total.saturating_add(program.cells(&member.ty)).min(MOST_CELLS);
        Some(std::mem::replace(total, next) as u32)
    };
    definition.members.iter().take(count).scan(0, start).collect()
}

impl<'a> Layout<'a> {
    pub fn cells(&self, ty: &Type) -> u32 {
        self.program.cells(ty).min(MOST_CELLS) as u32
    }

    /// The first cell of an element or a member.
    fn first_cell(&self, of: &Type, number: u32) -> Option<u32> {
        match of.element() {
            Some(element) => number.checked_mul(self.cells(element)),
            None => self.member_cells[of.as_struct()?.index()].get(number as usize).copied(),
        }
    }

    /// The first cell and the type of the part that a route leads to.
    pub fn cell_at_route<'t>(&self, ty: &'t Type, route: &[u32]) -> Option<(u32, &'t Type)>
    where
        'a: 't,
    {
        route.iter().try_fold((0, ty), |(cell, ty), &number| {
            Some((cell + self.first_cell(ty, number)?, self.follow(ty, &[number])?.ty))
        })
    }

    /// The route to the part at `cell` that has the type `wanted`, or else to the scalar there.
    pub fn route_to_cell<'t>(
        &self,
        ty: &'t Type,
        mut cell: u32,
        wanted: &Type,
    ) -> (Vec<u32>, Part<'t>)
    where
        'a: 't,
    {
        let (mut route, mut part) = (Vec::new(), self.whole(ty));
        while part.ty != wanted {
            let number = match (part.ty.element(), part.ty.as_struct()) {
                (Some(element), _) => cell / self.cells(element).max(1),
                (None, Some(id)) => {
                    let starts = &self.member_cells[id.index()];
                    starts.partition_point(|&start| start <= cell).saturating_sub(1) as u32
                }
                (None, None) => break,
            };
            let inner = self.first_cell(part.ty, number).zip(self.part(part, number));
            let Some((first, inner)) = inner else { break };
            route.push(number);
            (part, cell) = (inner, cell - first);
        }
        (route, part)
    }

    pub fn scalar_at<'t>(&self, ty: &'t Type, cell: u32) -> Part<'t>
    where
        'a: 't,
    {
        if ty.is_scalar() { self.whole(ty) } else { self.route_to_cell(ty, cell, &Type::Void).1 }
    }

    pub fn scalars<'t>(&'t self, ty: &'t Type) -> impl Iterator<Item = Part<'t>> {
        (0..self.cells(ty)).map(move |cell| self.scalar_at(ty, cell))
    }

    /// The cell that holds a byte. None for padding.
    pub fn cell_at_byte(&self, ty: &Type, byte: u32) -> Option<u32> {
        let (route, part) = self.route_to_byte(ty, byte, &Type::Void);
        let is_inside = part.ty.is_scalar() && byte < part.offset + part.shape.bytes();
        Some(self.cell_at_route(ty, &route).filter(|_| is_inside)?.0)
    }

    /// The route to the part at `byte` that has the type `wanted`, or else to the scalar there. It
    /// ends early at padding, and at a row whose size varies.
    pub fn route_to_byte<'t>(&self, ty: &'t Type, byte: u32, wanted: &Type) -> (Vec<u32>, Part<'t>)
    where
        'a: 't,
    {
        let (mut route, mut part) = (Vec::new(), self.whole(ty));
        while part.ty != wanted {
            let inside = byte - part.offset;
            let number = match part.ty.element() {
                Some(element) => inside.checked_div(self.size(element)),
                None => {
                    let holds = |member: &c::Member| {
                        let size = u64::from(self.size(&member.ty));
                        let is_flexible = matches!(member.ty, Type::Array(_, 0));
                        u64::from(inside)
                            .checked_sub(member.offset)
                            .is_some_and(|it| it < size || is_flexible)
                    };
                    let mut holders = (0..).zip(self.members(part.ty)).filter(|(_, it)| holds(it));
                    let first = holders.next();
                    let fitting = first.into_iter().chain(holders).find(|(_, it)| it.ty == *wanted);
                    fitting.or(first).map(|(number, _)| number)
                }
            };
            let Some((number, inner)) = number.and_then(|it| Some((it, self.part(part, it)?)))
            else {
                break;
            };
            route.push(number);
            part = inner;
        }
        (route, part)
    }
}
