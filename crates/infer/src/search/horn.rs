//! The goals as Horn clauses over the integers, for the solver to find facts of any linear shape.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use smt::{
    Budget, Function, Quantifier, Query, Relation, Search, Solution, Sort, Substitution, Term,
    Terms, Wanted,
};

use super::problem::{Guess, Mark, Problem, filling, quantities};
use super::translation::{Import, formula_of};

/// A hole that a goal knows only on some paths doubles its clauses.
const MOST_SPLITS: usize = 4;
const MOST_TERMS: usize = 20_000;

pub enum Horn {
    Found(Vec<Guess>),
    /// The clauses, which left nothing out, have no solution.
    Hopeless,
    Unknown,
}

/// The holes that hold, each with its site, and what else does.
type Case = (Vec<(usize, Term)>, Vec<Term>);

#[derive(Default)]
struct System {
    terms: Terms,
    relations: BTreeMap<usize, (Function, Vec<Term>)>,
    is_inexact: bool,
}

impl System {
    fn clause(
        &mut self,
        source: &Terms,
        (holes, facts): Case,
        head: Option<(usize, Term)>,
    ) -> Term {
        let mut import = Import::new(source, &mut self.terms);
        let mut body = Vec::from_iter(facts.iter().map(|&it| import.term(it)));
        let mut call = |(site, hole): (usize, Term)| {
            let args = Vec::from_iter(quantities(source, hole).iter().map(|&it| import.term(it)));
            import.target.apply(self.relations[&site].0, &args)
        };
        body.extend(holes.into_iter().map(&mut call));
        let head = head.map_or(Term::FALSE, call);
        let variables = import.variables;
        self.is_inexact |= import.is_inexact;
        let body = self.terms.and(body);
        let clause = self.terms.implies(body, head);
        self.terms.quantify(Quantifier::Forall, &variables, clause)
    }
}

impl Problem<'_, '_, '_> {
    pub fn horn(
        &mut self,
        settled: &IndexSet<Guess>,
        open: &[usize],
        budget: Budget,
        search: Search,
    ) -> Horn {
        let (mut system, sites) = (System::default(), self.sites());
        for &site in &sites {
            let count = self.stakes[site].survey.site.quantities.len();
            let function = system.terms.declare("holds", vec![Sort::INT; count], Sort::BOOL);
            let symbols = (0..count).map(|_| system.terms.symbol("x", Sort::INT)).collect();
            system.relations.insert(site, (function, symbols));
        }
        let easy = Vec::from_iter(settled.iter().filter(|it| !self.is_hard(it)));
        let mut assertions = Vec::new();
        let owing = self.site_goals().into_iter().filter(|it| sites.contains(&it.1));
        let owing =
            Vec::from_iter(owing.filter_map(|(goal, site)| {
                Some((goal, Some((site, self.goals[goal].owed_hole()?))))
            }));
        for (goal, head) in owing.into_iter().chain(open.iter().map(|&goal| (goal, None))) {
            for case in self.cases(goal, &easy, &mut system.is_inexact) {
                assertions.push(system.clause(self.terms(goal), case, head));
            }
            if system.terms.count() > MOST_TERMS {
                return Horn::Unknown;
            }
        }
        let System { mut terms, relations, is_inexact } = system;
        let calls = Vec::from_iter(
            relations.values().map(|(function, args)| Relation(terms.apply(*function, args))),
        );
        if calls.is_empty() || open.is_empty() {
            return Horn::Unknown;
        }
        let query = Query { assertions, budget, search };
        let reply = self.purse.ask(self.oracle, &terms, &query, Wanted::Relations(&calls));
        match reply.map(|it| it.solution(&mut terms, &calls)) {
            Some(Solution::Found(solutions)) => {
                let mut found = Vec::new();
                for ((&site, (_, symbols)), solution) in relations.iter().zip(solutions) {
                    let parts = terms.conjuncts(solution).into_iter();
                    let formulas = parts.filter_map(|it| formula_of(&mut terms, it, symbols));
                    found.extend(
                        formulas.flat_map(|it| it.conjuncts()).map(|it| Guess::numeric(site, it)),
                    );
                }
                Horn::Found(found)
            }
            Some(Solution::Impossible) if !is_inexact => Horn::Hopeless,
            _ => Horn::Unknown,
        }
    }

    /// The bodies of a goal's clauses. In each, a hole is known or is not.
    fn cases(&mut self, goal: usize, settled: &[&Guess], is_inexact: &mut bool) -> Vec<Case> {
        let (reached, known) = (self.reaching(goal), self.goals[goal].known.clone());
        let mut facts = self.goals[goal].hypotheses.clone();
        facts.push(reached);
        let (holes, flags): (Vec<_>, Vec<_>) =
            known.into_iter().partition(|it| matches!(it.0, Mark::Hole(_)));
        let put = |terms: &mut Terms, pairs: Vec<(Term, Term)>, facts: &[Term]| {
            let mut substitution = Substitution::new(pairs);
            Vec::from_iter(facts.iter().map(|&it| substitution.apply(terms, it)))
        };
        let terms = self.terms(goal);
        let pairs = flags.into_iter().map(|it| (it.1, filling(terms, it, settled))).collect();
        let (mut cases, mut splits) = (vec![(Vec::new(), put(terms, pairs, &facts))], 0);
        for (mark, hole) in holes {
            for (mut holes, facts) in std::mem::take(&mut cases) {
                let terms = self.terms(goal);
                let said = filling(terms, (mark, hole), settled);
                let [with, without] =
                    [said, Term::FALSE].map(|it| put(terms, vec![(hole, it)], &facts));
                let plain =
                    Vec::from_iter(without.iter().copied().filter(|&it| !terms.has_binder(it)));
                let is_needed = plain.contains(&Term::FALSE)
                    || self
                        .ask(goal, plain, Budget::Smoke, Wanted::Answer)
                        .is_some_and(|it| it.answer == smt::Answer::Unsat);
                if is_needed || splits < MOST_SPLITS {
                    splits += usize::from(!is_needed);
                    cases.extend((!is_needed).then(|| (holes.clone(), without)));
                    holes.push((mark.site(), hole));
                } else {
                    *is_inexact = true;
                }
                cases.push((holes, with));
            }
        }
        cases
    }
}
