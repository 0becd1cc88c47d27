//! A weaker query without quantifiers, which the solver answers either way, and with a model.
//!
//! Each quantifier becomes a symbol. Where it may be false, that names a witness. Where it may be true,
//! it implies its instances at the addresses that the query spells out.

use indexmap::IndexSet;
use rustc_hash::{FxHashMap, FxHashSet};
use smt::{Op, Quantifier, Substitution, Term, Terms};

/// An instance may hold quantifiers, or new addresses.
const ROUNDS: usize = 3;
const MOST_INSTANCES: usize = 300;

#[derive(Default)]
struct Grounder {
    /// Each formula with the truth value that would help to satisfy the query.
    seen: FxHashSet<(Term, bool)>,
    /// The quantifiers that have instances, with that value.
    general: IndexSet<(Term, bool)>,
    instances: FxHashSet<(Term, Vec<Term>)>,
    facts: Vec<Term>,
}

impl Grounder {
    /// Finds the quantifiers in a formula, and gives witnesses to those that need one.
    fn read(&mut self, terms: &mut Terms, formula: Term) {
        let mut pending = vec![(formula, true)];
        while let Some((term, value)) = pending.pop() {
            if !terms.has_binder(term) || terms.is_array(term) || !self.seen.insert((term, value)) {
                continue;
            }
            let args = terms.shared_args(term);
            match *terms.op(term) {
                Op::Not => pending.push((args[0], !value)),
                Op::And | Op::Or => pending.extend(args.iter().map(|&it| (it, value))),
                Op::Quantified(kind) if (kind == Quantifier::Forall) == value => {
                    self.general.insert((term, value));
                }
                Op::Quantified(_) => {
                    let variables = &args[..args.len() - 1];
                    let named = variables.iter().map(|&it| terms.symbol("some", terms.sort(it)));
                    let witnesses = Vec::from_iter(named);
                    pending.push((self.instantiate(terms, (term, value), &witnesses), value));
                }
                _ => pending.extend(args.iter().flat_map(|&it| [(it, true), (it, false)])),
            }
        }
    }

    /// Notes that the body at these values has the value if the quantifier has, and returns that body.
    fn instantiate(
        &mut self,
        terms: &mut Terms,
        (whole, value): (Term, bool),
        at: &[Term],
    ) -> Term {
        let args = terms.shared_args(whole);
        let pairs = args.iter().copied().zip(at.iter().copied());
        let body = Substitution::new(pairs).apply(terms, args[args.len() - 1]);
        let fact = if value { terms.implies(whole, body) } else { terms.implies(body, whole) };
        self.facts.extend((fact != Term::TRUE).then_some(fact));
        body
    }

    fn round(&mut self, terms: &mut Terms, roots: &[Term]) {
        let mut addresses = terms.subterms(&[roots, &self.facts].concat());
        addresses.retain(|&it| is_built(terms, it) && terms.is_closed(it));
        for (whole, value) in self.general.clone() {
            let args = terms.shared_args(whole);
            let (variables, body) = args.split_at(args.len() - 1);
            let mut patterns = terms.walk(body, |it| !terms.is_closed(it));
            patterns.retain(|&it| {
                is_built(terms, it) && variables.iter().all(|one| terms.free(it).contains(one))
            });
            for (pattern, address) in
                patterns.iter().flat_map(|&it| addresses.iter().map(move |&at| (it, at)))
            {
                if let Some(at) = matching(terms, pattern, address, variables)
                    && self.facts.len() < MOST_INSTANCES
                    && self.instances.insert((whole, at.clone()))
                {
                    let body = self.instantiate(terms, (whole, value), &at);
                    let formula = if value { body } else { terms.not(body) };
                    self.read(terms, formula);
                }
            }
        }
    }
}

fn is_built(terms: &Terms, term: Term) -> bool {
    matches!(terms.op(term), Op::Construct(_)) && !terms.args(term).is_empty()
}

/// The values of the variables that may make the pattern equal to the closed term.
fn matching(terms: &Terms, pattern: Term, closed: Term, variables: &[Term]) -> Option<Vec<Term>> {
    let (mut values, mut pending) = (FxHashMap::default(), vec![(pattern, closed)]);
    while let Some((pattern, closed)) = pending.pop() {
        match (terms.view(pattern), terms.view(closed)) {
            _ if pattern == closed => {}
            _ if variables.contains(&pattern) => _ = values.entry(pattern).or_insert(closed),
            ((one @ Op::Construct(_), parts), (other, others)) if one == other => {
                pending.extend(parts.iter().copied().zip(others.iter().copied()))
            }
            ((Op::Construct(_), _), (Op::Construct(_), _)) | ((Op::Int(_), _), (Op::Int(_), _)) => {
                return None;
            }
            _ => {}
        }
    }
    variables.iter().map(|it| values.get(it).copied()).collect()
}

/// Keeps the facts that share an unknown with the `roots`, at any remove.
fn connected(terms: &Terms, facts: Vec<Term>, roots: &[Term]) -> Vec<Term> {
    let unknowns = |roots: &[Term]| {
        let named = terms.subterms(roots).into_iter().map(|it| terms.op(it));
        Vec::from_iter(named.filter(|it| matches!(it, Op::Symbol(_) | Op::Apply(_))))
    };
    let mut reached = FxHashSet::from_iter(unknowns(roots));
    let mut all = Vec::from_iter(facts.into_iter().map(|it| (it, unknowns(&[it]), false)));
    // With no unknown to start from, the question is whether the facts can hold at all.
    let takes_all = reached.is_empty();
    loop {
        let before = reached.len();
        for (_, named, is_taken) in all.iter_mut().rev().filter(|it| !it.2) {
            if takes_all || named.is_empty() || named.iter().any(|it| reached.contains(it)) {
                *is_taken = true;
                reached.extend(named.iter().copied());
            }
        }
        if reached.len() == before {
            return all.into_iter().filter(|it| it.2).map(|it| it.0).collect();
        }
    }
}

/// The assertions, of which the last is the question, and the terms whose values are wanted.
pub fn ground(terms: &mut Terms, assertions: &[Term], observed: &[Term]) -> (Vec<Term>, Vec<Term>) {
    let (mut grounder, roots) = (Grounder::default(), [assertions, observed].concat());
    roots.iter().for_each(|&it| grounder.read(terms, it));
    for _ in 0..ROUNDS {
        let before = grounder.facts.len();
        grounder.round(terms, &roots);
        if grounder.facts.len() == before {
            break;
        }
    }
    let all = [&grounder.facts[..], &roots].concat();
    let is_opaque = |terms: &Terms, it: Term| {
        let is_lambda = |&it: &Term| terms.is_array(it) && terms.has_binder(it);
        matches!(terms.op(it), Op::Quantified(_))
            || !terms.is_array(it) && terms.args(it).iter().any(is_lambda)
    };
    let mut opaque = Vec::new();
    terms.walk(&all, |it| {
        let stops = terms.has_binder(it) && is_opaque(terms, it);
        opaque.extend(stops.then_some(it));
        terms.has_binder(it) && !stops
    });
    let named = opaque.into_iter().map(|it| (it, terms.symbol("opaque", terms.sort(it))));
    let mut substitution = Substitution::new(Vec::from_iter(named));
    let mut facts = Vec::from_iter(all.into_iter().map(|it| substitution.apply(terms, it)));
    let observed = facts.split_off(facts.len() - observed.len());
    let question = Vec::from_iter(facts.pop());
    let facts = IndexSet::<Term>::from_iter(facts.into_iter().flat_map(|it| terms.conjuncts(it)));
    let facts = facts.into_iter().filter(|&it| it != Term::TRUE).collect();
    let facts = connected(terms, facts, &[&question[..], &observed].concat());
    ([facts, question].concat(), observed)
}
