//! A run that does not end is reported with its line, and only a certain one as endless.

use anyorder_explore::Limits;

use crate::Compiled;

/// The body starts on line 5.
#[track_caller]
fn check(body: &str, line: u32, is_endless: bool, output: &str) {
    let text = format!(
        "#include <stdio.h>\n#include <stdlib.h>\n#include <time.h>\n\
         int deep(int n) {{ return deep(n + 1); }} int main(void) {{\n{body}\n}}"
    );
    let found = Compiled::new(&text).explore_main(Limits { work: 4_000_000, ..Limits::default() });
    let unfinished = found.unfinished.expect(body);
    assert_eq!((unfinished.place.line, found.endless), (line, is_endless), "{body}");
    assert!(unfinished.streams.output.starts_with(output), "{body}");
}

#[test]
fn a_state_that_comes_back_is_endless_whatever_it_prints() {
    check("int n;\nwhile (scanf(\"%d\", &n) != 1) puts(\"again\");", 6, true, "again\nagain\n");
    check("puts(\"go\");\nfor (;;)\nfor (int i = 0; i < 9; i++);", 6, true, "go\n");
}

#[test]
fn a_loop_is_endless_only_if_nothing_can_leave_it() {
    check("unsigned s = 0, i = 0;\nwhile (i < 9) s++;", 6, true, "");
    check("unsigned s = 1;\nwhile (s) s++;", 6, false, "");
    check("unsigned s = 1, i = 0;\nwhile (i < 9) if (!++s) break;", 6, false, "");
    check("unsigned s = 1, i = 0;\nwhile (i < 9) if (!++s) exit(0);", 6, false, "");
}

#[test]
fn waiting_for_the_clock_is_not_called_endless() {
    check("clock_t start = clock();\nwhile (clock() - start < 1000);", 6, false, "");
}

#[test]
fn a_limit_is_met_on_a_line() {
    check("puts(\"in\"); return deep(0);", 4, false, "in\n");
    check("for (int i = 0; i >= 0; i++)\nmalloc(1 << 20);", 6, false, "");
    check("for (int i = 0; i >= 0; i++)\nprintf(\"%4000d\", i);", 6, false, " ");
    check("int n = 1 << 30;\nint a[n];", 6, false, "");
}
