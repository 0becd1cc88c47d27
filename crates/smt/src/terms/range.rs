//! Bounds that the shape of an integer term gives away. They settle a counter that 300 branches
//! may raise, where a solver would try the branches.

use num_traits::ToPrimitive;

use super::arithmetic::Linear;
use super::{BitOp, Division, Op, Sort, Term, Terms};

/// The term lies between `base + low` and `base + high`. With no base, that is zero.
#[derive(Clone, Copy, Debug)]
pub(super) struct Range {
    base: Option<Term>,
    low: i128,
    high: i128,
}

impl Range {
    fn between(low: i128, high: i128) -> Range {
        Range { base: None, low, high }
    }
}

impl Terms {
    /// `term` is the newest, and its arguments have their ranges.
    pub(super) fn work_out_range(&self, term: Term) -> Option<Range> {
        if self.sort(term) != Sort::INT {
            return None;
        }
        Some(self.range_by_shape(term).unwrap_or(Range { base: Some(term), low: 0, high: 0 }))
    }

    fn range_by_shape(&self, term: Term) -> Option<Range> {
        match self.view(term) {
            (Op::Int(value), _) => value.to_i128().map(|value| Range::between(value, value)),
            (Op::Add, addends) => self.combine(addends.iter().map(|&addend| Some((addend, 1)))),
            (Op::Multiply, &[left, right]) if self.is_product(term) => {
                let [one, other] =
                    [left, right].map(|it| self.range(it).filter(|it| it.base.is_none()));
                let (one, other) = (one?, other?);
                let corners =
                    [one.low, one.high].map(|a| [other.low, other.high].map(|b| a.checked_mul(b)));
                let corners: Vec<_> = corners.into_iter().flatten().collect::<Option<_>>()?;
                Some(Range::between(*corners.iter().min()?, *corners.iter().max()?))
            }
            (Op::Multiply, &[factor, atom]) => {
                self.combine([Some((atom, self.as_int(factor)?.to_i128()?))].into_iter())
            }
            (Op::Ite, &[_, then, otherwise]) => {
                let (one, other) = (self.range(then)?, self.range(otherwise)?);
                let (low, high) = (one.low.min(other.low), one.high.max(other.high));
                (one.base == other.base).then_some(Range { base: one.base, low, high })
            }
            (Op::Divide(division), &[dividend, divisor]) => {
                let by = self.as_int(divisor)?.to_i128().filter(|&by| by > 0)?;
                let Range { base, low, high } = self.range(dividend)?;
                match division {
                    Division::Mod => Some(Range::between(0, by - 1)),
                    Division::Remainder => Some(Range::between(1 - by, by - 1)),
                    _ if base.is_some() => None,
                    Division::Div => Some(Range::between(low.div_euclid(by), high.div_euclid(by))),
                    Division::Quotient => Some(Range::between(low / by, high / by)),
                }
            }
            (&Op::Bits(op), &[left, right]) => self.range_of_bits(op, [left, right]),
            _ => None,
        }
    }

    fn range_of_bits(&self, op: BitOp, operands: [Term; 2]) -> Option<Range> {
        let is_natural = |range: &Range| range.base.is_none() && range.low >= 0;
        let [one, other] = operands.map(|it| Some(self.range(it).filter(is_natural)?.high));
        let high = match op {
            BitOp::And => one.into_iter().chain(other).min()?,
            BitOp::Or | BitOp::Xor => i128::MAX >> (one?.max(other?).leading_zeros() - 1),
            BitOp::ShiftRight => one?,
            BitOp::ShiftLeft => return None,
        };
        Some(Range::between(0, high))
    }

    /// The range of a sum of terms with factors, if at most one base is left, once.
    fn combine(&self, scaled: impl Iterator<Item = Option<(Term, i128)>>) -> Option<Range> {
        let (mut low, mut high) = (0_i128, 0_i128);
        let mut bases = Vec::new();
        for addend in scaled {
            let (term, factor) = addend?;
            let range = self.range(term)?;
            let ends = [range.low.checked_mul(factor)?, range.high.checked_mul(factor)?];
            low = low.checked_add(ends[0].min(ends[1]))?;
            high = high.checked_add(ends[0].max(ends[1]))?;
            bases.extend(range.base.map(|base| (base, factor)));
        }
        bases.sort_unstable();
        let mut base = None;
        for same in bases.chunk_by(|one, other| one.0 == other.0) {
            match same.iter().try_fold(0_i128, |total, &(_, factor)| total.checked_add(factor))? {
                0 => {}
                1 if base.is_none() => base = Some(same[0].0),
                _ => return None,
            }
        }
        Some(Range { base, low, high })
    }

    /// The least and the greatest value that a sum may have.
    pub(super) fn limits(&self, sum: &Linear) -> Option<(i128, i128)> {
        let atoms = sum.atoms.iter().map(|(atom, factor)| Some((*atom, factor.to_i128()?)));
        let range = self.combine(atoms).filter(|range| range.base.is_none())?;
        let constant = sum.constant.to_i128()?;
        Some((range.low.checked_add(constant)?, range.high.checked_add(constant)?))
    }

    /// What follows from `x == 1 || x == 3 || p`: that `1 <= x <= 3` or `p`. With it, a solver bounds
    /// a sum of many such numbers without trying their cases.
    pub fn hull(&mut self, fact: Term) -> Option<Term> {
        let (Op::Or, cases) = self.view(fact) else { return None };
        let cases = cases.to_vec();
        let (mut others, mut offsets, mut base) = (Vec::new(), Vec::new(), None);
        for case in cases {
            let offset = match self.view(case) {
                (Op::Equal, &[left, right]) if self.sort(left) == Sort::INT => {
                    let gap = self.subtract(left, right);
                    let offset = self.subtract(*base.get_or_insert(gap), gap);
                    self.as_int(offset).cloned()
                }
                _ => None,
            };
            others.extend(offset.is_none().then_some(case));
            offsets.extend(offset);
        }
        let (base, least, most) = (base?, offsets.iter().min()?, offsets.iter().max()?);
        let [least, most] = [least, most].map(|offset| self.int(offset.clone()));
        let bounds = [self.at_most(least, base), self.at_most(base, most)];
        others.push(self.and(bounds));
        (least != most).then(|| self.or(others))
    }
}
