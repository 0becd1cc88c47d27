//! What plain code does. Each rule has a program that breaks it and a twin that does not.

use anyorder_explore::Limits;

use crate::Compiled;

/// `expected` lists the results, the kinds of undefined behaviour, and `open` if a limit was met.
#[track_caller]
pub fn check(globals: &str, body: &str, expected: &str) {
    let text = format!(
        "#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n{globals}\nint main(void) {{ {body} }}"
    );
    let found = Compiled::new(&text).explore_main(Limits::default());
    let results = found.outcomes.iter().map(|outcome| outcome.result.to_string());
    let kinds = found.undefined.iter().map(|run| run.kind.clone());
    let all: Vec<_> = results.chain(kinds).chain(found.limit.map(|_| "open".to_owned())).collect();
    assert_eq!(all.join(" "), expected, "{text}");
}

#[test]
fn a_const_member_is_never_written() {
    let types = "struct S { const int c; int m; const int row[2]; };
                 struct T { struct S s[2]; const struct { int x; } in; } t; int *far = (int *)&t.s[1].c;";
    for target in ["&t.s[0].c", "t.s[1].row + 1", "&t.in.x", "&t", "far"] {
        check(types, &format!("*(int *)({target}) = 1; return 0;"), "read-only-write");
    }
    check(types, "struct S s = {1}; int *p = (int *)&s.c; ++*p; return 0;", "read-only-write");
    check(types, "int *p = &t.s[1].m; *p = 4; return *p + *far;", "4");
}

#[test]
fn a_const_literal_is_only_initialised() {
    check("", "int *p = (int *)(const int[]){1}; *p = 5; return *p;", "read-only-write");
    check("", "const int *p = (const int[]){1, 2}; return p[1];", "2");
    check("struct S { const int c[1]; };", "struct S *p = &(struct S){{3}}; return p->c[0];", "3");
}

#[test]
fn a_noreturn_function_never_returns() {
    check("_Noreturn void f(void) {}", "f(); return 0;", "noreturn-returns");
    check("_Noreturn void f(void) { exit(3); }", "f(); return 0;", "3");
}

#[test]
fn a_static_parameter_gets_its_elements() {
    let f = "int a[4]; int f(int p[static 3]) { return 0; }";
    check(f, "return f(0);", "short-array");
    check(f, "return f(a + 2);", "short-array");
    check(f, "return f(a + 1);", "0");
}

#[test]
fn null_allows_only_arithmetic_that_goes_nowhere() {
    let p = "int *p; struct S { int a, row[2]; } *s;";
    check(p, "p += 0; return (p + 0 == 0) + (&p[0] == p - 0) + (p - p) + (p <= p) + (p < p);", "3");
    for undefined in ["p + 1", "p--", "p[0]", "&s->a", "s->row", "&s[0].a"] {
        check(p, &format!("{undefined}; return 0;"), "null-pointer");
    }
    check(p, "int x; return &x - p;", "unrelated-pointers");
    check(p, "int x; return p < &x;", "unrelated-pointers");
    check(p, "struct S one; s = &one + 1; &s->a; return 0;", "out-of-bounds");
}

#[test]
fn any_use_of_a_dangling_pointer_is_undefined() {
    let globals = "struct S { int a; } *p, *q; struct H { struct S *p; } h, copy;
                   void take(struct S *it) {} struct H held(void) { return h; }
                   struct S *dead(void) { struct S s; return &s; }";
    let run = |statement: &str, expected| {
        check(
            globals,
            &format!("{{ struct S s; h.p = p = &s; }} {statement}; return 0;"),
            expected,
        );
    };
    let uses = ["q = p", "struct S *r = p", "take(p)", "!p", "p + 0", "p++", "&p->a", "(void)p"];
    for statement in uses.into_iter().chain(["q = dead()", "q = held().p", "q = 1 ? p : 0"]) {
        run(statement, "dangling-pointer");
    }
    for statement in ["p = 0", "copy = h", "dead()", "held()"] {
        run(statement, "0");
    }
}

#[test]
fn pointers_compare_only_where_c_says_how() {
    let globals = "struct S { int a, b, c; } s, two[2]; int m[2][2][2], x, y;";
    let compare = |test: &str, expected| check(globals, &format!("return {test};"), expected);
    for certain in [
        "&s.a < &s.b",
        "&s.a + 1 == &s.b",
        "&two[0].c + 1 == &two[1].a",
        "&s.a + 1 != &s.c",
        "m[0][0] + 2 == m[0][1]",
        "m[0][1] + 2 == m[1][0]",
        "(void *)(m + 2) == m[1][1] + 2",
        "(void *)&s == &s.a",
        "&x != &y",
        "&x + 1 != &y + 1",
    ] {
        compare(certain, "1");
    }
    compare("&x + 1 == &y", "open");
    compare("&x < &y", "unrelated-pointers");
}

#[test]
fn literals_may_share_storage() {
    let compare = |p: &str, q: &str, expected| {
        check("", &format!("const char *p = {p}, *q = {q}; return p == q;"), expected);
    };
    compare(r#""ab""#, r#""ab""#, "open");
    compare(r#""ab" + 1"#, r#""b""#, "open");
    compare(r#""a\0b""#, r#""a""#, "open");
    compare(r#""a""#, "(const char[]){'a', 0}", "open");
    compare(r#""ab""#, r#""b""#, "0");
    compare(r#""ab" + 1"#, r#""cb" + 1"#, "0");
    compare(r#""a""#, "(char[]){'a', 0}", "0");
    compare(r#""a""#, "p", "1");
}

#[test]
fn a_string_needs_an_array_even_at_precision_zero() {
    check("char *p;", r#"return printf("%.0s", p);"#, "null-pointer");
    check("", r#"char c; return printf("%.0s", &c);"#, "0");
}

#[test]
fn a_struct_that_could_be_in_a_register_needs_some_value() {
    let types = "struct S { int a, b; } t;";
    check(types, "struct S s; t = s; return 0;", "uninitialised");
    check(types, "struct S s; s.a = 1; t = s; return t.a;", "1");
    check(types, "struct S s, *p = &s; t = s; return 0;", "0");
}

#[test]
fn a_cast_that_may_be_misaligned_leaves_the_search_open() {
    check("char c[8];", "int *p = (int *)(c + 1); return 0;", "0 open");
    check("int i;", "char *p = (char *)&i; return (int *)p == &i;", "1");
}
