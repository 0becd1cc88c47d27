//! Proofs that are empty say where they became so, and the others say nothing.

use anyorder_prove::Vacuity;

use crate::support::{proof, unit};

/// `Main.call` has the given body. `set` breaks the invariant, `stop` never returns, `get` is harmless.
fn vacuities(body: &str) -> Vec<String> {
    let callee = |name: &str, ensures: &str| {
        format!(
            "interface I_{name} {{ [Chain: Assigns(x)] [Chain: Ensures({ensures})] Int call(); }}
             class C_{name}(Object global) implements I_{name} {{
               Int call() {{ [Chain: Assume(\"no body\", False)] return 0; }} }}"
        )
    };
    let callees = [("set", "x > 0"), ("stop", "False"), ("get", "result > x")];
    let text = format!(
        "[Chain: ObjInv(x <= 0)] class Global {{ Int x = 0; }} {}
         class Main(Object global) {{
           [Chain: Inline] Int set() {{ I_set o = new C_set(global); return o.call(); }}
           [Chain: Inline] Int read() {{ I_get o = new C_get(global); return o.call(); }}
           Unit call(Int n) {{ {body} }} }}",
        callees.map(|(name, ensures)| callee(name, ensures)).join(" ")
    );
    found(&text, "Main.call")
}

fn found(text: &str, name: &str) -> Vec<String> {
    let proof = proof(text);
    let unit = unit(&proof, name);
    assert!(unit.is_proved());
    let quote = |vacuity: &Vacuity| match vacuity {
        Vacuity::Axioms(spans) => spans.iter().map(|it| &text[it.bytes()]).collect(),
        Vacuity::Contract { site: span, .. } | Vacuity::Assumption(span) | Vacuity::Loop(span) => {
            text[span.bytes()].to_owned()
        }
    };
    unit.vacuities.iter().map(quote).collect()
}

const NONE: [&str; 0] = [];

#[test]
fn a_contract_that_cannot_be_met_is_found_on_any_branch() {
    let set = "I_set o = new C_set(global); o.call();";
    assert_eq!(vacuities(set), ["o.call();"]);
    assert_eq!(vacuities(&format!("if (n > 0) {{ {set} }}")), ["o.call();"]);
    assert_eq!(vacuities(&format!("if (n > 0) {{ if (2 * n < 1) {{ {set} }} }}")), NONE);
    assert_eq!(vacuities("if (n > 0) { I_get o = new C_get(global); o.call(); }"), NONE);
    let racing = "if (n > 0) { Fut<Int> a = this!set(); Fut<Int> b = this!read(); await a? & b?; }";
    assert_eq!(vacuities(racing), ["Fut<Int> a = this!set();"]);
}

#[test]
fn a_callee_that_never_returns_counts_only_if_there_is_no_other_way() {
    let stop = "I_stop o = new C_stop(global); o.call();";
    assert_eq!(vacuities(stop), ["o.call();"]);
    assert_eq!(vacuities(&format!("if (n > 0) {{ {stop} }}")), NONE);
}

#[test]
fn an_assumption_that_no_run_meets_is_found() {
    let [big, small] = ["n > 5", "n < 3"].map(|it| format!("[Chain: Assume(\"\", {it})] skip;"));
    assert_eq!(vacuities(&format!("{big} {small} {big}")), ["Chain: Assume(\"\", n < 3)"]);
    assert_eq!(vacuities(&format!("{big} if (n > 9) {{ {small} }}")), NONE);
    assert_eq!(vacuities(&format!("{big} [Chain: Assume(\"exit\", False)] skip;")), NONE);
}

#[test]
fn a_loop_that_is_never_left_is_found() {
    let endless = "while (True) { n = n + 1; }";
    assert_eq!(vacuities(endless), [endless]);
    assert_eq!(vacuities("while (n < 9) { n = n + 1; }"), NONE);
    assert_eq!(
        vacuities("while (True) { if (n > 0) { [Chain: Assume(\"\", False)] skip; } }"),
        NONE
    );
    let rising = "while (i >= 0) { i = i + 1; }";
    assert_eq!(found(&format!("{{ Int i = 0; [WhileInv(i >= 0)] {rising} }}"), "<main>"), [rising]);
}

#[test]
fn a_call_between_active_objects_is_looked_at_too() {
    let text = "interface I { [Ensures(result > n && result < 3)] Int m(Int n); }
        class C implements I { Int m(Int n) { while (n > 1) { skip; } return 2; } }
        { I o = new C(); o!m(1); o!m(2); }";
    assert_eq!(found(text, "<main>"), ["o!m(2);"]);
}

#[test]
fn contradictory_axioms_are_named_though_no_goal_needs_them() {
    let text = "class Global {} def Int f(Int n) = builtin; def Int g(Int n) = builtin;
        [Chain: Axiom(f(n) > 0)] def Bool a(Int n) = builtin;
        [Chain: Axiom(g(n) > 0)] def Bool b(Int n) = builtin;
        [Chain: Axiom(f(3) < 0)] def Bool c() = builtin; { skip; }";
    assert_eq!(found(text, "<main>"), ["Chain: Axiom(f(n) > 0)Chain: Axiom(f(3) < 0)"]);
    assert_eq!(found(&text.replace("< 0", "< 2"), "<main>"), NONE);
}

#[test]
fn a_callee_that_may_stop_the_run_is_a_way_to_end() {
    let text = "class Global {} interface I { [Chain: Stop] [Ensures(False)] Unit m(); }
        class C(Object global) implements I { Unit m() { [Chain: Assume(\"\", False)] skip; } }
        { I o = new C(null); o.m(); }";
    assert_eq!(found(text, "<main>"), NONE);
    assert_eq!(found(&text.replace("[Chain: Stop]", ""), "<main>"), ["o.m();"]);
}
