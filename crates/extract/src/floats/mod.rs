//! Floating point, and the real numbers of ACSL.

mod math;

use c::{BinaryOp, CompareOp, ExprKind, FloatType, IntType, NumberOp, Type, UnaryOp, Undefined};
use num_bigint::BigInt;

pub use math::{describes, library};

use crate::arithmetic::{Operation, comparison, exact, int_type, operator_name, short_name};
use crate::build::*;

type Apply<'f> = Box<dyn Fn(&[Expr]) -> Operation + 'f>;

/// A literal with a larger decimal exponent is written as its bits.
const WRITTEN_EXPONENT: u32 = 40;

/// A synonym of `Int`, so that memory holds these as it holds integers.
pub fn abs_type() -> Ty {
    ty("Double")
}

/// By the shortest decimal that rounds to it.
pub fn literal(value: f64) -> Expr {
    if value.is_sign_negative() {
        return call("fp_negate", [literal(-value)]);
    } else if !value.is_finite() {
        return call(if value.is_nan() { "fp_nan" } else { "fp_infinity" }, []);
    }
    let decimal = decimal(value).filter(|_| value != 0.0);
    decimal.map_or_else(|| int(value.to_bits()), |it| call("fp_double", [it]))
}

fn decimal(value: f64) -> Option<Expr> {
    let text = format!("{value:e}");
    let (significand, exponent) = text.split_once('e')?;
    let (whole, fraction) = significand.split_once('.').unwrap_or((significand, ""));
    let digits: BigInt = format!("{whole}{fraction}").parse().ok()?;
    let exponent = exponent.parse::<i32>().ok()? - fraction.len() as i32;
    let power = Some(exponent.unsigned_abs()).filter(|&it| it <= WRITTEN_EXPONENT)?;
    let scale = BigInt::from(10).pow(power);
    Some(if exponent < 0 {
        on_reals(BinaryOp::Div, int(digits), int(scale))
    } else {
        int(digits * scale)
    })
}

/// That a value is one of this type. None if each is.
pub fn fits(of: FloatType, value: Expr) -> Option<Expr> {
    (of == FloatType::Float).then(|| call("fp_is_float", [value]))
}

/// A value of the type, and any one if `seed` may be any number from 0 to 2^64 - 1.
pub fn of_any(of: FloatType, seed: Expr) -> Expr {
    narrowed(of, seed)
}

/// One operation on `float`s may be done in `double`: it has the spare bits to round as once.
fn narrowed(to: FloatType, value: Expr) -> Expr {
    if to == FloatType::Float { call("fp_to_float", [value]) } else { value }
}

fn nearest(to: FloatType, real: Expr) -> Expr {
    call(if to == FloatType::Float { "fp_float" } else { "fp_double" }, [real])
}

fn compare(op: CompareOp, left: Expr, right: Expr) -> Expr {
    match op {
        CompareOp::Eq => call("fp_equal", [left, right]),
        CompareOp::Ne => not(call("fp_equal", [left, right])),
        CompareOp::Lt => call("fp_less", [left, right]),
        CompareOp::Le => call("fp_at_most", [left, right]),
        CompareOp::Gt => call("fp_less", [right, left]),
        CompareOp::Ge => call("fp_at_most", [right, left]),
    }
}

/// A run computes `long double` as `double`, and gcc with more digits, so a proof knows nothing of it.
fn extended(operation: &str, left: Expr, right: Expr) -> Expr {
    call("fp_unknown", [string(&format!("long double {operation}")), left, right, int(0)])
}

fn compare_in(of: FloatType, op: CompareOp, left: Expr, right: Expr) -> Expr {
    match of == FloatType::LongDouble {
        true => to_bool(extended(comparison(op).0, left, right)),
        false => compare(op, left, right),
    }
}

fn arithmetic(op: BinaryOp, of: FloatType, left: Expr, right: Expr) -> Expr {
    if of == FloatType::LongDouble {
        return extended(operator_name(op), left, right);
    }
    narrowed(of, call(&format!("fp_{}", operator_name(op)), [left, right]))
}

/// One of the two types is floating.
fn converted(from: &Type, to: &Type, value: Expr) -> Operation {
    match (from.as_float(), to.as_float()) {
        _ if from == to => value.into(),
        (Some(FloatType::Float), Some(FloatType::Double)) => value.into(),
        (Some(FloatType::LongDouble), _) => {
            let value = extended(&format!("to {}", type_word(to)), value, int(0));
            converted(&Type::Float(FloatType::Double), to, value)
        }
        (_, Some(FloatType::LongDouble)) => {
            extended(&format!("from {}", type_word(from)), value, int(0)).into()
        }
        (Some(_), Some(to)) => narrowed(to, value).into(),
        (None, Some(to)) => nearest(to, value).into(),
        (_, None) => truncated(int_type(to), value),
    }
}

fn truncated(to: IntType, value: Expr) -> Operation {
    if to == IntType::Bool {
        return to_int(compare(CompareOp::Ne, value, literal(0.0))).into();
    }
    let bound = |whole: i128| nearest(FloatType::Double, int(whole));
    // No `double` lies between the least `long` and the integer below it.
    let is_above = match to.bits() == 64 && to.is_signed() {
        true => compare(CompareOp::Le, bound(to.min()), value.clone()),
        false => compare(CompareOp::Lt, bound(to.min() - 1), value.clone()),
    };
    let is_below = compare(CompareOp::Lt, value.clone(), bound(to.max() + 1));
    Operation::from(call("fp_to_int", [value]))
        .unless(Undefined::InvalidConversion, and([is_above, is_below]))
}

fn type_word(of: &Type) -> String {
    of.as_float().map_or_else(|| short_name(int_type(of)).into(), |it| it.name().replace(' ', "_"))
}

/// The start of its task's name and its meaning, for an operator that gives or takes a floating number.
pub fn operator(expr: &c::Expr) -> Option<(String, Apply<'_>)> {
    let first = &expr.operands().first()?.ty;
    let of = expr.ty.as_float().or(first.as_float())?;
    let (name, apply): (_, Apply) = if let ExprKind::Convert(_) = expr.kind {
        let stem = format!("op_{}_to_{}", type_word(first), type_word(&expr.ty));
        return Some((stem, Box::new(move |args| converted(first, &expr.ty, args[0].clone()))));
    } else if let ExprKind::Binary(op, ..) = expr.kind {
        let apply =
            move |args: &[Expr]| arithmetic(op, of, args[0].clone(), args[1].clone()).into();
        (operator_name(op), Box::new(apply))
    } else if let ExprKind::Compare(op, ..) = expr.kind {
        let apply = move |args: &[Expr]| {
            to_int(compare_in(of, op, args[0].clone(), args[1].clone())).into()
        };
        (comparison(op).0, Box::new(apply))
    } else if let ExprKind::Unary(UnaryOp::Not, _) = expr.kind {
        (
            "not",
            Box::new(move |args| {
                to_int(compare_in(of, CompareOp::Eq, args[0].clone(), literal(0.0))).into()
            }),
        )
    } else if let ExprKind::Unary(..) = expr.kind {
        ("negate", Box::new(|args| call("fp_negate", [args[0].clone()]).into()))
    } else {
        return None;
    };
    Some((format!("op_{name}_{}", type_word(&Type::Float(of))), apply))
}

/// The new value of a place of the type `of`. The operand has `in_type`.
pub fn updated(op: BinaryOp, in_type: FloatType, of: &Type, [old, by]: [Expr; 2]) -> Operation {
    let wide = Type::Float(in_type);
    converted(&wide, of, arithmetic(op, in_type, converted(of, &wide, old).value, by))
}

pub fn number(op: NumberOp, mut args: Vec<Expr>) -> Expr {
    match op {
        NumberOp::RealOfInt => args.remove(0),
        NumberOp::RealOfFloat(FloatType::LongDouble) => {
            call("fp_value", [extended("value", args.remove(0), int(0))])
        }
        NumberOp::RealOfFloat(_) => call("fp_value", args),
        NumberOp::Round(to) => nearest(to, args.remove(0)),
        NumberOp::Floor => call("whole_below", args),
        NumberOp::IsFinite => call("fp_is_finite", args),
        NumberOp::IsNaN => call("fp_is_nan", args),
        NumberOp::IsPlusInfinity => equal(args.remove(0), literal(f64::INFINITY)),
        NumberOp::IsMinusInfinity => equal(args.remove(0), literal(f64::NEG_INFINITY)),
        NumberOp::Compare(op) => compare(op, args.remove(0), args.remove(0)),
    }
}

/// The prover takes a quotient by 0 for some unknown number.
pub fn on_reals(op: BinaryOp, left: Expr, right: Expr) -> Expr {
    if op == BinaryOp::Div {
        binary(abs::syntax::BinaryOp::Div, left, right)
    } else {
        exact(op, left, right)
    }
}
