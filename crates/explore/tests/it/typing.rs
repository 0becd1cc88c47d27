//! The texts to type that the search finds, and the starts that are more than integers.

use anyorder_explore::{Effort, Question, Unit};
use report::Counterexample;
use serde_json::json;

use crate::Compiled;

const HEAD: &str = "#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n";

fn search(text: &str, adjust: fn(&mut Question)) -> Option<Counterexample> {
    let compiled = Compiled::new(&format!("{HEAD}{text}"));
    let mut question = Question::about(Unit::Function(compiled.subject()));
    adjust(&mut question);
    let (refutations, _) = compiled.explorer().refute_with(&question, Effort::Brief);
    refutations.into_iter().next().map(|it| it.counterexample)
}

fn typed_with(body: &str, adjust: fn(&mut Question)) -> Option<String> {
    search(&format!("int main(void) {{ {body} return 0; }}"), adjust).map(|it| it.stdin.unwrap())
}

#[track_caller]
fn breaks(body: &str, expected: &str) {
    assert_eq!(typed_with(body, |_| {}).as_deref(), Some(expected));
}

#[test]
fn an_array_gets_just_one_too_many() {
    let counted =
        r#"int n, a[3000]; scanf("%d", &n); for (int i = 0; i < n; i++) scanf("%d", a + i);"#;
    breaks(counted, &format!("3001\n{}1\n", "1 ".repeat(3000)));
    breaks(r#"char s[50]; scanf(" %[^\n]", s);"#, &format!("{}\n", "a".repeat(50)));
    breaks(
        "char s[9]; int c, n = 0; while ((c = getchar()) != EOF) if (c == '(') s[n++] = c;",
        "((((((((((\n",
    );
    let ended = r#"int a[40], n = 0, x;
        while (scanf("%d", &x) == 1 && x != -999) if (n < 40) a[n++] = x; else return 1;
        if (n && x == -999) a[n] = 0;"#;
    assert_eq!(typed_with(ended, |_| {}).unwrap().split_whitespace().nth(40), Some("-999"));
}

#[test]
fn the_text_fits_the_format_and_the_words_that_are_looked_for() {
    breaks(
        r#"int h, m; scanf("%d:%d\n", &h, &m); if (h == 23 && m == 59) return 1 / (h - 23);"#,
        "23:59\n",
    );
    breaks(r#"char w[9]; int x; scanf("%8s", w); if (!strcmp(w, "stop")) return x;"#, "stop\n");
    breaks(r#"char c; if (scanf(":%c", &c) != EOF) return c;"#, "\n");
    let parsed = r#"char s[80]; int a, b;
        if (fgets(s, 80, stdin) && sscanf(s, "%d %d", &a, &b) == 2 && a == 77) return a / (b - 13);"#;
    breaks(parsed, "77 13\n");
}

#[test]
fn odd_input_comes_only_where_nothing_plainer_does() {
    breaks(
        "char s[9]; if (fgets(s, 9, stdin)) for (int i = 0; s[i] != 10; i++) if (i == 7) break;",
        "a",
    );
    breaks("char s[9]; if (fgets(s, 9, stdin)) s[strlen(s) - 1] = 0;", "\0\n");
    breaks("int seen[256]; char c; scanf(\"%c\", &c); seen[c] = 1;", "é\n");
    breaks(r#"float x; scanf("%f", &x); if (!(x < 0 || x > 9)) return x;"#, "nan\n");
    breaks("int seen[256]; seen[getchar()] = 1;", "");
}

#[test]
fn a_run_keeps_the_assumptions_unless_they_are_dropped() {
    let reading = r#"int n; scanf("%d", &n); if (n) puts("yes");"#;
    assert_eq!(typed_with(reading, |_| {}), None);
    assert!(typed_with(reading, |it| it.check_input = true).is_some());
    let allocating = r#"int n; scanf("%d", &n); if (n) *(char *)malloc(n) = 0;"#;
    assert_eq!(typed_with(allocating, |_| {}), None);
    assert_eq!(typed_with(allocating, |it| it.check_malloc = true).unwrap(), "1\n");
    let adding = r#"int n; scanf("%d", &n); printf("%d", n + 1);"#;
    assert_eq!(typed_with(adding, |_| {}), None);
    assert_eq!(typed_with(adding, |it| it.check_overflow = true).unwrap(), "2147483647\n");
}

#[test]
fn starts_have_odd_floats_blocks_of_the_heap_and_any_member_of_a_union() {
    let inputs = |text| json!(search(text, |_| {}).unwrap().inputs);
    assert_eq!(inputs("int f(double x) { return x < 0 || x > 9 ? 0 : x; }"), json!({ "x": "nan" }));
    let freeing = "//@ requires \\freeable(p) && \\freeable(q);\nvoid f(int *p, int *q) { free(p); free(q); }";
    assert!(search(freeing, |_| {}).unwrap().message.contains("free"));
    assert_eq!(search(&freeing.replace("(q);\n", "(q) && p != q;\n"), |_| {}), None);
    let union =
        "union u { int one; int two[2]; }; int f(union u u) { return u.two[1] ? 1 / 0 : 0; }";
    assert_ne!(inputs(union)["u"]["two"][1], 0);
    let twice = "volatile int v; int f(void) { return v ? 1 / v : 0; }";
    assert!(search(twice, |_| {}).is_some());
}
