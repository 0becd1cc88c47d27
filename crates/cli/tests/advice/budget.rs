//! Advice with a solver that is of no help.

use engine::{Cache, Document, Solver, SolverFault};
use report::protocol::Input;

/// It gives up on every query, and counts the units that it was allowed.
#[derive(Default)]
struct Helpless {
    units: u64,
}

impl Solver for Helpless {
    fn run(&mut self, commands: &str) -> Result<String, SolverFault> {
        let limits = commands.lines().filter_map(|it| it.strip_prefix("(set-option :rlimit "));
        self.units +=
            limits.map(|it| it.trim_end_matches(')').parse::<u64>().unwrap()).sum::<u64>();
        Ok(if commands.contains("(check-sat") { "unknown\n" } else { "" }.to_owned())
    }
}

#[test]
fn the_search_ends_with_its_budget_and_offers_nothing_unchecked() {
    let mut code = r"
        //@ logic integer fact(integer n) = n <= 0 ? 1 : n * fact(n - 1);
        //@ assigns \nothing; ensures \result == fact(n);
        int factorial(int n);"
        .to_owned();
    for k in 1..9 {
        code +=
            &format!("\n//@ ensures \\result > -{k};\nint f{k}(int n) {{ return factorial(n); }}");
    }
    let document = Document::open(Input { code, ..Input::default() });
    let verification =
        document.verify(&mut Helpless::default(), &mut Cache::default(), &mut |_| {});
    let mut solver = Helpless::default();
    let advice = document.advise(&verification, &mut solver, &mut Cache::default());
    assert!(advice.iter().all(|it| it.fix.is_none()), "{advice:?}");
    assert!((1..7_000_000).contains(&solver.units), "{}", solver.units);
}
