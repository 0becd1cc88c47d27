//! Rational constants, and their rounding to IEEE 754.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

/// In lowest terms, with a positive denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rational {
    pub above: BigInt,
    pub below: BigInt,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Precision {
    Single,
    Double,
}

impl Precision {
    /// The bits of the significand.
    pub(crate) fn digits(self) -> u32 {
        match self {
            Precision::Single => f32::MANTISSA_DIGITS,
            Precision::Double => f64::MANTISSA_DIGITS,
        }
    }

    /// The least positive number is 2 to this power.
    fn least_exponent(self) -> i64 {
        match self {
            Precision::Single => -149,
            Precision::Double => -1074,
        }
    }
}

impl Rational {
    /// None for a zero denominator.
    pub fn new(above: BigInt, below: BigInt) -> Option<Rational> {
        let common = above.gcd(&below) * below.signum();
        (!below.is_zero()).then(|| Rational { above: above / &common, below: below / common })
    }

    /// None unless it is finite.
    pub fn of_float(value: f64) -> Option<Rational> {
        let (significand, exponent, sign) = num_traits::Float::integer_decode(value);
        let whole = Rational { above: BigInt::from(significand) * sign, below: 1.into() };
        let (above, below) = whole.scaled(exponent.into());
        Rational::new(above, below).filter(|_| value.is_finite())
    }

    /// Times `2^exponent`.
    fn scaled(&self, exponent: i64) -> (BigInt, BigInt) {
        (&self.above << exponent.max(0), &self.below << (-exponent).max(0))
    }

    pub fn at_most(&self, other: &Rational) -> bool {
        &self.above * &other.below <= &other.above * &self.below
    }

    /// Ties go to the even neighbour.
    pub fn nearest(&self, precision: Precision) -> f64 {
        let magnitude = Rational { above: self.above.abs(), below: self.below.clone() };
        let mut leading = self.above.bits() as i64 - self.below.bits() as i64;
        let (above, below) = magnitude.scaled(-leading);
        leading -= i64::from(above < below);
        let last = (leading + 1 - i64::from(precision.digits())).max(precision.least_exponent());
        let (above, below) = magnitude.scaled(-last);
        let (mut units, rest) = above.div_rem(&below);
        let twice = rest * 2;
        if twice > below || twice == below && units.is_odd() {
            units += 1;
        }
        let unit = match last {
            1024.. => f64::INFINITY,
            -1022.. => f64::from_bits(((last + 1023) as u64) << 52),
            _ => f64::from_bits(1 << (last + 1074)),
        };
        // The product is exact, or overflows as it should.
        let value = units.to_f64().unwrap_or_default() * unit;
        let value = if precision == Precision::Single { (value as f32).into() } else { value };
        if self.above.is_negative() { -value } else { value }
    }
}
