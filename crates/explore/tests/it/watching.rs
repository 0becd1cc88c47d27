//! One run may stand for all orders only if its evaluations touch different things.

use anyorder_explore::Limits;

use crate::Compiled;
use crate::running::check;

#[track_caller]
fn is_one_run(text: &str) {
    let found = Compiled::new(text).explore_main(Limits { work: 2_000_000, ..Limits::default() });
    assert!(found.complete && found.outcomes.len() == 1, "{text}\n{:?}", found.limit);
}

#[test]
fn counting_and_building_do_not_multiply_the_runs() {
    for count in ["calls++", "calls -= n", "calls = calls + 1"] {
        is_one_run(&format!(
            "int calls; int f(int n) {{ {count}; return n < 2 ? n : f(n - 1) + f(n - 2); }}
             int main(void) {{ return f(16); }}"
        ));
    }
    is_one_run(
        "#include <stdlib.h>
         struct T { struct T *left, *right; };
         struct T *node(struct T *l, struct T *r) {
           struct T *t = malloc(sizeof *t); t->left = l; t->right = r; return t;
         }
         struct T *tree(int n) { return n ? node(tree(n - 1), tree(n - 1)) : 0; }
         int drop(struct T *t) { if (!t) return 0; int n = drop(t->left) + drop(t->right); free(t); return n + 1; }
         int main(void) { return drop(tree(9)); }",
    );
}

#[test]
fn a_counter_that_is_read_or_goes_both_ways_has_orders() {
    let globals = "int c; int up(void) { c++; return 0; } int down(void) { c--; return 0; }
                   int next(void) { return c++; } int twice(void) { c = c + c; return 0; }";
    check(globals, "up() + up(); return c;", "2");
    check(globals, "return up() + c;", "0 1");
    check(globals, "return up() + next();", "0 1");
    check(globals, "up() + twice(); return c;", "1 2");
    check(globals, "c = 2147483647; return down() + up();", "0 signed-overflow");
}

#[test]
fn only_the_same_bytes_conflict() {
    let globals =
        "char a[8]; int set(char *p) { *p = 1; return 0; } int get(char *p) { return *p; }";
    check(globals, "return set(a) + get(a + 1);", "0");
    check(globals, "return set(a) + get(a);", "0 1");
    check(globals, "return get(a) + !memset(a, 2, 8);", "0 2");
    // The conflict comes only in a later round.
    check(
        globals,
        "int s = 0; for (int i = 0; i < 4; i++) s += get(a + 3) + set(a + i); return s;",
        "0 1",
    );
    check(globals, "int row[2] = {get(a), set(a)}; return row[0];", "0 1");
}

#[test]
fn freeing_conflicts_with_any_use_of_a_pointer() {
    let globals = "struct S { int *p; } s; int *other; struct S get(void) { return s; }
                   int drop(int *p) { free(p); return 0; }";
    let start = "int *p = s.p = malloc(4); other = malloc(4);";
    check(globals, &format!("{start} return (p != 0) + drop(other);"), "1");
    check(globals, &format!("{start} return (p != 0) + drop(s.p);"), "1 use-after-free");
    check(globals, &format!("{start} return (get().p != 0) + drop(p);"), "1 use-after-free");
}

#[test]
fn an_outside_call_may_come_between_the_items_of_a_literal() {
    let globals = "int a, b; int set(void) { a = b = 1; return 0; }
                   int code(int *p, int unused) { return 10 * p[0] + p[1]; }";
    check(globals, "return code((int[]){a, b}, set());", "0 1 10 11");
}

#[test]
fn a_watched_run_joins_no_other() {
    let globals = "int g, x, y; int set(int v) { return g = v, 0; }
                   int a(void) { g = g ? (y = x, 0) : 0; return 0; } int b(void) { x = 7; return 0; }
                   int both(void) { return a() + b(); }";
    check(globals, "return set(1) + set(0), both(), y;", "0 7");
    check(globals, "return set(0) + set(1), both(), y;", "0 7");
}
