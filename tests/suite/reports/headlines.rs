//! A claim that is not proved says what goes wrong.

use report::Verdict;
use report::protocol::Input;

use crate::support::{abs, c, verify};

/// Of the claims that are not proved. No other has one.
fn headlines(input: Input, verdict: Verdict) -> Vec<String> {
    let owed = verify(input).units.into_iter().flat_map(|unit| unit.obligations);
    let owed = owed.inspect(|it| assert_eq!(it.headline.is_none(), it.verdict == Verdict::Proved));
    owed.filter(|it| it.verdict == verdict).filter_map(|it| it.headline).collect()
}

#[test]
fn what_a_run_shows_can_happen() {
    let programs = [
        ("int f(int *r) { return *r; }", "`r` can be a null pointer in `*r` on line 1"),
        (
            "struct s { int x; }; int f(struct s *p) { return p->x; }",
            "`p` can be a null pointer in `p->x` on line 1",
        ),
        ("int a[3]; int f(int i) { return a[i]; }", "`a[i]` on line 1 can go out of bounds"),
        ("int f(int n) { return 1 / n; }", "`1 / n` on line 1 can divide by zero"),
        ("int f(int n) { return 1 >> n; }", "`1 >> n` on line 1 can be an undefined shift"),
        ("int f(void) { int u; return u; }", "`u` on line 1 can be read before it has a value"),
        (
            "int f(int i) { return i++ + i; }",
            "`i++` and `i` on line 1 are unsequenced, and can touch one object",
        ),
        (
            "/*@ ensures big: \\result > 0; */ int f(int n) { return n; }",
            "the postcondition `big` on line 1 can fail",
        ),
        (
            "/*@ requires n > 0; */ void g(int n) {}\nvoid f(void) { g(0); }",
            "`g(0)` on line 2 can break the precondition on line 1",
        ),
        (
            "int x; /*@ assigns \\nothing; */ void f(void) { x++; }",
            "something can change that `assigns` on line 1 does not list",
        ),
    ];
    for (code, headline) in programs {
        assert_eq!(headlines(c(code), Verdict::Refuted), [headline]);
    }
}

#[test]
fn what_no_run_shows_may_happen() {
    let code = r"/*@ ensures \result >= 0; */ int one(void) { return 1; }
        int f(void) { return 1 / one(); }";
    let input = Input { no_infer: true, ..c(code) };
    assert_eq!(
        headlines(input.clone(), Verdict::Unknown),
        ["`1 / one()` on line 2 may divide by zero"]
    );
    let summed_up = verify(input).summary.headline;
    assert!(summed_up.ends_with("No proof rules that out, and no run was found that shows it."));

    let model = abs("module M; class C { [Spec: Ensures(result > 0)] Int m(Int n) { return n; } }");
    assert_eq!(headlines(model, Verdict::Unknown), ["the `Ensures` on line 1 may fail"]);
}
