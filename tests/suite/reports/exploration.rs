//! Units that are proved by running them.

use engine::{Cache, Document};
use report::protocol::{Input, Rules};
use report::{Method, Verdict};

use super::unit;
use crate::support::{c, solver, verify};

/// No invariant that is shorter than the run proves it.
const COLLATZ: &str = "\
#include <assert.h>
int main(void) {
  int steps = 0;
  for (int n = 27; n != 1; n = n % 2 ? 3 * n + 1 : n / 2) steps++;
  assert(steps == 111);
}";

#[test]
fn the_report_says_that_it_was_run_and_assumes_nothing() {
    let report = verify(c(COLLATZ));
    let main = unit(&report, "main");
    assert_eq!((main.verdict, main.method), (Verdict::Proved, Method::Exploration));
    assert_eq!((&main.assumptions, &report.summary.unchecked), (&Vec::new(), &Vec::new()));
    assert!(report.summary.headline.ends_with("it was run to its end in every order."));
}

#[test]
fn runs_prove_nothing_where_only_deduction_is_asked_for() {
    for input in
        [Input { no_infer: true, ..c(COLLATZ) }, Input { rules: Rules::Paper, ..c(COLLATZ) }]
    {
        assert_eq!(verify(input).verdict, Verdict::Unknown);
    }
    let deduced =
        Document::open(c(COLLATZ)).deduce(&mut solver(), &mut Cache::default(), &mut |_| {});
    assert_eq!(deduced.report().verdict, Verdict::Unknown);
}

#[test]
fn a_proof_from_annotations_stays_a_deduction() {
    let report = verify(c("int main(void) { int x = 2; /*@ assert x == 2; */ }"));
    assert_eq!((report.verdict, report.units[0].method), (Verdict::Proved, Method::Deduction));
}

#[test]
fn a_run_that_overflows_proves_nothing() {
    let report = verify(c(&COLLATZ.replace("n = 27", "n = 113383")));
    assert_eq!(report.units[0].method, Method::Deduction);
}

#[test]
fn each_claim_that_a_run_can_break_gets_its_own() {
    let twice = "\
#include <limits.h>
//@ requires v > INT_MIN; assigns \\nothing; ensures \\result >= 0;
int magnitude(int v) { return v < 0 ? -v : v; }
void f(int a) { magnitude(a); magnitude(INT_MIN); }";
    let early_and_late = "\
#include <assert.h>
void f(int n) { int s = 0; for (int i = 0; i < n; i++) s += 2; assert(n != 3); assert(s != 4444); }";
    for input in [c(twice), Input { no_infer: true, ..c(twice) }, c(early_and_late)] {
        let report = verify(input);
        let verdicts = unit(&report, "f").open_obligations().map(|it| it.verdict);
        assert_eq!(Vec::from_iter(verdicts), [Verdict::Refuted; 2]);
    }
}
