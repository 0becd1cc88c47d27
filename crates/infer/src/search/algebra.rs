//! A first try at a goal with products. Among bounds and remainders, the solver misses an identity
//! that it finds at once among equations.

use smt::{Answer, Budget, Op, Substitution, Term, Terms, Wanted};

use super::problem::{Guess, Problem, Says};
use crate::numeric::Formula;

/// The ends of `int` and of wider types have at least so many bits.
const LIMIT_BITS: u64 = 28;

fn names_a_limit(terms: &Terms, fact: Term) -> bool {
    let is_bound = |it: Term| *terms.op(it) == Op::AtMost;
    let is_limit = |&it: &Term| terms.as_int(it).is_some_and(|it| it.bits() >= LIMIT_BITS);
    let bounds = Vec::from_iter(terms.subterms(&[fact]).into_iter().filter(|&it| is_bound(it)));
    bounds.into_iter().any(|bound| {
        let sides =
            terms.args(bound).iter().flat_map(|side| terms.args(*side).iter().chain([side]));
        { sides }.any(is_limit)
    })
}

/// Puts what an equation says of a symbol in its place, the latest symbol first.
fn eliminate(terms: &mut Terms, facts: &mut [Term]) {
    for at in 0..facts.len() {
        let fact = facts[at];
        if *terms.op(fact) != Op::Equal {
            continue;
        }
        let mut symbols = terms.subterms(&[fact]);
        symbols.retain(|&it| matches!(terms.op(it), Op::Symbol(_)));
        symbols.sort_unstable();
        if let Some(pair) =
            symbols.into_iter().rev().find_map(|it| Some((it, terms.solve(fact, it)?)))
        {
            let mut substitution = Substitution::new([pair]);
            facts.iter_mut().for_each(|it| *it = substitution.apply(terms, *it));
        }
    }
}

impl Problem<'_, '_, '_> {
    pub fn rules_out_by_algebra(
        &mut self,
        goal: usize,
        guesses: &[&Guess],
        violation: Term,
        budget: Budget,
    ) -> bool {
        let is_equation = |it: &&Guess| matches!(&it.says, Says::Numeric(Formula::Zero(_)));
        let equations = Vec::from_iter(guesses.iter().copied().filter(is_equation));
        if !equations.iter().any(|it| self.is_hard(it)) {
            return false;
        }
        let known = self.assuming(goal, &equations);
        let terms = self.terms(goal);
        let mut facts = Vec::from_iter(known.into_iter().flat_map(|it| terms.conjuncts(it)));
        facts.retain(|&it| !terms.has_binder(it) && !names_a_limit(terms, it));
        facts.extend(terms.conjuncts(violation));
        eliminate(terms, &mut facts);
        facts.contains(&Term::FALSE)
            || self
                .ask(goal, facts, budget, Wanted::Answer)
                .is_some_and(|it| it.answer == Answer::Unsat)
    }
}
