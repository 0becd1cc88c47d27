//! What the model leaves out, and the words for it.

use crate::{attempt, model};

fn omissions(code: &str) -> String {
    let (sources, model) = attempt(code);
    let describe = |unit: &anyorder_extract::Unit| {
        let gap = &unit.omission.as_ref()?.gap;
        let hint = gap.hint.map(|hint| format!(" ({hint})")).unwrap_or_default();
        Some(format!(
            "{}: {} at `{}`{hint}\n",
            unit.name,
            gap.construct,
            sources.quote(gap.span, 40)
        ))
    };
    model.unwrap().units.iter().filter_map(describe).collect()
}

#[test]
fn each_limit_is_worded() {
    let many_pairs = format!("int g(int *p) {{ return {}; }}", ["(*p = 1)"; 70].join(" + "));
    let members = Vec::from_iter((0..70).map(|at| format!("m{at}"))).join(", ");
    let many_members = format!(
        "struct A {{ int {members}; }}; struct B {{ struct A {members}; }};
        //@ assigns *p;
        void f(struct B *p) {{}}"
    );
    let all = [
        "void f(int n) { goto in; while (n) { in: n--; } }",
        "long f(int *p) { return *(long *)p; }",
        "struct S { int v[2000]; } a, b; void f(void) { a = b; } void fine(void) { a.v[0] = 1; }",
        "union U { int i; char c; }; char f(union U *u) { u->i = 1; return u->c; }",
        "union U { int i; char c; } u; void f(void) { int *p = &u.i; }",
        "union U { int i; char c; } u; int g(int *p) { return u.c; } int f(void) { return g(&u.i); }",
        "union U { int i; char c; } u; int f(void) { return u.i++ + u.c; }",
        "union U { int i; char c; } u;\n//@ assigns u.c;\nvoid f(void) { u.i = 1; }",
        "void f(int n) { again:; int a[n]; if (--n) goto again; }",
        "void f(int n) { int (*rows[2])[n]; }",
        "struct S { volatile int v; } a, b; void f(void) { a = b; }",
        "//@ ensures *p == 1;\nvoid f(volatile int *p) { *p = 1; }",
        "void sort(int (*less)(int, int)); void f(void) { sort(0); }",
        "int f(void *p, void *q) { return p < q; }",
        &many_pairs,
        &many_members,
    ];
    insta::assert_snapshot!(all.map(omissions).concat());
}

#[test]
fn a_helper_of_left_out_code_goes_with_it() {
    let model = model(
        "int get(int *p) { return *p; } int main(void) { long x = 0; return get((int *)&x); }",
    );
    assert_eq!(Vec::from_iter(model.units.iter().map(|unit| &unit.name)), ["main"]);
    assert!(model.text.starts_with("// `main` is left out: a cast between pointer types"));
    assert!(!model.text.contains("C_get"));
}
