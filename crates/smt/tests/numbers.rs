//! The stages for bits and floating point against Rust's own arithmetic, on random terms.
//!
//! Each query is made true by known values, so no stage may find it impossible.
//! `ANYORDER_FUZZ_ROUNDS` makes a longer run.

use anyorder_smt::{
    Answer, BitOp, Budget, Division, FloatOp, Op, Precision, Query, RealOp, Reply, Solver, Sort,
    Term, Terms, Value, Wanted, ask_in_stages,
};
use fastrand::Rng;
use num_bigint::BigInt;
use num_traits::{Euclid, FromPrimitive, ToPrimitive, Zero};
use z3::Brand;

fn rounds(default: u64) -> u64 {
    std::env::var("ANYORDER_FUZZ_ROUNDS").map_or(default, |it| it.parse().unwrap())
}

fn solver(brand: Brand) -> z3::Process {
    z3::Process::of(brand).with_patience(std::time::Duration::from_secs(300))
}

/// With `vectors_only`, arithmetic gives up at once.
fn ask(
    solver: &mut z3::Process,
    terms: &Terms,
    facts: Vec<Term>,
    vectors_only: bool,
    wanted: Wanted,
) -> Reply {
    let (dialect, query) = (solver.dialect(), Query::new(terms, facts, Budget::Full));
    let reply = ask_in_stages(dialect, terms, &query, wanted, &mut |request| {
        assert!(!request.check.contains("timeout"));
        let mut request = request.clone();
        let (of_vectors, giving_up) = match solver.brand() {
            Brand::Z3 => ("bit-blast", "(push)(check-sat-using skip)\n"),
            Brand::Cvc5 => ("BitVec", "(echo \"unknown\")\n"),
        };
        if vectors_only && !request.check.contains(of_vectors) {
            request.check = giving_up.into();
        }
        solver.submit(&request)
    });
    reply.unwrap()
}

/// Terms with the values that they are to have.
struct Maker {
    terms: Terms,
    rng: Rng,
    integers: Vec<(Term, BigInt)>,
    floats: Vec<(Term, f64)>,
    /// What is said of the symbols, loosely and exactly.
    bounds: Vec<Term>,
    values: Vec<Term>,
}

impl Maker {
    fn new(seed: u64) -> Maker {
        let (terms, rng) = (Terms::default(), Rng::with_seed(seed));
        Maker { terms, rng, integers: vec![], floats: vec![], bounds: vec![], values: vec![] }
    }

    fn number(&mut self) -> BigInt {
        let bits = [1, 3, 5, 6, 8, 24, 31, 32, 53, 63, 64, 65, 70][self.rng.usize(..13)];
        let size = match self.rng.bool() {
            true => (BigInt::from(1) << bits) + self.rng.i8(-2..2),
            false => BigInt::from(self.rng.u128(..1 << bits)),
        };
        if self.rng.u8(..4) == 0 { -size } else { size }
    }

    fn double(&mut self) -> f64 {
        let special = [
            0.0,
            1.0,
            0.5,
            2.5,
            f64::INFINITY,
            f64::NAN,
            f64::MAX,
            f64::MIN_POSITIVE,
            5e-324,
            f32::MAX.into(),
            1e-45,
        ];
        let size = match self.rng.u8(..5) {
            0 | 1 => special[self.rng.usize(..special.len())],
            2 => self.number().to_f64().unwrap(),
            3 => f64::from(self.rng.u16(..)) / 10.0,
            _ => f64::from_bits(self.rng.u64(..)),
        };
        if self.rng.u8(..3) == 0 { -size } else { size }
    }

    fn symbol(&mut self, value: BigInt) -> Term {
        let (symbol, constant) = (self.terms.symbol("x", Sort::INT), self.terms.int(value.clone()));
        self.values.push(self.terms.equal(symbol, constant));
        for _ in 0..self.rng.u8(..4) {
            let other = self.number();
            let bound = self.compared(symbol, &value, other);
            self.bounds.push(bound);
        }
        symbol
    }

    fn compared(&mut self, term: Term, value: &BigInt, other: BigInt) -> Term {
        let (holds, other) = (Term::truth(*value <= other), self.terms.int(other));
        let claim = self.terms.at_most(term, other);
        self.terms.equal(claim, holds)
    }

    fn integer(&mut self) -> (Term, BigInt) {
        if self.integers.is_empty() || self.rng.u8(..3) == 0 {
            let value = self.number();
            let is_known = self.rng.u8(..3) == 0;
            let term =
                if is_known { self.terms.int(value.clone()) } else { self.symbol(value.clone()) };
            self.integers.push((term, value));
            return self.integers[self.integers.len() - 1].clone();
        }
        self.integers[self.rng.usize(..self.integers.len())].clone()
    }

    fn grow_integer(&mut self) {
        let [(a, x), (b, y), (c, z)] = [(); 3].map(|()| self.integer());
        let count = y.to_u32().map_or(64, |it| it.min(64));
        let (op, value) = match self.rng.u8(..12) {
            0 | 1 => (Op::Bits(BitOp::And), &x & &y),
            2 => (Op::Bits(BitOp::Or), &x | &y),
            3 => (Op::Bits(BitOp::Xor), &x ^ &y),
            4 => (Op::Bits(BitOp::ShiftLeft), &x << count),
            5 => (Op::Bits(BitOp::ShiftRight), &x >> count),
            6 => (Op::Add, &x + &y),
            7 => (Op::Multiply, &x * &y),
            8 => {
                let test = self.terms.at_most(a, b);
                return self
                    .integers
                    .push((self.terms.ite(test, c, a), if x <= y { z } else { x }));
            }
            9 => return self.wrap(a, x),
            _ => {
                let one = self.terms.int(1);
                let (by, y) = match self.rng.bool() || y.is_zero() {
                    true => (self.terms.bits(BitOp::ShiftLeft, one, b), BigInt::from(1) << count),
                    false => (b, y),
                };
                let (division, value) = match self.rng.u8(..4) {
                    0 => (Division::Div, x.div_euclid(&y)),
                    1 => (Division::Mod, x.rem_euclid(&y)),
                    2 => (Division::Quotient, x / y),
                    _ => (Division::Remainder, x % y),
                };
                return self.integers.push((self.terms.divide(division, a, by), value));
            }
        };
        self.integers.push((self.terms.build(op, &[a, b], Sort::INT), value));
    }

    fn wrap(&mut self, term: Term, value: BigInt) {
        let modulus = BigInt::from(1) << [8, 32][self.rng.usize(..2)];
        let half: BigInt = if self.rng.bool() { &modulus / 2 } else { BigInt::ZERO };
        let wrapped = (value + &half).rem_euclid(&modulus) - &half;
        let [modulus, half] = [modulus, half].map(|it| self.terms.int(it));
        let moved = self.terms.sum(&[term, half]);
        let (fits, rest) = (
            self.terms.natural_below(moved, modulus),
            self.terms.divide(Division::Mod, moved, modulus),
        );
        let rest = self.terms.subtract(rest, half);
        self.integers.push((self.terms.ite(fits, term, rest), wrapped));
    }

    fn float(&mut self) -> (Term, f64) {
        if self.floats.is_empty() || self.rng.u8(..3) == 0 {
            let value = self.double();
            let name = if value.is_nan() && self.rng.bool() {
                (-7).into()
            } else {
                value.to_bits().into()
            };
            let term =
                if self.rng.u8(..3) == 0 { self.terms.double(value) } else { self.symbol(name) };
            self.floats.push((term, value));
            return (term, value);
        }
        self.floats[self.rng.usize(..self.floats.len())]
    }

    fn grow_float(&mut self) {
        use {FloatOp::*, anyorder_smt::Rounding::*};
        let [(a, x), (b, y)] = [(); 2].map(|()| self.float());
        let (op, value) = match self.rng.u8(..19) {
            0 => (Add, x + y),
            1 => (Subtract, x - y),
            2 => (Multiply, x * y),
            3 => (Divide, x / y),
            4 => (SquareRoot, x.sqrt()),
            5 => (Negate, -x),
            6 | 7 => (Narrow, (x as f32).into()),
            8 => (Integral(Down), x.floor()),
            9 => (Integral(Up), x.ceil()),
            10 => (Integral(TowardZero), x.trunc()),
            11 => (Integral(HalfAway), x.round()),
            12 => (Integral(HalfEven), x.round_ties_even()),
            13 => {
                let whole = BigInt::from_f64(x).map(|it| (self.terms.float(Truncate, &[a]), it));
                return self.integers.extend(whole);
            }
            _ => {
                let (term, value) = self.integer();
                // Small ones are computed as integers.
                let by = [None, Some(3), Some(1 << 25), Some(1_i64 << 54)][self.rng.usize(..4)];
                let (term, value) = by.map_or((term, value.clone()), |by| {
                    let divisor = self.terms.int(by);
                    (self.terms.divide(Division::Remainder, term, divisor), value % by)
                });
                let Some(value) = value.to_i128() else { return };
                let (precision, value) = match self.rng.bool() {
                    true => (Precision::Single, (value as f32).into()),
                    false => (Precision::Double, value as f64),
                };
                let real = self.terms.real(RealOp::FromInt, &[term]);
                return self.floats.push((self.terms.float(Nearest(precision), &[real]), value));
            }
        };
        let term = self.terms.float(op, &[a, b][..op.signature().0.len()]);
        self.floats.push((term, value));
    }

    /// All that is true of the values of the terms.
    fn outcomes(&mut self) -> Vec<Term> {
        let mut facts = Vec::new();
        for (term, value) in self.integers.clone() {
            let near = &value + self.rng.i8(-1..1);
            facts.push(self.compared(term, &value, near));
            let value = self.terms.int(value);
            facts.extend(self.rng.bool().then(|| self.terms.equal(term, value)));
        }
        for (term, value) in self.floats.clone() {
            let (own, other) = ((self.terms.double(value), value), self.float());
            let is_single = value.is_nan() || f64::from(value as f32) == value;
            let mut tests = vec![(self.terms.float(FloatOp::IsSingle, &[term]), is_single)];
            for (against, bound) in [own, other, (term, value)] {
                tests.push((self.terms.float(FloatOp::AtMost, &[term, against]), value <= bound));
                tests.push((self.terms.float(FloatOp::Less, &[term, against]), value < bound));
                if value.is_finite() && bound.is_finite() {
                    let reals = [against, term].map(|it| self.terms.float(FloatOp::Value, &[it]));
                    tests.push((self.terms.real(RealOp::AtMost, &reals), bound <= value));
                }
            }
            facts.extend(
                tests.into_iter().map(|(it, truth)| self.terms.equal(it, Term::truth(truth))),
            );
            facts.extend((!value.is_nan()).then(|| self.terms.equal(term, own.0)));
        }
        facts
    }
}

/// How many queries that deny the outcomes of known values were found impossible.
fn check(brand: Brand, seeds: u64, grow: fn(&mut Maker)) -> u64 {
    let (mut solver, mut decided) = (solver(brand), 0);
    for seed in 0..seeds {
        let mut maker = Maker::new(seed);
        (0..1 + seed % 4).for_each(|_| grow(&mut maker));
        let outcomes = maker.outcomes();
        let Maker { mut terms, bounds, values, .. } = maker;
        for (known, vectors_only) in [(&values, false), (&values, true), (&bounds, seed % 2 == 0)] {
            let reply = ask(
                &mut solver,
                &terms,
                [known, &outcomes[..]].concat(),
                vectors_only,
                Wanted::Answer,
            );
            assert_ne!(reply.answer, Answer::Unsat, "seed {seed}\n{:#}", reply.script.unwrap());
        }
        let all = terms.and(outcomes);
        let denied = [values, vec![terms.not(all)]].concat();
        decided += u64::from(
            ask(&mut solver, &terms, denied, false, Wanted::Answer).answer == Answer::Unsat,
        );
    }
    decided
}

#[test]
fn no_stage_denies_what_bit_operators_give() {
    let seeds = rounds(60);
    assert!(check(Brand::Z3, seeds, Maker::grow_integer) > seeds * 8 / 10);
}

#[test]
fn no_stage_denies_what_floating_point_gives() {
    let seeds = rounds(40);
    assert!(check(Brand::Z3, seeds, Maker::grow_float) > seeds * 7 / 10);
}

#[test]
fn nor_does_any_with_cvc5() {
    let seeds = rounds(20);
    assert!(check(Brand::Cvc5, seeds, Maker::grow_integer) > seeds * 8 / 10);
    assert!(check(Brand::Cvc5, seeds, Maker::grow_float) > seeds * 7 / 10);
}

#[test]
fn a_decimal_is_rounded_as_rust_reads_it() {
    let (mut terms, mut rng) = (Terms::default(), Rng::with_seed(1));
    for _ in 0..rounds(2_000) {
        let digits = rng.i64(..) >> rng.u32(..62) | 1;
        let reach = [3, 60, 345][rng.usize(..3)];
        let exponent = rng.i32(-reach..reach);
        let scale = BigInt::from(10).pow(exponent.unsigned_abs());
        let parts = [digits.into(), scale].map(|it| {
            let whole = terms.int(it);
            terms.real(RealOp::FromInt, &[whole])
        });
        let exact =
            terms.real(if exponent < 0 { RealOp::Divide } else { RealOp::Multiply }, &parts);
        let text = format!("{digits}e{exponent}");
        let single = f64::from(text.parse::<f32>().unwrap());
        for (precision, value) in
            [(Precision::Single, single), (Precision::Double, text.parse().unwrap())]
        {
            assert_eq!(
                terms.float(FloatOp::Nearest(precision), &[exact]),
                terms.double(value),
                "{text}"
            );
        }
    }
}

#[test]
fn a_model_and_a_core_are_those_of_the_query() {
    let (mut solver, mut terms) = (solver(Brand::Z3), Terms::default());
    let [x, y] = ["x", "y"].map(|name| terms.symbol(name, Sort::INT));
    let [byte, ones, wanted] = [256, 255, 0x5a].map(|it| terms.int(it));
    let (differing, shared) = (terms.bits(BitOp::Xor, x, y), terms.bits(BitOp::And, x, y));
    let mut facts =
        vec![terms.natural_below(x, byte), terms.equal(y, ones), terms.equal(differing, wanted)];
    let values =
        ask(&mut solver, &terms, facts.clone(), false, Wanted::Values(&[x, shared])).values();
    assert_eq!(values, Some(vec![Value::Int(0xa5.into()); 2]));

    facts.push(terms.distinct(shared, x));
    let reply = ask(&mut solver, &terms, facts, false, Wanted::Core);
    assert!(reply.core().is_some_and(|core| core.contains(&3) && core.iter().all(|&at| at < 4)));
    assert!(reply.script.is_some());
}
