//! cvc5's dialect, against the real cvc5, and against Z3 where the two could read a term differently.

use anyorder_smt::*;
use z3::Brand;

fn solver(brand: Brand) -> z3::Process {
    z3::Process::of(brand).with_patience(std::time::Duration::from_secs(300))
}

fn query(terms: &Terms, assertions: &[Term]) -> Query {
    Query::new(terms, assertions.to_vec(), Budget::Full)
}

/// Those of Z3 and of cvc5.
fn answers(terms: &Terms, assertions: &[Term]) -> [Answer; 2] {
    [Brand::Z3, Brand::Cvc5].map(|it| solver(it).check(terms, &query(terms, assertions)).unwrap())
}

#[test]
fn one_cvc5_answers_each_kind_of_question() {
    let (mut cvc5, mut terms) = (solver(Brand::Cvc5), Terms::default());
    assert!(cvc5.version().unwrap().starts_with("cvc5 1."));
    let [x, y] = ["x", "y"].map(|name| terms.symbol(name, Sort::INT));
    let [minus_one, three] = [-1, 3].map(|it| terms.int(it));
    let facts = [terms.equal(x, minus_one), terms.equal(y, three), terms.less(y, x)];
    let reals = [x, y].map(|it| terms.real(RealOp::FromInt, &[it]));
    let third = terms.real(RealOp::Divide, &reals);
    let (possible, impossible) = (query(&terms, &facts[..2]), query(&terms, &facts));

    for &search in [Search::all(true), Search::all(false), &[Search::Simplex]].concat().iter() {
        for (query, answer) in [(&possible, Answer::Sat), (&impossible, Answer::Unsat)] {
            assert_eq!(cvc5.check(&terms, &Query { search, ..query.clone() }), Ok(answer));
        }
    }
    let values = vec![Value::Int((-1).into()), Value::Real((-1).into(), 3.into())];
    assert_eq!(cvc5.values(&terms, &possible, &[x, third]), Ok(Some(values)));
    assert_eq!(cvc5.values(&terms, &impossible, &[x]), Ok(None));
    assert_eq!(cvc5.core(&terms, &impossible), Ok(Some(vec![0, 1, 2])));
    assert_eq!(cvc5.core(&terms, &possible), Ok(None));
    assert_eq!(cvc5.solve_horn(&mut terms, &impossible, &[]), Ok(Solution::Unknown));
    assert_eq!(cvc5.check(&terms, &possible), Ok(Answer::Sat));
}

#[test]
fn a_budget_ends_a_search_and_binds_no_later_one() {
    let (mut cvc5, mut terms) = (solver(Brand::Cvc5), Terms::default());
    let pigeons = Vec::from_iter((0..6).map(|_| terms.symbol("hole", Sort::INT)));
    let (holes, mut facts) = (terms.int(5), Vec::new());
    for (at, &pigeon) in pigeons.iter().enumerate() {
        facts.push(terms.natural_below(pigeon, holes));
        facts.extend(pigeons[..at].iter().map(|&other| terms.distinct(pigeon, other)));
    }
    for (budget, answer) in [(Budget::Smoke, Answer::Unknown), (Budget::Vast, Answer::Unsat)] {
        assert_eq!(cvc5.check(&terms, &Query { budget, ..query(&terms, &facts) }), Ok(answer));
    }
}

#[test]
fn what_cvc5_refuses_is_no_answer_and_spoils_no_later_query() {
    let (mut cvc5, terms) = (solver(Brand::Cvc5), Terms::default());
    let commands = "(assert false)(assert (nonsense))\n".into();
    let script = Script { commands, observed: Vec::new() };
    let failure = cvc5.submit(&Cvc5.request_on_script(&script, Budget::Full)).unwrap_err();
    assert!(failure.to_string().contains("(error"), "{failure}");
    assert_eq!(cvc5.check(&terms, &query(&terms, &[Term::TRUE])), Ok(Answer::Sat));
}

/// Were one of these fixed in a solver, it could prove what the other refutes.
#[test]
fn both_leave_open_what_is_unspecified() {
    let mut terms = Terms::default();
    let [zero, n] = ["zero", "n"].map(|name| terms.symbol(name, Sort::INT));
    let choice = terms.data_sort("Choice");
    let [left, right] = ["Left", "Right"]
        .map(|name| terms.add_constructor(choice, name, vec![("value".into(), Sort::INT)]));
    let (chosen, literal) = (terms.symbol("chosen", choice), terms.int(0));
    let (is_left, value) = (terms.test(left, chosen), terms.field(left, 0, chosen));
    let facts = [terms.equal(zero, literal), terms.equal(value, n), is_left];

    let divisions = [Division::Div, Division::Mod, Division::Quotient, Division::Remainder];
    let mut open = divisions.map(|it| terms.divide(it, n, zero)).to_vec();
    let reals = [n, zero].map(|it| terms.real(RealOp::FromInt, &[it]));
    let ratio = terms.real(RealOp::Divide, &reals);
    open.extend([terms.real(RealOp::Floor, &[ratio]), terms.field(right, 0, chosen)]);
    for term in open {
        for (given, result) in [(0, 77), (5, -77), (5, 5)] {
            let [given, result] = [given, result].map(|it| terms.int(it));
            let pins = [terms.equal(n, given), terms.equal(term, result)];
            let all = [&facts[..], &pins].concat();
            assert_eq!(answers(&terms, &all), [Answer::Sat; 2], "{:?}", terms.display(&all));
        }
    }
}

/// For all `n`, `row(n)` is a `lambda` or a filled array. It reaches the solver whole, inside an equation.
#[test]
fn an_array_that_gets_a_name_keeps_its_elements() {
    let mut terms = Terms::default();
    let sort = terms.array_sort(Sort::INT, Sort::INT);
    let row = terms.declare("row", vec![Sort::INT], sort);
    let [n, k] = ["n", "k"].map(|name| terms.variable(name, Sort::INT));
    let (sum, [one, two, seven]) = (terms.sum(&[n, k]), [1, 2, 7].map(|it| terms.int(it)));
    let closed = terms.sum(&[k, k]);
    for (array, elements) in [
        (terms.lambda(k, sum), [8, 9]),
        (terms.filled(Sort::INT, n), [1, 2]),
        (terms.lambda(k, closed), [14, 14]),
        (terms.filled(Sort::INT, two), [2, 2]),
    ] {
        let call = terms.apply(row, &[n]);
        let is_row = terms.equal(call, array);
        let definition = terms.quantify(Quantifier::Forall, &[n], is_row);
        let claims = [(one, elements[0]), (two, elements[1])].map(|(at, element)| {
            let (call, element) = (terms.apply(row, &[at]), terms.int(element));
            let read = terms.select(call, seven);
            terms.equal(read, element)
        });
        let claim = terms.and(claims);
        let denial = terms.not(claim);
        assert_eq!(answers(&terms, &[definition, denial])[1], Answer::Unsat, "{elements:?}");
        assert_ne!(answers(&terms, &[definition, claim])[1], Answer::Unsat, "{elements:?}");
    }
}
