//! Recognising a function that adds up a range of cells, or finds its extreme, in whichever way it recurses.

use abs::program::{Definition, FunctionId};
use smt::{Op, Quantifier, Sort, Substitution, Term, Terms};

use super::General;
use super::linear::{Range, Slope, depends, index_of, is_read, plus, reads_at, replaced};
use super::matching::{substitution, unify};
use super::recursion::calls_of;
use crate::logic::{Equation, Logic, repeated};

/// A larger body is not looked at.
const MOST_TERMS: usize = 400;

/// How the elements and the base are put together.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Sum,
    Greatest,
    Least,
}

/// Where `guard` holds and `low <= high`, a call is `base` plus the sum, over `low <= k < high`, of
/// `template` with `cell` for `hole`. All are over the parameters, and only `cell` depends on `k`.
pub struct Series {
    pub function: smt::Function,
    pub parameters: Vec<Term>,
    pub kind: Kind,
    pub guard: Term,
    pub low: Term,
    pub high: Term,
    pub base: Term,
    /// The value of a call where `recurses` does not hold.
    pub at_end: Term,
    pub recurses: Term,
    pub cell: Term,
    pub hole: Term,
    pub template: Term,
    /// The axioms from which this follows.
    pub axioms: Vec<FunctionId>,
}

impl Series {
    pub fn of(
        logic: &mut Logic,
        function: smt::Function,
        general: &[General],
        k: Term,
    ) -> Option<Series> {
        if let Some(equation) = logic.definition(function) {
            return recognise(&mut logic.terms, function, equation, k);
        }
        let program = logic.analysis.program;
        let axioms =
            general.iter().filter(|it| matches!(program[it.id].definition, Definition::Axiom(_)));
        let axioms = Vec::from_iter(axioms);
        [true, false].into_iter().find_map(|counts_down| {
            let (equation, axioms) = from_axioms(&mut logic.terms, function, &axioms, counts_down)?;
            Some(Series { axioms, ..recognise(&mut logic.terms, function, equation, k)? })
        })
    }
}

/// The equation only has to be true. The law follows by induction on the length of the range.
fn recognise(
    terms: &mut Terms,
    function: smt::Function,
    equation: Equation,
    k: Term,
) -> Option<Series> {
    let Equation { parameters, body } = equation;
    let (own, mut calls) = (terms.apply(function, &parameters), calls_of(terms, function, body));
    calls.retain(|&it| it != own);
    let &[inner] = &calls[..] else { return None };
    let mut parts = terms.subterms(&[body]);
    if terms.sort(inner) != Sort::INT || terms.has_binder(body) || parts.len() > MOST_TERMS {
        return None;
    }
    let (rest, steps, zero) =
        (terms.variable("rest", Sort::INT), terms.variable("steps", Sort::INT), terms.int(0));
    let mut step = replaced(terms, body, inner, rest);
    let at_end = replaced(terms, step, rest, zero);

    // The tests that end the recursion.
    parts.retain(|&it| {
        matches!(terms.op(it), Op::AtMost | Op::Equal)
            && !terms.subterms(&[it]).iter().any(|&part| part == inner || is_read(terms, part))
    });
    let mut tests = Vec::new();
    for atom in parts {
        let [holding, failing] =
            [Term::TRUE, Term::FALSE].map(|it| replaced(terms, step, atom, it));
        if !depends(terms, failing, rest) {
            step = holding;
            tests.push(atom);
        } else if !depends(terms, holding, rest) {
            step = failing;
            tests.push(terms.not(atom));
        }
    }
    let summed = addend(terms, step, rest).map(|it| (Kind::Sum, it));
    let (recurses, (kind, element)) =
        (terms.and(tests), summed.or_else(|| rival(terms, step, rest))?);

    let moved = parameters.iter().zip(terms.args(inner).to_vec());
    let moved = moved.map(|(&from, to)| Some((from, repeated(terms, from, to, steps)?)));
    let mut later = Substitution::new(moved.collect::<Option<Vec<_>>>()?);
    let [goes_on, element, ending] = [recurses, element, at_end].map(|it| later.apply(terms, it));
    let range = Range::of(terms, goes_on, steps);
    let count = first_stop(terms, &range)?;

    let index =
        reads_at(terms, element, steps).into_iter().find_map(|it| index_of(terms, it, steps))?;
    let slope = Slope::of(terms, index, steps)?;
    let low = if slope.rises {
        slope.offset
    } else {
        let past = terms.subtract(slope.offset, count);
        plus(terms, past, 1)
    };
    let position = slope.solve(terms, k);
    let element = replaced(terms, element, steps, position);
    let (cell, hole, template) = with_hole(terms, element, k);
    Some(Series {
        function,
        parameters,
        kind,
        guard: terms.and(range.fixed),
        low,
        high: terms.sum(&[low, count]),
        base: replaced(terms, ending, steps, count),
        at_end,
        recurses,
        cell,
        hole,
        template,
        axioms: Vec::new(),
    })
}

/// `step - rest`, if that does not depend on `rest`.
fn addend(terms: &mut Terms, step: Term, rest: Term) -> Option<Term> {
    match (terms.op(step).clone(), &terms.shared_args(step)[..]) {
        _ if step == rest => Some(terms.int(0)),
        (Op::Ite, &[test, then, otherwise]) if !depends(terms, test, rest) => {
            let arms = [addend(terms, then, rest)?, addend(terms, otherwise, rest)?];
            Some(terms.ite(test, arms[0], arms[1]))
        }
        (Op::Add, addends) => {
            let (own, mut others): (Vec<_>, Vec<_>) =
                addends.iter().partition(|&&it| depends(terms, it, rest));
            let &[own] = &own[..] else { return None };
            others.push(addend(terms, own, rest)?);
            Some(terms.sum(&others))
        }
        _ => None,
    }
}

/// What `rest` is compared with, if `step` is the greater or the less of the two.
fn rival(terms: &mut Terms, step: Term, rest: Term) -> Option<(Kind, Term)> {
    let (Op::Ite, &[_, then, otherwise]) = terms.view(step) else { return None };
    let other = [then, otherwise].into_iter().find(|&it| !depends(terms, it, rest))?;
    let rises = [terms.at_most(rest, other), terms.less(rest, other)];
    let kinds = [(Kind::Greatest, [other, rest]), (Kind::Least, [rest, other])];
    let is_it = |&(_, [then, otherwise]): &(Kind, [Term; 2])| {
        rises.iter().any(|&it| terms.ite(it, then, otherwise) == step)
    };
    kinds.into_iter().find(is_it).map(|(kind, _)| (kind, other))
}

/// The number that is not in the range, while all below it are.
fn first_stop(terms: &mut Terms, range: &Range) -> Option<Term> {
    if range.has_others || !range.lows.is_empty() || !range.points.is_empty() {
        return None;
    }
    let stops = [&range.highs[..], &range.holes].concat();
    let is_least =
        |&stop: &Term| stops.iter().all(|&other| terms.at_most(stop, other) == Term::TRUE);
    stops.iter().copied().find(is_least)
}

/// An element that looks at one cell is a template for that cell. Any other is its own cell.
fn with_hole(terms: &mut Terms, element: Term, k: Term) -> (Term, Term, Term) {
    if let [read] = reads_at(terms, element, k)[..] {
        let hole = terms.variable("cell", terms.sort(read));
        let template = replaced(terms, element, read, hole);
        if !depends(terms, template, k) {
            return (read, hole, template);
        }
    }
    let hole = terms.variable("cell", Sort::INT);
    (element, hole, hole)
}

/// An equation that follows from the axioms which give one call in terms of another.
fn from_axioms(
    terms: &mut Terms,
    function: smt::Function,
    axioms: &[&General],
    counts_down: bool,
) -> Option<(Equation, Vec<FunctionId>)> {
    let any = axioms.iter().find_map(|it| calls_of(terms, function, it.statement).pop())?;
    let sorts = Vec::from_iter(terms.args(any).iter().map(|&it| terms.sort(it)));
    let parameters = Vec::from_iter(sorts.into_iter().map(|sort| terms.variable("argument", sort)));
    let own = terms.apply(function, &parameters);
    let (mut body, mut used) = (own, Vec::new());
    for axiom in axioms {
        if let Some((guard, value)) = as_case(terms, axiom.statement, own, counts_down) {
            body = terms.ite(guard, value, body);
            used.push(axiom.id);
        }
    }
    Some((Equation { parameters, body }, used))
}

/// The condition under which the axiom gives a value to `own`, and that value.
fn as_case(terms: &mut Terms, axiom: Term, own: Term, counts_down: bool) -> Option<(Term, Term)> {
    let (Op::Quantified(Quantifier::Forall), [variables @ .., body]) = terms.view(axiom) else {
        return None;
    };
    let (variables, body, &Op::Apply(function)) = (variables.to_vec(), *body, terms.op(own)) else {
        return None;
    };
    let [one, other] = calls_of(terms, function, body)[..] else { return None };
    let mut pairs = terms.args(one).to_vec().into_iter().zip(terms.args(other).to_vec());
    let (first, second) =
        pairs.find(|&(first, second)| first != second && terms.sort(first) == Sort::INT)?;
    let head =
        if (terms.at_most(second, first) == Term::TRUE) == counts_down { one } else { other };

    let mut disjuncts =
        if *terms.op(body) == Op::Or { terms.args(body).to_vec() } else { vec![body] };
    let equation = disjuncts.remove(disjuncts.iter().position(|&it| terms.mentions(it, &[head]))?);
    let value = terms.solve(equation, head)?;
    let denied = Vec::from_iter(disjuncts.into_iter().map(|it| terms.not(it)));
    let guard = terms.and(denied);

    let pairs = terms.args(head).iter().copied().zip(terms.args(own).iter().copied()).collect();
    let mut binding = vec![None; variables.len()];
    unify(terms, &variables, &mut binding, pairs, false);
    let mut bound = substitution(&variables, &binding);
    let [head, guard, value] = [head, guard, value].map(|it| bound.apply(terms, it));
    (head == own && !binding.contains(&None)).then_some((guard, value))
}
