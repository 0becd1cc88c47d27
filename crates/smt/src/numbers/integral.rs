//! Floating point on small integers is exact, so integer arithmetic can decide most of its uses.

use num_bigint::BigInt;
use num_traits::FromPrimitive;
use rustc_hash::FxHashMap;

use super::rewrite::rewrite;
use crate::terms::{FloatOp, Op, Precision, RealOp, Term, Terms, power_of_two};

/// Where `when` holds, a floating number is finite and has this value.
#[derive(Clone, Copy)]
struct Whole {
    when: Term,
    value: Term,
}

#[derive(Default)]
struct Wholes(FxHashMap<Term, Whole>);

/// Each comparison and each conversion takes the integers, where its operands are such.
pub fn on_integers(terms: &mut Terms, roots: &[Term]) -> Vec<Term> {
    let mut wholes = Wholes::default();
    rewrite(terms, roots, Terms::has_operation, |terms, term| {
        if let Some(whole) = wholes.of_result(terms, term) {
            wholes.0.insert(term, whole);
        }
        let (when, exact) = wholes.read(terms, term)?;
        Some(terms.ite(when, exact, term))
    })
}

impl Wholes {
    fn of(&self, terms: &mut Terms, float: Term) -> Option<Whole> {
        let Some(constant) = terms.as_double(float) else { return self.0.get(&float).copied() };
        let value = BigInt::from_f64(constant).filter(|_| constant.fract() == 0.0)?;
        Some(Whole { when: Term::TRUE, value: terms.int(value) })
    }

    fn of_result(&self, terms: &mut Terms, term: Term) -> Option<Whole> {
        use FloatOp::*;
        let (op, args) = (terms.op(term).clone(), terms.shared_args(term));
        let (whole, precision) = match (op, &args[..]) {
            (Op::Ite, &[test, then, otherwise]) => {
                let [one, other] = [then, otherwise].map(|arm| self.of(terms, arm));
                let never = Whole { when: Term::FALSE, ..one.or(other)? };
                let [one, other] = [one, other].map(|it| it.unwrap_or(never));
                let when = terms.ite(test, one.when, other.when);
                return Some(Whole { when, value: terms.ite(test, one.value, other.value) });
            }
            (Op::Float(Nearest(precision)), &[real]) => {
                (Whole { when: Term::TRUE, value: terms.as_whole(real)? }, precision)
            }
            (Op::Float(Integral(_)), &[only]) => return self.of(terms, only),
            (Op::Float(Negate), &[only]) => {
                return self
                    .of(terms, only)
                    .map(|it| Whole { value: terms.negate(it.value), ..it });
            }
            (Op::Float(Narrow), &[only]) => (self.of(terms, only)?, Precision::Single),
            (Op::Float(op @ (Add | Subtract | Multiply)), &[left, right]) => {
                let (one, other) = (self.of(terms, left)?, self.of(terms, right)?);
                let value = match op {
                    Add => terms.sum(&[one.value, other.value]),
                    Subtract => terms.subtract(one.value, other.value),
                    _ => terms.multiply(one.value, other.value),
                };
                (Whole { when: terms.and([one.when, other.when]), value }, Precision::Double)
            }
            _ => return None,
        };
        let reach = power_of_two(precision.digits());
        let [least, most] = [-&reach, reach].map(|it| terms.int(it));
        let fits =
            [whole.when, terms.at_most(least, whole.value), terms.at_most(whole.value, most)];
        Some(Whole { when: terms.and(fits), ..whole })
    }

    /// A condition, and what a term that reads floating numbers is equal to under it.
    fn read(&self, terms: &mut Terms, term: Term) -> Option<(Term, Term)> {
        use FloatOp::*;
        let (&Op::Float(op), args) = terms.view(term) else { return None };
        let pair = [args[0], args[args.len() - 1]];
        let is_below_all = |it| terms.as_double(it) == Some(f64::NEG_INFINITY);
        let is_above_all = |it| terms.as_double(it) == Some(f64::INFINITY);
        let is_open = is_below_all(pair[0]) || is_above_all(pair[1]);
        let [one, other] = pair.map(|it| self.of(terms, it));
        if is_open {
            return Some((one.or(other).filter(|_| matches!(op, Less | AtMost))?.when, Term::TRUE));
        }
        let (one, other) = (one?, other?);
        let exact = match op {
            Less => terms.less(one.value, other.value),
            AtMost => terms.at_most(one.value, other.value),
            Truncate => one.value,
            Value => terms.real(RealOp::FromInt, &[one.value]),
            _ => return None,
        };
        Some((terms.and([one.when, other.when]), exact))
    }
}
