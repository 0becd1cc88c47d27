//! Each file in `cases` is repaired as by `--fix`, and its snapshot shows the result.
//! `INSTA_UPDATE=always` rewrites the snapshots.

use engine::{Document, Fixed, Header, Headers, Include};
use report::Fix;
use report::protocol::Input;

const HEADER: &str = include_str!("cases/calls.h");

struct Own;

impl Headers for Own {
    fn find(&mut self, include: Include<'_>) -> Option<Header> {
        let text = match include.name {
            "calls.h" => HEADER,
            "inline.h" => "static inline int gap(int i) {\n  return i++ - i;\n}\n",
            _ => return None,
        };
        Some(Header { name: include.name.into(), text: text.into() })
    }
}

fn open(code: &str) -> Document {
    let input = Input { code: code.into(), ..Input::default() };
    Document::open_with("case.c", input, Vec::new(), &[], &mut Own)
}

/// The text with each conflict repaired, and what is left.
fn fixed(code: &str) -> String {
    let Fixed { text, left } = open(code).made_left_to_right(None, |_| true);
    let again = open(&text).made_left_to_right(None, |_| true);
    assert_eq!((&again.text, again.left.len()), (&text, left.len()));
    text + &String::from_iter(
        left.iter().map(|it| format!("line {}: {}\n", it.place.line, it.message)),
    )
}

fn fixes(code: &str) -> Vec<Fix> {
    open(code).check_order_by_running().expressions.remove(0).fixes
}

macro_rules! cases {
    ($($name:ident),*) => {$(
        #[test]
        fn $name() {
            let code = include_str!(concat!("cases/", stringify!($name), ".c"));
            insta::assert_snapshot!(fixed(code));
        }
    )*};
}

cases!(statements, loops, operators, declarations, types, names, annotations, macros, refusals);

#[test]
fn tabs_line_ends_and_lone_braces_are_kept() {
    let before = "#include \"calls.h\"\nvoid t(int c)\n{\n\tif (c)\n\t{\n\t\tif (c) x = f() - g(); // why\n\t}\n}\n";
    let after = "#include \"calls.h\"\nvoid t(int c)\n{\n\tif (c)\n\t{\n\t\tif (c)\n\t\t{\n\
                 \t\t\tint f_result = f();\n\t\t\tint g_result = g();\n\
                 \t\t\tx = f_result - g_result; // why\n\t\t}\n\t}\n}\n";
    assert_eq!(fixed(&before.replace('\n', "\r\n")), after.replace('\n', "\r\n"));
}

#[test]
fn an_expression_in_a_header_gets_edits_there_and_no_whole_fix() {
    let code = "#include \"calls.h\"\n#include \"inline.h\"\n";
    let edits = &fixes(code)[0].edits;
    assert!(edits.iter().all(|edit| edit.place.file.as_deref() == Some("inline.h")));
    assert_eq!(
        fixed(code),
        format!("{code}line 2: this is left as it was: only the first file is printed\n")
    );
}

#[test]
fn each_behaviour_has_a_fix() {
    let mut shown = String::new();
    for line in [
        "return next() - next();",
        "return 100 * next() + 10 * next() + next();",
        "return n * 10 + next();",
        "return (next() && next() > 2) * 10 + next();",
        "int sum = 0; while (n < 6) sum += next() - next(); return sum;",
        "a[n] = n++; return 0;",
        "n = n++; return 0;",
    ] {
        let code = format!(
            "int n, a[2];\nint next(void) {{ return ++n; }}\nint main(void) {{\n  {line}\n}}\n"
        );
        shown += &format!("{line}\n");
        for fix in fixes(&code) {
            let mut text = format!("  {line}");
            for edit in fix.edits.iter().rev() {
                text.replace_range(
                    edit.place.column as usize - 1..edit.place.end_column as usize - 1,
                    &edit.text,
                );
            }
            shown += &format!(
                "- {}: {}\n{text}\n",
                fix.title,
                fix.outcome.as_deref().unwrap_or("(no outcome)")
            );
        }
        shown += "\n";
    }
    insta::assert_snapshot!(shown);
}
