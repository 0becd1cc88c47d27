use anyorder_explore::Futile;

use crate::Compiled;

#[track_caller]
fn check(text: &str, expected: &str) {
    let compiled = Compiled::new(text);
    let quote = |span| compiled.sources.text(span);
    let found = match compiled.explorer().only_ending(compiled.subject()) {
        Some(Futile::Overflows(span)) => format!("overflows: {}", quote(span)),
        Some(Futile::NeverEnds(span)) => format!("never ends: {}", quote(span)),
        Some(Futile::SomeOrderOverflows(span)) => format!("some order overflows: {}", quote(span)),
        None => "nothing".to_owned(),
    };
    assert_eq!(found, expected, "{text}");
}

#[test]
fn every_run_overflows() {
    for product in ["n * f(n - 1)", "f(n - 1) * n"] {
        let f = format!("int f(int n) {{ return n <= 1 ? 1 : {product}; }}");
        let overflows = format!("overflows: {product}");
        check(&format!("{f} int main(void) {{ return f(13); }}"), &overflows);
        check(&format!("{f} int main(void) {{ return f(12); }}"), "nothing");
    }
}

#[test]
fn an_order_that_does_not_overflow_is_not_overlooked() {
    let set = "int x = 2147483647; int set(void) { x = 0; return 0; }";
    check(
        &format!("{set} int main(void) {{ return x + 1 + set(); }}"),
        "some order overflows: x + 1",
    );
    check(
        &format!("{set} int main(void) {{ return set() + (x + 1); }}"),
        "some order overflows: x + 1",
    );
    check(
        "int x = 2147483647; int set(void) { x = 0; return 0; }
         int main(void) { for (;;) { x = 2147483647; x + 1 + set(); } }",
        "some order overflows: x + 1",
    );
}

#[test]
fn no_run_ends() {
    check("int main(void) { int i = 0; while (i < 10); }", "never ends: while (i < 10);");
    check("int main(void) { again: goto again; }", "never ends: goto again;");
    check("void f(void) { f(); } int main(void) { f(); }", "never ends: f()");
    check(
        "#include <stdio.h>\nint main(void) { while (1) puts(\"a\"); }",
        "never ends: while (1) puts(\"a\");",
    );
    check(
        "int main(void) { for (;;) for (int i = 0; i < 99; i++); }",
        "never ends: for (;;) for (int i = 0; i < 99; i++);",
    );
}

#[test]
fn an_order_that_ends_is_not_overlooked() {
    let spin = "#include <stdlib.h>\nint x; int spin(void) { while (!x); return 0; }";
    check(&format!("{spin} int main(void) {{ return spin() + (x = 1); }}"), "nothing");
    check(&format!("{spin} int main(void) {{ return spin() + (exit(0), 1); }}"), "nothing");
    check("int main(void) { for (long i = 0; i < 1000000000; i++); }", "nothing");
}

#[test]
fn a_run_that_depends_on_an_input_says_nothing() {
    check("int x; void f(void) { while (!x); }", "nothing");
    check("const int x = 0; void f(void) { while (!x); }", "never ends: while (!x);");
    check("int main(int argc, char **argv) { while (argc == 1); }", "nothing");
    check("void f(int n) { while (1); }", "nothing");
}
