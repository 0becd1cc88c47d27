//! The queries that may prove a goal.

use abs::program::{FunctionId, UnitKind};
use rustc_hash::FxHashSet;
use smt::{Budget, Op, Search, Term};

use super::induction::Failure;
use super::slice::Slicer;
use super::theory::{self, Theory};
use crate::conditions::Goal;
use crate::evidence::Attempt;
use crate::ground::{Effort, General, Grounded, Problem, ground};
use crate::logic::{Depth, Logic};
use crate::outcome::ObligationKind;

/// A slice must leave out this many hypotheses, or it is not worth a query of its own.
const LEFT_OUT: usize = 16;

/// An attempt, with the axioms and lemmas that it holds.
#[derive(Clone)]
pub struct Try {
    pub attempt: Attempt,
    pub facts: Vec<FunctionId>,
}

/// The queries that leave quantifiers to the solver, in order.
#[derive(Default)]
pub struct Plan {
    pub attempts: Vec<Try>,
    /// A function whose definition is missing from them.
    pub endless: Option<FunctionId>,
}

pub struct Planner<'a> {
    pub unit: UnitKind,
    pub theory: &'a Theory,
    pub goal: &'a Goal,
    pub hypotheses: &'a [Term],
    /// Otherwise each query gets a glance.
    pub is_thorough: bool,
}

impl<'a> Planner<'a> {
    /// Functions' contracts could otherwise prove one another.
    fn with_contracts(&self) -> bool {
        !matches!(self.unit, UnitKind::Function(_))
    }

    /// Whether the goal has calls for definitions or lemmas to speak of, so that a model may be wrong.
    pub fn has_calls(&self, logic: &Logic) -> bool {
        let is_general = !logic.aliases.is_empty() || self.goal.kind == ObligationKind::Lemma;
        logic.has_opaque_calls()
            && (is_general || calls_any(logic, &[self.hypotheses, &[self.goal.violation]].concat()))
    }

    fn hulls(&self, logic: &mut Logic) -> Vec<Term> {
        self.hypotheses.iter().filter_map(|&fact| logic.terms.hull(fact)).collect()
    }

    fn attempt(&self, logic: &Logic, extra: Vec<Term>, violation: Term, budget: Budget) -> Attempt {
        let search = Search::first(&logic.terms, &[self.hypotheses, &[violation], &extra].concat());
        Attempt {
            extra,
            violation,
            budget,
            search,
            instances: None,
            is_direct: false,
            script: None,
        }
    }

    /// The goal with its definitions and a few of its hypotheses, if that leaves out many.
    pub fn sliced(&self, logic: &mut Logic, slicer: &mut Slicer) -> Option<Try> {
        if self.goal.kind == ObligationKind::Lemma || self.hypotheses.len() < LEFT_OUT {
            return None;
        }
        let violation = self.goal.violation;
        let mut extra = logic.unfold(&[violation], Depth::Shallow, self.with_contracts()).facts;
        let near =
            slicer.slice(&logic.terms, self.hypotheses, &[&extra[..], &[violation]].concat());
        if near.len() + LEFT_OUT > self.hypotheses.len() {
            return None;
        }
        extra.extend(near.iter().filter_map(|&fact| logic.terms.hull(fact)));
        let (terms, assertions) = (&logic.terms, [&near[..], &extra, &[violation]].concat());
        let is_hard = assertions.iter().any(|&it| terms.has_binder(it) || terms.has_product(it));
        let attempt = Attempt {
            extra,
            violation,
            budget: if is_hard { Budget::Smoke } else { Budget::Glance },
            search: Search::first(terms, &assertions),
            instances: Some(assertions),
            is_direct: true,
            script: None,
        };
        Some(Try { attempt, facts: Vec::new() })
    }

    /// The goal with its definitions. Where those meet quantifiers, the solver is soon done or lost.
    pub fn first(&self, logic: &mut Logic) -> Try {
        let (violation, _) = theory::induction(&mut logic.terms, self.goal);
        let given = [self.hypotheses, &[violation]].concat();
        let unfolded = logic.unfold(&given, Depth::Shallow, self.with_contracts());
        let is_mixed =
            unfolded.has_definitions && given.iter().any(|&it| logic.terms.has_binder(it));
        let budget = match self.is_thorough {
            true if is_mixed => Budget::Smoke,
            true => Budget::Full,
            false => Budget::Glance,
        };
        let extra = [self.hulls(logic), unfolded.facts].concat();
        let attempt = Attempt { is_direct: true, ..self.attempt(logic, extra, violation, budget) };
        Try { attempt, facts: Vec::new() }
    }

    /// The first query again, with the axioms that only say that a constant in it is true.
    pub fn with_constants(&self, logic: &mut Logic, first: &Try) -> Option<Try> {
        let parts = logic.terms.subterms(&first.attempt.query(self.hypotheses).assertions);
        let mut facts = self.theory.general(logic);
        facts.retain(|it| {
            matches!(logic.terms.view(it.statement), (Op::Apply(_), []))
                && parts.contains(&it.statement)
        });
        let extra = first
            .attempt
            .extra
            .iter()
            .copied()
            .chain(facts.iter().map(|it| it.statement))
            .collect();
        let attempt = Attempt { extra, is_direct: false, ..first.attempt.clone() };
        (!facts.is_empty()).then(|| Try { attempt, facts: facts.iter().map(|it| it.id).collect() })
    }

    pub fn grounds(&self, logic: &mut Logic) -> Grounds<'a> {
        let general = self.theory.general(logic);
        let stage = |effort, uses_theory, induction| Stage { effort, uses_theory, induction };
        let (mut violation, mut names) = (self.goal.violation, Vec::new());
        let mut stages = vec![stage(Effort::Light, false, None), stage(Effort::Light, true, None)];
        if let (ObligationKind::Lemma, UnitKind::Function(id)) = (self.goal.kind, self.unit) {
            let failure = Failure::of(logic, id);
            let inductions = failure.hypotheses(logic);
            let each =
                |effort| inductions.iter().map(move |it| stage(effort, true, Some(it.clone())));
            stages.insert(1, stage(Effort::Deep, false, None));
            stages.extend(each(Effort::Light).chain([stage(Effort::Deep, true, None)]));
            stages.extend(each(Effort::Deep));
            (violation, names) = (failure.violation, failure.names);
        } else {
            if !calls_any(logic, &[violation]) && calls_any(logic, self.hypotheses) {
                let narrow =
                    [(Effort::Cells, false), (Effort::Cells, true), (Effort::Members, false)];
                stages.splice(
                    0..0,
                    narrow.map(|(effort, uses_theory)| stage(effort, uses_theory, None)),
                );
            }
            stages.extend([stage(Effort::Deep, false, None), stage(Effort::Deep, true, None)]);
        }
        if logic.uses.obstacle.take().is_some() {
            stages.clear();
        }
        Grounds {
            stages: stages.into_iter(),
            hypotheses: self.hypotheses,
            violation,
            names,
            general,
            with_contracts: self.with_contracts(),
            asked: FxHashSet::default(),
        }
    }

    pub fn plan(&self, logic: &mut Logic) -> Plan {
        let (violation, inductions) = theory::induction(&mut logic.terms, self.goal);
        let given = [self.hypotheses, &[violation]].concat();
        let (used, general) = self.theory.relevant(logic, &given);
        let mut stages = vec![(Vec::new(), Vec::new())];
        stages.extend((!general.is_empty()).then(|| (general.clone(), used.clone())));
        let last_plain = stages.len() - 1;
        stages.extend(
            inductions.into_iter().map(|it| ([&general[..], &[it]].concat(), used.clone())),
        );

        let (hulls, mut plan, mut deep) = (self.hulls(logic), Plan::default(), None);
        for (number, (extra, used)) in stages.into_iter().enumerate() {
            let roots = [&given[..], &extra].concat();
            let mut attempt = |depth, budget| {
                let unfolded = logic.unfold(&roots, depth, self.with_contracts());
                plan.endless = plan.endless.or(unfolded.endless);
                let extra = [&hulls[..], &extra, &unfolded.facts].concat();
                let attempt = self.attempt(logic, extra, violation, budget);
                (Try { attempt, facts: used.clone() }, unfolded.has_definitions)
            };
            let (shallow, has_definitions) = attempt(
                Depth::Shallow,
                if self.is_thorough { Budget::Full } else { Budget::Glance },
            );
            if self.is_thorough && has_definitions && number == last_plain {
                deep = Some(attempt(Depth::Deep, Budget::Glance).0);
            }
            plan.attempts.push(shallow);
        }
        if self.is_thorough && self.goal.kind != ObligationKind::Lemma && logic.has_opaque_calls() {
            let framed = self.framed(logic, violation, [hulls, general].concat());
            plan.attempts.extend(framed.map(|attempt| Try { attempt, facts: used }));
        }
        plan.attempts.extend(deep);
        plan
    }

    /// The attempt that compares recursive functions across states, if there is any to compare.
    fn framed(&self, logic: &mut Logic, violation: Term, mut extra: Vec<Term>) -> Option<Attempt> {
        // With names for the values that break the goal, the calls on them can be unfolded.
        let violation = logic.terms.skolemise(violation);
        let given = Vec::from_iter(self.hypotheses.iter().copied().chain([violation]).rev());
        extra.extend(Some(logic.framings(&given)).filter(|framings| !framings.is_empty())?);
        let roots = [&given[..], &extra].concat();
        extra.extend(logic.unfold(&roots, Depth::Shallow, self.with_contracts()).facts);
        Some(self.attempt(logic, extra, violation, Budget::Full))
    }
}

fn calls_any(logic: &Logic, roots: &[Term]) -> bool {
    logic.terms.subterms(roots).into_iter().any(|it| {
        matches!(logic.terms.view(it), (&Op::Apply(function), [_, ..]) if logic.is_declared(function))
            && !logic.is_uninterpreted(it)
    })
}

struct Stage {
    effort: Effort,
    uses_theory: bool,
    /// A hypothesis, and the cases that it rests on.
    induction: Option<(Term, Vec<FunctionId>)>,
}

/// The queries whose instances the prover chooses. Each is made only if those before it fail.
pub struct Grounds<'a> {
    stages: std::vec::IntoIter<Stage>,
    hypotheses: &'a [Term],
    violation: Term,
    names: Vec<Term>,
    general: Vec<General>,
    with_contracts: bool,
    /// The efforts and sizes of those made so far with no induction. Another such has nothing new.
    asked: FxHashSet<(Effort, usize)>,
}

impl Grounds<'_> {
    pub fn next(&mut self, logic: &mut Logic) -> Option<Try> {
        loop {
            let Stage { effort, uses_theory, induction } = self.stages.next()?;
            if uses_theory && self.general.is_empty() && induction.is_none() {
                continue;
            }
            let (induction, cases) = induction.unzip();
            let problem = Problem {
                hypotheses: &[self.hypotheses, induction.as_slice()].concat(),
                violation: self.violation,
                names: &self.names,
                general: if uses_theory { &self.general } else { &[] },
                with_contracts: self.with_contracts,
            };
            let Grounded { facts, assertions, mut used } = ground(logic, &problem, effort);
            used.extend(cases.into_iter().flatten());
            let is_new = induction.is_some() || self.asked.insert((effort, assertions.len()));
            if logic.uses.obstacle.take().is_some() || !is_new {
                continue;
            }
            let attempt = Attempt {
                extra: facts,
                violation: self.violation,
                budget: Budget::Full,
                search: Search::first(&logic.terms, &assertions),
                instances: Some(assertions),
                script: None,
                is_direct: used.is_empty() && induction.is_none(),
            };
            return Some(Try { attempt, facts: used });
        }
    }
}
