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
