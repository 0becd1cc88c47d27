//! Numbers from strings, and integer arithmetic.

use c::{FloatType, IntType, Undefined};

use crate::call::{Answer, Bodies, Call, float, integer};
use crate::errno::ERANGE;
use crate::fault::undefined;
use crate::number::{self, Parsed};
use crate::{Address, Host, Reply, Result, Scalar, ctype};

pub const fn bodies<'a, H: Host + 'a>() -> Bodies<'a, H> {
    &[
        ("atoi", |call| atoi(call, IntType::Int)),
        ("atol", |call| atoi(call, IntType::Long)),
        ("atoll", |call| atoi(call, IntType::LongLong)),
        ("atof", |call| {
            let parsed = parse(call, |text| number::float(text, FloatType::Double))?;
            float(parsed.value, FloatType::Double)
        }),
        ("strtol strtoimax", |call| strtol(call, IntType::Long)),
        ("strtoll", |call| strtol(call, IntType::LongLong)),
        ("strtoul strtoumax", |call| strtol(call, IntType::UnsignedLong)),
        ("strtoull", |call| strtol(call, IntType::UnsignedLongLong)),
        ("strtof", |call| strtod(call, FloatType::Float)),
        ("strtod", |call| strtod(call, FloatType::Double)),
        ("strtold", |call| strtod(call, FloatType::LongDouble)),
        ("abs", |call| abs(call, IntType::Int)),
        ("labs imaxabs", |call| abs(call, IntType::Long)),
        ("llabs", |call| abs(call, IntType::LongLong)),
        ("div", |call| div(call, IntType::Int)),
        ("ldiv imaxdiv", |call| div(call, IntType::Long)),
        ("lldiv", |call| div(call, IntType::LongLong)),
    ]
}

fn parse<H: Host, T: Default>(
    call: &mut Call<H>,
    read: impl Fn(&[u8]) -> Parsed<T>,
) -> Result<Parsed<T>> {
    let may_continue = |byte: &u8| byte.is_ascii_alphanumeric() || b"+-._()".contains(byte);
    let parsed = call.scan(call.pointer(0), |text, is_whole| {
        let mut word = text.iter().skip_while(|byte| ctype::is_space(**byte));
        (is_whole || !word.all(may_continue)).then(|| read(text))
    })?;
    Ok(parsed.unwrap_or_default())
}

fn atoi<H: Host>(call: &mut Call<H>, ty: IntType) -> Answer<H> {
    let value = parse(call, |text| number::integer(text, 10))?.value;
    if !ty.contains(value) {
        return call.invalid(format!("gets a number that does not fit in `{}`", ty.name()));
    }
    integer(value, ty)
}

fn report<H: Host>(call: &mut Call<H>, length: usize, out_of_range: bool) -> Result<()> {
    if out_of_range {
        call.set_errno(ERANGE)?;
    }
    call.write_unless_null(1, Scalar::Pointer(call.pointer(0).plus(length as i64)))
}

fn strtol<H: Host>(call: &mut Call<H>, ty: IntType) -> Answer<H> {
    let base = call.int(2);
    if !matches!(base, 0 | 2..=36) {
        return call.invalid(format!("needs a base of 0 or from 2 to 36, and gets {base}"));
    }
    let Parsed { value, length, .. } = parse(call, |text| number::integer(text, base as u32))?;
    let fits = fits(value, ty);
    report(call, length, !fits)?;
    let nearest = if value < 0 && ty.is_signed() { ty.min() } else { ty.max() };
    integer(if fits { ty.convert(value) } else { nearest }, ty)
}

/// An unsigned type takes a minus sign, and negates in that type.
pub fn fits(value: i128, ty: IntType) -> bool {
    ty.contains(if ty.is_signed() { value } else { value.abs() })
}

fn strtod<H: Host>(call: &mut Call<H>, ty: FloatType) -> Answer<H> {
    let parsed = parse(call, |text| number::float(text, ty))?;
    report(call, parsed.length, parsed.out_of_range)?;
    float(parsed.value, ty)
}

fn fitting<H: Host>(call: &Call<H>, value: i128, ty: IntType) -> Result<i128> {
    if !ty.contains(value) {
        let text = format!("`{}` would give {value}, which is no `{}`", call.name, ty.name());
        return undefined(Undefined::SignedOverflow, text);
    }
    Ok(value)
}

fn abs<H: Host>(call: &Call<H>, ty: IntType) -> Answer<H> {
    integer(fitting(call, call.int(0).abs(), ty)?, ty)
}

fn div<H: Host>(call: &Call<H>, ty: IntType) -> Answer<H> {
    let (dividend, divisor) = (call.int(0), call.int(1));
    if divisor == 0 {
        return undefined(Undefined::DivisionByZero, format!("`{}` divides by zero", call.name));
    }
    let quotient = fitting(call, dividend / divisor, ty)?;
    Ok(Reply::Members(vec![Scalar::Int(quotient, ty), Scalar::Int(dividend % divisor, ty)]))
}
