//! Rationals and strings.

use num_integer::Integer;
use num_traits::One;

use super::arithmetic::FOLDED_BITS;
use super::{Division, Op, Rational, RealOp, Sort, Term, Terms};

/// Longer strings are not joined, since repeated doubling would fill the memory.
const FOLDED_BYTES: usize = 1 << 12;

impl Terms {
    pub fn real(&mut self, op: RealOp, args: &[Term]) -> Term {
        if let Some(folded) = self.fold_rationals(op, args) {
            return folded;
        }
        let whole: Option<Vec<Term>> = args.iter().map(|&arg| self.as_whole(arg)).collect();
        let folded = match (op, whole.as_deref()) {
            (RealOp::Floor, Some(&[only])) => return only,
            (RealOp::AtMost, Some(&[left, right])) => return self.at_most(left, right),
            (RealOp::Add, Some(addends)) => self.sum(addends),
            (RealOp::Subtract, Some(&[left, right])) => self.subtract(left, right),
            (RealOp::Multiply, Some(&[left, right])) => self.multiply(left, right),
            (RealOp::Floor, _) => return self.intern(Op::Real(op), args, Sort::INT),
            (RealOp::AtMost, _) => return self.intern(Op::Real(op), args, Sort::BOOL),
            _ => return self.intern(Op::Real(op), args, Sort::REAL),
        };
        self.real(RealOp::FromInt, &[folded])
    }

    fn fold_rationals(&mut self, op: RealOp, args: &[Term]) -> Option<Term> {
        let is_short = |it: &Rational| it.above.bits() + it.below.bits() <= FOLDED_BITS;
        let constants = args.iter().map(|&arg| self.as_rational(arg).filter(is_short));
        let (above, below) = match (op, &constants.collect::<Option<Vec<_>>>()?[..]) {
            (RealOp::Floor, [only]) => return Some(self.int(only.above.div_floor(&only.below))),
            (RealOp::AtMost, [a, b]) => return Some(Term::truth(a.at_most(b))),
            (RealOp::Add, [a, b]) => {
                (&a.above * &b.below + &b.above * &a.below, &a.below * &b.below)
            }
            (RealOp::Subtract, [a, b]) => {
                (&a.above * &b.below - &b.above * &a.below, &a.below * &b.below)
            }
            (RealOp::Multiply, [a, b]) => (&a.above * &b.above, &a.below * &b.below),
            (RealOp::Divide, [a, b]) => (&a.above * &b.below, &a.below * &b.above),
            _ => return None,
        };
        Some(self.rational(Rational::new(above, below)?))
    }

    pub(crate) fn rational(&mut self, value: Rational) -> Term {
        let is_whole = value.below.is_one();
        let parts = [value.above, value.below].map(|part| {
            let part = self.int(part);
            self.intern(Op::Real(RealOp::FromInt), &[part], Sort::REAL)
        });
        if is_whole { parts[0] } else { self.intern(Op::Real(RealOp::Divide), &parts, Sort::REAL) }
    }

    pub(crate) fn as_rational(&self, real: Term) -> Option<Rational> {
        let constant = |part| self.as_int(self.as_whole(part)?).cloned();
        match self.view(real) {
            (Op::Real(RealOp::Divide), &[above, below]) => {
                Rational::new(constant(above)?, constant(below)?)
            }
            _ => Some(Rational { above: constant(real)?, below: 1.into() }),
        }
    }

    /// The integer that a real was made from.
    pub fn as_whole(&self, real: Term) -> Option<Term> {
        match self.view(real) {
            (Op::Real(RealOp::FromInt), &[whole]) => Some(whole),
            _ => None,
        }
    }

    /// Rounds toward zero. A ratio with a zero divisor gives some integer.
    pub fn truncate(&mut self, real: Term) -> Term {
        if let (Op::Real(RealOp::Divide), &[left, right]) = self.view(real)
            && let (Some(left), Some(right)) = (self.as_whole(left), self.as_whole(right))
        {
            return self.divide(Division::Quotient, left, right);
        }
        let zero = self.int(0);
        let zero = self.real(RealOp::FromInt, &[zero]);
        let opposite = self.real(RealOp::Subtract, &[zero, real]);
        let [floor, mirrored] = [real, opposite].map(|it| self.real(RealOp::Floor, &[it]));
        let ceiling = self.negate(mirrored);
        let is_natural = self.real(RealOp::AtMost, &[zero, real]);
        self.ite(is_natural, floor, ceiling)
    }

    pub fn concat(&mut self, left: Term, right: Term) -> Term {
        match (self.op(left), self.op(right)) {
            (Op::String(one), Op::String(other)) if one.len() + other.len() <= FOLDED_BYTES => {
                self.string(&format!("{one}{other}"))
            }
            _ => self.intern(Op::Concat, &[left, right], Sort::STRING),
        }
    }

    pub fn string_at_most(&mut self, left: Term, right: Term) -> Term {
        match (self.op(left), self.op(right)) {
            (Op::String(one), Op::String(other)) => Term::truth(one <= other),
            _ if left == right => Term::TRUE,
            _ => self.intern(Op::StringAtMost, &[left, right], Sort::BOOL),
        }
    }
}
