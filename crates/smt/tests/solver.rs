//! Each typed question, against the real Z3. One solver gets them all, so each must leave it clean.

use anyorder_smt::*;

struct Bench {
    terms: Terms,
    solver: z3::Process,
    x: Term,
}

impl Bench {
    fn new() -> Bench {
        let mut terms = Terms::default();
        let x = terms.symbol("x", Sort::INT);
        let solver = z3::Process::default().with_patience(std::time::Duration::from_secs(300));
        Bench { terms, solver, x }
    }

    fn below(&mut self, term: Term, bound: i32) -> Term {
        let bound = self.terms.int(bound);
        self.terms.less(term, bound)
    }

    fn above(&mut self, term: Term, bound: i32) -> Term {
        let bound = self.terms.int(bound);
        self.terms.less(bound, term)
    }

    fn query(&self, assertions: &[Term]) -> Query {
        Query::new(&self.terms, assertions.to_vec(), Budget::Full)
    }

    fn check(&mut self, assertions: &[Term]) -> Answer {
        let query = self.query(assertions);
        self.solver.check(&self.terms, &query).unwrap()
    }

    fn is_still_clean(&mut self) -> bool {
        let [low, high] = [self.above(self.x, 100), self.below(self.x, 50)];
        [self.check(&[low]), self.check(&[low, high])] == [Answer::Sat, Answer::Unsat]
    }
}

#[test]
fn every_search_gives_the_same_answers() {
    let mut bench = Bench::new();
    let [low, high] = [bench.above(bench.x, 3), bench.below(bench.x, 2)];
    for &search in [Search::all(true), Search::all(false), &[Search::Simplex]].concat().iter() {
        for (assertions, answer) in [(&[low][..], Answer::Sat), (&[low, high], Answer::Unsat)] {
            let query = Query { search, ..bench.query(assertions) };
            assert_eq!(bench.solver.check(&bench.terms, &query), Ok(answer), "{search:?}");
        }
    }
}

#[test]
fn values_come_only_with_a_model() {
    let mut bench = Bench::new();
    let bounds = [bench.above(bench.x, 3), bench.below(bench.x, 5), bench.below(bench.x, 4)];
    for (count, values) in [(2, Some(vec![Value::Int(4.into())])), (3, None)] {
        let query = bench.query(&bounds[..count]);
        assert_eq!(bench.solver.values(&bench.terms, &query, &[bench.x]), Ok(values));
    }
    assert!(bench.is_still_clean());
}

#[test]
fn a_core_names_the_assertions_that_clash() {
    let mut bench = Bench::new();
    let y = bench.terms.symbol("assertion.0", Sort::INT);
    let bounds = [bench.above(bench.x, 3), bench.above(y, 0), bench.below(bench.x, 2)];
    for (count, core) in [(3, Some(vec![0, 2])), (2, None)] {
        let query = bench.query(&bounds[..count]);
        assert_eq!(bench.solver.core(&bench.terms, &query), Ok(core));
    }
    assert!(bench.is_still_clean());
}

#[test]
fn a_budget_ends_a_search_and_binds_no_later_one() {
    let mut bench = Bench::new();
    let pigeons: Vec<_> = (0..7).map(|_| bench.terms.symbol("hole", Sort::INT)).collect();
    let mut assertions = Vec::new();
    for (at, &pigeon) in pigeons.iter().enumerate() {
        assertions.extend([bench.above(pigeon, 0), bench.below(pigeon, 7)]);
        assertions.extend(pigeons[..at].iter().map(|&other| bench.terms.distinct(pigeon, other)));
    }
    for (budget, answer) in [(Budget::Smoke, Answer::Unknown), (Budget::Long, Answer::Unsat)] {
        let query = Query { budget, ..bench.query(&assertions) };
        assert_eq!(bench.solver.check(&bench.terms, &query), Ok(answer));
    }
}

/// `i` counts from 0 while it is below 10.
#[test]
fn horn_clauses_give_an_invariant_or_are_impossible() {
    let mut bench = Bench::new();
    let (i, x) = (bench.terms.variable("i", Sort::INT), bench.x);
    let invariant = bench.terms.declare("invariant", vec![Sort::INT], Sort::BOOL);
    let (goes_on, [zero, one]) = (bench.below(i, 10), [0, 1].map(|it| bench.terms.int(it)));
    let next = bench.terms.sum(&[i, one]);
    let [first, now, then, call] = [zero, i, next, x].map(|it| bench.terms.apply(invariant, &[it]));
    let mut solve = |most: i32| {
        let too_far = bench.above(i, most);
        let mut clauses = vec![first];
        for (test, head) in [(goes_on, then), (too_far, Term::FALSE)] {
            let body = bench.terms.and([now, test]);
            let clause = bench.terms.implies(body, head);
            clauses.push(bench.terms.quantify(Quantifier::Forall, &[i], clause));
        }
        let query = bench.query(&clauses);
        bench.solver.solve_horn(&mut bench.terms, &query, &[Relation(call)]).unwrap()
    };
    assert_eq!(solve(9), Solution::Impossible);
    let Solution::Found(formulas) = solve(10) else { panic!("no invariant") };
    let [past, last] = [bench.above(x, 10), bench.above(x, 9)];
    let answers = [past, last].map(|it| bench.check(&[formulas[0], it]));
    assert_eq!(answers, [Answer::Unsat, Answer::Sat]);
    assert!(bench.is_still_clean());
}

#[test]
fn a_guess_finds_easy_models_and_no_false_ones() {
    let mut bench = Bench::new();
    let (y, seven) = (bench.terms.symbol("y", Sort::INT), bench.terms.int(7));
    let parts =
        [bench.above(bench.x, 0), bench.terms.equal(y, seven), bench.terms.less(y, bench.x)];
    let too_small = bench.below(bench.x, 8);
    let easy = bench.terms.and(parts[..2].iter().copied());
    let impossible = bench.terms.and(parts.into_iter().chain([too_small]));
    assert_eq!([easy, impossible].map(|it| bench.terms.has_plain_model(it)), [true, false]);
}
