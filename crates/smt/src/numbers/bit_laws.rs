//! What arithmetic needs to know of `&`, `|` and `^` on two unknowns.

use indexmap::IndexSet;
use num_traits::Signed;

use super::rewrite::masking;
use crate::terms::{BitOp, Op, Sort, Term, Terms, exponent_of, power_of_two};

/// Past this many operators, the others get no laws.
const MOST_OPERATORS: usize = 200;

/// The bits of a truth value, and of the integer types without their signs.
const WIDTHS: [u32; 9] = [1, 7, 8, 15, 16, 31, 32, 63, 64];

pub fn laws(terms: &mut Terms, assertions: &[Term]) -> Vec<Term> {
    let mut operators = terms.walk(assertions, |it| terms.has_operation(it));
    operators.retain(|&it| {
        matches!(terms.op(it), Op::Bits(op) if !op.is_shift())
            && terms.is_closed(it)
            && masking(terms, it).is_none()
    });
    if operators.is_empty() {
        return Vec::new();
    }
    let (widths, mut laws) = (named_widths(terms, assertions), IndexSet::<Term>::new());
    for operator in operators.into_iter().rev().take(MOST_OPERATORS) {
        let operands = [0, 1].map(|at| terms.args(operator)[at]);
        laws.extend(of_conjunction(terms, operands));
        for &width in &widths {
            laws.extend(keeps_width(terms, operator, operands, width));
        }
    }
    laws.into_iter().collect()
}

/// Those whose bounds stand in the query.
fn named_widths(terms: &Terms, assertions: &[Term]) -> Vec<u32> {
    let constants = terms.subterms(assertions).into_iter().filter_map(|it| terms.as_int(it));
    let ends = constants.map(|it| if it.is_negative() { -it - 1 } else { it + 1 });
    let named: IndexSet<_> = ends.filter_map(|it| exponent_of(&it)).collect();
    WIDTHS.into_iter().filter(|width| named.contains(width)).collect()
}

/// The other two operators are defined by this one.
fn of_conjunction(terms: &mut Terms, [a, b]: [Term; 2]) -> Vec<Term> {
    let [both, swapped] =
        [[a, b], [b, a]].map(|pair| terms.intern(Op::Bits(BitOp::And), &pair, Sort::INT));
    // The simplifier knows some of these laws, and would fold them away.
    let at_most = |terms: &mut Terms, low, high| terms.intern(Op::AtMost, &[low, high], Sort::BOOL);
    let [zero, one] = [0, 1].map(|it| terms.int(it));
    let (differ, is_same) = (terms.distinct(a, b), terms.equal(both, a));
    let mut laws = vec![terms.equal(both, swapped), terms.or([differ, is_same])];
    let (is_natural, least) = (at_most(terms, zero, both), terms.sum(&[a, b, one]));
    let is_above_sum = at_most(terms, least, both);
    for [own, other] in [[a, b], [b, a]] {
        let [is_negative, other_is_negative] = [own, other].map(|it| terms.less(it, zero));
        let is_below = at_most(terms, both, own);
        laws.push(terms.or([is_negative, is_natural]));
        laws.push(terms.or([is_negative, is_below]));
        laws.push(terms.implies(is_negative, is_above_sum));
        let are_negative = terms.and([is_negative, other_is_negative]);
        laws.push(terms.implies(are_negative, is_below));
    }
    laws
}

fn keeps_width(terms: &mut Terms, result: Term, operands: [Term; 2], width: u32) -> [Term; 2] {
    let top = power_of_two(width);
    [terms.int(0), terms.int(-&top)].map(|least| {
        let most = terms.int(&top - 1);
        let bounds = operands.map(|it| [terms.at_most(least, it), terms.at_most(it, most)]);
        let (fit, keeps) =
            (terms.and(bounds.concat()), terms.intern(Op::AtMost, &[result, most], Sort::BOOL));
        let above = terms.intern(Op::AtMost, &[least, result], Sort::BOOL);
        let fits = terms.and([above, keeps]);
        terms.implies(fit, fits)
    })
}
