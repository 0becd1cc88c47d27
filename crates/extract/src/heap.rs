//! The blocks of the heap in the model. Each holds an array of one type.

use c::Type;
use source::Span;

use crate::Gap;
use crate::build::*;
use crate::cells::block_of;
use crate::context::Context;

impl Context<'_> {
    /// The number of a type of elements, and the bytes of one.
    pub fn heap_kind(&self, of: &Type) -> Option<[Expr; 2]> {
        let kind = self.layout.heap_kinds.iter().position(|it| it == of)?;
        // A struct that is never defined has some size, which no code can tell.
        Some([int(kind), int(self.program.size_of(of)?.max(1))])
    }

    pub fn freeable(&self, rights: Expr, pointer: Expr, of: &Type, span: Span) -> Expr {
        let Some([kind, size]) = self.heap_kind(of) else {
            self.leave_out(Gap::new("a block of the heap with no fixed type", span));
            return boolean(false);
        };
        call("freeable", [rights, pointer, kind, size])
    }

    /// That a block of the heap may be an array of this type.
    pub fn may_hold(&self, block: Expr, of: &Type) -> Expr {
        self.heap_kind(of).map_or(boolean(true), |[kind, _]| call("holds_kind", [block, kind]))
    }

    /// That a pointer of the type `of` leads into no block that has no such object.
    pub fn is_well_placed(&self, of: &Type, pointer: &Expr) -> Expr {
        let Some(target) = of.pointee().filter(|it| **it != Type::Void) else {
            return boolean(true);
        };
        let is_fixed = self.program.size_of(target).is_some();
        let others = self.layout.heap_kinds.iter().enumerate();
        let others = others.filter(|(_, kind)| is_fixed && !self.layout.contains(kind, target));
        and(others.map(|(kind, _)| not(call("holds_kind", [block_of(pointer.clone()), int(kind)]))))
    }
}
