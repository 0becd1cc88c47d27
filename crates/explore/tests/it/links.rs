//! Links hold a run and the number of a step. Each line of a `.jsonl` file is a run that the first
//! release gave for the C file beside it, with some of its steps. They must never be regenerated.

use report::Run;
use serde::Deserialize;

use crate::Compiled;

#[derive(Deserialize)]
struct Recorded {
    run: Run,
    /// The number, line and text of each. The last ends the run.
    steps: Vec<(usize, u32, String)>,
}

#[track_caller]
fn check(text: &str, recorded: &str) {
    let compiled = Compiled::new(text);
    assert!(recorded.lines().count() > 1);
    for line in recorded.lines() {
        let Recorded { run, steps } = serde_json::from_str(line).unwrap();
        let trace = compiled.explorer().trace(&run, 0, None).unwrap();
        assert_eq!(trace.length, steps.last().unwrap().0 + 1, "{line}");
        for (number, line, text) in steps {
            let step = &trace.moments[number].step;
            assert_eq!((step.place.line, &step.text), (line, &text));
        }
    }
}

#[test]
fn outcomes_replay() {
    check(include_str!("links/orders.c"), include_str!("links/orders.jsonl"));
}

#[test]
fn undefined_runs_replay() {
    check(include_str!("links/faults.c"), include_str!("links/faults.jsonl"));
}

#[test]
fn counterexamples_replay() {
    check(include_str!("links/claims.c"), include_str!("links/claims.jsonl"));
}
