//! Output that cannot be written, that would destroy a source, or that would command the terminal.
#![cfg(unix)]

use std::fs::File;
use std::io::Read;
use std::process::{Command, Stdio};

use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};

use super::{Folder, race};

/// Each prints something, and succeeds.
const LINES: [&str; 15] = [
    "verify repaired.c",
    "verify repaired.c --json",
    "verify repaired.c --sarif",
    "order race.c --fix",
    "extract race.c",
    "infer repaired.c",
    "explore race.c",
    "explore race.c --json",
    "link race.c",
    "judge repaired.c --original race.c",
    "judge repaired.c --original race.c --csv -",
    "contract",
    "--version",
    "--help",
    "verify --help",
];

#[test]
#[cfg(target_os = "linux")]
fn output_that_cannot_be_written_is_an_error() {
    let folder = race();
    for line in LINES {
        let output = folder.command(line, &[]).stdout(File::create("/dev/full").unwrap()).output();
        let output = output.unwrap();
        assert_eq!(output.status.code(), Some(2), "{line}");
        assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write"), "{line}");
    }
    for line in ["verify repaired.c --smt", "judge repaired.c --original race.c --csv"] {
        assert_eq!(folder.run(&format!("{line} /dev/full")).status, 2, "{line}");
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let folder = race();
    for line in LINES {
        let (_, closed) = std::io::pipe().unwrap();
        let output = folder.command(line, &[]).stdout(closed).output().unwrap();
        assert_eq!((output.status.code(), &*output.stderr), (Some(0), &b""[..]), "{line}");
    }
}

#[test]
fn the_queries_never_overwrite_a_source() {
    let files: [(&str, &[u8]); 5] = [
        ("main.txt", b"#include \"size.inc\"\nint main(void) { return SIZE; }"),
        ("size.inc", b"#define SIZE 1\n"),
        ("more.txt", b"int more;"),
        ("other.c", b"int other;"),
        ("refused.txt", b"#error early\n#include \"size.inc\"\n"),
    ];
    let folder = Folder::with(&files);
    let path = |name| folder.0.path().join(name);
    std::os::unix::fs::symlink("size.inc", path("soft")).unwrap();
    std::fs::hard_link(path("main.txt"), path("hard")).unwrap();
    for out in ["main.txt", "./main.txt", "more.txt", "size.inc", "soft", "hard", "other.c"] {
        let answer = folder.run(&format!("verify main.txt more.txt --smt {out}"));
        assert_eq!(answer.status, 2, "{out}");
        assert!(answer.err.contains("would overwrite the source"), "{}", answer.err);
    }
    let mut piped = folder.command("verify - --smt main.txt", &[]);
    let piped = piped.stdin(File::open(path("main.txt")).unwrap()).output().unwrap();
    assert_eq!(piped.status.code(), Some(2));
    assert_eq!(folder.run("verify refused.txt --smt size.inc").status, 2);
    for (name, bytes) in files {
        assert_eq!(folder.read(name).as_bytes(), bytes);
    }

    std::fs::write(path("queries"), "stale").unwrap();
    assert_eq!(folder.run("verify main.txt --smt queries").status, 0);
    assert!(folder.read("queries").starts_with("; Each goal"));
}

fn on_terminal(folder: &Folder, line: &str) -> String {
    shown_by(folder.command(line, &[("NO_COLOR", ""), ("TERM", "xterm")]))
}

/// What both streams send to a terminal.
pub fn shown_by(mut command: Command) -> String {
    let screen = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    grantpt(&screen).and_then(|()| unlockpt(&screen)).unwrap();
    let name = ptsname(&screen, Vec::new()).unwrap().into_string().unwrap();
    let terminal = || File::options().write(true).open(&name).unwrap();
    let mut child =
        command.stdin(Stdio::null()).stdout(terminal()).stderr(terminal()).spawn().unwrap();
    drop(command);
    let mut shown = Vec::new();
    // On Linux the end is an error.
    let _ = File::from(screen).read_to_end(&mut shown);
    child.wait().unwrap();
    String::from_utf8(shown).unwrap()
}

#[test]
fn no_escape_code_of_the_users_reaches_a_terminal() {
    // It hides text, sets the title, and clears the screen by a control character of 8 bits.
    let code = "\x1b[8m\x1b]0;title\x07\u{9b}2J";
    let faulty = format!(
        "#include \"{code}.h\"\nint x; // {code}\nstatic int set(void) {{ puts(\"{code}\"); return x = 1; }}\n\
         //@ ensures \\result == 2; // {code}\nint main(void) {{ return x + set() + part(\"{code}\"[0]); }}\n"
    );
    let header = format!(
        "#include <stdio.h>\n#warning {code}\nint part(int n) {{ return 1 / (n - 27 + x0); }} /* {code} */\n"
    );
    let files = [
        (format!("{code}.c"), faulty),
        (format!("{code}.h"), format!("int x0;\n{header}")),
        (
            format!("{code}2.c"),
            format!("#include <stdio.h>\nstatic int set(void) {{ return remove(\"{code}\"); }}"),
        ),
        ("missing.c".into(), format!("#include \"{code}.none\"\n")),
        ("stray.c".into(), format!("int {code};\n#error {code}\n")),
        (
            format!("{code}.abs"),
            format!("module M; {{ String s = \"{code}\"; assert s == \"\"; }}"),
        ),
    ];
    let folder = Folder::with(&files.each_ref().map(|(name, text)| (&**name, text.as_bytes())));
    let mut lines = vec![
        format!("verify {code}.abs"),
        format!("verify {code}.c {code}2.c -v"),
        format!("extract {code}.c {code}2.c"),
        format!("explore {code}.c --entry {code}"),
        format!("explore {code}.c --args {code}"),
        format!("judge {code}.c stray.c --original {code}.c"),
        format!("judge {code}.c stray.c --original {code}.c --csv -"),
        format!("link {code}.c {code}2.c"),
        format!("verify --{code}"),
        format!("contract {code}"),
    ];
    for command in
        ["verify", "verify --json", "order", "order --fix", "extract", "infer", "explore"]
    {
        let names = [&format!("{code}.c"), &format!("{code}.none"), "missing.c", "stray.c"];
        lines.extend(names.map(|name| format!("{command} {name}")));
    }
    for line in lines {
        let shown = on_terminal(&folder, &line);
        let leaks = ["\x1b[8m", "\x1b]", "\x07", "\u{9b}"].iter().any(|it| shown.contains(it));
        assert!(!shown.is_empty() && !leaks, "{line:?}: {shown:?}");
    }
    assert!(on_terminal(&folder, "verify missing.c").contains("\x1b[1m"));
    assert_eq!(folder.run(&format!("order --fix {code}2.c")).out, files[2].1);
}
