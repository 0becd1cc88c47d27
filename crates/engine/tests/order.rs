//! The conflicts that the Order view shows, and how sure it says it is of them.

use anyorder_engine::Document;
use report::OrderGraph;
use report::protocol::{Input, Lang};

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
        "set_x() + quit()",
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
            "write `x` and call `set_x` may come in either order, and one may write what the other uses (C11 6.5.2.2p10)"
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
        ("act() + z", "none"),
        ("both.whole++ + both.low", "may be undefined"),
        ("*(char *)p = x++", "may be undefined"),
    ] {
        check(statement, expected);
    }
}
