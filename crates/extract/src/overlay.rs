//! What a write to one member of a union does to the others. A cell with the place and the type of one
//! in that member gets its value. Each other cell gets some value.

use std::collections::BTreeMap;

use c::{Path, Step, StructId, Type, VarId};

use crate::analysis::layout::Slot;
use crate::analysis::unions;
use crate::bit_fields;
use crate::build::*;
use crate::code::{Code, Mark};
use crate::context::Context;
use crate::values::{Scalar, read, write};

/// A scalar in a union.
struct Cell {
    path: Path,
    ty: Type,
    /// In bytes. None for a bit-field.
    offset: Option<u64>,
}

impl Context<'_> {
    /// The body of a method of `Global`, for the union at `p`.
    pub fn overlay(&self, code: &mut Code, union: StructId, member: usize) {
        let (name, mut rest) = (self.layout.variable_names.clone().take("seed"), Code::default());
        if self.scramble(&mut rest, (union, member), var("p"), var(&name)) {
            code.declare(ty("Int"), &name, call("random", [int(1_i128 << 64)]), Mark::default());
        }
        code.append(rest);
    }

    /// For the members that the initialiser of a static variable gives values.
    pub fn overlay_at_start(&self, code: &mut Code, id: VarId) {
        let mut entered = unions::entered_at_start(self.program, id);
        entered.sort_by_key(|(path, _)| std::cmp::Reverse(path.len()));
        for (path, entry) in entered {
            let union = self.follow(self.static_address(id), &self.program[id].ty, path);
            self.scramble(code, (entry.union, entry.member), union, int(-1));
        }
    }

    /// That a value can be copied to memory which cannot record a cell with no value. Of a union one member
    /// must have values, and it is assumed that no other is read. Also says whether there is a union.
    pub fn may_be_kept(&self, value: Expr, of: &Type) -> (Expr, bool) {
        let is_union = |it: &Type| it.as_struct().is_some_and(|id| self.program[id].is_union);
        let are_set = self.have_values(&self.scalars_of(value, of), of, 0);
        (are_set, self.layout.parts(of).into_iter().any(is_union))
    }

    /// `scalars` are those of one part, whose path has `depth` steps.
    fn have_values(&self, scalars: &[Scalar], of: &Type, depth: usize) -> Expr {
        if of.is_scalar() {
            return and(scalars.iter().map(|it| not(it.is_unset.clone())));
        }
        let parts =
            scalars.chunk_by(|one, other| one.path[depth] == other.path[depth]).map(|part| {
                let inner =
                    self.program.type_at(of, &part[0].path[depth..=depth]).unwrap_or(&Type::INT);
                self.have_values(part, inner, depth + 1)
            });
        if of.as_struct().is_some_and(|id| self.program[id].is_union) {
            or(parts)
        } else {
            and(parts)
        }
    }

    /// Returns whether it needed the seed.
    fn scramble(
        &self,
        code: &mut Code,
        (union, member): (StructId, usize),
        pointer: Expr,
        seed: Expr,
    ) -> bool {
        let (whole, own) = (Type::Struct(union), self.cells_of(union, member));
        let twins =
            BTreeMap::from_iter(own.iter().filter_map(|it| Some(((it.offset?, &it.ty), &it.path))));
        let others = (0..self.program[union].members.len()).filter(|&it| it != member);
        let (shared, mut is_seeded) = (|slot| field(self.slot_name(&slot)), false);
        for Cell { path, ty: of, offset } in others.flat_map(|it| self.cells_of(union, it)) {
            let (cell, map) =
                (self.follow(pointer.clone(), &whole, &path), shared(Slot::Memory(of.clone())));
            let twin = offset.and_then(|it| twins.get(&(it, &of)));
            let twin = twin.map(|path| self.follow(pointer.clone(), &whole, path));
            let value = twin.clone().map(|it| read(map.clone(), &of, it)).unwrap_or_else(|| {
                is_seeded = true;
                let wish = format!("overlaid_{}", self.layout.type_word(&of));
                let args = vec![(ty("Int"), seed.clone()), (ty("Ptr"), cell.clone())];
                self.unknowns.borrow_mut().apply(wish, args, self.ty(&of))
            });
            code.assign(map.clone(), write(map, &of, cell.clone(), value), Mark::default());
            if let Some(twin) = twin.filter(|_| self.layout.tracks_unset()) {
                let [blank, written] = [Slot::Blank, Slot::Written].map(shared);
                let is_set = or([twin, cell.clone()]
                    .map(|it| call("initialised", [blank.clone(), written.clone(), it])));
                code.assign(
                    written.clone(),
                    call("mark", [blank, written, cell, is_set]),
                    Mark::default(),
                );
            }
        }
        is_seeded
    }

    fn cells_of(&self, union: StructId, member: usize) -> Vec<Cell> {
        let (program, whole) = (self.program, Type::Struct(union));
        let offset = |path: &[Step]| -> Option<u64> {
            let steps = path.iter().enumerate().map(|(at, step)| {
                let outer = program.type_at(&whole, &path[..at])?;
                match *step {
                    Step::Member(index) => Some(program[outer.as_struct()?].members[index].offset),
                    Step::Index(index) => Some(index * program.size_of(outer.element()?)?),
                }
            });
            steps.sum::<Option<u64>>().filter(|_| !bit_fields::is_at(program, &whole, path))
        };
        let scalars = self.scalars_of(int(0), &program[union].members[member].ty).into_iter();
        let cells = scalars.map(|it| {
            let path = [vec![Step::Member(member)], it.path].concat();
            Cell { offset: offset(&path), path, ty: it.ty }
        });
        cells.collect()
    }
}
