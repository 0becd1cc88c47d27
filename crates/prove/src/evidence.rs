//! What a unit keeps, so that its proofs can be rendered on demand.

use smt::{Term, Terms};

use crate::Explanation;
use crate::decide::{Effort, Query, Search};
use crate::ledger::Ledger;

/// The last rules and facts before a goal that are shown.
const SHOWN: usize = 300;

#[derive(Debug)]
pub struct Evidence {
    pub terms: Terms,
    pub ledger: Ledger,
    /// By goal: the last that was put to the solver.
    pub attempts: Vec<Option<Attempt>>,
}

/// A query, but for the goal's hypotheses, which the ledger keeps once for all goals.
#[derive(Clone, Debug)]
pub struct Attempt {
    pub extra: Vec<Term>,
    pub violation: Term,
    pub effort: Effort,
    pub search: Search,
}

impl Attempt {
    pub fn query(&self, hypotheses: &[Term]) -> Query {
        let assertions = [hypotheses, &self.extra, &[self.violation]].concat();
        Query { assertions, effort: self.effort, search: self.search }
    }
}

fn last<T>(items: &[T]) -> &[T] {
    &items[items.len().saturating_sub(SHOWN)..]
}

impl Evidence {
    pub fn explain(&self, index: usize) -> Option<Explanation> {
        let (goal, attempt) = (self.ledger.goals.get(index)?, self.attempts[index].as_ref());
        let (context, hypotheses) =
            (&goal.context, self.ledger.hypotheses(&self.terms, goal.known));
        let mut roots: Vec<_> = context.store.iter().map(|&(_, value)| value).collect();
        roots.extend(last(&hypotheses));
        roots.extend((context.path != Term::TRUE).then_some(context.path));
        roots.push(context.claim);
        let mut texts = self.terms.display(&roots);
        let (goal, facts) = (texts.pop()?, texts.split_off(context.store.len()));
        Some(Explanation {
            rules: last(&self.ledger.steps[..context.steps])
                .iter()
                .map(|it| (it.rule, it.span))
                .collect(),
            store: context.store.iter().map(|(name, _)| name.to_string()).zip(texts).collect(),
            facts,
            goal,
            smt: attempt.map(|attempt| attempt.query(&hypotheses).text(&self.terms, &[]).0),
        })
    }
}
