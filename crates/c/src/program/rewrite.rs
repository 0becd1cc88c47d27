//! Changing a copy of an expression.

use crate::{Expr, ExprKind, Initializer, Place, PlaceKind};

impl Expr {
    /// Visits the root of each place, after the pointer through which it is reached.
    pub fn for_each_place(&mut self, visit: &mut dyn FnMut(&mut Place)) {
        use ExprKind::*;
        let (place, operands): (Option<&mut Place>, Vec<&mut Expr>) = match &mut self.kind {
            Int(_) | Float(_) | Null | Function(_) => (None, Vec::new()),
            Read(place) | AddressOf(place) | Decay(place) | Increment { place, .. } => {
                (Some(place), Vec::new())
            }
            Assign(place, operand, _) | CompoundAssign { place, operand, .. } => {
                (Some(place), vec![operand])
            }
            Convert(only) | IntOfPointer(only) | PointerOfInt(only) | PointerCast(only) => {
                (None, vec![only])
            }
            Discard(only) | Member(only, _) | Unary(_, only) => (None, vec![only]),
            Binary(_, left, right)
            | Compare(_, left, right)
            | PointerAdd { pointer: left, offset: right, .. }
            | PointerDiff(left, right)
            | And(left, right)
            | Or(left, right)
            | Comma(left, right) => (None, vec![left, right]),
            Conditional(test, then, otherwise) => (None, vec![test, then, otherwise]),
            Call(_, arguments) | Builtin(_, arguments) => (None, arguments.iter_mut().collect()),
            CallThrough(callee, arguments) => {
                (None, [&mut **callee].into_iter().chain(arguments).collect())
            }
            Literal(_, initializer) => match &mut **initializer {
                Initializer::Value(value) => (None, vec![value]),
                Initializer::List(items) => (None, items.iter_mut().map(|it| &mut it.1).collect()),
            },
            Measure(lengths) => (None, lengths.iter_mut().map(|it| &mut it.1).collect()),
        };
        place.into_iter().for_each(|place| place.visit_root(visit));
        operands.into_iter().for_each(|operand| operand.for_each_place(visit));
    }
}

impl Place {
    fn visit_root(&mut self, visit: &mut dyn FnMut(&mut Place)) {
        match &mut self.kind {
            PlaceKind::Member(outer, _) => return outer.visit_root(visit),
            PlaceKind::Deref(pointer) => pointer.for_each_place(visit),
            PlaceKind::Variable(_) => {}
        }
        visit(self);
    }
}
