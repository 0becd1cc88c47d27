//! The program with an unknown predicate at each site, and the goals that the prover leaves of it.

use std::collections::{BTreeMap, BTreeSet};

use c::{BoundId, BoundVariable, Check, FunctionId, LogicFunction, LogicId, LogicType, Program};
use extract::{Model, UnitKind};
use prove::{OpenGoal, Oracle, UnitGoals};
use rustc_hash::FxHashSet;
use smt::{Op, Term, Terms};
use source::{FileId, Sources, Span};

use super::problem::{Goal, Mark, Problem, Role, Says};
use super::{Finding, Purse, Tier};
use crate::clause::{Content, InferredClause, with_clauses};
use crate::guess::Focus;
use crate::survey::Survey;
use crate::terms::build::*;

/// Each takes the number of a site. A hole also takes its quantities, and the others a number.
const HOLE: &str = "inferredhole";
const GUESS: &str = "inferredguess";
const MEASURE: &str = "inferredmeasure";

/// One site of a search.
pub struct Stake<'a> {
    pub survey: &'a Survey<'a>,
    /// It takes facts, and not only a measure.
    pub takes_facts: bool,
    /// Those of which one must fall, if termination is asked for.
    pub measures: Vec<c::Term>,
    /// The site whose choice of a measure it shares, as mutually recursive functions do.
    pub leader: usize,
    /// What an earlier search has shown to be inductive.
    pub settled: Vec<Says>,
}

pub struct Probe<'a> {
    pub program: &'a Program,
    pub sources: &'a Sources,
    pub options: extract::Options,
    pub stakes: Vec<Stake<'a>>,
    /// Clauses that are not searched for, but have to be proved.
    pub given: Vec<InferredClause>,
    /// Those whose goals count.
    pub units: BTreeSet<FunctionId>,
    /// Whether a claim of a unit is to be proved.
    pub is_doubted: &'a dyn Fn(FunctionId, Span) -> bool,
    /// How many claims of each unit an earlier search has left open.
    pub to_beat: BTreeMap<FunctionId, usize>,
}

fn declare(
    program: &mut Program,
    name: String,
    arity: usize,
) -> impl Fn(Vec<c::Term>) -> c::Term + use<> {
    let (first, span) = (program.bound_variables.len(), Span::default());
    let parameter = |at| BoundVariable { name: format!("x{at}"), ty: LogicType::Integer, span };
    program.bound_variables.extend((0..arity).map(parameter));
    let function = LogicId(program.logic_functions.len() as u32);
    program.logic_functions.push(LogicFunction {
        name,
        states: Vec::new(),
        parameters: (first..first + arity).map(|at| BoundId(at as u32)).collect(),
        result: LogicType::Bool,
        body: None,
        reads: None,
        from_abs: false,
        inductive: false,
        span,
    });
    move |arguments| predicate(c::TermKind::Call { function, states: Vec::new(), arguments })
}

/// The holes and flags in some terms.
fn marks(terms: &Terms, roots: &[Term]) -> Vec<(Mark, Term)> {
    let mark = |term: Term| {
        let (Op::Apply(function), args) = terms.view(term) else { return None };
        let number = |at: usize| usize::try_from(terms.as_int(*args.get(at)?)?).ok();
        let mark = match terms.function_name(*function) {
            name if name.contains(HOLE) => Mark::Hole(number(0)?),
            name if name.contains(GUESS) => Mark::Guess(number(0)?, number(1)?),
            name if name.contains(MEASURE) => Mark::Measure(number(0)?, number(1)?),
            _ => return None,
        };
        terms.is_closed(term).then_some((mark, term))
    };
    terms.subterms(roots).into_iter().filter_map(mark).collect()
}

impl Probe<'_> {
    fn with_holes(&self) -> Program {
        let (mut declared, mut clauses) = (with_clauses(self.program, &[]), self.given.clone());
        let guess = declare(&mut declared, GUESS.into(), 2);
        let measure = declare(&mut declared, MEASURE.into(), 2);
        let number = |at: usize| int(at as i128);
        for (at, stake) in self.stakes.iter().enumerate() {
            let Survey { site, stated, .. } = stake.survey;
            let hole = declare(&mut declared, format!("{HOLE}{at}"), 1 + site.quantities.len());
            let quantities = site.quantities.iter().map(|it| it.term.clone());
            let mut parts = vec![hole([number(at)].into_iter().chain(quantities).collect())];
            for (which, term) in stated.iter().enumerate() {
                parts.push(implies(guess(vec![number(at), number(which)]), term.clone()));
            }
            let facts = stake.takes_facts.then(|| Content::Fact(all(parts)));
            let chosen = stake.measures.iter().enumerate().rfold(int(0), |rest, (which, term)| {
                conditional(measure(vec![number(stake.leader), number(which)]), term.clone(), rest)
            });
            let measure = (!stake.measures.is_empty()).then_some(Content::Measure(chosen));
            clauses.extend(facts.into_iter().chain(measure).map(|it| site.unprinted(it)));
        }
        let Program { functions, labels, .. } = with_clauses(self.program, &clauses);
        Program { functions, labels, ..declared }
    }

    /// What the tiers find for each group of units that share a site.
    pub fn search(
        &self,
        tiers: &[(Tier, u32)],
        oracle: &mut Oracle,
        purses: &mut [Purse; 2],
    ) -> Option<Vec<Finding>> {
        let model = extract::extract(&self.with_holes(), self.sources, self.options, &[]).ok()?;
        purses[0].pay(model.text.len() as i64);
        let abs = abs::check(&abs::parse(&model.text, FileId::MAIN).ok()?).program?;
        let mut owner_of = BTreeMap::new();
        for unit in &model.units {
            match unit.kind {
                UnitKind::Function(id) if self.units.contains(&id) && unit.omission.is_some() => {
                    return None;
                }
                UnitKind::Function(id) if self.units.contains(&id) => {
                    owner_of.extend(unit.parts.iter().map(|part| (part.as_str(), id)));
                }
                _ => {}
            }
        }
        let owners =
            Vec::from_iter(abs.units.iter().filter_map(|it| owner_of.get(&*it.name).copied()));
        let wanted = |unit: &abs::program::Unit| owner_of.contains_key(&*unit.name);
        prove::with_goals(&abs, &wanted, oracle, |mut units, oracle| {
            let mut goals = Vec::new();
            for (at, unit) in units.iter_mut().enumerate() {
                goals.extend(self.goals_of(&model, unit, at, owners[at]));
            }
            let solve = |goals| {
                let [purse, reserve] = purses;
                let is_grounded = self.stakes.iter().any(|it| it.survey.focus == Focus::Safety);
                Problem {
                    stakes: &self.stakes,
                    units: &mut units,
                    goals,
                    oracle,
                    purse,
                    is_grounded,
                }
                .solve(tiers, reserve, &self.to_beat)
            };
            groups(goals).into_iter().map(solve).collect()
        })
    }

    fn goals_of(
        &self,
        model: &Model,
        unit: &mut UnitGoals,
        at: usize,
        owner: FunctionId,
    ) -> Vec<Goal> {
        let (mut goals, mut echoes) = (Vec::new(), FxHashSet::default());
        for OpenGoal { span, sites, mut hypotheses, claim, path, violation } in
            std::mem::take(&mut unit.goals)
        {
            let terms = unit.terms();
            let blame =
                model.blame(span.bytes(), &Vec::from_iter(sites.iter().map(|it| it.bytes())));
            let is_given = matches!(blame.check, Some(Check::LoopAssigns | Check::LoopUnroll))
                && self.given.iter().any(|it| Some(it.span) == blame.span);
            let is_doubted = blame.span.is_none_or(|span| (self.is_doubted)(owner, span));
            let owed = marks(terms, &[violation]);
            let role = match owed.first() {
                Some(&(Mark::Hole(site) | Mark::Guess(site, _), _)) => Role::Site(site),
                Some(&(Mark::Measure(site, _), _)) => Role::Measure(site),
                None if is_given => Role::Given,
                None if is_doubted || !self.given.is_empty() => {
                    Role::Claim(blame.span.unwrap_or_default())
                }
                None => continue,
            };
            // What was owed is known afterwards, which adds nothing once it is proved.
            hypotheses.retain(|fact| !echoes.contains(fact));
            if !owed.is_empty() {
                echoes.insert(terms.implies(path, claim));
                echoes.extend(terms.conjuncts(claim).into_iter().map(|it| terms.implies(path, it)));
            }
            let known = marks(terms, &hypotheses);
            goals.push(Goal { unit: at, owner, role, hypotheses, violation, known, owed });
        }
        goals
    }
}

/// Goals go together if they share a unit or a site. A group with nothing to prove is left out.
fn groups(goals: Vec<Goal>) -> Vec<Vec<Goal>> {
    #[derive(PartialEq, Eq, PartialOrd, Ord)]
    enum Key {
        Unit(FunctionId),
        Site(usize),
    }
    let mut all: Vec<(BTreeSet<Key>, Vec<Goal>)> = Vec::new();
    for goal in goals {
        let sites = goal.known.iter().chain(&goal.owed).map(|it| Key::Site(it.0.site()));
        let mut keys = BTreeSet::from_iter(sites.chain([Key::Unit(goal.owner)]));
        let (joined, apart): (Vec<_>, _) = all.into_iter().partition(|it| !it.0.is_disjoint(&keys));
        let mut members = Vec::new();
        for (more, goals) in joined {
            keys.extend(more);
            members.extend(goals);
        }
        members.push(goal);
        all = apart;
        all.push((keys, members));
    }
    let has_aim = |goals: &Vec<Goal>| goals.iter().any(|it| !matches!(it.role, Role::Site(_)));
    all.into_iter().map(|it| it.1).filter(has_aim).collect()
}
