//! The prover: symbolic execution of ABS. It knows nothing of C.
//!
//! An `analysis` of the syntax comes first. Then each unit is `run` on a symbolic state, with `logic`
//! to turn its expressions into terms. That leaves verification `conditions`, which `decide` takes to
//! the solver. The `schedule` shares the cores and the effort among the units.

mod analysis;
mod cache;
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
mod schedule;
mod strategy;

use abs::program::{Program, UnitKind};
use smt::{Budget, Query, Solver, Term};

use analysis::Analysis;
pub use cache::Cache;
use decide::Theory;
pub use goals::{OpenGoal, UnitGoals, with_goals};
pub use independence::{Doubt, OrderCheck, OrderChecker};
use logic::{Depth, Logic};
pub use options::{Options, Rules};
pub use oracle::Oracle;
pub use outcome::*;
pub use proof::{Proof, Unit};
use run::Run;
pub use schedule::Observer;
use schedule::{Schedule, Setting};
use strategy::Bounded;

/// How often [`search`] unrolls, in turn, and how many goals it looks at each time.
const UNROLLINGS: [usize; 3] = [1, 3, 6];
const SEARCHED_GOALS: usize = 200;

/// Z3 prepares a larger query for longer than its budget allows.
const SEARCHED_TERMS: usize = 6_000;

/// What it may waste, in the units of [`Cache::wasted`].
const SEARCH_ALLOWANCE: u64 = 1_500_000;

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
    let (setting, queries_sent) =
        (Setting { analysis: &analysis, recursions: &recursions, theory }, oracle.queries_sent);
    let mut schedule = Schedule { setting, solver, cache, observer, queries_sent };
    Proof {
        units: schedule.prove_all(options.allowance),
        diagnostics: analysis::warn_of_unchecked(program),
        chain: analysis.chain.is_some(),
        queries_sent: schedule.queries_sent,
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
    oracle.allow(oracle.wasted + SEARCH_ALLOWANCE);
    for rounds in UNROLLINGS {
        if oracle.is_spent() {
            break;
        }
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
        if rounds > 1 && run.logic.terms.subterms(&assertions).len() > SEARCHED_TERMS {
            break;
        }
        let query = Query::new(&run.logic.terms, assertions, Budget::Full);
        let state = decide::witness(&mut run, query, None, &mut oracle);
        states.extend(state.filter(|state| !states.contains(state)));
    }
    states
}
