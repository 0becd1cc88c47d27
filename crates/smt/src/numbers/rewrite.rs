//! Equal forms of a query that suit one stage or another.

use num_bigint::BigInt;
use num_traits::{One, Signed};

pub use crate::terms::rewrite::{excerpt, rewrite};
use crate::terms::{
    BitOp, Division, FloatOp, Op, Precision, Rational, RealOp, Sort, Term, Terms, power_of_two,
};

/// Finite numbers compare as their values do, and that needs no real arithmetic.
pub fn compare_as_floats(terms: &mut Terms, roots: &[Term]) -> Vec<Term> {
    rewrite(terms, roots, Terms::has_operation, |terms, term| {
        let (op @ (Op::Equal | Op::Real(RealOp::AtMost)), &[left, right]) = terms.view(term) else {
            return None;
        };
        let sides = [[left, right], [right, left]];
        let sides = &sides[..if *op == Op::Equal { 2 } else { 1 }];
        let floats = Vec::from_iter([left, right].into_iter().filter_map(|it| valued(terms, it)));
        if floats.is_empty() {
            return None;
        }
        let mut orders = Vec::new();
        for &[low, high] in sides {
            let pair = [neighbour(terms, low, true)?, neighbour(terms, high, false)?];
            orders.push(terms.float(FloatOp::AtMost, &pair));
        }
        let are_finite = Vec::from_iter(floats.into_iter().map(|it| terms.is_finite(it)));
        let (are_finite, holds) = (terms.and(are_finite), terms.and(orders));
        Some(terms.ite(are_finite, holds, term))
    })
}

fn valued(terms: &Terms, real: Term) -> Option<Term> {
    if let (Op::Float(FloatOp::Value), &[float]) = terms.view(real) { Some(float) } else { None }
}

/// The `double` that has this value, or the next one above or below a constant.
fn neighbour(terms: &mut Terms, real: Term, is_above: bool) -> Option<Term> {
    let Some(exact) = terms.as_rational(real) else { return valued(terms, real) };
    let nearest = exact.nearest(Precision::Double);
    let value = Rational::of_float(nearest)?;
    Some(terms.double(match is_above {
        true if !exact.at_most(&value) => nearest.next_up(),
        false if !value.at_most(&exact) => nearest.next_down(),
        _ => nearest,
    }))
}

/// A bit operator with a constant operand is linear arithmetic on the runs of its ones.
pub fn masks_as_sums(terms: &mut Terms, roots: &[Term]) -> Vec<Term> {
    rewrite(terms, roots, Terms::has_operation, |terms, term| {
        let (op, value, mask) = masking(terms, term)?;
        let ones = if mask.is_negative() { !&mask } else { mask.clone() };
        let mut addends = Vec::new();
        for edge in 1..=ones.bits() {
            if ones.bit(edge) != ones.bit(edge - 1) {
                let modulus = terms.int(power_of_two(edge as u32));
                let low = terms.divide(Division::Mod, value, modulus);
                addends.push(if ones.bit(edge) { terms.negate(low) } else { low });
            }
        }
        let selected = terms.sum(&addends);
        let both = if mask.is_negative() { terms.subtract(value, selected) } else { selected };
        let (mask, lost) = (terms.int(mask), terms.negate(both));
        Some(match op {
            BitOp::Or => terms.sum(&[value, mask, lost]),
            BitOp::Xor => terms.sum(&[value, mask, lost, lost]),
            _ => both,
        })
    })
}

/// Arithmetic is lost among the remainders of a mask whose ones start and end more often.
const MASK_EDGES: u64 = 4;

/// The operator, the other operand and the mask, if that is a simple one.
pub fn masking(terms: &Terms, term: Term) -> Option<(BitOp, Term, BigInt)> {
    let (&Op::Bits(op), &[left, right]) = terms.view(term) else { return None };
    let edges = |mask: &BigInt| (mask ^ (mask >> 1_u32)).magnitude().count_ones();
    [(left, right), (right, left)].into_iter().find_map(|(value, mask)| {
        let mask = terms.as_int(mask).filter(|it| !op.is_shift() && edges(it) <= MASK_EDGES)?;
        Some((op, value, mask.clone()))
    })
}

/// `ite(0 <= a + h < m, a, (a + h) mod m - h)` needs no test, and without it `a` needs few bits.
pub fn wraps_without_tests(terms: &mut Terms, roots: &[Term]) -> Vec<Term> {
    rewrite(
        terms,
        roots,
        |terms, it| terms.is_closed(it),
        |terms, term| {
            let (Op::Ite, &[test, then, otherwise]) = terms.view(term) else { return None };
            if terms.sort(term) != Sort::INT {
                return None;
            }
            let ways = [(test, then, otherwise), (terms.not(test), otherwise, then)];
            let way =
                ways.into_iter().find(|&(fits, exact, it)| is_wrap(terms, fits, exact, it))?;
            Some(way.2)
        },
    )
}

fn is_wrap(terms: &mut Terms, fits: Term, exact: Term, wrapped: Term) -> bool {
    let sum = terms.linear([(wrapped, 1.into())]);
    let [(atom, factor)] = &sum.atoms[..] else { return false };
    let (Op::Divide(Division::Mod), &[moved, modulus]) = terms.view(*atom) else { return false };
    let offset = terms.int(sum.constant);
    factor.is_one()
        && terms.sum(&[moved, offset]) == exact
        && terms.natural_below(moved, modulus) == fits
}

/// A product or a quotient with `1 << n` needs no circuit that multiplies.
pub fn powers_as_shifts(terms: &mut Terms, roots: &[Term]) -> Vec<Term> {
    rewrite(terms, roots, Terms::has_operation, |terms, term| match *terms.args(term) {
        [left, right] if *terms.op(term) == Op::Multiply => {
            with_power(terms, term, left, right).or_else(|| with_power(terms, term, right, left))
        }
        [left, right] if matches!(terms.op(term), Op::Divide(_)) => {
            with_power(terms, term, left, right)
        }
        _ => None,
    })
}

/// `whole` multiplies or divides `value` by `factor`, which may be such a power only under a test.
fn with_power(terms: &mut Terms, whole: Term, value: Term, factor: Term) -> Option<Term> {
    let (test, power) = match terms.view(factor) {
        (Op::Ite, &[test, then, _]) => (test, then),
        _ => (Term::TRUE, factor),
    };
    let (Op::Bits(BitOp::ShiftLeft), &[one, count]) = terms.view(power) else { return None };
    terms.as_int(one).filter(|it| it.is_one())?;
    let shifted = match *terms.op(whole) {
        Op::Divide(division) => {
            let (op, by) = match division {
                Division::Div | Division::Quotient => (BitOp::ShiftRight, count),
                Division::Mod | Division::Remainder => (BitOp::And, terms.subtract(power, one)),
            };
            let (zero, opposite) = (terms.int(0), terms.negate(value));
            let [down, mirrored] = [value, opposite].map(|it| terms.bits(op, it, by));
            let rounds_down = match division {
                Division::Div | Division::Mod => Term::TRUE,
                Division::Quotient | Division::Remainder => terms.at_most(zero, value),
            };
            let up = terms.negate(mirrored);
            terms.ite(rounds_down, down, up)
        }
        _ => terms.bits(BitOp::ShiftLeft, value, count),
    };
    Some(terms.ite(test, shifted, whole))
}
