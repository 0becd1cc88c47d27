//! The kinds of guesses.

use std::collections::BTreeMap;
use std::rc::Rc;

use indexmap::IndexSet;
use smt::{Budget, Search};

use super::houdini::Trial;
use super::problem::{Guess, Problem, Says};
use super::targets::Targets;
use crate::guess::{Focus, guards, phases, wider};
use crate::numeric::{Formula, Region, polynomial_equations};

/// So many values of forms at points take as long as one unit of the solver.
const VALUES_IN_A_UNIT: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tier {
    /// Linear equations, bounds and congruences, and what the text suggests of that kind.
    Linear,
    /// What needs quantifiers, logic functions or products.
    Hard,
    /// Those again, with the linear facts that they may need and prove.
    Mixed,
    /// Polynomial equations where no goal has a product.
    HiddenProducts,
    /// Linear facts that hold in one case.
    Cases,
    /// Those that hold in one phase of a loop with several tests.
    Phases,
    /// Bounds with a factor, and those in three quantities.
    Slopes,
    Horn(Budget, Search),
}

impl Problem<'_, '_, '_> {
    fn has_products(&mut self, targets: &Targets) -> bool {
        let owing = self.site_goals().into_iter().map(|it| it.0);
        owing.chain(targets.open.iter().copied()).any(|goal| {
            let violation = self.goals[goal].violation;
            self.terms(goal).has_product(violation)
        })
    }

    fn has_quantifiers(&mut self) -> bool {
        self.site_goals().into_iter().any(|(goal, _)| {
            let facts = self.assuming(goal, &[]);
            facts.iter().any(|&it| self.terms(goal).has_binder(it))
        })
    }

    /// None if the tier has nothing to offer.
    pub fn trial(
        &mut self,
        tier: Tier,
        settled: &IndexSet<Guess>,
        targets: &Targets,
    ) -> Option<Trial> {
        let (mut trial, mut hard, sites) = (Trial::default(), Vec::new(), self.sites());
        for &site in &sites {
            let survey = self.stakes[site].survey;
            let region = |guard| (site, Region::new(&survey.shapes, guard, &survey.points));
            trial.regions.push(region(Formula::TRUE));
            match tier {
                Tier::Linear if !survey.site.is_return() => {}
                Tier::Linear | Tier::Cases => {
                    trial.regions.extend(guards(&survey.site).into_iter().map(region))
                }
                Tier::Phases => trial.regions.extend(phases(&survey.site).into_iter().map(region)),
                Tier::Slopes => {
                    let shapes = Rc::new(wider(&survey.site, &survey.shapes, &survey.points));
                    trial.regions.push((site, Region::new(&shapes, Formula::TRUE, &survey.points)));
                }
                _ => {}
            }
            let regions = trial.regions.iter().filter(|it| it.0 == site);
            let values: usize = regions.map(|it| it.1.size() * survey.points.len()).sum();
            self.purse.pay((values / VALUES_IN_A_UNIT) as i64);
            if self.purse.is_empty() {
                return None;
            }
            let stated = (0..survey.stated.len()).map(Says::Stated);
            let all = survey.numeric.iter().cloned().map(Says::Numeric).chain(stated);
            for guess in all.map(|says| Guess { site, says }) {
                if self.is_hard(&guess) { &mut hard } else { &mut trial.listed }.push(guess);
            }
        }
        let takes_equations = match tier {
            Tier::Hard | Tier::Mixed => self.has_products(targets),
            Tier::HiddenProducts => (!self.has_products(targets)).then_some(true)?,
            Tier::Phases if trial.regions.len() == sites.len() => return None,
            _ => return Some(trial),
        };
        if takes_equations {
            hard.extend(sites.iter().flat_map(|&site| self.equations(site)));
        }
        if hard.is_empty() && !self.has_quantifiers() {
            return None;
        }
        if tier != Tier::Hard {
            trial.regions.iter_mut().for_each(|(_, region)| region.forget_exact_bounds());
            hard.extend(sites.iter().flat_map(|&site| trial.guesses(site, settled)));
        }
        Some(Trial::of(hard, true))
    }

    /// At a return, they may hold only for arguments that are not negative.
    fn equations(&self, site: usize) -> Vec<Guess> {
        let survey = self.stakes[site].survey;
        if survey.focus == Focus::Safety {
            return Vec::new();
        }
        let (changes, mut found) = (&survey.shapes.changes, BTreeMap::new());
        let cases = if survey.site.is_return() { guards(&survey.site) } else { Vec::new() };
        for guard in [Formula::TRUE].into_iter().chain(cases) {
            let points = Vec::from_iter(survey.points.iter().filter(|it| guard.holds(it)));
            let mut equations = polynomial_equations(&points, &Vec::from_iter(0..changes.len()));
            equations.retain(|it| it.quantities().any(|at| changes[at]));
            equations.into_iter().for_each(|it| _ = found.entry(it).or_insert(guard.clone()));
        }
        let guess = |(it, guard): (_, Formula)| Formula::any([guard.negated(), Formula::Zero(it)]);
        found.into_iter().map(|it| Guess::numeric(site, guess(it))).collect()
    }
}
