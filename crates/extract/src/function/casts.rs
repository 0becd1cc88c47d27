//! Casts between pointer types: through `void *`, between functions, and between rows of one length.

use c::{Type, Undefined};

use super::Body;
use super::expression::SideEffects;
use super::tasks::Operand;
use crate::Rule;
use crate::analysis::lengths;
use crate::arithmetic::Operation;
use crate::build::*;
use crate::cells::parent_of;

impl Body<'_> {
    #[inline(never)]
    pub(super) fn cast(
        &mut self,
        cast: &c::Expr,
        inner: &c::Expr,
        pending: &mut SideEffects,
    ) -> Operand {
        let (cx, mut operands) = (self.cx, vec![self.operand(inner, true, pending)]);
        let [from, to] = [inner, cast].map(|it| it.ty.pointee().unwrap_or(&it.ty));
        // A call finds out whether the function fits.
        if to.as_function().is_some() {
            return operands.remove(0);
        }
        if *to == Type::Void {
            let step = self.step("op_to_void", Rule::Cast, cast.span, operands, &cast.ty);
            return self.operate(step, |args| cx.erased(args[0].clone(), from).into());
        }
        if *from == Type::Void {
            let step = self.step("op_from_void", Rule::Cast, cast.span, operands, &cast.ty);
            return self.operate(step, |args| {
                let fits = call("was_erased", [args[0].clone(), cx.kind_of(to)]);
                cx.modelled_if(parent_of(args[0].clone(), 1).into(), Undefined::WrongType, fits)
            });
        }
        let Some(pairs) = lengths::paired(from, to) else {
            cx.cannot_read(Some(cast.span));
            return operands.remove(0);
        };
        for array in pairs.into_iter().filter(|[one, other]| one != other).flatten() {
            operands.push(self.length_of(array, cast.span, pending));
        }
        let step = self.step("check_rows", Rule::Length, cast.span, operands, &cast.ty);
        self.operate(step, |args| {
            let are_equal = args[1..].chunks(2).map(|pair| equal(pair[0].clone(), pair[1].clone()));
            cx.modelled_if(Operation::from(args[0].clone()), Undefined::WrongType, and(are_equal))
        })
    }
}
