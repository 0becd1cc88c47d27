//! The explorer against gcc's sanitizers, and against itself with no reductions, on random programs
//! with input, floating point, the heap and the library.

mod clashes;
mod mixtures;
mod sanitized;
pub mod writer;

use std::collections::{BTreeMap, BTreeSet};

use explore::{Explorer, Limits};
use report::{Exploration, Invocation};

use crate::support::{seeds, typed};
use sanitized::{Ending, PRELUDE, run_all};
use writer::Program;

/// So many programs are compiled together.
const BATCH: usize = 100;

/// What must be the same, however the search is made.
#[derive(Debug, PartialEq)]
struct Found {
    /// What each outcome prints, and the rest of it.
    outcomes: BTreeSet<(String, String)>,
    faults: BTreeSet<String>,
    limit: Option<String>,
}

impl Found {
    fn of(found: Exploration) -> Found {
        let outcomes = found.outcomes.into_iter().map(|it| {
            let leaks = BTreeSet::from_iter(it.leaks.iter().map(|at| (at.line, at.column)));
            (it.streams.output, format!("{} {:?} {leaks:?}", it.result, it.ended_by))
        });
        let faults = found.undefined.into_iter().map(|it| it.kind).collect();
        assert_eq!(found.complete, found.limit.is_none());
        Found { outcomes: outcomes.collect(), faults, limit: found.limit }
    }

    fn has_all_of(&self, other: &Found) -> bool {
        self.outcomes.is_superset(&other.outcomes) && self.faults.is_superset(&other.faults)
    }
}

/// The search with reductions, and as much of the one without as `work` allows.
fn explored(program: &Program, work: u64) -> [Found; 2] {
    let main = format!("int main(void) {{ return main_{}(); }}\n", program.seed);
    let (typed, sources) = typed(&format!("{PRELUDE}{}{main}", program.code));
    let stdin = program.stdin.as_bytes().to_vec().into();
    let call = Invocation { entry: "main".into(), stdin, ..Invocation::default() };
    [Limits::default(), Limits { reductions: false, work, ..Limits::default() }]
        .map(|limits| Found::of(Explorer::new(&typed, &sources).explore(&call, limits).unwrap()))
}

fn disagreement(ending: &Ending, [reduced, whole]: &[Found; 2]) -> Option<String> {
    let printed = |text| reduced.outcomes.iter().any(|(output, _)| output == text);
    match ending {
        _ if reduced.limit.is_some() => Some("the search is not complete".into()),
        _ if !reduced.has_all_of(whole) => Some("the reductions lose something".into()),
        _ if whole.limit.is_none() && reduced != whole => {
            Some("the reductions add something".into())
        }
        Ending::Fault(kinds) if !kinds.iter().any(|&kind| reduced.faults.contains(kind)) => {
            Some(format!("the sanitizers see {kinds:?}"))
        }
        // No sanitizer sees a race, so gcc may go on to print anything.
        Ending::Printed(text) if !printed(text) && !reduced.faults.contains("unsequenced") => {
            Some(format!("gcc prints {text:?}"))
        }
        Ending::Fault(_) | Ending::Printed(_) => None,
    }
}

/// What the explorer found in each program. It fails once all disagreements are shown.
fn compared(programs: &[&Program], work: u64) -> Vec<[Found; 2]> {
    let endings = programs.chunks(BATCH).flat_map(run_all);
    let (mut all, mut wrong) = (Vec::new(), 0);
    for (Program { seed, code, stdin }, (ending, found)) in
        programs.iter().zip(endings.zip(programs.iter().map(|it| explored(it, work))))
    {
        if let Some(why) = disagreement(&ending, &found) {
            eprintln!("--- seed {seed}, input {stdin:?}: {why}\n{code}{found:?}");
            wrong += 1;
        }
        all.push(found);
    }
    assert_eq!(wrong, 0);
    all
}

#[test]
fn mixtures_print_what_gcc_prints_and_fail_where_its_sanitizers_do() {
    let (programs, planted): (Vec<_>, Vec<_>) = seeds(34).map(mixtures::mixture).unzip();
    let found = compared(&Vec::from_iter(&programs), 20_000);
    let mut tally = BTreeMap::<&str, usize>::new();
    for (([found, _], planted), program) in found.iter().zip(planted).zip(&programs) {
        let fault = found.faults.first().map(String::as_str);
        let is_as_planned = fault.is_none() || fault == planted;
        let endings = found.outcomes.len() + found.faults.len();
        assert!(is_as_planned && endings == 1, "{}{found:?}", program.code);
        *tally.entry(fault.unwrap_or("defined")).or_default() += 1;
    }
    eprintln!("{tally:#?}");
    assert!(tally.len() > 3, "too few of the planted faults happen");
}

#[test]
fn clashes_end_alike_with_and_without_reductions_and_gcc_picks_one_ending() {
    let programs = Vec::from_iter(seeds(64).map(clashes::clash));
    let found = compared(&Vec::from_iter(&programs), 1_000_000);
    let count = |test: fn(&Found) -> bool| found.iter().filter(|[_, whole]| test(whole)).count();
    let complete = count(|it| it.limit.is_none());
    let several = count(|it| it.outcomes.len() + it.faults.len() > 1);
    let undefined = count(|it| !it.faults.is_empty());
    let all = found.len();
    eprintln!("{all} clashes: {complete} complete, {several} with a choice, {undefined} undefined");
    assert!(complete > all * 3 / 4, "too few searches finish with no reductions");
    assert!((all / 6..all * 4 / 5).contains(&several), "calls conflict too seldom or too often");
}
