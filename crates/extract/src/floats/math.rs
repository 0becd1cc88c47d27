//! The functions of `math.h` that touch no memory.

use c::{CompareOp, ExprKind, FloatType, IntType, Library};

use super::{compare, literal, narrowed, nearest};
use crate::Assumption;
use crate::arithmetic::{Condition, Operation, clamp};
use crate::build::*;

/// IEEE 754 fixes these, and the model defines each as `fp_` and its name.
const FIXED: [&str; 11] =
    ["fabs", "sqrt", "floor", "ceil", "trunc", "round", "rint", "fmax", "fmin", "fdim", "copysign"];

const OTHERS: &str = "nearbyint lround llround lrint llrint ilogb fma cbrt logb pow hypot fmod \
    remainder exp exp2 expm1 log log10 log1p log2 erf erfc lgamma tgamma sin cos tan asin acos atan \
    atan2 sinh cosh tanh asinh acosh atanh nextafter nexttoward ldexp scalbn scalbln";

/// What the macros of the header call.
const TESTS: [&str; 6] =
    ["__fpclassify", "__fpclassifyf", "__isinf", "__signbit", "__islessgreater", "__isunordered"];

/// The greatest constant exponent for which a power is multiplied out.
const MULTIPLIED_OUT: f64 = 6.0;

/// Its name without the `f` or `l` of a variant.
fn stem(function: Library) -> Option<&'static str> {
    let stems = ["", "f", "l"].into_iter().filter_map(|it| function.name().strip_suffix(it));
    let mut known = stems.filter(|stem| {
        FIXED.into_iter().chain(TESTS).chain(OTHERS.split(' ')).any(|it| it == *stem)
    });
    known.next()
}

/// Whether it is a function of `math.h` that [`library`] knows.
pub fn describes(function: Library) -> bool {
    stem(function).is_some()
}

/// `args` are the values of the arguments of `expr`.
pub fn library(function: Library, expr: &c::Expr, args: &[Expr]) -> Operation {
    let stem = stem(function).unwrap_or_default();
    let [x, y, z] = [0, 1, 2].map(|at| args.get(at).cloned().unwrap_or_else(|| int(0)));
    let unknown = call("fp_unknown", [string(function.name()), x.clone(), y.clone(), z]);
    let is_extended = |it: &&c::Expr| it.ty.as_float() == Some(FloatType::LongDouble);
    if expr.operands().first().is_some_and(is_extended) {
        return expr.ty.as_int().map_or(unknown.clone(), |of| clamp(of, unknown)).into();
    }
    let Some(of) = expr.ty.as_float() else { return integer(stem, [x, y], unknown).into() };
    let stem = if stem == "nearbyint" { "rint" } else { stem };
    if FIXED.contains(&stem) {
        let value = call(&format!("fp_{stem}"), args.iter().cloned());
        return if matches!(stem, "sqrt" | "fdim") { narrowed(of, value) } else { value }.into();
    }
    let ranges = ranges(stem, &x, &y);
    let is_assumed = !ranges.is_empty();
    let mut value = ranges.into_iter().fold(unknown, |value, (applies, low, high)| {
        call("fp_between", [applies, low, high, value])
    });
    if stem == "pow" {
        value = power(expr, of, [x, y], value);
    }
    let result = Operation::from(narrowed(of, value));
    if is_assumed { result.with(Condition::Listed(Assumption::MathLibrary)) } else { result }
}

fn is_nan(value: &Expr) -> Expr {
    call("fp_is_nan", [value.clone()])
}

fn is_finite(value: &Expr) -> Expr {
    call("fp_is_finite", [value.clone()])
}

fn integer(stem: &str, [x, y]: [Expr; 2], unknown: Expr) -> Expr {
    let any = clamp(IntType::Int, unknown);
    // C leaves open which number stands for true.
    let truth = |test| when(test, when(equal(any.clone(), int(0)), int(1), any.clone()), int(0));
    let long = |rounding, x| call("fp_to_long", [string(stem), call(rounding, [x])]);
    match stem {
        "__fpclassify" => call("fp_class", [x, literal(f64::MIN_POSITIVE)]),
        "__fpclassifyf" => call("fp_class", [x, literal(f32::MIN_POSITIVE.into())]),
        "__isinf" => truth(and([not(is_nan(&x)), not(is_finite(&x))])),
        "__signbit" => truth(call("fp_sign", [x])),
        "__islessgreater" => {
            to_int(or([CompareOp::Lt, CompareOp::Gt].map(|op| compare(op, x.clone(), y.clone()))))
        }
        "__isunordered" => to_int(or([is_nan(&x), is_nan(&y)])),
        "lround" | "llround" => long("fp_round", x),
        "lrint" | "llrint" => long("fp_rint", x),
        _ => any,
    }
}

/// Conditions, each with the least and the greatest result. A later one lies within an earlier one.
fn ranges(stem: &str, x: &Expr, y: &Expr) -> Vec<(Expr, Expr, Expr)> {
    let range = |applies, low: f64, high: f64| (applies, literal(low), literal(high));
    let size = |value: &Expr| call("fp_fabs", [value.clone()]);
    let has = |op, bound: f64| compare(op, x.clone(), literal(bound));
    let (is_number, are_numbers) = (not(is_nan(x)), and([not(is_nan(x)), not(is_nan(y))]));
    let is_fraction = compare(CompareOp::Le, size(x), literal(1.0));
    let logarithm = |most: f64| {
        vec![
            range(and([is_finite(x), has(CompareOp::Gt, 0.0)]), -1100.0, most),
            range(and([is_finite(x), has(CompareOp::Ge, 1.0)]), 0.0, most),
        ]
    };
    match stem {
        "sin" | "cos" => vec![range(is_finite(x), -1.0, 1.0)],
        "tanh" | "erf" => vec![range(is_number, -1.0, 1.0)],
        "atan" => vec![range(is_number, -1.58, 1.58)],
        "asin" => vec![range(is_fraction, -1.58, 1.58)],
        "acos" => vec![range(is_fraction, 0.0, 3.15)],
        "atan2" => vec![range(are_numbers, -3.15, 3.15)],
        "exp" | "exp2" | "cosh" | "erfc" => vec![range(is_number, 0.0, f64::INFINITY)],
        "hypot" => vec![range(are_numbers, 0.0, f64::INFINITY)],
        "pow" => {
            let has_no_sign =
                or([not(call("fp_sign", [x.clone()])), equal(y.clone(), literal(2.0))]);
            let mut all = vec![range(and([are_numbers, has_no_sign]), 0.0, f64::INFINITY)];
            // Powers of digits are often made integers again.
            for (exponent, most) in [(9.0, 1e9), (6.0, 1e6), (3.0, 1e3)] {
                let is_digit = [not(call("fp_sign", [x.clone()])), has(CompareOp::Le, 10.0)];
                let sides = [[literal(0.0), y.clone()], [y.clone(), literal(exponent)]];
                let is_low = sides.map(|[low, high]| compare(CompareOp::Le, low, high));
                all.push(range(and(is_digit.into_iter().chain(is_low)), 0.0, most));
            }
            all
        }
        "log" => logarithm(710.0),
        "log2" => logarithm(1024.0),
        "log10" => logarithm(309.0),
        "cbrt" => {
            let most = call("fp_fmax", [size(x), literal(2.0)]);
            vec![(is_finite(x), call("fp_negate", [most.clone()]), most)]
        }
        "fmod" | "remainder" => {
            let applies = and([is_finite(x), compare(CompareOp::Gt, size(y), literal(0.0))]);
            let mut all = vec![(applies.clone(), call("fp_negate", [size(y)]), size(y))];
            all.extend(
                (stem == "fmod")
                    .then(|| (and([applies, has(CompareOp::Ge, 0.0)]), literal(0.0), size(y))),
            );
            all
        }
        _ => Vec::new(),
    }
}

/// The value of a literal that is a whole number and not negative.
fn natural(expr: &c::Expr) -> Option<f64> {
    let inner = if let ExprKind::Convert(inner) = &expr.kind { inner } else { expr };
    let value = if let ExprKind::Float(value) = inner.kind {
        value
    } else if let ExprKind::Int(value) = inner.kind {
        value as f64
    } else {
        return None;
    };
    // Each floating type holds these, so no conversion has changed it.
    (value.fract() == 0.0 && (0.0..=1e6).contains(&value)).then_some(value)
}

/// Of whole numbers, one of which is a literal, it is exact wherever the type holds it.
fn power(expr: &c::Expr, of: FloatType, [x, y]: [Expr; 2], otherwise: Expr) -> Expr {
    let [base, exponent] = [0, 1].map(|at| natural(expr.operands().get(at)?));
    let (is_whole, whole) = (|it| call("fp_is_whole", [it]), |it| call("fp_to_int", [it]));
    if let Some(base) = base.filter(|&it| it >= 2.0) {
        let powers = std::iter::successors(Some(1_i128), |it| Some(it * base as i128));
        let is_held = |&power: &i128| power <= 1 << 64 && of.of_int(power) as i128 == power;
        let powers = Vec::from_iter(powers.take_while(is_held).map(int));
        let count = whole(y.clone());
        let is_listed = [at_most(int(0), count.clone()), less(count.clone(), int(powers.len()))];
        let exact = nearest(FloatType::Double, lookup(count, (0..).zip(powers), int(1)));
        return when(and([is_whole(y), and(is_listed)]), exact, otherwise);
    }
    let Some(exponent) = exponent.filter(|&it| it <= MULTIPLIED_OUT) else { return otherwise };
    let exact = vec![whole(x.clone()); exponent as usize].into_iter().reduce(times);
    let digits = if of == FloatType::Float { f32::MANTISSA_DIGITS } else { f64::MANTISSA_DIGITS };
    let (exact, reach) = (exact.unwrap_or_else(|| int(1)), int(1_i128 << digits));
    let value = call("fp_power", [is_whole(x.clone()), exact, reach, otherwise]);
    // An odd power keeps the sign of a zero.
    let is_kept =
        and([boolean(exponent % 2.0 == 1.0), compare(CompareOp::Eq, x.clone(), literal(0.0))]);
    when(is_kept, x, value)
}
