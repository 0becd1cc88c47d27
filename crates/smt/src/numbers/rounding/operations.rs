//! What each operation gives of NaN, infinities and zeros, and what it rounds otherwise.

use super::{Facts, Rounded};
use crate::terms::{Division, FloatOp, Op, Precision, RealOp, Rounding, Sort, Term, power_of_two};

impl Facts<'_> {
    pub fn describe(&mut self, result: Term) {
        use FloatOp::*;
        let (&Op::Float(op), args) = self.terms.view(result) else { return };
        let (a, b) = (args[0], args[args.len() - 1]);
        match op {
            Add | Subtract | Multiply | Divide => self.arithmetic(op, [a, b], result),
            Negate | SquareRoot | Narrow | Integral(_) => self.unary(op, a, result),
            Nearest(precision) => {
                let (is_nan, zero) = (self.is_nan(result), self.ratio(0, 1));
                let (is_number, is_natural) = (self.terms.not(is_nan), self.at_most(zero, a));
                let (has_sign, is_negative) = (self.has_sign(result), self.terms.not(is_natural));
                self.know([], is_number);
                self.know_same(Term::TRUE, has_sign, is_negative);
                self.round(Term::TRUE, a, result, precision);
            }
            Truncate => {
                let (is_finite, value) = (self.terms.is_finite(a), self.value(a));
                let whole = self.terms.truncate(value);
                self.know_same(is_finite, result, whole);
                self.note_neighbours(result);
            }
            Less | AtMost | Value | IsSingle => {}
        }
    }

    fn note_neighbours(&mut self, whole: Term) {
        for step in [0, 1, -1] {
            let step = self.terms.int(step);
            self.wholes.insert(self.terms.sum(&[whole, step]));
        }
    }

    fn round(&mut self, when: Term, exact: Term, result: Term, precision: Precision) {
        if precision == Precision::Single {
            let is_single = self.is_single(result);
            self.know([], is_single);
        }
        self.roundings.push(Rounded { when, exact, result, precision });
    }

    fn arithmetic(&mut self, op: FloatOp, operands @ [a, b]: [Term; 2], result: Term) {
        let all = [a, b, result];
        let [a_nan, b_nan, is_nan] = all.map(|it| self.is_nan(it));
        let [a_infinite, b_infinite, is_infinite] = all.map(|it| self.is_either(it, f64::INFINITY));
        let [a_zero, b_zero, is_zero] = all.map(|it| self.is_either(it, 0.0));
        let [a_sign, b_sign, has_sign] = all.map(|it| self.has_sign(it));
        let are_finite = operands.map(|it| self.terms.is_finite(it));
        let (mut when, is_number) = (self.terms.and(are_finite), self.terms.not(is_nan));
        let [x, y] = operands.map(|it| self.value(it));
        let differ = self.terms.distinct(a_sign, b_sign);
        let (invalid, infinite, real_op) = match op {
            FloatOp::Multiply => {
                let invalid =
                    [[a_infinite, b_zero], [a_zero, b_infinite]].map(|it| self.terms.and(it));
                (self.terms.or(invalid), [a_infinite, b_infinite], RealOp::Multiply)
            }
            FloatOp::Divide => {
                let invalid =
                    [[a_zero, b_zero], [a_infinite, b_infinite]].map(|it| self.terms.and(it));
                let divides = self.terms.not(b_zero);
                when = self.terms.and([when, divides]);
                self.know([is_number, b_infinite], is_zero);
                (self.terms.or(invalid), [a_infinite, b_zero], RealOp::Divide)
            }
            _ => {
                let adds = op == FloatOp::Add;
                let cancel = if adds { differ } else { self.terms.not(differ) };
                let b_sign = if adds { b_sign } else { self.terms.not(b_sign) };
                for (is_infinite, sign) in [(a_infinite, a_sign), (b_infinite, b_sign)] {
                    let keeps = self.terms.equal(has_sign, sign);
                    self.know([is_number, is_infinite], keeps);
                }
                let invalid = self.terms.and([a_infinite, b_infinite, cancel]);
                (
                    invalid,
                    [a_infinite, b_infinite],
                    if adds { RealOp::Add } else { RealOp::Subtract },
                )
            }
        };
        let (invalid, infinite) = (self.terms.or([a_nan, b_nan, invalid]), self.terms.or(infinite));
        self.know_same(Term::TRUE, is_nan, invalid);
        self.know([is_number, infinite], is_infinite);
        let mut exact = self.real(real_op, x, y);
        if matches!(op, FloatOp::Multiply | FloatOp::Divide) {
            self.know_same(is_number, has_sign, differ);
            let is_linear = |it| self.terms.as_rational(it).is_some();
            if !is_linear(y) && (op == FloatOp::Divide || !is_linear(x)) {
                exact = self.nonlinear(op, [x, y], when);
            }
        }
        self.round(when, exact, result, Precision::Double);
    }

    /// A product or a quotient, with the linear facts that mostly do.
    fn nonlinear(&mut self, op: FloatOp, [x, y]: [Term; 2], when: Term) -> Term {
        let result = self.terms.symbol("exact", Sort::REAL);
        let [one, other, product] =
            if op == FloatOp::Divide { [result, y, x] } else { [x, y, result] };
        if self.with_products {
            let multiplied = self.real(RealOp::Multiply, one, other);
            self.know_same(when, multiplied, product);
        }
        let zero = self.ratio(0, 1);
        let [one_is_zero, other_is_zero, is_zero] =
            [one, other, product].map(|it| self.terms.equal(it, zero));
        let [one_sign, other_sign, sign] = [one, other, product].map(|it| self.at_most(it, zero));
        let (has_zero, is_not_zero) =
            (self.terms.or([one_is_zero, other_is_zero]), self.terms.not(is_zero));
        self.know_same(when, is_zero, has_zero);
        let (differ, applies) =
            (self.terms.distinct(one_sign, other_sign), self.terms.and([when, is_not_zero]));
        self.know_same(applies, sign, differ);
        let [size, unit] = [self.magnitude(product), self.ratio(1, 1)];
        for pair in [[one, other], [other, one]] {
            let [factor, by] = pair.map(|it| self.magnitude(it));
            for [low, high, less, more] in [[unit, by, factor, size], [by, unit, size, factor]] {
                let (premise, conclusion) = (self.at_most(low, high), self.at_most(less, more));
                self.know([when, premise], conclusion);
                let is_nothing = self.terms.equal(factor, zero);
                let follows = self.terms.or([premise, is_nothing]);
                self.know([when, conclusion], follows);
            }
        }
        result
    }

    fn unary(&mut self, op: FloatOp, operand: Term, result: Term) {
        let [was_nan, is_nan] = [operand, result].map(|it| self.is_nan(it));
        let [was_finite, is_finite] = [operand, result].map(|it| self.terms.is_finite(it));
        let [x, value] = [operand, result].map(|it| self.value(it));
        if op == FloatOp::Negate {
            let opposite = self.opposite(x);
            self.know_same(was_finite, value, opposite);
            let [one, other] = [operand, result].map(|it| self.is_single(it));
            return self.know_same(Term::TRUE, one, other);
        }
        let zero = self.terms.double(0.0);
        let is_outside = match op {
            FloatOp::SquareRoot => self.terms.float(FloatOp::Less, &[operand, zero]),
            _ => Term::FALSE,
        };
        let (invalid, is_number) = (self.terms.or([was_nan, is_outside]), self.terms.not(is_nan));
        self.know_same(Term::TRUE, is_nan, invalid);
        let [had_sign, has_sign] = [operand, result].map(|it| self.has_sign(it));
        self.know_same(is_number, had_sign, has_sign);
        let (was_infinite, stays) =
            (self.is_either(operand, f64::INFINITY), self.terms.equal(operand, result));
        self.know([is_number, was_infinite], stays);
        match op {
            FloatOp::Integral(rounding) => {
                let whole = self.integral(rounding, x);
                let exact = self.terms.real(RealOp::FromInt, &[whole]);
                self.know([was_finite], is_finite);
                self.know_same(was_finite, value, exact);
                let [one, other] = [operand, result].map(|it| self.is_single(it));
                self.know([one], other);
                self.note_neighbours(whole);
            }
            FloatOp::SquareRoot => {
                let when = self.terms.and([was_finite, is_number]);
                let root = self.root(x, when);
                self.round(when, root, result, Precision::Double);
            }
            _ => {
                let was_single = self.is_single(operand);
                self.know([is_number, was_single], stays);
                self.round(was_finite, x, result, Precision::Single);
            }
        }
    }

    fn integral(&mut self, rounding: Rounding, x: Term) -> Term {
        let (zero, half, opposite) = (self.ratio(0, 1), self.ratio(1, 2), self.opposite(x));
        let lift =
            if matches!(rounding, Rounding::HalfAway | Rounding::HalfEven) { half } else { zero };
        let [down, mirrored] = [x, opposite].map(|it| {
            let lifted = self.real(RealOp::Add, it, lift);
            self.terms.real(RealOp::Floor, &[lifted])
        });
        let up = self.terms.negate(mirrored);
        let takes_floor = match rounding {
            Rounding::Down => Term::TRUE,
            Rounding::Up => Term::FALSE,
            Rounding::TowardZero | Rounding::HalfAway => self.at_most(zero, x),
            Rounding::HalfEven => {
                let [two, zero] = [2, 0].map(|it| self.terms.int(it));
                let parity = self.terms.divide(Division::Mod, down, two);
                self.terms.equal(parity, zero)
            }
        };
        self.terms.ite(takes_floor, down, up)
    }

    /// The square root, which lies below each of its tangents.
    fn root(&mut self, x: Term, when: Term) -> Term {
        let (root, zero) = (self.terms.symbol("root", Sort::REAL), self.ratio(0, 1));
        let is_natural = self.at_most(zero, root);
        self.know([when], is_natural);
        let square = self.nonlinear(FloatOp::Multiply, [root, root], when);
        self.know_same(when, square, x);
        for exponent in [0, 4, 8, 15, 31] {
            let [at, slope] =
                [self.ratio(power_of_two(exponent), 1), self.ratio(1, power_of_two(exponent))];
            let (rise, twice) =
                (self.real(RealOp::Multiply, slope, x), self.real(RealOp::Add, root, root));
            let tangent = self.real(RealOp::Add, at, rise);
            let is_below = self.at_most(twice, tangent);
            self.know([when], is_below);
        }
        root
    }
}
