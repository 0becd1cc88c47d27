//! Keeping the guesses that are inductive together. Each state that breaks one weakens its region.

use indexmap::IndexSet;
use rustc_hash::FxHashSet;
use smt::{Answer, Budget, Term, Value, Wanted};

use super::problem::{Guess, Mark, Problem, Says, quantities};
use crate::numeric::{Formula, Point, Region};

/// The guesses on trial.
#[derive(Default)]
pub struct Trial {
    /// Each with its site. That of a site's every state comes before its others.
    pub regions: Vec<(usize, Region)>,
    pub listed: Vec<Guess>,
    /// What the easy hypotheses do not prove gets a second chance with all.
    pub is_patient: bool,
    banned: FxHashSet<Guess>,
}

impl Trial {
    pub fn of(listed: Vec<Guess>, is_patient: bool) -> Trial {
        Trial { listed, is_patient, ..Trial::default() }
    }

    pub fn guesses(&self, site: usize, settled: &IndexSet<Guess>) -> Vec<Guess> {
        let listed = self.listed.iter().filter(|it| it.site == site);
        let mut all = IndexSet::<Guess>::from_iter(listed.cloned());
        for (_, region) in self.regions.iter().filter(|it| it.0 == site) {
            for fact in region.facts().into_iter().filter(|it| it != region.guard()) {
                let always = Guess::numeric(site, fact.clone());
                if !all.contains(&always) && !settled.contains(&always) {
                    let guarded = Formula::any([region.guard().negated(), fact]);
                    all.insert(Guess::numeric(site, guarded));
                }
            }
        }
        all.into_iter().filter(|it| !self.banned.contains(it) && !settled.contains(it)).collect()
    }
}

enum Attack {
    Repelled,
    /// A state of the site, and the guesses that it breaks.
    Broke(Option<Point>, Vec<Guess>),
    Undecided,
}

impl Problem<'_, '_, '_> {
    /// Adds to `settled` what stands the trial, unless the purse runs out.
    pub fn settle(&mut self, mut trial: Trial, settled: &mut IndexSet<Guess>) {
        let owing = self.site_goals();
        let mut guesses =
            Vec::from_iter((0..self.stakes.len()).map(|it| trial.guesses(it, settled)));
        let (mut is_due, mut last) = (vec![true; owing.len()], 0);
        // A goal is done with before the next, so that the earlier ones are not asked as often.
        while let Some(next) = (last..owing.len()).chain(0..last).find(|&it| is_due[it]) {
            let (goal, site) = owing[next];
            last = next;
            let all = settled.iter().chain(guesses.iter().flatten());
            let known = Vec::from_iter(all.filter(|it| self.goals[goal].knows(it.site)));
            let owed = Vec::from_iter(&guesses[site]);
            let (point, broken) = match trial.is_patient {
                true => (None, self.failing(goal, &known, owed)),
                false => match self.attack(goal, &known, &owed) {
                    Attack::Repelled => (None, Vec::new()),
                    Attack::Broke(point, broken) => (point, broken),
                    Attack::Undecided => (None, self.failing_in_halves(goal, &known, &owed)),
                },
            };
            if self.purse.is_empty() {
                return;
            } else if broken.is_empty() {
                is_due[next] = false;
                continue;
            }
            for (_, region) in trial.regions.iter_mut().filter(|it| it.0 == site) {
                point.iter().for_each(|point| region.add(point));
            }
            trial.banned.extend(broken);
            guesses[site] = trial.guesses(site, settled);
            for (is_due, &(goal, owed)) in is_due.iter_mut().zip(&owing) {
                *is_due |=
                    self.goals[goal].knows(site) || owed == site && !trial.regions.is_empty();
            }
        }
        settled.extend(guesses.into_iter().flatten());
    }

    /// Looks for a state that breaks some of `owed`, with the easy hypotheses alone.
    fn attack(&mut self, goal: usize, known: &[&Guess], owed: &[&Guess]) -> Attack {
        let violation = self.breaking(goal, owed);
        if owed.is_empty() || violation == Term::FALSE {
            return Attack::Repelled;
        }
        let easy = Vec::from_iter(known.iter().copied().filter(|it| !self.is_hard(it)));
        let mut assertions = self.assuming(goal, &easy);
        let hole = self.goals[goal].owed_hole();
        let grounds =
            self.is_grounded || self.stakes.iter().any(|it| it.survey.site.measures_strings());
        let terms = self.terms(goal);
        assertions.retain(|&it| grounds || !terms.has_binder(it));
        assertions.push(violation);
        let args = hole.map(|hole| quantities(terms, hole)).unwrap_or_default();
        let stated =
            Vec::from_iter(owed.iter().copied().filter(|it| matches!(it.says, Says::Stated(_))));
        let mut observed = Vec::from_iter(stated.iter().map(|it| self.breaking(goal, &[it])));
        observed.extend(&args);
        let terms = self.terms(goal);
        let is_nonlinear = assertions.iter().any(|&it| terms.has_product(it));
        let budget = if is_nonlinear { Budget::Smoke } else { Budget::Glance };
        let reply = match grounds {
            true => self.ask_grounded(goal, assertions, budget, &observed),
            false => self.ask(goal, assertions, budget, Wanted::Values(&observed)),
        };
        let Some(reply) = reply else { return Attack::Undecided };
        let values = match (reply.answer, reply.values()) {
            (Answer::Unsat, _) => return Attack::Repelled,
            (Answer::Sat, Some(values)) if values.len() == observed.len() => values,
            _ => return Attack::Undecided,
        };
        let number = |value: &Value| match value {
            Value::Int(value) => i128::try_from(value).ok(),
            _ => None,
        };
        let point: Option<Point> =
            hole.and_then(|_| values[stated.len()..].iter().map(number).collect());
        let is_broken = |guess: &&Guess| match (&guess.says, &point) {
            (Says::Numeric(formula), Some(point)) => !formula.holds(point),
            _ => stated.iter().zip(&values).any(|it| it.0 == guess && *it.1 == Value::Bool(true)),
        };
        let broken = Vec::from_iter(owed.iter().copied().filter(is_broken).cloned());
        if broken.is_empty() { Attack::Undecided } else { Attack::Broke(point, broken) }
    }

    /// Where all at once were too much for the solver.
    fn failing_in_halves(&mut self, goal: usize, known: &[&Guess], owed: &[&Guess]) -> Vec<Guess> {
        if let [only] = owed {
            return vec![(*only).clone()];
        }
        // Remainders are what it is most likely to have been.
        let has_remainder =
            |it: &&Guess| matches!(&it.says, Says::Numeric(it) if it.has_remainder());
        let (periodic, plain): (Vec<_>, Vec<_>) = owed.iter().copied().partition(has_remainder);
        let halves = match periodic.is_empty() || plain.is_empty() {
            true => owed.split_at(owed.len() / 2),
            false => (&plain[..], &periodic[..]),
        };
        let mut failing = Vec::new();
        for half in [halves.0, halves.1] {
            match self.attack(goal, known, half) {
                _ if self.purse.is_empty() => break,
                Attack::Repelled => {}
                Attack::Broke(_, broken) => failing.extend(broken),
                Attack::Undecided => failing.extend(self.failing_in_halves(goal, known, half)),
            }
        }
        failing
    }

    /// All of `owed` that cannot be proved from `known`.
    fn failing(&mut self, goal: usize, known: &[&Guess], owed: Vec<&Guess>) -> Vec<Guess> {
        let (mut doubtful, mut easy): (Vec<_>, Vec<_>) =
            owed.into_iter().partition(|it| self.is_hard(it));
        loop {
            let broken = match self.attack(goal, known, &easy) {
                Attack::Repelled => break,
                Attack::Broke(_, broken) => broken,
                Attack::Undecided => easy.iter().copied().cloned().collect(),
            };
            doubtful.extend(easy.extract_if(.., |it| broken.contains(it)));
        }
        let any = self.breaking(goal, &doubtful);
        if doubtful.is_empty()
            || doubtful.len() > 1 && self.rules_out(goal, known, any, Budget::Smoke)
        {
            return Vec::new();
        }
        doubtful.retain(|&guess| {
            let budget = if self.is_hard(guess) { Budget::Glance } else { Budget::Smoke };
            let violation = self.breaking(goal, &[guess]);
            !self.rules_out(goal, known, violation, budget)
        });
        doubtful.into_iter().cloned().collect()
    }

    /// That the goal is reached, whatever it owes of the site.
    pub fn reaching(&mut self, goal: usize) -> Term {
        self.violation(goal, |_, (mark, _)| Term::truth(matches!(mark, Mark::Measure(..))))
    }
}
