//! Cutting inductive guesses down to a few simple ones that still prove the targets.

use smt::{Answer, Budget, Substitution, Term, Wanted};

use super::problem::{Guess, Mark, Problem, filling};
use crate::terms::rewrite::variables;

/// What some guesses must rule out.
#[derive(Clone, Copy)]
struct Duty {
    goal: usize,
    violation: Term,
}

impl Problem<'_, '_, '_> {
    /// How hard it is on a reader.
    fn weight(&self, guess: &Guess) -> usize {
        let text = self.stakes[guess.site].survey.site.print(&self.term(guess)).unwrap_or_default();
        let burdens = [
            ("LoopEntry", 30),
            ("==>", 20),
            ("%", 15),
            ("(unsigned", 15),
            ("\\forall", 30),
            ("\\exists", 50),
            ("*", 5),
        ];
        let burden = burdens.iter().map(|(part, weight)| weight * text.matches(part).count());
        let digits = text.chars().filter(char::is_ascii_digit).count();
        // One that the loop does not name stands for a constant by chance.
        let site = &self.stakes[guess.site].survey.site;
        let is_named =
            |id| site.code.iter().any(|it| it.place().and_then(c::Place::variable) == Some(id));
        let strangers = variables(&self.term(guess)).filter(|&id| !is_named(id)).count();
        text.split_whitespace().count() * 3 + digits + 2 * strangers + burden.sum::<usize>()
    }

    pub fn prune(&mut self, mut settled: Vec<Guess>, proved: &[(usize, Term)]) -> Vec<Guess> {
        settled.sort_by_cached_key(|it| self.weight(it));
        let targets =
            Vec::from_iter(proved.iter().map(|&(goal, violation)| Duty { goal, violation }));
        let (mut needed, mut duties) = (Vec::new(), targets.clone());
        while let Some(duty) = duties.pop() {
            let is_known =
                |it: &&Guess| self.goals[duty.goal].knows(it.site) && !needed.contains(it);
            let others = Vec::from_iter(settled.iter().filter(is_known));
            for guess in self.support(duty, &needed, &others) {
                duties.extend(self.duties(&[guess]));
                needed.push(guess);
            }
        }
        needed.sort_by_cached_key(|it| self.weight(it));
        for at in (0..needed.len()).rev() {
            let without = [&needed[..at], &needed[at + 1..]].concat();
            let mut duties = [targets.clone(), self.duties(&without)].concat();
            duties.retain(|it| self.goals[it.goal].knows(needed[at].site));
            if duties.into_iter().all(|duty| self.is_met(duty, &without)) {
                needed = without;
            }
        }
        needed.into_iter().cloned().collect()
    }

    /// That these guesses hold wherever they are owed.
    fn duties(&mut self, guesses: &[&Guess]) -> Vec<Duty> {
        let mut owing = self.site_goals();
        owing.retain(|&(_, site)| guesses.iter().any(|it| it.site == site));
        owing
            .into_iter()
            .map(|(goal, _)| Duty { goal, violation: self.breaking(goal, guesses) })
            .collect()
    }

    fn is_met(&mut self, duty: Duty, guesses: &[&Guess]) -> bool {
        self.rules_out(duty.goal, guesses, duty.violation, Budget::Smoke)
    }

    /// Few of the `others`, and early ones, that meet the duty together with `needed`.
    fn support<'g>(
        &mut self,
        duty: Duty,
        needed: &[&'g Guess],
        others: &[&'g Guess],
    ) -> Vec<&'g Guess> {
        if others.is_empty() || self.is_met(duty, needed) {
            return Vec::new();
        }
        if self.is_met(duty, &[needed, others].concat()) {
            let few = self.fewest(duty, needed, others);
            if self.is_met(duty, &[needed, &few].concat()) {
                return few;
            }
        }
        self.core(duty, needed, others).unwrap_or_else(|| others.to_vec())
    }

    /// By halves. `taken` does not meet the duty, and with all the `others` it does.
    fn fewest<'g>(
        &mut self,
        duty: Duty,
        taken: &[&'g Guess],
        others: &[&'g Guess],
    ) -> Vec<&'g Guess> {
        if others.len() == 1 {
            return others.to_vec();
        }
        let (early, late) = others.split_at(others.len() / 2);
        let with_early = [taken, early].concat();
        if self.is_met(duty, &with_early) {
            return self.fewest(duty, taken, early);
        }
        let late = self.fewest(duty, &with_early, late);
        let with_late = [taken, &late].concat();
        match self.is_met(duty, &with_late) {
            true => late,
            false => [self.fewest(duty, &with_late, early), late].concat(),
        }
    }

    /// Those that the solver's own proof uses.
    fn core<'g>(
        &mut self,
        duty: Duty,
        needed: &[&'g Guess],
        others: &[&'g Guess],
    ) -> Option<Vec<&'g Guess>> {
        let (goal, unit) = (&self.goals[duty.goal], &mut self.units[self.goals[duty.goal].unit]);
        let terms = unit.terms();
        let switches =
            Vec::from_iter(others.iter().map(|_| terms.symbol("taken", smt::Sort::BOOL)));
        let mut pairs = Vec::new();
        for &unknown in &goal.known {
            let is_hole = matches!(unknown.0, Mark::Hole(_));
            let mut parts = vec![filling(terms, unknown, needed)];
            for (guess, &switch) in others.iter().zip(&switches) {
                let said = filling(terms, unknown, &[guess]);
                parts.push(if is_hole {
                    terms.implies(switch, said)
                } else {
                    terms.and([switch, said])
                });
            }
            pairs.push((unknown.1, if is_hole { terms.and(parts) } else { terms.or(parts) }));
        }
        let mut substitution = Substitution::new(pairs);
        let mut facts =
            Vec::from_iter(goal.hypotheses.iter().map(|&it| substitution.apply(terms, it)));
        facts.push(duty.violation);
        facts.extend(unit.background(&facts));
        let assertions = [switches, vec![unit.terms().and(facts)]].concat();
        let reply = self.ask(duty.goal, assertions, Budget::Full, Wanted::Core)?;
        let core = reply.core().filter(|_| reply.answer == Answer::Unsat)?;
        Some(core.into_iter().filter_map(|at| others.get(at).copied()).collect())
    }
}
