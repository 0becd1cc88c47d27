//! Real numbers, as exact quotients, and floating numbers.

use std::cmp::Ordering;
use std::rc::Rc;

use c::{BinaryOp, CompareOp, FloatType, NumberOp, Term};
use num_bigint::{BigInt, Sign};

use super::{Evaluator, LogicValue};
use crate::gauges::truths_of;

/// The most bits of a quotient. The product of a few `double`s of any size fits.
const MOST_BITS: u64 = 8192;

/// Not always in its lowest terms.
#[derive(Clone, Debug)]
pub struct Ratio {
    above: BigInt,
    /// Positive.
    below: BigInt,
}

impl Ratio {
    /// None if it is undefined or too long.
    fn new(above: BigInt, below: BigInt) -> Option<Ratio> {
        let twos = below.trailing_zeros()?;
        let twos = above.trailing_zeros().map_or(twos, |own| own.min(twos));
        let (above, below) = (above >> twos, below >> twos);
        let (above, below) =
            if below.sign() == Sign::Minus { (-above, -below) } else { (above, below) };
        Some(Ratio { above, below }).filter(|it| it.bits() <= MOST_BITS)
    }

    fn of_float(number: f64) -> Option<Ratio> {
        let bits = number.is_finite().then(|| number.abs().to_bits())?;
        let (exponent, fraction) = (bits >> 52, bits % (1 << 52));
        let digits = BigInt::from(fraction | u64::from(exponent > 0) << 52);
        let digits = if number < 0.0 { -digits } else { digits };
        Ratio::new(digits << exponent.max(1), BigInt::from(1) << 1075u64)
    }

    fn bits(&self) -> u64 {
        self.above.bits() + self.below.bits()
    }

    fn combined(&self, op: BinaryOp, other: &Ratio) -> Option<Ratio> {
        let crossed = || (&self.above * &other.below, &other.above * &self.below);
        let below = || &self.below * &other.below;
        match op {
            BinaryOp::Add | BinaryOp::Sub => {
                let (left, right) = crossed();
                Ratio::new(if op == BinaryOp::Add { left + right } else { left - right }, below())
            }
            BinaryOp::Mul => Ratio::new(&self.above * &other.above, below()),
            BinaryOp::Div => {
                let (above, below) = crossed();
                Ratio::new(above, below)
            }
            BinaryOp::Rem | BinaryOp::Shl | BinaryOp::Shr => None,
            BinaryOp::BitAnd | BinaryOp::BitOr | BinaryOp::BitXor => None,
        }
    }

    fn order(&self, other: &Ratio) -> Ordering {
        (&self.above * &other.below).cmp(&(&other.above * &self.below))
    }

    fn floor(&self) -> Option<i128> {
        let whole = &self.above / &self.below;
        i128::try_from(&whole).ok()?.checked_sub((whole * &self.below > self.above).into())
    }

    /// The nearest value of the type, or the one with an even last digit if two are as near.
    fn rounded(&self, ty: FloatType) -> Option<f64> {
        let (precision, least) = if ty == FloatType::Float { (24, -149) } else { (53, -1074) };
        let size = if self.above.sign() == Sign::Minus { -&self.above } else { self.above.clone() };
        // This keeps two or three bits too many, and one more tells whether any beyond them is set.
        let guess = size.bits() as i64 - self.below.bits() as i64 - precision - 2;
        let scale = guess.max(least - 2);
        let (above, below) = (size << (-scale).max(0) as u64, &self.below << scale.max(0) as u64);
        let whole = &above / &below;
        let bits = 2 * u64::try_from(&whole).ok()? + u64::from(&whole * below != above);
        let dropped = (i64::from(64 - bits.leading_zeros()) - precision).max(3);
        let (kept, rest, unit) = (bits >> dropped, bits % (1 << dropped), 1u64 << dropped);
        let digits = kept + u64::from(2 * rest + kept % 2 > unit);
        let scale = (scale - 1 + dropped).min(2000);
        let power = |exponent: i64| f64::from_bits(((exponent + 1023) as u64) << 52);
        let size = ty.round(digits as f64 * power(scale / 2) * power(scale - scale / 2));
        Some(if self.above.sign() == Sign::Minus { -size } else { size })
    }
}

pub fn whole(number: BigInt) -> Option<LogicValue> {
    Ratio::new(number, 1.into()).map(|it| LogicValue::Real(Rc::new(it)))
}

pub fn of_float(number: f64) -> Option<LogicValue> {
    Ratio::of_float(number).map(|it| LogicValue::Real(Rc::new(it)))
}

impl Evaluator<'_> {
    fn real(&mut self, term: &Term) -> Option<Rc<Ratio>> {
        let LogicValue::Real(ratio) = self.evaluate(term)? else { return None };
        self.spent += 2 + ratio.bits() / 128;
        Some(ratio)
    }

    fn float(&mut self, term: &Term) -> Option<f64> {
        if let LogicValue::Float(number) = self.evaluate(term)? { Some(number) } else { None }
    }

    #[inline(never)]
    pub(super) fn real_negation(&mut self, operand: &Term) -> Option<LogicValue> {
        let Ratio { above, below } = Rc::unwrap_or_clone(self.real(operand)?);
        Some(LogicValue::Real(Rc::new(Ratio { above: -above, below })))
    }

    #[inline(never)]
    pub(super) fn real_binary(
        &mut self,
        op: BinaryOp,
        left: &Term,
        right: &Term,
    ) -> Option<LogicValue> {
        let (left, right) = (self.real(left)?, self.real(right)?);
        Some(LogicValue::Real(Rc::new(left.combined(op, &right)?)))
    }

    #[inline(never)]
    pub(super) fn real_comparison(
        &mut self,
        op: CompareOp,
        left: &Term,
        right: &Term,
    ) -> Option<bool> {
        let (one, other) = (self.real(left)?, self.real(right)?);
        let order = one.order(&other);
        if (self.clues.is_some() || self.gauges.is_some())
            && let Some((one, other)) = one.floor().zip(other.floor())
        {
            self.clues.iter_mut().for_each(|clues| clues.compared(one, other));
            let gap = if one == other { order as i128 } else { one.saturating_sub(other) };
            self.gauges.iter().for_each(|gauges| gauges.note(left, truths_of(op), gap));
        }
        Some(op.holds(order))
    }

    #[inline(never)]
    pub(super) fn number(&mut self, op: NumberOp, operands: &[Term]) -> Option<LogicValue> {
        let first = operands.first()?;
        Some(match op {
            NumberOp::RealOfInt => {
                if let c::TermKind::Int(literal) = &first.kind {
                    whole(literal.clone())?
                } else {
                    whole(self.integer(first)?.into())?
                }
            }
            NumberOp::RealOfFloat(_) => of_float(self.float(first)?)?,
            NumberOp::Round(ty) => LogicValue::Float(self.real(first)?.rounded(ty)?),
            NumberOp::Floor => LogicValue::Int(self.real(first)?.floor()?),
            NumberOp::IsFinite => LogicValue::Bool(self.float(first)?.is_finite()),
            NumberOp::IsNaN => LogicValue::Bool(self.float(first)?.is_nan()),
            NumberOp::IsPlusInfinity => LogicValue::Bool(self.float(first)? == f64::INFINITY),
            NumberOp::IsMinusInfinity => LogicValue::Bool(self.float(first)? == f64::NEG_INFINITY),
            NumberOp::Compare(op) => {
                let order = self.float(first)?.partial_cmp(&self.float(operands.get(1)?)?);
                LogicValue::Bool(order.map_or(op == CompareOp::Ne, |order| op.holds(order)))
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The processor rounds each operation once, so it is the judge.
    #[test]
    fn exact_results_round_as_the_processor_does() {
        let mut random = fastrand::Rng::with_seed(1);
        for round in 0..3000 {
            // Short numbers make ties.
            let mask = if round % 2 == 0 { u64::MAX } else { u64::MAX << random.u32(20..52) };
            let [x, y] = [(); 2].map(|()| f64::from_bits(random.u64(..) & mask));
            let y = if round % 3 == 0 { x * f64::from(random.i16(..)) / 1024.0 } else { y };
            let Some((left, right)) = Ratio::of_float(x).zip(Ratio::of_float(y)) else { continue };
            let near = f64::from(f32::from_bits(random.u32(..) >> (round % 12))) * random.f64();
            if let Some(exact) = Ratio::of_float(near) {
                assert_eq!(exact.rounded(FloatType::Float), Some(FloatType::Float.round(near)));
                assert!(near.abs() > 1e30 || exact.floor() == Some(near.floor() as i128));
            }
            use BinaryOp::{Add, Div, Mul, Sub};
            for (op, wanted) in [(Add, x + y), (Sub, x - y), (Mul, x * y), (Div, x / y)] {
                let found = left.combined(op, &right).and_then(|it| it.rounded(FloatType::Double));
                assert_eq!(
                    found,
                    Some(wanted).filter(|_| op != Div || y != 0.0),
                    "{x:e} {op:?} {y:e}"
                );
            }
        }
    }
}
