//! The kinds of guesses, which are tried one after another until the targets are met.

use std::collections::{BTreeMap, BTreeSet};

use c::FunctionId;
use indexmap::IndexSet;
use smt::{Budget, Search};
use source::Span;

use super::Purse;
use super::horn::Horn;
use super::houdini::Trial;
use super::problem::{Guess, Problem, Role, Says};
use super::targets::Targets;
use crate::clause::{Content, InferredClause};
use crate::guess::guards;
use crate::numeric::{Formula, Region, polynomial_equations};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tier {
    /// Linear equations, bounds and congruences, and what the text suggests of that kind.
    Linear,
    /// What needs quantifiers, logic functions or products, and what follows from it.
    Stated,
    /// Polynomial equations, if a goal has a product.
    Products,
    /// Polynomial equations, if no goal has one.
    HiddenProducts,
    /// Linear facts that hold in one case.
    Cases,
    Horn(Budget, Search),
}

/// What was found for some units.
pub struct Finding {
    pub units: BTreeSet<FunctionId>,
    pub clauses: Vec<InferredClause>,
    /// The claims that stay open.
    pub open: Vec<(FunctionId, Span)>,
    /// The clauses that the probe was given are proved, and each site has its measure.
    pub are_given_proved: bool,
    pub is_measured: bool,
    /// No facts about the quantities of these sites could prove more.
    pub is_hopeless: bool,
}

impl Problem<'_, '_, '_> {
    /// Pruning is paid from the `reserve`.
    pub fn solve(mut self, tiers: &[Tier], reserve: &mut Purse) -> Finding {
        let (mut settled, mut targets, mut is_hopeless) = (IndexSet::new(), self.targets(), false);
        self.aim(&mut targets, &[], Budget::Smoke);
        targets.proved.retain(|it| !self.goals[it.0].known.is_empty());
        for &tier in tiers {
            if targets.are_met() || self.purse.is_empty() || is_hopeless {
                break;
            }
            let before = settled.len();
            let trial = match tier {
                Tier::Horn(budget, search) => {
                    match self.horn(&settled, &targets.open, budget, search) {
                        Horn::Found(guesses) => Some(Trial::of(guesses, false)),
                        Horn::Hopeless => {
                            is_hopeless = targets.unmeasured.is_empty();
                            None
                        }
                        Horn::Unknown => None,
                    }
                }
                _ => self.trial(tier, &settled, &targets),
            };
            trial.into_iter().for_each(|trial| self.settle(trial, &mut settled));
            if settled.len() > before {
                self.aim(&mut targets, &Vec::from_iter(&settled), Budget::Glance);
            }
            if std::env::var("AO_TRACE").is_ok() {
                eprintln!(
                    " {tier:?} {:?} open {} hopeless {is_hopeless}",
                    crate::lap(),
                    targets.open.len()
                );
                for guess in settled.iter().skip(before) {
                    eprintln!(
                        "     {}: {:?}",
                        guess.site,
                        self.stakes[guess.site]
                            .survey
                            .site
                            .print(&self.term(guess))
                            .unwrap_or_default()
                    );
                }
            }
        }
        std::mem::swap(self.purse, reserve);
        let finding = self.finding(settled.into_iter().collect(), targets, is_hopeless);
        if std::env::var("AO_TRACE").is_ok() {
            eprintln!(" prune {:?}", crate::lap());
        }
        std::mem::swap(self.purse, reserve);
        finding
    }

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

    fn trial(&mut self, tier: Tier, settled: &IndexSet<Guess>, targets: &Targets) -> Option<Trial> {
        let (mut trial, mut hard) = (Trial::default(), Vec::new());
        let takes_products = (tier == Tier::Products) == self.has_products(targets);
        for site in self.sites() {
            let survey = self.stakes[site].survey;
            let region = |guard| (site, Region::new(&survey.shapes, guard, &survey.points));
            trial.regions.push(region(Formula::TRUE));
            if tier == Tier::Cases || tier == Tier::Linear && survey.site.is_return() {
                trial.regions.extend(guards(&survey.site).into_iter().map(region));
            }
            let stated = (0..survey.stated.len()).map(Says::Stated);
            let all = survey.numeric.iter().cloned().map(Says::Numeric).chain(stated);
            for guess in all.map(|says| Guess { site, says }) {
                if self.is_hard(&guess) { &mut hard } else { &mut trial.listed }.push(guess);
            }
        }
        let mut listed = match tier {
            Tier::Linear | Tier::Cases | Tier::Horn(..) => return Some(trial),
            Tier::Stated if hard.is_empty() && !self.has_quantifiers() => return None,
            Tier::Stated => Vec::new(),
            Tier::Products | Tier::HiddenProducts if !takes_products => return None,
            Tier::Products | Tier::HiddenProducts => {
                let equations = self.sites().into_iter().flat_map(|site| self.equations(site));
                Some(Vec::from_iter(equations)).filter(|it| !it.is_empty())?
            }
        };
        listed.extend(hard.into_iter().chain(trial.guesses(settled)));
        Some(Trial::of(listed, true))
    }

    /// At a return, they may hold only for arguments that are not negative.
    fn equations(&self, site: usize) -> Vec<Guess> {
        let survey = self.stakes[site].survey;
        let (changes, mut found) = (&survey.shapes.changes, BTreeMap::new());
        let cases = survey.site.is_return().then(|| guards(&survey.site)).unwrap_or_default();
        for guard in [Formula::TRUE].into_iter().chain(cases) {
            let points = Vec::from_iter(survey.points.iter().filter(|it| guard.holds(it)));
            let mut equations = polynomial_equations(&points, &Vec::from_iter(0..changes.len()));
            equations.retain(|it| it.quantities().any(|at| changes[at]));
            equations.into_iter().for_each(|it| _ = found.entry(it).or_insert(guard.clone()));
        }
        let guess = |(it, guard): (_, Formula)| Formula::any([guard.negated(), Formula::Zero(it)]);
        found.into_iter().map(|it| Guess::numeric(site, guess(it))).collect()
    }

    fn finding(&mut self, settled: Vec<Guess>, mut targets: Targets, is_hopeless: bool) -> Finding {
        let is_measured = targets.unmeasured.is_empty();
        let is_open = |role: Role| targets.open.iter().any(|&at| self.goals[at].role == role);
        let are_given_proved = !is_open(Role::Given);
        // A part of a claim, or of the measures, is of no use.
        targets.proved.retain(|&(goal, _)| match self.goals[goal].role {
            Role::Measure(_) => is_measured,
            role => are_given_proved && !is_open(role),
        });
        let needed = self.prune(settled, &targets.proved);
        let mut clauses = Vec::new();
        for (at, stake) in self.stakes.iter().enumerate() {
            let site = &stake.survey.site;
            let facts = needed.iter().filter(|it| it.site == at).map(|it| self.term(it));
            clauses.extend(site.clauses_of(facts.collect()));
            let which = targets.measures.get(&stake.leader).filter(|_| is_measured);
            let measure = which.and_then(|&which| stake.measures.get(which));
            clauses.extend(measure.and_then(|it| site.clause(Content::Measure(it.clone()))));
        }
        let claim = |&goal: &usize| match self.goals[goal].role {
            Role::Claim(span) => Some((self.goals[goal].owner, span)),
            _ => None,
        };
        Finding {
            units: self.goals.iter().map(|it| it.owner).collect(),
            clauses,
            open: IndexSet::<_>::from_iter(targets.open.iter().filter_map(claim))
                .into_iter()
                .collect(),
            are_given_proved,
            is_measured,
            is_hopeless,
        }
    }
}
