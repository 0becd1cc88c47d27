//! What a write to one member of a union does to the others: each of their cells gets some value.

use c::{Step, StructId, Type, VarId};

use crate::analysis::layout::Slot;
use crate::analysis::unions;
use crate::build::*;
use crate::code::{Code, Mark};
use crate::context::Context;
use crate::values::write;

impl Context<'_> {
    /// The body of a method of `Global`, for the union at `p`.
    pub fn overlay(&self, code: &mut Code, union: StructId, member: usize) {
        let name = self.layout.variable_names.clone().take("seed");
        let seed =
            code.declare(ty("Int"), &name, call("random", [int(1_i128 << 64)]), Mark::default());
        self.scramble(code, (union, member), var("p"), seed);
    }

    /// For the members that the initialiser of a static variable gives values.
    pub fn overlay_at_start(&self, code: &mut Code, id: VarId) {
        for (path, entry) in unions::entered_at_start(self.program, id) {
            let union = self.follow(self.static_address(id), &self.program[id].ty, path);
            self.scramble(code, (entry.union, entry.member), union, int(-1));
        }
    }

    fn scramble(
        &self,
        code: &mut Code,
        (union, member): (StructId, usize),
        pointer: Expr,
        seed: Expr,
    ) {
        let whole = Type::Struct(union);
        for (index, other) in
            self.program[union].members.iter().enumerate().filter(|it| it.0 != member)
        {
            let start = self.follow(pointer.clone(), &whole, &[Step::Member(index)]);
            for scalar in self.scalars_of(int(0), &other.ty) {
                let cell = self.follow(start.clone(), &other.ty, &scalar.path);
                let wish = format!("overlaid_{}", self.layout.type_word(&scalar.ty));
                let args = vec![(ty("Int"), seed.clone()), (ty("Ptr"), cell.clone())];
                let value = self.unknowns.borrow_mut().apply(wish, args, self.ty(&scalar.ty));
                let map = field(self.slot_name(&Slot::Memory(scalar.ty.clone())));
                code.assign(map.clone(), write(map, &scalar.ty, cell, value), Mark::default());
            }
        }
    }
}
