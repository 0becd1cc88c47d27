//! Random expressions with too many orders to list: the prover against the explorer.

use engine::{Cache, Document};
use fastrand::Rng;
use report::{Outcome, Verdict};

use crate::support::{c, call, seeds, solver};

const PRELUDE: &str = "int x, cells[4], *cursor;
unsigned u;
static int next(void) { return x++; }
static int add(int k) { return x += k; }
static int mix(int k) { x = 2 * x + k; return k; }
static int swap(int k) { int old = x; x = k; return old; }
static int track(int k) { if (k > x) x = k; return x; }
static int turn(int k) { u = 3 * u - k; return x++; }
static int cut(int k) { u = (u + k) % 7; return x--; }
static int tally(int k) { cells[k & 1] = 2 * cells[k & 1] + k; return x++; }
static int put(int k) { cells[x & 3] = k; return x += k; }
static int push(int k) { if (cursor < cells + 3) *cursor++ = k; return x -= k; }
static int own(int k) { int mine[1] = {x}; x = k - mine[0]; return mine[0]; }
/*@ assigns x; ensures x == 3 * \\old(x) - k && \\result == \\old(x); */
int step(int k) { int old = x; x = 3 * x - k; return old; }
/*@ assigns x; ensures x > \\old(x) && \\result == x; */
int grow(int k) { return x += 1 + (k > 4); }
";

/// The first few are linear.
const CALLS: [&str; 16] = [
    "next()",
    "add(K)",
    "mix(K)",
    "step(K)",
    "tally(K)",
    "turn(K)",
    "swap(K)",
    "track(K)",
    "cut(K)",
    "put(K)",
    "push(K)",
    "own(K)",
    "grow(K)",
    "add(x)",
    "(add(K), mix(1))",
    "(x > K ? next() : 0)",
];

fn program(seed: u64) -> impl Fn(&str) -> String {
    let mut random = Rng::with_seed(seed);
    let kinds = if random.bool() { 6 } else { CALLS.len() };
    let menu = [(); 3].map(|()| CALLS[random.usize(..kinds)]);
    let operands = (1..=7).map(|number| {
        let kind = menu[random.usize(..3)];
        let kind = if number > 2 && kind.contains(['x', ',']) && kind != "mix(K)" {
            "add(K)"
        } else {
            kind
        };
        format!("{} * {}", random.i32(-3..9), kind.replace('K', &random.i32(1..10).to_string()))
    });
    let sum = Vec::from_iter(operands).join(" + ");
    let start = format!(
        "x = {}; u = {}; cells[0] = cells[1] = 1; cursor = cells;",
        random.i32(-2..3),
        random.u8(..3)
    );
    move |claim| format!("{PRELUDE}//@ ensures {claim};\nint f(void) {{ {start} return {sum}; }}")
}

const TERMS: [&str; 4] = ["\\result", "x", "u", "cells[1]"];

fn values(outcome: &Outcome) -> [i64; TERMS.len()] {
    let globals = &outcome.globals;
    [&outcome.result, &globals["x"], &globals["u"], &globals["cells"][1]]
        .map(|it| it.as_i64().unwrap())
}

#[test]
fn no_outcome_is_ruled_out_and_linear_bounds_are_tight() {
    let (mut solver, mut unlisted, mut tight) = (solver(), 0, 0);
    for seed in seeds(8) {
        let text = program(seed);
        let found = Document::open(c(&text("\\true"))).explore(&call("f", &[]));
        assert!(found.undefined.is_empty(), "seed {seed}");
        let all = Vec::from_iter(found.outcomes.iter().map(values));
        let range = |at: usize| {
            (
                all.iter().min_by_key(|it| it[at]).unwrap(),
                all.iter().max_by_key(|it| it[at]).unwrap(),
            )
        };
        let mut samples = Vec::from_iter((0..TERMS.len()).flat_map(|at| <[_; 2]>::from(range(at))));
        samples.push(&all[seed as usize % all.len()]);
        samples.sort();
        samples.dedup();
        let mut deduce = |claim: &str| {
            let document = Document::open(c(&text(claim)));
            let done = document.deduce(&mut solver, &mut Cache::default(), &mut |_| {});
            let unit = done.report().units.iter().position(|unit| unit.name == "f").unwrap();
            let report::Unit { verdict, obligations, .. } = &done.report().units[unit];
            let goals = (0..obligations.len())
                .flat_map(|it| document.proof(&done, unit, it).unwrap().goals);
            (
                *verdict == Verdict::Proved,
                goals.flat_map(|it| it.rules).any(|it| it.rule == "forget"),
            )
        };
        for sample in samples {
            let differs =
                TERMS.iter().zip(sample).map(|(term, value)| format!("{term} != {value}"));
            let claim = Vec::from_iter(differs).join(" || ");
            assert!(!deduce(&claim).0, "seed {seed}\n{}", text(&claim));
        }
        let bounds = format!("{} <= \\result <= {}", range(0).0[0], range(0).1[0]);
        let (is_proved, is_unlisted) = deduce(&bounds);
        unlisted += usize::from(is_unlisted);
        tight += usize::from(is_unlisted && is_proved);
    }
    eprintln!("{unlisted} programs have too many orders, and {tight} of those have tight bounds");
    assert!(unlisted >= seeds(8).count() / 2 && tight > unlisted / 3);
}
