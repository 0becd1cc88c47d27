//! The state that was not ruled out is what the claim reads, where it is owed.

use report::protocol::Input;

use crate::support::{c, read, repository, verify};

/// Its contract lets it return 0, which no run does.
const WEAK: &str =
    r"/*@ assigns \nothing; ensures 0 <= \result <= 1; */ int weak(void) { return 1; }";

/// Of the one claim that is `unknown`.
#[track_caller]
fn state_of(input: Input) -> Vec<(String, String)> {
    let report = verify(Input { no_infer: true, ..input });
    let reasons = report.units.iter().flat_map(|unit| &unit.obligations).flat_map(|it| &it.reason);
    let [reason] = reasons.collect::<Vec<_>>()[..] else { panic!("{report:#?}") };
    reason.state.iter().map(|it| (it.name.clone(), it.value.clone())).collect()
}

#[track_caller]
fn shows(code: &str, expected: &str) {
    let state = state_of(c(&format!("{WEAK}\n{code}")));
    let bindings: Vec<_> = state.iter().map(|(name, value)| format!("{name} = {value}")).collect();
    assert_eq!(bindings.join(", "), expected);
}

#[test]
fn a_cell_that_a_loop_assigns_has_its_value_in_that_round() {
    shows(
        r"//@ requires \valid(v) && v[0] == 5;
        void f(int *v, int n) { for (int i = 0; i < n; i++) v[0] = 10 / v[0]; }",
        "v[0] = 0",
    );
}

#[test]
fn a_quantified_claim_shows_the_cell_at_which_it_fails() {
    let state = state_of(read(&repository().join("public/examples/arrays.c")));
    let (names, values): (Vec<_>, Vec<i64>) =
        state.into_iter().map(|(name, value)| (name, value.parse::<i64>().unwrap())).unzip();
    let [result, n, k, cell] = values[..] else { panic!("{names:?}") };
    assert_eq!(names, ["\\result", "n", "k", &format!("a[{k}]")]);
    assert!(result == 1 && (0..n).contains(&k) && cell <= 0);
}

#[test]
fn what_the_claim_does_not_read_is_left_out() {
    shows(
        r"int g;
        //@ requires \valid(a + (0 .. 1)) && a[0] == 4;
        int f(int *a, int other) { a[1] = weak(); return other + a[0] + 10 / a[1]; }",
        "a[1] = 0",
    );
}

#[test]
fn values_on_entry_are_labelled() {
    shows(
        r"int g;
        //@ requires g == 3; ensures g > \old(g);
        void f(void) { g = 2 + 2 * weak(); }",
        r"g = 2, \old(g) = 3",
    );
    shows(
        r"//@ requires \valid(p) && *p == 3; ensures *p > \old(*p);
        void f(int *p) { *p = 2 + 2 * weak(); }",
        r"*p = 2, \old(*p) = 3",
    );
    shows(
        r"//@ requires n == 5; ensures \result == n;
        int f(int n) { n *= weak(); return n; }",
        r"\result = 0, \old(n) = 5",
    );
}

#[test]
fn locals_in_memory_have_their_own_names() {
    shows("int f(void) { int m, *p = &m; *p = weak(); return 1 / m; }", "m = 0");
    shows("int f(void) { int t[2][2] = {{1}, {weak()}}; return 1 / t[1][0]; }", "t[1][0] = 0");
    shows(
        "struct s { int x, y; }; int f(void) { struct s v = {1, weak()}; return 1 / v.y; }",
        "v.y = 0",
    );
}

#[test]
fn cells_are_named_through_the_pointers_that_the_claim_uses() {
    shows(
        r"struct node { int key; struct node *next; };
        //@ requires \valid(p) && \valid(p->next) && p != p->next;
        int f(struct node *p) { p->next->key = weak(); return 1 / p->next->key; }",
        "p->next->key = 0",
    );
    shows(
        r"//@ requires \valid(p) && p == q;
        int f(int *p, int *q) { *p = weak(); return 1 / (*p + *q); }",
        "q = p, *p = 0",
    );
    shows("int f(void) { int m = 1, *p = weak() ? &m : 0; return *p; }", "p = NULL");
}

#[test]
fn a_call_shows_its_arguments_or_its_result() {
    shows("int f(void) { return 1 / weak(); }", "weak() = 0");
    shows(
        r"/*@ requires \valid(p) && *p > 0; */ void needs(int *p) {}
        void f(int other) { int m = weak(); needs(&m); }",
        "m = 0",
    );
    shows(
        "int inlined(int d) { int e = 2 * d; return 1 / e; }
        int f(void) { int j = weak(); return inlined(j); }",
        "e = 0, j = 0",
    );
}

#[test]
fn an_access_out_of_bounds_shows_its_index_and_the_extent() {
    shows(
        "int f(void) { int t[2] = {0}, *p = t, i = 2 - weak(); return p[i]; }",
        "i = 2, elements at p = 2",
    );
}
