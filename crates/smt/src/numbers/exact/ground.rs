//! Facts with no quantifier and no function that follow from a query, and those of them that matter.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Theory, is_operation};
use crate::terms::{LONGEST_SHIFT, Op, Quantifier, Sort, Substitution, Term, Terms};

/// Of one quantifier, and of the terms that all instances add.
const MOST_INSTANCES: usize = 160;
const MOST_NEW_TERMS: usize = 12_000;

/// How many reads of one array, or calls of one function, are compared with each other.
const COMPARED_READS: usize = 12;

/// The assertions taken apart, with instances of their quantifiers and with congruence.
pub fn facts(terms: &mut Terms, assertions: &[Term]) -> Vec<Term> {
    let assertions = Vec::from_iter(assertions.iter().map(|&it| terms.skolemise(it)));
    let mut facts = literals(terms, &assertions);
    let (ground, limit) = (terms.subterms(&facts), terms.count() + MOST_NEW_TERMS);
    for &term in ground.iter().rev() {
        if terms.is_closed(term) && terms.count() < limit {
            facts.extend(instances(terms, term, &ground));
        }
    }
    facts.extend(congruence(terms, &facts));
    facts
}

/// The conjuncts, also those of a disjunction that is denied.
fn literals(terms: &mut Terms, assertions: &[Term]) -> Vec<Term> {
    let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
    let mut pending = Vec::from_iter(assertions.iter().rev().copied());
    while let Some(term) = pending.pop() {
        match terms.view(term) {
            _ if !seen.insert(term) => {}
            (Op::And, parts) => pending.extend(parts.iter().rev()),
            (Op::Not, &[inner]) if *terms.op(inner) == Op::Or => {
                pending.extend(terms.shared_args(inner).iter().rev().map(|&it| terms.not(it)));
            }
            _ => found.push(term),
        }
    }
    found
}

fn instances(terms: &mut Terms, formula: Term, ground: &[Term]) -> Vec<Term> {
    let (&Op::Quantified(quantifier), [variables @ .., body]) = terms.view(formula) else {
        return Vec::new();
    };
    let (variables, body) = (variables.to_vec(), *body);
    let mut choices = vec![Vec::new()];
    for variable in variables {
        let values = candidates(terms, variable, body, ground);
        let longer = choices.iter().flat_map(|earlier| {
            values.iter().map(move |&value| [&earlier[..], &[(variable, value)]].concat())
        });
        choices = longer.take(MOST_INSTANCES).collect();
    }
    let instance = |pairs| {
        let instance = Substitution::new(pairs).apply(terms, body);
        match quantifier {
            Quantifier::Forall => terms.implies(formula, instance),
            Quantifier::Exists => terms.implies(instance, formula),
        }
    };
    choices.into_iter().map(instance).collect()
}

/// Each position of a bit if the variable counts those, and else what stands in its place elsewhere.
fn candidates(terms: &mut Terms, variable: Term, body: Term, ground: &[Term]) -> Vec<Term> {
    let users = terms.walk(&[body], |it| terms.free(it).contains(&variable));
    let shifts_by_it = users.iter().any(|&it| {
        matches!(terms.view(it), (Op::Bits(op), &[_, count]) if op.is_shift()
            && terms.free(count).contains(&variable))
    });
    let is_matched = |op: &Op| matches!(op, Op::Construct(_) | Op::Select | Op::Apply(_));
    let places = users.iter().filter(|&&it| is_matched(terms.op(it))).filter_map(|&it| {
        Some((terms.op(it).clone(), terms.args(it).iter().position(|&arg| arg == variable)?))
    });
    let mut found = IndexSet::<Term>::new();
    for (op, at) in IndexSet::<_>::from_iter(places) {
        let alike = ground.iter().filter(|&&it| *terms.op(it) == op).map(|&it| terms.args(it)[at]);
        found.extend(
            alike.filter(|&it| terms.is_closed(it) && terms.sort(it) == terms.sort(variable)),
        );
    }
    if shifts_by_it && terms.sort(variable) == Sort::INT {
        found.extend((0..LONGEST_SHIFT).map(|count| terms.int(count)));
    }
    found.into_iter().collect()
}

/// A function, or the array that is read.
type Head = (Op, Option<Term>);

/// What a read or a call is a function of, and its arguments.
fn application(terms: &Terms, mut term: Term) -> Option<(Head, Vec<Term>)> {
    if let (op @ Op::Apply(_), args) = terms.view(term) {
        return Some(((op.clone(), None), args.to_vec()));
    }
    let mut keys = Vec::new();
    while let (Op::Select, &[array, key]) = terms.view(term) {
        keys.push(key);
        term = array;
    }
    (!keys.is_empty()).then_some(((Op::Select, Some(term)), keys))
}

/// Equal arguments give equal results.
fn congruence(terms: &mut Terms, facts: &[Term]) -> Vec<Term> {
    let mut groups = IndexMap::<_, Vec<(Term, Vec<Term>)>>::new();
    for term in terms.subterms(facts).into_iter().rev() {
        if terms.is_closed(term)
            && matches!(terms.sort(term), Sort::INT | Sort::BOOL)
            && let Some((function, args)) = application(terms, term)
        {
            groups.entry(function).or_default().push((term, args));
        }
    }
    let mut found = Vec::new();
    for group in groups.values() {
        for (at, (one, left)) in group.iter().enumerate().take(COMPARED_READS) {
            for (other, right) in &group[..at] {
                let same = Vec::from_iter(left.iter().zip(right).map(|(&a, &b)| terms.equal(a, b)));
                let (same, agree) = (terms.and(same), terms.equal(*one, *other));
                found.push(terms.implies(same, agree));
            }
        }
    }
    found
}

/// The facts without the cases that others rule out. So a bound on the goal's path is one outright.
fn narrowed(terms: &mut Terms, facts: &[Term]) -> Vec<Term> {
    let mut facts = literals(terms, facts);
    let denied = FxHashSet::from_iter(facts.iter().map(|&it| terms.not(it)));
    for fact in &mut facts {
        if let (Op::Or, cases) = terms.view(*fact) {
            *fact =
                terms.or(Vec::from_iter(cases.iter().copied().filter(|it| !denied.contains(it))));
        }
    }
    literals(terms, &facts)
}

/// The facts that share a leaf with an operation, or with another such fact.
pub fn slice(terms: &mut Terms, theory: Theory, facts: &[Term]) -> Vec<Term> {
    let mut facts = narrowed(terms, facts);
    let inner = theory.parts(terms, &facts).0;
    let mut neighbours = FxHashMap::<Term, Vec<Term>>::default();
    for &term in &inner {
        for &arg in terms.args(term).iter().filter(|&&it| !terms.is_value(it)) {
            neighbours.entry(arg).or_default().push(term);
            neighbours.entry(term).or_default().push(arg);
        }
    }
    let mut pending = Vec::from_iter(inner.into_iter().filter(|&it| is_operation(terms, it)));
    let mut reached = FxHashSet::from_iter([Term::FALSE]);
    while let Some(term) = pending.pop() {
        if reached.insert(term) {
            pending.extend(neighbours.remove(&term).unwrap_or_default());
        }
    }
    facts.retain(|fact| reached.contains(fact));
    facts
}
