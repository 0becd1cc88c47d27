//! Constant expressions (C11 6.6).

use lang_c::ast;
use lang_c::span::Node;

use super::Checker;
use crate::refusal::{Result, refuse};
use crate::{BinaryOp, CompareOp, Constant, Expr, ExprKind, FloatType, Type, UnaryOp, arithmetic};

/// Gives the value of a read or of an operator on pointers, where that counts as a constant.
type Known<'a> = &'a dyn Fn(&Expr) -> Option<Constant>;

pub fn evaluate_float(expr: &Expr, known: Known) -> Option<f64> {
    let ty = expr.ty.as_float()?;
    let value = |operand: &Expr| evaluate_float(operand, known);
    Some(match &expr.kind {
        ExprKind::Float(value) => *value,
        ExprKind::Read(_) => {
            let Constant::Float(bits) = known(expr)? else { return None };
            f64::from_bits(bits)
        }
        ExprKind::Convert(operand) if operand.ty.as_int().is_some() => {
            ty.of_int(evaluate(operand, known)?)
        }
        ExprKind::Convert(operand) => ty.round(value(operand)?),
        ExprKind::Unary(UnaryOp::Negate, operand) => -value(operand)?,
        ExprKind::Binary(op, left, right) => {
            let (left, right) = (value(left)?, value(right)?);
            let exact = match op {
                BinaryOp::Add => left + right,
                BinaryOp::Sub => left - right,
                BinaryOp::Mul => left * right,
                _ => left / right,
            };
            // The sign of a NaN would depend on the machine.
            if exact.is_nan() { f64::NAN } else { ty.round(exact) }
        }
        ExprKind::Conditional(test, then, otherwise) => {
            value(if evaluate(test, known)? != 0 { then } else { otherwise })?
        }
        _ => return None,
    })
}

/// `long double` is computed as `double`, so an integer that came from it could be wrong.
fn has_long_double(expr: &Expr) -> bool {
    expr.walk().any(|part| part.ty == Type::Float(FloatType::LongDouble))
}

/// For a floating operand from which an integer is made.
fn exact_float(expr: &Expr, known: Known) -> Option<f64> {
    if has_long_double(expr) { None } else { evaluate_float(expr, known) }
}

pub fn refuse_long_double(expr: &Expr) -> Result<()> {
    if has_long_double(expr) && expr.ty.as_int().is_some() {
        refuse!(expr.span, "an integer constant cannot be computed from a `long double`"; "use `double`");
    }
    Ok(())
}

pub fn evaluate(expr: &Expr, known: Known) -> Option<i128> {
    let ty = expr.ty.as_int()?;
    let value = |operand: &Expr| evaluate(operand, known);
    let given = || if let Constant::Int(value) = known(expr)? { Some(value) } else { None };
    let holds = |operand: &Expr| Some(value(operand)? != 0);
    Some(match &expr.kind {
        ExprKind::Int(value) => *value,
        ExprKind::Read(_) | ExprKind::PointerDiff(..) => given()?,
        ExprKind::Compare(_, left, _) if left.ty.pointee().is_some() => given()?,
        ExprKind::Convert(operand) if operand.ty.as_float().is_some() => {
            let number = exact_float(operand, known).filter(|number| !number.is_nan())?;
            Some(number as i128).filter(|whole| ty.contains(*whole))?
        }
        ExprKind::Compare(op, left, right) if left.ty.as_float().is_some() => {
            let order = exact_float(left, known)?.partial_cmp(&exact_float(right, known)?);
            order.map_or(*op == CompareOp::Ne, |order| op.holds(order)).into()
        }
        ExprKind::Convert(operand) => ty.convert(value(operand)?),
        ExprKind::Unary(UnaryOp::Negate, operand) => {
            arithmetic::apply(BinaryOp::Sub, ty, 0, value(operand)?)?
        }
        ExprKind::Unary(UnaryOp::BitNot, operand) => ty.convert(!value(operand)?),
        ExprKind::Unary(UnaryOp::Not, operand) => (!holds(operand)?).into(),
        ExprKind::Binary(op, left, right) => {
            arithmetic::apply(*op, ty, value(left)?, value(right)?)?
        }
        ExprKind::Compare(op, left, right) => op.holds(value(left)?.cmp(&value(right)?)).into(),
        ExprKind::And(left, right) => (holds(left)? && holds(right)?).into(),
        ExprKind::Or(left, right) => (holds(left)? || holds(right)?).into(),
        ExprKind::Conditional(test, then, otherwise) => {
            value(if holds(test)? { then } else { otherwise })?
        }
        _ => return None,
    })
}

impl Checker<'_> {
    /// The value of an integer constant expression. None if it is not one, or is undefined.
    pub(super) fn fold(&self, expr: &Expr) -> Option<i128> {
        evaluate(expr, &|_| None)
    }

    pub(super) fn constant_integer(
        &mut self,
        written: &Node<ast::Expression>,
        what: &str,
    ) -> Result<i128> {
        let expr = self.integer(written)?;
        self.require_constant(&expr, what)
    }

    pub(super) fn require_constant(&self, expr: &Expr, what: &str) -> Result<i128> {
        let Some(value) = self.fold(expr) else {
            refuse_long_double(expr)?;
            refuse!(expr.span, "{what} must be a constant";
                "it may use no variable, not even a `const` one, and may not overflow or divide by zero");
        };
        Ok(value)
    }
}
