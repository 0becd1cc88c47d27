//! Short ways to write the facts.

use num_bigint::BigInt;
use num_traits::FromPrimitive;

use super::Facts;
use crate::terms::{FloatOp, Op, Precision, Rational, RealOp, Sort, Term};

impl Facts<'_> {
    pub fn know<const N: usize>(&mut self, premises: [Term; N], conclusion: Term) {
        let premise = self.terms.and(premises);
        self.found.insert(self.terms.implies(premise, conclusion));
    }

    pub fn know_same(&mut self, premise: Term, one: Term, other: Term) {
        let same = self.terms.equal(one, other);
        self.know([premise], same);
    }

    pub fn value(&mut self, float: Term) -> Term {
        self.terms.float(FloatOp::Value, &[float])
    }

    pub fn real(&mut self, op: RealOp, left: Term, right: Term) -> Term {
        self.terms.real(op, &[left, right])
    }

    pub fn at_most(&mut self, low: Term, high: Term) -> Term {
        self.real(RealOp::AtMost, low, high)
    }

    pub fn ratio(&mut self, above: impl Into<BigInt>, below: impl Into<BigInt>) -> Term {
        self.terms.rational(Rational { above: above.into(), below: below.into() })
    }

    pub fn opposite(&mut self, real: Term) -> Term {
        let zero = self.ratio(0, 1);
        self.real(RealOp::Subtract, zero, real)
    }

    pub fn magnitude(&mut self, real: Term) -> Term {
        let (zero, opposite) = (self.ratio(0, 1), self.opposite(real));
        let is_natural = self.at_most(zero, real);
        self.terms.ite(is_natural, real, opposite)
    }

    pub fn within(&mut self, real: Term, reach: Term) -> Term {
        let least = self.opposite(reach);
        let sides = [self.at_most(least, real), self.at_most(real, reach)];
        self.terms.and(sides)
    }

    pub fn is_nan(&mut self, float: Term) -> Term {
        let is_number = self.terms.float(FloatOp::AtMost, &[float, float]);
        self.terms.not(is_number)
    }

    pub fn is_either(&mut self, float: Term, value: f64) -> Term {
        let cases = [value, -value].map(|it| {
            let constant = self.terms.double(it);
            self.terms.equal(float, constant)
        });
        self.terms.or(cases)
    }

    /// Of a number that is no NaN.
    pub fn has_sign(&mut self, float: Term) -> Term {
        let least = self.terms.double(-0.0);
        self.terms.at_most(least, float)
    }

    pub fn is_single(&mut self, float: Term) -> Term {
        self.terms.intern(Op::Float(FloatOp::IsSingle), &[float], Sort::BOOL)
    }

    pub fn greatest(&mut self, precision: Precision) -> Term {
        match precision {
            Precision::Double => self.greatest,
            Precision::Single => self.ratio(BigInt::from_f32(f32::MAX).unwrap_or_default(), 1),
        }
    }
}
