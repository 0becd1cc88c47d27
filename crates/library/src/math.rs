//! `<math.h>`. A `float` function is computed in `double` and rounded, which is as close as glibc.
//!
//! The functions most in use come from `pxfm`, which rounds to the nearest as glibc nearly always
//! does. With `libm`'s, `pow(10, -5)` is not `1e-5`, and `(int)(log(243) / log(3))` differs.

use std::num::FpCategory;

use c::{FloatType, IntType};

use crate::call::{Answer, Bodies, Call, float, int, integer};
use crate::errno::{EDOM, ERANGE};
use crate::number::least_normal;
use crate::{Host, Result, Scalar};

pub const fn bodies<'a, H: Host + 'a>() -> Bodies<'a, H> {
    &[
        ("__fpclassify", |call| class(call.float(0).classify())),
        ("__fpclassifyf", |call| class((call.float(0) as f32).classify())),
        ("__isinf", |call| {
            let x = call.float(0);
            int(if x.is_infinite() { x.signum() as i32 } else { 0 })
        }),
        ("__signbit", |call| int(call.float(0).is_sign_negative())),
        ("__islessgreater", |call| {
            int(call.float(0).partial_cmp(&call.float(1)).is_some_and(|order| order.is_ne()))
        }),
        ("__isunordered", |call| int(call.float(0).is_nan() || call.float(1).is_nan())),
    ]
}

fn class<P>(category: FpCategory) -> Result<crate::Reply<P>> {
    int(match category {
        FpCategory::Nan => 0,
        FpCategory::Infinite => 1,
        FpCategory::Zero => 2,
        FpCategory::Subnormal => 3,
        FpCategory::Normal => 4,
    })
}

/// A function that comes in the three floating types.
#[derive(Clone, Copy)]
pub enum Real {
    /// It never sets `errno`.
    Total(fn(f64) -> f64),
    TotalOfTwo(fn(f64, f64) -> f64),
    Partial(fn(f64) -> f64, Errors),
    PartialOfTwo(fn(f64, f64) -> f64, Errors),
    ToInteger(fn(f64) -> f64, IntType),
    Scale,
    Next,
    Fma,
    Frexp,
    Modf,
    Remquo,
    Ilogb,
    Nan,
}

/// How glibc reports an error of a function, beyond `EDOM` for NaN and `ERANGE` for infinity.
#[derive(Clone, Copy, PartialEq)]
pub enum Errors {
    /// Its NaN is negative, and prints as `-nan`.
    Usual,
    PositiveNan,
    /// A zero is an underflow, unless the first argument is zero too.
    NeverZero,
}

pub fn named(name: &str) -> Option<(Real, FloatType)> {
    let variants = [("", FloatType::Double), ("f", FloatType::Float), ("l", FloatType::LongDouble)];
    variants.into_iter().find_map(|(suffix, ty)| Some((real(name.strip_suffix(suffix)?)?, ty)))
}

fn real(name: &str) -> Option<Real> {
    use {Errors::*, Real::*};
    Some(match name {
        "fabs" => Total(f64::abs),
        "ceil" => Total(f64::ceil),
        "floor" => Total(f64::floor),
        "trunc" => Total(f64::trunc),
        "round" => Total(f64::round),
        "rint" | "nearbyint" => Total(f64::round_ties_even),
        "cbrt" => Total(libm::cbrt),
        "atan" => Total(pxfm::f_atan),
        "asinh" => Total(libm::asinh),
        "tanh" => Total(libm::tanh),
        "erf" => Total(libm::erf),
        "logb" => Total(logb),
        "copysign" => TotalOfTwo(f64::copysign),
        "fmax" => TotalOfTwo(|x, y| if x > y || y.is_nan() { x } else { y }),
        "fmin" => TotalOfTwo(|x, y| if x < y || y.is_nan() { x } else { y }),
        "sqrt" => Partial(f64::sqrt, Usual),
        "exp" => Partial(pxfm::f_exp, NeverZero),
        "exp2" => Partial(libm::exp2, NeverZero),
        "expm1" => Partial(libm::expm1, Usual),
        "log" => Partial(pxfm::f_log, Usual),
        "log10" => Partial(libm::log10, PositiveNan),
        "log1p" => Partial(libm::log1p, Usual),
        "log2" => Partial(libm::log2, Usual),
        "erfc" => Partial(libm::erfc, NeverZero),
        "lgamma" => Partial(libm::lgamma, Usual),
        "tgamma" => Partial(libm::tgamma, PositiveNan),
        "sin" => Partial(pxfm::f_sin, Usual),
        "cos" => Partial(pxfm::f_cos, Usual),
        "tan" => Partial(pxfm::f_tan, Usual),
        "asin" => Partial(libm::asin, PositiveNan),
        "acos" => Partial(libm::acos, PositiveNan),
        "sinh" => Partial(libm::sinh, Usual),
        "cosh" => Partial(libm::cosh, Usual),
        // `libm` gives a number for some negative arguments.
        "acosh" => Partial(|x| if x < 1.0 { f64::NAN } else { libm::acosh(x) }, Usual),
        "atanh" => Partial(libm::atanh, Usual),
        "pow" => PartialOfTwo(pxfm::f_pow, NeverZero),
        "hypot" => PartialOfTwo(libm::hypot, Usual),
        "atan2" => PartialOfTwo(libm::atan2, Usual),
        "fmod" => PartialOfTwo(libm::fmod, Usual),
        "remainder" => PartialOfTwo(libm::remainder, Usual),
        "fdim" => PartialOfTwo(libm::fdim, Usual),
        "lround" => ToInteger(f64::round, IntType::Long),
        "llround" => ToInteger(f64::round, IntType::LongLong),
        "lrint" => ToInteger(f64::round_ties_even, IntType::Long),
        "llrint" => ToInteger(f64::round_ties_even, IntType::LongLong),
        "ldexp" | "scalbn" | "scalbln" => Scale,
        "nextafter" | "nexttoward" => Next,
        "fma" => Fma,
        "frexp" => Frexp,
        "modf" => Modf,
        "remquo" => Remquo,
        "ilogb" => Ilogb,
        "nan" => Nan,
        _ => return None,
    })
}

fn logb(x: f64) -> f64 {
    match x.classify() {
        FpCategory::Nan | FpCategory::Infinite => x.abs(),
        FpCategory::Zero => f64::NEG_INFINITY,
        FpCategory::Subnormal | FpCategory::Normal => libm::ilogb(x).into(),
    }
}

impl Real {
    pub fn apply<H: Host>(self, call: &mut Call<H>, ty: FloatType) -> Answer<H> {
        let (x, y) = (call.float(0), call.float(1));
        let small = |value: i32| Scalar::Int(value.into(), IntType::Int);
        call.host.charge(2);
        let value = match self {
            Real::Total(function) => function(x),
            Real::TotalOfTwo(function) => function(x, y),
            Real::Partial(function, errors) => checked(call, ty.round(function(x)), errors)?,
            Real::PartialOfTwo(function, errors) => {
                checked(call, ty.round(function(x, y)), errors)?
            }
            Real::ToInteger(function, ty) => {
                // Out of range the result is unspecified, and x86-64 gives the least.
                let value = function(x) as i128;
                return integer(
                    if ty.contains(value) && !x.is_nan() { value } else { ty.min() },
                    ty,
                );
            }
            Real::Scale => {
                let value = libm::scalbn(x, call.int(1).clamp(-5000, 5000) as i32);
                checked(call, ty.round(value), Errors::NeverZero)?
            }
            Real::Next => next(call, x, y, ty)?,
            Real::Fma if ty == FloatType::Float => {
                libm::fmaf(x as f32, y as f32, call.float(2) as f32).into()
            }
            Real::Fma => libm::fma(x, y, call.float(2)),
            Real::Frexp => {
                let (fraction, exponent) = libm::frexp(x);
                call.host.write(call.pointer(1), small(exponent))?;
                fraction
            }
            Real::Modf => {
                let (fraction, whole) = libm::modf(x);
                call.host.write(call.pointer(1), Scalar::Float(whole, ty))?;
                fraction
            }
            Real::Remquo => {
                let (remainder, quotient) = libm::remquo(x, y);
                call.host.write(call.pointer(2), small(quotient % 8))?;
                remainder
            }
            Real::Ilogb => {
                if x == 0.0 || !x.is_finite() {
                    call.set_errno(EDOM)?;
                }
                return int(libm::ilogb(x));
            }
            Real::Nan => call.string(0).map(|_| f64::NAN)?,
        };
        float(ty.round(value), ty)
    }
}

/// Sets `errno` if the result calls for it, and gives a NaN the same sign on every machine.
fn checked<H: Host>(call: &mut Call<H>, value: f64, errors: Errors) -> Result<f64> {
    let (x, y) = (call.float(0), call.float(1));
    if value.is_nan() {
        if let Some(nan) = [x, y].into_iter().find(|it| it.is_nan()) {
            return Ok(nan);
        }
        call.set_errno(EDOM)?;
        return Ok(if errors == Errors::PositiveNan { f64::NAN } else { -f64::NAN });
    }
    let underflows = errors == Errors::NeverZero && value == 0.0 && x != 0.0;
    if (value.is_infinite() || underflows) && x.is_finite() && y.is_finite() {
        call.set_errno(ERANGE)?;
    }
    Ok(value)
}

fn next<H: Host>(call: &mut Call<H>, x: f64, y: f64, ty: FloatType) -> Result<f64> {
    let Some(order) = y.partial_cmp(&x).filter(|order| order.is_ne()) else {
        return Ok(if x.is_nan() { x } else { y });
    };
    let value = match (ty == FloatType::Float, order.is_gt()) {
        (true, true) => (x as f32).next_up().into(),
        (true, false) => (x as f32).next_down().into(),
        (false, true) => x.next_up(),
        (false, false) => x.next_down(),
    };
    if value.is_infinite() || (value.abs() < least_normal(ty) && x != 0.0) {
        call.set_errno(ERANGE)?;
    }
    Ok(value)
}
