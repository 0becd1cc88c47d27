//! Each rule, on a program that it must flag and a twin that it must clear.

use anyorder_deadlock::{Analysis, analyse};

use crate::checked;

const INTERFACE: &str = "interface I { Unit go(I o); Unit leaf(); Unit take(Fut<Unit> f); }
    class Leaf implements I { Unit go(I o) { } Unit leaf() { } Unit take(Fut<Unit> f) { } }";

/// A class `C` with these fields and bodies of `go` and `take`.
fn class(state: &str, go: &str, take: &str) -> Analysis {
    analyse(&checked(&format!(
        "{INTERFACE} class C implements I {{ {state}
           Unit go(I o) {{ {go} }} Unit leaf() {{ }} Unit take(Fut<Unit> f) {{ {take} }} }}"
    )))
}

fn units(analysis: &Analysis) -> Vec<&str> {
    analysis.unresolved.iter().map(|each| each.unit.as_str()).collect()
}

#[track_caller]
fn twins(free: &str, stuck: &str) {
    assert_eq!(class("", free, ""), Analysis::default(), "{free}");
    assert_eq!(units(&class("", stuck, "")), ["C.go"], "{stuck}");
}

#[test]
fn a_get_on_this_needs_an_await_first() {
    twins("Fut<Unit> f = this!leaf(); await f?; f.get;", "Fut<Unit> f = this!leaf(); f.get;");
    twins("this.leaf();", "I me = this; Fut<Unit> f = me!leaf(); f.get;");
}

#[test]
fn the_await_must_be_on_every_path_and_of_that_future() {
    let post = "Fut<Unit> f = this!leaf();";
    for (free, stuck) in [
        ("if (True) await f?; else await f?;", "if (True) await f?;"),
        ("await f?; while (True) suspend;", "while (True) await f?;"),
        ("await f?; this!leaf();", "await f?; f = this!leaf();"),
        (
            "await f?; if (True) { f = this!leaf(); await f?; }",
            "await f?; if (True) f = this!leaf();",
        ),
        (
            "switch (1) { 1 => await f?; _ => await f?; }",
            "switch (1) { 1 => await f?; _ => skip; }",
        ),
        ("try await f?; catch _ => await f?;", "try { assert False; await f?; } catch _ => skip;"),
    ] {
        twins(&format!("{post} {free} f.get;"), &format!("{post} {stuck} f.get;"));
    }
}

#[test]
fn a_future_from_the_round_before_counts() {
    twins(
        "Fut<Unit> f; while (True) { if (f != null) f.get; f = this!leaf(); await f?; }",
        "Fut<Unit> f; while (True) { if (f != null) f.get; f = this!leaf(); }",
    );
}

#[test]
fn an_exception_may_skip_an_await() {
    let body = "Fut<Unit> f; try { f = this!leaf(); assert False; await f?; } catch";
    twins(&format!("{body} _ => await f?;"), &format!("{body} _ => f.get;"));
    twins(&format!("{body} {{ }} f.get;"), &format!("{body} {{ }} finally f.get;"));
}

#[test]
fn blocking_on_an_object_that_may_block_back() {
    twins("await o!leaf();", "o.leaf();");
    twins("I n = new C(); n.go(this);", "I n = new C(); if (True) n = o; n.go(this);");
}

#[test]
fn new_local_shares_the_cog() {
    let get = "Fut<Unit> f = n!leaf(); f.get;";
    twins(&format!("I n = new Leaf(); {get}"), &format!("I n = new local Leaf(); {get}"));
    twins("I n = new local Leaf(); n.leaf();", &format!("I n = head(list[this]); {get}"));
}

#[test]
fn a_field_keeps_the_origin_of_its_object() {
    assert!(class("I part; { part = new local Leaf(); }", "part.leaf();", "").is_free());
    assert!(!class("I part; { part = new local Leaf(); }", "part.leaf(); part = o;", "").is_free());
}

#[test]
fn conditions_and_stored_futures_are_not_traced() {
    twins("await True; suspend;", "await o != null;");
    twins(
        "Fut<Unit> f = o!leaf(); await f?;",
        "Fut<Unit> g = o!leaf(); Fut<Unit> f = head(list[g]); await f?;",
    );
    assert!(!class("Fut<Unit> kept;", "kept = this!take(null);", "await kept?;").is_free());
}

#[test]
fn futures_are_traced_into_parameters() {
    let pass = "Fut<Unit> f = this!leaf(); this!take(f);";
    assert!(class("", pass, "await f?; f.get;").is_free());
    assert_eq!(units(&class("", pass, "f.get;")), ["C.take"]);
    assert!(class("", "Fut<Unit> f = this!leaf(); await f?; this!take(f);", "f.get;").is_free());
}

#[test]
fn a_future_handed_to_a_fresh_cog_leads_back() {
    let pass = "Fut<Unit> f = this!leaf(); I n = new C();";
    assert!(class("", &format!("{pass} await n!take(f);"), "await f?;").is_free());
    assert_eq!(units(&class("", &format!("{pass} n.take(f);"), "await f?;")), ["C.go", "C.take"]);
}

#[test]
fn an_init_block_may_not_wait_through_a_method() {
    assert!(class("{ this.leaf(); }", "await this!leaf();", "").is_free());
    assert_eq!(units(&class("{ this.go(null); }", "await this!leaf();", "")), ["C.<init>", "C.go"]);
}

#[test]
fn the_chain_leads_from_the_unit_round_the_circle() {
    let analysis = analyse(&checked(
        "interface Boss { Unit order(); Unit sign(); }
         interface Aide { Unit work(Boss b); }
         class B implements Boss { Unit order() { Aide a = new A(); a.work(this); } Unit sign() { } }
         class A implements Aide { Unit work(Boss b) { await b!sign(); } }
         { Boss b = new B(); await b!order(); }",
    ));
    assert_eq!(units(&analysis), ["B.order", "A.work", "<main>"]);
    let main = &analysis.unresolved[2];
    let steps: Vec<_> = main.chain.iter().map(|wait| (wait.why.as_str(), wait.blocking)).collect();
    assert_eq!(
        steps,
        [
            ("`<main>` awaits `B.order`", false),
            ("`B.order` blocks its cog in a synchronous call of `A.work`", true),
            ("`A.work` awaits `B.sign`, whose cog `B.order` may be blocking", false),
        ]
    );
    assert_eq!(main.back_to, Some(1));
}

#[test]
fn long_chains_are_cut_short() {
    let methods: String =
        (0..500).map(|n| format!("Unit m{n}() {{ await this!m{}(); }}", n + 1)).collect();
    let analysis =
        analyse(&checked(&format!("class C {{ {methods} Unit m500() {{ await False; }} }}")));
    assert_eq!(analysis.unresolved.len(), 501);
    assert!(analysis.unresolved.iter().all(|each| each.chain.len() < 50));
}

#[test]
fn a_program_too_large_to_trace_is_not_cleared() {
    let classes: String = (0..1100)
        .map(|n| format!("class C{n} implements I {{ Unit m(I o) {{ await o!m(o); }} }}"))
        .collect();
    let analysis = analyse(&checked(&format!("interface I {{ Unit m(I o); }} {classes}")));
    assert_eq!(analysis.unresolved.len(), 1100);
    assert!(analysis.unresolved[0].reason.contains("too many"));
}
