//! Trying one tier after another until the targets are met, and what comes of it.

use std::collections::{BTreeMap, BTreeSet};

use c::{CutPoint, FunctionId};
use indexmap::IndexSet;
use smt::Budget;
use source::Span;

use super::horn::Horn;
use super::houdini::Trial;
use super::problem::{Guess, Problem, Role, Says};
use super::targets::Targets;
use super::{Purse, Tier};
use crate::clause::{Content, InferredClause};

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
    /// All that is inductive, needed or not.
    pub settled: Vec<(CutPoint, Says)>,
}

impl Problem<'_, '_, '_> {
    /// Each tier comes with the most that it may spend. Pruning is paid from the `reserve`.
    pub fn solve(
        mut self,
        tiers: &[(Tier, u32)],
        reserve: &mut Purse,
        to_beat: &BTreeMap<FunctionId, usize>,
    ) -> Finding {
        let earlier = |site: usize| {
            self.stakes[site].settled.iter().map(move |it| Guess { site, says: it.clone() })
        };
        let mut settled = IndexSet::from_iter(self.sites().into_iter().flat_map(earlier));
        let (mut targets, mut is_hopeless) = (self.targets(), false);
        self.aim(&mut targets, &Vec::from_iter(&settled), Budget::Smoke);
        for &(tier, most) in tiers {
            if targets.are_met() || self.purse.is_empty() || is_hopeless {
                break;
            }
            let before = settled.len();
            self.purse.hold_back_all_but(most);
            let trial = match tier {
                Tier::Horn(budget, search) => {
                    match self.horn(&settled, &targets.open, budget, search) {
                        Horn::Found(guesses) => Some(Trial::of(guesses, false)),
                        other => {
                            is_hopeless =
                                matches!(other, Horn::Hopeless) && targets.unmeasured.is_empty();
                            None
                        }
                    }
                }
                _ => self.trial(tier, &settled, &targets),
            };
            trial.into_iter().for_each(|trial| self.settle(trial, &mut settled));
            self.purse.release();
            if settled.len() > before {
                self.aim(&mut targets, &Vec::from_iter(&settled), Budget::Glance);
            }
        }
        // Where no site is left, as after unrolling, no tier has given the goals a real try.
        if self.sites().is_empty() {
            self.aim(&mut targets, &[], Budget::Full);
        }
        std::mem::swap(self.purse, reserve);
        let finding = self.finding(settled.into_iter().collect(), targets, is_hopeless, to_beat);
        std::mem::swap(self.purse, reserve);
        finding
    }

    fn finding(
        &mut self,
        settled: Vec<Guess>,
        mut targets: Targets,
        is_hopeless: bool,
        to_beat: &BTreeMap<FunctionId, usize>,
    ) -> Finding {
        let is_measured = targets.unmeasured.is_empty();
        let is_open = |role: Role| targets.open.iter().any(|&at| self.goals[at].role == role);
        let are_given_proved = !is_open(Role::Given);
        // A part of a claim, or of the measures, is of no use.
        targets.proved.retain(|&(goal, _)| match self.goals[goal].role {
            Role::Measure(_) => is_measured,
            role => are_given_proved && !is_open(role),
        });
        let claim = |&goal: &usize| match self.goals[goal].role {
            Role::Claim(span) => Some((self.goals[goal].owner, span)),
            _ => None,
        };
        let open = IndexSet::<_>::from_iter(targets.open.iter().filter_map(claim));
        let units = BTreeSet::from_iter(self.goals.iter().map(|it| it.owner));
        let gains = |unit| {
            to_beat
                .get(unit)
                .is_some_and(|&best| open.iter().filter(|it| it.0 == *unit).count() < best)
        };
        let needed = match units.iter().any(gains) {
            true => self.prune(settled.clone(), &targets.proved),
            false => Vec::new(),
        };
        let mut clauses = Vec::new();
        for (at, stake) in self.stakes.iter().enumerate() {
            let site = &stake.survey.site;
            let facts = needed.iter().filter(|it| it.site == at).map(|it| self.term(it));
            clauses.extend(site.clauses_of(facts.collect()));
            let which = targets.measures.get(&stake.leader).filter(|_| is_measured);
            let measure = which.and_then(|&which| stake.measures.get(which));
            clauses.extend(measure.and_then(|it| site.clause(Content::Measure(it.clone()))));
        }
        Finding {
            units,
            clauses,
            open: open.into_iter().collect(),
            are_given_proved,
            is_measured,
            is_hopeless,
            settled: settled
                .into_iter()
                .map(|it| (self.stakes[it.site].survey.site.at, it.says))
                .collect(),
        }
    }
}
