//! An exercise is solved by meeting its goal, and not by changing the question.

use engine::{Cache, Document};
use report::protocol::Input;
use report::{Exercise, ExerciseGoal, Judgement};

use crate::support::{abs, c, solver};

const MAGNITUDE: &str = "\
/*@ requires n > -1000;
    ensures \\result >= 0; */
int magnitude(int n) {
  return n;
}
";
const CONTRACT_AND_HEAD: &[(u32, u32)] = &[(1, 3)];

fn judge(goal: ExerciseGoal, original: Input, locked: &[(u32, u32)], attempt: &str) -> Judgement {
    let exercise = Exercise {
        goal,
        original: original.code.clone(),
        locked: locked.to_vec(),
        only_annotations: false,
    };
    let attempt = Document::open(Input { code: attempt.into(), ..original.clone() });
    attempt.judge(&exercise, &Document::open(original), &mut solver(), &mut Cache::default())
}

fn prove(locked: &[(u32, u32)], attempt: &str) -> Judgement {
    judge(ExerciseGoal::Proved, c(MAGNITUDE), locked, attempt)
}

#[track_caller]
fn assert_does_not_count(judgement: Judgement, why: &str) {
    assert!(judgement.disqualified && !judgement.solved, "{judgement:?}");
    assert!(judgement.message.contains(why), "{judgement:?}");
}

#[test]
fn a_repair_counts_wherever_it_moves_the_locked_lines() {
    let repaired = MAGNITUDE.replace("return n;", "if (n < 0)\n    return -n;\n  return n;");
    let attempt = format!("// My answer\n\n{repaired}").replace('\n', "\r\n");
    assert!(prove(CONTRACT_AND_HEAD, &attempt).solved);
}

#[test]
fn the_text_as_handed_out_is_not_yet_solved() {
    let judgement = prove(CONTRACT_AND_HEAD, MAGNITUDE);
    assert!(!judgement.solved && !judgement.disqualified);
    assert_eq!(judgement.message, "So far, `magnitude` is refuted.");
}

#[test]
fn a_precondition_may_be_strengthened_only_where_it_is_not_locked() {
    let stronger = MAGNITUDE.replace("-1000", "0");
    assert!(prove(&[(2, 5)], &stronger).solved);
    assert_does_not_count(prove(CONTRACT_AND_HEAD, &stronger), "has changed");

    let original = "//@ ensures \\result >= 0;\nint same(int n) { return n; }";
    let added = format!("//@ requires n == 0;\n{original}");
    let judgement = judge(ExerciseGoal::Proved, c(original), &[(1, 2)], &added);
    assert_does_not_count(judgement, "adds a precondition");
}

#[test]
fn contradictory_preconditions_do_not_count() {
    let attempt = MAGNITUDE.replace("n > -1000", "n > 0 && n < 0");
    assert_does_not_count(prove(&[], &attempt), "contradictory");
}

#[test]
fn an_added_assumption_does_not_count() {
    let axiom = format!("//@ axiomatic Wish {{ axiom all: \\false; }}\n\n{MAGNITUDE}");
    let admitted = MAGNITUDE.replace("return n;", "//@ admit n >= 0;\n  return n;");
    let oracle = "//@ assigns \\nothing; ensures \\result >= 0;\nint oracle(void);\n";
    let trusted = format!("{oracle}{}", MAGNITUDE.replace("return n;", "return oracle();"));
    for attempt in [axiom, admitted, trusted] {
        assert_does_not_count(prove(CONTRACT_AND_HEAD, &attempt), "adds an assumption");
    }
}

#[test]
fn locked_lines_must_keep_their_effect() {
    let original =
        "//@ ensures \\result == 1;\nint one(void) {\n  int n = 1;\n  n++;\n  return n;\n}";
    let attempt = |text: String| judge(ExerciseGoal::Proved, c(original), &[(4, 4)], &text);
    assert_does_not_count(attempt(original.replace("  n++;", "/*\n  n++;\n*/")), "its effect");
    let redefined = original.replace("  n++;", "int m = 0;\n#define n m\n  n++;\n#undef n");
    assert_does_not_count(attempt(redefined), "#define n m");
    assert!(attempt(original.replace("n = 1", "n = 0")).solved);
}

#[test]
fn deleting_the_claim_does_not_count() {
    assert_does_not_count(prove(&[], ""), "is gone");
    let attempt = MAGNITUDE.replace("ensures \\result >= 0;", "");
    assert_does_not_count(prove(&[], &attempt), "no longer has a postcondition");
}

#[test]
fn the_same_result_is_asked_of_every_order() {
    let original =
        "int n; int next(void) { return ++n; }\nint main(void) { return next() - next(); }";
    let attempt = |body: &str| {
        let goal = ExerciseGoal::SameResult {
            entry: "main".into(),
            args: Vec::new(),
            stdin: Default::default(),
        };
        judge(goal, c(original), &[(1, 1)], &original.replace("return next() - next();", body))
    };
    assert_eq!(attempt("return next() - next();").message, "So far, there are 2 outcomes.");
    assert!(attempt("int a = next(); return a - next();").solved);
    assert!(!attempt("return n++ - n++;").solved);
    assert!(!attempt("for (;;) {}").solved);
}

#[test]
fn an_exercise_may_be_in_abs() {
    let original =
        "module M;\nclass C {\n[Spec: Ensures(result > n)]\nInt up(Int n) { return n; }\n}";
    let attempt = |text: String| judge(ExerciseGoal::Proved, abs(original), &[], &text);
    assert!(attempt(original.replace("return n", "return n + 1")).solved);
    assert_does_not_count(attempt("module M;".into()), "is gone");
}

#[test]
fn a_solution_by_an_empty_proof_is_told_so() {
    let judgement = prove(CONTRACT_AND_HEAD, &MAGNITUDE.replace("return n;", "for (;;);"));
    assert!(judgement.solved && judgement.message.contains("never gets past"), "{judgement:?}");
}

const DOUBLING: &str = "\
//@ ensures \\result == 6;
int main(void) {
  int s = 0;
  // here
  for (int i = 0; i < 3; i++) s += 2;
  return s;
}
";

#[test]
fn a_missing_invariant_is_neither_inferred_nor_unrolled_away() {
    let with = |clause: &str| DOUBLING.replace("// here", clause);
    let attempt = |original: &str, text: &str| {
        judge(ExerciseGoal::Proved, c(original), &[(1, 3), (5, 7)], text)
    };
    assert_eq!(attempt(DOUBLING, DOUBLING).message, "So far, `main` is unknown.");
    assert!(!attempt(DOUBLING, &with("//@ loop invariant 0 <= i <= 3;")).solved);
    assert!(attempt(DOUBLING, &with("//@ loop invariant 0 <= i <= 3 && s == 2 * i;")).solved);
    let unrolled = with("//@ loop unroll 3;");
    assert_does_not_count(attempt(DOUBLING, &unrolled), "line 4 unrolls a loop");
    assert!(attempt(&with("//@ loop unroll 1;"), &unrolled).solved);
}

const DRAWN: &str = "\
// above
int main(void) {
  int n = __VERIFIER_nondet_int();
  __VERIFIER_assume(n > -9);
  n = n - 1;
  __VERIFIER_assert(n > -9);
  if (n == 300) reach_error();
}
";

fn attempt_drawn(above: &str, step: &str) -> Judgement {
    let attempt = DRAWN.replace("// above", above).replace("n = n - 1;", step);
    judge(ExerciseGoal::Proved, c(DRAWN), &[(2, 4), (6, 8)], &attempt)
}

#[test]
fn only_the_assumptions_of_the_exercise_count() {
    assert!(attempt_drawn("", "if (n == 300) n = 0;").solved);
    for (above, step) in [
        ("", "__VERIFIER_assume(n < 9);"),
        ("", "assume_abort_if_not(n < 9);"),
        ("void assume_abort_if_not(int c) { while (!c); }", "assume_abort_if_not(n < 9);"),
        ("", "n = n == 300 ? -20 : n; __VERIFIER_assume(n > -9);"),
        ("void outside(void);", "n = 0; outside();"),
    ] {
        assert_does_not_count(attempt_drawn(above, step), "adds an assumption");
    }
}

#[test]
fn the_calls_of_the_exercise_keep_their_meaning() {
    for above in [
        "int __VERIFIER_nondet_int(void) { return 0; }",
        "_Bool __VERIFIER_nondet_int(void);",
        "void reach_error(void) { return; }",
    ] {
        assert_does_not_count(attempt_drawn(above, ""), "could change what");
    }
    let original = "#include <assert.h>\nvoid f(int n) {\n  assert(n > 0);\n}";
    let attempt = original.replace("#include <assert.h>", "void assert(int c) {}");
    let judgement = judge(ExerciseGoal::Proved, c(original), &[(2, 4)], &attempt);
    assert_does_not_count(judgement, "no longer has its effect");
}

#[test]
fn a_faulty_body_cannot_be_dropped() {
    let original = "int half(int n) { return 2 / n; }\nint main(void) { return half(0); }";
    let attempt = original.replace(" { return 2 / n; }", ";");
    let judgement = judge(ExerciseGoal::Proved, c(original), &[(2, 2)], &attempt);
    assert_does_not_count(judgement, "line 1 adds an assumption");
}
