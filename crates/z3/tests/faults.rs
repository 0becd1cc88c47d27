//! A solver that misbehaves gives a fault, leaves no process behind, and spoils no later call.
#![cfg(unix)]

use std::os::unix::fs::PermissionsExt;
use std::path::PathBuf;
use std::time::Duration;

use anyorder_z3::Process;
use smt::{Solver, SolverFault};

/// A solver that misbehaves in its first life and is the real one afterwards.
struct Flaky {
    folder: tempfile::TempDir,
}

impl Flaky {
    fn new(first_life: &str) -> Flaky {
        let flaky = Flaky { folder: tempfile::tempdir().unwrap() };
        let script = format!(
            "#!/bin/sh\n[ -e \"$0.pid\" ] && exec \"${{ANYORDER_Z3:-z3}}\" \"$@\"\n\
             echo $$ > \"$0.pid\"\n{first_life}\n"
        );
        std::fs::write(flaky.path(), script).unwrap();
        std::fs::set_permissions(flaky.path(), std::fs::Permissions::from_mode(0o755)).unwrap();
        flaky
    }

    fn path(&self) -> PathBuf {
        self.folder.path().join("solver")
    }

    fn first_life_is_over(&self) -> bool {
        let pid = std::fs::read_to_string(self.path().with_extension("pid")).unwrap();
        let probe = format!("kill -0 {} 2>/dev/null", pid.trim());
        !std::process::Command::new("sh").args(["-c", &probe]).status().unwrap().success()
    }
}

// One test, as a script cannot be run while another thread's child inherits it open for writing.
#[test]
fn each_fault_is_reported_and_the_next_call_works() {
    let missing = Process::new("no-such-solver").run("(check-sat)");
    assert!(matches!(missing, Err(SolverFault::Unavailable(_))));

    let flood = "x".repeat(1 << 20);
    for (first_life, commands, hangs) in [
        ("exit 101", "(check-sat)", false),
        ("echo unsat; kill -9 $$", "(check-sat)", false),
        ("exec sleep 600 >&-", "(check-sat)", false),
        ("exec sleep 600", "(check-sat)", true),
        ("echo unsat; exec sleep 600", flood.as_str(), true),
    ] {
        let flaky = Flaky::new(first_life);
        let patience = Duration::from_secs(if hangs { 2 } else { 60 });
        let mut solver = Process::new(flaky.path()).with_patience(patience);
        let fault = solver.run(commands).unwrap_err();
        assert_eq!(fault == SolverFault::TimedOut, hangs, "{first_life}: {fault}");
        assert!(flaky.first_life_is_over(), "{first_life}");

        let mut solver = solver.with_patience(Duration::from_secs(60));
        assert_eq!(solver.run("(assert false)").unwrap(), "");
        assert_eq!(solver.run("(check-sat)").unwrap().trim(), "unsat");
        assert!(solver.version().unwrap().starts_with("Z3 "));
    }
}
