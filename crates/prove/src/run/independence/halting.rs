//! Faults and endings of the whole run. Before a claim, a run that halts is of no more interest.
//! Within one, how it halts is compared, so the run goes on with values that no longer count.

use smt::{Term, Terms};

use crate::run::Run;

/// The conditions exclude each other.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Halt {
    /// It had a fault, or never returns.
    pub failed: Term,
    pub ended: Term,
    /// If it has ended: how, and then the fields that are still seen.
    pub last_words: Vec<Term>,
}

impl Halt {
    pub const NONE: Halt = Halt { failed: Term::FALSE, ended: Term::FALSE, last_words: Vec::new() };

    pub fn goes_on(&self, terms: &mut Terms) -> Term {
        let halts = terms.or([self.failed, self.ended]);
        terms.not(halts)
    }

    /// `later` counts only where this one goes on.
    pub fn extend(&mut self, terms: &mut Terms, later: &Halt) {
        let (goes_on, not_ended) = (self.goes_on(terms), terms.not(self.ended));
        let (fails, ends) =
            (terms.and([not_ended, later.failed]), terms.and([goes_on, later.ended]));
        if self.ended == Term::FALSE {
            self.last_words.clone_from(&later.last_words);
        } else if ends != Term::FALSE {
            for (word, &new) in self.last_words.iter_mut().zip(&later.last_words) {
                *word = terms.ite(self.ended, *word, new);
            }
        }
        (self.failed, self.ended) = (terms.or([self.failed, fails]), terms.or([self.ended, ends]));
    }

    pub fn is_like(&self, terms: &mut Terms, other: &Halt) -> Term {
        let words = self.last_words.iter().zip(&other.last_words);
        let words = Vec::from_iter(words.map(|(&one, &other)| terms.equal(one, other)));
        let words = terms.and(words);
        let parts = [
            terms.equal(self.failed, other.failed),
            terms.equal(self.ended, other.ended),
            terms.implies(self.ended, words),
        ];
        terms.and(parts)
    }
}

impl Run<'_> {
    /// The condition under which a run gets to the statement at hand.
    pub(in crate::run) fn reached(&mut self) -> Term {
        let terms = &mut self.logic.terms;
        match self.inquiry.as_ref().and_then(|inquiry| inquiry.halt.as_ref()) {
            Some(halt) => {
                let goes_on = halt.goes_on(terms);
                terms.and([self.state.path, goes_on])
            }
            None => self.state.path,
        }
    }

    pub(in crate::run) fn fault(&mut self, when: Term) {
        self.halt(&Halt { failed: when, ..Halt::NONE });
    }

    pub(super) fn end(&mut self, when: Term, how: Term) {
        let seen = self.inquiry().conducts.seen.ones();
        let last_words = [how].into_iter().chain(seen.map(|at| self.state.fields[at])).collect();
        self.halt(&Halt { failed: Term::FALSE, ended: when, last_words });
    }

    pub(super) fn halt(&mut self, halt: &Halt) {
        let Some(mut so_far) = self.inquiry().halt.take() else {
            let [unended, faultless] = [halt.ended, halt.failed].map(|it| self.terms().not(it));
            self.learn(unended);
            let before = self.conditions.known;
            self.learn(faultless);
            let learnt = self.conditions.since(before, self.conditions.known);
            return self.inquiry().faultless.extend(learnt);
        };
        let (path, terms) = (self.state.path, &mut self.logic.terms);
        let [failed, ended] = [halt.failed, halt.ended].map(|it| terms.and([path, it]));
        so_far.extend(terms, &Halt { failed, ended, ..halt.clone() });
        self.inquiry().halt = Some(so_far);
    }
}
