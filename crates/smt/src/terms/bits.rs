//! Bit operators, on two's complement of unbounded width.

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::{Division, Op, Sort, Term, Terms};

/// A shift by a count below 0 or above this is a shift by this.
pub const LONGEST_SHIFT: u32 = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BitOp {
    And,
    Or,
    Xor,
    ShiftLeft,
    /// It rounds down.
    ShiftRight,
}

impl BitOp {
    pub const ALL: [BitOp; 5] =
        [BitOp::And, BitOp::Or, BitOp::Xor, BitOp::ShiftLeft, BitOp::ShiftRight];

    pub fn name(self) -> &'static str {
        match self {
            BitOp::And => "bits.and",
            BitOp::Or => "bits.or",
            BitOp::Xor => "bits.xor",
            BitOp::ShiftLeft => "bits.shift_left",
            BitOp::ShiftRight => "bits.shift_right",
        }
    }

    pub(crate) fn is_shift(self) -> bool {
        matches!(self, BitOp::ShiftLeft | BitOp::ShiftRight)
    }
}

pub(crate) fn power_of_two(exponent: u32) -> BigInt {
    BigInt::one() << exponent
}

/// The `k` of a number that is `2^k`.
pub(crate) fn exponent_of(value: &BigInt) -> Option<u32> {
    let zeros = value.trailing_zeros().filter(|_| value.is_positive())?;
    (value.bits() == zeros + 1).then(|| zeros.to_u32())?
}

impl Terms {
    pub fn bits(&mut self, op: BitOp, left: Term, right: Term) -> Term {
        if op.is_shift() {
            let Some(count) = self.as_int(right) else {
                return self.intern(Op::Bits(op), &[left, right], Sort::INT);
            };
            let count = count.to_u32().map_or(LONGEST_SHIFT, |it| it.min(LONGEST_SHIFT));
            let power = self.int(power_of_two(count));
            return match op {
                BitOp::ShiftLeft => self.multiply(left, power),
                _ => self.divide(Division::Div, left, power),
            };
        }
        if left == right {
            return if op == BitOp::Xor { self.int(0) } else { left };
        }
        let folded = [(left, right), (right, left)].into_iter().find_map(|(one, other)| {
            let mask = self.as_int(one).cloned();
            mask.and_then(|it| self.masked(op, other, it)).or_else(|| self.undone(op, one, other))
        });
        folded.unwrap_or_else(|| {
            self.intern(Op::Bits(op), &[left.min(right), left.max(right)], Sort::INT)
        })
    }

    fn masked(&mut self, op: BitOp, value: Term, mask: BigInt) -> Option<Term> {
        if let Some(value) = self.as_int(value) {
            return Some(self.int(match op {
                BitOp::And => value & mask,
                BitOp::Or => value | mask,
                _ => value ^ mask,
            }));
        }
        let above = &mask + 1;
        Some(match op {
            BitOp::Or | BitOp::Xor if mask.is_zero() => value,
            BitOp::And if BigInt::is_zero(&above) => value,
            BitOp::And if exponent_of(&above).is_some() => {
                let modulus = self.int(above);
                self.divide(Division::Mod, value, modulus)
            }
            _ => return None,
        })
    }

    /// `a ^ (a ^ b)` is `b`, and `a & (a & b)` is `a & b`.
    fn undone(&self, op: BitOp, outer: Term, inner: Term) -> Option<Term> {
        match self.view(inner) {
            (&Op::Bits(same), &[one, other] | &[other, one]) if same == op && one == outer => {
                Some(if op == BitOp::Xor { other } else { inner })
            }
            _ => None,
        }
    }
}
