//! The verification conditions of a unit: facts, goals, and the steps that led to them.

use std::sync::Arc;

use abs::program::{ClauseId, Type};
use rustc_hash::FxHashSet;
use smt::{Term, Terms};
use source::Span;

use crate::outcome::{Abstraction, ObligationKind, Reason, Rule, Vacuity};

/// How far back a claim is looked for among the facts that may be retracted.
const RECENT_FACTS: usize = 48;

/// A list of facts, by its last. Lists share their beginnings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Known(usize);

#[derive(Debug, Default)]
pub struct Conditions {
    facts: Vec<(Term, Known)>,
    pub known: Known,
    /// The facts that were learnt outside any scope, and so are never retracted.
    lasting: FxHashSet<Term>,
    scopes: usize,
    pub goals: Vec<Goal>,
    pub steps: Vec<Step>,
    pub abstractions: Vec<Abstraction>,
    pub narrowings: Vec<Narrowing>,
    /// The unit's end, and each place where the whole run may end.
    pub ends: Vec<Point>,
}

/// A place in a run, by what holds there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Point {
    pub known: Known,
    pub path: Term,
}

/// A step that learns what the unit does not owe, and so could make its proof empty.
#[derive(Debug)]
pub struct Narrowing {
    pub blame: Vacuity,
    /// The statements that lead to it, and its own span.
    pub sites: Vec<Span>,
    pub before: Point,
    pub after: Point,
    /// It says in so many words that nothing follows.
    pub is_meant: bool,
}

/// The variables where a goal is owed.
#[derive(Clone, Debug)]
pub struct Valuation {
    /// The goal is broken here, and not only in another order of the tasks.
    pub when: Term,
    pub claim: Term,
    /// Those of the unit's own body.
    pub locals: Vec<Option<Term>>,
    pub fields: Vec<Term>,
    /// The part of the logic's reads that the claim's own clause or statement made.
    pub reads: std::ops::Range<usize>,
}

#[derive(Clone, Debug)]
pub struct Goal {
    pub kind: ObligationKind,
    pub span: Span,
    pub clause: Option<ClauseId>,
    pub sites: Vec<Span>,
    pub known: Known,
    /// The goal holds if this is impossible.
    pub violation: Term,
    /// Why it cannot be proved at all.
    pub obstacle: Option<Reason>,
    pub context: Context,
}

/// Where a goal arose, for people.
#[derive(Clone, Debug)]
pub struct Context {
    pub path: Term,
    pub claim: Term,
    /// How many steps and abstractions came before it.
    pub steps: usize,
    pub abstractions: usize,
    pub approximate: Option<Span>,
    pub store: Vec<(Arc<str>, Term)>,
    /// One for each order that may break the goal.
    pub valuations: Vec<Valuation>,
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: Arc<str>,
    pub ty: Type,
    pub value: Term,
}

#[derive(Debug)]
pub struct Step {
    pub rule: Rule,
    pub span: Span,
    pub depth: usize,
    pub path: Term,
    pub values: Vec<Variable>,
    pub outcome: Option<Term>,
}

impl Conditions {
    pub fn learn(&mut self, fact: Term) {
        let is_new = if self.scopes == 0 {
            self.lasting.insert(fact)
        } else {
            !self.lasting.contains(&fact)
        };
        if is_new && fact != Term::TRUE {
            self.facts.push((fact, self.known));
            self.known = Known(self.facts.len());
        }
    }

    /// Starts a stretch whose facts [`Conditions::leave`] takes back.
    pub fn enter(&mut self) -> Known {
        self.scopes += 1;
        self.known
    }

    pub fn leave(&mut self, start: Known) {
        self.scopes -= 1;
        self.known = start;
    }

    pub fn is_in_scope(&self) -> bool {
        self.scopes > 0
    }

    /// The facts of `known` that `start` lacks, the latest first.
    fn backward(&self, start: Known, mut known: Known) -> impl Iterator<Item = Term> {
        std::iter::from_fn(move || {
            let (fact, before) =
                *self.facts.get(known.0.checked_sub(1)?).filter(|_| known > start)?;
            known = before;
            Some(fact)
        })
    }

    pub fn since(&self, start: Known, known: Known) -> Vec<Term> {
        let mut facts: Vec<_> = self.backward(start, known).collect();
        facts.reverse();
        facts
    }

    /// Whether the fact is known word for word.
    pub fn knows(&self, fact: Term) -> bool {
        let mut recent = self.backward(Known::default(), self.known).take(RECENT_FACTS);
        self.lasting.contains(&fact) || self.is_in_scope() && recent.any(|it| it == fact)
    }

    /// All the facts, each once, with conjunctions taken apart.
    pub fn hypotheses(&self, terms: &Terms, known: Known) -> Vec<Term> {
        let mut found = Vec::new();
        terms.walk(&self.since(Known::default(), known), |term| {
            let is_conjunction = *terms.op(term) == smt::Op::And;
            found.extend((!is_conjunction).then_some(term));
            is_conjunction
        });
        found
    }
}
