//! Faults that need a rare start or a long run. Each program has a twin with no fault.

use anyorder_explore::{Effort, Question, Unit};
use serde_json::{Value as Json, json};

use crate::Compiled;

const HEAD: &str = "#include <assert.h>
#include <stdio.h>
int any(void); unsigned __VERIFIER_nondet_uint(void); void __VERIFIER_assume(int);
";

fn inputs_that_break(text: &str, work: u64) -> Vec<Json> {
    let compiled = Compiled::new(&format!("{HEAD}{text}"));
    let unit = Unit::Function(compiled.subject());
    let question = Question::about(unit);
    let (refutations, _) = compiled.explorer().refute_with(&question, Effort::Deep(work));
    let inputs = |found: report::Counterexample| match found.stdin {
        None => found.inputs.into(),
        Some(text) => text.into(),
    };
    refutations.into_iter().map(|it| inputs(it.counterexample)).collect()
}

/// `cure` is a part of the text, and what must stand there for the fault to go.
#[track_caller]
fn found(text: &str, (fault, cure): (&str, &str)) -> Json {
    assert_eq!(inputs_that_break(&text.replace(fault, cure), 500_000), [Json::Null; 0]);
    let [inputs] = &inputs_that_break(text, 18_000_000)[..] else { panic!("not one run:\n{text}") };
    inputs.clone()
}

#[test]
fn a_number_is_solved_from_a_condition() {
    let divides = "int f(int n) { int s = 0; while (n-- > 0) s += 7; return 100 / (s - 8638); }";
    assert_eq!(found(divides, ("8638", "8639")), json!({"n": 1234}));
    let squares = "void f(int x) { if (x > 0) assert(x * x != 1522756); }";
    assert_eq!(found(squares, ("756", "757")), json!({"x": 1234}));
    let wraps = "int main(void) { unsigned n = __VERIFIER_nondet_uint(); assert(n + 1 > n); }";
    assert_eq!(found(wraps, ("1 >", "1 !=")), json!({"n on line 4": u32::MAX}));
}

#[test]
fn two_numbers_are_solved_from_two_equations() {
    let text = "void f(int a, int b) { if (2 * a + b == 9000) assert(a - b != 1233); }";
    assert_eq!(found(text, ("1233", "1234")), json!({"a": 3411, "b": 2178}));
}

#[test]
fn a_number_is_typed_in() {
    let text = r#"int main(void) { int n; scanf("%d", &n); return 10 / (n % 9000 * 3 - 3702); }"#;
    assert_eq!(found(text, ("3702", "3701")), "1234\n");
}

#[test]
fn keys_come_in_a_row() {
    let text = "int main(void) { int stage = 0;
        while (any()) {
          int key = any();
          switch (key - 5) {
            case 17: stage = stage == 0; break;
            case 4001: stage = stage == 1 ? 2 : 0; break;
            case -50: stage = stage == 2 ? 3 : 0; break;
            default: stage = 0;
          }
          assert(stage != 3);
        } }";
    let keys = found(text, ("? 3", "? 1"))["key on line 6"].to_string();
    assert!(keys.ends_with("22,4006,-45]") && keys.len() < 24, "{keys}");
}

#[test]
fn a_loop_ends_after_the_one_wrong_number_of_rounds() {
    let text = "int main(void) { int a = 0, b = 0;
        while (any()) { a = (a + 1) % 37; b = (b + 1) % 41; }
        assert(a != 36 || b != 40); }";
    assert_eq!(found(text, ("41", "37")), json!({"any() on line 5": "[1 (1516 times), 0]"}));
}

#[test]
fn a_run_takes_very_many_rounds() {
    let text = "int main(void) { int n = any(), s = 0; __VERIFIER_assume(n >= 0);
        for (int i = 0; i < n; i++) s += i == 70000 ? 2 : 1;
        assert(s == n); }";
    assert_eq!(found(text, ("? 2", "? 1")), json!({"n on line 4": 70001}));
}

#[test]
fn only_the_last_of_many_numbers_matters() {
    let text = "int main(void) { int a[600], most = 0;
        for (int i = 0; i < 600; i++) a[i] = any();
        for (int i = 0; i < 599; i++) if (a[i] > most) most = a[i];
        assert(a[599] <= most); }";
    assert_eq!(
        found(text, ("i < 599", "i < 600")),
        json!({"any() on line 5": "[0 (599 times), 1]"})
    );
}

#[test]
fn an_array_is_long_and_regular() {
    let rising = r"/*@ requires n >= 1 && \valid_read(a + (0..n-1));
          ensures \result ==> \forall integer k; 0 < k < n ==> a[k-1] < a[k]; */
        int f(const int *a, int n) {
          for (int i = 1; i < n && i < 200; i++) if (a[i-1] >= a[i]) return 0;
          return 1; }";
    assert_eq!(found(rising, (" && i < 200", ""))["n"], 201);
    let copied = r"/*@ requires n >= 0 && \valid_read(a + (0..n-1)); */
        void f(const int *a, int n) { int b[300]; for (int i = 0; i < n; i++) b[i] = a[i]; }";
    assert_eq!(found(copied, ("b[i]", "b[i % 300]")), json!({"a": vec![0; 301], "n": 301}));
}
