//! From a place to the bytes that it stands for, or to a pointer to them.

use c::{Expr, ExprKind, Place, PlaceKind, Type};

use super::expression::GraphBuilder;
use super::graph::{Base, Location, Op, Operand, Size};
use crate::layout::Home;
use crate::memory::{Pointer, Tag, Value};

impl<'a> GraphBuilder<'a, '_> {
    fn size(&self, ty: &'a Type) -> Size<'a> {
        let is_fixed = self.layout.program.size_of(ty).is_some();
        if is_fixed { Size::Fixed(self.layout.size(ty)) } else { Size::Varying(ty) }
    }

    /// The size of what a pointer of this type points to.
    pub(super) fn stride(&self, ty: &'a Type) -> Size<'a> {
        ty.pointee().map_or(Size::Fixed(0), |pointee| self.size(pointee))
    }

    /// A pointer that is about to be followed. The addition inside `a[i]` is no step of its own.
    fn followed(&mut self, expr: &'a Expr) -> Operand {
        let &ExprKind::PointerAdd { ref pointer, ref offset, subtract } = &expr.kind else {
            return self.value(expr);
        };
        let (pointer, by, stride) =
            (self.value(pointer), self.value(offset), self.stride(&expr.ty));
        self.silent(Op::Offset { pointer, by, stride, subtract, subscript: true }, expr)
    }

    pub(super) fn location(&mut self, place: &'a Place) -> Location<'a> {
        let (layout, mut root, mut route) = (self.layout, place, Vec::new());
        let base = loop {
            match &root.kind {
                PlaceKind::Member(outer, member) => {
                    route.insert(0, *member as u32);
                    root = outer;
                }
                PlaceKind::Variable(id) => match layout.home(*id) {
                    Home::Register(register) => break Base::Register(register),
                    Home::Static(block) => break Base::Static(block),
                    Home::Stack(number) => break Base::Stack(number),
                },
                PlaceKind::Deref(pointer) => break Base::Pointer(self.followed(pointer)),
            }
        };
        let part = layout.follow(&root.ty, &route).unwrap_or(layout.whole(&place.ty));
        Location {
            base,
            offset: part.offset,
            shape: part.shape,
            tag: if self.is_in_union(place) { Tag::ANY } else { part.shape.tag() },
            is_const: part.is_const,
            is_private: place.variable().is_some_and(|id| layout.is_private(id)),
            place,
        }
    }

    /// The text shows that it is a member of a union, or a part of one (6.5.2.3p3).
    fn is_in_union(&self, mut place: &Place) -> bool {
        loop {
            place = match &place.kind {
                PlaceKind::Member(outer, _) if self.layout.is_union(&outer.ty) => return true,
                PlaceKind::Member(outer, _) => outer,
                PlaceKind::Deref(pointer) => match array_behind(pointer) {
                    Some(array) => array,
                    None => return false,
                },
                PlaceKind::Variable(_) => return false,
            }
        }
    }

    pub(super) fn address(&mut self, expr: &'a Expr, place: &'a Place) -> Operand {
        let (location, size) = (self.location(place), self.size(&place.ty));
        let fixed = || {
            let (object, Size::Fixed(size)) = (self.layout.object(place.variable()?, 0)?, size)
            else {
                return None;
            };
            let whole = Pointer::whole(object.block, self.layout.size(object.ty), object.marks);
            whole.narrowed(location.offset, size, location.marks())
        };
        match (fixed(), &location.base) {
            (Some(pointer), Base::Stack(_)) => Operand::Local(pointer),
            (Some(pointer), _) => Operand::Constant(Value::Pointer(pointer)),
            (None, _) => self.silent(Op::Locate { location, size }, expr),
        }
    }
}

/// The object that a pointer plainly points into, as that of `table[i]` does.
pub fn array_behind(mut pointer: &Expr) -> Option<&Place> {
    while let ExprKind::PointerAdd { pointer: inner, .. } = &pointer.kind {
        pointer = inner;
    }
    if let ExprKind::Decay(it) | ExprKind::AddressOf(it) = &pointer.kind { Some(it) } else { None }
}
