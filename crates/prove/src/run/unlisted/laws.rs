//! What holds of an integer along any chain, however long.

use smt::{Op, Sort, Term, Terms};

use super::{Cell, Chain, read};

pub fn of_cell(terms: &mut Terms, chain: &Chain, cell: &Cell) -> Term {
    let (start, end) = (read(terms, &chain.start, cell), read(terms, &chain.end, cell));
    let steps =
        chain.steps.iter().map(|step| [&step.before, &step.after].map(|it| read(terms, it, cell)));
    let steps = Vec::from_iter(steps);
    // The solver would spend on such terms what the invariants need.
    let is_hard = |value| {
        let divides =
            terms.subterms(&[value]).iter().any(|&it| matches!(terms.op(it), Op::Divide(_)));
        divides || terms.has_product(value) || terms.has_operation(value) || terms.has_binder(value)
    };
    if terms.sort(end) != Sort::INT || steps.iter().any(|&[_, after]| is_hard(after)) {
        return Term::TRUE;
    }
    let laws = [
        changes_add_up(terms, [start, end], &steps),
        last_change_stays(terms, [start, end], &steps),
        stays_between(terms, [start, end], &steps, Terms::at_most),
        stays_between(terms, [start, end], &steps, |terms, one, other| terms.at_most(other, one)),
    ];
    terms.and(laws)
}

fn changes_add_up(terms: &mut Terms, [start, end]: [Term; 2], steps: &[[Term; 2]]) -> Term {
    let changes = steps.iter().map(|&[before, after]| terms.subtract(after, before));
    let addends = Vec::from_iter(changes.chain([start]));
    let sum = terms.sum(&addends);
    terms.equal(end, sum)
}

fn last_change_stays(terms: &mut Terms, [start, end]: [Term; 2], steps: &[[Term; 2]]) -> Term {
    let mut cases = vec![terms.equal(end, start)];
    for &[before, after] in steps {
        let is_last = [terms.distinct(before, after), terms.equal(end, after)];
        cases.push(terms.and(is_last));
    }
    terms.or(cases)
}

/// If all steps go one way, each lies between the start and the end.
fn stays_between(
    terms: &mut Terms,
    [start, end]: [Term; 2],
    steps: &[[Term; 2]],
    precedes: fn(&mut Terms, Term, Term) -> Term,
) -> Term {
    let (mut one_way, mut between) = (Vec::new(), Vec::new());
    for &[before, after] in steps {
        one_way.push(precedes(terms, before, after));
        between.extend([precedes(terms, start, before), precedes(terms, after, end)]);
    }
    let (one_way, between) = (terms.and(one_way), terms.and(between));
    terms.implies(one_way, between)
}
