//! Floating point, and the real numbers of ACSL.

use c::{BinaryOp, CompareOp, ExprKind, FloatType, Library, NumberOp, Term, Type, Undefined};

use crate::arithmetic::{Operation, comparison, exact, operator_name, wrap};
use crate::build::*;

type Apply<'f> = Box<dyn Fn(&[Expr]) -> Operation + 'f>;

/// A synonym of `Int`, so that memory holds these as it holds integers.
pub fn abs_type() -> Ty {
    ty("Double")
}

pub fn literal(value: f64) -> Expr {
    int(value.to_bits())
}

/// That a value is one of this type. None if each is.
pub fn fits(_of: FloatType, _value: Expr) -> Option<Expr> {
    None
}

/// A value of the type, and any one if `seed` may be any number from 0 to 2^64 - 1.
pub fn of_any(_of: FloatType, seed: Expr) -> Expr {
    seed
}

fn unknown(operation: &str, args: &[Expr]) -> Expr {
    let operand = |at: usize| args.get(at).cloned().unwrap_or_else(|| int(0));
    call("float_result", [string(operation), operand(0), operand(1)])
}

fn converted(from: &Type, to: &Type, value: Expr) -> Operation {
    let result = unknown(&format!("{from:?} to {to:?}"), std::slice::from_ref(&value));
    match to.as_int() {
        Some(to) => Operation::from(wrap(to, result))
            .unless(Undefined::InvalidConversion, to_bool(unknown("fits", &[value]))),
        None => result.into(),
    }
}

/// The start of its task's name and its meaning, for an operator that gives or takes a floating number.
pub fn operator(expr: &c::Expr) -> Option<(String, Apply<'_>)> {
    let first = &expr.operands().first()?.ty;
    let of = expr.ty.as_float().or(first.as_float())?.name().replace(' ', "_");
    let name = if let ExprKind::Convert(_) = expr.kind {
        let apply = move |args: &[Expr]| converted(first, &expr.ty, args[0].clone());
        return Some((format!("op_convert_{of}"), Box::new(apply)));
    } else if let ExprKind::Binary(op, ..) = expr.kind {
        operator_name(op)
    } else if let ExprKind::Compare(op, ..) = expr.kind {
        comparison(op).0
    } else if let ExprKind::Unary(..) = expr.kind {
        "negate"
    } else {
        return None;
    };
    let stem = format!("op_{name}_{of}");
    let apply = move |args: &[Expr]| {
        let result = unknown(&format!("{name} {of}"), args);
        Operation::from(if expr.ty == Type::INT { to_int(to_bool(result)) } else { result })
    };
    Some((stem, Box::new(apply)))
}

/// The new value of a place of the type `of`. The operand has `in_type`.
pub fn updated(op: BinaryOp, in_type: FloatType, of: &Type, [old, by]: [Expr; 2]) -> Operation {
    let wide = Type::Float(in_type);
    let name = format!("{} {}", operator_name(op), in_type.name());
    converted(&wide, of, unknown(&name, &[converted(of, &wide, old).value, by]))
}

/// Whether it is a function of `math.h` that [`library`] knows.
pub fn describes(function: Library) -> bool {
    ["sqrt", "fabs", "pow"].contains(&function.name())
}

pub fn library(function: Library, _call: &c::Expr, args: &[Expr]) -> Operation {
    unknown(function.name(), args).into()
}

pub fn number(op: NumberOp, args: Vec<Expr>) -> Expr {
    match op {
        NumberOp::RealOfInt => times(args[0].clone(), int(1)),
        NumberOp::RealOfFloat(_) => call("real_of", args),
        NumberOp::Round(to) => call("rounded", [string(to.name()), args[0].clone()]),
        NumberOp::Floor => call("rounded", [string("floor"), args[0].clone()]),
        NumberOp::IsFinite
        | NumberOp::IsNaN
        | NumberOp::IsPlusInfinity
        | NumberOp::IsMinusInfinity
        | NumberOp::Compare(_) => to_bool(unknown(&format!("{op:?}"), &args)),
    }
}

pub fn on_reals(op: BinaryOp, left: Expr, right: Expr) -> Expr {
    if op == BinaryOp::Div {
        binary(abs::syntax::BinaryOp::Div, left, right)
    } else {
        exact(op, left, right)
    }
}

/// `values` are those of the `terms`.
pub fn compare_reals(op: CompareOp, _terms: [&Term; 2], [left, right]: [Expr; 2]) -> Expr {
    binary(comparison(op).1, left, right)
}
