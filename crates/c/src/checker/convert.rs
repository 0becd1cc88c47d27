//! Conversions, made explicit (C11 6.3).

use source::Span;

use super::Checker;
use super::marks::Marks;
use super::members::by_width;
use crate::refusal::{Result, refuse};
use crate::{CompareOp, Expr, ExprKind, FloatType, IntType, Place, Type, arithmetic};

pub struct Value {
    pub expr: Expr,
    pub marks: Marks,
}

impl From<Expr> for Value {
    fn from(expr: Expr) -> Value {
        Value { expr, marks: Marks::default() }
    }
}

/// An expression before it is known whether its value is wanted.
pub enum Operand {
    Place(Place, Marks),
    Value(Value),
    /// A function, by a pointer to it.
    Function(Value),
}

impl From<Expr> for Operand {
    fn from(expr: Expr) -> Operand {
        Operand::Value(expr.into())
    }
}

impl Operand {
    pub fn ty(&self) -> &Type {
        match self {
            Operand::Place(place, _) => &place.ty,
            Operand::Value(value) => &value.expr.ty,
            Operand::Function(pointer) => pointer.expr.ty.pointee().unwrap_or(&pointer.expr.ty),
        }
    }

    pub fn span(&self) -> Span {
        match self {
            Operand::Place(place, _) => place.span,
            Operand::Value(value) | Operand::Function(value) => value.expr.span,
        }
    }
}

pub fn int(value: i128, ty: IntType, span: Span) -> Expr {
    Expr { kind: ExprKind::Int(value), ty: Type::Int(ty), span, node: None }
}

pub fn float(value: f64, ty: FloatType, span: Span) -> Expr {
    Expr { kind: ExprKind::Float(value), ty: Type::Float(ty), span, node: None }
}

pub fn discard(expr: Expr) -> Expr {
    Expr { span: expr.span, kind: ExprKind::Discard(Box::new(expr)), ty: Type::Void, node: None }
}

/// Converts a number to the arithmetic type `to`. A value that has the type `to` stays as it is.
pub fn convert_number(expr: Expr, to: &Type) -> Expr {
    match (&expr.kind, to) {
        _ if expr.ty == *to => expr,
        (_, Type::Int(ty)) => convert(expr, *ty),
        (ExprKind::Int(value), Type::Float(ty)) => float(ty.of_int(*value), *ty, expr.span),
        // What comes from a `long double` has to stay known as such.
        (ExprKind::Float(value), Type::Float(ty))
            if expr.ty != Type::Float(FloatType::LongDouble) =>
        {
            float(ty.round(*value), *ty, expr.span)
        }
        _ => Expr {
            span: expr.span,
            kind: ExprKind::Convert(Box::new(expr)),
            ty: to.clone(),
            node: None,
        },
    }
}

/// Converts a number to an integer type.
pub fn convert(expr: Expr, to: IntType) -> Expr {
    match expr.kind {
        _ if expr.ty == Type::Int(to) => expr,
        ExprKind::Int(value) => int(to.convert(value), to, expr.span),
        _ if to == IntType::Bool && expr.ty.as_float().is_some() => {
            let span = expr.span;
            convert(compare_with_zero(CompareOp::Ne, expr, span), to)
        }
        _ => Expr {
            span: expr.span,
            kind: ExprKind::Convert(Box::new(expr)),
            ty: Type::Int(to),
            node: None,
        },
    }
}

/// Converts a pointer, or a null pointer constant, to the pointer type `to`.
pub fn convert_pointer(expr: Expr, to: &Type) -> Expr {
    let (span, ty) = (expr.span, to.clone());
    match expr.kind {
        _ if expr.ty == *to => expr,
        _ if expr.ty.as_int().is_some() => Expr { kind: ExprKind::Null, ty, span, node: None },
        ExprKind::Null => Expr { ty, ..expr },
        _ => Expr { kind: ExprKind::PointerCast(Box::new(expr)), ty, span, node: None },
    }
}

/// For a pointer or a floating number.
pub fn compare_with_zero(op: CompareOp, value: Expr, span: Span) -> Expr {
    let kind = if value.ty.as_float().is_some() { ExprKind::Float(0.0) } else { ExprKind::Null };
    let zero = Expr { kind, ty: value.ty.clone(), span: value.span, node: None };
    Expr {
        kind: ExprKind::Compare(op, Box::new(value), Box::new(zero)),
        ty: Type::INT,
        span,
        node: None,
    }
}

pub fn points_to_void(ty: &Type) -> bool {
    ty.pointee() == Some(&Type::Void)
}

impl Checker<'_> {
    /// Reads a place, or lets an array decay.
    pub(super) fn load(&mut self, operand: Operand) -> Result<Value> {
        let (place, marks) = match operand {
            Operand::Value(value) | Operand::Function(value) => return Ok(value),
            Operand::Place(place, marks) => (place, marks),
        };
        let span = place.span;
        if let Some(element) = place.ty.element() {
            let ty = element.clone().pointer_to();
            self.require_address(&place, span)?;
            self.take_address(place.variable());
            return Ok(Value {
                expr: Expr { kind: ExprKind::Decay(place), ty, span, node: None },
                marks: marks.of_pointer(),
            });
        }
        if place.ty == Type::Void {
            refuse!(span, "a `void *` points to no type of object"; "convert it to another pointer first");
        }
        self.require_complete(&place.ty, span)?;
        let (bits, node) = (self.bit_field(&place), place.node);
        Ok(Value {
            expr: by_width(
                Expr { ty: place.ty.clone(), kind: ExprKind::Read(place), span, node },
                bits,
            ),
            marks,
        })
    }

    pub(super) fn require_address(&self, place: &Place, span: Span) -> Result<()> {
        if place.variable().is_some_and(|id| self.registers.contains(&id)) {
            refuse!(span, "a `register` variable has no address"; "remove the word `register`");
        } else if self.bit_field(place).is_some() {
            refuse!(span, "a bit-field has no address"; "use a variable, and assign that to it");
        }
        Ok(())
    }

    pub(super) fn take_address(&mut self, variable: Option<crate::VarId>) {
        if let Some(id) = variable.filter(|_| !self.unevaluated) {
            self.program[id].address_taken = true;
        }
    }

    pub(super) fn int_type(&self, expr: &Expr) -> Result<IntType> {
        match &expr.ty {
            Type::Int(ty) => Ok(*ty),
            Type::Void => refuse!(expr.span, "this has no value: its type is `void`"),
            other => refuse!(
                expr.span,
                "expected an integer, but this has type `{}`",
                self.program.type_name(other)
            ),
        }
    }

    pub(super) fn promote(&self, expr: Expr) -> Result<(Expr, IntType)> {
        let ty = arithmetic::promoted(self.int_type(&expr)?);
        Ok((convert(expr, ty), ty))
    }

    /// That of the usual arithmetic conversions.
    pub(super) fn common_type(&self, left: &Expr, right: &Expr) -> Result<Type> {
        let integer = |expr: &Expr| {
            if expr.ty.as_float().is_some() { Ok(IntType::Int) } else { self.int_type(expr) }
        };
        let common = Type::Int(arithmetic::common_type(integer(left)?, integer(right)?));
        Ok(left.ty.as_float().max(right.ty.as_float()).map_or(common, Type::Float))
    }

    pub(super) fn balance(&self, left: Expr, right: Expr) -> Result<(Expr, Expr)> {
        let ty = self.common_type(&left, &right)?;
        Ok((convert_number(left, &ty), convert_number(right, &ty)))
    }

    /// An integer that is zero just when the scalar `expr` is zero or null.
    pub(super) fn as_test(&self, expr: Expr) -> Result<Expr> {
        if let Type::Pointer(_) | Type::Float(_) = expr.ty {
            let span = expr.span;
            return Ok(compare_with_zero(CompareOp::Ne, expr, span));
        }
        self.int_type(&expr)?;
        Ok(expr)
    }
}
