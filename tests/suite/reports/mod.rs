//! What a report says beyond its verdicts.

mod assumed;
mod emptiness;
mod exploration;
mod headlines;
mod state;
mod summary;

use report::protocol::Input;
use report::{Obligation, ReasonKind, Report, Severity, Unit, Verdict};

use crate::support::{abs, c, verify};

fn unit<'a>(report: &'a Report, name: &str) -> &'a Unit {
    report.units.iter().find(|unit| unit.name == name).unwrap()
}

#[track_caller]
fn only_open(unit: &Unit) -> &Obligation {
    let open: Vec<_> = unit.obligations.iter().filter(|it| it.verdict != Verdict::Proved).collect();
    assert_eq!(open.len(), 1, "{open:#?}");
    open[0]
}

const COUNTING: &str = "\
/*@ requires n >= 0;
    ensures counted: \\result == n; */
int count(int n) {
  int i = 0;
  /*@ loop invariant 0 <= i <= n;
      loop assigns i;
      loop variant n - i; */
  while (i < n) i++;
  return i;
}";

#[test]
fn obligations_are_named_in_the_users_terms() {
    let report = verify(c(COUNTING));
    let said: Vec<_> = report.units[0].obligations.iter().map(|it| &*it.description).collect();
    assert_eq!(
        said,
        [
            "the postcondition `counted` on line 2 holds",
            "the invariant on line 5 holds when the loop starts",
            "the invariant on line 5 is kept by the loop",
            "the loop changes nothing but what `loop assigns` on line 6 lists",
            "the variant on line 7 falls in each round, from 0 or more",
        ]
    );
    assert_eq!(report.assumptions, ["no signed overflow"]);
}

#[test]
fn a_weak_invariant_is_named_with_the_state_that_it_lets_through() {
    let report = verify(Input { no_infer: true, ..c(&COUNTING.replace("0 <= i <= n", "0 <= i")) });
    let reason = only_open(&report.units[0]).reason.as_ref().unwrap();
    assert_eq!(reason.kind, ReasonKind::TooWeak);
    assert!(reason.message.contains("the invariant of the loop on line 8"), "{}", reason.message);
    let value = |name| -> i64 {
        reason.state.iter().find(|it| it.name == name).unwrap().value.parse().unwrap()
    };
    assert!(value("\\result") > value("n"));
}

#[test]
fn a_proof_from_an_open_invariant_is_marked() {
    let report = verify(c(&COUNTING.replace("0 <= i <= n", "0 <= i <= n && i != 3")));
    let postcondition = &report.units[0].obligations[0];
    assert!(postcondition.verdict == Verdict::Proved && postcondition.conditional);
    assert_eq!(only_open(&report.units[0]).kind, "loop-invariant-kept");
    assert!(!verify(c(COUNTING)).units[0].obligations[0].conditional);
}

#[test]
fn a_caller_says_what_it_rests_on_at_any_remove() {
    let report = verify(c("
        //@ ensures \\result == 1;
        int wrong(void) { return 0; }
        int inlined(void) { return wrong(); }
        //@ ensures \\result == 1;
        int near(void) { return inlined(); }
        //@ ensures \\result == 1;
        int far(void) { return near(); }"));
    let far = unit(&report, "far");
    let rests_on: Vec<_> = far.rests_on.iter().map(|it| (&*it.name, it.verdict)).collect();
    assert_eq!(far.verdict, Verdict::Proved);
    assert_eq!(rests_on, [("wrong", Verdict::Refuted), ("near", Verdict::Proved)]);
}

#[test]
fn a_broken_precondition_stands_at_the_call_that_breaks_it() {
    let report = verify(c("//@ requires n != 4242;
        void picky(int n) {}
        void caller(int n) {
          picky(0);
          picky(n * 2);
        }"));
    let broken = only_open(unit(&report, "caller"));
    assert_eq!((&*broken.kind, broken.place.line), ("requires", 5));
    assert_eq!(broken.related.as_ref().unwrap().line, 1);
    assert_eq!(broken.counterexample.as_ref().unwrap().inputs["n"], 2121);
}

#[test]
fn a_rare_cell_is_found_through_the_solver() {
    let report = verify(c("
        struct pair { int a, b; };
        /*@ requires \\valid(p + (0 .. 9)); ensures \\result != 0; */
        int rare(struct pair *p) { return p[7].a * 3 != 30003 || p[2].b - p[7].a != 555; }"));
    assert_eq!(only_open(&report.units[0]).verdict, Verdict::Refuted);
}

#[test]
fn contradictory_preconditions_get_a_warning() {
    let report = verify(c("//@ requires n > 0 && n < 0; ensures \\false;\nvoid f(int n) {}"));
    assert!(report.verdict == Verdict::Proved && report.units[0].vacuous);
    assert_eq!(report.diagnostics[0].severity, Severity::Warning);
    assert!(report.diagnostics[0].message.contains("contradictory"));
}

#[test]
fn axioms_and_contracts_without_bodies_are_listed() {
    let report = verify(c("
        /*@ axiomatic A { logic integer secret; axiom Positive: secret > 0; } */
        //@ assigns \\nothing; ensures \\result == secret;
        int fetch(void);
        //@ ensures \\result > 0;
        int use(void) { return fetch(); }"));
    assert_eq!(report.verdict, Verdict::Proved);
    for name in ["`Positive`", "`fetch`"] {
        assert!(report.assumptions.iter().any(|it| it.contains(name)), "{:?}", report.assumptions);
    }
}

#[test]
fn a_failure_in_abs_shows_its_path_and_values() {
    let report = verify(abs("module M;
        data Shape = Dot | Circle(Int);
        class C {
          [Spec: Ensures(result != Circle(7))]
          Shape grow(Int n) {
            Int wider = n + 2;
            return Circle(wider);
          }
        }"));
    let reason = only_open(unit(&report, "C.grow")).reason.as_ref().unwrap();
    assert_eq!((&*reason.state[0].name, &*reason.state[0].value), ("n", "5"));
    let path: Vec<_> = reason.path.iter().map(|it| (it.place.line, &*it.values[0].value)).collect();
    assert_eq!(path, [(6, "7"), (7, "Circle(7)")]);
}

#[test]
fn a_possible_deadlock_comes_with_its_waits_and_changes_no_verdict() {
    let report = verify(abs("module M;
        class C {
          Int ask() { Fut<Int> f = this!answer(); return f.get; }
          Int answer() { return 1; }
          Unit run() { this!ask(); }
        }
        { new C(); }"));
    assert_eq!(
        (report.verdict, &report.deadlock.unresolved[..]),
        (Verdict::Proved, &["C.ask".into()][..])
    );
    let wait = &report.deadlock.chains[0].waits[0];
    assert_eq!((wait.to.as_deref(), wait.blocking, wait.place.line), (Some("C.answer"), true, 3));
}
