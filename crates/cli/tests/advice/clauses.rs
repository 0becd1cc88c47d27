//! Invariants, contracts and lemmas that are false, weak or missing.

use report::AdviceKind::{FalseInvariant, MissingLemma, WeakContract};

use super::{cure, none, only, report};

const PLAIN: &str = "--no-infer";

fn counting(invariant: &str, test: &str) -> String {
    format!(
        "//@ requires n > 0; ensures \\result == n;
        int count(int n) {{
          int i = 0;
          //@ loop invariant {invariant};
          while ({test}) i++;
          return i;
        }}"
    )
}

#[test]
fn a_false_invariant_has_its_run_and_its_correction() {
    for (invariant, when) in [("0 <= i < n", "after a round"), ("1 <= i <= n", "is reached")] {
        let advice = cure(&counting(invariant, "i < n"), "", FalseInvariant);
        assert!(advice.message.contains("`n = 1`") && advice.message.contains(when), "{advice:?}");
        assert_eq!(advice.place.line, 4);
        assert_eq!(advice.clauses, ["loop invariant 0 <= i <= n;"]);
    }
}

#[test]
fn an_invariant_is_not_bent_to_fit_a_wrong_loop() {
    for invariant in ["0 <= i <= n", "0 <= i < n + 1"] {
        assert_eq!(only(&counting(invariant, "i <= n"), "", FalseInvariant).fix, None);
    }
}

const SWAPPING: &str = r"
    //@ requires \valid(a) && \valid(b); assigns *a, *b;
    void swap(int *a, int *b) { int t = *a; *a = *b; *b = t; }
    //@ ensures \result == y;
    int second(int x, int y) { swap(&x, &y); return x; }";

#[test]
fn a_weak_contract_gets_the_postcondition_that_its_caller_needs() {
    let advice = cure(SWAPPING, PLAIN, WeakContract);
    assert_eq!((&*advice.unit, advice.place.line), ("second", 3));
    assert_eq!(advice.clauses, [r"ensures *a == \old(*b);"]);
}

#[test]
fn a_contract_is_not_blamed_for_a_wrong_body() {
    none(&SWAPPING.replace("*a = *b;", "*a = t;"), PLAIN);
}

#[test]
fn a_weak_contract_is_named_where_no_clause_is_found() {
    let code = r"
        //@ requires \valid(a + (0..1)); assigns a[0..1];
        void first(int *a) { a[0] = 1; }
        //@ requires \valid(a + (0..2)); ensures a[2] == \old(a[2]);
        void user(int *a) { first(a + 1); }";
    let advice = only(code, "", WeakContract);
    assert!(advice.message.contains("From the body it follows"), "{advice:?}");
    none(&code.replace("a[0] = 1", "a[1] = 1"), "");
}

const FACTORIAL: &str = r"
    //@ logic integer fact(integer n) = n <= 0 ? 1 : n * fact(n - 1);
    //@ requires n >= 0; assigns \nothing; ensures \result == fact(n);
    int factorial(int n);
    //@ requires n >= 0; ensures \result > 0;
    int arrangements(int n) { return factorial(n); }";

#[test]
fn a_step_that_takes_induction_gets_a_lemma() {
    let advice = cure(FACTORIAL, "", MissingLemma);
    assert_eq!(advice.place.line, 5);
    assert_eq!(
        advice.clauses,
        [r"lemma fact_positive: \forall integer n; 0 <= n ==> 0 < fact(n);"]
    );
}

#[test]
fn a_false_lemma_is_never_offered() {
    let report = report(&FACTORIAL.replace("n * fact", "(70 - n) * fact"), PLAIN);
    assert_ne!(report.verdict, report::Verdict::Proved);
    assert!(report.advice.iter().all(|it| it.fix.is_none()), "{:?}", report.advice);
}

#[test]
fn an_open_claim_names_its_own_cause() {
    let ending = counting("i <= n", "i < n").replace("ensures", "terminates \\true; ensures");
    let bare = counting("", "i < n").replace("//@ loop invariant ;", "");
    let jumping = bare.replace("while (i < n) i++;", "up: if (i < n) { i++; goto up; }");
    let recursive = "//@ requires n >= 0; terminates \\true;\nvoid f(int n) { if (n) f(n - 1); }";
    for (code, cause) in [
        (&*bare, "the loop on line 5 has no invariant"),
        (&jumping, "the loop on line 5 has no invariant"),
        (&counting("i >= 0", "i < n"), "the invariant of the loop on line 5 may be too weak"),
        (&ending, "the loop on line 5 has no `loop variant`"),
        (recursive, "the recursive `f` has no `decreases` clause"),
        (SWAPPING, "the contract of `swap` may be too weak"),
    ] {
        let report = report(code, PLAIN);
        let open = report.units.iter().flat_map(|it| it.open_obligations());
        let said = Vec::from_iter(open.flat_map(|it| &it.reason).map(|it| &it.message));
        assert!(said.iter().any(|it| it.ends_with(cause)), "{code}\n{said:?}");
    }
}
