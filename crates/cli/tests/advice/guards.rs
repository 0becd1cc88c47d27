//! Programs that trust their input or an allocation, and programs that are just wrong.

use report::AdviceKind::MissingGuard;

use super::{applied, cure, none};

fn program(body: &str) -> String {
    format!(
        "#include <stdio.h>\n#include <stdlib.h>\n#define MAX 100\nint main(void) {{\n{body}\n}}\n"
    )
}

#[track_caller]
fn needs(body: &str, flags: &str, expected: &[&str]) -> String {
    let code = program(body);
    let advice = cure(&code, flags, MissingGuard);
    assert_eq!(advice.clauses, expected);
    applied(&code, &advice)
}

#[test]
fn a_count_is_bounded_by_its_array_and_no_further() {
    let body = "  int n, a[MAX];\n  scanf(\"%d\", &n); // count\n  for (int i = 0; i < n; i++) scanf(\"%d\", &a[i]);";
    let text = needs(body, "", &["if (n > MAX) return 1;"]);
    assert!(text.contains("&n); // count\n  if (n > MAX) return 1;\n  for"), "{text}");
}

#[test]
fn an_index_needs_both_bounds_and_a_bare_body_gets_braces() {
    let body = "int k, seen[12] = {0};\nwhile (scanf(\"%d\", &k) == 1) seen[k] = 1;";
    let text = needs(body, "", &["if (k < 0 || k >= 12) return 1;"]);
    assert!(text.contains("== 1) { if (k < 0 || k >= 12) return 1; seen[k] = 1; }"), "{text}");
}

#[test]
fn a_divisor_is_not_zero_and_a_length_is_positive() {
    needs("int d;\nscanf(\"%d\", &d);\nreturn 60 / d;", "", &["if (d == 0) return 1;"]);
    needs("int n;\nscanf(\"%d\", &n);\nint a[n];\na[0] = 1;", "", &["if (n <= 0) return 1;"]);
}

#[test]
fn a_word_gets_a_width() {
    for format in ["%s", "%8s"] {
        needs(&format!("char w[8];\nscanf(\"{format}\", w);\nputs(w);"), "", &["%7s"]);
    }
}

#[test]
fn a_loop_that_reads_to_the_end_tests_for_room() {
    let code = program(
        "char s[MAX];\nint c, n = 0;\nwhile ((c = getchar()) != EOF) s[n++] = c;\ns[n] = 0;",
    );
    let text = applied(&code, &super::only(&code, "", MissingGuard));
    assert!(text.contains("while (n < MAX - 1 && (c = getchar()) != EOF)"), "{text}");
}

#[test]
fn results_are_tested_where_the_options_let_calls_fail() {
    let test = "if (scanf(\"%d\", &n) != 1) return 1;";
    needs("int n;\nscanf(\"%d\", &n);\nreturn n > 0;", "--check-input", &[test]);
    needs("int *p = malloc(sizeof *p);\n*p = 1;", "--check-malloc", &["if (p == NULL) return 1;"]);
}

#[test]
fn no_guard_hides_a_slip() {
    let read = "int n, a[10];\nscanf(\"%d\", &n);\n";
    none(&program(&format!("{read}if (n < 0 || n > 10) return 1;\na[n] = 1;")), "");
    none(&program(&format!("{read}for (int i = 0; n > 0; n /= 2) a[i++] = n % 2;")), "");
    none(&program(&format!("{read}for (int i = 0; i < n; i++) a[0] = n % i;")), "");
}
