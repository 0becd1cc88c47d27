//! What the page asks of the engine.

use engine::{Session, Solver, SolverFault};
use report::Verdict;
use report::protocol::{Ask, Request, Response};

use crate::support::{c, solver};

const RACE: &str = "\
int x;
int set(void) { x = 1; return 1; }
/*@ requires a < b;
    ensures \\result > 0;
    ensures \\result == b - a + 1; */
int race(int a, int b) {
  x = 0;
  return b - a + (x + set());
}
";

/// Counts the queries that reach the solver.
struct Counting(z3::Process, usize);

impl Solver for Counting {
    fn run(&mut self, commands: &str) -> Result<String, SolverFault> {
        self.1 += commands.matches("(check-sat").count();
        self.0.run(commands)
    }
}

struct Page(Session, Counting);

impl Page {
    fn new() -> Page {
        Page(Session::default(), Counting(solver(), 0))
    }

    /// Both ways go through JSON, as they do between the page and its workers.
    fn ask(&mut self, code: &str, ask: Ask) -> Response {
        let request = serde_json::to_string(&Request { input: c(code), ask }).unwrap();
        let request = serde_json::from_str(&request).unwrap();
        let response = self.0.handle(&request, &mut self.1, &mut |_| {});
        serde_json::from_str(&serde_json::to_string(&response).unwrap()).unwrap()
    }

    fn queries_for(&mut self, code: &str) -> usize {
        self.1.1 = 0;
        let Response::Verify(report) = self.ask(code, Ask::Verify) else { panic!() };
        assert_eq!(report.verdict, Verdict::Proved);
        self.1.1
    }
}

#[test]
fn an_edit_to_one_function_of_fifty_asks_the_solver_about_that_one() {
    let function = |number: usize, step: usize| {
        format!(
            "//@ requires a + {number} < b; ensures \\result > {number};\n\
             int f{number}(int a, int b) {{ return b - a + {step}; }}\n"
        )
    };
    let file = |edited: usize| -> String {
        (0..50).map(|n| function(n, if n == edited { 1000 } else { n })).collect()
    };
    let mut page = Page::new();
    let for_all = page.queries_for(&file(usize::MAX));
    assert!(for_all >= 50);
    assert_eq!(page.queries_for(&format!("// Every line moves.\n{}", file(usize::MAX))), 0);
    assert!((1..=for_all / 25).contains(&page.queries_for(&file(20))));
}

#[test]
fn a_new_worker_can_open_a_proof() {
    let Response::Proof(proof) = Page::new().ask(RACE, Ask::Proof { unit: 0, obligation: 0 })
    else {
        panic!()
    };
    let goal = &proof.goals[0];
    assert_eq!(goal.unit, "C_race.call");
    assert!(!goal.rules.is_empty() && !goal.state.is_empty());
    assert!(solver().run(goal.smt.as_ref().unwrap()).unwrap().starts_with("unsat"));

    let beyond = Page::new().ask(RACE, Ask::Proof { unit: 0, obligation: 99 });
    assert!(matches!(beyond, Response::Refused(_)));
}

#[test]
fn the_script_of_queries_runs_as_it_is() {
    let Response::Smt(script) = Page::new().ask(RACE, Ask::Smt) else { panic!() };
    let replies = solver().run(&script).unwrap();
    assert!(!replies.contains("error"), "{replies}");
    assert_eq!(replies.lines().filter(|&line| line == "sat").count(), 1, "{replies}");
}

#[test]
fn a_counterexample_can_be_stepped_through_to_its_fault() {
    let mut page = Page::new();
    let Response::Verify(report) = page.ask(RACE, Ask::Verify) else { panic!() };
    let found = report.units[0].obligations.iter().find_map(|it| it.counterexample.clone());
    let run = found.unwrap().run.unwrap();
    let Response::Trace(trace) =
        page.ask(RACE, Ask::Trace { run: run.clone(), around: 0, goal: None })
    else {
        panic!()
    };
    assert_eq!(trace.fault.unwrap().line, 5);
    assert!(matches!(
        page.ask("int y;", Ask::Trace { run, around: 0, goal: None }),
        Response::Refused(_)
    ));
}

#[test]
fn the_model_and_the_explorer_never_call_the_solver() {
    let mut page = Page::new();
    let Response::Extract(extraction) = page.ask(RACE, Ask::Extract) else { panic!() };
    let model = extraction.model.unwrap();
    let of_call = extraction.map.iter().filter(|piece| (piece.c.line, piece.c.column) == (8, 23));
    let mut lines = of_call.map(|piece| model.lines().nth(piece.abs.line as usize - 1).unwrap());
    assert!(lines.any(|line| line.contains("this!call_set")));
    let outline = &extraction.functions[1];
    assert_eq!((outline.c.line, outline.c.end_line), (3, 9));
    assert_eq!(outline.parameters, ["a", "b"]);
    assert_eq!(extraction.units, ["race"]);
    let Response::Outline(read) = page.ask(RACE, Ask::Outline) else { panic!() };
    assert_eq!(read.functions[1], report::FunctionOutline { abs: None, ..outline.clone() });

    let explore = Ask::Explore(report::Invocation {
        entry: "race".into(),
        args: vec!["0".into(), "1".into()],
        ..Default::default()
    });
    let Response::Explore(exploration) = page.ask(RACE, explore) else { panic!() };
    assert_eq!(exploration.outcomes.len(), 2);
    let Response::Order(Some(graph)) =
        page.ask(RACE, Ask::Order { line: 8, column: 19, otherwise: None })
    else {
        panic!()
    };
    assert_eq!(graph.conflicts.len(), 1);
    assert_eq!(page.1.1, 0);
}

#[test]
fn a_run_waits_for_input_that_may_follow_and_knows_where_each_line_was_read() {
    let code = "#include <stdio.h>
        int ask(void) { int n; printf(\"? \"); scanf(\"%d\", &n); return n; }
        int main(void) { return ask() + ask() + ask(); }";
    let explore = |waits| {
        let stdin = report::Bytes::Text("1\n2\n".into());
        let call = report::Invocation { stdin, waits, ..crate::support::call("main", &[]) };
        engine::Document::open(c(code)).explore(&call)
    };
    let found = explore(true);
    let [waiting] = &found.outcomes[..] else { panic!("{found:?}") };
    assert_eq!((waiting.ended_by.as_deref(), found.undefined.len()), (Some("input"), 0));
    assert_eq!((&*waiting.streams.output, &waiting.streams.echoes[..]), ("? ? ? ", &[2, 4][..]));
    assert_eq!(explore(false).undefined.len(), 1);
}
