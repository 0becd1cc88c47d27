//! The words of each refusal, and of each reason why a search stops short.

use std::fmt::Write;

use anyorder_explore::Limits;
use report::{Choice, Invocation, Run};
use serde_json::json;

use crate::Compiled;

#[test]
fn calls_that_are_refused() {
    let text = "/*@ assigns \\nothing; */ void declared(void);
int one(unsigned char c) { return c; }
int two(int a, int b) { return a; }
int first(int *p) { return *p; }";
    let (compiled, mut all) = (Compiled::new(text), format!("{text}\n\n"));
    let calls: [(&str, &[&str]); 8] = [
        ("main", &[]),
        ("frist", &[]),
        ("declared", &[]),
        ("first", &["0"]),
        ("one", &[]),
        ("two", &["1"]),
        ("one", &["256"]),
        ("one", &["many"]),
    ];
    for (entry, args) in calls {
        let args: Vec<_> = args.iter().map(|arg| arg.to_string()).collect();
        let call =
            Invocation { entry: entry.to_owned(), args: args.clone(), ..Invocation::default() };
        let refusal = compiled.explorer().explore(&call, Limits::default()).unwrap_err();
        let hint = refusal.hint.map(|hint| format!(" ({hint})")).unwrap_or_default();
        writeln!(all, "{entry}({}): {}{hint}", args.join(", "), refusal.message).unwrap();
    }
    insta::assert_snapshot!(all);
}

#[test]
fn runs_that_do_not_fit() {
    let compiled = Compiled::new("int main(void) { return 0; }");
    let refusals = [
        (json!({"v": 99, "entry": "main"}), vec![]),
        (json!({"v": 1, "entry": "gone"}), vec![]),
        (json!({"v": 1, "entry": "main", "inputs": {"cells": [[[{"static": 7}, 0], {"int": 1}]]}}), vec![]),
        (json!({"v": 1, "entry": "main"}), vec![Choice(0, 9)]),
    ]
    .map(|(start, choices)| compiled.explorer().trace(&Run { start, choices }, 0, None).unwrap_err().message);
    assert!(refusals.iter().all(|it| *it == refusals[0]));
    insta::assert_snapshot!(refusals[0], @"this run does not fit the program; has the text changed?");
}

#[test]
fn searches_that_stop_short() {
    let mut all = String::new();
    let mut stop = |title: &str, text: &str, limits| {
        let found = Compiled::new(text).explore_main(limits);
        assert!(!found.complete, "{text}");
        writeln!(all, "{title}\n  => {}\n", found.limit.unwrap()).unwrap();
    };
    for text in [
        "/*@ assigns \\nothing; */ void f(void); int main(void) { f(); }",
        "extern int x; int main(void) { return x; }",
        "int main(void) { int a[100]; return main(); }",
        "long a[9000000], b[9000000], c[9000000], d[9000000]; int main(void) {}",
        "#include <stdio.h>\nint main(void) { for (int i = 0;; i++) printf(\"%4000d\", i); }",
        "char c[8]; int main(void) { (int *)c; }",
        "int x, y; int main(void) { return &x + 1 == &y; }",
        "int main(void) { char *p = \"a\", *q = \"a\"; return p == q; }",
    ] {
        stop(text, text, Limits::default());
    }
    let wide = format!("int x; int main(void) {{ int a[] = {{{}}}; }}", "x++, ".repeat(4000));
    stop("an initialiser with 4000 increments", &wide, Limits::default());
    let counts = "int main(void) { for (unsigned i = 0;; i++); }";
    stop(counts, counts, Limits { work: 1000, ..Limits::default() });
    let forks = "unsigned x; int f(void) { x = 3 * x + 1; return 0; } int main(void) { for (;;) x = x + f() + x; }";
    stop(forks, forks, Limits { bytes: 1 << 20, ..Limits::default() });
    insta::assert_snapshot!(all);
}
