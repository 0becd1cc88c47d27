//! What a solver prints: its answer, values, cores, and the formulas that solve Horn clauses.

use smt::{Answer, Budget, Query, Relation, Solution, Solver, SolverFault, Sort, Terms};

use crate::Target;

pub const TARGET: Target = Target { check, seeds, words: &[WORDS], signs: "" };

const WORDS: &str = "( ) \" \"\" let a ((a\ta)) - / 1.5 0.0 #x1f #b1 K@1 \\u{ } é true false ite and \
    or not => = <= >= < > + * div mod x y assertion. sat unsat unknown error canceled";

fn seeds() -> Vec<String> {
    let replies = [
        "unsat\n",
        "(error \"line 1: max. resource limit exceeded\")\n",
        "(assertion.2 assertion.0)",
        r#"((a (- 5)) (b (/ 1.0 2.0)) (c "x""\u{e9}") (d (let ((e Nil@1)) (Cons@2 true e))) (f #x0f))"#,
        "(r x y b) (and (not (>= x 11)) (=> b (= (mod (+ x (* (- 1) y)) 2) 0)))",
        "(r x y b) (let ((a (ite b (div x 3) (- x y)))) (or (< a 0) (<= y (* a a))))",
    ];
    replies.map(String::from).into()
}

/// It gives its answer to a question, and its details when they are asked for.
struct Parrot<'r> {
    replies: std::array::IntoIter<&'r str, 2>,
}

fn saying<'r>(answer: &'r str, details: &'r str) -> Parrot<'r> {
    Parrot { replies: [answer, details].into_iter() }
}

impl Solver for Parrot<'_> {
    fn run(&mut self, _: &str) -> Result<String, SolverFault> {
        Ok(self.replies.next().unwrap_or_default().into())
    }
}

fn check(input: &[u8]) -> bool {
    let reply = &*String::from_utf8_lossy(input);
    let mut terms = Terms::default();
    let sorts = [Sort::INT, Sort::INT, Sort::BOOL];
    let symbols = [0, 1, 2].map(|at| terms.symbol(["x", "y", "b"][at], sorts[at]));
    let relation = terms.declare("r", sorts.into(), Sort::BOOL);
    let call = terms.apply(relation, &symbols);
    let query = Query::new(&terms, Vec::new(), Budget::Full);

    let answer = saying(reply, "").check(&terms, &query);
    assert_eq!(answer == Ok(Answer::Unsat), reply.trim() == "unsat");
    let values = saying("sat", reply).values(&terms, &query, &symbols).unwrap();
    let core = saying("unsat", reply).core(&terms, &query).unwrap();
    assert!(core.as_ref().is_none_or(|it| it.is_sorted()));
    let solution = saying("sat", reply).solve_horn(&mut terms, &query, &[Relation(call)]).unwrap();
    assert_ne!(solution, Solution::Impossible);
    if let Solution::Found(formulas) = &solution {
        assert!(matches!(formulas[..], [only] if terms.sort(only) == Sort::BOOL));
        terms.display(formulas);
    }
    answer.is_ok() || values.is_some() || core.is_some() || solution != Solution::Unknown
}
