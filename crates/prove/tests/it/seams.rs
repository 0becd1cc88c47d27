//! What other tools build on: ids, and a cache that several solvers may share.

use abs::program::StmtKind;
use anyorder_prove::{Cache, Options, prove};
use smt::{Solver, SolverFault};

use crate::support::{open_units, program, proof, solver, unit};

#[test]
fn an_obligation_names_its_clause() {
    let text = "{ Int i = 0; [WhileInv(i >= 0)] [WhileInv(i < 5)] while (i < 9) { i = i + 1; } }";
    let (main, proof) = (program(text).unwrap().main.unwrap(), proof(text));
    let StmtKind::While { spec, .. } = &main.stmts[1].kind else { panic!() };
    let open = unit(&proof, "<main>").obligations.iter().filter(|it| !it.status.is_proved());
    assert_eq!(Vec::from_iter(open.map(|it| it.clause)), [Some(spec.invariants[1].id)]);
    assert_ne!(spec.invariants[0].id, spec.invariants[1].id);
}

struct Undecided;

impl Solver for Undecided {
    fn run(&mut self, _: &str) -> Result<String, SolverFault> {
        Ok("unknown\n".into())
    }
}

#[test]
fn one_solvers_answers_are_not_anothers() {
    let text =
        "class C { [Requires(a < b && b < c)] Unit m(Int a, Int b, Int c) { assert a + 1 < c; } }";
    let (program, mut cache) = (program(text).unwrap(), Cache::default());
    let mut outcome = |solver: &mut dyn Solver| {
        let proof = prove(&program, &Options::default(), solver, &mut cache, &mut ());
        (open_units(&proof).is_empty(), proof.queries_sent > 0)
    };
    assert_eq!(outcome(&mut Undecided), (false, true));
    assert_eq!(outcome(&mut solver()), (true, true));
    assert_eq!(outcome(&mut solver()), (true, false));
}
