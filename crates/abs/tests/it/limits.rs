//! Just under each limit a file is accepted, and past it the refusal names the limit.

use anyorder_abs::{check, print};
use source::limits::{
    ABS_ANCESTORS, ABS_DIGITS, ABS_EXPONENT, ABS_MODULES, ABS_NESTING, ABS_TYPE_SIZE,
};

use crate::{checked, diagnostics, parsed};

/// Less than a browser gives. Unoptimised frames are several times as large.
const STACK: usize = if cfg!(debug_assertions) { 6 << 20 } else { 768 << 10 };

fn on_small_stack(test: impl FnOnce() + Send) {
    std::thread::scope(|scope| {
        std::thread::Builder::new().stack_size(STACK).spawn_scoped(scope, test).unwrap();
    });
}

#[track_caller]
fn has_limit(limit: usize, file: impl Fn(usize) -> String + Sync) {
    on_small_stack(|| {
        let tree = parsed(&file(limit - 5));
        assert_eq!(check(&tree).diagnostics, []);
        assert!(!print(&tree).text.is_empty());
        for size in [limit + 1, limit * 5] {
            let found = diagnostics(&file(size));
            assert!(
                found[0].message.contains(" limit of ") || found[0].message.contains("at most"),
                "{found:?}"
            );
        }
    });
}

#[test]
fn nested_expressions() {
    for (before, after) in [
        ("(", ")"),
        ("-", ""),
        ("", " + 1"),
        ("abs(", ")"),
        ("max(1, ", ")"),
        ("when True then 1 else ", ""),
        ("let Int x = 1 in ", ""),
        ("let Int x = ", " in x"),
        ("case 1 { _ => ", " }"),
    ] {
        has_limit(ABS_NESTING, |depth| {
            format!("def Int f() = {}1{};", before.repeat(depth), after.repeat(depth))
        });
    }
    has_limit(ABS_NESTING, |depth| {
        format!("def List<Rat> f() = {}Nil{};", "Cons(1, ".repeat(depth), ")".repeat(depth))
    });
    has_limit(ABS_NESTING, |depth| {
        format!(
            "data N = S(N); def Int f(N n) = case n {{ {}_{} => 1 }};",
            "S(".repeat(depth),
            ")".repeat(depth)
        )
    });
}

#[test]
fn sums_within_sums_count_together() {
    let sum = " + 1".repeat(ABS_NESTING / 2);
    let found = diagnostics(&format!("def Int f() = ((1{sum}){sum}){sum};"));
    assert!(found[0].message.contains("nesting"));
}

#[test]
fn nested_statements() {
    for (before, after) in [
        ("{", "}"),
        ("if (True) {", "}"),
        ("if (True) skip; else ", ""),
        ("while (True) ", ""),
        ("switch (1) { _ => ", "}"),
        ("try ", " catch { }"),
    ] {
        has_limit(ABS_NESTING, |depth| {
            format!("{{ {} skip; {} }}", before.repeat(depth), after.repeat(depth))
        });
    }
}

#[test]
fn lists_and_chains_may_be_any_length() {
    on_small_stack(|| {
        let many = |piece: &str| piece.repeat(20 * ABS_NESTING);
        let (chain, guards, list) = (many("True || "), many("f? & "), many("1, "));
        let text = format!(
            "{{ Fut<Int> f; assert {chain} True; await {guards} f?; list[{list} 1]; {} }}",
            many("skip;")
        );
        checked(&text);
        assert!(print(&parsed(&text)).text.lines().all(|line| line.len() <= 100));
    });
}

#[test]
fn large_types() {
    has_limit(ABS_TYPE_SIZE, |size| {
        format!("type T = {}Int{};", "List<".repeat(size), ">".repeat(size))
    });
    has_limit(ABS_TYPE_SIZE, |size| {
        (0..size).map(|n| format!("type T{n} = T{};", n + 1)).collect::<String>()
            + &format!("type T{size} = Int;")
    });
    has_limit(ABS_TYPE_SIZE, |count| {
        let params: Vec<_> = (0..count).map(|n| format!("A{n}")).collect();
        format!("def Int f<{}>() = 1;", params.join(", "))
    });
    let doubling: String =
        (1..80).map(|n| format!("type T{n} = Pair<T{0}, T{0}>;", n - 1)).collect();
    let (calls, closing) = ("f(".repeat(80), ")".repeat(80));
    for text in [
        format!("type T0 = Int; {doubling}"),
        format!("def Pair<A, A> f<A>(A a) = Pair(a, a); {{ {calls}1{closing}; }}"),
        format!("def A f<A>(Pair<A, A> p) = fst(p); {{ {calls}head(Nil){closing}; }}"),
    ] {
        assert!(diagnostics(&text)[0].message.contains("limit"));
    }
}

#[test]
fn long_numbers() {
    has_limit(ABS_DIGITS, |digits| format!("{{ {}; }}", "9".repeat(digits)));
    has_limit(ABS_EXPONENT, |exponent| format!("{{ 1.0e-{exponent}; }}"));
}

#[test]
fn many_modules_and_interfaces() {
    has_limit(ABS_MODULES, |count| (0..count).map(|n| format!("module M{n};")).collect());
    has_limit(ABS_ANCESTORS, |count| {
        let chain: String =
            (0..count).map(|n| format!("interface I{} extends I{n} {{ }}", n + 1)).collect();
        chain + "interface I0 { }"
    });
}
