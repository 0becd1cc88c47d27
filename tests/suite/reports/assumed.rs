//! Each assumption about input, the heap and initialisation is listed where it is used, and only there.

use report::Verdict;
use report::protocol::Input;

use crate::support::{c, verify};

/// The units that list an assumption with these words. All must be proved by deduction.
fn listing(words: &str, input: Input) -> Vec<String> {
    let report = verify(Input { no_infer: true, ..input });
    assert_eq!(report.verdict, Verdict::Proved, "{:?}", report.summary);
    let units = report.units.into_iter();
    units
        .filter(|it| it.assumptions.iter().any(|it| it.contains(words)))
        .map(|it| it.name)
        .collect()
}

const READERS: &str = r#"#include <stdio.h>
    void ignores(void) { int n; scanf("%d", &n); }
    int tests(void) { int n; return scanf("%d", &n) == 1 ? n : 0; }
    int character(void) { char c; return scanf("%c", &c); }
    void line(void) { char s[4]; fgets(s, 4, stdin); }
    int counts(void) { return printf("%f", 0.5); }
    void prints(void) { printf("%f", 0.5); }"#;

#[test]
fn input_succeeds_only_where_its_result_is_ignored() {
    assert_eq!(listing("is ignored succeeds", c(READERS)), ["ignores", "line"]);
    let checked = Input { check_input: true, ..c(READERS) };
    assert!(listing("is ignored succeeds", checked).is_empty());
}

#[test]
fn numbers_fit_and_output_succeeds_only_where_that_matters() {
    assert_eq!(listing("a number in the input fits", c(READERS)), ["ignores", "tests"]);
    assert_eq!(listing("output succeeds", c(READERS)), ["counts"]);
    assert_eq!(listing("the library's `fgets`", c(READERS)), ["line"]);
}

#[test]
fn allocation_succeeds_only_where_something_is_allocated() {
    let code = r"#include <stdlib.h>
        void makes(void) { int *p = malloc(4); free(p); }
        //@ requires \freeable(p);
        void drops(int *p) { free(p); }";
    assert_eq!(listing("allocation succeeds", c(code)), ["makes"]);
    assert!(listing("allocation succeeds", Input { check_malloc: true, ..c(code) }).is_empty());
}

#[test]
fn memory_is_taken_to_be_initialised_only_where_a_proof_needs_it() {
    let code = r"
        //@ requires \valid_read(p); assigns \nothing;
        int reads(int *p) { return *p; }
        //@ requires \valid(p); assigns *p;
        void writes(int *p) { *p = 1; }
        //@ requires \valid(p); assigns *p; ensures \initialized(p);
        void promises(int *p) { *p = 1; }
        int own(int x) { int a[2]; a[0] = x; return a[0]; }
        int passes(int x) { int a[2]; a[0] = x; writes(a); return reads(a); }
        int is_promised(void) { int x; promises(&x); return x; }
        int trusts_assigns(void) { int x; writes(&x); return x; }
        int trusts_a_loop(void) {
          int a[2];
          //@ loop invariant 0 <= i <= 2; loop assigns i, a[0 .. i - 1];
          for (int i = 0; i < 2; i++) a[i] = 0;
          return a[1];
        }";
    assert_eq!(listing("is initialised", c(code)), ["reads", "trusts_assigns", "trusts_a_loop"]);
}

#[test]
fn a_freeable_pointer_is_assumed_whole_only_where_it_could_be_a_first_member() {
    let with = |members: &str| {
        c(&format!(
            r"struct s {{ {members} }};
            //@ requires \valid(p) && \freeable(q); ensures 0 <= \result <= 1;
            int f(struct s *p, int *q) {{ return q == &p->n; }}"
        ))
    };
    assert_eq!(listing("first member", with("int n; long more;")), ["f"]);
    assert!(listing("first member", with("long more; int n;")).is_empty());
}
