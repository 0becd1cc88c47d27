//! Where a rounded result lies, and how the values of floating numbers are ordered.

use indexmap::IndexSet;
use num_bigint::BigInt;
use num_traits::FromPrimitive;

use super::{Facts, Rounded};
use crate::terms::{FloatOp, Op, Precision, RealOp, Sort, Term, power_of_two};

/// Up to this many floating terms, each is compared with every other, and with this many constants.
const FEW_FLOATS: usize = 10;
const FEW_CONSTANTS: usize = 16;

/// The extremes of `double` have a thousand bits. 2 to this power, or to its negative, stands in.
const FAR_EXPONENT: u32 = 160;

/// How many operations deep a whole number is looked for.
const WHOLE_DEPTH: usize = 6;

/// A real that a format holds, if a condition does.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Anchor {
    when: Term,
    value: Term,
}

impl Facts<'_> {
    /// The integer that a number has if nothing on the way was rounded. No fact rests on that.
    fn likely_whole(&mut self, float: Term, depth: usize) -> Option<Term> {
        if let Some(constant) = self.terms.as_double(float) {
            return Some(
                self.terms.int(BigInt::from_f64(constant).filter(|_| constant.fract() == 0.0)?),
            );
        }
        let (&Op::Float(op), args) = self.terms.view(float) else { return None };
        let (a, b, depth) = (args[0], args[args.len() - 1], depth.checked_sub(1)?);
        if let FloatOp::Nearest(_) = op {
            return self.terms.as_whole(a);
        }
        let one = self.likely_whole(a, depth)?;
        let other = if a == b { one } else { self.likely_whole(b, depth)? };
        match op {
            FloatOp::Narrow => Some(one),
            FloatOp::Negate => Some(self.terms.negate(one)),
            FloatOp::Add => Some(self.terms.sum(&[one, other])),
            FloatOp::Subtract => Some(self.terms.subtract(one, other)),
            FloatOp::Multiply => Some(self.terms.multiply(one, other)),
            _ => None,
        }
    }

    /// The root of an integer up to 2^52 is not rounded up to a whole number.
    pub fn whole_root(&mut self, result: Term) {
        let (Op::Float(FloatOp::SquareRoot), &[operand]) = self.terms.view(result) else { return };
        let Some(whole) = self.likely_whole(operand, WHOLE_DEPTH) else { return };
        let (x, value, limit) =
            (self.value(operand), self.value(result), self.terms.int(1_u64 << 52));
        let exact = self.terms.real(RealOp::FromInt, &[whole]);
        let premises = [
            self.terms.is_finite(operand),
            self.terms.equal(x, exact),
            self.terms.natural_below(whole, limit),
        ];
        let premise = self.terms.and(premises);
        let mut candidates = self.wholes.clone();
        for float in self.floats.clone().into_iter().filter(|&it| it != operand) {
            candidates.extend(self.likely_whole(float, 1));
        }
        for candidate in candidates.into_iter().take(FEW_FLOATS) {
            let (square, zero) = (self.terms.multiply(candidate, candidate), self.terms.int(0));
            let real = self.terms.real(RealOp::FromInt, &[candidate]);
            let cases = [self.terms.at_most(candidate, zero), self.terms.at_most(square, whole)];
            let (is_below, is_small) = (self.at_most(real, value), self.terms.or(cases));
            self.know_same(premise, is_below, is_small);
        }
    }

    fn anchors(&mut self, Rounded { result, precision, .. }: Rounded) -> IndexSet<Anchor> {
        let mut floats = Vec::from_iter(self.constants.iter().take(FEW_CONSTANTS).copied());
        match self.floats.len() <= FEW_FLOATS {
            true => floats.extend(&self.floats),
            false => floats.extend(self.terms.args(result)),
        }
        floats.retain(|&it| it != result && self.terms.sort(it) == Sort::INT);
        let mut anchors = IndexSet::new();
        for float in floats {
            let mut when = vec![self.terms.is_finite(float)];
            if precision == Precision::Single {
                when.push(self.terms.float(FloatOp::IsSingle, &[float]));
            }
            anchors.insert(Anchor { when: self.terms.and(when), value: self.value(float) });
        }
        let own = self.likely_whole(result, WHOLE_DEPTH);
        let wholes = Vec::from_iter(self.wholes.iter().take(FEW_FLOATS).copied().chain(own));
        for whole in wholes {
            let value = self.terms.real(RealOp::FromInt, &[whole]);
            let reach = self.ratio(power_of_two(precision.digits()), 1);
            anchors.insert(Anchor { when: self.within(value, reach), value });
        }
        anchors
    }

    pub fn bound(&mut self, rounded @ Rounded { when, exact, result, precision }: Rounded) {
        let (is_finite, value) = (self.terms.is_finite(result), self.value(result));
        let greatest = self.greatest(precision);
        let least = self.opposite(greatest);
        for (end, low, high) in
            [(f64::INFINITY, exact, greatest), (f64::NEG_INFINITY, least, exact)]
        {
            let (end, fits) = (self.terms.double(end), self.at_most(low, high));
            let stays = self.terms.distinct(result, end);
            self.know([when, fits], stays);
        }
        let when = self.terms.and([when, is_finite]);
        let (size, unit) = (self.magnitude(exact), self.ratio(1, power_of_two(precision.digits())));
        let underflow = match (self.terms.op(result), precision) {
            (Op::Float(FloatOp::Add | FloatOp::Subtract), _) => self.ratio(0, 1),
            (_, Precision::Single) => self.ratio(1, power_of_two(150)),
            (_, Precision::Double) => self.ratio(1, power_of_two(FAR_EXPONENT)),
        };
        let relative = self.real(RealOp::Multiply, unit, size);
        let (error, most) = (
            self.real(RealOp::Subtract, value, exact),
            self.real(RealOp::Add, relative, underflow),
        );
        let is_close = self.within(error, most);
        self.know([when], is_close);
        for anchor in self.anchors(rounded) {
            self.keeps_order([when, anchor.when], [exact, anchor.value], [value, anchor.value]);
        }
        if self.roundings.len() <= FEW_FLOATS {
            for other in self.roundings.clone() {
                if other.precision == precision && other.result < result {
                    let is_finite = self.terms.is_finite(other.result);
                    let when = [when, self.terms.and([other.when, is_finite])];
                    let values = [value, self.value(other.result)];
                    self.keeps_order(when, [exact, other.exact], values);
                }
            }
        }
    }

    fn keeps_order(&mut self, [one, other]: [Term; 2], before: [Term; 2], after: [Term; 2]) {
        for (low, high) in [(0, 1), (1, 0)] {
            let was = self.at_most(before[low], before[high]);
            let is = self.at_most(after[low], after[high]);
            self.know([one, other, was], is);
        }
    }

    /// Finite numbers compare as their values do.
    pub fn compare(&mut self, one: Term, other: Term) {
        let are_finite = [one, other].map(|it| self.terms.is_finite(it));
        let are_finite = self.terms.and(are_finite);
        for pair in [[one, other], [other, one]].into_iter().filter(|_| one != other) {
            let [low, high] = pair.map(|it| self.value(it));
            let (as_floats, as_reals) =
                (self.terms.float(FloatOp::AtMost, &pair), self.at_most(low, high));
            self.know_same(are_finite, as_floats, as_reals);
        }
    }

    pub fn order_values(&mut self) {
        let far = self.ratio(power_of_two(FAR_EXPONENT), 1);
        let is_far = self.at_most(far, self.greatest);
        self.know([], is_far);
        let is_huge =
            |&it: &Term| self.terms.as_double(it).is_some_and(|it| it.abs() > f32::MAX.into());
        if self.constants.iter().any(is_huge) {
            let greatest = self.terms.double(f64::MAX);
            let exact = self.value(greatest);
            self.know_same(Term::TRUE, self.greatest, exact);
        }
        let floats = Vec::from_iter(self.floats.iter().copied());
        let constants = Vec::from_iter(self.constants.iter().take(FEW_CONSTANTS).copied());
        for (at, &float) in floats.iter().enumerate() {
            let (is_finite, value) = (self.terms.is_finite(float), self.value(float));
            for (precision, has_it) in
                [(Precision::Double, Term::TRUE), (Precision::Single, self.is_single(float))]
            {
                let greatest = self.greatest(precision);
                let fits = self.within(value, greatest);
                self.know([is_finite, has_it], fits);
            }
            let others = if floats.len() <= FEW_FLOATS { &floats[..at] } else { &[] };
            constants.iter().chain(others).for_each(|&other| self.compare(float, other));
        }
    }
}
