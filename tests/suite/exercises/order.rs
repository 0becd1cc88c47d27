//! The goals `same-result` and `independent`.

use report::ExerciseGoal;

use super::Task;

const TICKETS: &str = "int issued;
int ticket(void) {
  return ++issued;
}
~int main(void) {
~  return 10 * ticket() + ticket();
~}";

fn same_result(marked: &str) -> Task {
    let (entry, args, stdin) = ("main".into(), Vec::new(), Default::default());
    Task::new(marked).with_goal(ExerciseGoal::SameResult { entry, args, stdin })
}

fn independent(marked: &str) -> Task {
    Task::new(marked).with_goal(ExerciseGoal::Independent)
}

fn main_with(body: &str) -> String {
    format!("int main(void) {{ {body} }}")
}

#[test]
fn the_answer_does_one_of_the_things_that_the_original_could() {
    for task in [same_result(TICKETS), independent(TICKETS)] {
        task.counts(&main_with("int a = ticket(); return 10 * a + ticket();"));
        task.counts(&main_with("int b = ticket(); return 10 * ticket() + b;"));
        task.lacks(&main_with("return 10 * ticket() + ticket();"), "");
        task.lacks(&main_with("return issued++ - issued++;"), "");
        task.is_shown_unfair(
            &main_with("return 0;"),
            "returns 0, where the original returns 12 or 21",
        );
        task.is_shown_unfair(&main_with("return 12;"), "leaves `issued` as 0");
        task.is_shown_unfair(
            &main_with("issued = 2; return 12;"),
            "no longer reaches the locked line 3",
        );
        task.is_shown_unfair(&main_with("ticket(); ticket(); exit(12);"), "exits with status 12");
        assert!(!task.judge_text(&task.filled(&main_with("for (;;) {}"))).solved);
    }
}

#[test]
fn output_counts_and_so_does_an_exit_of_the_original() {
    let marked = "#include <stdio.h>\n#include <stdlib.h>\nint main(void) {\n~  int n = putchar('a') + putchar('b');\n  exit(0);\n}";
    for task in [same_result(marked), independent(marked)] {
        task.counts("putchar('b'); putchar('a');");
        task.is_shown_unfair("putchar('a');", "prints \"a\"");
    }
}

#[test]
fn what_is_unsequenced_may_be_read_from_either_side() {
    let marked = "int i = 1;\nint main(void) {\n~  return 10 * i++ + i++;\n}";
    for task in [same_result(marked), independent(marked)] {
        task.counts("int a = i++; return 10 * a + i++;");
        task.counts("int b = i++; return 10 * i++ + b;");
        task.is_shown_unfair("return 0;", "returns 0");
    }
}

#[test]
fn an_original_that_does_not_compile_still_has_its_locks() {
    let marked = "int n;\nint main(void) {\n~  int a = ???;\n  n++;\n  return a + n;\n}";
    for task in [same_result(marked), independent(marked)] {
        task.counts("int a = 4;");
        task.does_not_count("int a = 4; return 0;", "no longer reaches");
        task.does_not_count("int a = 4; exit(0);", "does not return");
    }
}

#[test]
fn the_contracts_must_hold() {
    let marked = TICKETS.replace("~int main", "//@ ensures \\result == 21;\n~int main");
    for task in [same_result(&marked), independent(&marked)] {
        task.counts(&main_with("int b = ticket(); return 10 * ticket() + b;"));
        task.lacks(&main_with("int a = ticket(); return 10 * a + ticket();"), "postcondition");
    }
}

const DIFFERENCE: &str = "int take(int *p) { return (*p)++; }
//@ requires \\valid(p) && 0 <= *p < 1000;
int difference(int *p, int n) {
~  return n > 100 ? take(p) - take(p) : n;
}";

#[test]
fn independence_is_asked_for_all_inputs() {
    let task = independent(DIFFERENCE);
    let repair = "if (n <= 100) return n; int a = take(p); return a - take(p);";
    task.counts(repair);
    let open = independent(
        "int g;\nint next(void) { return g++; }\n~int f(int n) { return n ? next() - next() : 0; }",
    );
    open.counts("int f(int m) { if (!m) return 0; int a = next(); return a - next(); }");
    open.does_not_count(
        "//@ requires n == 0;\nint f(int n) { return n ? next() - next() : 0; }",
        "adds a precondition",
    );
    open.lacks("int f(long n) { return 0; }", "could not be run beside the original");
    task.lacks("return n == 424242 ? take(p) - take(p) : n;", "line 4 depends on the order");
    task.is_shown_unfair("return 0;", "returns 0");
    task.is_shown_unfair("return n > 100 ? -1 : n;", "leaves `*p` as");
    task.is_shown_unfair(&format!("if (n == 424242) return 0; {repair}"), "n = 424242");
    task.is_shown_unfair(&format!("if (n == 424242) while (1); {repair}"), "never returns");
    task.is_shown_unfair(
        &format!("if (n == 424242) n /= 0; {repair}"),
        "a fault that the original has not",
    );
}

#[test]
fn a_repair_is_compared_on_input_too() {
    let marked = "#include <stdio.h>\nint main(void) {\n~  return getchar() - getchar();\n}";
    let task = independent(marked);
    task.counts("int a = getchar(); return a - getchar();");
    task.is_shown_unfair("getchar(); getchar(); return 0;", "with the input");
}
