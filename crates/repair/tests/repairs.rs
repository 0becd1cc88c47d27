//! Each file in `cases` is repaired as by `--fix`, and its snapshot shows the lines that change.
//! `INSTA_UPDATE=always` rewrites the snapshots.

use engine::{Document, Header, Headers, Include};
use report::protocol::Input;
use report::{OrderReport, OrderVerdict};

const HEADER: &str = include_str!("cases/calls.h");

struct Own;

impl Headers for Own {
    fn find(&mut self, include: Include<'_>) -> Option<Header> {
        let text = match include.name {
            "calls.h" => HEADER,
            "inline.h" => "static inline int gap(void) {\n  return f() - g();\n}\n",
            _ => return None,
        };
        Some(Header { name: include.name.into(), text: text.into() })
    }
}

fn open(code: &str) -> (Document, OrderReport) {
    let input = Input { code: code.into(), ..Input::default() };
    let document = Document::open_with("case.c", input, Vec::new(), &[], &mut Own);
    let report = document.check_order_by_running();
    assert_ne!(report.verdict, OrderVerdict::Error, "{code}{:?}", report.diagnostics);
    (document, report)
}

/// The text of `--fix`, and what it leaves.
fn fixed(code: &str) -> String {
    let (document, report) = open(code);
    let engine::Fixed { text, left } = document.fixed(&report, None);
    assert_eq!(open(&text).1.open_expressions().count(), left.len(), "{text}");
    text + &String::from_iter(
        left.iter().map(|it| format!("line {}: {}\n", it.place.line, it.message)),
    )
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
    let edits = &open(code).1.expressions[0].fixes[0].edits;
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
        "a[n] = n++; return 0;",
        "n = n++; return 0;",
    ] {
        let code = format!(
            "int n, a[2];\nint next(void) {{ return ++n; }}\nint main(void) {{\n  {line}\n}}\n"
        );
        shown += &format!("{line}\n");
        for fix in &open(&code).1.expressions[0].fixes {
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
