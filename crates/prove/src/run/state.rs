//! The symbolic state, and how it splits and joins.

use rustc_hash::FxHashSet;
use smt::{Op, Substitution, Term, Terms};

use super::{Run, Slot};

/// How deep a test is taken apart to see whether a path settles it.
const DECIDED_DEPTH: usize = 3;

/// How many writes back a map is simplified by what a branch settles.
const RESTRICTED_WRITES: usize = 8;

#[derive(Clone)]
pub struct State {
    /// None where a local is not declared.
    pub locals: Vec<Option<Term>>,
    pub fields: Vec<Term>,
    /// The fields as the method last resumed.
    pub last: Vec<Term>,
    /// The condition under which this state is reached.
    pub path: Term,
}

impl State {
    pub(super) fn get(&self, slot: Slot) -> Option<Term> {
        match slot {
            Slot::Local(index) => self.locals[index],
            Slot::Field(index) => Some(self.fields[index]),
        }
    }

    pub(super) fn set(&mut self, slot: Slot, value: Term) {
        match slot {
            Slot::Local(index) => self.locals[index] = Some(value),
            Slot::Field(index) => self.fields[index] = value,
        }
    }

    fn values(&mut self) -> impl Iterator<Item = &mut Term> {
        self.locals.iter_mut().flatten().chain(&mut self.fields)
    }

    /// Becomes `other` where `test` holds. The path is left to the caller.
    pub fn yield_to(&mut self, terms: &mut Terms, test: Term, other: &State) {
        let mut choose = |own: Term, other: Term| {
            if own == other { own } else { terms.ite_by_writes(test, other, own) }
        };
        for (own, other) in self.locals.iter_mut().zip(&other.locals) {
            *own = own.zip(*other).map(|(own, other)| choose(own, other));
        }
        let fields = self.fields.iter_mut().zip(&other.fields);
        for (own, other) in fields.chain(self.last.iter_mut().zip(&other.last)) {
            *own = choose(*own, *other);
        }
    }

    /// Joins a state whose path excludes this one's.
    pub fn join(&mut self, terms: &mut Terms, other: State) {
        if self.path == Term::FALSE {
            *self = other;
        } else if other.path != Term::FALSE {
            self.yield_to(terms, other.path, &other);
            self.path = terms.or([self.path, other.path]);
        }
    }

    /// Simplifies the values that choose by a test which `condition` settles.
    pub fn restrict(&mut self, terms: &mut Terms, condition: Term) {
        let truths = Truths::of(terms, condition);
        self.values().for_each(|value| *value = truths.restrict(terms, *value, RESTRICTED_WRITES));
    }
}

/// The conjuncts of a condition.
struct Truths(FxHashSet<(Term, bool)>);

impl Truths {
    fn of(terms: &Terms, condition: Term) -> Truths {
        let (mut truths, mut pending) = (FxHashSet::default(), vec![(condition, true)]);
        while let Some((term, holds)) = pending.pop() {
            match (truths.insert((term, holds)), terms.view(term), holds) {
                (true, (Op::Not, &[inner]), _) => pending.push((inner, !holds)),
                (true, (Op::And, parts), true) | (true, (Op::Or, parts), false) => {
                    pending.extend(parts.iter().map(|&part| (part, holds)));
                }
                _ => {}
            }
        }
        Truths(truths)
    }

    fn decide(&self, terms: &Terms, test: Term, depth: usize) -> Option<bool> {
        if let Some(value) = [true, false].into_iter().find(|&it| self.0.contains(&(test, it))) {
            return Some(value);
        }
        let depth = depth.checked_sub(1)?;
        let (decisive, parts) = match terms.view(test) {
            (Op::Not, &[inner]) => return self.decide(terms, inner, depth + 1).map(|it| !it),
            (Op::And, parts) => (false, parts),
            (Op::Or, parts) => (true, parts),
            _ => return None,
        };
        let mut outcome = Some(!decisive);
        for &part in parts {
            match self.decide(terms, part, depth) {
                Some(value) if value == decisive => return Some(decisive),
                value => outcome = outcome.and(value),
            }
        }
        outcome
    }

    fn choose(&self, terms: &Terms, mut value: Term) -> Term {
        while let (Op::Ite, &[test, then, otherwise]) = terms.view(value) {
            let Some(holds) = self.decide(terms, test, DECIDED_DEPTH) else { break };
            value = if holds { then } else { otherwise };
        }
        value
    }

    /// `writes` is how many of the latest writes to a map are looked at.
    fn restrict(&self, terms: &mut Terms, value: Term, writes: usize) -> Term {
        let value = self.choose(terms, value);
        match terms.view(value) {
            (&Op::Construct(constructor), fields) => {
                let fields: Vec<_> = fields.iter().map(|&it| self.choose(terms, it)).collect();
                terms.construct(constructor, &fields)
            }
            (Op::Store, &[map, key, held]) if writes > 0 => {
                let before = self.restrict(terms, map, writes - 1);
                let written = self.restrict(terms, held, writes - 1);
                if (before, written) == (map, held) {
                    return value;
                }
                let old = terms.select(before, key);
                if written == self.choose(terms, old) {
                    before
                } else {
                    terms.store(before, key, written)
                }
            }
            _ => value,
        }
    }
}

impl Run<'_> {
    /// Runs `then` where `test` holds and `otherwise` where it does not, and merges their states.
    pub(super) fn branch(
        &mut self,
        test: Term,
        then: &mut dyn FnMut(&mut Self),
        otherwise: &mut dyn FnMut(&mut Self),
    ) {
        match self.settled(test) {
            Some(true) => return then(self),
            Some(false) => return otherwise(self),
            None => {}
        }
        let (before, denied) = (self.state.clone(), self.terms().not(test));
        let is_whole = self.arm(test, &before, then);
        let taken = std::mem::replace(&mut self.state, before.clone());
        let is_whole = self.arm(denied, &before, otherwise) && is_whole;
        if is_whole {
            self.state.yield_to(&mut self.logic.terms, test, &taken);
            self.state.path = before.path;
        } else {
            self.state.join(&mut self.logic.terms, taken);
        }
    }

    pub(super) fn settled(&self, test: Term) -> Option<bool> {
        let terms = &self.logic.terms;
        match terms.op(test) {
            Op::Bool(value) => Some(*value),
            _ => Truths::of(terms, self.state.path).decide(terms, test, DECIDED_DEPTH),
        }
    }

    /// Returns whether every run that entered also leaves.
    fn arm(&mut self, condition: Term, before: &State, work: &mut dyn FnMut(&mut Self)) -> bool {
        self.narrow(condition);
        self.state.restrict(&mut self.logic.terms, condition);
        let entered = self.state.clone();
        work(self);
        // What the arm left alone must not look different from what the other one did.
        let locals = self.state.locals.iter_mut().zip(entered.locals.iter().zip(&before.locals));
        locals
            .filter(|(now, (then, _))| **now == **then)
            .for_each(|(now, (_, first))| *now = *first);
        let fields = self.state.fields.iter_mut().zip(entered.fields.iter().zip(&before.fields));
        fields
            .filter(|(now, (then, _))| **now == **then)
            .for_each(|(now, (_, first))| *now = *first);
        self.state.path == entered.path
    }

    pub(super) fn narrow(&mut self, condition: Term) {
        self.state.path = self.logic.terms.and([self.state.path, condition]);
    }

    /// Learns facts about values that were just made up. A fact that says what one of them is becomes
    /// an assignment, in the state and in `also`, so that constants keep folding.
    pub(super) fn learn_about(&mut self, made_up: &[Term], facts: Vec<Term>, also: &mut [Term]) {
        let terms = &mut self.logic.terms;
        let mut unknowns: Vec<_> = made_up.iter().flat_map(|&value| terms.leaves(value)).collect();
        let mut open: Vec<_> = facts.into_iter().flat_map(|fact| terms.conjuncts(fact)).collect();
        let mut index = 0;
        while let Some(&fact) = open.get(index) {
            index += 1;
            let solve = |(at, &unknown): (usize, &Term)| Some((at, terms.solve(fact, unknown)?));
            let Some((at, value)) = unknowns.iter().enumerate().rev().find_map(solve) else {
                continue;
            };
            let mut substitution = Substitution::new([(unknowns.remove(at), value)]);
            for term in self.state.values().chain(&mut open).chain(also.iter_mut()) {
                *term = substitution.apply(terms, *term);
            }
            // An alias holds of all values, and is of use only for those that stay.
            let aliases = self.logic.aliases.iter().map(|&it| substitution.apply(terms, it));
            self.logic.aliases = aliases.collect();
        }
        open.into_iter().for_each(|fact| self.learn(fact));
    }
}
