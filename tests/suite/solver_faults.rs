//! Whatever is wrong with the solver, nothing false is proved, and the next run works.

use engine::{Session, Solver, SolverFault};
use report::protocol::{Ask, Input, Request, Response};
use report::{ReasonKind, Report, Verdict};

use crate::support::{abs, c, solver};

/// True, but beyond the simplifier.
const TRUE_CLAIM: &str = "\
//@ requires a < b && b < c; ensures \\result >= 2;
long gap(int a, int b, int c) { return (long)c - a; }";

const FALSE_CLAIM: &str =
    "module M; class C { [Spec: Ensures(result > b)] Int m(Int a, Int b) { return a; } }";

struct Broken(Result<&'static str, SolverFault>);

impl Solver for Broken {
    fn run(&mut self, _: &str) -> Result<String, SolverFault> {
        self.0.clone().map(String::from)
    }
}

fn broken_solvers() -> impl Iterator<Item = Broken> {
    let faults = [
        SolverFault::Unavailable("gone".into()),
        SolverFault::Died("out of memory".into()),
        SolverFault::TimedOut,
    ];
    let replies =
        ["", "unsa", "unsatisfiable\n", "(error \"line 1\")\nunsat\n", "((((", "\0\u{7f}"];
    faults.map(Err).into_iter().chain(replies.map(Ok)).map(Broken)
}

fn verify(session: &mut Session, input: Input, solver: &mut dyn Solver) -> Report {
    match session.handle(&Request { input, ask: Ask::Verify }, solver, &mut |_| {}) {
        Response::Verify(report) => report,
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_fault_gives_unknown_and_is_not_remembered() {
    let mut working = solver();
    for mut broken in broken_solvers() {
        let mut session = Session::default();
        let report = verify(&mut session, c(TRUE_CLAIM), &mut broken);
        assert_eq!(report.verdict, Verdict::Unknown, "{:?}", broken.0);
        let mut reasons = report.units[0].obligations.iter().filter_map(|it| it.reason.as_ref());
        let kind = reasons.next().unwrap().kind;
        assert!(matches!(kind, ReasonKind::SolverFault | ReasonKind::Limit), "{kind:?}");

        assert_eq!(verify(&mut session, c(TRUE_CLAIM), &mut working).verdict, Verdict::Proved);
    }
}

#[test]
fn a_fault_proves_nothing_false() {
    for mut broken in broken_solvers() {
        let report = verify(&mut Session::default(), abs(FALSE_CLAIM), &mut broken);
        assert_eq!(report.verdict, Verdict::Unknown, "{:?}", broken.0);
    }
}

#[test]
fn a_counterexample_needs_no_solver() {
    let input = c(&TRUE_CLAIM.replace(">= 2", ">= 3"));
    let report = verify(&mut Session::default(), input, &mut Broken(Err(SolverFault::TimedOut)));
    assert_eq!(report.verdict, Verdict::Refuted);
}

/// Hangs on every query, and keeps the text of each.
#[derive(Default)]
struct Hanging(Vec<String>);

impl Solver for Hanging {
    fn run(&mut self, commands: &str) -> Result<String, SolverFault> {
        if !commands.contains("(check-sat") {
            return Ok(String::new());
        }
        self.0.push(commands.into());
        Err(SolverFault::TimedOut)
    }
}

/// The hosts know a query that hung by its text, and do not wait for it again.
#[test]
fn a_query_reads_the_same_wherever_it_stands_in_its_unit() {
    let queries_of = |claim: &str| {
        let head = "[Spec: Requires(a < b && b < c)] Unit m(Int a, Int b, Int c)";
        let code = format!("module M; class C {{ {head} {{ assert {claim}; }} }}");
        let mut solver = Hanging::default();
        verify(&mut Session::default(), abs(&code), &mut solver);
        solver.0
    };
    // Both ask whether the precondition can hold. For the trivial claim, that is the first query.
    let (alone, after_another) = (queries_of("a <= a"), queries_of("a + 1 < c"));
    assert!(after_another[1..].contains(&alone[0]), "{alone:?}\n{after_another:?}");
}
