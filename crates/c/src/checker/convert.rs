//! Conversions, made explicit (C11 6.3, 6.5.4, 6.5.16.1).

use source::Span;

use super::Checker;
use super::marks::Marks;
use super::types::Qualified;
use crate::refusal::{Result, refuse};
use crate::{CompareOp, Expr, ExprKind, IntType, Place, Type, arithmetic};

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
        }
    }

    pub fn span(&self) -> Span {
        match self {
            Operand::Place(place, _) => place.span,
            Operand::Value(value) => value.expr.span,
        }
    }
}

pub fn int(value: i128, ty: IntType, span: Span) -> Expr {
    Expr { kind: ExprKind::Int(value), ty: Type::Int(ty), span }
}

/// Converts one integer to another.
pub fn convert(expr: Expr, to: IntType) -> Expr {
    match expr.kind {
        _ if expr.ty == Type::Int(to) => expr,
        ExprKind::Int(value) => int(to.convert(value), to, expr.span),
        _ => Expr { span: expr.span, kind: ExprKind::Convert(Box::new(expr)), ty: Type::Int(to) },
    }
}

/// Converts a pointer, or a null pointer constant, to the pointer type `to`.
pub fn convert_pointer(expr: Expr, to: &Type) -> Expr {
    let (span, ty) = (expr.span, to.clone());
    match expr.kind {
        _ if expr.ty == *to => expr,
        _ if expr.ty.as_int().is_some() => Expr { kind: ExprKind::Null, ty, span },
        ExprKind::Null => Expr { ty, ..expr },
        _ => Expr { kind: ExprKind::PointerCast(Box::new(expr)), ty, span },
    }
}

pub fn compare_with_null(op: CompareOp, pointer: Expr, span: Span) -> Expr {
    let null = Expr { kind: ExprKind::Null, ty: pointer.ty.clone(), span: pointer.span };
    Expr { kind: ExprKind::Compare(op, Box::new(pointer), Box::new(null)), ty: Type::INT, span }
}

pub fn points_to_void(ty: &Type) -> bool {
    ty.pointee() == Some(&Type::Void)
}

impl Checker<'_> {
    /// Reads a place, or lets an array decay.
    pub(super) fn load(&mut self, operand: Operand) -> Result<Value> {
        let (place, marks) = match operand {
            Operand::Value(value) => return Ok(value),
            Operand::Place(place, marks) => (place, marks),
        };
        let span = place.span;
        if let Type::Array(element, _) = &place.ty {
            let ty = Type::Pointer(element.clone());
            self.require_address(&place, span)?;
            self.take_address(place.variable());
            return Ok(Value {
                expr: Expr { kind: ExprKind::Decay(place), ty, span },
                marks: marks.of_pointer(),
            });
        }
        self.require_complete(&place.ty, span)?;
        Ok(Value { expr: Expr { ty: place.ty.clone(), kind: ExprKind::Read(place), span }, marks })
    }

    pub(super) fn require_address(&self, place: &Place, span: Span) -> Result<()> {
        if place.variable().is_some_and(|id| self.registers.contains(&id)) {
            refuse!(span, "a `register` variable has no address"; "remove the word `register`");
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

    /// The usual arithmetic conversions.
    pub(super) fn balance(&self, left: Expr, right: Expr) -> Result<(Expr, Expr)> {
        let ty = arithmetic::common_type(self.int_type(&left)?, self.int_type(&right)?);
        Ok((convert(left, ty), convert(right, ty)))
    }

    /// An integer that is zero just when the scalar `expr` is zero or null.
    pub(super) fn as_test(&self, expr: Expr) -> Result<Expr> {
        if expr.ty.pointee().is_some() {
            let span = expr.span;
            return Ok(compare_with_null(CompareOp::Ne, expr, span));
        }
        self.int_type(&expr)?;
        Ok(expr)
    }

    fn is_null(&self, expr: &Expr) -> bool {
        (matches!(expr.kind, ExprKind::Null) && points_to_void(&expr.ty))
            || self.fold(expr) == Some(0)
    }

    /// Gives two pointers, or a pointer and a null pointer constant, one type.
    pub(super) fn balance_pointers(
        &self,
        left: Expr,
        right: Expr,
        span: Span,
    ) -> Result<(Expr, Expr)> {
        let both = left.ty.pointee().is_some() && right.ty.pointee().is_some();
        let ty = match () {
            _ if left.ty.pointee().is_some() && self.is_null(&right) => left.ty.clone(),
            _ if right.ty.pointee().is_some() && self.is_null(&left) => right.ty.clone(),
            _ if both && (left.ty == right.ty || points_to_void(&left.ty)) => left.ty.clone(),
            _ if both && points_to_void(&right.ty) => right.ty.clone(),
            _ => return self.refuse_mixture(&left, &right, span),
        };
        Ok((convert_pointer(left, &ty), convert_pointer(right, &ty)))
    }

    pub(super) fn refuse_mixture<T>(&self, left: &Expr, right: &Expr, span: Span) -> Result<T> {
        let (left, right) = (self.program.type_name(&left.ty), self.program.type_name(&right.ty));
        refuse!(span, "this operator cannot combine `{left}` with `{right}`")
    }

    /// Converts as assignment does.
    pub(super) fn assignable(&mut self, value: Value, to: &Qualified) -> Result<Expr> {
        let Value { expr, marks } = value;
        match (&expr.ty, &to.ty) {
            (Type::Int(_), Type::Int(ty)) => Ok(convert(expr, *ty)),
            (Type::Pointer(_), Type::Int(IntType::Bool)) => {
                Ok(convert(self.as_test(expr)?, IntType::Bool))
            }
            (Type::Struct(from), Type::Struct(wanted)) if from == wanted => Ok(expr),
            (_, Type::Pointer(_)) if self.is_null(&expr) => Ok(convert_pointer(expr, &to.ty)),
            (Type::Pointer(_), Type::Pointer(_))
                if expr.ty == to.ty || points_to_void(&expr.ty) || points_to_void(&to.ty) =>
            {
                if marks.of_pointee().is_const() && !to.marks.of_pointee().is_const() {
                    let message = "this conversion drops a `const`".to_owned();
                    self.warn(
                        expr.span,
                        message,
                        "let the pointer that receives it point to `const` too",
                    );
                } else if expr.ty == to.ty && !marks.points_like(to.marks) {
                    let message = "the targets of these pointers differ in a qualifier or an enum";
                    self.warn(expr.span, message.to_owned(), "give both the same type");
                }
                Ok(convert_pointer(expr, &to.ty))
            }
            (Type::Void, _) => refuse!(expr.span, "this has no value: its type is `void`"),
            (from, wanted) => {
                let (found, expected) =
                    (self.program.type_name(from), self.program.type_name(wanted));
                let message = format_args!("expected `{expected}`, but this has type `{found}`");
                let hint = match () {
                    _ if wanted.pointee() == Some(from) => {
                        Some("to take its address, write `&` before it")
                    }
                    _ if from.pointee() == Some(wanted)
                        && !matches!(expr.kind, ExprKind::Decay(_)) =>
                    {
                        Some("to read what it points to, write `*` before it")
                    }
                    _ => None,
                };
                Err(crate::refusal::error(expr.span, message, hint))
            }
        }
    }

    pub(super) fn cast(&mut self, expr: Expr, to: Qualified, span: Span) -> Result<Value> {
        let mut cast = match (&expr.ty, &to.ty) {
            (_, Type::Void) => {
                Expr { kind: ExprKind::Discard(Box::new(expr)), ty: Type::Void, span }
            }
            (Type::Int(_), Type::Int(ty)) => convert(expr, *ty),
            (Type::Pointer(_), Type::Int(IntType::Bool)) => {
                convert(self.as_test(expr)?, IntType::Bool)
            }
            (Type::Pointer(_), Type::Pointer(_)) => convert_pointer(expr, &to.ty),
            (Type::Int(_), Type::Pointer(_)) if self.is_null(&expr) => {
                convert_pointer(expr, &to.ty)
            }
            (Type::Int(_), Type::Pointer(_)) | (Type::Pointer(_), Type::Int(_)) => {
                refuse!(span, "a cast between a pointer and an integer is not supported")
            }
            (from, wanted) => {
                refuse!(
                    span,
                    "`{}` cannot be cast to `{}`",
                    self.program.type_name(from),
                    self.program.type_name(wanted)
                )
            }
        };
        if matches!(
            cast.kind,
            ExprKind::Int(_) | ExprKind::Null | ExprKind::Convert(_) | ExprKind::PointerCast(_)
        ) {
            cast.span = span;
        }
        Ok(Value { expr: cast, marks: to.marks })
    }
}
