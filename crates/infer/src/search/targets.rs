//! What the search is for: the claims in doubt, and a measure for each site that needs one.

use std::collections::BTreeMap;

use smt::{Budget, Term};

use super::problem::{Guess, Mark, Problem, Role};

#[derive(Default)]
pub struct Targets {
    /// The goals that are not proved yet, but for those of measures.
    pub open: Vec<usize>,
    /// The sites that still lack a measure.
    pub unmeasured: Vec<usize>,
    pub measures: BTreeMap<usize, usize>,
    /// Each with its violation.
    pub proved: Vec<(usize, Term)>,
}

impl Targets {
    pub fn are_met(&self) -> bool {
        self.open.is_empty() && self.unmeasured.is_empty()
    }
}

impl Problem<'_, '_, '_> {
    pub fn targets(&self) -> Targets {
        let mut targets = Targets::default();
        for (at, goal) in self.goals.iter().enumerate() {
            match goal.role {
                Role::Given | Role::Claim(_) => targets.open.push(at),
                Role::Measure(site) if !targets.unmeasured.contains(&site) => {
                    targets.unmeasured.push(site)
                }
                Role::Measure(_) | Role::Site(_) => {}
            }
        }
        targets
    }

    pub fn aim(&mut self, targets: &mut Targets, guesses: &[&Guess], budget: Budget) {
        for goal in std::mem::take(&mut targets.open) {
            let violation = self.goals[goal].violation;
            match self.rules_out(goal, guesses, violation, budget) {
                true => targets.proved.push((goal, violation)),
                false => targets.open.push(goal),
            }
        }
        for site in std::mem::take(&mut targets.unmeasured) {
            let mut candidates = 0..self.stakes[site].measures.len();
            match candidates.find_map(|which| Some((which, self.falls(site, which, guesses)?))) {
                Some((which, proved)) => {
                    targets.measures.insert(site, which);
                    targets.proved.extend(proved);
                }
                None => targets.unmeasured.push(site),
            }
        }
    }

    /// The goals of a measure, with their violations, if all are proved.
    fn falls(
        &mut self,
        site: usize,
        which: usize,
        guesses: &[&Guess],
    ) -> Option<Vec<(usize, Term)>> {
        let goals = (0..self.goals.len()).filter(|&at| self.goals[at].role == Role::Measure(site));
        let proved = Vec::from_iter(goals).into_iter().map(|goal| {
            let violation =
                self.violation(goal, |_, it| Term::truth(it.0 == Mark::Measure(site, which)));
            self.rules_out(goal, guesses, violation, Budget::Smoke).then_some((goal, violation))
        });
        proved.collect()
    }
}
