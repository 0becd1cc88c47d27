//! Below a limit the whole engine works. Past it, the refusal names the limit.

use engine::Document;
use report::protocol::Input;
use report::{Report, Verdict};
use source::limits::{FILE_BYTES, MACRO_NESTING, NESTING};

use crate::support::{abs, c, call, on_a_deep_stack, verify};

fn verify_deep(input: Input) -> Report {
    on_a_deep_stack(move || {
        Document::open(input.clone()).explore(&call("main", &[]));
        verify(input)
    })
}

#[track_caller]
fn assert_refused_by_limit(input: Input) {
    let report = verify_deep(input);
    assert_eq!(report.verdict, Verdict::Error);
    assert!(report.diagnostics[0].message.contains("limit"), "{:?}", report.diagnostics[0]);
}

/// Programs that nest `depth` times in different ways, each returning 1.
fn nested(depth: usize) -> Vec<String> {
    let wrap =
        |open: &str, core: &str, close: &str| open.repeat(depth) + core + &close.repeat(depth);
    let main = |body: String| format!("//@ ensures \\result == 1;\nint main(void) {{ {body} }}");
    vec![
        main(format!("int n = 1; return {};", wrap("(", "n", ")"))),
        main(format!("int n = 1; return {};", wrap("+ ", "n", ""))),
        main(format!("int n = 1; return {};", wrap("n ? ", "n", " : 0"))),
        main(wrap("{", "return 1;", "}")),
        main(format!("int n = 1; //@ assert {} == 1;\nreturn n;", wrap("(0 + ", "n", ")"))),
        format!(
            "int id(int n) {{ return n; }}\n{}",
            main(format!("return {};", wrap("id(", "1", ")")))
        ),
    ]
}

#[test]
fn deep_nesting_below_the_limit_is_proved() {
    for program in nested(NESTING / 4) {
        let report = verify_deep(c(&program));
        assert_eq!(report.verdict, Verdict::Proved, "{program}\n{:?}", report.diagnostics);
    }
}

#[test]
fn nesting_past_the_limit_is_refused() {
    for program in nested(20 * NESTING) {
        assert_refused_by_limit(c(&program));
    }
    let depth = 20 * NESTING;
    let expression = format!("{}1{}", "(".repeat(depth), ")".repeat(depth));
    assert_refused_by_limit(abs(&format!("module M; def Int f() = {expression};")));
}

#[test]
fn a_file_may_be_as_large_as_the_limit_and_no_larger() {
    let padded = |code: &str, bytes: usize| code.to_owned() + &" ".repeat(bytes - code.len());
    for input in [c("int main(void) { return 0; }"), abs("module M; { skip; }")] {
        let sized = |bytes| Input { code: padded(&input.code, bytes), ..input.clone() };
        assert_eq!(verify(sized(FILE_BYTES)).verdict, Verdict::Proved);
        assert_refused_by_limit(sized(FILE_BYTES + 1));
    }
}

#[test]
fn flat_sums_and_nested_macros_end_where_the_docs_say() {
    let main = |value: String| {
        c(&format!("#define F(x) x\nint main(void) {{ int n = 1; return {value}; }}"))
    };
    let sum = |terms| main(vec!["n"; terms].join(" + "));
    let uses = |depth| main(format!("{}n{}", "F(".repeat(depth), ")".repeat(depth)));
    for (within, past) in
        [(sum(NESTING - 1), sum(NESTING)), (uses(MACRO_NESTING), uses(MACRO_NESTING + 1))]
    {
        assert_eq!(verify_deep(within).verdict, Verdict::Proved);
        assert_refused_by_limit(past);
    }
}

#[test]
fn runaway_macros_and_huge_arrays_are_refused() {
    let doubling: String = (1..60).map(|n| format!("#define M{n} M{0} M{0}\n", n - 1)).collect();
    assert_refused_by_limit(c(&format!("#define M0 ;\n{doubling}int main(void) {{ M59 }}")));
    assert_refused_by_limit(c("int grid[100000][100000];"));
}

#[test]
fn inlining_that_doubles_at_each_level_ends() {
    let levels = (1..40).map(|n| format!("void f{n}(void) {{ f{0}(); f{0}(); }}\n", n - 1));
    let program = format!(
        "unsigned n; void f0(void) {{ n++; }}\n{}//@ ensures n == 0;\nvoid top(void) {{ f39(); }}",
        levels.collect::<String>()
    );
    let report = verify_deep(c(&program));
    assert_ne!(report.verdict, Verdict::Proved);
    assert!(serde_json::to_string(&report).unwrap().contains("limit"));
}
