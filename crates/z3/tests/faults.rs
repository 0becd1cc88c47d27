//! A solver that misbehaves gives a fault and leaves no process behind. Only a broken one spoils later calls.
#![cfg(unix)]

use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;

use anyorder_z3::Process;
use smt::{Answer, Budget, Failure, Query, Solver, SolverFault, Sort, Term, Terms};

const REAL: &str = "\"${ANYORDER_Z3:-z3}\" \"$@\"";

/// A shell script in the solver's place, which notes each of its lives.
struct Mock(tempfile::TempDir);

impl Mock {
    fn new(body: &str) -> Mock {
        let mock = Mock(tempfile::tempdir().unwrap());
        let script = format!("#!/bin/sh\necho $$ >> \"$0.pid\"\n{body}\n");
        // A script cannot be run while another test's child inherits it open for writing.
        let write = ["-c", "printf %s \"$1\" > \"$0\" && chmod +x \"$0\""];
        let written = Command::new("sh").args(write).arg(mock.path()).arg(script).status();
        assert!(written.unwrap().success());
        mock
    }

    /// It misbehaves in its first life and is the real one afterwards.
    fn flaky(first_life: &str) -> Mock {
        Mock::new(&format!("[ -e \"$0.lived\" ] && exec {REAL}\n: > \"$0.lived\"\n{first_life}"))
    }

    /// The real one, but that it hangs on a query with a symbol called `hard`.
    fn hanging_on_hard_queries() -> Mock {
        Mock::new(&format!(
            "while read -r line; do case $line in *hard*) while read -r _; do :; done; exit;; esac\n\
             printf '%s\\n' \"$line\"; done | {REAL}"
        ))
    }

    fn path(&self) -> PathBuf {
        self.0.path().join("solver")
    }

    fn solver(&self, seconds: u64) -> Process {
        Process::new(self.path()).with_patience(Duration::from_secs(seconds))
    }

    /// For each life so far, whether it goes on.
    fn lives(&self) -> Vec<bool> {
        let is_alive = |pid| {
            let probe = format!("kill -0 {pid} 2>/dev/null");
            Command::new("sh").args(["-c", &probe]).status().unwrap().success()
        };
        let pids = std::fs::read_to_string(self.path().with_extension("pid")).unwrap();
        pids.lines().map(is_alive).collect()
    }
}

/// Whether a truth value of this name can be true.
fn ask(solver: &mut Process, name: &str) -> Result<Answer, Failure> {
    let mut terms = Terms::default();
    let assertions: Vec<Term> = vec![terms.symbol(name, Sort::BOOL)];
    solver.check(&terms, &Query::new(&terms, assertions, Budget::Full))
}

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
        let flaky = Mock::flaky(first_life);
        let mut solver = flaky.solver(if hangs { 2 } else { 60 });
        let fault = solver.run(commands).unwrap_err();
        assert_eq!(fault == SolverFault::TimedOut, hangs, "{first_life}: {fault}");
        assert!(!flaky.lives()[0], "{first_life}");

        let mut solver = solver.with_patience(Duration::from_secs(60));
        assert_eq!(solver.run("(assert false)").unwrap(), "");
        assert_eq!(solver.run("(check-sat)").unwrap().trim(), "unsat");
        assert!(solver.version().unwrap().starts_with("Z3 "));
    }
}

#[test]
fn a_broken_solver_is_found_out_once_for_all_siblings() {
    let rubbish = "while read -r line; do case $line in *echo*) \
                   echo rubbish; echo anyorder-end-of-reply;; esac; done";
    for (body, said) in [
        ("exec sleep 600", "it gives no answer in 5 s"),
        ("exit 3", "it gives no answer (exit status: 3)"),
        ("exec yes", "it gives no answer"),
        (rubbish, "it replies \"rubbish\""),
    ] {
        let mock = Mock::new(body);
        let mut solver = mock.solver(2);
        let failure = ask(&mut solver, "first").unwrap_err();
        assert!(failure.to_string().contains(said), "{failure}");
        assert_eq!(solver.breakage().map(Failure::Fault).as_ref(), Some(&failure));
        assert_eq!(ask(&mut solver, "second").as_ref(), Err(&failure));
        assert_eq!(ask(&mut solver.another(), "third").as_ref(), Err(&failure));
        assert_eq!(mock.lives(), [false; 2], "{body}");
    }
}

#[test]
fn a_hard_query_is_waited_for_once_and_spoils_no_other() {
    let mock = Mock::hanging_on_hard_queries();
    let mut solver = mock.solver(4);
    assert_eq!(ask(&mut solver, "hard"), Err(SolverFault::TimedOut.into()));
    let lives = mock.lives().len();
    assert_eq!(ask(&mut solver.another(), "hard"), Err(SolverFault::TimedOut.into()));
    assert_eq!(mock.lives().len(), lives);
    let mut solver = solver.with_patience(Duration::from_secs(300));
    assert_eq!(ask(&mut solver, "easy"), Ok(Answer::Sat));
    assert_eq!(solver.breakage(), None);
}

#[test]
fn the_waits_for_hard_queries_are_bounded() {
    let mock = Mock::hanging_on_hard_queries();
    let solver = mock.solver(1);
    let failures = (0..8).map(|n| ask(&mut solver.another(), &format!("hard{n}")).unwrap_err());
    let failures = Vec::from_iter(failures);
    assert_eq!(failures[0], SolverFault::TimedOut.into());
    assert_eq!(failures[7], SolverFault::GivenUp.into());
}

#[test]
fn siblings_outlive_the_threads_that_started_them_and_stop_together() {
    let mock = Mock::new(&format!("exec {REAL}"));
    let solver = mock.solver(300);
    let started = |mut sibling: Process| {
        let work = move || sibling.run("(assert false)").map(|_| sibling);
        std::thread::spawn(work).join().unwrap().unwrap()
    };
    let mut siblings = [solver.another(), solver.another()].map(started);
    for sibling in &mut siblings {
        assert_eq!(sibling.run("(check-sat)").unwrap().trim(), "unsat");
    }
    solver.stopper().stop();
    assert_eq!(mock.lives(), [false; 2]);
    for sibling in &mut siblings {
        assert!(matches!(sibling.run("(check-sat)"), Err(SolverFault::OutOfTime)));
    }
    assert_eq!(mock.lives().len(), 2);
}
