//! Calls with many results: the returns that are skipped, and runs that are kept as routes.

use std::collections::BTreeSet;

use anyorder_explore::Limits;
use fastrand::Rng;
use report::{Exploration, Run, Trace};

use crate::Compiled;

const COIN: &str = "int flag;
int raise_flag(void) { flag = 1; return 0; }
int coin(void) { flag = 0; return flag + raise_flag(); }
";

fn endings(found: &Exploration) -> BTreeSet<String> {
    assert!(found.complete, "{:?}", found.limit);
    let outcomes = found.outcomes.iter();
    let outcomes =
        outcomes.map(|it| format!("{} {:?} {:?}", it.result, it.globals, it.streams.output));
    outcomes.chain(found.undefined.iter().map(|it| format!("{} {:?}", it.kind, it.place))).collect()
}

#[test]
fn skipping_returns_loses_no_outcome_and_no_fault() {
    const DICE: &str = "#include <stdio.h>
    int last;
    int die(void) { int low = coin(); int high = coin(); return low + 2 * high; }
    int noted(void) { int it = die(); last = it & 1; return it / 2; }
    int said(void) { int it = die(); putchar('a' + it % 2); return it / 2; }";
    const OPERANDS: [&str; 8] = [
        "die()",
        "die()",
        "noted()",
        "said()",
        "-die()",
        "(char)(die() * 128)",
        "(last = die())",
        "(die() + 2147483644)",
    ];
    const OPERATORS: [&str; 9] = ["+", "+", "-", "*", "/", "%", "&", "<<", "<"];
    let mut faulty = 0;
    for seed in 0..60 {
        let mut random = Rng::with_seed(seed);
        let [left, right] = [(); 2].map(|()| OPERANDS[random.usize(..OPERANDS.len())]);
        let [inner, outer] = [(); 2].map(|()| OPERATORS[random.usize(..OPERATORS.len())]);
        let main = format!(
            "int main(void) {{ int k = coin(); return ({left} {inner} {right}) {outer} (k + 1); }}"
        );
        let compiled = Compiled::new(&format!("{COIN}{DICE}\n{main}"));
        let [reduced, plain] = [true, false]
            .map(|reductions| compiled.explore_main(Limits { reductions, ..Limits::default() }));
        assert_eq!(endings(&reduced), endings(&plain), "{main}");
        faulty += usize::from(!plain.undefined.is_empty());
    }
    assert!((5..55).contains(&faulty), "{faulty}");
}

#[test]
fn sums_of_many_results_take_little_work() {
    let text = "int heads(int n) { return n ? heads(n - 1) + heads(n - 1) : coin(); }
        int main(void) { return heads(10); }";
    let limits = Limits { work: 4_000_000, ..Limits::default() };
    let found = Compiled::new(&format!("{COIN}{text}")).explore_main(limits);
    assert!(found.complete, "{:?}", found.limit);
    assert!(found.outcomes.iter().map(|it| it.result.as_i64()).eq((0..=1024).map(Some)));
    assert!(found.outcomes.iter().all(|it| !it.steps.is_empty()));
}

/// A program that returns 1 only if each of 4,096 tosses departs from left to right, and that run.
fn all_heads() -> (Compiled, Run) {
    let text = "int all(int n) { return n ? all(n - 1) & all(n - 1) : coin(); }
        int main(void) { return all(12); }";
    let compiled = Compiled::new(&format!("{COIN}{text}"));
    let run = compiled.explore_main(Limits::default()).outcomes[1].run.clone();
    assert!(run.choices.is_empty() && run.start.to_string().len() < 2_000, "{run:?}");
    (compiled, run)
}

fn stretch(compiled: &Compiled, run: &Run, around: usize) -> Trace {
    let trace = compiled.explorer().trace(run, around, None).unwrap();
    assert_eq!(trace.run, *run);
    trace
}

#[test]
fn a_route_replays_to_its_outcome() {
    let (compiled, run) = all_heads();
    let ending = stretch(&compiled, &run, 1_000_000).ending;
    assert!(ending.ends_with("returns 1"), "{ending}");
    let plain = compiled.explore_main(Limits::default()).outcomes[0].run.clone();
    assert!(compiled.explorer().compare(&plain, &run).unwrap().part_at.is_some_and(|at| at > 0));
}

#[test]
fn a_route_can_be_branched_again_and_again() {
    let (compiled, mut run) = all_heads();
    for around in [5_000, 9_000, 2_000] {
        let trace = stretch(&compiled, &run, around);
        let offers =
            |it: &report::Moment| it.alternatives.iter().any(|it| it.text.contains("call"));
        let index = trace.moments.iter().rposition(offers).unwrap();
        let moment = &trace.moments[index];
        let other = moment.alternatives.iter().find(|it| it.text.contains("call")).unwrap();
        run.choices.truncate(moment.choices_before);
        run.choices.push(other.choice);

        let branched = stretch(&compiled, &run, around);
        let steps =
            |trace: &Trace| Vec::from_iter(trace.moments[..index].iter().map(|it| it.step.clone()));
        assert_eq!(steps(&branched), steps(&trace));
        assert_ne!(branched.moments[index].step.place, moment.step.place);
        assert_eq!(branched.moments[index].step.place, other.place);
    }
}

#[test]
fn a_damaged_route_is_refused() {
    let (compiled, mut run) = all_heads();
    let doubling = (0..60).map(|call| format!(";0@{call},0@{call}")).collect::<String>();
    let huge = format!("0:0{doubling}");
    for route in ["", "x", "1:", "1@0", "1:1;2@7", "9:1,3:1", "4294967290:1;9@0", &huge] {
        run.start["route"] = route.into();
        assert!(compiled.explorer().trace(&run, 0, None).is_err(), "{route}");
    }
}
