//! Whatever a proof takes as given is owed by some unit, refused, or listed.

use anyorder_prove::{AssumptionKind, Cache};

use crate::support::{attempt, open_units, proof, solver, unit};

/// The text is proved, and once `from` becomes `to` the unit `culprit` is not.
fn twins(text: &str, (from, to): (&str, &str), culprit: &str) {
    assert_eq!(open_units(&proof(text)), [""; 0]);
    assert!(text.contains(from), "{from}");
    let twin = proof(&text.replacen(from, to, 1));
    assert!(open_units(&twin).contains(&culprit), "{:?}", open_units(&twin));
}

fn refused(text: &str, (from, to): (&str, &str), complaint: &str) {
    assert_eq!(open_units(&proof(text)), [""; 0]);
    let refusal = attempt(&text.replacen(from, to, 1), &mut solver(), &mut Cache::default());
    assert!(refusal.as_ref().is_err_and(|it| it.contains(complaint)), "{to}: {:?}", refusal.err());
}

#[test]
fn an_init_block_may_assign_after_it_has_called() {
    let posted = "class C { Int x = 0; { x = 1; this!m(); skip; } [Requires(x == 1)] Unit m() {} }";
    twins(posted, ("skip;", "x = 0;"), "C.<init>");
    let called = "class C { Int x = 0; { x = 1; this.m(); skip; }
        Unit m() { Int was = x; suspend; assert x == was; } }";
    twins(called, ("skip;", "x = 0;"), "C.m");
}

#[test]
fn a_future_that_is_passed_is_not_null() {
    let open = "interface I { Unit m(Fut<Int> f); Int n(); }
        class C implements I { Unit m(Fut<Int> f) { f.get; } Int n() { return 1; }
          Unit own(Fut<Int> g) { this!m(g); } }
        { I o = new C(); Fut<Int> f = o!n(); o.m(f); }";
    twins(open, ("o.m(f)", "o.m(null)"), "<main>");
    twins(open, ("m(g)", "m(null)"), "C.own");
    let chain = "class Global {} interface I { [Chain: Assigns] Unit m(Fut<Int> f); }
        class C(Object global) implements I { Unit m(Fut<Int> f) { I o = new C(global); o.m(f); } }";
    twins(chain, ("o.m(f)", "o.m(null)"), "C.m");
}

#[test]
fn a_map_from_outside_may_hold_a_key_twice() {
    let gone = "lookupDefault(removeKey(m, 1), 1, 0) == 0";
    let own = format!("class C {{ Map<Int, Int> m = EmptyMap; Unit f() {{ assert {gone}; }} }}");
    twins(&own, ("f()", "f(Map<Int, Int> m)"), "C.f");
    twins(&own, ("class", "def Map<Int, Int> any() = builtin; class"), "C.f");
    twins(&own, ("f() {", "f(Fut<Map<Int, Int>> g) { m = g.get;"), "C.f");
    let function =
        format!("class Global {{}} [Chain: Ensures(True)] def Bool f(Map<Int, Int> m) = {gone};");
    twins(&function, ("True", "result"), "f");
}

#[test]
fn a_type_parameter_may_have_one_value() {
    let text =
        "class Global {} [Chain: Ensures(Exists(let A y = Any in y == x))] def A f<A>(A x) = x;";
    twins(text, ("y == x", "y != x"), "f");
    twins(text, ("A y = Any in y == x", "Maybe<A> y = Any in y != Nothing && y != Just(x)"), "f");
}

#[test]
fn there_are_exceptions_that_the_file_does_not_name() {
    let text = "class C { Int m(Exception e) { return case e { DivisionByZeroException => 0
        | NullPointerException => 0 | AssertionFailException => 0 | _ => 1 }; } }";
    twins(text, ("_", "PatternMatchFailException"), "C.m");
}

#[test]
fn a_definition_that_contradicts_itself_gives_code_nothing() {
    let text = "class Global {} [Chain: Def(!f(n))] def Bool f(Int n) = builtin;
        { Bool b = f(1); assert True; }";
    twins(text, ("True", "False"), "<main>");
}

#[test]
fn a_measure_alone_is_owed() {
    let text =
        "class Global {} [Chain: Decreases(n)] def Int f(Int n) = when n > 0 then f(n - 1) else 0;";
    twins(text, ("n - 1", "n + 1"), "f");
}

#[test]
fn the_invariants_of_global_hold_only_once_it_is_made_and_between_its_methods() {
    let made = "[Requires(n > 0)] [Chain: ObjInv(n > 0)] class Global(Int n) {} { new Global(1); }";
    twins(made, ("Global(1)", "Global(0)"), "<main>");
    let looping = "[Chain: ObjInv(x == 5)] class Global { Int x = 5;
        { while (x < 3) { x = x + 1; } }
        Unit m() { x = 0; while (x < 3) { x = x + 1; } x = 5; } }";
    twins(looping, ("Int x = 5", "Int x = 0"), "Global.<init>");
    twins(looping, ("} x = 5;", "}"), "Global.m");
    let early = "[Requires(False)] [Chain: ObjInv(n != n)] class Global(Int n) {}
        { Int i = 0; [Chain: Assigns(n)] [Chain: Assigns(i)] while (i < 1) { i = 1; } assert True; }";
    twins(early, ("True", "False"), "<main>");
    let called = "[Chain: ObjInv(x == 0)] class Global { Int x = 0; } interface I { Unit m(); }
        class C(Object global) implements I { Unit m() {} }
        { Object g = new Global(); I o = new C(g); o.m(); }";
    refused(called, ("new Global()", "null"), "no `Global` is made");
    refused(
        "[Chain: ObjInv(True)] class Global {} class C(Object g) {}",
        ("Object", "Rat"),
        "field",
    );
}

const TASKS: &str = "interface G { Unit set(Int v); } interface I {}
    class Global implements G { Int x = 0; Unit set(Int v) { x = v; } }
    [Chain: Requires(x == 0)] class Fussy implements I {}
    [Requires(global != null)] [ObjInv(global != null)]
    class C(G global) {
      [Chain: Inline] Unit make() { new Fussy(); }
      [Chain: Inline] Unit a() { global.set(1); }
      [Chain: Inline] Unit b(Fut<Unit> f) { await f?; [Chain: Assert(x == 1)] skip; }
      Unit m() {
        global.set(0);
        Fut<Unit> first = this!make(); await first?;
        Fut<Unit> fa = this!a(); Fut<Unit> fb = this!b(fa); await fa? & fb? & first?;
      }
    }";

#[test]
fn a_task_may_start_before_what_it_awaits() {
    for (from, to) in [
        ("await f?", "[Chain: Assert(x == 1)] await f?"),
        ("await f?", "[Chain: Label(\"start\")] await f?"),
        ("Unit b(", "[Chain: Requires(x == 1)] Unit b("),
        ("Unit b(", "[Chain: Ensures(old(x) == 1)] Unit b("),
        ("Unit b(", "[Chain: Assigns] Unit b("),
    ] {
        refused(TASKS, (from, to), "a task's start");
    }
}

#[test]
fn a_creation_condition_is_a_read() {
    twins(TASKS, ("await first?;", ""), "C.m");
}

#[test]
fn an_inline_method_that_nothing_calls_gets_a_warning() {
    assert_eq!(proof(TASKS).diagnostics, []);
    let unused = proof(&TASKS.replace("this!make()", "this!a()")).diagnostics;
    assert!(matches!(&unused[..], [only] if only.message.contains("`C.make` is `Inline`")));
}

#[test]
fn what_is_assumed_of_other_files_is_listed_where_it_is_used() {
    use AssumptionKind::*;
    let proof = proof(
        "def Int oracle(Int n) = builtin;
         def Int deep(Int n) = when n <= 0 then oracle(n) else deep(n - 1);
         interface Unseen { [Ensures(result > 0)] Int m(); }
         interface Seen { Unit m(); }
         class S implements Seen { Unit m() {} }
         [ObjInv(x == 0)] class C {
           Int x = 0;
           [Requires(o != null)] Unit near(Seen o) { o.m(); }
           Unit far() { Seen o = new S(); o.m(); }
           [Requires(o != null)] Unit unseen(Unseen o) { Fut<Int> f = o!m(); f.get; }
           Unit direct() { assert oracle(1) == oracle(1); }
           Unit unfolded(Int n) { assert n != 0 || deep(n) == deep(n + 1); }
         }",
    );
    let listed =
        |name| Vec::from_iter(unit(&proof, name).assumptions.iter().map(|it| it.kind.clone()));
    assert_eq!(listed("C.near"), [NoSharedCog("C".into())]);
    assert_eq!(listed("C.far"), []);
    assert_eq!(listed("C.unseen"), [UnseenImplementation("Unseen.m".into())]);
    for name in ["C.direct", "C.unfolded"] {
        assert_eq!(listed(name), [Deterministic("oracle".into())]);
    }
}

#[test]
fn an_opaque_function_needs_no_assumption() {
    let text = "class Global {} [Chain: Opaque] def Int f(Int n) = 0; { assert f(1) == f(1); }";
    assert_eq!(unit(&proof(text), "<main>").assumptions, []);
}
