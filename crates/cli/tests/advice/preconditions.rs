//! Functions that lack a `requires`, and functions that are just wrong.

use report::AdviceKind::{FalseInvariant, MissingRequires};

use super::{cure, none, only};
use crate::Folder;

#[track_caller]
fn needs(code: &str, flags: &str, expected: &[&str]) {
    let expected = Vec::from_iter(expected.iter().map(|it| format!("requires {it};")));
    assert_eq!(cure(code, flags, MissingRequires).clauses, expected);
}

#[test]
fn a_swap_needs_valid_pointers_and_no_separation() {
    let swap = r"
        //@ ensures *a == \old(*b) && *b == \old(*a);
        void swap(int *a, int *b) { int t = *a; *a = *b; *b = t; }";
    needs(swap, "", &[r"\valid(a)", r"\valid(b)"]);
    let by_sums = swap.replace("int t = *a; *a = *b; *b = t;", "*a += *b; *b = *a - *b; *a -= *b;");
    needs(&by_sums, "", &[r"\valid(a)", r"\valid(b)", r"\separated(a, b)"]);
}

#[test]
fn an_array_needs_its_range() {
    let clear = "void clear(int *a, int n) { for (int i = 0; i < n; i++) a[i] = 0; }";
    needs(clear, "--no-infer", &[r"\valid(a + (0..n-1))"]);
    let last = "int last(const int *a, int n) { return a[n - 1]; }";
    needs(last, "", &["n > 0", r"\valid_read(a + (0..n-1))"]);
    let get = "//@ requires \\valid(a + (0..n-1));\nint get(int *a, int n, int i) { return a[i]; }";
    needs(get, "", &["0 <= i < n"]);
}

#[test]
fn no_range_is_stretched_over_a_slip() {
    let clear = "void clear(int *a, int n) { for (int i = 0; i <= n; i++) a[i] = 0; }";
    none(clear, "--no-infer");
    none(&format!("//@ requires \\valid(a + (0..n-1));\n{clear}"), "--no-infer");
}

#[test]
fn arithmetic_needs_its_numbers() {
    needs("int ratio(int a, int b) { return a / b; }", "", &["b != 0"]);
    let magnitude = "#include <limits.h>\nint magnitude(int x) { return x < 0 ? -x : x; }";
    needs(magnitude, "--check-overflow", &["x > INT_MIN"]);
}

#[test]
fn a_caller_needs_what_its_callee_requires() {
    let code = "//@ requires d > 0;\nint part(int x, int d) { return x / d; }
        int share(int x, int k) { return part(x, k + 1); }";
    needs(code, "", &["k >= 0"]);
}

#[test]
fn an_invariant_that_only_a_strange_call_breaks_is_not_called_false() {
    let code = "int gcd(int a, int b) {
          //@ loop invariant a > 0 && b > 0;
          while (a != b) if (a > b) a -= b; else b -= a;
          return a;
        }";
    needs(code, "--no-infer", &["a > 0", "b > 0"]);
}

#[test]
fn no_precondition_saves_a_wrong_invariant_by_keeping_its_loop_from_running() {
    for (invariant, test) in [("i == n", "i < n"), ("i >= n", "i < n"), ("i >= n", "i != n")] {
        let code = format!(
            "void count(int i, int n) {{\n//@ loop invariant {invariant};\nwhile ({test}) i++; }}"
        );
        only(&code, "--no-infer", FalseInvariant);
    }
}

#[test]
fn other_functions_do_not_use_up_the_budget() {
    let others = (0..150)
        .map(|k| format!("//@ ensures \\result == {k};\nint f{k}(void) {{ return {k}; }}\n"));
    let code = String::from_iter(others)
        + "int dot(int *a, int *b, int *c, int *d, int *e, int *f) { return *a = *b + *c + *d + *e + *f; }";
    assert_eq!(only(&code, "--no-infer", MissingRequires).clauses.len(), 6);
}

#[test]
fn no_precondition_rules_out_every_call() {
    none("//@ requires d == 0;\nint f(int x, int d) { return x / d; }", "");
    none("//@ requires p == \\null;\nint f(int *p) { return *p; }", "");
}

#[test]
fn a_wrong_function_gets_none() {
    none("//@ ensures \\result >= a;\nint max(int a, int b) { return a < b ? a : b; }", "");
    none("int ratio(int a, int b) { return a / b; }\nint main(void) { return ratio(1, 0); }", "");
}

#[test]
fn a_call_that_would_break_it_is_named() {
    let code = "//@ assigns \\nothing;\nint ratio(int a, int b) { return a / b; }
        int main(void) { return ratio(1, 0); }";
    let advice = only(code, "--no-infer", MissingRequires);
    assert!(advice.message.ends_with("But the call on line 3 can then break it."), "{advice:?}");
}

#[test]
fn the_edit_goes_to_the_file_that_has_the_function() {
    let folder = Folder::with(&[
        ("main.c", b"int main(void) { return 0; }\n"),
        ("ratio.c", b"int ratio(int a, int b) { return a / b; }\n"),
    ]);
    let advice = &folder.run("verify main.c ratio.c --json").json()["advice"][0];
    assert_eq!(advice["clauses"][0], "requires b != 0;");
    assert_eq!([&advice["file"], &advice["fix"]["edits"][0]["file"]], ["ratio.c"; 2]);
}
