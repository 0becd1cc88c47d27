//! The command as a grader runs it.

mod advice;
mod inference;
mod judge;
mod order;
mod output;
mod solvers;

use std::process::Command;

use serde_json::{Value, json};

const RACE: &str = "\
int x;
int set_x(void) { x = 1; return 1; }
//@ ensures \\result == 2;
int main(void) {
  x = 0;
  return x + set_x();
}
";

struct Folder(tempfile::TempDir);

struct Answer {
    status: i32,
    out: String,
    err: String,
}

impl Answer {
    fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap()
    }
}

impl Folder {
    fn with(files: &[(&str, &[u8])]) -> Folder {
        let folder = tempfile::tempdir().unwrap();
        for (name, bytes) in files {
            let path = folder.path().join(name);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, bytes).unwrap();
        }
        Folder(folder)
    }

    fn run(&self, line: &str) -> Answer {
        self.run_with(line, &[])
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn command(&self, line: &str, variables: &[(&str, &str)]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_anyorder"));
        command.args(line.split(' ')).current_dir(self.0.path());
        command.env("NO_COLOR", "1").envs(variables.iter().copied());
        command
    }

    fn run_with(&self, line: &str, variables: &[(&str, &str)]) -> Answer {
        let output = self.command(line, variables).output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
        Answer { status: output.status.code().unwrap(), out, err }
    }
}

fn race() -> Folder {
    let repaired = RACE.replace("== 2", ">= 1");
    Folder::with(&[("race.c", RACE.as_bytes()), ("repaired.c", repaired.as_bytes())])
}

#[test]
fn verify_quotes_the_clause_and_prints_the_run() {
    let answer = race().run("verify race.c");
    assert_eq!(answer.status, 1);
    insta::assert_snapshot!(answer.out);
}

#[test]
fn verify_says_what_it_proved_and_what_it_did_not() {
    let code = r"
        //@ ensures \result >= n;
        int up(int n) {
          //@ loop invariant n >= \at(n, Pre);
          while (n % 7) n++;
          return n;
        }";
    let answer = Folder::with(&[("up.c", code.as_bytes())]).run("verify up.c");
    assert_eq!((answer.status, &*answer.err), (0, ""));
    insta::assert_snapshot!(answer.out);
}

#[test]
fn only_a_plain_proof_is_green() {
    let stuck =
        "module M; class C { Int a() { Fut<Int> f = this!a(); return f.get; } } { new C(); }";
    let folder = Folder::with(&[
        ("plain.c", b"//@ ensures \\result == 0;\nint main(void) { return 0; }"),
        ("endless.c", b"//@ ensures \\result == 1;\nint main(void) { for (;;); }"),
        ("blank.c", b"int main(void) { return 0; }"),
        ("stuck.abs", stuck.as_bytes()),
    ]);
    for name in ["plain.c", "endless.c", "blank.c", "stuck.abs"] {
        let colour = [("NO_COLOR", ""), ("CLICOLOR_FORCE", "1")];
        let answer = folder.run_with(&format!("verify {name}"), &colour);
        assert_eq!(answer.status, 0, "{name}");
        assert!(answer.out.lines().last().unwrap().contains("proved"));
        assert_eq!(answer.out.contains("\x1b[32m"), name == "plain.c", "{}", answer.out);
    }
}

#[test]
fn verify_gives_the_documented_json() {
    let report = race().run("verify race.c --json").json();
    assert_eq!(report["verdict"], "refuted");
    assert_eq!(report["assumptions"], json!(["no signed overflow"]));
    assert_eq!(report["deadlock"]["free"], true);
    assert_eq!(report["deadlock"]["unresolved"], json!([]));
    assert_eq!(report["diagnostics"], json!([]));
    assert_eq!(report["units"][0]["name"], "main");
    let obligation = &report["units"][0]["obligations"][0];
    let fields = ["kind", "line", "column", "verdict"].map(|name| obligation[name].clone());
    assert_eq!(json!(fields), json!(["ensures", 3, 5, "refuted"]));
    assert_eq!(obligation["description"], "the postcondition on line 3 holds");
    assert_eq!(obligation["headline"], "the postcondition on line 3 can fail");
    let summary = ["standing", "title", "proved", "unchecked"].map(|name| &report["summary"][name]);
    assert_eq!(json!(summary), json!(["plain", "Refuted", [], []]));
    assert_eq!(obligation["counterexample"]["result"], 1);
    assert_eq!(obligation["counterexample"]["inputs"], json!({}));
    assert!(obligation["counterexample"]["steps"].is_array());
}

#[test]
fn explore_lists_the_outcomes() {
    let answer = race().run("explore race.c");
    assert_eq!(answer.status, 0);
    insta::assert_snapshot!(answer.out);
    let found = race().run("explore race.c --json").json();
    assert_eq!((&found["complete"], &found["undefined"]), (&json!(true), &json!([])));
    assert_eq!(found["outcomes"][1]["result"], 2);
    assert_eq!(found["outcomes"][1]["globals"], json!({"x": 1}));
}

#[test]
fn explore_takes_negative_arguments_and_fails_on_undefined_behaviour() {
    let folder = Folder::with(&[("f.c", b"int f(int a, int b) { return a / b; }")]);
    let answer = folder.run("explore f.c --json --entry f --args -6,2");
    assert_eq!((answer.status, &answer.json()["outcomes"][0]["result"]), (0, &json!(-3)));
    let answer = folder.run("explore f.c --json --entry f --args -6,0");
    assert_eq!(answer.status, 1);
    assert_eq!(answer.json()["undefined"][0]["kind"], "division-by-zero");
    assert_eq!(folder.run("explore f.c --entry g").status, 2);
}

#[test]
fn the_extracted_text_verifies_as_abs() {
    let model = race().run("extract repaired.c");
    assert_eq!(model.status, 0);
    let folder = Folder::with(&[("model.abs", model.out.as_bytes())]);
    assert_eq!(folder.run("verify model.abs").status, 0);
    assert_eq!(folder.run("extract model.abs").status, 2);
}

#[test]
fn an_error_quotes_the_source_or_is_json() {
    let folder = Folder::with(&[("typo.c", b"int f(int count) {\r\n\treturn cuont;\r\n}\r\n")]);
    let answer = folder.run("verify typo.c");
    assert_eq!((answer.status, &*answer.out), (2, ""));
    insta::assert_snapshot!(answer.err);
    for line in ["verify typo.c --json", "explore typo.c --json"] {
        let (answer, expected) = (folder.run(line), json!(["error", 2, 9]));
        let error = &answer.json()["diagnostics"][0];
        assert_eq!(json!([error["severity"], error["line"], error["column"]]), expected);
        assert_eq!((answer.status, &answer.json()["verdict"]), (2, &json!("error")));
    }
    let missing = folder.run("verify missing.c --json");
    assert_eq!((missing.status, &missing.json()["verdict"]), (2, &json!("error")));
}

fn project() -> Folder {
    Folder::with(&[
        ("lib/scale.h", b"#pragma once\n//@ ensures \\result == FACTOR * n;\nint scale(int n);"),
        ("scale.c", b"#include <scale.h>\n#include \"lib/../lib/scale.h\"\nint scale(int n) { return n + n; }"),
    ])
}

#[test]
fn headers_and_macros_come_from_the_command_line() {
    assert_eq!(project().run("verify scale.c -I lib -D FACTOR=2").status, 0);
    let report = project().run("verify scale.c -Ilib -DFACTOR=3 --json").json();
    let obligation = &report["units"][0]["obligations"][0];
    assert_eq!(json!([obligation["file"], obligation["line"]]), json!(["lib/scale.h", 2]));
    assert_eq!(project().run("verify scale.c -D FACTOR=2").status, 2);
}

#[test]
fn a_link_holds_the_text_and_all_that_it_needs() {
    let opened = |answer: Answer| link::Link::parse(&answer.out).unwrap();
    let plain = opened(race().run("link race.c --check-overflow"));
    assert_eq!((plain.code.as_deref(), plain.flag("overflow")), (Some(RACE), true));
    assert_eq!(
        opened(Folder::with(&[("m.abs", b"module M;")]).run("link m.abs")).get("lang"),
        Some("abs")
    );

    let whole = opened(project().run("link scale.c -I lib -D FACTOR=2")).code.unwrap();
    assert_eq!(Folder::with(&[("whole.c", whole.as_bytes())]).run("verify whole.c").status, 0);
}

#[test]
fn files_in_other_encodings_give_the_same_answer() {
    let text = format!("// Größe\n{RACE}");
    let utf16: Vec<u8> =
        format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin1: Vec<u8> = text.chars().map(|c| c as u8).collect();
    let folder = Folder::with(&[("a.c", text.as_bytes()), ("b.c", &utf16), ("c.c", &latin1)]);
    let [a, b, c] =
        ["a", "b", "c"].map(|name| folder.run(&format!("verify {name}.c --json")).json());
    assert_eq!(a["verdict"], "refuted");
    assert!(a == b && a == c);
}

#[test]
fn without_a_solver_it_says_how_to_get_one_and_still_explores() {
    let none = [("ANYORDER_Z3", "no-such-solver")];
    let answer = race().run_with("verify repaired.c --json", &none);
    assert_eq!((answer.status, &answer.json()["verdict"]), (2, &json!("error")));
    assert!(answer.err.contains("pip install z3-solver"));
    assert_eq!(race().run_with("explore race.c", &none).status, 0);
    assert!(race().run_with("--version", &none).out.contains("pip install z3-solver"));
    assert!(race().run("--version").out.contains("solver: Z3 "));
}

const GREETER: &[u8] = br#"#include <stdio.h>
#include <stdlib.h>
int main(int argc, char **argv) {
  int n = 0;
  scanf("%d", &n);
  printf("%s\n\033[2J%d\n", argv[argc - 1], n);
  fputs("done\n", stderr);
  int *cell = malloc(sizeof *cell);
  if (n == 1) free(cell);
  return *cell = n;
}"#;

fn greeter() -> Folder {
    Folder::with(&[("greet.c", GREETER), ("one", b"1\n"), ("two", b"2\n")])
}

#[test]
fn explore_shows_the_streams_and_the_heap_and_sends_no_escape_codes() {
    let lines = ["--args hello --stdin two", "--args hello --stdin one", "--args hello"];
    let answers = lines.map(|flags| greeter().run(&format!("explore greet.c {flags}")));
    assert_eq!(answers.each_ref().map(|answer| answer.status), [0, 1, 0]);
    assert!(answers[0].out.contains("\\u{1b}[2J2"));
    insta::assert_snapshot!(answers.map(|answer| answer.out).join("=====\n"));
    let failing = greeter().run("explore greet.c --stdin two --check-malloc --json").json();
    assert_eq!(failing["undefined"][0]["kind"], "null-pointer");
    for line in ["explore greet.c --stdin missing", "explore - --stdin -"] {
        assert_eq!(greeter().run(line).status, 2, "{line}");
    }
}

#[test]
fn verify_names_what_it_cannot_prove_yet() {
    let code = b"#include <stdio.h>\nint main(void) {\n  int n = 0;\n  n = remove(\"old\");\n  return n;\n}\n";
    let folder = Folder::with(&[("read.c", code)]);
    let answer = folder.run("verify read.c");
    assert_eq!((answer.status, &*answer.err), (1, ""));
    insta::assert_snapshot!(answer.out);
    assert!(folder.run("extract read.c").out.starts_with("// `main` is left out: `remove`"));
}

#[test]
fn a_contract_that_a_proof_assumes_can_be_read() {
    let code = b"#include <string.h>\n//@ requires valid_read_string(s);\nsize_t f(char *s) { return strlen(s); }";
    let folder = Folder::with(&[("f.c", code)]);
    let (report, printed) = (folder.run("verify f.c --json").json(), folder.run("contract strlen"));
    let contract = &report["contracts"][0];
    assert!(report["assumptions"].as_array().unwrap().contains(&contract["assumption"]));
    assert_eq!(printed.out.trim_end(), contract["text"].as_str().unwrap().trim_end());
    assert!(printed.out.contains("valid_read_string"));
    assert!(folder.run("contract").out.lines().any(|it| it == "strlen"));
    assert_eq!(folder.run("contract nothing").status, 2);
}

#[test]
fn files_are_linked_and_a_place_names_its_file() {
    let folder = Folder::with(&[
        ("main.c", b"int ratio(int, int);\nint main(void) { return ratio(1, 0); }"),
        ("ratio.c", b"int ratio(int a, int b) { return a / b; }"),
        ("model.abs", b"module M;"),
    ]);
    assert_eq!(
        folder.run("explore main.c ratio.c --json").json()["undefined"][0]["file"],
        "ratio.c"
    );
    assert_eq!(folder.run("verify main.c ratio.c --json").json()["verdict"], "refuted");
    assert!(folder.run("extract main.c ratio.c").out.contains("C_ratio"));
    for line in ["verify main.c model.abs", "verify main.c main.c", "explore main.c missing.c"] {
        assert_eq!(folder.run(line).status, 2, "{line}");
    }
}

#[test]
fn bash_completes_the_commands_and_their_options() {
    let folder = Folder::with(&[]);
    let script = folder.run("completions bash").out;
    let offered = |words: &str, last: &str, before: &str| {
        let ask = format!(
            "\nCOMP_WORDS=(anyorder {words}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))\n\
             _anyorder anyorder {last} {before}; echo \"${{COMPREPLY[*]}}\""
        );
        std::fs::write(folder.0.path().join("ask"), script.clone() + &ask).unwrap();
        let output = Command::new("bash").arg("ask").current_dir(&folder.0).output().unwrap();
        String::from_utf8(output.stdout).unwrap()
    };
    assert_eq!(offered("j", "j", "anyorder"), "judge\n");
    assert_eq!(offered("verify --solver c", "c", "--solver"), "cvc5\n");
    assert!(folder.run("completions zsh").out.starts_with("#compdef anyorder"));
    assert_eq!(folder.run("completions none").status, 2);
}
