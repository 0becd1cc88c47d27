//! `order`, and the answers as SARIF.

use serde_json::{Value, json};

use super::{Folder, race};

const STACK: &str = r#"#include <stdio.h>
int stack[2] = {3, 10}, top = 2;
int pop(void) { return stack[--top]; }
int main(void) {
  /* größe */ printf("%d\n", pop() - pop());
}
"#;

/// Only the solver can tell that the first branch is never taken.
const CLAMPED: &str = "unsigned seed;
unsigned next(void) { return seed++; }
unsigned f(unsigned char n) { return n * 3 > 765 ? next() - next() : 0; }
";

fn folder() -> Folder {
    Folder::with(&[
        ("stack.c", STACK.as_bytes()),
        ("clamped.c", CLAMPED.as_bytes()),
        ("plain.c", b"int twice(int n) { return n + n; }"),
        ("broken.c", b"int f(void) { return }"),
        ("model.abs", b"module M;"),
    ])
}

fn results(log: &Value) -> &[Value] {
    log["runs"][0]["results"].as_array().unwrap()
}

#[test]
fn order_shows_the_line_the_runs_and_the_repairs() {
    let answer = folder().run("order stack.c");
    assert_eq!((answer.status, &*answer.err), (1, ""));
    for part in [
        "--> stack.c:5:15",
        "both may change `top`",
        "  the left `pop` first: prints",
        "  the right `pop` first: prints",
        "  repair: call the right `pop` first",
        "order: line 5 depends on the order\n",
    ] {
        assert!(answer.out.contains(part), "{part}\n{}", answer.out);
    }
    assert!(answer.out.ends_with("verdict: dependent\n"));
}

#[test]
fn verify_names_the_line_and_keeps_its_status() {
    let answer = race().run("verify repaired.c");
    assert_eq!(answer.status, 0);
    assert!(answer.out.contains("\norder: line 6 depends on the order"), "{}", answer.out);
}

#[test]
fn a_missing_solver_costs_only_the_proofs_that_need_it() {
    let folder = folder();
    let without =
        |name| folder.run_with(&format!("order --json {name}"), &[("ANYORDER_Z3", "./none")]);
    for (name, verdict, status) in
        [("plain.c", "independent", 0), ("stack.c", "dependent", 1), ("clamped.c", "unknown", 1)]
    {
        let answer = without(name);
        assert_eq!((&answer.json()["verdict"], answer.status), (&json!(verdict), status));
        assert_eq!(answer.err.contains("Proofs need Z3"), verdict == "unknown");
    }
    assert_eq!(folder.run("order clamped.c").status, 0);
}

#[test]
fn an_error_has_the_form_that_was_asked_for() {
    let folder = folder();
    for input in ["broken.c", "missing.c", "model.abs", "plain.c --entry none"] {
        let [text, fixed, as_json, as_sarif] = ["", " --fix", " --json", " --sarif"]
            .map(|it| folder.run(&format!("order {input}{it}")));
        assert_eq!([text.status, fixed.status, as_json.status, as_sarif.status], [2; 4], "{input}");
        assert_eq!((&*text.out, &*fixed.out), ("", ""));
        assert!(text.err.starts_with("error: "), "{}", text.err);
        assert_eq!(as_json.json()["verdict"], "error");
        let log = as_sarif.json();
        assert_eq!(log["runs"][0]["invocations"][0]["executionSuccessful"], false);
        assert_eq!(results(&log)[0]["ruleId"], "diagnostic");
    }
}

#[test]
fn order_links_files_and_fix_says_what_it_leaves() {
    let folder = Folder::with(&[
        (
            "main.c",
            b"#include <f.h>\nint main(void) { return f(1); }\nint alone(void) { return 0; }",
        ),
        ("f.c", b"int f(int i) {\n  return LEFT + i;\n}"),
        ("include/f.h", b"int f(int);"),
    ]);
    let run = |options| folder.run(&format!("order main.c f.c -I include {options}"));
    assert_eq!(run("-D LEFT=1").status, 0);
    assert_eq!(run("-D LEFT=i++ --entry alone").status, 0);
    let found = &run("-D LEFT=i++ --json").json()["expressions"][0];
    assert_eq!((&found["file"], &found["line"]), (&json!("f.c"), &json!(2)));
    let fixed = run("-D LEFT=i++ --fix");
    assert!(fixed.status == 0 && fixed.out.starts_with("#include <f.h>\nint main"));
    assert!(
        fixed.err.contains("only the first file") && fixed.err.contains("f.c:2"),
        "{}",
        fixed.err
    );
}

#[test]
fn fix_prints_in_the_encoding_of_the_file_and_leaves_that_alone() {
    let saved = format!("\u{FEFF}// \x1b[1m\r\n{}", STACK.replace('\n', "\r\n"));
    let folder = Folder::with(&[("stack.c", saved.as_bytes())]);
    let answer = folder.run("order --fix stack.c");
    assert_eq!((answer.status, &*answer.err), (0, ""));
    assert!(answer.out.starts_with("\u{FEFF}// \x1b[1m\r\n#include"));
    assert_eq!(std::fs::read_to_string(folder.0.path().join("stack.c")).unwrap(), saved);
    assert_eq!(Folder::with(&[("fixed.c", answer.out.as_bytes())]).run("order fixed.c").status, 0);
}

#[test]
fn sarif_has_the_runs_as_flows_and_fixes_that_apply() {
    let answer = folder().run("order --sarif stack.c");
    let log = answer.json();
    assert_eq!((answer.status, &log["version"]), (1, &json!("2.1.0")));
    assert_eq!(log["runs"][0]["columnKind"], "unicodeCodePoints");
    let [result] = results(&log) else { panic!("{log}") };
    assert_eq!((&result["ruleId"], &result["level"]), (&json!("order-dependent"), &json!("error")));
    assert_eq!(result["locations"][0]["physicalLocation"]["region"]["startColumn"], 15);
    assert_eq!(result["codeFlows"].as_array().unwrap().len(), 2);
    let mut text = Vec::from_iter(STACK.chars());
    let replacements = result["fixes"][1]["artifactChanges"][0]["replacements"].as_array().unwrap();
    for replacement in replacements.iter().rev() {
        let [start, end] = ["start", "end"].map(|side| {
            let at = |unit| {
                replacement["deletedRegion"][format!("{side}{unit}")].as_u64().unwrap() as usize - 1
            };
            let before = STACK.split_inclusive('\n').take(at("Line"));
            before.map(|line| line.chars().count()).sum::<usize>() + at("Column")
        });
        text.splice(start..end, replacement["insertedContent"]["text"].as_str().unwrap().chars());
    }
    let fixed = Folder::with(&[("fixed.c", String::from_iter(text).as_bytes())]);
    let outcomes = &fixed.run("explore --json fixed.c").json()["outcomes"];
    assert_eq!((&outcomes[0]["output"], &outcomes[1]), (&json!("-7\n"), &Value::Null));
}

#[test]
fn sarif_escapes_the_names_of_files() {
    let folder =
        Folder::with(&[("größe/a#1.h", STACK.as_bytes()), ("user.c", b"#include <a#1.h>\n")]);
    let log = folder.run("order --sarif user.c -I größe").json();
    let location = &results(&log)[0]["locations"][0]["physicalLocation"];
    assert_eq!(location["artifactLocation"]["uri"], "gr%C3%B6%C3%9Fe/a%231.h");
}

#[test]
fn verify_and_explore_write_sarif_too() {
    let told = |folder: Folder, line| {
        let answer = folder.run(line);
        let tell = |it: &Value| {
            json!([it["ruleId"], it["level"], it["codeFlows"].as_array().map(Vec::len)])
        };
        json!([answer.status, Vec::from_iter(results(&answer.json()).iter().map(tell))])
    };
    let of_race = json!([1, [["ensures", "error", 1], ["order-dependent", "warning", 2]]]);
    assert_eq!(told(race(), "verify --sarif race.c"), of_race);
    let faulty = Folder::with(&[("zero.c", b"int z; int main(void) { return 1 / z; }")]);
    assert_eq!(
        told(faulty, "explore --sarif zero.c"),
        json!([1, [["division-by-zero", "error", 1]]])
    );
    assert_eq!(
        told(race(), "explore --sarif race.c"),
        json!([0, [["several-outcomes", "note", 2]]])
    );
}
