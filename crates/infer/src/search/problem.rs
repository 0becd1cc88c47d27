//! Goals with holes, and the queries that guesses make of them.

use c::FunctionId;
use prove::{Oracle, UnitGoals};
use smt::{Answer, Budget, Division, Query, Reply, Substitution, Term, Terms, Wanted};
use source::Span;

use super::ground::ground;
use super::{Purse, Stake};
use crate::numeric::{Formula, Polynomial};
use crate::terms::rewrite::is_hard;

/// An unknown in a goal. Each names a site.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    /// All that holds of the site's quantities.
    Hole(usize),
    /// Whether the stated guess with this number is taken.
    Guess(usize, usize),
    Measure(usize, usize),
}

impl Mark {
    pub fn site(self) -> usize {
        let (Mark::Hole(site) | Mark::Guess(site, _) | Mark::Measure(site, _)) = self;
        site
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It owes the facts of a site.
    Site(usize),
    Measure(usize),
    /// It owes a clause that the probe was given.
    Given,
    Claim(Span),
}

pub struct Goal {
    /// The unit of the model, and the C function that it is part of.
    pub unit: usize,
    pub owner: FunctionId,
    pub role: Role,
    pub hypotheses: Vec<Term>,
    pub violation: Term,
    /// The unknowns of the hypotheses, and those of the violation.
    pub known: Vec<(Mark, Term)>,
    pub owed: Vec<(Mark, Term)>,
}

impl Goal {
    pub fn owed_hole(&self) -> Option<Term> {
        self.owed.iter().find(|it| matches!(it.0, Mark::Hole(_))).map(|it| it.1)
    }

    pub fn knows(&self, site: usize) -> bool {
        self.known.iter().any(|it| it.0.site() == site)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Says {
    Numeric(Formula),
    /// One of the survey's stated guesses.
    Stated(usize),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Guess {
    pub site: usize,
    pub says: Says,
}

impl Guess {
    pub fn numeric(site: usize, formula: Formula) -> Guess {
        Guess { site, says: Says::Numeric(formula) }
    }
}

pub struct Problem<'a, 'p, 's> {
    pub stakes: &'a [Stake<'a>],
    pub units: &'a mut [UnitGoals<'p>],
    pub goals: Vec<Goal>,
    pub oracle: &'a mut Oracle<'s>,
    pub purse: &'a mut Purse,
    /// Queries are [made free of quantifiers](ground), and so no guess is hard for having one.
    pub is_grounded: bool,
}

fn value(terms: &mut Terms, polynomial: &Polynomial, args: &[Term]) -> Term {
    let mut addends = vec![terms.int(polynomial.offset())];
    for (monomial, factor) in polynomial.addends() {
        let one = terms.int(1);
        let product = monomial.iter().fold(one, |product, &at| terms.multiply(product, args[at]));
        let factor = terms.int(factor);
        addends.push(terms.multiply(factor, product));
    }
    terms.sum(&addends)
}

/// The formula with `args` for the quantities.
pub fn instance(terms: &mut Terms, formula: &Formula, args: &[Term]) -> Term {
    let zero = terms.int(0);
    match formula {
        Formula::AtMostZero(it) => {
            let value = value(terms, it, args);
            terms.at_most(value, zero)
        }
        Formula::Zero(it) => {
            let value = value(terms, it, args);
            terms.equal(value, zero)
        }
        Formula::Multiple(it, of) => {
            let (value, of) = (value(terms, it, args), terms.int(*of));
            let rest = terms.divide(Division::Mod, value, of);
            terms.equal(rest, zero)
        }
        Formula::Not(inner) => {
            let inner = instance(terms, inner, args);
            terms.not(inner)
        }
        Formula::And(parts) | Formula::Or(parts) => {
            let parts = Vec::from_iter(parts.iter().map(|it| instance(terms, it, args)));
            if matches!(formula, Formula::And(_)) { terms.and(parts) } else { terms.or(parts) }
        }
    }
}

/// The quantities that a hole is applied to.
pub fn quantities(terms: &Terms, hole: Term) -> Vec<Term> {
    terms.args(hole)[1..].to_vec()
}

/// What the guesses say in the place of an unknown.
pub fn filling(terms: &mut Terms, (mark, term): (Mark, Term), guesses: &[&Guess]) -> Term {
    let own = guesses.iter().filter(|it| it.site == mark.site()).map(|it| &it.says);
    match mark {
        Mark::Hole(_) => {
            let args = quantities(terms, term);
            let facts = Vec::from_iter(own.filter_map(|it| match it {
                Says::Numeric(formula) => Some(instance(terms, formula, &args)),
                Says::Stated(_) => None,
            }));
            terms.and(facts)
        }
        Mark::Guess(_, which) => Term::truth({ own }.any(|it| *it == Says::Stated(which))),
        Mark::Measure(..) => Term::FALSE,
    }
}

impl Problem<'_, '_, '_> {
    pub fn terms(&mut self, goal: usize) -> &mut Terms {
        self.units[self.goals[goal].unit].terms()
    }

    /// The goals that owe the facts of a site, each with that site.
    pub fn site_goals(&self) -> Vec<(usize, usize)> {
        let owing = |(at, goal): (usize, &Goal)| match goal.role {
            Role::Site(site) => Some((at, site)),
            _ => None,
        };
        self.goals.iter().enumerate().filter_map(owing).collect()
    }

    /// Those of which some goal knows.
    pub fn sites(&self) -> Vec<usize> {
        (0..self.stakes.len()).filter(|&site| self.goals.iter().any(|it| it.knows(site))).collect()
    }

    /// Whether a solver may give up on it.
    pub fn is_hard(&self, guess: &Guess) -> bool {
        match &guess.says {
            Says::Numeric(formula) => !formula.is_linear(),
            Says::Stated(_) if self.is_grounded => false,
            Says::Stated(which) => is_hard(&self.stakes[guess.site].survey.stated[*which]),
        }
    }

    pub fn term(&self, guess: &Guess) -> c::Term {
        let survey = self.stakes[guess.site].survey;
        match &guess.says {
            Says::Numeric(formula) => survey.site.term(formula),
            Says::Stated(which) => survey.stated[*which].clone(),
        }
    }

    /// The hypotheses of a goal where the guesses hold.
    pub fn assuming(&mut self, goal: usize, guesses: &[&Guess]) -> Vec<Term> {
        let (goal, terms) = (&self.goals[goal], self.units[self.goals[goal].unit].terms());
        let pairs =
            Vec::from_iter(goal.known.iter().map(|&it| (it.1, filling(terms, it, guesses))));
        let mut substitution = Substitution::new(pairs);
        let facts = goal.hypotheses.iter().map(|&it| substitution.apply(terms, it));
        facts.filter(|&it| it != Term::TRUE).collect()
    }

    /// The violation of a goal, with this in the place of each of its unknowns.
    pub fn violation(
        &mut self,
        goal: usize,
        mut put: impl FnMut(&mut Terms, (Mark, Term)) -> Term,
    ) -> Term {
        let (goal, terms) = (&self.goals[goal], self.units[self.goals[goal].unit].terms());
        let pairs = Vec::from_iter(goal.owed.iter().map(|&it| (it.1, put(terms, it))));
        Substitution::new(pairs).apply(terms, goal.violation)
    }

    /// That a goal owes these guesses, and one of them is false.
    pub fn breaking(&mut self, goal: usize, guesses: &[&Guess]) -> Term {
        self.violation(goal, |terms, unknown| filling(terms, unknown, guesses))
    }

    pub fn ask(
        &mut self,
        goal: usize,
        assertions: Vec<Term>,
        budget: Budget,
        wanted: Wanted,
    ) -> Option<Reply> {
        let terms = self.units[self.goals[goal].unit].terms();
        let query = Query::new(terms, assertions, budget);
        self.purse.ask(self.oracle, terms, &query, wanted)
    }

    /// With the definitions that bear on it, and no quantifier. The last assertion is the question.
    pub fn ask_grounded(
        &mut self,
        goal: usize,
        mut assertions: Vec<Term>,
        budget: Budget,
        observed: &[Term],
    ) -> Option<Reply> {
        let unit = &mut self.units[self.goals[goal].unit];
        assertions.splice(0..0, unit.background(&[&assertions, observed].concat()));
        let (assertions, observed) = ground(unit.terms(), &assertions, observed);
        self.ask(goal, assertions, budget, Wanted::Values(&observed))
    }

    /// Whether the violation can be had where the guesses hold.
    pub fn decide(
        &mut self,
        goal: usize,
        guesses: &[&Guess],
        violation: Term,
        budget: Budget,
    ) -> Answer {
        if violation == Term::FALSE {
            return Answer::Unsat;
        }
        if self.rules_out_by_algebra(goal, guesses, violation, budget) {
            return Answer::Unsat;
        }
        let mut assertions = self.assuming(goal, guesses);
        if assertions.contains(&Term::FALSE) {
            return Answer::Unsat;
        }
        assertions.push(violation);
        let reply = if self.is_grounded {
            self.ask_grounded(goal, assertions, budget, &[])
        } else {
            assertions.extend(self.units[self.goals[goal].unit].background(&assertions));
            self.ask(goal, assertions, budget, Wanted::Answer)
        };
        reply.map_or(Answer::Unknown, |it| it.answer)
    }

    pub fn rules_out(
        &mut self,
        goal: usize,
        guesses: &[&Guess],
        violation: Term,
        budget: Budget,
    ) -> bool {
        self.decide(goal, guesses, violation, budget) == Answer::Unsat
    }
}
