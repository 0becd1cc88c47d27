//! The prover: symbolic execution of ABS. It knows nothing of C.
//!
//! An `analysis` of the syntax comes first. Then each unit is `run` on a symbolic state, with `logic`
//! to turn its expressions into terms. That leaves verification `conditions`, which `decide` takes to
//! the solver.

mod analysis;
mod conditions;
mod decide;
mod evidence;
mod goals;
mod ground;
mod independence;
mod logic;
mod options;
mod oracle;
mod outcome;
mod proof;
mod run;
mod strategy;

use std::collections::VecDeque;

use abs::program::{Definition, Program, UnitKind};
use smt::{Budget, Query, Solver, Term};

use analysis::Analysis;
use decide::Theory;
pub use goals::{OpenGoal, UnitGoals, with_goals};
pub use independence::{Doubt, OrderCheck, OrderChecker};
use logic::{Depth, Logic};
pub use options::{Options, Rules};
pub use oracle::{Cache, Oracle};
pub use outcome::*;
pub use proof::{Proof, Unit};
use run::Run;
use strategy::{Bounded, Modular};

/// How often [`search`] unrolls, in turn, and how many goals it looks at each time.
const UNROLLINGS: [usize; 3] = [1, 3, 6];
const SEARCHED_GOALS: usize = 200;

/// Follows a proof as it goes.
pub trait Observer {
    /// Gets each unit as soon as it is decided.
    fn finished(&mut self, _unit: &Unit) {}

    /// Whether a unit on which the solver gave up is known to be false, so that more effort is wasted.
    fn is_refuted(&mut self, _unit: &Unit) -> bool {
        false
    }
}

impl Observer for () {}

/// Verifies every unit.
pub fn prove(
    program: &Program,
    options: &Options,
    solver: &mut dyn Solver,
    cache: &mut Cache,
    observer: &mut dyn Observer,
) -> Proof {
    let analysis = match Analysis::of(program, options.rules) {
        Ok(analysis) => analysis,
        Err(refusal) => return Proof { diagnostics: vec![refusal], ..Proof::default() },
    };
    let mut oracle = Oracle::new(solver, cache);
    let recursions = logic::analyse_recursion(&analysis, &mut oracle);
    let mut theory =
        if analysis.chain.is_some() { Theory::of_axioms(program) } else { Theory::default() };
    theory.look_for_contradiction(Logic::new(&analysis, &recursions), &mut oracle);
    let lemma = |unit: &abs::program::Unit| match unit.kind {
        UnitKind::Function(id) if matches!(program[id].definition, Definition::Lemma(_)) => {
            Some(id)
        }
        _ => None,
    };
    let (lemmas, others): (Vec<_>, Vec<_>) =
        program.units.iter().enumerate().partition(|(_, unit)| lemma(unit).is_some());
    let mut queue: VecDeque<_> = lemmas.into_iter().chain(others).map(|it| (it, false)).collect();
    let mut units = Vec::new();
    while let Some(((index, unit), insists)) = queue.pop_front() {
        let run = Run::execute(Logic::new(&analysis, &recursions), unit, &Modular);
        // Others may need a lemma, so it gets all its tries at once. They have a budget together.
        let insists = insists || lemma(unit).is_some();
        let decided = decide::decide(run, unit, &theory, &mut oracle, insists);
        let mut open = decided.obligations.iter().filter(|it| !it.status.is_proved()).peekable();
        // A hard unit goes to the back, so that it holds up no other.
        if !insists
            && open.peek().is_some()
            && open.all(|it| it.status == Status::GaveUp(Reason::Resources))
            && !observer.is_refuted(&decided)
        {
            queue.push_back(((index, unit), true));
            continue;
        }
        if let Some(id) = lemma(unit).filter(|_| decided.is_proved()) {
            let mut attempts = decided.evidence.attempts.iter().flatten();
            theory.add_lemma(id, attempts.all(|attempt| attempt.is_direct));
        }
        observer.finished(&decided);
        units.push((index, decided));
    }
    units.sort_by_key(|&(index, _)| index);
    Proof {
        units: units.into_iter().map(|(_, unit)| unit).collect(),
        diagnostics: analysis::warn_of_unchecked(program),
        chain: analysis.chain.is_some(),
        queries_sent: oracle.queries_sent,
    }
}

/// Looks for starts from which a unit of a chain really breaks an obligation, by unrolling loops
/// and running callees by their bodies. The states are candidates for a replay, and prove nothing.
pub fn search(
    program: &Program,
    unit: UnitKind,
    solver: &mut dyn Solver,
    cache: &mut Cache,
) -> Vec<State> {
    let analysis =
        Analysis::of(program, Rules::Chain).ok().filter(|analysis| analysis.chain.is_some());
    let (Some(analysis), Some(unit)) = (analysis, program.units.iter().find(|it| it.kind == unit))
    else {
        return Vec::new();
    };
    let mut oracle = Oracle::new(solver, cache);
    let recursions = logic::analyse_recursion(&analysis, &mut oracle);
    let mut states = Vec::new();
    for rounds in UNROLLINGS {
        let strategy = Bounded(rounds);
        let mut run = Run::execute(Logic::new(&analysis, &recursions), unit, &strategy);
        let (terms, conditions) = (&mut run.logic.terms, &run.conditions);
        if conditions.goals.iter().any(|goal| goal.obstacle.is_some()) {
            break;
        }
        let open = conditions.goals.iter().rev().filter(|goal| goal.violation != Term::FALSE);
        let ways: Vec<_> = (open.take(SEARCHED_GOALS))
            .map(|goal| {
                terms.and(
                    conditions
                        .since(Default::default(), goal.known)
                        .into_iter()
                        .chain([goal.violation]),
                )
            })
            .collect();
        let broken = terms.or(ways);
        let mut assertions = run.logic.unfold(&[broken], Depth::Deep, false).facts;
        assertions.push(broken);
        let query = Query::new(&run.logic.terms, assertions, Budget::Full);
        let state = decide::witness(&mut run, query, None, &mut oracle);
        states.extend(state.filter(|state| !states.contains(state)));
    }
    states
}
