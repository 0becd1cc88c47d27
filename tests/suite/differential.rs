//! The explorer against itself and gcc, and the prover against the explorer, on random programs.
//! `ANYORDER_PROGRAMS` and `ANYORDER_FUZZ_SEED` make a longer or another run.

use std::collections::{BTreeMap, BTreeSet};

use engine::{Cache, Document};
use explore::{Explorer, Limits};
use report::protocol::Input;
use report::{Exploration, Invocation, Method, ReasonKind, Verdict};

use crate::programs::{LINES_WITH_CONTRACTS, Program, program};
use crate::support::{c, compile_and_run, seeds, solver, typed};

fn explored(program: &Program, entry: &str, reductions: bool) -> Exploration {
    let (typed, sources) = typed(&program.text(""));
    let limits = Limits { reductions, work: 2_000_000, ..Limits::default() };
    let args = Vec::from_iter((entry == "run").then(|| program.argument.to_string()));
    let call = Invocation { entry: entry.into(), args, ..Invocation::default() };
    Explorer::new(&typed, &sources).explore(&call, limits).unwrap()
}

fn results(exploration: &Exploration) -> BTreeSet<i64> {
    exploration.outcomes.iter().map(|outcome| outcome.result.as_i64().unwrap()).collect()
}

fn compiled_result(program: &Program) -> i64 {
    let shown = "#include <stdio.h>\nint main(void) { printf(\"%d\", entry()); }\n";
    let code = program.text("").replace("int main(", "int entry(") + shown;
    compile_and_run(&code).0.parse().unwrap()
}

#[test]
fn reductions_lose_no_outcome_and_the_compiler_picks_one() {
    let (mut compared, mut with_choice) = (0, 0);
    for seed in seeds(80) {
        let program = program(seed);
        let [reduced, whole] =
            [true, false].map(|reductions| explored(&program, "run", reductions));
        if !whole.complete {
            continue;
        }
        let outcomes = |found: &Exploration| {
            BTreeSet::from_iter(
                found.outcomes.iter().map(|it| format!("{} {:?}", it.result, it.globals)),
            )
        };
        let text = format!("seed {seed}\n{}", program.text(""));
        assert!(reduced.complete, "{text}");
        assert_eq!(outcomes(&reduced), outcomes(&whole), "{text}");
        assert_eq!(reduced.undefined.is_empty(), whole.undefined.is_empty(), "{text}");
        let of_main = explored(&program, "main", true);
        if of_main.undefined.is_empty() {
            assert!(results(&of_main).contains(&compiled_result(&program)), "{text}");
            compared += 1;
            with_choice += usize::from(whole.outcomes.len() > 1);
        }
    }
    eprintln!(
        "{compared} programs compared with the compiler, {with_choice} with several outcomes"
    );
    assert!(with_choice > compared / 10, "too few programs depend on the order");
}

/// What came of one program. Anything in capitals is a disagreement.
fn compare(program: &Program, seed: u64, solver: &mut z3::Process) -> &'static str {
    let found = explored(program, "main", true);
    let mut main_of = |results: Option<&BTreeSet<i64>>| {
        let cases = results.into_iter().flatten().map(|it| format!(" || \\result == {it}"));
        let contract = format!("//@ ensures \\{}{};", results.is_none(), cases.collect::<String>());
        let document = Document::open(Input { overflow: true, ..c(&program.text(&contract)) });
        let report = document.deduce(solver, &mut Cache::default(), &mut |_| {}).report().clone();
        let main = report.units.iter().find(|unit| unit.name == "main");
        main.unwrap_or_else(|| panic!("seed {seed}: {:?}", report.diagnostics)).clone()
    };
    // A fault in a function with a contract is not its caller's. That such a function receives no
    // cell without a value is a listed assumption.
    if found.undefined.iter().any(|fault| fault.place.line > LINES_WITH_CONTRACTS) {
        return if main_of(None).verdict == Verdict::Proved {
            "PROVED THOUGH UNDEFINED"
        } else {
            "undefined, and not proved"
        };
    }
    if !found.complete || !found.undefined.is_empty() {
        return "skipped";
    }
    let mut results = results(&found);
    let exact = main_of(Some(&results));
    let left_out = *results.iter().nth(seed as usize % results.len()).unwrap();
    results.remove(&left_out);
    let mut reasons = exact.obligations.iter().filter_map(|it| it.reason.as_ref());
    match exact.verdict {
        _ if main_of(Some(&results)).verdict == Verdict::Proved => "PROVED WITHOUT A RESULT",
        Verdict::Proved if exact.method != Method::Deduction => "THE EXPLORER AGAINST ITSELF",
        Verdict::Proved if !exact.inferred.is_empty() => {
            "proved with what was inferred, and no fewer"
        }
        Verdict::Proved if results.is_empty() => "one result, proved",
        Verdict::Proved => "several results, all proved and no fewer",
        Verdict::Unknown if program.has_loop => {
            "smaller set not proved; too little is inferred for a loop"
        }
        Verdict::Unknown
            if reasons
                .all(|it| matches!(it.kind, ReasonKind::TooManyOrders | ReasonKind::Limit)) =>
        {
            "smaller set not proved; the exact set passes a limit"
        }
        _ => "EXACT SET NOT PROVED",
    }
}

#[test]
fn the_prover_proves_just_the_results_that_the_explorer_finds() {
    let (mut solver, mut tally) = (solver(), BTreeMap::<&str, usize>::new());
    for seed in seeds(40) {
        let program = program(seed);
        let outcome = compare(&program, seed, &mut solver);
        *tally.entry(outcome).or_default() += 1;
        if outcome.starts_with(char::is_uppercase) {
            eprintln!("--- seed {seed}: {outcome} ---\n{}", program.text(""));
        }
    }
    eprintln!("{tally:#?}");
    assert!(!tally.keys().any(|outcome| outcome.starts_with(char::is_uppercase)));
    assert!(tally["several results, all proved and no fewer"] > seeds(40).count() / 10);
    let count =
        |words| tally.iter().filter(|it| it.0.contains(words)).map(|it| it.1).sum::<usize>();
    assert!(4 * count("too little is inferred") <= count("with what was inferred"));
}
