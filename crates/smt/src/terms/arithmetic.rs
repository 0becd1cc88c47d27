//! Integers. A sum is kept as a sorted list of atoms with coefficients, then a constant.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Euclid, One, Signed, Zero};

use super::Lift;
use super::{Division, Op, Sort, Term, Terms};

/// A longer sum is an atom in the next, so that a chain of `n` additions takes linear space.
const FLATTENED_ADDENDS: usize = 24;

/// Larger constants are not multiplied out, since repeated squaring would fill the memory.
pub(super) const FOLDED_BITS: u64 = 1 << 14;

/// How deep in products a remainder is looked for.
const UNREDUCED_DEPTH: usize = 3;

#[derive(Default)]
pub(crate) struct Linear {
    pub atoms: Vec<(Term, BigInt)>,
    pub constant: BigInt,
}

impl Linear {
    fn negated(self) -> Linear {
        let atoms = self.atoms.into_iter().map(|(atom, factor)| (atom, -factor)).collect();
        Linear { atoms, constant: -self.constant }
    }

    fn common_factor(&self) -> BigInt {
        self.atoms.iter().fold(BigInt::ZERO, |common, (_, factor)| common.gcd(factor))
    }

    fn divide_atoms(&mut self, divisor: &BigInt) {
        self.atoms.iter_mut().for_each(|(_, factor)| *factor /= divisor);
    }

    fn leads_negative(&self) -> bool {
        self.atoms.first().is_some_and(|(_, factor)| factor.is_negative())
    }
}

impl Terms {
    /// The sum of each term times its factor.
    pub(crate) fn linear(&self, scaled: impl IntoIterator<Item = (Term, BigInt)>) -> Linear {
        let (mut atoms, mut constant) = (Vec::new(), BigInt::ZERO);
        for (term, scale) in scaled {
            let addends = match self.view(term) {
                (Op::Add, args) if args.len() <= FLATTENED_ADDENDS => args,
                _ => std::slice::from_ref(&term),
            };
            for &addend in addends {
                match (self.as_int(addend), self.as_scaled(addend)) {
                    (Some(value), _) => constant += value * &scale,
                    (_, Some((factor, atom))) => atoms.push((atom, factor * &scale)),
                    _ => atoms.push((addend, scale.clone())),
                }
            }
        }
        atoms.sort_by_key(|&(atom, _)| atom);
        atoms.dedup_by(|later, kept| {
            let is_same = later.0 == kept.0;
            if is_same {
                kept.1 += &later.1;
            }
            is_same
        });
        atoms.retain(|(_, factor)| !factor.is_zero());
        Linear { atoms, constant }
    }

    fn as_scaled(&self, term: Term) -> Option<(&BigInt, Term)> {
        let (Op::Multiply, &[factor, atom]) = self.view(term) else { return None };
        self.as_int(factor).filter(|factor| factor.bits() <= FOLDED_BITS).map(|it| (it, atom))
    }

    pub(crate) fn difference(&self, left: Term, right: Term) -> Linear {
        self.linear([(left, 1.into()), (right, (-1).into())])
    }

    fn assemble(&mut self, linear: Linear) -> Term {
        let mut addends = Vec::with_capacity(linear.atoms.len() + 1);
        for (atom, factor) in linear.atoms {
            addends.push(if factor.is_one() {
                atom
            } else {
                let factor = self.int(factor);
                self.intern(Op::Multiply, &[factor, atom], Sort::INT)
            });
        }
        if addends.is_empty() || !linear.constant.is_zero() {
            addends.push(self.int(linear.constant));
        }
        match addends[..] {
            [only] => only,
            _ => self.intern(Op::Add, &addends, Sort::INT),
        }
    }

    pub fn sum(&mut self, addends: &[Term]) -> Term {
        self.assemble(self.linear(addends.iter().map(|&addend| (addend, 1.into()))))
    }

    pub fn subtract(&mut self, left: Term, right: Term) -> Term {
        self.assemble(self.difference(left, right))
    }

    pub fn negate(&mut self, term: Term) -> Term {
        self.assemble(self.linear([(term, (-1).into())]))
    }

    pub fn multiply(&mut self, left: Term, right: Term) -> Term {
        let is_huge = |term| self.as_int(term).is_some_and(|value| value.bits() > FOLDED_BITS);
        if !is_huge(left) && !is_huge(right) {
            for (one, other) in [(left, right), (right, left)] {
                if let Some(factor) = self.as_int(one) {
                    return self.assemble(self.linear([(other, factor.clone())]));
                }
            }
            for (one, other) in [(left, right), (right, left)] {
                if self.is_choice(one) {
                    return self.distribute(Lift::Times(other), one);
                }
            }
        }
        self.intern(Op::Multiply, &[left.min(right), left.max(right)], Sort::INT)
    }

    /// States `linear ~ 0` with no negative coefficient on either side.
    fn compare(&mut self, op: Op, linear: Linear) -> Term {
        let (left, right) = linear.atoms.into_iter().partition(|(_, factor)| factor.is_positive());
        let left = self.assemble(Linear { atoms: left, constant: BigInt::ZERO });
        let right = self.assemble(Linear { atoms: right, constant: linear.constant }.negated());
        self.intern(op, &[left, right], Sort::BOOL)
    }

    /// `a < b` and `b <= a` become one atom and its negation.
    pub fn at_most(&mut self, left: Term, right: Term) -> Term {
        let mut gap = self.difference(left, right);
        if gap.atoms.is_empty() {
            return Term::truth(!gap.constant.is_positive());
        }
        match self.limits(&gap) {
            Some((_, high)) if high <= 0 => return Term::TRUE,
            Some((low, _)) if low > 0 => return Term::FALSE,
            _ => {}
        }
        let common = gap.common_factor();
        gap.divide_atoms(&common);
        gap.constant = Integer::div_ceil(&gap.constant, &common);
        if !gap.leads_negative() {
            return self.compare(Op::AtMost, gap);
        }
        gap = gap.negated();
        gap.constant += 1;
        let opposite = self.compare(Op::AtMost, gap);
        self.not(opposite)
    }

    pub fn less(&mut self, left: Term, right: Term) -> Term {
        let opposite = self.at_most(right, left);
        self.not(opposite)
    }

    /// `0 <= value < bound`.
    pub fn natural_below(&mut self, value: Term, bound: Term) -> Term {
        let zero = self.int(0);
        let bounds = [self.at_most(zero, value), self.less(value, bound)];
        self.and(bounds)
    }

    pub(super) fn equal_integers(&mut self, left: Term, right: Term) -> Term {
        let mut gap = self.difference(left, right);
        if gap.atoms.is_empty() {
            return Term::truth(gap.constant.is_zero());
        }
        let common = gap.common_factor();
        let misses_zero = self.limits(&gap).is_some_and(|(low, high)| low > 0 || high < 0);
        if misses_zero || !gap.constant.is_multiple_of(&common) {
            return Term::FALSE;
        }
        gap.divide_atoms(&common);
        gap.constant /= common;
        self.compare(Op::Equal, if gap.leads_negative() { gap.negated() } else { gap })
    }

    /// The term that `unknown` must equal for `equation` to hold, if it can be read off.
    pub fn solve(&mut self, equation: Term, unknown: Term) -> Option<Term> {
        let value = match self.view(equation) {
            _ if equation == unknown => Term::TRUE,
            (Op::Not, &[inner]) if inner == unknown => Term::FALSE,
            (Op::Equal, &[left, right]) if self.sort(left) == Sort::INT => {
                let mut gap = self.difference(left, right);
                let position = gap.atoms.iter().position(|(atom, _)| *atom == unknown)?;
                let (_, factor) = gap.atoms.remove(position);
                if !factor.magnitude().is_one() {
                    return None;
                }
                self.assemble(if factor.is_positive() { gap.negated() } else { gap })
            }
            (Op::Equal, &[one, other] | &[other, one]) if one == unknown => other,
            _ => return None,
        };
        (!self.mentions(value, &[unknown])).then_some(value)
    }

    pub fn divide(&mut self, division: Division, dividend: Term, divisor: Term) -> Term {
        if self.is_choice(divisor) {
            return self.distribute(Lift::Dividing(division, dividend), divisor);
        }
        let constant = self.as_int(divisor).filter(|value| !value.is_zero()).cloned();
        let folded = constant.and_then(|by| self.divide_by_constant(division, dividend, &by));
        folded.unwrap_or_else(|| self.intern(Op::Divide(division), &[dividend, divisor], Sort::INT))
    }

    fn divide_by_constant(&mut self, division: Division, left: Term, by: &BigInt) -> Option<Term> {
        if let Some(value) = self.as_int(left) {
            return Some(self.int(match division {
                Division::Div => value.div_euclid(by),
                Division::Mod => value.rem_euclid(by),
                Division::Quotient => value / by,
                Division::Remainder => value % by,
            }));
        }
        if !by.is_positive() {
            return None;
        }
        let divisor = self.int(by.clone());
        let zero = self.int(0);
        let is_natural = self.at_most(zero, left) == Term::TRUE;
        match division {
            Division::Div | Division::Quotient if by.is_one() => Some(left),
            Division::Mod | Division::Remainder if by.is_one() => Some(zero),
            Division::Mod if is_natural && self.less(left, divisor) == Term::TRUE => Some(left),
            Division::Mod if self.reduces_once => {
                let plain = self.unreduced(left, by, UNREDUCED_DEPTH);
                Some(self.intern(Op::Divide(division), &[plain, divisor], Sort::INT))
            }
            Division::Remainder if is_natural => Some(self.divide(Division::Mod, left, divisor)),
            Division::Quotient if is_natural => Some(self.divide(Division::Div, left, divisor)),
            Division::Quotient => self.exact_quotient(left, divisor),
            _ => None,
        }
    }

    /// A term that is congruent to this one, without the remainders that make no difference to that.
    fn unreduced(&mut self, term: Term, modulus: &BigInt, depth: usize) -> Term {
        let Some(depth) = depth.checked_sub(1) else { return term };
        let Linear { atoms, constant } = self.linear([(term, 1.into())]);
        let mut scaled = vec![(self.int(constant), 1.into())];
        for (atom, factor) in atoms {
            let plain = match self.view(atom) {
                (Op::Divide(Division::Mod), &[whole, by])
                    if self.as_int(by).is_some_and(|by| by.is_multiple_of(modulus)) =>
                {
                    whole
                }
                (Op::Multiply, &[left, right]) => {
                    let [left, right] = [left, right].map(|it| self.unreduced(it, modulus, depth));
                    self.multiply(left, right)
                }
                _ => atom,
            };
            scaled.push((plain, factor));
        }
        let mut sum = self.linear(scaled);
        sum.constant %= modulus;
        sum.atoms.iter_mut().for_each(|(_, factor)| *factor %= modulus);
        sum.atoms.retain(|(_, factor)| !factor.is_zero());
        self.assemble(sum)
    }

    /// `(a - a mod m) / m` is `a div m`.
    fn exact_quotient(&mut self, dividend: Term, divisor: Term) -> Option<Term> {
        let atoms = self.linear([(dividend, 1.into())]).atoms;
        let whole = atoms.into_iter().find_map(|(atom, _)| match self.view(atom) {
            (Op::Divide(Division::Mod), &[whole, by]) if by == divisor => {
                (self.subtract(whole, atom) == dividend).then_some(whole)
            }
            _ => None,
        })?;
        Some(self.divide(Division::Div, whole, divisor))
    }

    /// `ite(0 <= a < m, a, a mod m)` is `a mod m`.
    pub(super) fn ite_as_wrap(&mut self, test: Term, then: Term, otherwise: Term) -> Option<Term> {
        let (true, (Op::Divide(Division::Mod), &[_, modulus])) =
            (self.reduces_once, self.view(otherwise))
        else {
            return None;
        };
        self.as_int(modulus).filter(|modulus| modulus.is_positive())?;
        let is_wrap = self.natural_below(then, modulus) == test
            && self.divide(Division::Mod, then, modulus) == otherwise;
        is_wrap.then_some(otherwise)
    }

    /// `ite(a % m < 0, a % m + m, a % m)` is `a mod m`, for a positive `m`.
    pub(super) fn ite_as_mod(&mut self, test: Term, then: Term, otherwise: Term) -> Option<Term> {
        let (Op::Divide(Division::Remainder), &[dividend, divisor]) = self.view(otherwise) else {
            return None;
        };
        let zero = self.int(0);
        let is_mod = self.as_int(divisor).is_some_and(Signed::is_positive)
            && self.less(otherwise, zero) == test
            && self.sum(&[otherwise, divisor]) == then;
        is_mod.then(|| self.divide(Division::Mod, dividend, divisor))
    }
}
