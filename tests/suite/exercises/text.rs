//! Locks hold tokens, and not lines.

use super::{INVARIANT, SOLVED, TRIPLE, Task, UNFAIR};

#[test]
fn an_untidy_answer_counts() {
    let task = Task::new(TRIPLE);
    let answer = task.filled(INVARIANT);
    for text in [
        answer.replace("  ", "\t"),
        format!("\u{FEFF}// My answer\n\n{answer}").replace('\n', "\r\n"),
        answer
            .replace("n) {", "n)\n{")
            .replace("i++)\n", "i ++ ) ")
            .replace("sum += 3", "sum\n+=3"),
        answer.replace("int sum = 0;", "int sum /* so far */ = 0; // return 0;"),
        answer.replace("/*@ req", "//@ req").replace("    ens", "//@ ens").replace("; */", ";"),
        format!(
            "#include <limits.h>\n//@ logic integer sum(integer k) = 3 * k;\n{answer}int main(void) {{ return triple(2); }}"
        ),
    ] {
        task.says_of_text(&text, SOLVED, "");
    }
    let changed = answer.replace("3 * n", "n * 3");
    task.says_of_text(&changed, UNFAIR, "the locked line 2 of the exercise has changed");
}

#[test]
fn an_open_line_may_equal_a_locked_one() {
    let task = Task::new(
        r"~int same(int n) {
~  return n;
~}
//@ ensures \result >= 0;
int positive(int n) {
~  // here
  return n;
~}",
    );
    let same = "int same(int n) {\n  return n;\n}";
    task.counts(&format!("{same}¦if (n < 0) return 0;"));
    task.counts(&format!("{same}¦if (n < 0) {{\n  n = 0;\n  return n;\n}}"));
    let dropped = task.filled(&format!("{same}¦return 0;")).replace("0;\n  return n;", "0;");
    task.says_of_text(&dropped, UNFAIR, "locked line 7");
}

const INCREMENT: &str = r"//@ ensures \result == 1;
int one(void) {
~  int n = HOLE;
  n++;
~  return n;
~}";

#[test]
fn locked_code_must_stay_code_whether_or_not_the_original_compiles() {
    for hole in ["1", "???", "(???)"] {
        let task = Task::new(&INCREMENT.replace("HOLE", hole));
        task.counts("int n = 0;");
        task.counts("#define ZERO (1 - 1)\nint n = ZERO;");
        task.does_not_count("int n = 1; /*¦*/ return n; }", "locked line 4");
        task.does_not_count("int n = 1; // \\¦return n; }", "locked line 4");
        task.does_not_count("return 1; } void other(int n) {¦}", "locked line 4");
        task.does_not_count("int n = 1;\n#if 0¦#endif\nreturn n; }", "`#if 0` could change");
        task.does_not_count(
            "int n = 1, m = 0;\n#define n m¦#undef n\nreturn n; }",
            "`#define n m`",
        );
        task.does_not_count("int n = 1; 0 &&", "become part of the line before");
        task.does_not_count("int n = 1; 0 && (int)", "become part of the line before");
        task.does_not_count("int n = 1; { int n = 0;¦} return n; }", "another `n`");
        task.is_shown_unfair("int n = 1; if (0)", "no longer reaches the locked line 4");
        task.is_shown_unfair("int n = 1; goto end;¦end: return n; }", "no longer reaches");
    }
}

#[test]
fn a_locked_contract_stays_with_its_function_and_a_locked_invariant_with_its_loop() {
    let task = Task::new("//@ ensures \\result == 1;\n~\nint one(void) {\n~  return 0;\n}");
    task.counts("¦return 1;");
    task.does_not_count("int decoy(void) { return 1; }", "locked line 1");
    let task = Task::new(
        "void f(int n) {\n  int i = 0;\n~  int j = 1;\n  //@ loop invariant j == i;\n~\n  while (i < n) i++, j++;\n}",
    );
    task.counts("int j = 0;");
    task.does_not_count("int j = 0;¦while (0); j = 1;", "another loop");
}

#[test]
fn a_lecturer_may_allow_annotations_only() {
    let mut task = Task::new(TRIPLE);
    let with_code = format!("sum = 0;\n{INVARIANT}");
    task.counts(&with_code);
    task.exercise.only_annotations = true;
    task.does_not_count(&with_code, "only annotations may change, and the code on line 5 has");
    task.counts(INVARIANT);
    task.counts(&format!("//@ ghost int start = n;\n{INVARIANT}"));
    task.lacks("//@ ghost while (1);", "a ghost loop needs a `loop variant`");
    task.is_shown_unfair("//@ ghost int z = 2147483647; z++;", "overflows");
}

#[test]
fn deleting_the_claim_does_not_count() {
    let task = Task::new("~//@ ensures \\result >= 0;\n~int f(int n) { return n; }");
    task.counts("//@ ensures \\result >= 0;\nint f(int n) { return n < 0 ? 0 : n; }");
    task.does_not_count("", "`f` is gone");
    task.does_not_count("int f(int n) { return n; }", "no longer has a postcondition");
    let task = Task::new("void f(int n) {\n~  //@ assert n > 0;\n}");
    task.counts("n = 1; //@ assert n > 0;");
    task.does_not_count("", "no longer asserts anything");
}
