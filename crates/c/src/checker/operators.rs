//! Unary and binary operators (C11 6.5.3 to 6.5.14).

use lang_c::ast::{self, UnaryOperator};
use source::Span;

use super::Checker;
use super::compatible::compatible;
use super::convert::{Operand, Value, compare_with_zero, convert_pointer, int, points_to_void};
use super::marks::Marks;
use crate::arithmetic::Operator;
use crate::refusal::{Result, refuse};
use crate::token::Token;
use crate::{BinaryOp, CompareOp, Expr, ExprKind, IntType, PlaceKind, Type, UnaryOp};

pub fn takes_floats(op: BinaryOp) -> bool {
    matches!(op, BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul | BinaryOp::Div)
}

/// As in gcc, arithmetic on a `void *` counts bytes.
fn in_bytes(pointer: Expr) -> Expr {
    if points_to_void(&pointer.ty) {
        convert_pointer(pointer, &Type::Int(IntType::Char).pointer_to())
    } else {
        pointer
    }
}

fn with_marks(kind: ExprKind, ty: Type, marks: Marks, span: Span) -> Operand {
    Operand::Value(Value { expr: Expr { kind, ty, span, node: None }, marks })
}

impl Checker<'_> {
    pub(super) fn unary(
        &mut self,
        unary: &ast::UnaryOperatorExpression,
        span: Span,
    ) -> Result<Operand> {
        // Without its sign, the least `long` has no type.
        if unary.operator.node == UnaryOperator::Minus
            && let [digits] = self.fragment.tokens_of(&unary.operand)
            && let Some(suffix @ ("" | "l" | "L" | "ll" | "LL")) =
                digits.text.strip_prefix("9223372036854775808")
        {
            let ty = if suffix.len() == 2 { IntType::LongLong } else { IntType::Long };
            return Ok(int(ty.min(), ty, span).into());
        }
        let operand = self.operand(&unary.operand)?;
        let span = span.to(operand.span());
        self.apply_unary(&unary.operator.node, operand, span)
    }

    fn apply_unary(
        &mut self,
        operator: &UnaryOperator,
        operand: Operand,
        span: Span,
    ) -> Result<Operand> {
        let value = match operator {
            UnaryOperator::PostIncrement => {
                return self.increment(operand, BinaryOp::Add, true, span);
            }
            UnaryOperator::PostDecrement => {
                return self.increment(operand, BinaryOp::Sub, true, span);
            }
            UnaryOperator::PreIncrement => {
                return self.increment(operand, BinaryOp::Add, false, span);
            }
            UnaryOperator::PreDecrement => {
                return self.increment(operand, BinaryOp::Sub, false, span);
            }
            UnaryOperator::Address => return self.address_of(operand, span),
            _ => self.load(operand)?,
        };
        let (op, (operand, ty)) = match operator {
            UnaryOperator::Indirection => return self.dereference(value, span),
            UnaryOperator::Negate if matches!(value.expr.ty, Type::Pointer(_) | Type::Float(_)) => {
                return Ok(compare_with_zero(CompareOp::Eq, value.expr, span).into());
            }
            UnaryOperator::Plus if value.expr.ty.as_float().is_some() => {
                return Ok(value.expr.into());
            }
            UnaryOperator::Minus if value.expr.ty.as_float().is_some() => {
                let ty = value.expr.ty.clone();
                let kind = match value.expr.kind {
                    ExprKind::Float(number) => ExprKind::Float(-number),
                    _ => ExprKind::Unary(UnaryOp::Negate, Box::new(value.expr)),
                };
                return Ok(Expr { kind, ty, span, node: None }.into());
            }
            UnaryOperator::Negate => (UnaryOp::Not, (self.as_test(value.expr)?, IntType::Int)),
            UnaryOperator::Minus => (UnaryOp::Negate, self.promote(value.expr)?),
            UnaryOperator::Complement => (UnaryOp::BitNot, self.promote(value.expr)?),
            _ => return Ok(self.promote(value.expr)?.0.into()),
        };
        Ok(Operand::from(match (op, &operand.kind) {
            (UnaryOp::Negate, ExprKind::Int(value)) if ty.contains(-value) => int(-value, ty, span),
            _ => Expr {
                kind: ExprKind::Unary(op, Box::new(operand)),
                ty: Type::Int(ty),
                span,
                node: None,
            },
        }))
    }

    pub(super) fn address_of(&mut self, operand: Operand, span: Span) -> Result<Operand> {
        let (place, marks) = match operand {
            Operand::Place(place, marks) => (place, marks),
            Operand::Function(pointer) => return Ok(Operand::Value(pointer)),
            Operand::Value(_) => refuse!(
                span,
                "`&` needs a variable, an element or a member, but this is only a value"
            ),
        };
        self.require_address(&place, span)?;
        self.require_length(&place)?;
        self.limit_depth(&place.ty, span)?;
        self.take_address(place.variable());
        let ty = place.ty.clone().pointer_to();
        Ok(match place.kind {
            PlaceKind::Deref(pointer) => {
                Operand::Value(Value { expr: *pointer, marks: marks.of_pointer() })
            }
            _ => with_marks(ExprKind::AddressOf(place), ty, marks.of_pointer(), span),
        })
    }

    pub(super) fn binary(
        &mut self,
        binary: &ast::BinaryOperatorExpression,
        span: Span,
    ) -> Result<Operand> {
        let left = self.operand(&binary.lhs)?;
        let right = self.value(&binary.rhs)?;
        self.apply_binary(binary, left, right, span)
    }

    fn apply_binary(
        &mut self,
        written: &ast::BinaryOperatorExpression,
        left: Operand,
        right: Value,
        span: Span,
    ) -> Result<Operand> {
        let symbol = self.fragment.first_token(&written.operator);
        let span = span.to(left.span()).to(symbol.span).to(right.expr.span);
        let operator = Operator::from(&written.operator.node);
        let left = match operator {
            Operator::Assign => return self.assign(left, right, span),
            Operator::Update(op) => return self.compound_assign(left, op, right.expr, span),
            _ => self.load(left)?,
        };
        let kind = match operator {
            Operator::Binary(op) => {
                return self.arithmetic(op, left, right, span).map(Operand::Value);
            }
            Operator::Compare(op) => {
                self.warn_of_chain(written, op, symbol);
                self.compare(op, left.expr, right.expr, span)?
            }
            Operator::And => ExprKind::And(
                Box::new(self.as_test(left.expr)?),
                Box::new(self.as_test(right.expr)?),
            ),
            Operator::Or => ExprKind::Or(
                Box::new(self.as_test(left.expr)?),
                Box::new(self.as_test(right.expr)?),
            ),
            _ if left.expr.ty.pointee().is_none() && right.expr.ty.pointee().is_none() => {
                return self.dereference(left, span);
            }
            _ => return self.dereference(self.arithmetic(BinaryOp::Add, left, right, span)?, span),
        };
        Ok(Expr { kind, ty: Type::INT, span, node: None }.into())
    }

    fn warn_of_chain(
        &mut self,
        written: &ast::BinaryOperatorExpression,
        op: CompareOp,
        symbol: &Token,
    ) {
        if let ast::Expression::BinaryOperator(inner) = &written.lhs.node
            && let Operator::Compare(first) = Operator::from(&inner.node.operator.node)
            && !first.is_equality()
            && !op.is_equality()
        {
            let message =
                "in C this compares the 0 or 1 that the first comparison gives".to_owned();
            self.warn(
                symbol.span,
                message,
                "only ACSL chains comparisons: in code, join them with `&&`",
            );
        }
    }

    fn arithmetic(&self, op: BinaryOp, left: Value, right: Value, span: Span) -> Result<Value> {
        let (left, right) = match (op, &left.expr.ty, &right.expr.ty) {
            (BinaryOp::Add | BinaryOp::Sub, Type::Pointer(_), Type::Int(_)) => {
                return self.pointer_add(left, right.expr, op == BinaryOp::Sub, span);
            }
            (BinaryOp::Add, Type::Int(_), Type::Pointer(_)) => {
                return self.pointer_add(right, left.expr, false, span);
            }
            (BinaryOp::Sub, Type::Pointer(one), Type::Pointer(other)) if compatible(one, other) => {
                if !left.marks.points_like(right.marks) {
                    refuse!(
                        span,
                        "these pointers cannot be subtracted: their targets differ in a qualifier or an enum"
                    );
                }
                self.require_void_or_complete(one, span)?;
                let left = in_bytes(left.expr);
                let right = convert_pointer(right.expr, &left.ty);
                let kind = ExprKind::PointerDiff(Box::new(left), Box::new(right));
                return Ok(Expr { kind, ty: Type::Int(IntType::Long), span, node: None }.into());
            }
            (_, Type::Pointer(_), Type::Pointer(_)) => {
                return self.refuse_mixture(&left.expr, &right.expr, span);
            }
            _ if op.is_shift() => (self.promote(left.expr)?.0, self.promote(right.expr)?.0),
            (_, Type::Pointer(_), Type::Float(_)) => {
                return self.int_type(&right.expr).map(|_| left);
            }
            (_, Type::Float(_), _) | (_, _, Type::Float(_)) if !takes_floats(op) => {
                refuse!(span, "`{}` does not apply to floating numbers", op.symbol(); "cast to an integer, or for a remainder call `fmod`")
            }
            _ => self.balance(left.expr, right.expr)?,
        };
        Ok(Expr {
            ty: left.ty.clone(),
            kind: ExprKind::Binary(op, Box::new(left), Box::new(right)),
            span,
            node: None,
        }
        .into())
    }

    pub(super) fn pointer_add(
        &self,
        pointer: Value,
        offset: Expr,
        subtract: bool,
        span: Span,
    ) -> Result<Value> {
        let ty = pointer.expr.ty.clone();
        ty.pointee().map_or(Ok(()), |pointee| self.require_void_or_complete(pointee, span))?;
        let start = Box::new(in_bytes(pointer.expr));
        let sum = Expr {
            ty: start.ty.clone(),
            kind: ExprKind::PointerAdd { pointer: start, offset: Box::new(offset), subtract },
            span,
            node: None,
        };
        Ok(Value { expr: convert_pointer(sum, &ty), marks: pointer.marks })
    }

    fn compare(&mut self, op: CompareOp, left: Expr, right: Expr, span: Span) -> Result<ExprKind> {
        let (left, right) = match (&left.ty, &right.ty) {
            (Type::Struct(_), Type::Struct(_)) => {
                refuse!(span, "C cannot compare structs"; "compare their members")
            }
            (Type::Pointer(one), Type::Pointer(other)) if one == other => (left, right),
            (Type::Pointer(_), _) | (_, Type::Pointer(_)) => {
                self.balance_pointers(left, right, span)?
            }
            _ => self.balance(left, right)?,
        };
        Ok(ExprKind::Compare(op, Box::new(left), Box::new(right)))
    }
}
