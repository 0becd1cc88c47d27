//! An allocation gets the type that its result is cast to, and `free` that of its argument.

use c::{Builtin, Expr, ExprKind, Type};

use super::build::{before_cast, expr};
use super::{Lowering, library_function};

impl Lowering {
    pub(super) fn typed_allocation(&self, untyped: &Expr, to: &Type) -> Option<Expr> {
        let (function, mut arguments) = (library_function(untyped)?, cloned_operands(untyped));
        let element = to.pointee().filter(|it| !matches!(it, Type::Void | Type::Function(_)))?;
        self.program.size_of(element).filter(|&size| size > 0)?;
        match (function.name(), &mut arguments[..]) {
            ("malloc" | "calloc", _) => {}
            ("realloc", [old, _]) if matches!(old.kind, ExprKind::Null) => old.ty = to.clone(),
            ("realloc", [old, _]) if before_cast(old).ty == *to => *old = before_cast(old).clone(),
            _ => return None,
        }
        let kind = ExprKind::Builtin(Builtin::Library(function), arguments);
        Some(expr(kind, to.clone(), untyped.span))
    }
}

pub fn typed_free(call: &Expr) -> Option<Expr> {
    let arguments = call.operands().into_iter().map(|it| before_cast(it).clone()).collect();
    let kind = ExprKind::Builtin(Builtin::Library(library_function(call)?), arguments);
    Some(expr(kind, Type::Void, call.span))
}

fn cloned_operands(call: &Expr) -> Vec<Expr> {
    call.operands().into_iter().cloned().collect()
}
