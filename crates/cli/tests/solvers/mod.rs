//! The command and the processes that it starts.
#![cfg(unix)]

use std::process::Command;

use super::Folder;

/// Each is true, but beyond the simplifier.
const CLAIMS: &[u8] = b"\
//@ requires a < b && b < c; ensures \\result >= 2;
long gap(int a, int b, int c) { return (long)c - a; }
//@ requires a < b && b < c; ensures \\result <= -2;
long fall(int a, int b, int c) { return (long)a - c; }";

const MOCK: [(&str, &str); 1] = [("ANYORDER_Z3", "./solver")];

/// With a shell script in the solver's place.
fn with_solver(body: &str) -> Folder {
    let folder = Folder::with(&[("a.c", CLAIMS), ("b.c", CLAIMS)]);
    // A script cannot be run while another test's child inherits it open for writing.
    let write = "printf '#!/bin/sh\\n%s\\n' \"$0\" > solver && chmod +x solver";
    let written = Command::new("sh").args(["-c", write, body]).current_dir(&folder.0).status();
    assert!(written.unwrap().success());
    folder
}

#[test]
fn a_broken_solver_is_named_as_the_cause_and_not_asked_again() {
    let folder = with_solver("echo $$ >> lives; exit 3");
    let answer = folder.run_with("verify a.c --json", &MOCK);
    assert_eq!(answer.status, 1);
    for unit in [0, 1] {
        let reason = &answer.json()["units"][unit]["obligations"][0]["reason"];
        assert_eq!(reason["kind"], "solver-fault");
        assert!(reason["message"].as_str().unwrap().contains("the solver is broken"), "{reason}");
    }
    assert_eq!(folder.read("lives").lines().count(), 2);

    let answer = folder.run_with("judge b.c --original a.c", &MOCK);
    assert_eq!(answer.status, 2);
    assert!(answer.err.contains("the solver is broken"), "{}", answer.err);
}

#[test]
#[cfg(target_os = "linux")]
fn a_busy_solver_dies_with_the_command() {
    use std::io::{BufRead, BufReader, Read};
    use std::process::Stdio;

    // It tells its version. On a query it reads no more, and holds a pipe of ours for as long as it lives.
    let body = "read line; case $line in *get-info*) echo '\"Z3\" \"0\"'; echo anyorder-end-of-reply; \
                exit;; esac\nexec 3> busy; echo busy >&3\n\
                n=0; while [ $n -lt 600 ]; do sleep 0.1 3>&-; n=$((n + 1)); done; echo survived >&3";
    for line in ["verify a.c", "judge a.c b.c --original a.c"] {
        for signal in ["-TERM", "-KILL"] {
            let folder = with_solver(body);
            let pipe = folder.0.path().join("busy");
            assert!(Command::new("mkfifo").arg(&pipe).status().unwrap().success());
            let mut command = folder.command(line, &MOCK).stdout(Stdio::null()).spawn().unwrap();
            let (mut solvers, mut said) =
                (BufReader::new(std::fs::File::open(pipe).unwrap()), String::new());
            solvers.read_line(&mut said).unwrap();
            let kill = format!("kill {signal} {}", command.id());
            assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
            assert_eq!(command.wait().unwrap().code(), None);
            solvers.read_to_string(&mut said).unwrap();
            assert!(said.lines().all(|it| it == "busy"), "{line}, {signal}: {said}");
        }
    }
}

#[test]
fn each_command_that_proves_can_ask_cvc5() {
    let folder = with_solver("echo started > z3");
    let peaks = "int top; int peak(int n) { if (n > top) top = n; return 0; }\n\
                 int both(int a, int b) { return peak(a) + peak(b); }";
    std::fs::write(folder.0.path().join("peaks.c"), peaks).unwrap();
    let missing = [("ANYORDER_CVC5", "no-such-solver")];
    for (line, status_without) in [
        ("verify a.c --smt queries", 2),
        ("order peaks.c", 1),
        ("infer a.c", 2),
        ("extract a.c", 0),
        ("judge b.c --original a.c", 2),
        ("judge a.c b.c --original a.c", 2),
    ] {
        let line = format!("{line} --solver cvc5");
        let answer = folder.run_with(&line, &MOCK);
        assert_eq!((answer.status, &*answer.err), (0, ""), "{line}");
        let answer = folder.run_with(&line, &missing);
        assert_eq!(answer.status, status_without, "{line}");
        assert!(answer.err.contains("no-such-solver") && !answer.err.contains("Z3"), "{line}");
    }
    assert!(!folder.0.path().join("z3").exists());
    assert!(folder.run("--version").out.contains("with --solver cvc5: cvc5 1."));

    let queries = folder.read("queries");
    assert!(queries.contains("closed by cvc5") && !queries.contains("Z3"), "{queries}");
    let cvc5 = std::env::var("ANYORDER_CVC5").unwrap_or("cvc5".into());
    let again = Command::new(cvc5).args(["--lang=smt2", "queries"]).current_dir(&folder.0).output();
    assert_eq!(String::from_utf8(again.unwrap().stdout).unwrap(), "unsat\nunsat\n");
}

#[test]
fn the_z3_that_is_installed_beside_it_comes_after_the_variable_and_before_the_path() {
    let folder = with_solver(
        "read line; echo \"(:name \\\"${0##*/kept/}\\\") (:version \\\"0\\\")\"; echo anyorder-end-of-reply",
    );
    let layout = "mkdir -p kept/bin kept/other kept/libexec/anyorder && cp solver kept/libexec/anyorder/z3 \
                  && cp solver kept/z3 && cp solver kept/named && cp \"$0\" kept/anyorder \
                  && ln kept/anyorder kept/bin && ln kept/anyorder kept/other && ln -s kept/anyorder link";
    let mut laying = Command::new("sh");
    laying.args(["-c", layout, env!("CARGO_BIN_EXE_anyorder")]).current_dir(&folder.0);
    assert!(laying.status().unwrap().success());
    let kept = folder.0.path().join("kept");
    for (command, named, found) in [
        ("anyorder", "", "libexec/anyorder/z3"),
        ("bin/anyorder", "", "libexec/anyorder/z3"),
        ("../link", "", "libexec/anyorder/z3"),
        ("other/anyorder", "", "z3"),
        ("anyorder", "./named", "./named"),
    ] {
        let mut run = Command::new(kept.join(command));
        run.arg("--version").current_dir(&kept).env("PATH", &kept).env("ANYORDER_Z3", named);
        let out = String::from_utf8(run.output().unwrap().stdout).unwrap();
        assert!(out.contains(&format!("solver: {found} 0\n")), "{command}: {out}");
    }
}

/// The simplifier proves the first, and the second needs the solver.
const EASY_AND_HARD: &[u8] = b"\
//@ ensures \\result == n;
int same(int n) { return n; }
//@ requires a < b && b < c; ensures \\result >= 2;
long gap(int a, int b, int c) { return (long)c - a; }";

#[test]
fn a_timeout_ends_the_run_with_what_it_has() {
    let folder = with_solver("exec sleep 600");
    std::fs::write(folder.0.path().join("a.c"), EASY_AND_HARD).unwrap();
    let answer = folder.run_with("verify a.c --json --timeout 3", &MOCK);
    let report = answer.json();
    assert_eq!((answer.status, &report["verdict"]), (1, &"unknown".into()));
    assert_eq!(report["units"][0]["verdict"], "proved");
    let reason = &report["units"][1]["obligations"][0]["reason"];
    assert_eq!(reason["kind"], "limit");
    assert_eq!(reason["message"], "the time ran out before this was decided");
    assert!(report["summary"]["headline"].as_str().unwrap().contains("ran out after 3 s"));
}

#[test]
#[cfg(target_os = "linux")]
fn a_timeout_ends_even_what_the_solver_has_no_part_in() {
    let folder = Folder::with(&[]);
    assert!(Command::new("mkfifo").arg(folder.0.path().join("a.c")).status().unwrap().success());
    let answer = folder.run("verify a.c --timeout 0.1");
    assert_eq!(answer.status, 1);
    assert!(
        answer.out.contains("No unit was decided") && answer.out.ends_with("verdict: unknown\n")
    );
}

#[test]
fn a_timeout_that_is_not_met_changes_nothing() {
    let folder = Folder::with(&[("a.c", EASY_AND_HARD)]);
    let (limited, free) =
        (folder.run("verify a.c --json --timeout 1e6"), folder.run("verify a.c --json"));
    assert_eq!((limited.status, limited.out), (0, free.out));
}

#[test]
fn a_terminal_shows_each_unit_while_the_solver_works() {
    let folder = with_solver("exec sleep 600");
    std::fs::write(folder.0.path().join("a.c"), EASY_AND_HARD).unwrap();
    let variables = [MOCK[0], ("TERM", "xterm")];
    let shown = super::output::shown_by(folder.command("verify a.c --timeout 3", &variables));
    let (waiting, _) = shown.split_once("the time ran out").unwrap();
    assert!(
        waiting.contains("proved   same") && waiting.contains("1 of 2 units decided"),
        "{shown}"
    );
    assert!(!folder.run_with("verify a.c --timeout 3", &variables).err.contains("decided"));
}
