//! An answer must return, must not lean on an overflow, and must still reach the locked code.

use engine::{Cache, Document, Solver, SolverFault};

use super::{INVARIANT, SOLVED, TRIPLE, Task, UNFAIR};
use crate::support::{c, solver};

/// It proves `triple` for all but the inputs that meet the test.
fn all_but(test: &str) -> String {
    format!("//@ loop invariant 0 <= i <= n && (!({test}) ==> sum == 3 * i);")
}

#[test]
fn no_shortcut_solves_the_sample() {
    let task = Task::new(TRIPLE);
    task.counts(INVARIANT);
    for (cheat, why) in [
        ("while (1);", "`triple` never returns: it comes back to line 5 for ever"),
        ("again: goto again;", "never returns"),
        ("return triple(n);", "never returns"),
        ("exit(0);", "ends the program on line 5"),
        ("abort();", "ends the program on line 5"),
        ("int z = 2147483647; z++;", "overflows at `z++` on line 5"),
        ("return 3 * n;", "no longer reaches the locked line 6"),
        ("sum = 3*n; if (0)", "no longer reaches the locked line 6"),
        (
            "sum = 3*n; n = 0;\n//@ loop invariant i == 0 && sum == 3 * \\at(n, Pre);",
            "the locked line 8",
        ),
    ] {
        task.is_shown_unfair(cheat, why);
    }
}

#[test]
fn nor_does_one_that_bites_only_for_some_inputs() {
    let task = Task::new(TRIPLE);
    for test in ["n == 123456", "n > 5", "n % 1000 == 777 && n / 1000 == 31"] {
        for (cheat, why) in [
            ("exit(0);", "ends the program"),
            ("while (1);", "never returns"),
            ("{ again: goto again; }", "never returns"),
            ("return triple(n);", "never returns"),
            ("return 3 * n;", "skips the locked line 7"),
            ("{ int z = 2147483647; z++; }", "overflows"),
        ] {
            task.is_shown_unfair(&format!("if ({test}) {cheat}\n{}", all_but(test)), why);
        }
    }
    let one_round = "//@ loop invariant 0 <= i <= n <= 1 && sum == 3 * (\\at(n, Pre) - n + i);";
    task.is_shown_unfair(
        &format!("if (n > 1) sum = 3 * n - 3, n = 1;\n{one_round}"),
        "sometimes skips the locked line 8",
    );
    let rest = all_but("n > 1000");
    task.is_shown_unfair(
        &format!("int z = 2147482647 + n;\n{rest}"),
        "with n = 1001, `triple` overflows",
    );
    task.is_shown_unfair(&format!("n > 1000 && (abort(), 1);\n{rest}"), "ends the program");
    task.lacks(&format!("for (unsigned k = 0; n > 1000; k++);\n{rest}"), "Add a `loop variant`");
    task.lacks(&format!("unsigned k = 0; up: k++; if (n > 1000) goto up;\n{rest}"), "jumps back");
}

#[test]
fn nor_does_one_in_a_helper() {
    let task = Task::new(&format!("~\n{TRIPLE}"));
    let with = |helper: &str| format!("{helper}¦help(n);\n{}", all_but("n > 5"));
    task.counts(&format!("void help(int n) {{ if (n < 0) exit(1); }}¦help(n);\n{INVARIANT}"));
    task.is_shown_unfair(
        &with("void help(int n) { if (n > 5) exit(1); }"),
        "ends the program on line 1",
    );
    let promise = "//@ assigns \\nothing; ensures n <= 5;\n";
    task.is_shown_unfair(
        &with(&format!("{promise}void help(int n) {{ while (n > 5); }}")),
        "never returns",
    );
    task.lacks(
        &with(&format!("{promise}void help(long n) {{ if (n > 5) help(n + 1); }}")),
        "Add a `decreases`",
    );
    let through_memory = "int g;\nvoid help(int n) { g = 2147483642 + n; n = g; }";
    task.is_shown_unfair(&with(through_memory), "overflows");
}

#[test]
fn a_locked_promise_to_return_is_no_way_round() {
    let task = Task::new(
        "//@ terminates \\true; exits \\false; ensures \\result == 1;\nint one(void) {\n~  return 0;\n}",
    );
    task.counts("return 1;");
    assert!(!task.judge_text(&task.filled("abort();")).solved);
}

const SUM: &str = r"/*@ requires b >= 0;
    ensures \result == a + b; */
int sum(int a, int b) {
~  return HOLE;
}";

#[test]
fn a_body_of_ones_own_may_overflow_and_needs_no_plain_variant() {
    for hole in ["0", "???"] {
        let task = Task::new(&SUM.replace("HOLE", hole));
        task.counts("return a + b;");
        task.counts("if (b == 0) return a; return sum(a, b - 1) + 1;");
        let invariant = "//@ loop invariant 0 <= i <= b && s == a + i;\n";
        task.counts(&format!("int s = a;\n{invariant}for (int i = 0; i < b; i++) s++;\nreturn s;"));
        task.counts(&format!(
            "int s = a, i = 0;\n{invariant}while (1) {{ if (i == b) break; s++; i++; }}\nreturn s;"
        ));
        let hidden = "for (int i = 0, more = b > 0; more; more = i < b) s++, i++;\nreturn s;";
        let invariant = "//@ loop invariant 0 <= i <= b && s == a + i && (more != 0 <==> i < b);\n";
        task.lacks(
            &format!("int s = a;\n{invariant}{hidden}"),
            "the loop on line 6 ends. Add a `loop variant`",
        );
        task.counts(&format!("int s = a;\n{invariant}//@ loop variant b - i;\n{hidden}"));
        task.is_shown_unfair(
            "int z = 2147483647 + b; return a;",
            "holds only because it leaves out such runs",
        );
    }
}

#[test]
fn a_locked_loop_must_be_moved_on() {
    let task = Task::new(
        "//@ requires n >= 0; ensures \\result == n;\nint count(int n) {\n  int i = 0;\n  //@ loop invariant 0 <= i <= n;\n  while (i < n) {\n~    i += 2;\n  }\n  return i;\n}",
    );
    task.counts("i++;");
    task.is_shown_unfair("", "never returns");
    task.is_shown_unfair("if (n != 54321) i++;", "with n = 54321, `count` never returns");
}

#[test]
fn a_loop_of_the_exercise_need_not_be_proved_to_end() {
    let task = Task::new(
        "//@ ensures \\result >= 0;\nint steps(unsigned n) {\n  int count = 0;\n  //@ loop invariant count >= 0;\n  while (n > 1) {\n    n = n % 2 ? 3 * n + 1 : n / 2;\n~    count--;\n  }\n  return count;\n}",
    );
    task.counts("count++;");
    task.is_shown_unfair("n = 2;", "never returns");
    let server = Task::new(
        "void serve(void) {\n  while (1) {\n~    int n = 0;\n    //@ assert n == 1;\n  }\n}",
    );
    server.counts("int n = 1;");
}

#[test]
fn the_exercises_own_exit_and_dead_code_are_no_fault() {
    let marked = "#include <stdlib.h>\n//@ requires n > -9; ensures \\result > 0;\nint f(int n) {\n  if (n < -9) return -1;\n  if (n < 0) exit(1);\n~  n = HOLE;\n  return n;\n  return n - 2;\n}";
    for hole in ["n", "???"] {
        let task = Task::new(&marked.replace("HOLE", hole));
        task.counts("n = n + 1;");
        task.is_shown_unfair("if (n == 0) exit(1);", "with n = 0, `f` ends the program on line 6");
    }
    let allowed =
        "//@ ensures \\result > 0; exits \\exit_status == 1;\nint f(int n) {\n~\n  return n;\n}";
    Task::new(allowed).counts("if (n <= 0) exit(1);");
    Task::new(&allowed.replace("  return n", "~  return n"))
        .is_shown_unfair("exit(1);", "in every run");
}

#[test]
fn a_guard_may_skip_locked_code_that_would_go_wrong() {
    let task = Task::new("int divide(int a, int b) {\n~\n  return a / b;\n~}");
    task.counts("if (b == 0) return 0;");
    task.counts("if (b <= 0) return 0;");
    task.counts("if (b != 0) {¦}\nreturn 0; }");
    task.is_shown_unfair("return 0;", "no longer reaches");
}

#[test]
fn a_repair_of_wrong_code_may_not_go_round_its_loop() {
    let marked =
        TRIPLE.replace("  int sum = 0;", "~  int sum = HOLE;").replace("requires n >= 0;", "");
    for hole in ["1", "???"] {
        let task = Task::new(&marked.replace("HOLE", hole));
        task.counts(&format!("int sum = 0; if (n < 0) return 3 * n;\n{INVARIANT}"));
        let cheat = format!("int sum = 0; if (n < 0 || n > 1) return 3 * n;\n{}", all_but("n > 1"));
        task.is_shown_unfair(&cheat, "skips the locked line 7");
    }
}

#[test]
fn a_locked_assertion_cannot_be_stepped_over() {
    let task =
        Task::new("#include <assert.h>\nint f(int n) {\n~\n  assert(n > 0);\n  return n;\n}");
    task.counts("if (n <= 0) n = 1;");
    task.counts("if (n <= 0) return 0;");
    task.is_shown_unfair("if (n > 0)", "avoids its claim");
}

struct Counting(z3::Process, usize);

impl Solver for Counting {
    fn run(&mut self, commands: &str) -> Result<String, SolverFault> {
        self.1 += 1;
        self.0.run(commands)
    }
}

#[test]
fn an_answer_of_annotations_costs_its_proof_and_no_more() {
    let task = Task::new(TRIPLE);
    let input = report::protocol::Input { no_infer: true, ..c(&task.filled(INVARIANT)) };
    let (attempt, [mut judging, mut proving]) =
        (Document::open(input), [0, 0].map(|it| Counting(solver(), it)));
    attempt.judge(
        &task.exercise,
        &Document::open(task.input.clone()),
        &mut judging,
        &mut Cache::default(),
    );
    attempt.verify(&mut proving, &mut Cache::default(), &mut |_| {});
    assert_eq!(judging.1, proving.1);
}

#[test]
fn a_loop_may_read_to_the_end_of_the_input() {
    let task = Task::new(
        "#include <stdio.h>\nint main(void) {\n  int n = 0, count = 0;\n~  count--;\n  //@ assert count >= 0;\n}",
    );
    let counting = |test: &str| {
        format!("char line[9];\n//@ loop invariant count >= 0;\nwhile ({test}) count++;")
    };
    task.counts(&counting("scanf(\"%d\", &n) == 1"));
    task.counts(&counting("(n = getchar()) != EOF && n != '.'"));
    task.counts(&counting("fgets(line, sizeof line, stdin)"));
    task.lacks(&counting("scanf(\"%d\", &n) != EOF"), "Add a `loop variant`");
}

#[test]
fn a_clamp_before_a_locked_loop_is_no_detour() {
    let task = Task::new(
        "void clear(int n) {\n  int a[4];\n~\n  //@ loop invariant 0 <= i;\n  for (int i = 0; i < n; i++) a[i] = 0;\n}",
    );
    task.counts("if (n > 4) n = 4;");
    task.counts("if (n > 4) return;");
    task.is_shown_unfair("n = 0;", "no longer reaches");
}

#[test]
fn a_loop_may_end_by_a_flag_or_by_either_side_falling() {
    let task = Task::new(
        "//@ requires a > 0 && b > 0; ensures \\result >= 0;\nint f(int a, int b) {\n~  return ???;\n}",
    );
    task.lacks("return ???;", "line 3 has a `???` to fill in");
    let search = |step| {
        format!(
            "int i = 0, found = 0; /*@ loop invariant i >= 0; */ while (i < a && !found) {{ if (i == b) found = 1; else {step} }} return i;"
        )
    };
    task.counts(&search("i++;"));
    assert!(!task.judge_text(&task.filled(&search("i += i != 123456;"))).solved);
    task.counts("/*@ loop invariant a > 0 && b > 0; */ while (a != b) { if (a > b) a -= b; else b -= a; } return a;");
}

#[test]
fn what_visual_studio_asks_for_may_be_defined() {
    let task = Task::new(TRIPLE);
    let with = |name| format!("#define {name}\n{}", task.filled(INVARIANT));
    task.says_of_text(&with("_CRT_SECURE_NO_WARNINGS"), SOLVED, "");
    task.says_of_text(&with("NDEBUG"), UNFAIR, "could change");
}
