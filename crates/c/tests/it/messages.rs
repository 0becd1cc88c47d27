//! The wording of every error and warning. Each file in `inputs` holds programs between blank
//! lines, and has a snapshot of each program above what is said of it.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use source::limits::*;

use crate::compile;

/// Enough for the deepest input in a debug build.
const STACK_BYTES: usize = 64 << 20;

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { files_in(&path) } else { vec![path] }).collect()
}

fn in_crate(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn transcript(shown: &str, code: &str) -> String {
    let (compiled, sources) = compile(code);
    let has_error = compiled.diagnostics.iter().any(source::Diagnostic::is_error);
    assert_eq!(compiled.program.is_none(), has_error, "{shown}");
    let mut text = format!("{shown}\n");
    for one in &compiled.diagnostics {
        let (start, severity) = (sources.start(one.span), one.severity);
        writeln!(text, "  => {}:{} {severity:?}: {}", start.line, start.column, one.message)
            .unwrap();
        text.extend(one.hint.iter().map(|hint| format!("     hint: {hint}\n")));
    }
    text + if compiled.diagnostics.is_empty() { "  => accepted\n\n" } else { "\n" }
}

#[test]
fn each_input_gets_the_words_in_its_snapshot() {
    for path in files_in(&in_crate("tests/it/inputs")) {
        let text = fs::read_to_string(&path).unwrap();
        let programs = text.trim_end().split("\n\n");
        let said: String = programs.map(|code| transcript(code, code)).collect();
        insta::assert_snapshot!(path.file_stem().unwrap().to_str().unwrap(), said, "");
    }
}

#[test]
fn each_limit_is_named() {
    let nest = |open: &str, core: &str, close: &str, depth| {
        open.repeat(depth) + core + &close.repeat(depth)
    };
    let numbered = |count, line: fn(usize) -> String| (1..count).map(line).collect::<String>();
    let doubling = numbered(40, |n| format!("#define M{n} M{0} M{0}\n", n - 1));
    let inputs = [
        ("a file of blanks", " ".repeat(FILE_BYTES + 1)),
        ("blocks in blocks", format!("void f(void) {}", nest("{", "", "}", 2 * NESTING))),
        ("brackets in brackets", format!("int x = {};", nest("(", "1", ")", EXPRESSION_WEIGHT))),
        ("structs in structs", nest("struct { ", "int a;", " } a;", TYPE_NESTING + 1)),
        ("increments of nothing", format!("int x = {}{{0}};", "++".repeat(60))),
        ("increments among signs and casts", format!("int x = {};", "-- + (int) + ".repeat(60))),
        ("an increment of a cast", "int f(int x) { return ++(long)x; }".into()),
        ("pointers to pointers", format!("int {}p;", "*".repeat(TYPE_DEPTH + 1))),
        (
            "macros in macros",
            format!("#define F(x) x\n{}", nest("F(", "1", ")", 2 * MACRO_NESTING)),
        ),
        ("macros that double", format!("#define M0 ;\n{doubling}M39")),
        (
            "structs to compare",
            format!(
                "struct {{ {} }} x, y;\n//@ lemma l: x == y;",
                numbered(5000, |n| format!("int m{n};"))
            ),
        ),
        (
            "a choice of arrays",
            format!("int a[2], n;\n//@ lemma l: (n{} ? a : a) == a;", " + n".repeat(150)),
        ),
        ("a long number", format!("int x = {};", "1".repeat(2000))),
    ];
    let work = move || inputs.map(|(shown, code)| transcript(shown, &code)).concat();
    let said = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(work).unwrap().join();
    insta::assert_snapshot!("limits", said.unwrap(), "");
}

#[test]
fn errors_and_warnings_stop_at_their_limit() {
    let lines = (0..3 * COMPLAINTS).map(|n| format!("int; int a{n} = b{n};\n"));
    let diagnostics = compile(&lines.collect::<String>()).0.diagnostics;
    let (errors, warnings) = diagnostics.split_at(COMPLAINTS + 1);
    assert_eq!(
        errors[COMPLAINTS - 1].message,
        format!("`b{}` is not declared; did you mean `a49`?", COMPLAINTS - 1)
    );
    assert_eq!(errors[COMPLAINTS].message, "there are more errors: the limit is 50 in one run");
    assert_eq!(warnings[COMPLAINTS].message, "there are more warnings: the limit is 50 in one run");
    assert_eq!(warnings.len(), COMPLAINTS + 1);
}

/// The first string literal in Rust code, up to the end of the call or the statement.
fn first_literal(code: &str) -> Option<String> {
    let (mut chars, mut depth) = (code.chars(), 0);
    loop {
        match chars.next()? {
            '"' => break,
            '(' => depth += 1,
            ')' | ';' if depth == 0 => return None,
            ')' => depth -= 1,
            _ => {}
        }
    }
    let mut literal = String::new();
    loop {
        match chars.next()? {
            '"' => return Some(literal),
            '\\' => literal.extend(chars.next()),
            plain => literal.push(plain),
        }
    }
}

/// Whether some arguments make the format give this line's end.
fn fits(format: &str, line: &str) -> bool {
    let plain = |text: &str| text.replace('\u{1}', "{").replace('\u{2}', "}");
    let format = format.replace("{{", "\u{1}").replace("}}", "\u{2}");
    let mut pieces = format.split(['{', '}']).step_by(2).map(plain);
    let line = if format.contains("did you mean") {
        line
    } else {
        line.split("; did you mean").next().unwrap_or(line)
    };
    let last = plain(format.rsplit('}').next().unwrap_or_default());
    let after_first = line.ends_with(&last).then_some(line);
    let after_first =
        after_first.and_then(|line| line.strip_prefix(&pieces.next().unwrap_or_default()));
    let after = |rest: &'_ str, piece: String| Some(rest.split_once(&piece)?.1.to_owned());
    after_first
        .and_then(|rest| pieces.try_fold(rest.to_owned(), |rest, piece| after(&rest, piece)))
        .is_some()
}

/// No input is known to get these. They stand for trees that a parser's types allow and its grammar
/// does not.
const UNREACHABLE: &[&str] = &[
    "`{}` is not a type",
    "a type is missing here",
    "a typedef cannot have an initialiser",
    "expected `;` after this declaration",
    "expected an expression",
    "expected an object, but this is only a value",
    "expected one ABS function here",
    "expected one declaration here",
    "expected one expression here",
    "this declaration needs a name",
    "this extension of C is not supported",
    "too many structs have one name and other members in these files",
    "wrong number of arguments",
];

#[test]
fn no_message_in_the_crate_lacks_a_snapshot() {
    let read = |folder| {
        files_in(&in_crate(folder)).into_iter().map(|path| fs::read_to_string(path).unwrap())
    };
    let snapshots: String = read("tests/it/snapshots").collect();
    let said =
        snapshots.lines().filter(|line| line.starts_with("  => ") || line.starts_with("     hint"));
    let said: Vec<_> = said.filter_map(|line| Some(line.split_once(": ")?.1)).collect();
    let mut formats = Vec::new();
    for code in read("src") {
        let code: String = code.lines().filter(|line| !line.trim().starts_with("//")).collect();
        for opener in ["refuse!(", "error(", "misspelt(", "warning(", "warn(", "let message ="] {
            formats.extend(code.split(opener).skip(1).filter_map(first_literal));
        }
    }
    assert!(formats.len() > 300, "only {} messages were found", formats.len());
    formats.retain(|format| !said.iter().any(|line| fits(format, line)));
    formats.retain(|format| !UNREACHABLE.contains(&&**format));
    assert!(formats.is_empty(), "add an input for each of these:\n{}", formats.join("\n"));
}
