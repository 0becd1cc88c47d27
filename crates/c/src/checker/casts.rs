//! Conversions between kinds of type: by a cast, by assignment, or to make two pointers agree
//! (C11 6.5.4, 6.5.16.1). Where gcc only warns of a missing cast, so do these.

use source::Span;

use super::Checker;
use super::compatible::compatible;
use super::convert::{
    Value, convert, convert_number, convert_pointer, discard, int, points_to_void,
};
use super::marks::Marks;
use super::types::Qualified;
use crate::refusal::{Result, error, refuse};
use crate::{Expr, ExprKind, IntType, Type};

const ADDRESS: IntType = IntType::UnsignedLong;

impl Checker<'_> {
    fn is_null(&self, expr: &Expr) -> bool {
        (matches!(expr.kind, ExprKind::Null) && points_to_void(&expr.ty))
            || self.fold(expr) == Some(0)
    }

    /// From a pointer or an integer to the pointer type `to`.
    fn as_pointer(&self, expr: Expr, to: &Type) -> Expr {
        if expr.ty.pointee().is_some() || self.is_null(&expr) {
            return convert_pointer(expr, to);
        }
        Expr {
            span: expr.span,
            kind: ExprKind::PointerOfInt(Box::new(convert(expr, ADDRESS))),
            ty: to.clone(),
            node: None,
        }
    }

    fn as_integer(&self, pointer: Expr, to: IntType) -> Result<Expr> {
        let span = pointer.span;
        let whole = match self.absolute_address(&pointer) {
            _ if to == IntType::Bool => self.as_test(pointer)?,
            Some(address) => int(ADDRESS.convert(address), ADDRESS, span),
            None => Expr {
                kind: ExprKind::IntOfPointer(Box::new(pointer)),
                ty: Type::Int(ADDRESS),
                span,
                node: None,
            },
        };
        Ok(convert(whole, to))
    }

    /// Gives two pointers, or a pointer and an integer, one type.
    pub(super) fn balance_pointers(
        &mut self,
        left: Expr,
        right: Expr,
        span: Span,
    ) -> Result<(Expr, Expr)> {
        let (ty, is_clean) = match (&left.ty, &right.ty) {
            (Type::Pointer(_), _) if self.is_null(&right) => (left.ty.clone(), true),
            (_, Type::Pointer(_)) if self.is_null(&left) => (right.ty.clone(), true),
            (Type::Pointer(_), Type::Pointer(_)) if compatible(&left.ty, &right.ty) => {
                (left.ty.clone(), true)
            }
            (Type::Pointer(_), Type::Pointer(_)) => {
                (Type::Void.pointer_to(), points_to_void(&left.ty) || points_to_void(&right.ty))
            }
            (pointer @ Type::Pointer(_), Type::Int(_))
            | (Type::Int(_), pointer @ Type::Pointer(_)) => (pointer.clone(), false),
            _ => return self.refuse_mixture(&left, &right, span),
        };
        if !is_clean {
            let [one, other] = [&left, &right].map(|it| self.program.type_name(&it.ty));
            let message = format!("this combines `{one}` with `{other}`, as addresses");
            self.warn(
                span,
                message,
                "check for a missing `*` or `&`, and for `\"` in place of `'`",
            );
        }
        Ok((self.as_pointer(left, &ty), self.as_pointer(right, &ty)))
    }

    pub(super) fn refuse_mixture<T>(&self, left: &Expr, right: &Expr, span: Span) -> Result<T> {
        let (left, right) = (self.program.type_name(&left.ty), self.program.type_name(&right.ty));
        refuse!(span, "this operator cannot combine `{left}` with `{right}`")
    }

    /// Converts as assignment does.
    pub(super) fn assignable(&mut self, value: Value, to: &Qualified) -> Result<Expr> {
        let Value { expr, marks } = value;
        let (from, wanted) = (&expr.ty, &to.ty);
        match (from, wanted) {
            (Type::Int(_) | Type::Float(_), Type::Int(_) | Type::Float(_)) => {
                return Ok(convert_number(expr, wanted));
            }
            (Type::Pointer(_), Type::Int(IntType::Bool)) => {
                return self.as_integer(expr, IntType::Bool);
            }
            (Type::Struct(_), Type::Struct(_)) if from == wanted => return Ok(expr),
            (_, Type::Pointer(_)) if self.is_null(&expr) => {
                return Ok(convert_pointer(expr, wanted));
            }
            (Type::Pointer(_), Type::Pointer(_))
                if compatible(from, wanted) || points_to_void(from) || points_to_void(wanted) =>
            {
                self.warn_of_qualifiers(&expr, marks, to);
                return Ok(convert_pointer(expr, wanted));
            }
            (Type::Void, _) => refuse!(expr.span, "this has no value: its type is `void`"),
            _ => {}
        }
        let (found, expected) = (self.program.type_name(from), self.program.type_name(wanted));
        let message = format!("expected `{expected}`, but this has type `{found}`");
        let hint = match () {
            _ if wanted.pointee() == Some(from) => Some("to take its address, write `&` before it"),
            _ if from.pointee() == Some(wanted) && !matches!(expr.kind, ExprKind::Decay(_)) => {
                Some("to read what it points to, write `*` before it")
            }
            _ if matches!(expr.kind, ExprKind::Function(_)) && wanted.pointee().is_none() => {
                Some("to call it, add `(...)`")
            }
            _ => None,
        };
        let (Type::Int(_) | Type::Pointer(_), Type::Int(_) | Type::Pointer(_)) = (from, wanted)
        else {
            return Err(error(expr.span, format_args!("{message}"), hint));
        };
        self.warn(
            expr.span,
            message,
            hint.unwrap_or("it is converted as by a cast: write one if that is meant"),
        );
        match wanted.as_int() {
            Some(ty) => self.as_integer(expr, ty),
            None => Ok(self.as_pointer(expr, wanted)),
        }
    }

    fn warn_of_qualifiers(&mut self, pointer: &Expr, marks: Marks, to: &Qualified) {
        if marks.loses_const(to.marks) {
            let message = "this conversion drops a `const`".to_owned();
            self.warn(
                pointer.span,
                message,
                "let the pointer that receives it point to `const` too",
            );
        } else if pointer.ty == to.ty && !marks.points_like(to.marks) {
            let message = "the targets of these pointers differ in a qualifier or an enum";
            self.warn(pointer.span, message.to_owned(), "give both the same type");
        }
    }

    pub(super) fn cast(&mut self, expr: Expr, to: Qualified, span: Span) -> Result<Value> {
        let mut cast = match (&expr.ty, &to.ty) {
            (_, Type::Void) => Expr { span, ..discard(expr) },
            (Type::Int(_) | Type::Float(_), Type::Int(_) | Type::Float(_)) => {
                convert_number(expr, &to.ty)
            }
            (Type::Pointer(_), Type::Int(ty)) => self.as_integer(expr, *ty)?,
            (Type::Int(_) | Type::Pointer(_), Type::Pointer(_)) => self.as_pointer(expr, &to.ty),
            (Type::Struct(from), Type::Struct(wanted)) if from == wanted => expr,
            (from, wanted) => {
                refuse!(
                    span,
                    "`{}` cannot be cast to `{}`",
                    self.program.type_name(from),
                    self.program.type_name(wanted)
                )
            }
        };
        use ExprKind::*;
        if let Int(_) | Float(_) | Null | Convert(_) | PointerCast(_) | IntOfPointer(_)
        | PointerOfInt(_) = cast.kind
        {
            cast.span = span;
        }
        Ok(Value { expr: cast, marks: to.marks })
    }
}
