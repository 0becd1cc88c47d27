//! The wording of each refusal, below the C that it quotes.

use crate::attempt;

fn refusal(code: &str) -> String {
    let (sources, model) = attempt(code);
    let describe = |it: &source::Diagnostic| {
        let hint = it.hint.as_deref().unwrap_or_default();
        format!("`{}`\n  {}\n  hint: {hint}\n", sources.quote(it.span, 60), it.message)
    };
    model.expect_err("it is refused").iter().map(describe).collect()
}

#[test]
fn each_is_worded() {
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
        "struct S { int v[2000]; } a, b; void f(void) { a = b; }",
        &many_pairs,
        &many_members,
    ];
    insta::assert_snapshot!(all.map(refusal).join("\n"));
}
