//! The conflicts that the Order view shows, and how sure it says it is of them.

use anyorder_engine::Document;
use report::protocol::{Input, Lang};
use report::{OrderGraph, OrderVerdict};

const PRELUDE: &str = "#include <stdio.h>
#include <stdlib.h>
struct S { int a, b; } s; int a[2], x, z, *far;
int set_a(void) { s.a = 1; return 0; }
int set_x(void) { x = 1; return 0; }
int (*act)(void) = set_x; union { int whole; char low; } both;
int via(void) { return set_x(); }
int own(void) { int i = 0; i = 1; return i; }
int quit(void) { exit(0); }
int store(int *to) { *to = 1; return 0; }
int f(int i, int c, int *p, int *q, struct S *u, struct S *v) {
";

fn graph(statement: &str) -> OrderGraph {
    let code = format!("{PRELUDE}{statement};\nreturn 0; }}");
    let document = Document::open(Input { code, lang: Lang::C, ..Input::default() });
    document.order(PRELUDE.lines().count() as u32 + 1, 1).unwrap()
}

/// The strongest thing that is said of the statement.
#[track_caller]
fn check(statement: &str, expected: &str) {
    let conflicts = graph(statement).conflicts;
    let found = match conflicts.iter().map(|it| (it.undefined, it.certain)).max() {
        None => "none",
        Some((true, true)) => "undefined",
        Some((true, false)) => "may be undefined",
        Some((false, false)) => "may matter",
        Some((false, true)) => "matters",
    };
    assert_eq!(found, expected, "{statement}: {conflicts:#?}");
}

#[test]
fn undefined_is_said_only_where_it_is_certain() {
    for certain in [
        "i++ + i",
        "i = i++",
        "a[1] = a[2 - 1]++",
        "s.a++ + s.a",
        "*p = p[0]++",
        "(1 && i++) + i",
        "i += (i = 1, 2)",
    ] {
        check(certain, "undefined");
    }
    for possible in [
        "a[i] = a[c]++",
        "*p = (*q)++",
        "x++ + *p",
        "(c && i++) + i",
        "(quit(), i++) + i",
        "u->a++ + v->a",
    ] {
        check(possible, "may be undefined");
    }
}

#[test]
fn members_and_constant_indices_are_told_apart() {
    for apart in [
        "a[0] = a[1]++",
        "s.a = s.b++",
        "p[0] = p[1]++",
        "far[0] = far[1]++",
        "u->a++ + v->b",
        "s.b + set_a()",
        "i++ + *p",
    ] {
        check(apart, "none");
    }
    check("s.a + set_a()", "may matter");
}

#[test]
fn a_pointer_that_moves_pins_nothing() {
    let pairs = graph("(p++, p[0]) + p[1]++").conflicts;
    assert!(
        pairs
            .iter()
            .any(|it| it.message.starts_with("read `p[0]` and write `p[1]`") && !it.certain)
    );
}

#[test]
fn what_does_not_run_together_does_not_conflict() {
    for apart in [
        "(0 && i++) + i",
        "(1 || i++) + i",
        "(2 > 1 ? 0 : i++) + i",
        "c ? i++ : i--",
        "c ? set_x() : x",
        "i++ && i",
        "i = i + 1",
    ] {
        check(apart, "none");
    }
    let evaluations = graph("c ? x : z").evaluations;
    let sides: Vec<_> =
        evaluations.iter().map(|it| it.only_if.map(|it| (it.test, it.holds))).collect();
    assert_eq!(sides, [None, None, Some((1, true)), Some((1, false))]);
}

#[test]
fn a_call_conflicts_by_what_it_may_do() {
    for possible in [
        "x + via()",
        "x += set_x() + x",
        "i + store(&i)",
        "putchar('a') + puts(\"b\")",
        "1 / z + quit()",
        "putchar('a') + quit()",
        "int two[] = {i++, i}",
    ] {
        check(possible, "may matter");
    }
    for apart in
        ["z + via()", "i + own() + own()", "i + quit()", "x += set_x()", "puts(\"a\") + store(p)"]
    {
        check(apart, "none");
    }
}

#[test]
fn the_words_give_the_reason() {
    let words =
        |statement| graph(statement).conflicts.into_iter().map(|it| it.message).collect::<Vec<_>>();
    assert_eq!(
        words("(c && i++) + i"),
        [
            "write `i` and read `i` are unsequenced, which is undefined if both take place (C11 6.5p2)"
        ]
    );
    assert_eq!(
        words("x++ + set_x()"),
        [
            "write `x` and call `set_x` may come in either order, and both may change `x` (C11 6.5.2.2p10)"
        ]
    );
    assert_eq!(
        words("1 / z + quit()"),
        [
            "`1 / z` and call `quit` may come in either order, and one may end the program, while the other may fail (C11 6.5.2.2p10)"
        ]
    );
}

#[test]
fn the_library_unions_and_calls_through_pointers_count() {
    for (statement, expected) in [
        ("getchar() - getchar()", "may matter"),
        ("scanf(\"%d\", &x) + x", "may matter"),
        ("scanf(\"%d\", &z) + x", "none"),
        ("atoi(\"1\") + atoi(\"2\")", "none"),
        ("(free(p), 0) + (q != 0)", "may matter"),
        ("act() + x", "may matter"),
        ("act() + i", "none"),
        ("both.whole++ + both.low", "may be undefined"),
        ("*(char *)p = x++", "may be undefined"),
    ] {
        check(statement, expected);
    }
}

/// Declarations for the twins, whose statement stands in `main`.
const COURSE: &str = r#"#include <assert.h>
#include <errno.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
typedef struct node { int v; struct node *left, *right; } node;
int g, h, *kept; volatile int v, w;
int sum(int *a, int n) { int s = 0; for (int i = 0; i < n; i++) s += a[i]; return s; }
int fill(int *a) { for (int *p = a; p < a + 2; p++) *p = 1; return 0; }
int quit(void) { exit(1); }
"#;

fn in_main(declarations: &str, statement: &str) -> (Document, u32) {
    let head = format!(
        "{COURSE}{declarations}\nint main(int n, char **words) {{\n\
         int a[2] = {{0}}, b[2] = {{0}}, i = 0, unset; char s[9] = \"\", t[9] = \"\";\n\
         int *p = malloc(8), *q = malloc(8); node *list = calloc(1, sizeof *list);\n"
    );
    let code = format!("{head}{statement};\n}}");
    let document = Document::open(Input { code, lang: Lang::C, ..Input::default() });
    assert!(document.is_accepted(), "{statement}: {:?}", document.diagnostics());
    (document, head.lines().count() as u32 + 1)
}

/// Each row has declarations, a statement with no conflict, a twin that has one, and its words.
fn check_twins(rows: &[[&str; 4]]) {
    let mut wrong = Vec::new();
    for [declarations, clear, twin, words] in rows {
        let (document, line) = in_main(declarations, &format!("{clear};\n{twin}"));
        let [of_clear, of_twin] =
            [line, line + 1].map(|it| document.order(it, 999).unwrap().conflicts);
        if !of_clear.is_empty() || !of_twin.iter().any(|it| it.message.contains(words)) {
            wrong.push(format!("{clear}: {of_clear:?}\n{twin}: {of_twin:?}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

#[rustfmt::skip]
#[test]
fn accesses_conflict_unless_a_sequence_point_parts_them() {
    check_twins(&[
        ["", "i = (i++, 0)", "a[i] = i++", "unsequenced"],
        ["", "i = abs(i++)", "sum(a + i++, i++)", "unsequenced"],
        ["", "i = a[b[0]++]", "i = a[a[0]++]", "unsequenced"],
        ["", "i = i++ ? 1 : 0", "i += abs(i++)", "unsequenced"],
        ["", "int m[i++ + 1][n]", "int k[i++ + 1][i]", "unsequenced"],
        ["", "p = (int[]){i++, n}", "p = (int[]){i++, i}", "6.7.9p23"],
        ["struct { unsigned x : 3, y : 3; } f;", "f.x = f.y++", "f.x = f.x++", "unsequenced"],
        ["", "v = v + g", "g = v + v", "volatile"],
        ["", "v += g", "v += w", "volatile"],
        ["", "g = v = 0", "w = v = 0", "volatile"],
    ]);
}

#[rustfmt::skip]
#[test]
fn pointers_reach_only_what_they_may_point_to() {
    check_twins(&[
        ["", "sum(a, 2) + fill(b)", "sum(a, 2) + fill(a)", "change `a`"],
        ["", "sum(p, 2) + fill(q)", "sum(p, 2) + fill(n ? p : q)", "what `p` points to"],
        ["int put(int *c) { return c[1] = 1; }", "a[0] + put(a)", "a[1] + put(a)", "change `a`"],
        ["int poke(void) { return *kept = 1; }", "kept = a; b[0] + poke()", "a[0] + poke()", "change `a`"],
        ["int poke(long at) { return *(int *)at = 1; }", "b[0] + poke((long)a)", "a[0] + poke((long)a)", "change `a`"],
        ["int poke(void) { return *kept = 1; }", "p = a; memcpy(&kept, &p, 8); b[0] + poke()", "a[0] + poke()", "change `a`"],
        ["int poke(void) { return *kept = 1; } void copy(void *to, void *from) { for (int i = 0; i < 8; i++) ((char *)to)[i] = ((char *)from)[i]; }",
            "p = a; copy(&kept, &p); b[0] + poke()", "a[0] + poke()", "change `a`"],
        ["struct { int x, *to; } u, copy;", "u.to = a; memcpy(&copy.x, &u.x, 16); b[0]++ + *copy.to", "a[0]++ + *copy.to", "unsequenced"],
        ["int poke(int n, ...) { va_list l; va_start(l, n); return *va_arg(l, int *) = 1; }", "b[0] + poke(1, a)", "a[0] + poke(1, a)", "change `a`"],
        ["int zap(void *c) { return ((char *)c)[4] = 0; } struct { int x, y; } u;", "g + zap(&u.x)", "u.y + zap(&u.x)", "`u`"],
        ["union { int i; float f; } u; float *real = &u.f;", "g++ + *real", "u.i++ + *real", "unsequenced"],
        ["int own(void) { int c[2]; fill(c); return sum(c, 2); } int count(void) { static int c[2]; return fill(c); }",
            "own() + own()", "count() + count()", "change `c`"],
        ["int deep(int *up, int d) { int x = 0; if (d) deep(&x, d - 1); return ++*up; }",
            "deep(a, 2) + deep(b, 2)", "deep(a, 2) + deep(a, 2)", "change `a`"],
        ["int odd(int); int even(int k) { return k ? odd(k - 1) : g++; } int odd(int k) { return k ? even(k - 1) : 0; }",
            "h + odd(3)", "g + odd(3)", "change `g`"],
        ["int set(void) { return g = 1; } int get(void) { return h; } int (*fs[])(void) = {set}, (*f)(void) = get;",
            "g + f()", "g + fs[0]()", "change `g`"],
        ["int by(const void *x, const void *y) { return g++; }", "h + (qsort(a, 2, 4, by), 0)", "g + (qsort(a, 2, 4, by), 0)", "change `g`"],
    ]);
}

#[rustfmt::skip]
#[test]
fn new_blocks_are_apart_and_freed_ones_are_not() {
    let make = "node *make(node *l, node *r) { node *m = malloc(sizeof *m); if (!m) exit(1); m->left = l; m->right = r; return m; }\n\
        node *grow(node *m) { if (!m) return make(0, 0); m->left = grow(m->left); return m; }\n\
        node *cut(node *m) { if (m->left) { m->left = cut(m->left); return m; } free(m); return 0; }\n\
        int *some(int k) { int *m = malloc(k); if (!m) exit(1); return m; }";
    let boxed = "node *boxed(void) { node *m = malloc(24); m->left = malloc(24); m->left->v = 1; return m; }\n\
        node *last; node *shared(void) { if (!last) last = malloc(24); last->v = 1; return last; }";
    check_twins(&[
        [make, "make(make(0, 0), make(0, 0))", "some(n) == some(n)", "end the program"],
        [make, "list->left = grow(list->left)", "list->left->left = grow(list)", "`left`"],
        [make, "list->left = cut(list->left)", "list == cut(list)", "free a block"],
        [boxed, "boxed() == boxed()", "shared() == shared()", "both may change"],
        ["", "words[i] = malloc(4)", "p[0] + (free(p), 0)", "one may change"],
        ["", "p = realloc(p, 16)", "p == realloc(p, 16)", "free a block"],
    ]);
}

#[rustfmt::skip]
#[test]
fn the_library_keeps_state() {
    check_twins(&[
        ["", "strlen(s) + scanf(\"%d\", &i)", "strlen(s) + scanf(\"%s\", s)", "change `s`"],
        ["", "strlen(s) + *strcpy(t, s)", "strlen(t) + *strcpy(t, s)", "change `t`"],
        ["", "*s + printf(\"%s %f\", s, 1.0)", "i + printf(\"%f%n\", 1.0, &i)", "change `i`"],
        ["", "puts(s) + fputs(s, stderr)", "puts(s) + fputs(s, stdout)", "both may print"],
        ["", "rand() + getchar()", "rand() - rand()", "`rand`"],
        ["", "rand() + puts(s)", "getchar() + puts(s)", "visible effect"],
        ["", "time(0) + rand()", "clock() - clock()", "clock"],
        ["", "strchr(s, 1) == strchr(t, 1)", "strtok(s, \" \") == strtok(t, \" \")", "may come in either order"],
        ["", "fabs(n) + errno", "sqrt(n) + errno", "`errno`"],
        ["/*@ assigns g; */ int known(void); int unknown(void);", "h + known()", "h + unknown()", "may do anything"],
        ["/*@ assigns *c; */ int put(int *c);", "b[0] + put(a)", "a[0] + put(a)", "change `a`"],
    ]);
}

#[rustfmt::skip]
#[test]
fn ending_and_never_returning_count_beside_what_is_seen() {
    let spin = "int spin(unsigned k) { while (k != 1) k += 2; return 0; }\n\
        int digits(unsigned k) { int d = 0; for (unsigned j = 0; j < k; j++) while (k) k /= 10; return d; }\n\
        int wraps(unsigned k) { for (unsigned j = 0; j <= k; j++) {} return 0; }\n\
        int skips(int k) { while (k) { if (g) continue; k--; } return 0; }";
    check_twins(&[
        ["", "(g = 1) + quit()", "puts(s) + quit()", "end the program"],
        ["void last(void) {}", "atexit(last); i + quit()", "(g = 1) + quit()", "end the program"],
        ["int m[3][2];", "for (i = 0; i < 3; i++) m[i][1] = quit()", "for (i = 0; i <= 3; i++) m[i][1] = quit()", "may fail"],
        ["", "for (i = 0; i < 2; i++) a[i] = quit()", "for (i = 0; i < 2; i++) i += 2, a[i] = quit()", "may fail"],
        ["", "i + quit()", "unset + quit()", "may fail"],
        ["int checked(int k) { assert(k); return k; }", "n / 2 + checked(n)", "2 / n + checked(n)", "may fail"],
        [spin, "1 / n + (g = 1) + spin(n)", "puts(s) + spin(n)", "never return"],
        [spin, "puts(s) + digits(n) + sum(a, n)", "puts(s) + wraps(n)", "never return"],
        [spin, "puts(s) + fill(a)", "quit() + skips(n)", "end the program"],
        [spin, "v + fill(a)", "v + skips(n)", "never return"],
    ]);
}

#[test]
fn errno_counts_only_if_an_old_value_can_be_shown() {
    for (report, conflicts) in [("p = malloc(n); if (!p) perror(s);", 0), ("if (!p) perror(s);", 1)]
    {
        let (document, line) = in_main("", &format!("sqrt(n) + log(n);\n{report}"));
        assert_eq!(document.order(line, 1).unwrap().conflicts.len(), conflicts);
    }
}

#[test]
fn a_unit_may_be_given_a_pointer_to_any_global() {
    for (unit, conflicts) in [("//@ requires \\true;", 1), ("", 0)] {
        let callee = format!("{unit}\nint both(int *c) {{ return g++ + *c; }}");
        let (document, line) = in_main(&callee, "both(a)");
        assert_eq!(document.order(line - 4, 30).unwrap().conflicts.len(), conflicts);
    }
}

#[test]
fn updates_commute_only_if_they_are_of_one_kind_and_nothing_else_looks() {
    for (one, other, commutes) in [
        ("u += k", "u--", true),
        ("g++", "g = g + 2", true),
        ("g++", "g--", false),
        ("g++", "g += k", false),
        ("u |= k", "u |= 4", true),
        ("u |= k", "u &= 4", false),
        ("u ^= k", "u ^= 4", true),
        ("u++", "h = u++", false),
        ("u++", "u += u", false),
        ("c++", "c -= 3", true),
        ("c++", "c += k", false),
        ("yes++", "yes--", false),
        ("u++, putchar(k)", "u++, putchar(1)", false),
    ] {
        let code = format!(
            "#include <stdio.h>\nunsigned u; int g, h; unsigned char c; _Bool yes;\n\
             int one(int k) {{ {one}; return 0; }}\nint other(int k) {{ {other}; return 0; }}\n\
             int main(void) {{ return one(1) + other(2); }}"
        );
        let document = Document::open(Input { code, lang: Lang::C, ..Input::default() });
        let [only] = &document.check_order_by_running().expressions[..] else { panic!("{other}") };
        let is_said = only.verdict == OrderVerdict::Independent && only.message.contains("commute");
        assert_eq!(is_said, commutes, "{one} and {other}");
    }
}

#[test]
fn the_view_and_the_verdict_name_one_place() {
    for statement in ["int two[] = { i++, i }", "return (i++ + i)", "for (;; i = i++) break"] {
        let (document, line) = in_main("", statement);
        let report = document.check_order_by_running();
        assert_eq!(document.order(line, 15).unwrap().place, report.expressions[0].place);
    }
}

#[test]
fn thousands_of_calls_are_compared_by_their_effects() {
    let calls = vec!["tick()"; 3000].join(", ");
    let code = format!(
        "unsigned ticks; int tick(void) {{ ticks++; return 0; }}\n\
         int main(void) {{ int all[] = {{{calls}}}; }}"
    );
    let document = Document::open(Input { code, lang: Lang::C, ..Input::default() });
    let report = document.check_order_by_running();
    assert_eq!((report.verdict, report.expressions.len()), (OrderVerdict::Independent, 1));
}
