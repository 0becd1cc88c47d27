//! Assignments and increments (C11 6.5.16, 6.5.2.4, 6.5.3.1).

use source::Span;

use super::Checker;
use super::convert::{Operand, Value, convert, convert_number, int};
use super::marks::Marks;
use super::members::{bit_field_type, by_width};
use super::operators::takes_floats;
use super::types::Qualified;
use crate::refusal::{Result, refuse};
use crate::{BinaryOp, Expr, ExprKind, IntType, Place, Store, Type, Update, arithmetic};

impl Checker<'_> {
    fn modifiable(&self, operand: Operand) -> Result<(Place, Marks)> {
        let span = operand.span();
        let Operand::Place(place, marks) = operand else {
            refuse!(span, "this is a value, not a variable, and cannot be assigned"; "to compare, write `==`");
        };
        if place.ty.element().is_some() {
            refuse!(span, "an array cannot be assigned as a whole"; "assign its elements one by one");
        } else if marks.is_const() || self.has_const_member(&place.ty) {
            refuse!(span, "this is `const`, and cannot be assigned");
        }
        self.require_complete(&place.ty, span)?;
        self.allow_write(&place)?;
        Ok((place, marks))
    }

    pub(super) fn increment(
        &mut self,
        operand: Operand,
        op: BinaryOp,
        postfix: bool,
        span: Span,
    ) -> Result<Operand> {
        let (place, marks) = self.modifiable(operand)?;
        let update = self.update(&place, op, &int(1, IntType::Int, span))?;
        Ok(self.stored(ExprKind::Increment { place, update, postfix }, marks, span))
    }

    /// The value of an assignment or an increment.
    fn stored(&self, kind: ExprKind, marks: Marks, span: Span) -> Operand {
        let mut expr = Expr { kind, ty: Type::Void, span, node: None };
        let bits = expr.place().and_then(|place| self.bit_field(place));
        expr.ty = expr.place().map_or(Type::Void, |place| place.ty.clone());
        Operand::Value(Value { expr: by_width(expr, bits), marks })
    }

    fn update(&self, place: &Place, op: BinaryOp, operand: &Expr) -> Result<Update> {
        let floating = place.ty.as_float().max(operand.ty.as_float());
        if let (Some(in_type), Type::Int(_) | Type::Float(_), true) =
            (floating, &place.ty, takes_floats(op))
        {
            self.common_type(operand, operand)?;
            return Ok(Update::Float { op, in_type });
        }
        let operand = self.int_type(operand)?;
        match (&place.ty, op) {
            (Type::Int(ty), _) => {
                let own = arithmetic::promoted(bit_field_type(*ty, self.bit_field(place)));
                let in_type =
                    if op.is_shift() { own } else { arithmetic::common_type(own, operand) };
                Ok(Update::Integer { op, in_type })
            }
            (Type::Pointer(pointee), BinaryOp::Add | BinaryOp::Sub) => {
                self.require_void_or_complete(pointee, place.span)?;
                Ok(Update::Pointer { subtract: op == BinaryOp::Sub })
            }
            (ty, _) => refuse!(
                place.span,
                "`{}` does not apply to `{}`",
                op.symbol(),
                self.program.type_name(ty)
            ),
        }
    }

    pub(super) fn assign(&mut self, left: Operand, right: Value, span: Span) -> Result<Operand> {
        let (place, marks) = self.modifiable(left)?;
        let wanted = Qualified { ty: place.ty.clone(), marks };
        let value = self.assignable(right, &wanted)?;
        Ok(self.stored(ExprKind::Assign(place, Box::new(value), Store::Plain), marks, span))
    }

    pub(super) fn compound_assign(
        &mut self,
        left: Operand,
        op: BinaryOp,
        right: Expr,
        span: Span,
    ) -> Result<Operand> {
        let (place, marks) = self.modifiable(left)?;
        let update = self.update(&place, op, &right)?;
        let operand = Box::new(match update {
            Update::Integer { in_type, .. } if !op.is_shift() => convert(right, in_type),
            Update::Float { in_type, .. } => convert_number(right, &Type::Float(in_type)),
            _ => self.promote(right)?.0,
        });
        Ok(self.stored(ExprKind::CompoundAssign { place, update, operand }, marks, span))
    }
}
