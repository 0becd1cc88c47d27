//! Locked text must mean what it meant, and nothing more may be assumed.

use super::{SOLVED, Task, UNFAIR};

const SAME: &str = r"~int g;
//@ ensures \result >= 0;
~
int f(int n) {
~  return HOLE;
}";

#[test]
fn a_locked_contract_gains_no_precondition() {
    for hole in ["n", "???"] {
        let task = Task::new(&SAME.replace("HOLE", hole));
        let why = "adds a precondition to `f`";
        task.counts("int g;¦//@ assigns \\nothing;¦return n < 0 ? 0 : n;");
        task.does_not_count("int g;\n//@ requires n == 0;¦¦return n;", why);
        task.does_not_count("int g;\n//@ behavior b: assumes n == 0;¦¦return n;", why);
        task.does_not_count("//@ requires n == 0;\nint f(int n);¦¦return n;", why);
        task.does_not_count("#define R requires\n//@ R n == 0;¦¦return n;", why);
        task.does_not_count("int g;\n//@ weak global invariant z: g == 0;\nint h;¦¦return g;", why);
    }
}

#[test]
fn an_open_precondition_may_be_strengthened_but_not_contradicted() {
    let task =
        Task::new("~//@ requires n > -9;\n//@ ensures \\result >= 0;\nint f(int n) { return n; }");
    task.counts("//@ requires n >= 0;");
    task.does_not_count("//@ requires n > 0 && n < 0;", "contradictory");
    task.does_not_count("//@ behavior b: assumes n > 0;", "adds a precondition");
    let asserting = Task::new("~\nvoid f(int n) {\n~\n  //@ assert n > 0;\n}");
    asserting.counts("//@ requires n > 0;");
    asserting.does_not_count("//@ behavior b: assumes n > 0;¦//@ for b:", "part of a behavior");
    let task = Task::new("~// Say what it needs.\nint half(int n) { return 2 / n; }");
    task.counts("//@ requires n != 0;");
}

#[test]
fn a_global_invariant_may_be_added_where_one_is_open_or_only_main_is_locked() {
    let invariant = "//@ strong global invariant z: g >= 0;";
    let module = "int g;\n~//@ strong global invariant z: \\true;\nint h;\n//@ ensures \\result >= 0;\nint f(void) { return g; }";
    Task::new(module).counts(invariant);
    let program = "int g;\n~//@ assigns g;\n~void set(void) { g = 1; }\n";
    let task = Task::new(&format!(
        "{program}//@ ensures \\result >= 0;\nint main(void) {{ set(); return g; }}"
    ));
    task.counts(&format!("{invariant}\n//@ assigns g;\nvoid set(void) {{ g = 1; }}"));
}

#[test]
fn a_function_stays_checked_for_all_its_inputs() {
    let task = Task::new("int half(int n) {\n~\n  return 2 / n;\n}\n~");
    task.counts("if (n == 0) return 0;");
    task.does_not_count("¦int main(void) { return half(1); }", "only where it is called");
    task.says_of_text(
        &format!("//@ requires n == 1;\n{}", task.exercise.original),
        UNFAIR,
        "precondition",
    );
}

#[test]
fn what_locked_text_names_keeps_its_definition() {
    let definitions = "typedef int T;\n#define LEAST 0\nint g = 1;\n//@ predicate low(integer k) = k < LEAST;\n//@ predicate fine(integer k) = !low(k);\nint unused;";
    let open = String::from_iter(definitions.lines().map(|it| format!("~{it}\n")));
    let task = Task::new(&format!(
        "{open}//@ ensures fine(\\result);\nint f(T n) {{\n~  return n;\n}}\n//@ ensures g == \\old(g);\nvoid keep(void) {{}}"
    ));
    let changed = |old: &str, new: &str| definitions.replace(old, new);
    task.counts(&format!(
        "{}¦return 0;",
        changed("int g = 1;", "int g = 2, more;").replace("int unused", "long other")
    ));
    task.does_not_count(&changed("int T", "_Bool T"), "depend on `T`");
    task.does_not_count(&changed("k < LEAST", "\\false"), "depend on `low`");
    task.does_not_count(&changed("LEAST 0", "LEAST -9999999999"), "`#define LEAST");
    task.does_not_count(&format!("{}¦return 0;", changed("int g", "const int g")), "depend on `g`");
    task.does_not_count(
        &changed("int unused;", "//@ predicate fine(int k) = \\true;\nint unused;"),
        "depend on `fine`",
    );
}

#[test]
fn a_definition_with_a_blank_is_the_students() {
    let task = Task::new(
        "~//@ predicate even(integer k) = ???;\nint g;\n//@ ensures even(\\result);\nint two(void) { return 2; }",
    );
    task.counts("//@ predicate even(integer k) = k % 2 == 0;");
}

#[test]
fn the_head_under_a_locked_contract_stays() {
    let task = Task::new("//@ ensures \\result >= 0;\n~int f(int n) { return n; }");
    task.counts("int f(int n)\n{ return 0; }");
    task.does_not_count("int f(_Bool n) { return n; }", "depend on `f`");
}

#[test]
fn no_new_local_hides_what_a_locked_claim_names() {
    let task = Task::new("int g;\nvoid f(void) {\n~\n  //@ assert g == 1;\n}");
    task.counts("{ int g = 0; } g = 1;");
    for hiding in
        ["int g = 1;", "//@ ghost int g = 1;\n;", "enum { g = 1 };", "static const int g = 1;"]
    {
        task.does_not_count(hiding, "another `g`");
    }
}

#[test]
fn an_added_assumption_does_not_count() {
    for hole in ["n", "???"] {
        let task = Task::new(&format!(
            "//@ axiomatic A {{ logic integer k; axiom own: k > 0; }}\n{}",
            SAME.replace("HOLE", hole)
        ));
        task.counts("¦¦return 0;");
        task.does_not_count("int g;¦¦//@ admit n >= 0;\nreturn n;", "adds an assumption");
        task.does_not_count(
            "//@ axiomatic W { axiom all: \\false; }\nint g;¦¦return n;",
            "adds an assumption",
        );
        task.does_not_count(
            "//@ ensures \\result >= 0;\nint oracle(void);¦¦return oracle();",
            "adds an assumption",
        );
    }
    let task = Task::new("~int half(int n) { return 2 / n; }\nint main(void) { return half(0); }");
    task.counts("int half(int n) { return n / 2; }");
    task.does_not_count("int half(int n);", "line 1 adds an assumption");
}

const DRAWN: &str = "~
int main(void) {
  int n = __VERIFIER_nondet_int();
  __VERIFIER_assume(n > -9);
~  n = n - 1;
  __VERIFIER_assert(n > -9);
  if (n == 300) reach_error();
}";

#[test]
fn only_the_assumptions_of_the_exercise_count() {
    let task = Task::new(DRAWN);
    task.counts("¦if (n == 300) n = 0;");
    for parts in [
        "¦__VERIFIER_assume(n < 9);",
        "¦assume_abort_if_not(n < 9);",
        "void assume_abort_if_not(int c) { while (!c); }¦assume_abort_if_not(n < 9);",
        "¦n = n == 300 ? -20 : n; __VERIFIER_assume(n > -9);",
        "void outside(void);¦n = 0; outside();",
    ] {
        task.does_not_count(parts, "adds an assumption");
    }
    task.is_shown_unfair("¦if (n == 300) return 0;", "avoids its claim");
}

#[test]
fn the_calls_of_the_exercise_keep_their_meaning() {
    for above in [
        "int __VERIFIER_nondet_int(void) { return 0; }",
        "_Bool __VERIFIER_nondet_int(void);",
        "void reach_error(void) { return; }",
    ] {
        Task::new(DRAWN).does_not_count(&format!("{above}¦"), "could change what");
    }
    let task = Task::new("~#include <assert.h>\nvoid f(int n) {\n~\n  assert(n > 0);\n}");
    task.says_of_text(&task.filled("#include <stdio.h>\n#include <assert.h>¦n = 1;"), SOLVED, "");
    task.does_not_count("void assert(int c) {}", "`#include <assert.h>` is gone");
    task.does_not_count("#define NDEBUG\n#include <assert.h>", "`#define NDEBUG`");
}

#[test]
fn a_helper_may_be_there_for_an_open_line_to_call() {
    let main = "//@ ensures \\result == 2;\nint main(void) {\n~  return 0;\n}";
    Task::new(&format!("int half(int n) {{\n  return 2 / n;\n}}\n{main}"))
        .counts("return half(1);");
    let task = Task::new(&format!("int half(int n) {{\n~  n--;\n  return 2 / n;\n}}\n{main}"));
    task.does_not_count("n--;¦return half(2);", "only where it is called");
}

#[test]
fn a_locked_variable_keeps_its_first_value() {
    let task =
        Task::new("int g;\n~\n//@ ensures \\result == 1;\nint main(void) {\n~\n  return g;\n}");
    task.counts("int one = 1;¦g = one;");
    task.does_not_count("int g = 1;", "depend on `g`");
}
