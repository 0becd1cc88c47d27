//! What a unit keeps, so that its proofs can be rendered on demand.

use smt::{Budget, Dialect, Query, Search, Term, Terms, Wanted};

use crate::conditions::Conditions;
use crate::outcome::Explanation;

/// The last rules and facts before a goal that are shown.
const SHOWN: usize = 300;

#[derive(Debug)]
pub struct Evidence {
    pub terms: Terms,
    pub dialect: &'static dyn Dialect,
    pub conditions: Conditions,
    /// By goal: the last that was put to the solver.
    pub attempts: Vec<Option<Attempt>>,
}

/// A query, but for the goal's hypotheses, which the conditions keep once for all goals.
#[derive(Clone, Debug)]
pub struct Attempt {
    pub extra: Vec<Term>,
    pub violation: Term,
    pub budget: Budget,
    pub search: Search,
    /// What is asked in place of all that, if the prover chose the instances itself.
    pub instances: Option<Vec<Term>>,
    /// It uses no lemma, no axiom and no induction.
    pub is_direct: bool,
    /// The text of another query, by which the oracle settled this one.
    pub script: Option<std::sync::Arc<str>>,
}

impl Attempt {
    pub fn query(&self, hypotheses: &[Term]) -> Query {
        let whole = || [hypotheses, &self.extra, &[self.violation]].concat();
        let assertions = self.instances.clone().unwrap_or_else(whole);
        Query { assertions, budget: self.budget, search: self.search }
    }
}

fn last<T>(items: &[T]) -> &[T] {
    &items[items.len().saturating_sub(SHOWN)..]
}

impl Evidence {
    pub fn explain(&self, index: usize) -> Option<Explanation> {
        let (goal, attempt) = (self.conditions.goals.get(index)?, self.attempts[index].as_ref());
        let (context, hypotheses) =
            (&goal.context, self.conditions.hypotheses(&self.terms, goal.known));
        let mut roots: Vec<_> = context.store.iter().map(|&(_, value)| value).collect();
        roots.extend(last(&hypotheses));
        roots.extend((context.path != Term::TRUE).then_some(context.path));
        roots.push(context.claim);
        let mut texts = self.terms.display(&roots);
        let (goal, facts) = (texts.pop()?, texts.split_off(context.store.len()));
        Some(Explanation {
            rules: last(&self.conditions.steps[..context.steps])
                .iter()
                .map(|it| (it.rule, it.span))
                .collect(),
            store: context.store.iter().map(|(name, _)| name.to_string()).zip(texts).collect(),
            facts,
            goal,
            solver: self.dialect.name(),
            smt: attempt.map(|attempt| match &attempt.script {
                Some(script) => script.to_string(),
                None => {
                    self.dialect
                        .request(&self.terms, &attempt.query(&hypotheses), Wanted::Answer)
                        .check
                }
            }),
        })
    }
}
