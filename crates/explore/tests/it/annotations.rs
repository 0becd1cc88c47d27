//! An annotation is refuted only if it is certainly false.

use anyorder_explore::{Question, Unit};

use crate::Compiled;

/// The kinds of the claims that runs of the last function break.
fn broken(text: &str) -> String {
    let compiled = Compiled::new(&format!("#include <stdlib.h>\n#include <assert.h>\n{text}"));
    let unit = Unit::Function(compiled.subject());
    let question = Question::about(unit);
    let refutations = compiled.explorer().refute(&question);
    refutations.iter().map(|it| it.violation.check.name()).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn check(text: &str, expected: &str) {
    assert_eq!(broken(text), expected, "{text}");
}

/// What the explorer makes of a claim after some statements of `main`.
#[track_caller]
fn evaluates(globals: &str, body: &str, claim: &str, expected: Option<bool>) {
    let refutes = |claim: &str| match &*broken(&format!(
        "{globals}\nint main(void) {{ {body} /*@ assert {claim}; */ }}"
    )) {
        "assert" => true,
        "" => false,
        other => panic!("{other}"),
    };
    let found = (refutes(claim), refutes(&format!("!({claim})")));
    assert_eq!(found, (expected == Some(false), expected == Some(true)), "{claim}");
}

#[test]
fn a_cell_without_a_value_is_not_zero() {
    let body = "int a[2] = {0}, x, b[2], *p; struct S s; { int gone = 0; p = &gone; }";
    for unknown in ["a[9]", "a[-1]", "x", "b[0]", "*p", "s.m", "1 / a[0]"] {
        evaluates("struct S { int m; };", body, &format!("{unknown} == 0"), None);
    }
    evaluates("struct S { int m; };", body, "a[1] == 0", Some(true));
}

#[test]
fn pointers_compare_as_in_code() {
    let globals = "struct { int a, b; } s; int m[2][2], x, y, *null;";
    let body = r#"int *a = &s.a, *b = &s.b; const char *p = "ab", *q = "ab", *r = "b";"#;
    for (claim, expected) in [
        ("a < b", Some(true)),
        ("a + 1 == b", Some(true)),
        ("&m[0][0] + 2 == &m[1][0]", Some(true)),
        ("&x + 1 == &y", None),
        ("&x <= &y || &x > &y", Some(false)),
        ("null + 0 == null && null - null == 0 && null <= null", Some(true)),
        ("null + 1 == null", None),
        ("p == q", None),
        ("p + 1 == r", None),
        ("p == r", Some(false)),
        (r"\separated(p, q)", None),
    ] {
        evaluates(globals, body, claim, expected);
    }
}

#[test]
fn a_const_member_is_valid_only_to_read() {
    let (globals, body) = ("struct { const int c; int m; } s[2];", "const int *p = &s[1].c;");
    evaluates(globals, body, r"\valid(p) || \valid(&s[0].c)", Some(false));
    evaluates(globals, body, r"\valid_read(p) && \valid(&s[0].m)", Some(true));
    check("struct { const int c; int m; } s = {3}; void f(void) { /*@ assert s.c == 3; */ }", "");
    check(
        "struct { const int c; int m; } s = {3}; void f(void) { /*@ assert s.m == 0; */ }",
        "assert",
    );
}

#[test]
fn a_label_is_the_state_when_it_was_last_passed() {
    let body = "int x = 0; L:; M: x++; if (x == 1) goto M;";
    evaluates("", body, r"\at(x, L) == 0", Some(true));
    evaluates("", body, r"\at(x, M) == 1", Some(true));
}

#[test]
fn other_states_are_read_under_binders() {
    let body = "int b[3] = {4, 5, 6}; L: a[2] = b[2] = 0;";
    for (claim, expected) in [
        (r"\forall integer k; 0 <= k < 2 ==> a[k] == \at(a[k], Pre)", true),
        (r"\forall integer k; 0 <= k < 3 ==> b[k] == \at(b[k], L)", false),
        (r"\let k = 2; \at(a[k], Pre) == 3 && a[k] == 0", true),
        (r"\forall integer k; \let old = \at(b[k], L); 0 <= k < 3 ==> old == k + 4", true),
    ] {
        evaluates("int a[3] = {1, 2, 3};", body, claim, Some(expected));
    }
}

#[test]
fn what_only_axioms_describe_has_no_value() {
    let globals = r"int x; /*@ inductive is_x(integer n) { case only: is_x(x); }
                               axiomatic A { logic integer g(integer n); axiom one: g(0) == 1; } */";
    evaluates(globals, "", "is_x(1)", None);
    evaluates(globals, "", "g(1) == 0", None);
}

#[test]
fn assigns_binds_a_function_that_exits() {
    let f = "void f(void) { g = !g; exit(0); }";
    check(&format!(r"int g; /*@ assigns \nothing; exits \true; */ {f}"), "assigns");
    check(&format!(r"int g; /*@ assigns g; exits \true; */ {f}"), "");
}

#[test]
fn loop_assigns_need_not_list_a_literal() {
    let with = |step: &str| {
        format!(
            "struct P {{ int x; }}; void f(void) {{ struct P p = {{0}}; int n[1] = {{0}};
             /*@ loop assigns p; */ for (; p.x < 3; {step}) {{}} }}"
        )
    };
    check(&with("p = (struct P){p.x + 1}"), "");
    check(&with("p = (struct P){++n[0]}"), "loop-assigns");
}

#[test]
fn sets_of_behaviors_assume_only_the_main_requires() {
    let with = |main: &str, cases: &str| format!("/*@ {main} {cases} */ void f(int x) {{}}");
    let disjoint = "behavior a: assumes x > 0; requires x < 0; behavior b: assumes x >= 0; disjoint behaviors;";
    check(&with("", disjoint), "disjoint-behaviors");
    check(&with("requires x <= 0;", disjoint), "");
    let complete = "behavior a: requires x > 0; behavior b: assumes x > 0; complete behaviors b;";
    check(&with("", complete), "complete-behaviors");
}

#[test]
fn to_abort_is_neither_to_return_nor_to_exit() {
    let f = "void f(int n) { if (n <= 0) abort(); }";
    check(&format!(r"/*@ terminates \true; exits \false; */ {f}"), "terminates");
    check(&format!(r"/*@ terminates n > 0; exits \false; */ {f}"), "");
    check(&format!(r"/*@ terminates \true; */ {f}"), "");
    check(&format!(r"/*@ exits \false; */ {f}"), "");
    check(
        r"/*@ assigns \nothing; */ void g(void) { assert(0); }
          /*@ terminates \true; exits \false; */ void f(void) { g(); }",
        "terminates",
    );
}

#[test]
fn a_static_parameter_is_a_premise() {
    check("void f(int a[static 3]) { a[2] == 0; }", "");
    check("void f(int a[static 3]) { a[3] == 0; }", "out-of-bounds");
}
