//! The simplifier against Z3, on random terms.
//! `ANYORDER_FUZZ_ROUNDS` makes a longer run.

use anyorder_smt::*;
use fastrand::Rng;

fn rounds(default: u64) -> u64 {
    std::env::var("ANYORDER_FUZZ_ROUNDS").map_or(default, |it| it.parse().unwrap())
}

/// One term as it was asked for, and as the simplifier built it.
#[derive(Clone, Copy)]
struct Twin {
    raw: Term,
    simple: Term,
}

struct Maker {
    terms: Terms,
    rng: Rng,
    /// All made so far. Reusing them makes equal subterms, which most rules look for.
    pool: Vec<Twin>,
    constructors: Vec<Constructor>,
    array: Sort,
}

impl Maker {
    fn new(seed: u64) -> Maker {
        let mut terms = Terms::default();
        terms.reduces_once = seed % 2 == 1;
        let (pair, option) = (terms.data_sort("Pair"), terms.data_sort("Option"));
        let fields = vec![("left".into(), Sort::INT), ("right".into(), Sort::INT)];
        let constructors = vec![
            terms.add_constructor(pair, "Pair", fields),
            terms.add_constructor(option, "None", Vec::new()),
            terms.add_constructor(option, "Some", vec![("value".into(), Sort::INT)]),
        ];
        let array = terms.array_sort(Sort::INT, Sort::INT);
        let sorts = [Sort::INT, Sort::INT, Sort::BOOL, Sort::BOOL, Sort::REAL, pair, option, array];
        let mut leaves: Vec<_> = sorts.into_iter().map(|sort| terms.symbol("x", sort)).collect();
        leaves.extend([-3, -1, 0, 1, 2, 4].map(|value| terms.int(value)));
        leaves.extend([Term::TRUE, Term::FALSE]);
        let pool = leaves.into_iter().map(|it| Twin { raw: it, simple: it }).collect();
        Maker { terms, rng: Rng::with_seed(seed), pool, constructors, array }
    }

    fn any(&mut self, sort: Sort) -> Twin {
        let fitting: Vec<_> =
            self.pool.iter().filter(|it| self.terms.sort(it.raw) == sort).collect();
        let newest = fitting.len().saturating_sub(if self.rng.bool() { 3 } else { usize::MAX });
        *fitting[self.rng.usize(newest..fitting.len())]
    }

    fn apply(&mut self, op: Op, args: &[Twin], sort: Sort) -> Twin {
        let (raw, simple): (Vec<_>, Vec<_>) = args.iter().map(|it| (it.raw, it.simple)).unzip();
        Twin {
            raw: self.terms.intern(op.clone(), &raw, sort),
            simple: self.terms.build(op, &simple, sort),
        }
    }

    fn quantified(&mut self) -> Twin {
        let variable = self.terms.variable("k", Sort::INT);
        let variable = Twin { raw: variable, simple: variable };
        let [array, offset, bound] = [self.array, Sort::INT, Sort::INT].map(|sort| self.any(sort));
        let index = self.apply(Op::Add, &[variable, offset], Sort::INT);
        let read = self.apply(Op::Select, &[array, index], Sort::INT);
        let parts = [[variable, bound], [read, bound]]
            .map(|pair| self.apply(Op::AtMost, &pair, Sort::BOOL));
        let body = self.apply(Op::Or, &parts, Sort::BOOL);
        self.apply(Op::Quantified(Quantifier::Forall), &[variable, body], Sort::BOOL)
    }

    fn grow(&mut self) -> Twin {
        const INT: Sort = Sort::INT;
        const BOOL: Sort = Sort::BOOL;
        const REAL: Sort = Sort::REAL;
        let (constructor, array) = (self.constructors[self.rng.usize(..3)], self.array);
        let (data, fields) = (constructor.sort, self.terms.fields(constructor).len());
        let any = [INT, INT, BOOL, data, array][self.rng.usize(..5)];
        let division = [Division::Div, Division::Mod, Division::Quotient, Division::Remainder]
            [self.rng.usize(..4)];
        let (op, params, sort) = match self.rng.u8(..21) {
            0 => (Op::Not, vec![BOOL], BOOL),
            1 => (Op::And, vec![BOOL; self.rng.usize(2..4)], BOOL),
            2 => (Op::Or, vec![BOOL; self.rng.usize(2..4)], BOOL),
            3..=5 => (Op::Ite, vec![BOOL, any, any], any),
            6 | 7 => (Op::Equal, vec![any, any], BOOL),
            8 | 9 => (Op::AtMost, vec![INT, INT], BOOL),
            10 => (Op::Add, vec![INT; self.rng.usize(2..4)], INT),
            11 => (Op::Multiply, vec![INT, INT], INT),
            12 => (Op::Divide(division), vec![INT, INT], INT),
            13 => (Op::Construct(constructor), vec![INT; fields], data),
            14 if fields > 0 => {
                (Op::Field(constructor, self.rng.u32(..fields as u32)), vec![data], INT)
            }
            14 | 15 => (Op::Test(constructor), vec![data], BOOL),
            16 => (Op::Select, vec![array, INT], INT),
            17 => (Op::Store, vec![array, INT, INT], array),
            18 => (Op::Real(RealOp::FromInt), vec![INT], REAL),
            19 if self.rng.bool() => (Op::Real(RealOp::Floor), vec![REAL], INT),
            19 => (Op::Real(RealOp::Subtract), vec![REAL, REAL], REAL),
            _ => return self.quantified(),
        };
        let args: Vec<_> = params.into_iter().map(|sort| self.any(sort)).collect();
        self.apply(op, &args, sort)
    }
}

#[test]
fn z3_finds_no_model_in_which_a_term_differs_from_its_simplification() {
    let mut solver = z3::Process::default().with_patience(std::time::Duration::from_secs(300));
    let (mut asked, mut confirmed) = (0, 0);
    for seed in 0..rounds(100) {
        let mut maker = Maker::new(seed);
        for _ in 0..24 {
            let twin = maker.grow();
            maker.pool.push(twin);
            if twin.raw == twin.simple {
                continue;
            }
            let same = maker.terms.intern(Op::Equal, &[twin.raw, twin.simple], Sort::BOOL);
            let differ = maker.terms.intern(Op::Not, &[same], Sort::BOOL);
            let commands = maker.terms.script(&[differ], &[]).commands;
            let query = format!(
                "(push){commands}(set-option :rlimit 50000)(check-sat)(set-option :rlimit 0)(pop)"
            );
            let reply = solver.run(&query).unwrap();
            assert_ne!(read_answer(&reply), Some(Answer::Sat), "seed {seed}\n{commands}");
            asked += 1;
            confirmed += u64::from(read_answer(&reply) == Some(Answer::Unsat));
        }
    }
    eprintln!("{asked} simplifications, {confirmed} confirmed by Z3");
    assert!(confirmed > asked * 8 / 10);
}

#[test]
fn cvc5_and_z3_never_give_opposite_answers() {
    let patience = std::time::Duration::from_secs(300);
    let mut solvers =
        [z3::Brand::Z3, z3::Brand::Cvc5].map(|it| z3::Process::of(it).with_patience(patience));
    let (mut possible, mut impossible) = (0, 0);
    for seed in 0..rounds(100) {
        let mut maker = Maker::new(seed);
        for _ in 0..40 {
            let twin = maker.grow();
            maker.pool.push(twin);
        }
        let facts = Vec::from_iter(
            (0..4).map(|_| maker.any(Sort::BOOL).raw).filter(|&it| it != Term::FALSE),
        );
        let query = Query::new(&maker.terms, facts, Budget::Glance);
        let answers = solvers.each_mut().map(|it| it.check(&maker.terms, &query).unwrap());
        assert!(answers[0] == answers[1] || answers.contains(&Answer::Unknown), "seed {seed}");
        possible += u64::from(answers == [Answer::Sat; 2]);
        impossible += u64::from(answers == [Answer::Unsat; 2]);
    }
    eprintln!("both find {possible} possible, and {impossible} impossible");
    assert!(possible.min(impossible) > rounds(100) / 10);
}

#[test]
fn a_hull_follows_from_its_cases() {
    let mut terms = Terms::default();
    let [x, y] = ["x", "y"].map(|name| terms.symbol(name, Sort::INT));
    let [at_one, at_four, elsewhere] = [(x, 1), (x, 4), (y, 0)].map(|(it, value)| {
        let value = terms.int(value);
        terms.equal(it, value)
    });
    let fact = terms.or([at_one, at_four, elsewhere]);
    let hull = terms.hull(fact).unwrap();
    let holds = [0, 1, 2, 4, 5]
        .map(|value| Substitution::new([(x, terms.int(value))]).apply(&mut terms, hull));
    assert_eq!(holds, [elsewhere, Term::TRUE, Term::TRUE, Term::TRUE, elsewhere]);
}

#[test]
fn values_are_read_and_only_a_bare_word_is_an_answer() {
    let reply =
        r#"((a (- 5)) (b (/ 1.0 2.0)) (c "x""\u{e9}") (d (let ((e Nil@1)) (Cons@2 true e))))"#;
    let list =
        Value::Data("Cons".into(), vec![Value::Bool(true), Value::Data("Nil".into(), Vec::new())]);
    let expected = [
        Value::Int((-5).into()),
        Value::Real(1.into(), 2.into()),
        Value::String("x\"é".into()),
        list,
    ];
    assert_eq!(read_values(reply).unwrap(), expected);
    assert_eq!(
        ["unsat\n", "(error \"\")\nunsat", "unsat unsat"].map(read_answer),
        [Some(Answer::Unsat), None, None]
    );
    assert_eq!(read_values(&"(".repeat(1 << 20)), None);
}

#[test]
fn a_remainder_is_dropped_only_under_one_by_a_divisor_of_its_modulus() {
    let mut terms = Terms::default();
    terms.reduces_once = true;
    let (x, one) = (terms.symbol("x", Sort::INT), terms.int(1));
    let mut successor = |of, modulus: i32| {
        let (sum, modulus) = (terms.sum(&[of, one]), terms.int(modulus));
        terms.divide(Division::Mod, sum, modulus)
    };
    let [by_four, by_eight, by_six] = [4, 8, 6].map(|modulus| successor(x, modulus));
    let [same, multiple, other] = [by_four, by_eight, by_six].map(|inner| successor(inner, 4));
    assert_eq!(same, multiple);
    assert_ne!(same, other);
}
