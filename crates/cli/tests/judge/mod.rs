//! `judge`, for one answer and for a class.

use serde_json::json;

use super::{Folder, RACE, race};

#[test]
fn judge_holds_an_answer_to_the_locked_lines() {
    assert_eq!(race().run("judge repaired.c --original race.c --lock 1-2,4-7").status, 0);
    let answer = race().run("judge repaired.c --original race.c --lock 3 --json");
    assert_eq!((answer.status, &answer.json()["disqualified"]), (1, &json!(true)));
    assert_eq!(race().run("judge race.c --original race.c --same-result main").status, 1);
}

const TASK: &str = "//@ ensures \\result >= 0;\nint magnitude(int n) {\n  return n;\n}\n";
const SETTING: &str = "--original task.c --lock 1-2,4";

fn class(more: &[&str]) -> Folder {
    let [right, endless] =
        ["return n < 0 ? 0 : n;", "for (;;);"].map(|it| TASK.replace("return n;", it));
    let mut files = vec![
        ("task.c", TASK.as_bytes()),
        ("right.c", right.as_bytes()),
        ("endless.c", endless.as_bytes()),
        ("binary.c", b"\x7fELF\x00\x1b[2J\xff\x01"),
    ];
    files.extend(more.iter().map(|&name| (name, right.as_bytes())));
    Folder::with(&files)
}

#[test]
fn a_class_gets_a_row_for_each_answer_in_the_order_given() {
    let line = format!("judge task.c right.c missing.c endless.c binary.c {SETTING}");
    let answer = class(&[]).run(&line);
    assert_eq!((answer.status, answer.err.as_str()), (1, ""));
    insta::assert_snapshot!(answer.out);
    let rows = class(&[]).run(&format!("{line} --json")).json();
    let column = |name| Vec::from_iter(rows.as_array().unwrap().iter().map(|it| it[name].clone()));
    assert_eq!(column("status"), ["unsolved", "solved", "error", "disqualified", "unsolved"]);
    assert_eq!(rows[1]["claims"], json!({ "proved": 1, "total": 1 }));
    assert_eq!(rows[0]["claims"]["first_failed"]["line"], 1);
    assert_eq!(class(&["also.c"]).run(&format!("judge right.c also.c {SETTING}")).status, 0);
}

#[test]
fn one_answer_is_one_message_or_one_object() {
    let answer = class(&[]).run(&format!("judge right.c {SETTING}"));
    assert_eq!((answer.status, answer.out.as_str()), (0, "Solved: every claim is proved.\n"));
    let answer = class(&[]).run(&format!("judge missing.c {SETTING} --json"));
    assert_eq!((answer.status, &answer.json()["solved"]), (2, &json!(false)));
}

#[test]
fn the_options_reach_each_answer() {
    let ordered = RACE.replace("return x + set_x();", "set_x();\n  return x + 1;");
    let header = ("own/task.h", &b"#define LEAST FLOOR"[..]);
    let with_header = format!("#include \"task.h\"\n{}", TASK.replace(">= 0", ">= LEAST"));
    let right = with_header.replace("return n;", "return n * n;");
    let folder = Folder::with(&[
        ("race.c", RACE.as_bytes()),
        ("ordered.c", ordered.as_bytes()),
        ("own/task.c", with_header.as_bytes()),
        ("a/right.c", right.as_bytes()),
        ("b/task.c", with_header.as_bytes()),
        ("b/task.h", b"#define LEAST -9999999999"),
        header,
    ]);
    let statuses = |line: &str| {
        let rows = folder.run(&format!("judge {line} --json")).json();
        [0, 1].map(|at| rows[at]["status"].clone())
    };
    let order = "ordered.c race.c --original race.c --independent";
    assert_eq!(statuses(order), ["solved", "unsolved"]);
    assert_eq!(statuses(&format!("{order} --only-annotations")), ["disqualified", "unsolved"]);
    // The header beside the exercise counts, and not the student's copy.
    let proof = "a/right.c b/task.c --original own/task.c -D FLOOR=0 -I a";
    assert_eq!(statuses(proof), ["solved", "unsolved"]);
    assert_eq!(statuses(&format!("{proof} --check-overflow")), ["unsolved", "unsolved"]);
}

#[test]
#[cfg(unix)]
fn no_name_becomes_a_formula_or_an_escape_code() {
    let names = ["=1+1.c", "+a.c", "-a.c", "@a.c", "\ta.c", "\ra.c", "a,\"b\".c", "\u{1b}[2J.c"];
    let (folder, answers) = (class(&names), names.join(" "));
    let answer = folder.run(&format!("judge {SETTING} --csv marks.csv -- {answers}"));
    assert_eq!(answer.status, 0);
    assert!(answer.out.contains("\\u{1b}[2J.c") && !answer.out.contains(['\u{1b}', '\r']));
    let sheet = csv::Reader::from_path(folder.0.path().join("marks.csv")).unwrap();
    let cells = Vec::from_iter(sheet.into_records().map(|it| it.unwrap()[0].to_owned()));
    assert_eq!(cells[..7], ["'=1+1.c", "'+a.c", "'-a.c", "'@a.c", "'\ta.c", "'\ra.c", "a,\"b\".c"]);
    insta::assert_snapshot!(folder.run(&format!("judge task.c right.c {SETTING} --csv -")).out);
}

#[test]
fn what_no_answer_is_to_blame_for_is_an_error() {
    let folder = class(&[]);
    for rest in [
        "--original missing.c",
        "--original task.c --csv endless.c",
        "--original task.c --csv - --json",
        "- --original task.c",
        "--original task.c --timeout 0",
    ] {
        assert_eq!(folder.run(&format!("judge right.c task.c {rest}")).status, 2, "{rest}");
    }
    let line = format!("judge right.c task.c {SETTING}");
    assert_eq!(folder.run_with(&line, &[("ANYORDER_Z3", "no-such-solver")]).status, 2);
}

#[test]
#[cfg(unix)]
fn the_time_limit_stops_an_answer_and_its_solver() {
    use std::os::unix::fs::PermissionsExt;

    // It tells its version, and then hangs on the first query.
    let script = "#!/bin/sh\necho $$ >> solvers\nread line\ncase \"$line\" in *get-info*) \
                  echo '\"Z3\" \"0\"'; echo anyorder-end-of-reply;; esac\nexec sleep 600\n";
    let folder = class(&[]);
    let solver = folder.0.path().join("solver");
    std::fs::write(&solver, script).unwrap();
    std::fs::set_permissions(&solver, std::fs::Permissions::from_mode(0o755)).unwrap();
    let run = |answers| {
        let line = format!("judge {answers} {SETTING} --timeout 2 --json");
        folder.run_with(&line, &[("ANYORDER_Z3", solver.to_str().unwrap())])
    };
    let (one, rows) = (run("task.c"), run("task.c missing.c").json());
    assert_eq!((one.status, &one.json()["status"]), (1, &json!("timeout")));
    assert_eq!([&rows[0]["status"], &rows[1]["status"]], ["timeout", "error"]);
    for id in std::fs::read_to_string(folder.0.path().join("solvers")).unwrap().lines() {
        let asked =
            std::process::Command::new("sh").args(["-c", &format!("kill -0 {id}")]).output();
        assert!(!asked.unwrap().status.success(), "solver {id} is still there");
    }
}
