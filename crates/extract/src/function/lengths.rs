//! The lengths of variable arrays.

use c::{Stmt, Storage, Type, Undefined, VarId};
use source::Span;

use super::Body;
use super::expression::SideEffects;
use super::tasks::Operand;
use crate::analysis::{given, lengths};
use crate::arithmetic::Operation;
use crate::build::*;
use crate::{Gap, Rule};

impl Body<'_> {
    pub(super) fn length_of(
        &mut self,
        array: &Type,
        span: Span,
        pending: &mut SideEffects,
    ) -> Operand {
        match lengths::holder(array) {
            Some(id) => self.read_local(id, span, pending),
            None => Operand::plain(int(self.cx.layout.elements(array).length), ty("Int")),
        }
    }

    /// A jump back ends the life of such an array, which the model ties to its block.
    pub(super) fn forbid_repeated_arrays(&self, repeated: &[Stmt]) {
        let declared = repeated.iter().filter_map(given::declared).map(|id| &self.cx.program[id]);
        for array in declared.filter(|it| it.ty.element().is_some() && lengths::varies(&it.ty)) {
            let gap = Gap::new("a jump back over a variable-length array", array.span);
            self.cx.leave_out(gap.with_hint("declare it in a block of its own"));
        }
    }

    /// A length in the type of a parameter is passed by the caller, and is only compared.
    #[inline(never)]
    pub(super) fn measure(
        &mut self,
        lengths: &[(VarId, c::Expr)],
        pending: &mut SideEffects,
    ) -> Operand {
        let (cx, values) = (self.cx, self.unsequenced(lengths.iter().map(|it| &it.1), pending));
        for ((id, written), value) in lengths.iter().zip(values) {
            let is_passed = matches!(cx.program[*id].storage, Storage::Parameter(_));
            let passed = is_passed.then(|| self.read_local(*id, written.span, pending));
            let operands = [value].into_iter().chain(passed).collect();
            let step = self.step("check_length", Rule::Length, written.span, operands, &written.ty);
            let length = self.operate(step, |args| {
                let are_equal = and(args[1..].iter().map(|it| equal(args[0].clone(), it.clone())));
                let positive = Operation::from(args[0].clone())
                    .unless(Undefined::InvalidLength, less(int(0), args[0].clone()));
                cx.modelled_if(positive, Undefined::WrongType, are_equal)
            });
            match is_passed {
                true => pending.wait_for(length),
                false => self.write_local(*id, length, written.span, pending),
            }
        }
        Operand::plain(constant("Unit"), ty("Unit"))
    }
}
